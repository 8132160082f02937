"""The workbench: pages rendered on the server. Their scripts change things through the HTTP API.

Start at `site`, which lists the pages' routers. `rendering` fills the Jinja files in `templates/`.
"""
