"""Exact probabilities, and bounds on them, in networks whose rows may be intervals.

Start at `ranges`: it uses `elimination` where every row is a number, and `search` where some are intervals.
"""
