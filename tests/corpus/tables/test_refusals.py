"""What cannot be read for certain is named, and nothing is returned."""

import io
import random
import zipfile

import pytest

from corpus.errors import CreamtagError, InvalidInput, LimitExceeded
from corpus.limits import Limits
from corpus.tables import entries
from corpus.tables.reader import read_table
from tests.corpus.tables.samples import FIRST_FACTOR, as_csv, as_ods, as_xlsx, clean_rows, with_part


def test_unknown_columns_and_ambiguous_cells_are_reported_together(refusal, save):
    rows = [["Our table"], [], ["id", "year", "Fatige", "Fear", "Cost"], [1, 2019, 1, "maybe", 3], [2, 19, 0, 1, 4]]
    message = refusal(save(rows))
    assert message.startswith("Plant A.csv: row 3, column C ('Fatige'): unknown column (did you mean 'fatigue'?); ")
    assert "row 3, column E ('Cost'): unknown column;" in message
    assert "row 4, column D ('Fear'): 'maybe' is neither present" in message
    assert "row 5, column B ('year'): '19' is not a four-digit year" in message
    assert message.endswith("put # before its heading")


@pytest.mark.parametrize("cell", ["2", "0.5", "1?", "-1", "✗", "#REF!", "=B1", "yes\nno"])
def test_an_ambiguous_mark(refusal, save, cell):
    rows = clean_rows()
    rows[3][-1] = cell
    assert f"row 4, column BF ('Irregular Working Hours'): {cell!r} is " in refusal(save(rows))


@pytest.mark.parametrize("cell", ["01/02/19", "2018-2019", "2018/19", "1066", "43556", "about 1990 or 1991"])
def test_an_ambiguous_year(refusal, cell):
    assert f"row 2, column B ('year'): {cell!r} is not" in refusal(as_csv([["id", "year", "fear"], [1, cell, 1]]))


@pytest.mark.parametrize("cell", ["4-Mar-19", "11/25/20", "Mar 19", "25.11.20 10:30"])
def test_a_two_digit_year_names_the_remedy(refusal, cell):
    assert "save it as XLSX" in refusal(as_csv([["id", "date", "fear"], [1, cell, 1]]))


@pytest.mark.parametrize(("tick", "cross"), [("✓", "x"), ("✔", "×"), ("☑", "☒"), ("√", "X")])
def test_ticks_beside_crosses(refusal, save, tick, cross):
    assert "mixes ticks with crosses" in refusal(save(clean_rows(tick, cross)))


LISTED_FACTORS = {
    "in one cell": [
        ["id", "title", "factors"],
        [1, "Pump fire", "fatigue; fear"],
        [2, "Crane collapse", "design_failure"],
    ],
    "all in lists": [["id", "title", "factors"], [1, "Pump fire", "fatigue; fear; sound"]],
    "a row each": [["id", "title", "factor"], [1, "Pump fire", "fatigue"], [1, "Pump fire", "fear"]],
    "numbered columns": [["case", "first", "second"], ["A", "Fatigue", "Fear"], ["B", "Sound", ""]],
    "transposed": [["factor", "Pump fire", "Leak"], ["fatigue", 1, 0], ["fear", 0, 1]],
}


@pytest.mark.parametrize("layout", LISTED_FACTORS)
def test_factors_named_in_cells(refusal, save, layout):
    message = refusal(save(LISTED_FACTORS[layout]))
    assert "each factor needs a column of its own" in message and "--crosswalk" in message


def test_too_many_rows_are_refused_before_any_is_read(read, save, monkeypatch):
    monkeypatch.setattr(entries, "MAX_ROWS", 3)
    assert len(read(save([["A title"], *clean_rows(), [""] * 58])).accidents) == 3
    monkeypatch.setattr(entries, "MAX_ROWS", 2)
    monkeypatch.delattr(entries.TableEntryReader, "_read_entry")
    with pytest.raises(LimitExceeded, match="more than 2 rows"):
        read(save(clean_rows()))


def test_a_flood_of_faults_is_counted(refusal):
    message = refusal(as_csv(clean_rows(no="!" * 500)))
    assert message.endswith("and 145 more") and len(message) < 2000


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["id", "Fear", "fear"], [1, 1, 0]], "column C ('fear'): means the same as column B"),
        ([["id", "fear"], [1, 1], [2, 1], [1.0, 0]], "row 4, column A ('id'): '1' is also the id in row 2"),
        ([["id", "fear"], [1, 1], ["", 1]], "row 3, column A ('id'): '' is blank"),
        ([["id", "fear"], ["mata-d:239", 1]], "is not one of MATA-D's ids"),
        ([["id", "fear"], ["MATA-D:7", 1]], "need a column for every factor"),
        ([["id", "fear"], [1, 1, 1]], "row 2, column C: '1' has no heading"),
        ([[1, 1], ["id", "fear"], [2, 1]], "row 1 has labels but stands above the header"),
        ([["id", "title", "fear"], [1, "Fire", 0], [2, "Leak", ""]], "row 3 has no labels"),
        ([["id", "fear"]], "a header but no accidents"),
        ([["id", "cost"], [1, 2]], "no header names a factor"),
    ],
)
def test_faults_of_structure(refusal, save, rows, expected):
    assert expected in refusal(save(rows))


