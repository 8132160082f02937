"""Measuring the classifier.

`cross_validation.py` scores whole texts, and `research.py` labelled sentences and the codes that people gave.
"""
