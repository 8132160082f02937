"""BORA, the barrier and operational risk analysis of leaks. Start at `inputs`, then read `assessment`."""
