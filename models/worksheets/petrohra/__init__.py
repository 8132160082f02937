"""Petro-HRA, which adapts SPAR-H to the petroleum industry. Start at `assessment`."""
