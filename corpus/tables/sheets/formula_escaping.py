"""Keeping users' text as text in a CSV file that a spreadsheet will open."""

import re

# Text that already has apostrophes before such a start gets one more, so that the guard can be undone.
FORMULA_START = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")


def as_text_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if FORMULA_START.match(text) else text


def from_text_cell(cell: str) -> str:
    """Undo `as_text_cell`."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell
