"""Reports, from upload to review.

Start at `intake`, then read `review`. `catalogue` holds what users see of a stored report.
"""
