"""Finding a table's header row, and which field or factor each of its columns names."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from corpus.factors import FACTORS
from corpus.tables.sheets.sheet import SheetRow, format_column_letters, quote_briefly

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
    "description": "description|summary|narrative|synopsis|details|what happened|abstract",
    "excerpt": "excerpt|text",
    "remarks": "note|comment|remark",
    "group": "group",
    "labels": "labels",
    "factor_notes": "factor notes",
    "base_rates": "base rates",
    "accepted_passages": "accepted passages",
}
EVENT_WORDS = ("accident", "incident", "event", "occurrence")
SUBJECTS = ("", *EVENT_WORDS, "report", "case")  # as in "Incident date"
NAMES_BEFORE_EVENT = "date|year|description|summary|details|location|place"  # as in "Date of incident"
OTHER_SPELLINGS = {
    "mislabeling": "mislabelling",
    "other ambient conditions": "other_ambient",
    "inadequate work layout": "inadequate_workplace_layout",
}
CONTINUED = re.compile(r"(id|title|group|description|excerpt|factor_notes|accepted_passages) \((\d{1,5})\)")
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
FIELD_KEYS |= {
    _normalise_heading(f"{name} of {article} {event}"): FIELD_KEYS[_normalise_heading(name)]
    for name in NAMES_BEFORE_EVENT.split("|")
    for article in ("", "the")
    for event in EVENT_WORDS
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
    skipped: set[int]
    factors: dict[int, tuple[str, ...]] = field(default_factory=dict)  # several where a code stands for several
    code_lists: list[int] = field(default_factory=list)  # whose cells list codes
    notes: dict[int, str] = field(default_factory=dict)  # the factor that a column of notes is on
    fields: dict[str, list[int]] = field(default_factory=dict)  # a text too long for one XLSX cell has several columns
    unknown: set[int] = field(default_factory=set)
    repeated: dict[int, int] = field(default_factory=dict)  # the earlier column that means the same

    def place(self, row: int, column: int) -> str:
        heading = f" ({quote_briefly(self.headings[column])})" if column in self.headings else ""
        return f"row {row}, column {format_column_letters(column)}{heading}"


def match_field(heading: str) -> str | None:
    return FIELD_KEYS.get(_normalise_heading(heading))


def match_factor(name: str) -> str | None:
    return FACTOR_KEYS.get(_normalise_heading(name))


def score_header(cells: Iterable[str]) -> tuple[bool, int]:
    """Whether the cells could be a header of labels, and how many known names they hold."""
    keys = {_normalise_heading(cell) for cell in cells} - {""}
    factors = len(keys & FACTOR_KEYS.keys())
    return factors > 0 and len(keys) > 1, factors + len(keys & FIELD_KEYS.keys())


def score_any_header(cells: Iterable[str]) -> tuple[bool, int]:
    """Like `score_header`, for a table that may have no column for a factor, and may name factors in its cells."""
    keys = {_normalise_heading(cell) for cell in cells} - {""}
    factors, fields = len(keys & FACTOR_KEYS.keys()), len(keys & FIELD_KEYS.keys())
    return fields > 0 or 1 < factors == len(keys), factors + fields


def choose_header(top: Sequence[SheetRow], score: Callable[[Iterable[str]], tuple[bool, int]]) -> Header:
    """The first of the best rows."""
    best = max(top, key=lambda row: score(row.cells.values()))
    return Header(best, tuple(row for row in top if row.number < best.number))


def read_columns(header: Header) -> Columns:
    headings = {column: " ".join(cell.split()) for column, cell in header.row.cells.items() if cell.strip()}
    for row in header.above:  # a heading that is merged with the cells below it stands higher
        headings |= {column: cell for column, cell in row.cells.items() if column not in headings and match_field(cell)}
    # pandas gives this name to a column that had none.
    headings = {column: text for column, text in headings.items() if not re.fullmatch(r"Unnamed: \d+", text)}
    columns = Columns(
        headings, {column for column, text in headings.items() if text.startswith(SKIP_MARK) and text[1:]}
    )

    first: dict[tuple[str, str, int], int] = {}
    for column, heading in sorted(headings.items()):
        if column in columns.skipped:
            continue
        meaning = _classify_column(heading)
        if meaning is None:
            columns.unknown.add(column)
        elif (other := first.setdefault(meaning, column)) == column:
            continue
        elif meaning == ("field", "description", 1):  # a summary beside a narrative
            columns.fields.setdefault("more_description", []).append(column)
        else:
            columns.repeated[column] = other
    for (kind, name, _), column in sorted(first.items()):
        if kind == "field":
            columns.fields.setdefault(name, []).append(column)
        elif kind == "factor":
            columns.factors[column] = (name,)
        else:
            columns.notes[column] = name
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


def suggest_heading(heading: str) -> str:
    known = FACTOR_KEYS | {
        _normalise_heading(field): field for field in ("title", "year", "sector", "description", "excerpt")
    }
    nearest = get_close_matches(_normalise_heading(heading), known, n=1, cutoff=0.75)
    return f" (did you mean {known[nearest[0]]!r}?)" if nearest else ""
