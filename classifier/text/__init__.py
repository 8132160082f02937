"""The preparation of sentences as bags of words.

`assertions.py` drops denials and advice, `words.py` looks up the words, and `bags.py` counts the terms.
"""
