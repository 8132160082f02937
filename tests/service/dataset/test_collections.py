"""Partial coding, previews, collections and undo."""

import csv
import io
import json
import random

import pytest

from corpus.errors import Conflict, InvalidInput, NotFound
from corpus.factors import FACTOR_IDS
from service.app import App
from service.assessments.worksheets import assess_file, get_example
from service.dataset.collections import CollectionEdit, edit_collection, list_collections
from service.dataset.exports import DatasetExportRequest, export_dataset
from service.dataset.imports import ImportRequest, import_tables
from service.networks.counting import AccidentSelection, load_reviewed_labels
from service.reports.editing import ReportEdit, edit_report
from service.training.cases import load_reviewed_cases
from tests.reliability.support import contents
from tests.support import add_text, counted, import_csv, pull, report_text, review, table_csv

FATIGUE_ONLY = "id,fatigue\n" + "".join(f"{number},{int(number % 3 == 0)}\n" for number in range(300))


@pytest.fixture
def load(app, tmp_path):
    def load(content, name="plant.csv", **options):
        (tmp_path / "table").write_bytes(content if isinstance(content, bytes) else content.encode())
        return import_tables(app, [(tmp_path / "table", name)], ImportRequest(**options))

    return load


def edit(app, name, **changes):
    return edit_collection(app, name, CollectionEdit(**changes))


def export(app, **request):
    return export_dataset(app, DatasetExportRequest(**request)).content


def exported_rows(app, **request):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(export(app, **request).decode("utf-8-sig")))}


def tables(app, **scope):
    return {node["id"]: node for node in pull(app, "general", **scope)["nodes"]}


def test_rows_that_code_only_fatigue_leave_every_other_table_as_it_was(app, load, tmp_path):
    add_text(app, tmp_path, report_text(1))
    before = tables(app)
    load(FATIGUE_ONLY + "\n", missing="not-assessed")
    assert tables(app) == before  # there, fatigue has parents, on which nobody was assessed
    load("id,fatigue,excessive_demand,irregular_working_hours\n1,1,0,?\n2,1,0,0\n", "three.csv", missing="not-assessed")
    totals = {node["id"]: sum(row["n_reviewed"] for row in node["rows"]) for node in pull(app)["nodes"]}
    assert totals == {"irregular_working_hours": 239, "excessive_demand": 240, "fatigue": 239}
    assert len(load_reviewed_labels(app, AccidentSelection()).present) == 0
    assert [exported_rows(app)["three:1"][factor] for factor in ("fatigue", "excessive_demand", "fear")] == [
        "1",
        "0",
        "n/a",
    ]


def test_the_warning_names_the_remedy_and_the_remedy_works(app, load):
    before, result = tables(app), load(FATIGUE_ONLY)
    assert "design_failure from 0.66 to 0.29" in result.warnings[0]
    assert all("--missing not-assessed" in warning for warning in (result.warnings[0], result.files[0].warnings[0]))
    assert load(FATIGUE_ONLY, missing="not-assessed").files[0].updated == 300
    assert tables(app) == before


def test_a_second_round_of_coding_keeps_the_first(app, load):
    load("id,fatigue,sound\n1,1,0\n", missing="not-assessed")
    load("id,fear\n1,1\n", "second.csv", missing="not-assessed", collection="plant")
    assert [exported_rows(app)["plant:1"][factor] for factor in ("fatigue", "sound", "fear", "humidity")] == [
        "1",
        "0",
        "1",
        "n/a",
    ]


def test_a_review_leaves_what_it_did_not_assess_to_the_table(app, load, tmp_path):
    load("id,fear,sound\n1,1,1\n", missing="not-assessed")
    report = add_text(app, tmp_path, report_text(1), accident="plant:1")
    review(app, report, ["fatigue"], not_assessed=["fear", "humidity"])
    row = exported_rows(app)["plant:1"]
    assert [row[factor] for factor in ("fatigue", "fear", "sound", "humidity")] == ["1", "1", "0", "n/a"]


def test_a_preview_stores_nothing_and_foretells_the_import(app, load):
    load(table_csv({1: ["fear"], 2: []}))
    stored, before = contents(app), pull(app, "general")
    table = table_csv({1: ["fatigue"], 2: []} | {number: ["fatigue"] for number in range(3, 99)})
    preview = load(table, preview=True)
    assert (contents(app), pull(app, "general"), preview.dataset_version) == (stored, before, 1)
    [file] = preview.files
    assert (file.added, file.unchanged, file.changed_accidents[0].changes) == (96, 1, ["fear", "fatigue"])

    result = load(table)
    assert (result.files, result.frequencies, result.warnings) == (preview.files, preview.frequencies, preview.warnings)
    for shift in preview.table_rows:
        [node] = (node for node in pull(app, shift.network)["nodes"] if node["id"] == shift.node)
        assert [row["probability"] for row in node["rows"] if row["given"] == shift.given] == [shift.after]
    assert preview.table_rows[0].node == "fatigue"


