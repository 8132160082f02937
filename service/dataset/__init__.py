"""The versioned dataset of accidents: its rows, its collections, its imports and exports, and summaries of it.

Start at `rows`, the only module that writes rows. `imports` reads tables, `imported_accidents` merges them with what is
known, and `change_effects` says what that moves.
"""
