"""One sheet written as an XLSX file, row by row, with every number and text exactly as given."""

import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, BinaryIO

from corpus.errors import LimitExceeded
from corpus.tables.sheets.formula_escaping import FORMULA_START

CELL_LENGTH = 32_767  # in UTF-16 units
NARROW_COLUMN_WIDTH = 5  # a column no wider than this has its heading on end
# What XML cannot hold or would change, and an underscore that would be taken for the start of such an escape.
UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def split_text(text: str) -> list[str]:
    """Pieces that each fit a cell."""
    step = CELL_LENGTH if text.isascii() or max(text) <= "\uffff" else CELL_LENGTH // 2
    return [text[start : start + step] for start in range(0, len(text), step)]


def write_workbook(
    file: BinaryIO, headings: Sequence[str], rows: Iterable[Sequence[object]], widths: Mapping[str, int]
) -> None:
    """The header and the first column stay in view, and the same rows give the same bytes."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.rich_text import CellRichText
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    book.properties.created = book.properties.modified = datetime(2000, 1, 1)
    sheet = book.create_sheet("Accidents")

    def make_cell(value: object) -> Any:
        if isinstance(value, float):  # which openpyxl would round to 16 digits
            cell = WriteOnlyCell(sheet, repr(float(value)))
            cell.data_type, cell.number_format = "n", "0.00"
        elif isinstance(value, str):
            if len(value) > CELL_LENGTH:
                raise LimitExceeded(f"an XLSX cell holds at most {CELL_LENGTH:,} characters; write CSV instead")
            text = UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
            # openpyxl cuts plain text that its escapes have made too long.
            cell = WriteOnlyCell(sheet)
            cell.value = text if len(text) <= CELL_LENGTH else CellRichText(text)
            cell.data_type, cell.quotePrefix = "s", bool(FORMULA_START.match(value))  # text even after an edit
        else:
            return value
        return cell

    header = [make_cell(heading) for heading in headings]
    for number, (heading, cell) in enumerate(zip(headings, header, strict=True), 1):
        width = widths.get(heading, 40)
        sheet.column_dimensions[get_column_letter(number)].width = width + 0.7
        cell.font = Font(bold=True)
        if width <= NARROW_COLUMN_WIDTH:
            cell.alignment, sheet.row_dimensions[1].height = Alignment(horizontal="left", textRotation=90), 160
    sheet.freeze_panes = "B2"
    with tempfile.TemporaryFile() as dated:
        try:
            sheet.append(header)
            for number, row in enumerate(rows, 2):
                sheet.append([None if value == "" else make_cell(value) for value in row])
                sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{number}"
        finally:  # saving also deletes openpyxl's temporary file
            ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
        with zipfile.ZipFile(dated) as source, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, True, 3) as package:
            for name in source.namelist():
                with source.open(name) as part, package.open(name, "w") as undated:
                    shutil.copyfileobj(part, undated)
