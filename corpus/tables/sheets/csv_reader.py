"""A CSV file as a sheet, whichever of the usual separators it has."""

import csv
import re
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from corpus.errors import InvalidInput, LimitExceeded
from corpus.tables.header import SEARCHED_ROWS, header_score
from corpus.tables.sheets.formula_escaping import from_text_cell
from corpus.tables.sheets.sheet import LONGEST_TEXT, Row, Sheet

SEPARATORS = ",;\t|"
SAMPLE = 1_000_000
LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def csv_sheet(text: str) -> Sheet:
    """The separator is the one that gives the best header; counting them is misled by titles and prose."""
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_TEXT))
    headers = {separator: _best_header(text[:SAMPLE], separator) for separator in SEPARATORS}
    separator = max(SEPARATORS, key=lambda each: header_score(headers[each]))
    # Spaces belong to the text, unless the header shows that they are padding, which may stand before a quote.
    padded = any(cell.startswith(" ") for cell in headers[separator])
    return Sheet("", partial(_rows, text, separator, padded))


def _best_header(sample: str, separator: str) -> list[str]:
    records: list[list[str]] = []
    with suppress(csv.Error):
        records.extend(islice(filter(any, csv.reader(_lines(sample), delimiter=separator)), SEARCHED_ROWS))
    return max(records, key=header_score, default=[])


def _lines(text: str) -> Iterator[str]:
    """Unlike StringIO, this makes no second copy of the file."""
    for match in LINE.finditer(text):
        if match.end() - match.start() > LONGEST_TEXT:
            raise LimitExceeded(f"a line has more than {LONGEST_TEXT:,} characters; shorten it")
        yield match[0]


def _rows(text: str, separator: str, padded: bool) -> Generator[Row]:
    number = 0
    # Strict, because a quote that is left open would otherwise swallow the rows after it.
    records = csv.reader(_lines(text), delimiter=separator, skipinitialspace=padded, strict=True)
    try:
        for number, record in enumerate(records, 1):
            cells = {
                column: from_text_cell(cell) if cell[0] == "'" else cell for column, cell in enumerate(record) if cell
            }
            if any(not cell.isspace() for cell in cells.values()):
                yield Row(number, cells, len(record))
    except csv.Error as error:
        raise InvalidInput(
            f"row {number + 1} has a quotation mark that is not closed, or text after the closing one; "
            'write a quotation mark within a quoted cell twice ("")'
        ) from error