@pytest.mark.slow
def test_removal_restores_every_digit_and_earlier_versions_stay(app, load, tmp_path):
    texts = [report_text(seed) for seed in range(4)]
    for text in texts:
        add_text(app, tmp_path, text)
    before = tables(app)
    file = io.StringIO()
    csv.writer(file).writerows([["id", "excerpt", "fatigue"], [1, texts[0], 1], [2, "", 0]])
    version = load(file.getvalue()).dataset_version
    imported = tables(app)
    assert counted(app) == (240, 3)  # the first report is now held as a duplicate

    assert edit(app, "plant", removed=True).collection.removed_accidents == 2
    other = App(app.settings)
    assert tables(app) == tables(other) == before
    assert tables(app, version=version) == imported
    other.store.close()
    edit(app, "plant", removed=False)
    assert tables(app) == imported


def test_reports_and_matad_can_be_removed_too(app, tmp_path):
    with pytest.raises(Conflict, match="shipped counts cannot be removed"):
        edit(app, "mata-d", removed=True)
    import_csv(app, tmp_path, {"mata-d:1": ["fear"]})
    add_text(app, tmp_path, report_text(1))
    assert "shipped counts now stand" in edit(app, "mata-d", removed=True).warnings[0]
    edit(app, "reports", removed=True)
    assert counted(app) == (238, 0)
    edit(app, "reports", removed=False)
    assert counted(app) == (238, 1)


def test_a_held_copy_is_not_among_the_accidents_that_can_be_brought_back(app, tmp_path):
    for ending in ("", "\n"):
        add_text(app, tmp_path, report_text(1) + ending)
    assert edit(app, "reports", removed=True).collection.removed_accidents == 1
    assert edit(app, "reports", removed=False).collection.accidents == 1


def test_a_corrected_table_brings_back_only_its_own_rows_and_an_export_none(app, load):
    load(table_csv({1: ["fear"], 2: []}))
    older = export(app)
    edit(app, "plant", removed=True)
    assert "stay out" in load(older, "older.csv").files[0].warnings[0]
    assert counted(app) == (238, 0)
    load(table_csv({1: ["fatigue"]}))
    assert [(each.accidents, each.removed_accidents) for each in list_collections(app)] == [(238, 0), (1, 1)]


@pytest.mark.slow
def test_selecting_a_removed_collection_gets_a_warning_in_every_answer(app, load, client, creamtag):
    load(FATIGUE_ONLY)
    edit(app, "plant", removed=True)
    warning = "the collection plant has no accident in dataset version 2"
    both = "?collection=plant&collection=mata-d"
    for route in ("networks/fatigue/cpts", "networks/fatigue/validation", "accidents", "factors/fatigue"):
        assert warning in client.get(f"/v1/{route}{both}").json()["warnings"][0]
    assert warning in client.post(f"/v1/networks/fatigue/query{both}", json={"node": "fatigue"}).json()["warnings"][0]
    assert warning.capitalize() in client.get(f"/networks/fatigue{both}").text
    assert warning in creamtag("export", "--collection", "plant").stderr
    assert client.get("/v1/accidents?collection=plant&dataset_version=1").json()["warnings"] == []


def test_an_export_says_when_its_name_belies_its_format(creamtag, tmp_path):
    assert "is CSV, although its name ends in .xls;" in creamtag("export", "-o", tmp_path / "all.xls").stderr
    assert "is CSV" not in creamtag("export", "-o", tmp_path / "all.CSV").stderr


@pytest.mark.slow
def test_a_worksheet_names_the_collections_that_it_counted(app, load):
    load(FATIGUE_ONLY)
    load(FATIGUE_ONLY, "partial.csv", missing="not-assessed")
    notes = assess_file(app, get_example("valve").encode()).notes
    assert "Besides MATA-D's major accidents, these collections are counted: plant." in notes


