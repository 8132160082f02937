import hashlib
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import openpyxl
import pytest

from corpus.accidents import Accident
from corpus.errors import InvalidInput, NeedsData
from corpus.factors import FACTOR_IDS
from corpus.tables.matad.excerpts import Excerpt, match_excerpts
from corpus.tables.matad.workbooks import MATAD_FILES, read_matad_folder
from corpus.tables.writer import write_table
from tests.corpus.tables.samples import NAMES, as_csv, as_xlsx, marks

HEADER = ["INCIDENT ID", "INDUSTRY", "LOCATION", "YEAR", *NAMES]


@pytest.fixture(scope="module")
def files(real_data):
    return [real_data / "mata-d" / file.name for file in MATAD_FILES]


@pytest.fixture(scope="module")
def matad(matad_accidents):
    return matad_accidents


@pytest.fixture(scope="module")
def excerpts(files, read):
    return read(files[1].read_bytes()).excerpts


@pytest.fixture(scope="module")
def main_sheet(files):
    """As another library reads it."""
    book = openpyxl.load_workbook(files[0], read_only=True, data_only=True)
    rows = [list(row) for row in book["CREAM Categories"].values]
    book.close()
    return rows


def bare(accidents):
    return tuple(replace(accident, notes={}, description="", excerpt="") for accident in accidents)


def test_the_digests_are_those_of_the_files(files):
    assert [hashlib.sha256(path.read_bytes()).hexdigest() for path in files] == [file.sha256 for file in MATAD_FILES]


def test_all_of_matad_is_read(matad, main_sheet):
    assert [accident.id for accident in matad] == [f"mata-d:{number}" for number in range(1, 239)]
    assert sum(len(accident.factors) for accident in matad) == 1570
    assert [marks(accident.factors, 1, None) for accident in matad] == [row[4:] for row in main_sheet[4:242]]
    assert [accident.id for accident in matad if accident.year is None] == ["mata-d:213", "mata-d:214"]
    assert all(accident.title and accident.description for accident in matad)
    assert sum(bool(accident.excerpt) for accident in matad) == 78


def test_notes_are_on_present_factors_and_have_no_author_line(matad):
    notes = [note for accident in matad for note in accident.notes.values()]
    assert len(notes) == 1569
    assert not any("Moura" in note for note in notes)
    assert all(accident.notes.keys() <= set(accident.factors) for accident in matad)


def test_descriptions_include_the_unheaded_column(matad, files):
    book = openpyxl.load_workbook(files[0], read_only=True)
    more = {row[0]: row[13].strip() for row in book["Incident Classification"].values if row[13]}
    book.close()
    assert len(more) == 32
    assert all(matad[number - 1].description.endswith(text) for number, text in more.items())


def test_groups_and_sectors(matad):
    groups = {}
    for number, accident in enumerate(matad, 1):
        groups.setdefault(accident.group, []).append(number)
    del groups[None]
    assert list(groups.values()) == [[95, 96, 97], [133, 134, 135], [146, 147, 148], [149, 150, 151]]
    sectors = Counter(accident.sector for accident in matad)
    assert (sectors["aviation"], sectors["nuclear"], sectors["other"], sectors[None]) == (13, 23, 2, 0)


def test_the_workbooks_are_known_by_content_and_give_no_warning(files, read):
    labels, excerpts = (read(path.read_bytes(), "download.bin") for path in files)
    assert (labels.kind, labels.warnings, excerpts.kind, excerpts.warnings) == ("mata-d", (), "excerpts", ())
    assert labels.columns == {"title", "year", "sector", "description", "notes", "group"}
    assert (excerpts.columns, excerpts.accidents) == ({"excerpt"}, ())


def test_a_copy_in_other_spelling_without_comments_or_second_sheet(matad, main_sheet, read, save):
    header = [cell.capitalize().replace("procedures", "procedure") for cell in main_sheet[3]]
    table = read(save([*main_sheet[:3], header, *reversed(main_sheet[4:])]), "copy.csv")
    assert (table.kind, table.accidents) == ("mata-d", bare(matad))
    assert table.columns == {"title", "year", "sector", "group"}
    assert "no notes or descriptions" in table.warnings[0]


def test_an_extended_copy_does_not_double_matad(matad, main_sheet, read):
    table = read(as_csv([HEADER, *main_sheet[4:242], [239, "RAIL", "Depot", 2020, *marks(["fear"], 1, "")]]))
    assert table.accidents[:238] == bare(matad)
    assert table.accidents[238].id == "plant-a:239"


