"""A sheet's rows as accidents, with every doubtful cell reported."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from corpus.accidents import Accident, Sector
from corpus.errors import InvalidInput, LimitExceeded
from corpus.factors import FACTOR_IDS
from corpus.limits import MEGABYTE, Limits
from corpus.tables import values
from corpus.tables.ids import parse_own_id
from corpus.tables.labels import LabelReader, RowLabels
from corpus.tables.layout import TableLayout
from corpus.tables.sectors import find_sector
from corpus.tables.sheets.sheet import SheetRow, TableErrors, list_briefly, quote_briefly

MAX_ROWS = 500_000
TOTALS = re.compile(r"(grand |sub-?)?totals?:?|sum:?|count:?", re.IGNORECASE)

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class TableEntry:
    row: int
    accident: Accident  # its id is still as the table has it, and may be empty
    labels: RowLabels | None  # None in a machine row


class TableEntryReader:
    def __init__(self, layout: TableLayout, labels: LabelReader, faults: TableErrors) -> None:
        self._sheet, self._header, self._columns = layout.sheet, layout.header, layout.columns
        self._labels, self._faults = labels, faults
        self._is_export = "labels" in self._columns.fields
        self._label_columns = {*self._columns.factors, *self._columns.code_lists}
        self._comments = self._sheet.comments()
        self._commented_rows = {row for row, _ in self._comments}
        self._stray_columns: set[int] = set()
        self._unknown_sectors: dict[str, None] = {}
        self._rows: defaultdict[str, list[int]] = defaultdict(list)  # by what is odd about them
        self._pads_rows = False
        self._fits_header = False

    def read(self, limits: Limits) -> list[TableEntry]:
        too_long = LimitExceeded(f"the table has more than {MAX_ROWS:,} rows; split it")
        if self._sheet.count_rows() - len(self._header.above) - 1 > MAX_ROWS:
            raise too_long
        self._check_above_header()
        entries: list[TableEntry] = []
        size = 0
        for row in self._sheet.rows():
            if row.fault:
                raise InvalidInput(f"row {row.number} {row.fault}")
            if row.number <= self._header.row.number or not self._is_accident(row):
                continue
            # Cells can share one stored text, so the size of a workbook's parts does not bound this.
            size += sum(map(len, row.cells.values()))
            if size > limits.unpacked_mb * MEGABYTE:
                raise LimitExceeded(f"the table holds more than {limits.unpacked_mb} MB of text; split it")
            if len(entries) == MAX_ROWS:
                raise too_long
            self._check_shape(row)
            entries.append(self._read_entry(row))
        self._check_whole_table()
        return entries

    def warnings(self) -> list[str]:
        messages = {
            "aside": "rows that hold a total or a single cell, not an accident, were left out",
            "stray note": "notes on factors that are not marked as present were left out, in rows",
        }
        warnings = [f"{text}: {list_briefly(self._rows[kind])}" for kind, text in messages.items() if self._rows[kind]]
        if self._unknown_sectors:
            warnings.append(
                f"sectors that are not known became 'other': {list_briefly(map(quote_briefly, self._unknown_sectors))}"
            )
        return warnings

    def _check_above_header(self) -> None:
        """Sorting a sheet can move its header down among the rows."""
        for row in self._header.above:
            marks = {values.find_mark(row.cells.get(column, "")) for column in self._columns.factors}
            if "present" in marks and None not in marks:
                self._faults.add(f"row {row.number} has labels but stands above the header")

    def _is_accident(self, row: SheetRow) -> bool:
        if row.cells == self._header.row.cells:  # two files joined, or a header on each printed page
            return False
        if self._is_export:
            return True
        filled = [column for column, cell in row.cells.items() if cell.strip() and column not in self._columns.skipped]
        if not filled or (len(filled) == 1 and self._is_index(row, filled[0])):
            return False
        others = [row.cells[column].strip() for column in filled if column not in self._label_columns]
        is_total = len(others) == 1 and TOTALS.fullmatch(others[0]) is not None
        # A footnote, a subheading, or an id that waits for its accident.
        is_alone = len(filled) == len(others) == 1 and (
            len(self._columns.fields) > 1 or ("id" in self._columns.fields and others[0].count(" ") > 1)
        )
        if is_total or is_alone:
            self._rows["aside"].append(row.number)
        return not (is_total or is_alone)

    def _is_index(self, row: SheetRow, column: int) -> bool:
        """pandas numbers the rows in a first column with no heading."""
        return column == 0 and 0 not in self._columns.headings and row.cells[0].strip().isdecimal()

    def _check_shape(self, row: SheetRow) -> None:
        for column in sorted(row.cells.keys() - self._columns.headings.keys() - self._stray_columns):
            cell = row.cells[column].strip()
            if cell and not self._is_index(row, column):
                self._stray_columns.add(column)
                self._faults.add(
                    f"{self._columns.place(row.number, column)}: {quote_briefly(cell)} has no heading above it"
                )
        if row.width is not None:
            self._pads_rows |= row.width > max(row.cells) + 1
            if row.width <= max(self._columns.headings):
                self._rows["short"].append(row.number)
            elif row.width > (self._header.row.width or 0):
                self._rows["long"].append(row.number)
            else:
                self._fits_header = True

    def _check_whole_table(self) -> None:
        # Some programs leave off every row's last empty cells. Anywhere else, a short row has lost a cell.
        if self._pads_rows or self._labels.says_absent or self._is_export:
            for number in self._rows["short"]:
                self._faults.add(f"row {number} has fewer cells than the header, so it is cut off or has slipped")
        if self._fits_header:  # otherwise every row merely ends in a separator
            for number in self._rows["long"]:
                self._faults.add(f"row {number} has more cells than the header; put quotes round text with a separator")
        for number, column in sorted(self._sheet.merged):
            if number > self._header.row.number and column in self._label_columns:
                self._faults.add(f"{self._columns.place(number, column)}: is merged with other cells")

    def _read_entry(self, row: SheetRow) -> TableEntry:
        more = [values.tidy_text(row.cells.get(each, "")) for each in self._columns.fields.get("more_description", ())]
        description = "\n\n".join(filter(None, (self._text(row, "description"), *more, self._text(row, "remarks"))))
        accident = Accident(
            self._text(row, "id"),
            self._title(row) or None,
            self._field(row, "year", values.read_year) or self._field(row, "date", values.read_year),
            self._sector(row),
            description=description,
            excerpt=self._text(row, "excerpt"),
            notes=self._field(row, "factor_notes", values.read_notes) or {},
            group=self._text(row, "group") or None,
        )
        if self._field(row, "labels", values.read_is_machine):
            probabilities = (self._cell(row, column, values.read_probability) for column in self._labels.mark_columns)
            if "base_rates" not in self._columns.fields:
                self._faults.add(f"row {row.number} is a machine row, which needs the column 'base_rates'")
            accident = replace(
                accident,
                probabilities=tuple(probability or 0.0 for probability in probabilities),
                base_rates=self._field(row, "base_rates", values.read_base_rates),
            )
            return TableEntry(row.number, accident, None)
        labels = self._labels.read(row)
        if notes := self._notes(row, labels.present):
            accident = replace(accident, notes=accident.notes | notes)
        return TableEntry(row.number, accident, labels)

    def _notes(self, row: SheetRow, factors: frozenset[str]) -> dict[str, str]:
        found = [(factor, row.cells.get(column, "")) for column, factor in self._columns.notes.items()]
        if row.number in self._commented_rows:
            found += [
                (factor, self._comments.get((row.number, column), ""))
                for column, marked in self._columns.factors.items()
                for factor in marked
            ]
        notes: dict[str, str] = {}
        for factor, note in found:
            if note.strip():
                notes[factor] = values.tidy_text(f"{notes.get(factor, '')}\n{note}")
        if notes.keys() - factors:
            self._rows["stray note"].append(row.number)
        return (
            {factor: notes[factor] for factor in FACTOR_IDS if factor in notes and factor in factors} if notes else {}
        )

    def _title(self, row: SheetRow) -> str:
        if title := self._text(row, "title") or self._text(row, "code"):
            return title
        location, industry = (" ".join(self._text(row, field).split()) for field in ("location", "industry"))
        return f"{location} ({industry.lower()})" if location and industry else location

    def _sector(self, row: SheetRow) -> Sector | None:
        text = self._text(row, "sector") or self._text(row, "industry")
        if values.is_unknown(text):
            return None
        sector = find_sector(text)
        if sector is None:
            self._unknown_sectors[text] = None
        return sector or "other"

    def _text(self, row: SheetRow, field: str) -> str:
        columns = self._columns.fields.get(field)
        if columns is None:
            return ""
        text = "".join(row.cells.get(column, "") for column in columns)
        return text if self._is_export else values.tidy_text(text)

    def _field(self, row: SheetRow, field: str, read: Callable[[str], T]) -> T | None:
        if field not in self._columns.fields:
            return None
        return self._cell(row, self._columns.fields[field][0], read, self._text(row, field))

    def _cell(self, row: SheetRow, column: int, read: Callable[[str], T], text: str | None = None) -> T | None:
        cell = row.cells.get(column, "") if text is None else text
        try:
            return read(cell)
        except ValueError as error:
            self._faults.add(f"{self._columns.place(row.number, column)}: {quote_briefly(cell)} {error}")
            return None


def join_rows(entries: list[TableEntry], has_ids: bool, faults: TableErrors) -> list[TableEntry]:
    """Join the rows of each accident, in a table that has a row for each code.

    They have its id, or without ids its title, year and text. A row of nothing but codes goes with the row above it.
    """
    joined: dict[object, TableEntry] = {}
    key: object = None
    for entry in entries:
        accident = entry.accident
        known_by = parse_own_id(accident.id) if has_ids else accident.title or accident.description or accident.excerpt
        if known_by:
            key = known_by if has_ids else (accident.title, accident.year, accident.description, accident.excerpt)
        elif accident != Accident("") or not isinstance(key, str | tuple):
            key = entry.row
        first = joined.setdefault(key, entry)
        if first is not entry and first.labels and entry.labels:
            details: dict[str, Any] = {"notes": first.accident.notes | accident.notes}
            for field in ("title", "year", "sector", "group", "description", "excerpt"):
                old, new = getattr(first.accident, field), getattr(accident, field)
                details[field] = old or new
                if old and new and field in ("description", "excerpt"):
                    details[field] = old if new in old else f"{old}\n\n{new}"
                elif old and new and old != new:
                    faults.add(f"row {entry.row} has the id of row {first.row}, but another {field}")
            joined[key] = TableEntry(first.row, replace(first.accident, **details), first.labels.join(entry.labels))
    return list(joined.values())
