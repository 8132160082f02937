"""The choice of the sheet and the header that hold a file's labels, and of the columns that hold codes."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from corpus.errors import InvalidInput
from corpus.tables import values
from corpus.tables.crosswalk import Crosswalk
from corpus.tables.header import (
    SEARCHED_ROWS,
    Columns,
    Header,
    choose_header,
    match_factor,
    match_field,
    read_columns,
    score_any_header,
    score_header,
    suggest_heading,
)
from corpus.tables.sheets.sheet import Sheet, SheetRow, TableErrors, format_column_letters, list_briefly, quote_briefly

SAMPLED_ROWS = 2000  # in which to look for codes
MAX_SAMPLED_LENGTH = 200_000
CODE_HEADING = re.compile(r"(?<![a-z])(code|factor|tag|label)s?(?![a-z])", re.IGNORECASE)
OWN_COLUMNS = (
    "each factor needs a column of its own, headed by its name or id, such as 'Wrong Time' or 'wrong_time', and each "
    "accident a row; for your own codes, codes listed in a cell, or one row a code, give a crosswalk (`--crosswalk`)"
)
FIELD_MEANINGS = {
    "code": "title",
    "location": "title",
    "date": "year",
    "industry": "sector",
    "remarks": "description",
    "more_description": "description",
}

ColumnKind = Literal["field", "factor", "codes", "note", "left out"]


@dataclass(frozen=True)
class TableLayout:
    sheet: Sheet
    header: Header
    columns: Columns
    passed_over: list[str]  # the other sheets that may hold accidents
    warnings: list[str]


@dataclass(frozen=True)
class ColumnMeaning:
    """How a column was understood."""

    column: str  # its letters
    heading: str
    kind: ColumnKind
    read_as: tuple[str, ...]  # the field, or the factors

    def describe(self) -> str:
        wording = {"factor": "factor {}", "note": "notes on {}", "codes": "a list of codes", "left out": "left out"}
        return wording.get(self.kind, "{}").format(" and ".join(self.read_as))


def find_layout(sheets: list[Sheet], crosswalk: Crosswalk | None, faults: TableErrors) -> TableLayout:
    """Of the visible sheet with the most factors."""
    tops = [(sheet, top) for sheet in sheets if (top := sheet.read_top(SEARCHED_ROWS))]
    with_accidents = [sheet for sheet, top in tops if len(tops) > 1 and _may_hold_accidents(top)]
    found = []
    for sheet, top in tops:
        header = choose_header(top, score_any_header if crosswalk else score_header)
        columns = read_columns(header)
        if crosswalk:
            warnings = _find_code_columns(sheet, header, columns, crosswalk)
            size = len(columns.factors) + len(columns.code_lists)
        else:
            warnings, size = [], header.factor_count if score_header(header.row.cells.values())[0] else 0
        if size:
            others = [other.name for other in with_accidents if other is not sheet]
            found.append((size, TableLayout(sheet, header, columns, others, warnings), top))
    if not found:
        for row in (row for _, top in tops for row in top if row.fault):
            raise InvalidInput(f"row {row.number} {row.fault}")
        if crosswalk:
            raise InvalidInput("no heading and no column holds a code of the crosswalk; is it the right crosswalk?")
        raise InvalidInput(f"no header names a factor in the first {SEARCHED_ROWS} rows; {OWN_COLUMNS}")

    shown = [each for each in found if not each[1].sheet.hidden] or found
    chosen = [each for each in shown if each[0] == max(size for size, *_ in shown)]
    if len(chosen) > 1:
        names = list_briefly(quote_briefly(layout.sheet.name) for _, layout, _ in chosen)
        raise InvalidInput(f"several sheets hold labels ({names}); join them, or save each as a file of its own")
    _, layout, top = chosen[0]
    header, columns = layout.header, layout.columns
    for column, other in columns.repeated.items():
        faults.add(
            f"{columns.place(header.row.number, column)}: means the same as column {format_column_letters(other)}"
        )
    if columns.unknown and _lists_factors(header, columns, top):
        raise InvalidInput(f"the table names factors in its cells, as in row {header.row.number}, but {OWN_COLUMNS}")
    for column in sorted(columns.unknown):
        heading = columns.headings[column]
        faults.add(f"{columns.place(header.row.number, column)}: unknown column{suggest_heading(heading)}")
    return layout


def describe_columns(columns: Columns) -> tuple[ColumnMeaning, ...]:
    fields = {column: FIELD_MEANINGS.get(name, name) for name, places in columns.fields.items() for column in places}

    def describe(column: int) -> tuple[ColumnKind, tuple[str, ...]]:
        if column in columns.factors:
            return "factor", columns.factors[column]
        if column in columns.notes:
            return "note", (columns.notes[column],)
        if fields.get(column) not in (None, "accepted_passages"):
            return "field", (fields[column],)
        return "codes" if column in columns.code_lists else "left out", ()

    return tuple(
        ColumnMeaning(format_column_letters(column), heading, *describe(column))
        for column, heading in sorted(columns.headings.items())
    )


def _may_hold_accidents(top: list[SheetRow]) -> bool:
    """A key to the factors names one in a row, and has no marks under it."""
    for header in (choose_header(top, score_header), choose_header(top, score_any_header)):
        factors = [column for column, cell in header.row.cells.items() if match_factor(cell)]
        below = [row for row in top if row.number > header.row.number]
        marks = {values.find_mark(row.cells.get(column, "")) for row in below for column in factors}
        if below and (score_header(header.row.cells.values())[1] > 1 or marks & {"present", "absent"}):
            return True
    return False


def _lists_factors(header: Header, columns: Columns, top: list[SheetRow]) -> bool:
    """Whether the supposed header is a row of data: it stands under an id or a title, or above other factors' names."""
    under_fields = any(
        len(row.cells) > 1 and match_field(cell) and column in columns.unknown
        for row in header.above
        for column, cell in row.cells.items()
    )
    return under_fields or any(
        match_factor(re.split("[;,|\n]", row.cells.get(column, ""))[0])
        for row in top
        if row.number > header.row.number and row.cells != header.row.cells
        for column in columns.factors
    )


