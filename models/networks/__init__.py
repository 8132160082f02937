"""Bayesian and credal networks. Start at `definition`, then read `counts` and `tables`.

`inference` computes probabilities from the tables, `analysis` answers analysts' questions, and `formats` writes files.
"""
