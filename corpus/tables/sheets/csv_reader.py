"""A CSV file as a sheet, read as a stream, whichever of the usual separators it has."""

import csv
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path

from corpus.decoding import detect_encoding
from corpus.errors import InvalidInput, LimitExceeded
from corpus.tables.header import SEARCHED_ROWS, score_any_header
from corpus.tables.sheets.formula_escaping import unescape_formula
from corpus.tables.sheets.sheet import MAX_COUNTED_ROWS, MAX_TEXT_LENGTH, Sheet, SheetRow

SEPARATORS = ",;\t|"
SAMPLE_LENGTH = 1_000_000
OPEN_QUOTE = (
    "has a quotation mark that is not closed, or text after the closing one; "
    'write a quotation mark within a quoted cell twice ("")'
)

LineSource = Callable[[], Generator[str]]


def read_csv_sheet(path: Path) -> tuple[Sheet, str | None]:
    """The sheet, and a warning if its encoding was guessed."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_LENGTH))
    with path.open("rb") as file:
        encoding, warning = detect_encoding(file)
    lines = partial(_iter_lines, path, encoding)
    sample, length = [], 0
    with closing(lines()) as top:
        while length < SAMPLE_LENGTH and (line := next(top, None)) is not None:
            sample.append(line[:SAMPLE_LENGTH])
            length += len(line) + 1
    _, header, separator = max((_try_separator(sample, each) for each in SEPARATORS), key=lambda trial: trial[0])
    # Spaces belong to the text, unless the header shows that they are padding, which may stand before a quote.
    padded = any(cell.startswith(" ") for cell in header)
    return Sheet("", partial(_iter_rows, lines, separator, padded), partial(_count_rows, lines, separator)), warning


def _try_separator(sample: list[str], separator: str) -> tuple[tuple[object, ...], list[str], str]:
    """The best separator gives the best header, or else even rows. Counting them is misled by titles and prose."""
    records: list[list[str]] = []
    with suppress(csv.Error):
        records.extend(islice(filter(any, csv.reader(sample, delimiter=separator)), SEARCHED_ROWS))
    header = max(records, key=score_any_header, default=[])
    score, widths = score_any_header(header), Counter(map(len, records))
    width = len(header) if score[1] or not records else widths.most_common(1)[0][0]
    evenness = widths[width] / max(len(records), 1)
    return (score, width > 1 and evenness >= 0.5, evenness, width), header, separator


def _iter_lines(path: Path, encoding: str) -> Generator[str]:
    with path.open(encoding=encoding, errors="replace", newline="") as file:
        read_line = partial(file.readline, MAX_TEXT_LENGTH + 1)
        for line in chain([read_line().lstrip("\ufeff")], iter(read_line, "")):
            if len(line) > MAX_TEXT_LENGTH:
                raise LimitExceeded(f"a line has more than {MAX_TEXT_LENGTH:,} characters; shorten it")
            yield line.replace("\x00", "").removesuffix("\x1a")  # DOS programs end a file with Ctrl-Z


def _iter_rows(source: LineSource, separator: str, padded: bool) -> Generator[SheetRow]:
    """After a row with an open quote, reading goes on at its second line."""
    taken: list[str] = []  # by the row in hand
    again: deque[str] = deque()
    number = reread = 0

    def take(lines: Iterator[str]) -> Iterator[str]:
        length = 0
        while (line := again.popleft() if again else next(lines, None)) is not None:
            length = len(line) + (length if taken else 0)
            taken.append(line)
            if length > 2 * MAX_TEXT_LENGTH:
                raise csv.Error
            yield line

    with closing(source()) as lines:
        while True:
            try:
                # Strict, because a quote that is left open would otherwise swallow the rows after it.
                for record in csv.reader(take(lines), delimiter=separator, skipinitialspace=padded, strict=True):
                    number += 1
                    taken.clear()
                    cells = {
                        column: unescape_formula(cell) if cell[0] == "'" else cell
                        for column, cell in enumerate(record)
                        if cell
                    }
                    if any(not cell.isspace() for cell in cells.values()):
                        yield SheetRow(number, cells, len(record))
                return
            except csv.Error as error:
                number += 1
                reread += sum(map(len, taken[1:]))
                if reread > 2 * MAX_TEXT_LENGTH:
                    raise InvalidInput(f"row {number} {OPEN_QUOTE}") from error
                again.extendleft(reversed(taken[1:]))
                taken.clear()
                yield SheetRow(number, {}, fault=OPEN_QUOTE)


def _count_rows(source: LineSource, separator: str) -> int:
    """Lines need no parsing until one has a quotation mark."""
    count, blank = 0, separator + " \t\r\n"
    with closing(source()) as lines, suppress(csv.Error):
        for line in lines:
            if '"' in line:
                records = map("".join, csv.reader(chain([line], lines), delimiter=separator, skipinitialspace=True))
                return count + sum(1 for _ in islice(filter(str.strip, records), MAX_COUNTED_ROWS))
            count += bool(line.lstrip(blank))
            if count > MAX_COUNTED_ROWS:
                break
    return count
