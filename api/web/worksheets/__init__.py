"""The worksheets' pages, and an assessment's printable report. Start at `pages`."""
