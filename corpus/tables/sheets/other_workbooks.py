"""Old Excel (.xls), binary Excel (.xlsb) and OpenDocument workbooks as sheets, read with python-calamine.

It lays out a whole sheet in memory, however few cells are filled, so it runs in a child process under the limits.
"""

from collections.abc import Generator
from functools import partial
from pathlib import Path
from typing import Any

from corpus.errors import InvalidInput
from corpus.limits import Limits
from corpus.tables.sheets.sheet import Sheet, SheetRow

WARNING = "in this format, comments are not read and a cell with an error reads as blank; to read them, save as XLSX"


def read_other_workbook(path: Path, limits: Limits) -> list[Sheet]:
    from corpus.reading.sandbox.child_processes import run_in_child

    def iter_rows(rows: list[Any]) -> Generator[SheetRow]:
        yield from (SheetRow(number, dict(cells)) for number, cells in rows)

    return [
        Sheet(name, partial(iter_rows, rows), partial(len, rows), hidden=hidden, merged=set(map(tuple, merged)))
        for name, hidden, rows, merged in run_in_child(f"{__name__}:load_cells", {"path": str(path.absolute())}, limits)
    ]


def load_cells(path: str, **_: object) -> list[Any]:
    """In the child process: each sheet's name, whether it is hidden, its rows, and the corners of its merged cells."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    try:
        with Path(path).open("rb") as file:  # by path, the format would be taken from the name
            book = CalamineWorkbook.from_filelike(file)
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet, rows = book.get_sheet_by_name(about.name), []
                for number, row in enumerate(sheet.to_python(skip_empty_area=False), 1):
                    cells = [(column, _format_cell(value)) for column, value in enumerate(row) if value != ""]
                    if any(text.strip() for _, text in cells):
                        rows.append((number, cells))
                merged = [(top + 1, left) for (top, left), _ in sheet.merged_cell_ranges or ()]
                sheets.append([about.name, about.visible != SheetVisibleEnum.Visible, rows, merged])
    except PasswordError as error:
        raise InvalidInput("the workbook has a password; save it as XLSX or CSV, without one") from error
    except MemoryError:
        raise
    except BaseException as error:  # a panic in the library is no Exception
        raise InvalidInput(
            "this is not an old Excel or OpenDocument workbook that can be read: it may be damaged, too large, "
            "protected by a password or another kind of document; save the table as XLSX or CSV"
        ) from error
    return sheets


def _format_cell(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value).replace("\x00", "")
