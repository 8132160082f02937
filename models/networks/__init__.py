"""Bayesian and credal networks. Start at `definition`, then read `counts` and `tables`.

`estimators` turns counts into probabilities, `inference` computes with them, and `analysis` answers analysts'
questions. `formats` writes files for other software, and `importing` reads theirs.
"""
