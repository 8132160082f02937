import io

import pytest

from corpus.limits import Limits
from corpus.tables.sheets.files import open_sheets, write_sheet


@pytest.fixture
def rows_of(tmp_path):
    def rows_of(data):
        (tmp_path / "table").write_bytes(data)
        with open_sheets(tmp_path / "table", Limits()) as ([sheet], warnings):
            return [(row.number, list(row.cells.values())) for row in sheet.rows()], warnings

    return rows_of


def test_reading_goes_on_after_an_open_quote(rows_of):
    assert rows_of(b'id,text\n1,"Leak\n2,Fall\n3,"Fire"\n')[0][1:] == [(2, []), (3, ["2", "Fall"]), (4, ["3", "Fire"])]


@pytest.mark.parametrize(
    ("data", "last"),
    [(b"Wer;Was\n1;Pump, valve\n2;Crane, hook\n", ["2", "Crane, hook"]), (b"text\nA, b\nC, d, e\n", ["C, d, e"])],
)
def test_the_separator_is_found_without_any_factor(rows_of, data, last):
    assert rows_of(data)[0][-1][1] == last


def test_a_code_page_is_noticed_however_late_it_shows(rows_of):
    rows, warnings = rows_of(b"id,text\n" + (b"1," + b"a" * 50_000 + b"\n") * 50 + "2,Liège\n".encode("cp1252"))
    assert rows[-1][1] == ["2", "Liège"] and "cp1252" in warnings[0]


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_a_written_sheet_reads_back(rows_of, file_format):
    file = io.BytesIO()
    write_sheet(file, file_format, ["id", "text"], iter([[1, "=1+1"], [0.1 + 0.2, "a\nb"]]))
    assert rows_of(file.getvalue())[0][1:] == [(2, ["1", "=1+1"]), (3, ["0.30000000000000004", "a\nb"])]
