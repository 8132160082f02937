"""An analyst's table gives the same accidents however it was typed and saved."""

from datetime import date

import pandas as pd
import pytest

from corpus.accidents import SECTORS, Accident
from corpus.factors import FACTOR_IDS
from corpus.tables.sectors import find_sector
from tests.corpus.tables.samples import (
    CLEAN_XLS,
    FIRST_FACTOR,
    NAMES,
    PRESENT,
    as_csv,
    as_ods,
    as_xlsx,
    clean_rows,
    marks,
    with_part,
)

EXPECTED = (
    Accident(
        "plant-a:1",
        "Pump fire, Liège",
        2019,
        "refining",
        PRESENT[0],
        description="A seal failed; the operator’s alarm was off.",
    ),
    Accident(
        "plant-a:2",
        "Crane collapse",
        2020,
        "construction",
        PRESENT[1],
        description='The "safe load" chart was wrong.\nNobody checked it.',
    ),
    Accident("plant-a:3", "Runway excursion", factors=PRESENT[2]),
)
SHEET = "xl/worksheets/sheet1.xml"


def test_a_clean_table_is_read_by_content_and_without_warnings(read, save):
    table = read(save(clean_rows()), "Plant A.txt")
    assert (table.kind, table.accidents, table.warnings) == ("table", EXPECTED, ())
    assert table.columns == {"title", "year", "sector", "description"}


@pytest.mark.parametrize("data", [CLEAN_XLS.read_bytes(), as_ods(clean_rows())], ids=["xls", "ods"])
def test_old_excel_and_opendocument_are_read_with_a_warning(read, data):
    table = read(data)
    assert table.accidents == EXPECTED
    assert ["comments are not read" in warning for warning in table.warnings] == [True]


