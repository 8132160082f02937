"""Importing again updates and never doubles, because ids stay the same."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.tables.ids import make_file_prefix, make_full_id
from tests.corpus.tables.samples import as_csv, as_xlsx


def ids(table):
    return [accident.id for accident in table.accidents]


@pytest.mark.parametrize(
    ("name", "prefix"),
    [
        ("Plant A.xlsx", "plant-a:"),
        ("C:\\tables\\plant_a.CSV", "plant-a:"),
        ("Liège v1.2", "liège-v1-2:"),
        ("2021.csv", "2021-table:"),
        ("MATA-D.csv", "mata-d-table:"),
        ("report.csv", "report-table:"),
        ("", "table:"),
    ],
)
def test_the_prefix_comes_from_the_files_name(name, prefix):
    assert make_file_prefix(name) == prefix


def test_ids_keep_a_prefix_and_lose_what_a_url_cannot_hold(read, save):
    own = ["12.0", "site-b:4", "2021/04", "12:30", "x" * 300 + "1", "x" * 300 + "2"]
    rows = [["id", "fear"], *([each, 1] for each in own)]
    found = ids(read(save(rows)))
    assert found[:4] == ["plant-a:12", "site-b:4", "plant-a:2021_04", "plant-a:12:30"]
    assert found[4] != found[5] and len(found[4]) == 200


@given(st.text(), st.text(st.characters(codec="utf-8"), min_size=1, max_size=400))
def test_any_name_and_id_give_a_safe_id_that_is_read_back_as_it_is(name, own):
    full = make_full_id(own, make_file_prefix(name))
    assert len(full) <= 200 and not re.search(r"[/\x00-\x1f\x7f-\x9f]", full)
    if not own[0].isspace():
        assert make_full_id(full, "other:") == full


def test_without_ids_rows_are_known_again_after_sorting_and_relabelling(read):
    header = ["title", "year", "description", "fear"]
    before = read(as_csv([header, ["Fire", 2019, "", 1], ["Fire", 2020, "", 0], ["", "", "A hose burst.", 1]]))
    rows = [["Leak", 2021, "", 1], ["", "", "A hose  burst.", 0], ["FIRE", 2020, "Now told", 1], ["Fire", 2019, "", 0]]
    after = read(as_xlsx([header, *rows]), "plant-a.xlsx")
    assert ids(after) == ["plant-a:leak-2021", *reversed(ids(before))]
    assert any("no id column" in warning for warning in after.warnings)


def test_rows_that_nothing_tells_apart_are_numbered(read):
    rows = [["title", "fear"], ["Fire", 1], ["Fire", 1], ["Fire 2", 1], ["", 1], ["", 0]]
    assert ids(read(as_csv(rows))) == [f"plant-a:{own}" for own in ("fire", "fire.2", "fire-2", "row.1", "row.2")]


def test_two_tables_do_not_share_a_group_by_chance(read):
    table = read(as_csv([["id", "group", "fear"], [1, "1", 1], [2, "site-b:9", 1], [3, "", 1]]))
    assert [accident.group for accident in table.accidents] == ["plant-a:1", "site-b:9", None]