@pytest.mark.parametrize("no", ["0", ""])
def test_a_row_that_lost_or_gained_a_cell(refusal, no):
    rows = clean_rows(no=no)
    del rows[2][FIRST_FACTOR]
    assert "row 3 has fewer cells than the header" in refusal(as_csv(rows))
    rows[2] += ["", ""]
    assert "row 3 has more cells than the header" in refusal(as_csv(rows))
    assert "row 4 has fewer cells than the header" in refusal(as_csv(clean_rows(no=no))[:-12])


def test_an_open_quote_does_not_swallow_rows(refusal):
    assert "row 3 has a quotation mark" in refusal(b'id,fear,title\n1,1,Fire\n2,1,"Leak\n3,1,Fall\n')


def test_a_mark_merged_over_two_accidents(refusal):
    workbook = as_xlsx(clean_rows("x", ""), edit=lambda book: book.active.merge_cells("F2:F3"))
    assert "row 2, column F ('Wrong Time'): is merged" in refusal(workbook)


def test_two_sheets_of_labels(refusal):
    assert "('2020', 'Labels')" in refusal(as_xlsx(clean_rows(), sheets={"2020": clean_rows()}))


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "text")
    return file.getvalue()


OTHER_FILES = {
    "is empty": b"",
    "a PDF": b"%PDF-1.7\n",
    "old Excel": b"\xd0\xcf\x11\xe0" + bytes(600),
    "a web page": b"<html><table>",
    "binary data": random.Random(0).randbytes(4000),
    "a ZIP file": zipped("labels.csv"),
    "a Word document": zipped("word/document.xml"),
    "OpenDocument": zipped("content.xml"),
    "truncated or damaged": as_xlsx(clean_rows())[:-100],
    "no header names a factor": b"Fatigue played a part, said the inquiry.\n",
}


@pytest.mark.parametrize("cause", OTHER_FILES)
def test_a_file_that_is_no_table(refusal, cause):
    assert cause in refusal(OTHER_FILES[cause], "two\nlines.xlsx")


def test_a_missing_file_and_a_folder(tmp_path):
    for path, cause in ((tmp_path / "none", "cannot be read"), (tmp_path, "a folder")):
        with pytest.raises(InvalidInput, match=cause):
            read_table(path, "labels.csv", Limits())


@pytest.mark.slow
def test_a_damaged_workbook_is_refused_or_read_rightly(read):
    workbook = as_xlsx(clean_rows())
    expected, generator, refused = read(workbook).accidents, random.Random(1), 0
    for _ in range(300):
        damaged = bytearray(workbook)
        damaged[generator.randrange(len(damaged))] = generator.randrange(256)
        try:
            assert read(bytes(damaged)).accidents == expected
        except CreamtagError:
            refused += 1
    assert refused > 50


def test_a_sheet_that_is_cut_short_or_declares_entities(refusal):
    for change in (lambda xml: xml[: xml.index(b'<row r="4"')], lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml):
        assert "damaged" in refusal(with_part(as_xlsx(clean_rows()), "xl/worksheets/sheet1.xml", change))


def test_an_opendocument_sheet_that_repeats_a_cell_without_end(read):
    def repeat(xml):
        wide = xml.replace(b"<table:table-cell ", b'<table:table-cell table:number-columns-repeated="8000" ')
        return wide.replace(b"<table:table-row>", b'<table:table-row table:number-rows-repeated="5000">')

    with pytest.raises(CreamtagError, match=r"memory|too large"):
        read(with_part(as_ods([["id", "fear"]]), "content.xml", repeat), memory_mb=100)


def test_limits(read):
    with pytest.raises(LimitExceeded, match="larger than 1 MB"):
        read(as_csv(clean_rows()) + b"\n" * 2**20, file_mb=1)
    padded = with_part(as_xlsx(clean_rows()), "xl/styles.xml", lambda xml: xml + b" " * 2**20)
    with pytest.raises(LimitExceeded, match="unpacks to more than 1 MB"):
        read(padded, unpacked_mb=1)
    with pytest.raises(LimitExceeded, match="seconds"):
        read(padded, seconds=-1)
