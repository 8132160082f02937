"""Coding by people: what a review holds, independent codings, their agreement, and a review as it is cited.

Start at `labels`. `service.reports.review` records both reviews and codings.
"""
