"""A sheet of text cells, whether it came from a CSV file or a workbook, and the faults found in one."""

from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from corpus.errors import InvalidInput

MAX_TEXT_LENGTH = 50_000_000  # characters in a cell or a line; a report of 1,000 pages has 3 million
MAX_COUNTED_ROWS = 510_000  # past the limit on any table, so counting may stop here
MAX_SHOWN = 8

CellPosition = tuple[int, int]  # row from 1, column from 0


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: dict[int, str]  # by column; an empty cell is left out
    width: int | None = None  # cells in a CSV line, empty ones included
    fault: str | None = None  # why the row cannot be read, to follow "row 3"; it then has no cells


@dataclass(frozen=True)
class Sheet:
    name: str  # empty for a CSV file
    rows: Callable[[], Generator[SheetRow]]  # from the top on each call, without the empty ones
    count_rows: Callable[[], int]  # about how many of those, up to MAX_COUNTED_ROWS; far quicker than reading
    comments: Callable[[], dict[CellPosition, str]] = dict
    hidden: bool = False
    merged: set[CellPosition] = field(default_factory=set)  # top left corners, known once the rows have been read

    def read_top(self, count: int) -> list[SheetRow]:
        with closing(self.rows()) as rows:
            return list(islice(rows, count))


class TableErrors:
    """Collects what is wrong with a table, so that the user can mend several things at once."""

    def __init__(self) -> None:
        self._shown: list[str] = []
        self._count = 0

    def add(self, fault: str) -> None:
        self._count += 1
        if self._count <= MAX_SHOWN:
            self._shown.append(fault)

    def check(self, advice: str = "") -> None:
        if self._count:
            more = [f"and {self._count - MAX_SHOWN:,} more"] if self._count > MAX_SHOWN else []
            raise InvalidInput("; ".join(self._shown + more) + (f". {advice}" if advice else ""))


def format_column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (format_column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def quote_briefly(text: str) -> str:
    """A user's text, fit for a one-line message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def list_briefly(items: Iterable[object]) -> str:
    """A list for a message, cut short if it is long."""
    names = [str(item) for item in items]
    more = f" and {len(names) - MAX_SHOWN:,} more" if len(names) > MAX_SHOWN else ""
    return ", ".join(names[:MAX_SHOWN]) + more
