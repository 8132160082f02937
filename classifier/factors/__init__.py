"""The retrainable layer, which turns sentence probabilities into a probability for each factor.

Start at `prediction.py`. `fitting.py` trains the layer, and `estimator.py` offers it to scikit-learn.
"""
