"""The versioned dataset of accidents: its rows, its imports and exports, and summaries of it.

Start at `rows`, the only module that writes rows.
"""
