"""Human reliability models: `networks`, counted from accidents, and `worksheets`, filled in by an analyst.

Start at `networks.definition` or `worksheets.methods`.
"""
