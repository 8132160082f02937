"""Sentences to what a linear model reads.

`assertions.py` drops denials and advice, `words.py` looks up the words, and `bags.py` counts the terms.
"""
