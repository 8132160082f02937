"""Text to factor probabilities and evidence; training; evaluation; the shipped weights.

Start at `tagging.py`. A text passes through `text/`, the sentence SVMs in `svm/`, the optional `encoder/`, and the
retrainable layer in `factors/`. `training.py` retrains that layer, and `adoption.py` judges the result.
"""
