"""Made-up tables, and ways to save them."""

import csv
import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.comments import Comment

from corpus.factors import FACTOR_IDS, FACTORS

NAMES = [factor.name for factor in FACTORS]
PRESENT = [("wrong_time", "fatigue"), ("design_failure",), ("wrong_time", "other_ambient", "irregular_working_hours")]
FIRST_FACTOR = 5
CLEAN_XLS = Path(__file__).with_name("clean.xls")  # clean_rows(), saved with xlwt


def marks(present, yes="1", no="0"):
    return [yes if factor in present else no for factor in FACTOR_IDS]


def clean_rows(yes="1", no="0"):
    facts = [
        ["1", "Pump fire, Liège", "2019", "refining", "A seal failed; the operator’s alarm was off."],
        ["2", "Crane collapse", "2020", "construction", 'The "safe load" chart was wrong.\nNobody checked it.'],
        ["3", "Runway excursion", "", "", ""],
    ]
    rows = [row + marks(present, yes, no) for row, present in zip(facts, PRESENT, strict=True)]
    return [["id", "title", "year", "sector", "description", *NAMES], *rows]


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO(newline="")
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, comments=None, sheets=None, edit=None):
    book = openpyxl.Workbook()
    book.active.title = "Labels"
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    for reference, (text, author) in (comments or {}).items():
        book.active[reference].comment = Comment(text, author)
    for title, other_rows in (sheets or {}).items():
        sheet = book.create_sheet(title, 0)
        for row in other_rows:
            sheet.append(row)
    if edit:
        edit(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_ods(rows):
    def cell(text):
        lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in text.split("\n"))
        kind = f'"float" office:value="{text}"' if text.isdecimal() else '"string"'
        return (
            f"<table:table-cell office:value-type={kind}>{lines}</table:table-cell>" if text else "<table:table-cell/>"
        )

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        package.writestr("META-INF/manifest.xml", "<manifest/>")
        package.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Labels">'
            f"{body}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def with_part(workbook, name, change):
    """The workbook with one of its XML parts rewritten."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return file.getvalue()


CROSSWALK = as_csv(
    [
        ["code", "factor", "comment"],
        ["H1", "fatigue", "Tired"],
        ["H2", "Design failure", ""],
        ["Late, long hours", "fatigue; excessive_demand", ""],
        ["Weather-*", "adverse_ambient_conditions", ""],
        ["Other", "", "No factor"],
    ]
)
