"""Linear SVMs on bags of words. `linear.py` scores bags and `fitting.py` fits the weights.

`sentence_svms.py` holds the SVMs that read every sentence. They ship, and `training.py` rebuilds them.
"""
