"""The writer of one sheet as an XLSX file, row by row.

openpyxl rounds a float to 16 digits, refuses control characters and cuts long text without a word.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from corpus.tables.sheets.formula_escaping import FORMULA_START
from corpus.tables.sheets.sheet import format_column_letters

CELL_LENGTH = 32_767  # in UTF-16 units
NARROW_COLUMN_WIDTH = 5  # a column no wider than this has its heading on end

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
HEADING, HEADING_ON_END, NEVER_FORMULA, TWO_DECIMALS = 1, 2, 3, 4  # places in cellXfs
PARTS = {
    "[Content_Types].xml": f"""<Types xmlns="{PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="{MEDIA}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{MEDIA}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="{MEDIA}.styles+xml"/></Types>""",
    "_rels/.rels": f"""<Relationships xmlns="{PACKAGE}/relationships">
<Relationship Id="rId1" Type="{OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>""",
    "xl/_rels/workbook.xml.rels": f"""<Relationships xmlns="{PACKAGE}/relationships">
<Relationship Id="rId1" Type="{OFFICE}/worksheet" Target="worksheets/sheet1.xml"/>
<Relationship Id="rId2" Type="{OFFICE}/styles" Target="styles.xml"/></Relationships>""",
    "xl/styles.xml": f"""<styleSheet xmlns="{MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">
<alignment horizontal="left" textRotation="90"/></xf>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="2" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>""",
}
# What XML cannot hold, and an underscore that would be taken for the start of such a character's escape.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def split_text(text: str) -> list[str]:
    """Pieces that each fit a cell."""
    step = CELL_LENGTH if text.isascii() or max(text) <= "\uffff" else CELL_LENGTH // 2
    return [text[start : start + step] for start in range(0, len(text), step)]


def write_workbook(name: str, widths: dict[str, int], rows: Iterable[Sequence[object]]) -> bytes:
    """`widths` is by heading. The header and the first column stay in view, and text is never a formula."""
    letters = [format_column_letters(column) for column in range(len(widths))]
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width + 0.7}" customWidth="1"/>'
        for number, width in enumerate(widths.values(), 1)
    )
    header = "".join(
        _write_text_cell(f"{letter}1", heading, HEADING_ON_END if width <= NARROW_COLUMN_WIDTH else HEADING)
        for letter, (heading, width) in zip(letters, widths.items(), strict=True)
    )
    workbook = (
        f'<workbook xmlns="{MAIN}" xmlns:r="{OFFICE}"><bookViews><workbookView/></bookViews>'
        f'<sheets><sheet name="{name}" sheetId="1" r:id="rId1"/></sheets></workbook>'
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as package:
        for part, content in (PARTS | {"xl/workbook.xml": workbook}).items():
            with package.open(part, "w") as target:  # undated, so the same rows give the same bytes
                target.write((DECLARATION + content).encode())
        with io.TextIOWrapper(package.open("xl/worksheets/sheet1.xml", "w"), "utf-8", newline="") as sheet:
            sheet.write(
                f'{DECLARATION}<worksheet xmlns="{MAIN}"><sheetViews><sheetView workbookViewId="0">'
                '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
                f"</sheetView></sheetViews><cols>{columns}</cols>"
                f'<sheetData><row r="1" ht="160" customHeight="1">{header}</row>'
            )
            number = 1
            for number, row in enumerate(rows, 2):
                cells = "".join(
                    [_write_cell(f"{letter}{number}", value) for letter, value in zip(letters, row, strict=True)]
                )
                sheet.write(f'<row r="{number}">{cells}</row>')
            sheet.write(f'</sheetData><autoFilter ref="A1:{letters[-1]}{number}"/></worksheet>')
    return file.getvalue()


def _write_cell(reference: str, value: object) -> str:
    if isinstance(value, int):
        return f'<c r="{reference}"><v>{value}</v></c>'
    if isinstance(value, float):
        return f'<c r="{reference}" s="{TWO_DECIMALS}"><v>{value!r}</v></c>'
    if isinstance(value, str) and value:
        # The style keeps it text even after someone edits the cell.
        return _write_text_cell(reference, value, NEVER_FORMULA if FORMULA_START.match(value) else 0)
    return ""


def _write_text_cell(reference: str, text: str, style: int) -> str:
    written = escape(UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text), {"\r": "&#13;"})
    return f'<c r="{reference}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{written}</t></is></c>'
