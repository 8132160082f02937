"""A CSV file as a sheet, whichever of the usual separators it has."""

import csv
import re
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from corpus.errors import InvalidInput, LimitExceeded
from corpus.tables.header import SEARCHED_ROWS, score_header
from corpus.tables.sheets.formula_escaping import unescape_formula
from corpus.tables.sheets.sheet import MAX_TEXT_LENGTH, Sheet, SheetRow

SEPARATORS = ",;\t|"
SAMPLE_LENGTH = 1_000_000
LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def read_csv_sheet(text: str) -> Sheet:
    """The separator is the one that gives the best header; counting them is misled by titles and prose."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_LENGTH))
    headers = {separator: _find_best_header(text[:SAMPLE_LENGTH], separator) for separator in SEPARATORS}
    separator = max(SEPARATORS, key=lambda each: score_header(headers[each]))
    # Spaces belong to the text, unless the header shows that they are padding, which may stand before a quote.
    padded = any(cell.startswith(" ") for cell in headers[separator])
    return Sheet("", partial(_iter_rows, text, separator, padded))


def _find_best_header(sample: str, separator: str) -> list[str]:
    records: list[list[str]] = []
    with suppress(csv.Error):
        records.extend(islice(filter(any, csv.reader(_iter_lines(sample), delimiter=separator)), SEARCHED_ROWS))
    return max(records, key=score_header, default=[])


def _iter_lines(text: str) -> Iterator[str]:
    """Unlike StringIO, this makes no second copy of the file."""
    for match in LINE.finditer(text):
        if match.end() - match.start() > MAX_TEXT_LENGTH:
            raise LimitExceeded(f"a line has more than {MAX_TEXT_LENGTH:,} characters; shorten it")
        yield match[0]


def _iter_rows(text: str, separator: str, padded: bool) -> Generator[SheetRow]:
    number = 0
    # Strict, because a quote that is left open would otherwise swallow the rows after it.
    records = csv.reader(_iter_lines(text), delimiter=separator, skipinitialspace=padded, strict=True)
    try:
        for number, record in enumerate(records, 1):
            cells = {
                column: unescape_formula(cell) if cell[0] == "'" else cell for column, cell in enumerate(record) if cell
            }
            if any(not cell.isspace() for cell in cells.values()):
                yield SheetRow(number, cells, len(record))
    except csv.Error as error:
        raise InvalidInput(
            f"row {number + 1} has a quotation mark that is not closed, or text after the closing one; "
            'write a quotation mark within a quoted cell twice ("")'
        ) from error
