"""The routes for networks, and their examples for OpenAPI. Start at `routes`."""
