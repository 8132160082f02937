"""Networks over the store: their definitions, their tables at any dataset version, and their analyses.

Start at `analyses`, which the commands and routes call. `counting` makes the tables.
"""
