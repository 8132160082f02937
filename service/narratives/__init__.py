"""Spreadsheets of narratives, in which each row is a short report.

Start at `spreadsheet`, which reads the rows. `classification` tags them and stores nothing; `storing` makes reports of
them, which the job in `tagging` tags. `results` writes the outcome of either, beside the user's columns or as JSON.
"""