def test_a_filtered_copy_gets_a_warning_unless_its_ids_say_matad(main_sheet, read):
    assert "would count twice" in read(as_csv([HEADER, *main_sheet[200:210]])).warnings[0]
    table = read(as_csv([HEADER, *([f"mata-d:{row[0]}", *row[1:]] for row in main_sheet[200:210])]))
    assert (table.accidents[0].id, table.warnings) == ("mata-d:197", ())


@pytest.mark.parametrize("kept", [slice(1, None), slice(4, None)], ids=["no ids", "labels alone"])
def test_a_copy_without_its_ids_gets_a_warning(main_sheet, read, kept):
    table = read(as_csv([row[kept] for row in main_sheet]))
    assert any("would count twice" in warning for warning in table.warnings)


def test_a_column_of_remarks_does_not_replace_the_descriptions(main_sheet, refusal):
    assert "('Comments'): would replace" in refusal(
        as_csv([[*HEADER, "Comments"], *([*row, "Checked"] for row in main_sheet[4:242])])
    )


def test_a_copy_that_lost_a_factor_is_refused(main_sheet, refusal):
    assert "none for irregular_working_hours" in refusal(as_csv([row[:-1] for row in main_sheet]))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_matad_survives_export(matad, read, format):
    assert list(read(write_table(matad, format)).accidents) == matad


def test_excerpts_match_after_any_one_label_has_changed(matad, excerpts):
    expected = {accident.id: accident.excerpt for accident in matad if accident.excerpt}
    for factor in FACTOR_IDS:
        edited = [replace(each, factors=tuple({factor} ^ set(each.factors))) for each in matad]
        assert match_excerpts(excerpts, edited) == expected


def test_an_excerpt_never_goes_to_the_accident_next_to_its_own(matad, excerpts):
    with pytest.raises(InvalidInput, match="matches no MATA-D accident"):
        match_excerpts(excerpts, [accident for accident in matad if accident.id != "mata-d:146"])


def test_an_analysts_accidents_in_matads_layout_do_not_replace_it(read):
    table = read(as_xlsx([HEADER, [1, "REFINERY", "North site", 2020, *marks(["fear"], 1, "")]]), "MATA-D.xlsx")
    assert table.kind == "table"
    assert table.accidents == (Accident("mata-d-table:1", "North site (refinery)", 2020, "refining", ("fear",)),)


TWINS = [
    Accident("mata-d:1", "North site (refinery)", 2020, factors=FACTOR_IDS[:5]),
    Accident("mata-d:2", "North site (refinery)", 2020, factors=FACTOR_IDS[2:7]),
    Accident("plant-a:1", "South site", 2020, factors=FACTOR_IDS[:5]),
]


def test_labels_tell_apart_accidents_of_one_place_and_year(read, save):
    rows = [["North site-2020-1", "second", *marks(FACTOR_IDS[2:7])], ["North-2020-2", "first", *marks(FACTOR_IDS[:4])]]
    table = read(save([["Accident Code Name", "Accident Description", *NAMES], *rows]))
    assert match_excerpts(table.excerpts, TWINS) == {"mata-d:1": "first", "mata-d:2": "second"}


@pytest.mark.parametrize(
    ("excerpts", "expected"),
    [
        ([Excerpt("North site-2020", "", FACTOR_IDS[1:6])], r"several accidents \(mata-d:1, mata-d:2\)"),
        ([Excerpt("North site-2020", "", FACTOR_IDS[20:25])], "no MATA-D accident"),
        ([Excerpt("North site-2021", "", FACTOR_IDS[:5])], "no MATA-D accident"),
        ([Excerpt("South site-2020", "", FACTOR_IDS[:5])], "no MATA-D accident"),
        ([Excerpt(f"North site-2020-{n}", "", FACTOR_IDS[:5]) for n in (1, 2)], "both match mata-d:1"),
    ],
)
def test_a_doubtful_excerpt_is_an_error(excerpts, expected):
    with pytest.raises(InvalidInput, match=expected):
        match_excerpts(excerpts, TWINS)


def test_without_matad_the_message_names_fetch(tmp_path):
    with pytest.raises(NeedsData, match="creamtag fetch"):
        match_excerpts([Excerpt("North site-2020", "", ())], [])
    with pytest.raises(NeedsData, match="creamtag fetch"):
        read_matad_folder(tmp_path)


def test_importing_the_modules_loads_no_heavy_library():
    code = (
        "import sys, corpus.tables.matad.workbooks, corpus.tables.writer;"
        "print({'pandas', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
