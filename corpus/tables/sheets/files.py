"""A user's file opened as sheets, whether its content is CSV or a workbook, and a sheet written as a file."""

import csv
import io
import re
import stat
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Literal

from corpus.errors import InvalidInput, LimitExceeded
from corpus.limits import Limits
from corpus.tables.sheets import other_workbooks
from corpus.tables.sheets.csv_reader import read_csv_sheet
from corpus.tables.sheets.formula_escaping import escape_formula
from corpus.tables.sheets.sheet import Sheet
from corpus.tables.sheets.xlsx_reader import Workbook, translate_workbook_errors
from corpus.tables.sheets.xlsx_writer import write_workbook

NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?")
SAVE_AS = "save the table as XLSX or CSV"
SIGNATURES = (
    (rb"%PDF-", "this is a PDF, not a table of labels; tag a report with `creamtag add`"),
    (rb"\x1f\x8b", "this is a compressed file; unpack it first"),
    (rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)", f"this is a web page or XML; {SAVE_AS}"),
)


@contextmanager
def open_sheets(path: Path, limits: Limits) -> Iterator[tuple[list[Sheet], list[str]]]:
    """The sheets, which can be read until the block ends, and any warnings."""
    try:
        _check_size(path, limits)
        with path.open("rb") as file:
            head = file.read(1024)
        for signature, message in SIGNATURES:
            if re.match(signature, head):
                raise InvalidInput(message)
        if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with translate_workbook_errors():
                package = zipfile.ZipFile(path)
            with package:
                _check_package(package, limits)
                if {"xl/workbook.bin", "content.xml"}.isdisjoint(package.namelist()):
                    yield Workbook(package, limits).sheets(), []
                else:
                    yield other_workbooks.read_other_workbook(path, limits), [other_workbooks.WARNING]
        elif head.startswith(b"\xd0\xcf\x11\xe0"):
            yield other_workbooks.read_other_workbook(path, limits), [other_workbooks.WARNING]
        else:
            sheet, warning = read_csv_sheet(path)
            yield [sheet], [warning] if warning else []
    except OSError as error:
        raise InvalidInput(f"the file cannot be read: {error.strerror or error}") from error


@contextmanager
def name_file_in_errors(name: str) -> Iterator[None]:
    try:
        yield
    except (InvalidInput, LimitExceeded) as error:
        kind = LimitExceeded if isinstance(error, LimitExceeded) else InvalidInput
        raise kind(f"{name if name.isprintable() else ascii(name)}: {error}") from error


def write_sheet(
    file: BinaryIO,
    file_format: Literal["csv", "xlsx"],
    headings: Sequence[str],
    rows: Iterable[Sequence[object]],
    widths: Mapping[str, int] | None = None,
) -> None:
    """Row by row. A spreadsheet takes none of the text for a formula."""
    if file_format == "xlsx":
        write_workbook(file, headings, rows, widths or {})
        return
    # Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    try:
        csv.writer(text).writerows(map(_escape_cell, row) for row in chain([headings], rows))
    finally:
        text.detach()


def _escape_cell(cell: object) -> object:
    """A negative number is no formula, and must stay a number."""
    is_text = isinstance(cell, str) and cell and not NEGATIVE_NUMBER.fullmatch(cell)
    return escape_formula(str(cell)) if is_text else cell


def _check_size(path: Path, limits: Limits) -> None:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise InvalidInput(f"this is {'a folder' if path.is_dir() else 'a pipe or a device'}, not a file")
    if status.st_size == 0:
        raise InvalidInput("the file is empty")
    limits.check_file_size(status.st_size)


def _check_package(package: zipfile.ZipFile, limits: Limits) -> None:
    names = set(package.namelist())
    if "word/document.xml" in names:
        raise InvalidInput("this is a Word document, not a table of labels; tag a report with `creamtag add`")
    if names.isdisjoint({"_rels/.rels", "content.xml"}):
        raise InvalidInput(f"this is a ZIP file, not a workbook; unpack it, or {SAVE_AS}")
    limits.check_unpacked_size(sum(part.file_size for part in package.infolist()))
