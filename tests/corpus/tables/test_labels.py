"""Present, absent and not assessed, from marks and from a team's own codes."""

import json

import pytest

from corpus.factors import FACTOR_IDS
from tests.corpus.tables.samples import CROSSWALK, as_csv, clean_rows

CODED = ("fatigue", "design_failure", "excessive_demand", "adverse_ambient_conditions")
EXPECTED = {
    "plant-a:1": {"fatigue", "excessive_demand"},
    "plant-a:2": {"adverse_ambient_conditions"},
    "plant-a:3": set(),
}
CODES = [["H1", "Late, long hours"], ["Weather-Wind/gust", "Other"], ["Other"]]


def present(table):
    return {accident.id: set(accident.factors) for accident in table.accidents}


def assessed(accident):
    return set(FACTOR_IDS) - set(accident.not_assessed)


@pytest.mark.parametrize("cell", ["?", "n/a", "N/A", "NA", "n.a.", "not assessed"])
def test_a_cell_can_say_that_nobody_looked(read, save, cell):
    [accident] = read(save([["id", "fear", "fatigue"], [1, cell, 1]])).accidents
    assert (accident.factors, accident.not_assessed) == (("fatigue",), ("fear",))


def test_missing_factors_can_be_not_assessed(read):
    table = read(b"id,title,fatigue\n1,Fire,x\n2,Leak,\n", missing="not-assessed")
    assert [(each.factors, assessed(each)) for each in table.accidents] == [
        (("fatigue",), {"fatigue"}),
        ((), {"fatigue"}),
    ]
    assert not any("ABSENT" in warning for warning in table.warnings)


def test_then_a_blank_is_not_assessed_only_where_absent_factors_are_marked(read):
    table = read(b"id,title,fatigue,fear\n1,Fire,1,\n2,Leak,0,0\n3,Fall,,\n", missing="not-assessed")
    assert [assessed(each) for each in table.accidents] == [{"fatigue"}, {"fatigue", "fear"}, set()]


@pytest.mark.parametrize(("one", "other", "advice"), [("yes", "x", "a cross means no"), ("0", "-", "nobody looked")])
def test_two_marks_that_may_differ_in_meaning_get_a_warning(read, one, other, advice):
    assert advice in read(as_csv(clean_rows(one, other))).warnings[0]


def in_one_cell(join):
    return [["id", "title", "Findings"], *([n, f"Event {n}", join(codes)] for n, codes in enumerate(CODES, 1))]


LAYOUTS = {
    "semicolons": in_one_cell("; ".join),
    "commas": in_one_cell(", ".join),
    "bars": in_one_cell("|".join),
    "lines": in_one_cell("\n".join),
    "JSON": in_one_cell(json.dumps),
    "Python": in_one_cell(repr),
    "other case": in_one_cell(lambda codes: ";".join(codes).upper()),
    "a row a code": [
        ["id", "title", "code"],
        *([n, f"Event {n}", code] for n, codes in enumerate(CODES, 1) for code in codes),
    ],
    "merged ids": [
        ["id", "title", "code"],
        *(
            [n, f"Event {n}", code] if code == codes[0] else ["", "", code]
            for n, codes in enumerate(CODES, 1)
            for code in codes
        ),
    ],
    "numbered columns": [["id", "Cause 1", "Cause 2"], *([n, *codes, ""][:3] for n, codes in enumerate(CODES, 1))],
    "a column a code": [
        ["id", "H1", "H2", "Late, long hours", "Weather-Wind", "Other"],
        *([1, "x", "", "x", "", ""], [2, "", "", "", "x", "x"], [3, "", "", "", "", "x"]),
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_crosswalk_reads_codes_however_they_are_laid_out(read, save, layout):
    table = read(save(LAYOUTS[layout]), crosswalk=CROSSWALK, missing="not-assessed")
    assert present(table) == EXPECTED
    assert all(assessed(accident) == set(CODED) for accident in table.accidents)


def test_unknown_codes_and_columns_are_named(read):
    rows = [["id", "cause", "codes"], [1, "The crew was tired, H2, they said", "H1; H9; H9"], [2, "Unclear", "?"]]
    table = read(as_csv(rows), crosswalk=CROSSWALK)
    assert [(each.factors, set(each.not_assessed)) for each in table.accidents] == [
        (("fatigue",), set()),
        ((), set(CODED)),
    ]
    assert any(warning.endswith("make no factor present: 'H9' (2)") for warning in table.warnings)
    assert any(warning.endswith("were left out: 'cause'") for warning in table.warnings)


def test_figures_are_not_taken_for_codes_that_are_numbers(read):
    table = read(b"id,injuries,code\n1,2,1\n2,1,2.0\n", crosswalk=b"code;factor\n1;Fear\n2;Wrong Time\n")
    assert present(table) == {"plant-a:1": {"fear"}, "plant-a:2": {"wrong_time"}}


def test_only_the_tables_own_source_says_what_was_assessed(read):
    crosswalk = b"source,code,factor,strength\nair,A,fear,same\nair,B,sound,\nair,A,fatigue,related\nsea,C,humidity,\n"
    [accident] = read(b"id,codes\n1,A\n", crosswalk=crosswalk, missing="not-assessed").accidents
    assert (accident.factors, assessed(accident)) == (("fear",), {"fear", "sound"})


@pytest.mark.parametrize(
    ("crosswalk", "table", "expected"),
    [
        (b"code,factor\nH1,fatige\n", b"", "crosswalk.csv: row 2: 'fatige' is not a factor; did you mean 'fatigue'?"),
        (b"ours,theirs\nH1,fatigue\n", b"", "needs a header with the columns `code` and `factor`"),
        (b"code,factor\nLate, long hours,fatigue\n", b"", "row 2 has more cells than the header"),
        (b"code,factor,strength\nH1,fear,weak\n", b"", "'weak' is not same, narrower"),
        (CROSSWALK, b"id,codes\n1,Z1\n", "no column holds a code of the crosswalk"),
        (b"source,code,factor\na,A,fear\nb,B,\n", b"id,codes\n1,B\n", "none of this table's codes to a factor"),
        (CROSSWALK, b"id,year,code\n1,2019,H1\n1,2020,H2\n", "row 3 has the id of row 2, but another year"),
    ],
)
def test_faults_of_a_crosswalk_and_of_coded_tables(refusal, crosswalk, table, expected):
    assert expected in refusal(table, crosswalk=crosswalk)
