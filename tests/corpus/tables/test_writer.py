"""Export then import loses nothing."""

import csv
import io
import json
from dataclasses import replace
from functools import partial

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.accidents import FIRST_YEAR, LAST_YEAR, SECTORS, Accident
from corpus.factors import FACTOR_IDS
from corpus.tables import writer
from corpus.tables.writer import write_table
from tests.corpus.tables.samples import as_csv

FORMATS = ["csv", "xlsx"]
REVIEWED = Accident("plant-a:1", "Pump fire", 2019, "refining", ("fear", "fatigue"), notes={"fear": "Froze"})
MACHINE = Accident(
    "report:3fa4", probabilities=tuple((n + 1) / 59 for n in range(53)), base_rates=(0.1 + 0.2,) * 53, group="7"
)

AWKWARD = [
    "=1+1",
    "'",
    "-",
    "@",
    "\t",
    "\r",
    "\n",
    "\r\n",
    " ",
    '"',
    ",",
    ";",
    "_x000D_",
    "_x0041",
    "_",
    "\x1a",
    "\ufeff",
]
texts = st.lists(
    st.sampled_from([*AWKWARD, "NA", "Total", "007", "1.0", "\x01", "\uffff"])
    | st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=6),
    max_size=5,
).map("".join)
names = st.none() | texts.filter(bool)
vectors = st.lists(st.floats(0, 1), min_size=3, max_size=3).map(lambda three: tuple(three * 18)[:53])
facts = {
    "id": st.from_regex(r"mata-d:[1-9]|[=@+']?[a-c]{0,2}:?[0-9é][0-9. ]{0,3}", fullmatch=True),
    "title": names,
    "year": st.none() | st.integers(FIRST_YEAR, LAST_YEAR),
    "sector": st.none() | st.sampled_from(SECTORS),
    "description": texts,
    "excerpt": texts,
    "notes": st.dictionaries(st.sampled_from(FACTOR_IDS), texts, max_size=2),
    "group": names,
}
factors = st.sets(st.sampled_from(FACTOR_IDS)).map(lambda chosen: tuple(sorted(chosen, key=FACTOR_IDS.index)))
reviewed = st.builds(Accident, **facts, factors=factors, not_assessed=factors).map(
    lambda each: replace(each, not_assessed=tuple(factor for factor in each.not_assessed if factor not in each.factors))
)
accidents = reviewed | st.builds(Accident, **facts, probabilities=vectors, base_rates=vectors)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.slow
@settings(max_examples=120)
@given(rows=st.lists(accidents, min_size=1, max_size=4, unique_by=lambda accident: accident.id))
def test_round_trip(read, format, rows):
    table = read(write_table(rows, format))
    assert (table.kind, list(table.accidents), table.warnings) == ("table", rows, ())
    assert table.columns == {"title", "year", "sector", "description", "excerpt", "notes", "group"}


@pytest.mark.parametrize("format", FORMATS)
def test_texts_longer_than_a_cell(read, format, monkeypatch):
    monkeypatch.setattr(writer, "BATCH", 1)
    long = Accident(
        "a:1", factors=(), description="😀" * 40_000, excerpt="= \r_x0041_" * 40_000, notes={"fear": "n" * 40_000}
    )
    assert read(write_table([MACHINE, long, REVIEWED], format)).accidents == (MACHINE, long, REVIEWED)


def test_no_cell_is_longer_than_excel_allows():
    long = Accident("a:1", factors=(), description="😀" * 20_000, excerpt="a" * 70_000)
    header, row = openpyxl.load_workbook(io.BytesIO(write_table([long], "xlsx"))).active.values
    assert header[-3:] == ("description (2)", "excerpt (2)", "excerpt (3)")
    assert max(len(str(cell).encode("utf-16-le")) // 2 for cell in row) == 32_767


@pytest.mark.parametrize("text", ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", " =1"])
def test_text_that_looks_like_a_formula_stays_text(text):
    accident = Accident(text, text, factors=(), description=text, excerpt=text, group=text)
    row = next(csv.DictReader(io.StringIO(write_table([accident], "csv").decode("utf-8-sig"))))
    assert {row[column] for column in ("id", "title", "description", "excerpt", "group")} == {f"'{text}"}
    cells = openpyxl.load_workbook(io.BytesIO(write_table([accident], "xlsx"))).active[2]
    assert [(cell.data_type, cell.quotePrefix) for cell in cells if cell.value == text] == [("s", True)] * 5


@pytest.mark.parametrize(
    ("format", "load"), [("csv", pd.read_csv), ("xlsx", partial(pd.read_excel, engine="openpyxl"))]
)
def test_pandas_reads_an_export_as_it_is_and_can_write_it_back(read, format, load):
    frame = load(io.BytesIO(write_table([REVIEWED, MACHINE], format)))
    assert list(frame["id"]) == ["plant-a:1", "report:3fa4"]
    assert list(frame["labels"]) == ["reviewed", "machine"]
    assert list(frame["fear"]) == pytest.approx([1, 16 / 59])
    assert json.loads(frame["factor_notes"][0]) == REVIEWED.notes
    reviewed, machine = read(frame.to_csv(sep=";", decimal=",").encode()).accidents
    assert reviewed == REVIEWED
    assert machine.probabilities == pytest.approx(MACHINE.probabilities)
    assert machine.base_rates == MACHINE.base_rates


@pytest.mark.parametrize("format", FORMATS)
def test_an_empty_dataset_is_exported_and_read_back(read, format):
    assert read(write_table([], format)).accidents == ()


def test_the_same_rows_give_the_same_bytes():
    assert write_table([REVIEWED], "xlsx") == write_table([REVIEWED], "xlsx")


@pytest.mark.parametrize(
    ("column", "cell", "expected"),
    [
        ("labels", "reviewed", "is neither present"),
        ("labels", "", "is neither reviewed nor machine"),
        ("labels", None, "is neither present"),
        ("fear", "1.2", "('fear'): '1.2' is not a probability"),
        ("fear", "nan", "is not a probability"),
        ("fear", "", "is not a probability"),
        ("fear", None, "there is none for fear"),
        ("base_rates", "0.1 0.2", "is not the 53 base rates"),
        ("base_rates", None, "needs the column 'base_rates'"),
        ("factor_notes", '{"dread": "Froze"}', "is not JSON that gives a text for each factor id"),
    ],
)
def test_an_edit_cannot_turn_probabilities_into_something_else(refusal, column, cell, expected):
    row = next(csv.DictReader(io.StringIO(write_table([MACHINE], "csv").decode("utf-8-sig")))) | {column: cell}
    kept = {heading: value for heading, value in row.items() if value is not None}
    assert expected in refusal(as_csv([kept.keys(), kept.values()]))