def test_tables_and_the_export_select_by_collection(app, load):
    load(table_csv({1: (["fear"], 2019, "rail"), "other:2": []}), collection="Near misses")
    load(table_csv({1: ["fatigue"]}))
    assert counted(app, collection="near-misses") == (2, 0)
    assert pull(app)["collections"] == ["mata-d", "near-misses", "plant"]
    assert "conditional on an event like those in plant having" in pull(app, collection="plant")["condition"]
    assert counted(app, collection=["near-misses"], sector="rail") == (1, 0)
    assert counted(app, collection=["plant", "mata-d"]) == (239, 0)
    assert list(exported_rows(app, collection="near-misses")) == ["near-misses:1", "near-misses:other:2"]
    assert list(exported_rows(app, dataset_version=1, year_from=2000)) == ["near-misses:1"]
    with pytest.raises(NotFound, match="did you mean 'plant'"):
        pull(app, collection="plnt")
    for name in ("reports", "mata-d", "2024"):
        with pytest.raises(InvalidInput, match="collection"):
            load(table_csv({1: []}), collection=name)


def make_table(columns, order=range(40), first_id=0):
    chance = random.Random(0)
    rows = [
        {
            "title": f"Event {n}",
            "text": f"The operator opened valve {n} and then left the room.",
            "fear": chance.randrange(2),
        }
        for n in range(40)
    ]
    lines = [[first_id + place, *(rows[n][name] for name in (*columns, "fear"))] for place, n in enumerate(order)]
    return "\n".join(",".join(map(str, line)) for line in [["id", *columns, "fear"], *lines])


@pytest.mark.parametrize(
    ("columns", "order", "first_id"),
    [
        ((), range(40), 0),
        ((), range(30), 0),
        ((), range(39, -1, -1), 100),
        (("title",), [7, 3], 100),
        (("text",), [7, 3], 100),
    ],
)
def test_the_same_accidents_under_another_name_are_noticed(load, columns, order, first_id):
    assert load(make_table(columns)).files[0].duplicates == 0
    [file] = load(make_table(columns, order, first_id), "copy.csv").files
    assert file.duplicates == len(order)
    assert "count twice" in file.warnings[-1] and "collection remove copy" in file.warnings[-1]


def test_bringing_back_a_table_that_was_imported_again_gets_a_warning(app, load):
    load(make_table(()))
    edit(app, "plant", removed=True)
    assert load(make_table(()), "copy.csv").files[0].duplicates == 0
    assert "count twice: 40" in edit(app, "plant", removed=False).warnings[0]


def test_another_table_with_the_same_numbering_is_no_duplicate(load):
    load(make_table(()))
    assert load(make_table((), range(5, 40)), "other.csv").files[0].duplicates == 0


@pytest.mark.parametrize("attached", [False, True])
@pytest.mark.slow
def test_an_older_export_does_not_overrule_a_newer_review(app, load, tmp_path, attached):
    load(table_csv({1: ["sound"]}))
    report = add_text(app, tmp_path, report_text(1), year=2019, **({"accident": "plant:1"} if attached else {}))
    accident = "plant:1" if attached else f"report:{report}"
    review(app, report, ["fear"], factor_notes={"fear": "Froze"})
    older = export(app, passages=True)
    assert load(older, "export.csv").files[0].updated == 0
    review(app, report, ["fatigue"])
    edit_report(app, report, ReportEdit(year=2020))
    newer = exported_rows(app)

    [file] = load(older, "export.csv").files
    assert exported_rows(app) == newer
    assert [accident in warning for warning in file.warnings if "review was kept" in warning] == [True]
    [file] = load(table_csv({accident: ["humidity"]}), "edited.csv").files
    assert "replace those of a review" in file.warnings[0]
    assert [factor for factor in FACTOR_IDS if exported_rows(app)[accident][factor] == "1"] == ["humidity"]


def test_an_export_has_the_passages_that_were_accepted_at_its_version(app, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    passages = [
        {"factor": "fear", "text": "He froze.", "page": 1},
        {"factor": "sound", "text": "Loud.", "accepted": False},
    ]
    review(app, report, ["fear"], passages=passages)
    review(app, report, ["fatigue"], passages=[])
    found = [
        json.loads(exported_rows(app, passages=True, dataset_version=n)[f"report:{report}"]["accepted_passages"])
        for n in (2, 3)
    ]
    assert found == [[{"factor": "fear", "report": report, "page": 1, "text": "He froze."}], []]


@pytest.mark.parametrize("heading", ["narrative", "description", "summary", "text"])
def test_any_text_column_trains_unless_its_collection_is_kept_out(app, load, heading):
    def texts():
        with app.store.read() as session:
            return [
                span.text
                for case in load_reviewed_cases(session, beyond_shipped=True)
                for text in case.texts
                for span in text
            ]

    load(f"id,{heading},fatigue\n1,The driver had not slept.,1\n")
    assert texts() == ["The driver had not slept."]
    edit(app, "plant", training=False)
    assert (texts(), counted(app)) == ([], (239, 0))
    edit(app, "plant", training=True, removed=True)
    assert texts() == []