LAYOUTS = {
    "title": lambda rows: [["Fatigue, and other factors; coded in 2021"], ["Fatigue"], [], *rows],
    "group headings": lambda rows: [[""] * FIRST_FACTOR + ["MAN", "", "Equipment"], *rows],
    "two header rows": lambda rows: [[*rows[0][:5], "Action"], [""] * 5 + rows[0][5:], *rows[1:]],
    "empty rows": lambda rows: [[], rows[0], [""] * 58, rows[1], [" "], *rows[2:], [], [""] * 58],
    "empty columns": lambda rows: [["", *row[:9], "", *row[9:], ""] for row in rows],
    "upper case": lambda rows: [[cell.upper() for cell in rows[0]], *rows[1:]],
    "factor ids": lambda rows: [[*rows[0][:FIRST_FACTOR], *FACTOR_IDS], *rows[1:]],
    "wrapped headings": lambda rows: [[cell.replace(" ", "\n") + "\xa0" for cell in rows[0]], *rows[1:]],
    "other headings": lambda rows: [["#", "Accident name", "Date", "Industry", "Summary", *NAMES], *rows[1:]],
    "padding": lambda rows: [[f" {cell} " for cell in row] for row in rows],
    "columns reversed": lambda rows: [row[::-1] for row in rows],
    "header repeated": lambda rows: [*rows[:2], rows[0], *rows[2:]],
    "column left out": lambda rows: [[*rows[0], "# Cost"], *([*row, "12k"] for row in rows[1:])],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_makes_no_difference(read, save, layout):
    table = read(save(LAYOUTS[layout](clean_rows())))
    assert (table.accidents, table.warnings) == (EXPECTED, ())


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        ("x", ""),
        ("X", "-"),
        ("yes", "No"),
        ("TRUE", "FALSE"),
        ("1.0", "0.0"),
        ("1.00E+00", "0E+00"),
        ("WAHR", "FALSCH"),
        (True, False),
        (1, 0),
    ],
)
def test_marks_have_many_spellings(read, save, yes, no):
    assert read(save(clean_rows(yes, no))).accidents == EXPECTED


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_separators_and_encodings(read, delimiter, encoding):
    table = read(as_csv([["Coded, checked, signed; draft"], *clean_rows()], encoding, delimiter=delimiter))
    assert table.accidents == EXPECTED
    assert any("cp1252" in warning for warning in table.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize("ending", [b"\n", b"\r", b"\r\n"])
def test_line_endings(read, ending):
    assert read(as_csv(clean_rows(), lineterminator="\n").replace(b"\n", ending)).accidents == EXPECTED


def test_rows_may_all_leave_off_their_last_empty_cells(read):
    lines = as_csv(clean_rows("x", "")).split(b"\r\n")
    assert read(b"\r\n".join(line.rstrip(b",") for line in lines)).accidents == EXPECTED


def test_a_table_that_went_through_pandas(read, tmp_path):
    (tmp_path / "in.csv").write_bytes(as_csv([*clean_rows("1", ""), [""] * 58]))
    frame = pd.read_csv(tmp_path / "in.csv")
    frame.to_excel(tmp_path / "out.xlsx")
    for data in (frame.to_csv().encode(), (tmp_path / "out.xlsx").read_bytes()):
        table = read(data)
        assert (table.accidents, table.warnings) == (EXPECTED, ())


def test_notes_descriptions_and_years_may_be_missing(read, save):
    table = read(save([["id", *NAMES], ["7", *marks(["fear"])]]))
    assert (table.accidents, table.columns) == ((Accident("plant-a:7", factors=("fear",)),), frozenset())


@pytest.mark.parametrize(
    ("cell", "year"),
    [
        *[(cell, 2019) for cell in (2019, "2019.0", "2,019", "01/02/2019", "3 March 2019", "March 3, 2019")],
        *[(cell, 2019) for cell in ("Mar-2019", "2019-03-31T10:00:00Z", date(2019, 12, 31))],
        *[(cell, None) for cell in ("?", "n/a", "Unknown")],
    ],
)
def test_years(read, save, cell, year):
    assert read(save([["id", "year", "fear"], [1, cell, 1]])).accidents[0].year == year


def test_each_sector_is_its_own_name_and_industries_find_theirs():
    assert tuple(map(find_sector, SECTORS)) == SECTORS
    industries = {"Nuclear power plant": "nuclear", "Chemical storage": "storage", "Trail running": None}
    assert {industry: find_sector(industry) for industry in industries} == industries


@pytest.mark.parametrize(
    "industry",
    [
        "Non-nuclear power",
        "not offshore",
        "Nuclear medicine",
        "Data storage",
        "Power tools",
        "Marine construction",
        "Oil and gas",
    ],
)
def test_a_sector_is_not_guessed_from_part_of_a_phrase(industry):
    assert find_sector(industry) is None


def test_every_column_of_prose_is_kept(read):
    table = read(as_csv([["id", "Summary", "Narrative", "fear"], [1, "A fire.", "It began at night.", 1]]))
    assert table.accidents[0].description == "A fire.\n\nIt began at night."
    assert [each.describe() for each in table.meanings] == ["id", "description", "description", "factor fear"]


@pytest.mark.parametrize(
    "other", [[["id", "title", "Fatigue"], [2, "Leak", "x"]], [["Fear"], [1]], [["id", "title"], [2, "Leak"]]]
)
def test_a_sheet_of_accidents_is_never_passed_over_in_silence(read, other):
    assert read(as_xlsx(clean_rows(), sheets={"2020": other})).warnings == ("only sheet 'Labels' was read, not '2020'",)


def test_an_unknown_sector_is_other_with_a_warning(read):
    table = read(as_csv([["id", "sector", *NAMES], [1, "Mining", *marks([])]]))
    assert table.accidents[0].sector == "other"
    assert "'Mining'" in table.warnings[0]


def test_factors_without_a_column_are_all_named_in_the_first_warning(read, save):
    table = read(save([["id", "Fatigue", "fear"], [1, "x", ""], [2, "x", "x"]]))
    assert [accident.factors for accident in table.accidents] == [("fatigue",), ("fear", "fatigue")]
    assert table.warnings[0].startswith("51 of the 53 factors have no column and count as ABSENT")
    assert set(table.warnings[0].rpartition(": ")[2].split(", ")) == set(FACTOR_IDS) - {"fatigue", "fear"}


def test_blanks_that_may_mean_not_assessed_get_a_warning(read, save):
    rows = clean_rows()
    rows[2][FIRST_FACTOR] = ""
    assert read(save(rows)).warnings[0].endswith("they count as absent, in rows: 3")
    unmarked = read(save([*clean_rows("x", ""), ["4", "Not coded yet", *[""] * 56]]))
    assert unmarked.accidents[3].factors == ()
    assert unmarked.warnings[0].endswith("every factor was absent: 5")


def test_totals_and_footnotes_are_left_out_with_a_warning(read, save):
    table = read(save([*clean_rows(), ["Total", "", "", "", "", *[2] * 53], ["Source: the site's own records"]]))
    assert table.accidents == EXPECTED
    assert table.warnings[0].endswith("were left out: 5, 6")


def test_notes_come_from_comments_and_from_columns(read):
    rows = [
        ["id", "Wrong Time", "Fear", "Fatigue", "Fatigue notes", "Sound", "Comments"],
        [1, 1, 1, 1, "Third night shift", 0, "Coded twice"],
    ]
    comments = {"B2": ("Coder:\nOpened early", "Coder"), "C2": ("Freeze:\nno move", "Coder"), "F2": ("Unsure", "Coder")}
    table = read(as_xlsx(rows, comments))
    assert table.accidents[0].notes == {
        "wrong_time": "Opened early",
        "fear": "Freeze:\nno move",
        "fatigue": "Third night shift",
    }
    assert table.accidents[0].description == "Coded twice"
    assert table.columns == {"notes", "description"}
    assert any("not marked as present were left out" in warning for warning in table.warnings)


def test_the_sheet_with_the_labels_is_found(read):
    sheets = {"Cover": [["Review of 2021"]], "Key": [["fatigue", "Tiredness"]], "Chart": [["Fear", "Fatigue"], [3, 4]]}
    table = read(as_xlsx(clean_rows(), sheets=sheets))
    assert table.accidents == EXPECTED
    assert table.warnings == ("only sheet 'Labels' was read, not 'Chart'",)


def test_a_hidden_copy_gives_way_to_the_visible_sheet(read):
    def hide(book):
        book["Old"].sheet_state = "hidden"
        book.active = 1

    assert read(as_xlsx(clean_rows(), sheets={"Old": clean_rows()[:2]}, edit=hide)).accidents == EXPECTED


def test_a_formula_counts_by_its_saved_result(read):
    workbook = as_xlsx([["id", "fear", "fatigue"], [1, "=A2", '=""']])
    cells = b'<c r="B2"><f>A2</f><v>1</v></c><c r="C2" t="str"><f>""</f><v></v></c></row></sheetData>'
    saved = with_part(workbook, SHEET, lambda xml: xml[: xml.index(b'<c r="B2"')] + cells + b"</worksheet>")
    assert read(saved).accidents[0].factors == ("fear",)


def test_cells_as_other_programs_write_them(read):
    """Without references, with a prefix, in runs of formatted text, and with a guide to pronunciation."""
    row = (
        b'<row><c><v>7</v></c><c t="inlineStr"><is><r><t>Pump </t></r><r><t>fire</t></r><rPh><t>po</t></rPh></is></c>'
        b'<c r="C2" s="0"/><x:c xmlns:x="main" t="b"><x:v>1</x:v></x:c></row></sheetData>'
    )
    header = as_xlsx([["id", "title", "fear", "fatigue"]])
    table = read(with_part(header, SHEET, lambda xml: xml.replace(b"</sheetData>", row)))
    assert table.accidents == (Accident("plant-a:7", "Pump fire", factors=("fatigue",)),)


@pytest.mark.slow
def test_a_sheet_that_claims_a_million_rows(read):
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(10, 1_048_577, 20))

    def pad(xml):
        return xml.replace(b"A1:BF4", b"A1:XFD1048576").replace(b"</sheetData>", empty + b"</sheetData>")

    assert read(with_part(as_xlsx(clean_rows()), SHEET, pad)).accidents == EXPECTED


def test_no_text_holds_what_postgresql_refuses(read):
    workbook = as_xlsx([["id", "title", "fear"], [1, "a_x0000_b_xD800_c_xD83D__xDE00_", 1]])
    assert read(workbook).accidents[0].title == "ab\ufffdc😀"
    assert read(as_csv([["id", "title", *NAMES], [1, "a\0b", *marks([])]])).accidents[0].title == "ab"
    notes = read(as_csv([["id", "factor_notes", "fear"], [1, r'{"fear": "a\u0000b\ud800"}', 1]])).accidents[0].notes
    assert notes == {"fear": "ab"}
