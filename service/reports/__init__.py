"""Reports, from upload to review.

Start at `uploads`, then read `processing` and `review`. `catalogue` holds what users see of a stored report.
"""
