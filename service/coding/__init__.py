"""Coding by people: what a review holds, the queue for it, independent codings, their agreement, and citation.

Start at `labels`. `service.reports.review` records both reviews and codings.
"""
