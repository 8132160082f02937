"""Reading a spreadsheet as narratives, and telling a table from a report."""

import datetime

import pytest
from openpyxl import Workbook

from corpus.errors import InvalidInput, UnreadableReport
from corpus.limits import Limits
from service.narratives.preview import preview_spreadsheet, refuse_table
from service.narratives.spreadsheet import ColumnChoice, open_spreadsheet
from tests.support import report_text

TEXT = 'The operator was tired, opened the "wrong" valve;\nand the tank overflowed.'
ROWS = [
    ["No", "Incident ID", "Report date", "Date", "Industry", "Name", "Title", "What happened?"],
    ["1", "A-7", "2020-01-05", "31/12/2019", "Railways", "J. S.", "Overflow", TEXT],
    ["2", "A-8", "2021-01-05", "", "", "", "", TEXT],
]


def read(path, text_column="what happened", **choice):
    with open_spreadsheet(path, path.name, ColumnChoice(text_column=text_column, **choice), Limits()) as spreadsheet:
        return spreadsheet, [row for batch in spreadsheet.iter_batches() for row in batch]


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("above", [[], [["Incident log"], [], ["Exported", "2024"]]])
def test_each_row_has_its_text_and_details(write_csv, delimiter, above):
    path = write_csv(above + ROWS, delimiter=delimiter)
    first, second = read(path)[1]
    assert (first.number, first.id, first.title) == (len(above) + 2, "A-7", "Overflow")
    assert (first.year, first.sector, first.document.pages[0].text) == (2019, "rail", TEXT)
    assert (second.year, second.sector, second.title, second.warnings) == (None, None, None, [])
    assert read(path, id_column="no")[1][0].id == "1"
    preview = preview_spreadsheet(path, Limits())
    assert (preview.text_column, preview.id_column, len(preview.rows)) == ("What happened?", "Incident ID", 2)
    with pytest.raises(UnreadableReport, match=r"looks like a table.*--text-column 'What happened\?'"):
        refuse_table(path, "export.txt", Limits())


@pytest.mark.parametrize(
    ("heading", "year"),
    [("Date of incident", 2019), ("Year of the accident", 2019), ("Occurrence date", 2019), ("Date of report", None)],
)
def test_the_year_is_that_of_the_event(write_csv, heading, year):
    assert read(write_csv([[heading, "What happened"], ["2019-03-04", TEXT]]))[1][0].year == year


def test_a_bad_row_has_its_reason_and_stops_nothing(tmp_path):
    good = "The pump seal failed during the night shift."
    lines = [
        "id,year,sector,text",
        "2,2019,rail,",
        "3,2019,rail,n/a",
        "4,2019,rail,The pump failed, and then it caught fire.",
        '5,2019,rail,"The pump" failed at night',
        "6,2019,rail,Der Bediener hat das falsche Ventil geöffnet und die Pumpe ist nicht mit dem Tank verbunden.",
        "7,2019,rail,操作员 打开了 错误的 阀门",
        "8,2019,rail,Slipped.",
        ",,,",
        f"10,19,bakery-like,{good}",
    ]
    (tmp_path / "rows.csv").write_text("\n".join(lines), encoding="utf-8")
    *bad, last = read(tmp_path / "rows.csv", "text")[1]
    causes = ["empty", "empty", "5 cells", "quotation mark", "German", "not in English", "too short"]
    assert [(row.number, cause in row.error) for row, cause in zip(bad, causes, strict=True)] == [
        (number, True) for number in range(2, 9)
    ]
    assert (last.number, last.error, last.year, last.sector) == (10, None, None, None)
    for warning, cause in zip(last.warnings, ["row 9 is empty", "has no year", "no known sector"], strict=True):
        assert cause in warning


def test_every_visible_sheet_with_the_column_is_read(tmp_path):
    book = Workbook()
    book.active.append(["Read this first"])
    for name, rows in {
        "2019": [["id", "text", "date"], [12, TEXT, datetime.date(2019, 3, 1)]],
        "2020": [["Text", "id", "site"], [TEXT, 13, "North"]],
        "old": [["text"], [TEXT]],
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    sheet.sheet_state = "hidden"
    book.save(tmp_path / "log.xlsx")
    spreadsheet, rows = read(tmp_path / "log.xlsx", "text")
    assert [(row.place, row.id, row.year) for row in rows] == [
        ("sheet 2019, row 2", "12", 2019),
        ("sheet 2020, row 2", "13", None),
    ]
    assert [row.cells[spreadsheet.headings.index("id")] for row in rows] == ["12", "13"]
    assert spreadsheet.warnings == [
        "sheet 'Sheet' has no column 'text', and is left out",
        "sheet 'old' is hidden, and is left out",
    ]


@pytest.mark.parametrize(
    ("header", "choice", "cause"),
    [
        (["id", "narrative"], {"text_column": "narative"}, "columns are 'id', 'narrative'; did you mean 'narrative'"),
        (["id", "text"], {"text_column": "text", "id_column": "case"}, "no column 'case'"),
        (["text", "text"], {"text_column": "text"}, "columns A and B are both called"),
        (["id", "text"], {"text_column": "text", "id_column": "text"}, "same column"),
    ],
)
def test_a_column_in_doubt_is_refused(write_csv, header, choice, cause):
    with pytest.raises(InvalidInput, match=cause):
        read(write_csv([header, ["1", TEXT]]), **choice)


def test_a_single_column_keeps_its_commas(write_csv):
    path = write_csv([["narrative"], [TEXT], [TEXT]])
    assert [row.document.pages[0].text for row in read(path, "narrative")[1]] == [TEXT, TEXT]
    with pytest.raises(UnreadableReport, match="--text-column"):
        refuse_table(path, path.name, Limits())


@pytest.mark.parametrize(
    "text",
    [
        report_text(1),
        "Date, place\n" + report_text(1),
        "Time\tEvent\n10:02\tThe alarm sounded.\n10:04\tThe pump tripped.\n\n" + report_text(1),
        "| Time | Event |\n|---|---|\n| 10:02 | The alarm sounded. |\n| 10:04 | The pump tripped. |",
        "Incident, north yard\nThe driver was tired, and he missed the signal.\n",
        "At ten, the pump tripped.\nAt noon, it caught fire.\nAt one, it was out.\n",
    ],
)
def test_a_report_is_not_taken_for_a_table(tmp_path, text):
    (tmp_path / "report.txt").write_text(text)
    assert refuse_table(tmp_path / "report.txt", "report.txt", Limits()) is None


def test_no_real_report_is_taken_for_a_table(real_data):
    paths = [*(real_data / "prose").iterdir(), *(real_data / "mata-d-prose").iterdir()]
    assert [refuse_table(path, path.name, Limits()) for path in paths] == [None] * len(paths)
