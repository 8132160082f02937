"""The versioned dataset of accidents: its rows, its collections, its imports and exports, and summaries of it.

Start at `rows`, the only module that writes rows. `imports` reads tables, `storing` merges them with what is known,
and `effects` says what that moves.
"""