def _find_code_columns(sheet: Sheet, header: Header, columns: Columns, crosswalk: Crosswalk) -> list[str]:
    """Sort the unknown columns into those headed by a code, those that list codes, and those left out."""
    columns.unknown.update(columns.fields.pop("labels", []))
    rows = [row for row in sheet.read_top(SAMPLED_ROWS) if row.number > header.row.number]
    by_heading, by_content, warnings, unmapped = [], [], list(crosswalk.warnings), set()
    for column in sorted(columns.unknown | columns.factors.keys()):
        heading = columns.headings[column]
        cells = Counter(cell for row in rows if (cell := row.cells.get(column, "").strip()))
        rules = crosswalk.find_rules(heading)
        holds_marks = all(map(values.find_mark, cells))
        if column in columns.factors or (rules and (holds_marks or not CODE_HEADING.search(heading))):
            columns.factors.pop(column, None)
            if factors := tuple(dict.fromkeys(factor for rule in rules for factor in rule.factors)):
                columns.factors[column] = factors
            else:
                unmapped.add(column)
            continue
        if sum(len(cell) * count for cell, count in cells.items()) > MAX_SAMPLED_LENGTH:  # prose is slow to search
            cells = Counter(cell[:2000] for cell in islice(cells.elements(), 100))
        codes = Counter(code for cell in cells.elements() for code in crosswalk.split_codes(cell))
        known = [code for code in codes.elements() if crosswalk.find_rules(code)]
        if known and CODE_HEADING.search(heading):
            by_heading.append(column)
        # Any column of figures holds some codes that are numbers, and prose holds a word that is a code now and then.
        elif not all(map(str.isdecimal, known)) and 2 * max(len(known), codes.total() - len(codes)) >= codes.total():
            by_content.append(column)

    # Of `Code 1` and `Code 2`, the second may be so rare that the sample has none.
    stems = {re.sub(r"\d+", "", columns.headings[column]) for column in by_heading + by_content}
    alike = {column for column in columns.unknown if re.sub(r"\d+", "", columns.headings[column]) in stems}
    columns.code_lists.extend(sorted({*by_heading, *by_content, *alike} - columns.factors.keys() - unmapped))
    left_out = columns.unknown - columns.factors.keys() - set(columns.code_lists) - unmapped
    columns.skipped.update(left_out | unmapped)
    columns.unknown.clear()
    for places, text in (
        (by_content, "these columns hold codes of the crosswalk, and were read as lists of codes"),
        (sorted(left_out), "these columns are neither a field nor codes of the crosswalk, and were left out"),
    ):
        if places:
            warnings.append(f"{text}: {list_briefly(quote_briefly(columns.headings[column]) for column in places)}")
    return warnings
