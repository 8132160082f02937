"""A sheet's header, and which of its columns hold the text, the id, the title, the year and the sector."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from corpus.errors import InvalidInput, suggest_name
from corpus.input_checks import make_one_line
from corpus.tables.header import match_field
from corpus.tables.sheets.sheet import SheetRow, format_column_letters, list_briefly, quote_briefly

MAX_HEADING_LENGTH = 100

# For each detail, the kinds of column that give it, the better first.
_DETAILS = {"id": ("id",), "title": ("title",), "year": ("year", "date"), "sector": ("sector", "industry")}


@dataclass(frozen=True)
class SheetColumns:
    header_row: int
    headings: dict[int, str]  # by column; one with cells and no heading is named by its letter
    by_meaning: dict[str, int]  # "text", and those of _DETAILS that the sheet has
    width: int | None  # of a CSV file's header

    def describe_columns(self) -> dict[str, str]:
        return {meaning: self.headings[column] for meaning, column in self.by_meaning.items()}


def find_header(top: Sequence[SheetRow], text_column: str | None = None) -> SheetRow | None:
    """Among a sheet's first rows. Titles and remarks may stand above it, and have fewer cells."""
    if text_column:
        named = [row for row in top if _simplify(text_column) in map(_simplify, row.cells.values())]
        return max(named, key=lambda row: len(row.cells), default=None)
    short = [row for row in top if row.cells and max(map(len, row.cells.values())) <= MAX_HEADING_LENGTH]
    widest = max((len(row.cells) for row in top), default=0)
    return next((row for row in short if 2 * len(row.cells) > widest), short[0] if short else None)


def list_headings(header: SheetRow) -> dict[int, str]:
    return {column: heading for column, cell in sorted(header.cells.items()) if (heading := make_one_line(cell))}


def guess_text_column(header: SheetRow, top: Sequence[SheetRow]) -> str:
    """The heading of the column with the most text. Only ever a suggestion."""
    headings, below = list_headings(header), [row for row in top if row.number > header.number]
    longest = max(headings, key=lambda column: sum(len(row.cells.get(column, "")) for row in below), default=None)
    return "" if longest is None else headings[longest]


def read_columns(header: SheetRow, top: Sequence[SheetRow], text_column: str, id_column: str | None) -> SheetColumns:
    headings = list_headings(header)
    columns = {"text": _find_column(headings, text_column)}
    if id_column:
        columns["id"] = _find_column(headings, id_column)
        if columns["id"] == columns["text"]:
            raise InvalidInput("the id and the text cannot be in the same column")
    for meaning in _DETAILS:
        others = {column: heading for column, heading in headings.items() if column not in columns.values()}
        if meaning not in columns and (column := guess_column(others, meaning)) is not None:
            columns[meaning] = column
    if header.width is None:
        used = {column for row in top if row.number > header.number for column in row.cells}
    else:
        used = set(range(header.width))
    unnamed = {column: f"column {format_column_letters(column)}" for column in used}
    return SheetColumns(header.number, dict(sorted((unnamed | headings).items())), columns, header.width)


def guess_column(headings: dict[int, str], meaning: str) -> int | None:
    """One that is called just that comes before a synonym, such as "No" for the id."""
    for kind in _DETAILS[meaning]:
        found = [column for column, heading in headings.items() if match_field(heading) == kind]
        if meaning == "year":  # that of a report need not be the accident's
            found = [column for column in found if not _simplify(headings[column]).startswith("report")]
        if found:
            return min(found, key=lambda column: not _simplify(headings[column]).endswith(kind))
    return None


def explain_missing_column(name: str, headings: Sequence[str]) -> InvalidInput:
    known = f"its columns are {list_briefly(map(quote_briefly, headings))}" if headings else "it has no header row"
    return InvalidInput(f"the table has no column {quote_briefly(name)}; {known}{suggest_name(name, headings)}")


def _find_column(headings: dict[int, str], name: str) -> int:
    exact = [column for column, heading in headings.items() if heading == name]
    found = exact or [column for column, heading in headings.items() if _simplify(heading) == _simplify(name)]
    if not found:
        raise explain_missing_column(name, list(headings.values()))
    if len(found) > 1:
        letters = " and ".join(map(format_column_letters, found[:2]))
        raise InvalidInput(f"columns {letters} are both called {quote_briefly(name)}; rename one")
    return found[0]


def _simplify(heading: str) -> str:
    """Without case, spacing and punctuation, unless that is all there is."""
    text = unicodedata.normalize("NFKC", heading[:300]).casefold().strip()
    return re.sub(r"[\W_]+", "", text) or text
