"""A first look at a file that may be a table: to refuse it as one report, or to ask which column is the text."""

import csv
import io
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, UnreadableReport
from corpus.limits import Limits
from corpus.reading.formats.detection import detect_format
from corpus.tables.header import match_field
from corpus.tables.sheets.files import open_sheets
from corpus.tables.sheets.sheet import SheetRow, quote_briefly
from service.narratives.columns import MAX_HEADING_LENGTH, find_header, guess_column, guess_text_column, list_headings
from service.narratives.spreadsheet import read_top_rows

SHOWN_ROWS = 5
SAMPLE_BYTES = 256 * 1024
TABLE_SUFFIXES = (".csv", ".tsv")
MIN_EVEN_SHARE = 0.9  # of the rows, that have as many cells as the header
MAX_TITLE_ROWS = 5
MAX_HEADING_WORDS = 6


@dataclass(frozen=True)
class SheetPreview:
    sheet: str
    headings: dict[int, str]
    rows: list[SheetRow]  # the first few
    text_column: str  # a suggestion, like the id's
    id_column: str | None
    warnings: list[str]


def preview_spreadsheet(path: Path, limits: Limits) -> SheetPreview:
    """Of a workbook, the sheet that begins with the most text."""
    with open_sheets(path, limits) as (sheets, warnings):
        tops = [(sheet.name, read_top_rows(sheet)) for sheet in sheets if not sheet.hidden]
    tops.sort(key=lambda entry: -sum(len(cell) for row in entry[1] for cell in row.cells.values()))
    for name, top in tops:
        if (header := find_header(top)) and (rows := [row for row in top if row.number > header.number]):
            headings = list_headings(header)
            id_column = guess_column(headings, "id")
            id_heading = None if id_column is None else headings[id_column]
            return SheetPreview(name, headings, rows[:SHOWN_ROWS], guess_text_column(header, top), id_heading, warnings)
    raise InvalidInput("the table needs a row of headings, and rows below it")


def refuse_table(path: Path, name: str, limits: Limits) -> None:
    """As one report, a table of 300 incidents would count as one accident with all their factors."""
    if detect_format(path, limits) != "text":
        return
    with path.open("rb") as file:
        sample = file.read(SAMPLE_BYTES)
    is_cut, text = len(sample) == SAMPLE_BYTES, ""
    with suppress(InvalidInput):
        text = decode_text(sample)[0]
    column = next(filter(None, (_find_text_column(text, separator, is_cut) for separator in ",;\t|")), None)
    if column or name.lower().endswith(TABLE_SUFFIXES):
        raise UnreadableReport(
            "this looks like a table, not one report; to tag each row, name the column with the text: "
            f"--text-column {quote_briefly(column) if column else 'NAME'} (in a request, the field text_column); "
            "a table of labels goes to `creamtag import`"
        )


def _find_text_column(text: str, separator: str, is_cut: bool) -> str | None:
    """If the text is a table with this separator from its top to its end. A report may hold tables too."""
    records: list[list[str]] = []
    with suppress(csv.Error):
        records.extend(filter(any, csv.reader(io.StringIO(text, newline=""), delimiter=separator)))
    rows = [SheetRow(number, dict(enumerate(cells))) for number, cells in enumerate(records[: -1 if is_cut else None])]
    for header in rows[: MAX_TITLE_ROWS + 1]:
        headings, below = list(header.cells.values()), rows[header.number + 1 :]
        is_markdown = separator == "|" and not headings[0].strip()
        is_header = all(len(heading.split()) <= MAX_HEADING_WORDS and not heading[:1].isdigit() for heading in headings)
        if len(headings) < 2 or not below or is_markdown or not is_header:
            continue
        if any(len(cell) > MAX_HEADING_LENGTH for title in rows[: header.number] for cell in title.cells.values()):
            break
        # A few lines of prose may each have one comma, but they have a space after it and name no column.
        is_plain = any(map(match_field, headings)) and not headings[1].startswith(" ")
        even = sum(len(row.cells) == len(headings) for row in below)
        if even >= MIN_EVEN_SHARE * len(below) and even >= (2 if is_plain else 10):
            return guess_text_column(header, below)
    return None
