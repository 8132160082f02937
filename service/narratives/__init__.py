"""Spreadsheets of narratives, in which each row is a short report.

Start at `spreadsheet`, which reads the rows. `classifying` tags them, `storing` makes reports of them, and `results`
writes either's tags beside the user's own columns.
"""
