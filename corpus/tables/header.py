"""A sheet's header, and what each of its columns holds."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice

from corpus.factors import FACTORS
from corpus.tables.sheets.sheet import Sheet, SheetRow, TableErrors, format_column_letters, quote_briefly

SEARCHED_ROWS = 100
SKIP_MARK = "#"

FIELD_NAMES = {
    "id": "id|no|nr|number|ref|reference|key",
    "title": "title|name|accident|incident|event",
    "code": "code name",
    "location": "location|place|site",
    "year": "year",
    "date": "date",
    "sector": "sector",
    "industry": "industry",
    "description": "description|summary|narrative",
    "excerpt": "excerpt|text",
    "remarks": "note|comment|remark",
    "group": "group",
    "labels": "labels",
    "factor_notes": "factor notes",
    "base_rates": "base rates",
}
SUBJECTS = ("", "accident ", "incident ", "event ", "report ", "case ")
OTHER_SPELLINGS = {
    "mislabeling": "mislabelling",
    "other ambient conditions": "other_ambient",
    "inadequate work layout": "inadequate_workplace_layout",
}
CONTINUED = re.compile(r"(id|title|group|description|excerpt|factor_notes) \((\d{1,5})\)")
NOTE_COLUMN = re.compile(r"(?:note|comment)s?(.+)|(.+)(?:note|comment)")


def _normalise_heading(heading: str) -> str:
    """What is left of a heading without case, spacing, punctuation and plural."""
    text = unicodedata.normalize("NFKC", heading[:200]).casefold().strip()
    return re.sub(r"[\W_]+", "", re.sub("#$", "number", text)).removesuffix("s")


FACTOR_KEYS = {_normalise_heading(name): factor.id for factor in FACTORS for name in (factor.id, factor.name)} | {
    _normalise_heading(name): factor for name, factor in OTHER_SPELLINGS.items()
}
FIELD_KEYS = {
    _normalise_heading(subject + name): field
    for field, names in FIELD_NAMES.items()
    for name in names.split("|")
    for subject in SUBJECTS
}


@dataclass(frozen=True)
class Header:
    row: SheetRow
    above: tuple[SheetRow, ...]  # titles and group headings

    @property
    def factor_count(self) -> int:
        return len({FACTOR_KEYS.get(_normalise_heading(cell)) for cell in self.row.cells.values()} - {None})


@dataclass(frozen=True)
class Columns:
    headings: dict[int, str]
    factors: dict[int, str]  # the factor's id, by column
    notes: dict[int, str]  # likewise, for a column of notes on one factor
    fields: dict[str, list[int]]  # a text too long for one XLSX cell has several columns
    skipped: frozenset[int]
    unknown: set[int]

    def place(self, row: int, column: int) -> str:
        heading = f" ({quote_briefly(self.headings[column])})" if column in self.headings else ""
        return f"row {row}, column {format_column_letters(column)}{heading}"


def match_field(heading: str) -> str | None:
    return FIELD_KEYS.get(_normalise_heading(heading))


def score_header(cells: Iterable[str]) -> tuple[bool, int]:
    """Whether the cells could be a header of labels, and how many known names they hold."""
    keys = {_normalise_heading(cell) for cell in cells} - {""}
    factors = len(keys & FACTOR_KEYS.keys())
    return factors > 0 and len(keys) > 1, factors + len(keys & FIELD_KEYS.keys())


def find_header(sheet: Sheet) -> Header | None:
    with closing(sheet.rows()) as rows:
        top = list(islice(rows, SEARCHED_ROWS))
    best = max(top, key=lambda row: score_header(row.cells.values()), default=None)
    if best is None or not score_header(best.cells.values())[0]:
        return None
    return Header(best, tuple(row for row in top if row.number < best.number))


def read_columns(header: Header, faults: TableErrors) -> Columns:
    headings = {column: " ".join(cell.split()) for column, cell in header.row.cells.items() if cell.strip()}
    for row in header.above:  # a heading that is merged with the cells below it stands higher
        headings |= {column: cell for column, cell in row.cells.items() if column not in headings and match_field(cell)}
    # pandas gives this name to a column that had none.
    headings = {column: text for column, text in headings.items() if not re.fullmatch(r"Unnamed: \d+", text)}
    skipped = frozenset(column for column, text in headings.items() if text.startswith(SKIP_MARK) and text[1:])
    columns = Columns(headings, {}, {}, {}, skipped, set())

    first: dict[tuple[str, str, int], int] = {}
    for column, heading in sorted(headings.items()):
        if column in skipped:
            continue
        place = columns.place(header.row.number, column)
        meaning = _classify_column(heading)
        if meaning is None:
            columns.unknown.add(column)
            faults.add(f"{place}: unknown column{_suggest_heading(heading)}")
        elif first.setdefault(meaning, column) != column:
            faults.add(f"{place}: means the same as column {format_column_letters(first[meaning])}")
    for (kind, name, _), column in sorted(first.items()):
        if kind == "field":
            columns.fields.setdefault(name, []).append(column)
        else:
            (columns.factors if kind == "factor" else columns.notes)[column] = name
    return columns


def _classify_column(heading: str) -> tuple[str, str, int] | None:
    """The kind of column, the factor or field, and which part of it."""
    key = _normalise_heading(heading)
    if key in FACTOR_KEYS:
        return "factor", FACTOR_KEYS[key], 1
    if key in FIELD_KEYS:
        return "field", FIELD_KEYS[key], 1
    if continued := CONTINUED.fullmatch(heading.lower()):
        return "field", continued[1], int(continued[2])
    note = NOTE_COLUMN.fullmatch(key)
    if note and (factor := FACTOR_KEYS.get(_normalise_heading(note[1] or note[2]))):
        return "note", factor, 1
    return None


def _suggest_heading(heading: str) -> str:
    known = FACTOR_KEYS | {
        _normalise_heading(field): field for field in ("title", "year", "sector", "description", "excerpt")
    }
    nearest = get_close_matches(_normalise_heading(heading), known, n=1, cutoff=0.75)
    return f" (did you mean {known[nearest[0]]!r}?)" if nearest else ""
