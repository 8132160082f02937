"""The classifier over the store: training cases, retraining, and which classifier is active.

Start at `retraining`. `shipped` rebuilds the classifier and the counts that come with the package.
"""
