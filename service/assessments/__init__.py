"""Worksheet assessments, joined to the store's reports and accidents. Start at `worksheets`, then `saved`."""
