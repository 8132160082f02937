"""The data that all else works on: CREAM's factors, reports as pages of text, and accidents with their labels.

Start at `factors`, `document` and `accidents`. `reading` reads report files, and `tables` reads labelled tables.
"""
