"""The package's functions on the local store, checked against the routes."""

import io
import pickle
import sys
import zipfile
from inspect import signature
from itertools import product

import numpy as np
import pandas
import pytest

import creamtag
from corpus.factors import FACTOR_IDS
from creamtag import _client
from service.reports.intake.files import EXAMPLE_REPORT
from tests.support import FINDINGS, import_csv, report_text

pytestmark = pytest.mark.filterwarnings("ignore::creamtag.CreamtagWarning")

READING = "sections pages password ocr"
# What has been offered. Add to it, and never take from it.
PUBLIC = {
    "connect": "url token",
    "classify": f"file text beta {READING}",
    "add": f"file title year sector accident {READING}",
    "factors": "",
    "accidents": "search factor similar_to limit selection",
    "cpts": "network estimator confidence selection",
    "query": "network node given estimator empty_rows confidence seconds selection",
    "assess": "file",
    "to_pgmpy": "network estimator empty_rows selection",
    "to_pyagrum": "network estimator empty_rows selection",
}
# The table is asymmetric, so that swapped parents or states show.
NETWORK = """
id: plant
title: Plant
nodes:
  - {id: fatigue, factor: fatigue}
  - {id: design_failure, factor: design_failure}
  - id: outcome
    states: [safe, near_miss, harm]
    parents: [fatigue, design_failure]
    table:
      - {given: [false, false], probabilities: [0.9, 0.07, 0.03]}
      - {given: [false, true], probabilities: [0.7, 0.2, 0.1]}
      - {given: [true, false], probabilities: [0.6, 0.15, 0.25]}
      - {given: [true, true], probabilities: [0.2, 0.3, 0.5]}
"""


@pytest.fixture
def plant(client):
    response = client.post("/v1/networks", files={"file": ("plant.yaml", NETWORK)})
    assert response.is_success, response.text
    return "plant"


def test_the_public_names_and_arguments_stay():
    assert set(creamtag.__all__) == {*PUBLIC, "Client", "CreamtagError", "CreamtagWarning"}
    assert {name: " ".join(signature(getattr(creamtag, name)).parameters) for name in PUBLIC} == PUBLIC


def test_a_text_is_tagged_as_its_file_is_and_nothing_is_stored(tmp_path, home):
    (tmp_path / "report.txt").write_text(report_text(1))
    tags = creamtag.classify(text=report_text(1))
    pandas.testing.assert_frame_equal(tags, creamtag.classify(tmp_path / "report.txt"))
    assert list(tags.index) == list(creamtag.factors().index) == list(FACTOR_IDS)
    assert list(tags) == ["present", "probability", "base_rate", "basis", "evidence"]
    assert tags.present["fatigue"] and "fatigued" in tags.evidence["fatigue"][0]["text"]
    assert not home.exists()


def test_an_added_report_is_tagged_counted_and_stored_once(client):
    with pytest.warns(creamtag.CreamtagWarning, match="fictional example") as caught:
        tags = creamtag.add(EXAMPLE_REPORT, year=np.int64(2019), sector="rail")
    assert caught[0].filename == __file__
    stored = client.get(f"/v1/reports/{tags.attrs['id']}").json()
    assert (stored["status"], stored["year"], stored["present"]) == ("tagged", 2019, list(tags.index[tags.present]))
    assert creamtag.add(str(EXAMPLE_REPORT)).attrs["id"] == stored["id"]
    assert creamtag.cpts("fatigue").attrs["accidents"] == {"reviewed": 238, "machine": 1}


def test_what_is_not_one_report_is_refused_and_not_kept(client, tmp_path):
    with zipfile.ZipFile(tmp_path / "reports.zip", "w") as archive:
        archive.writestr("one.txt", report_text(1))
    (tmp_path / "cut.pdf").write_bytes(EXAMPLE_REPORT.read_bytes()[:2000])
    (tmp_path / "numbers.txt").write_text("1 2 3")
    causes = {"reports.zip": "ZIP archive", "cut.pdf": "truncated", "none.pdf": "No such file", ".": "not a file"}
    for name, cause in (causes | {"numbers.txt": "words|text"}).items():
        with pytest.raises(creamtag.CreamtagError, match=cause) as caught:
            creamtag.add(tmp_path / name)
        assert pickle.loads(pickle.dumps(caught.value)).type == "urn:creamtag:unreadable-report"
    assert client.get("/v1/reports").json()["total"] == 0


@pytest.mark.parametrize("text", ["The operator was tired.", report_text(1)], ids=["short", "long"])
def test_a_text_given_as_a_file_is_pointed_to_its_argument(text):
    with pytest.raises(creamtag.CreamtagError, match="pass it as `text=`"):
        creamtag.classify(text)


def test_a_mistaken_call_is_a_type_error():
    for call in (
        creamtag.classify,
        lambda: creamtag.classify(EXAMPLE_REPORT, text="Both."),
        lambda: creamtag.cpts("fatigue", format="csv"),
        lambda: creamtag.accidents(year_form=1990),
    ):
        with pytest.raises(TypeError):
            call()


def test_accidents_are_listed_whole_across_pages(app, tmp_path, monkeypatch):
    monkeypatch.setattr(_client, "PAGE_SIZE", 3)
    import_csv(app, tmp_path, {f"a{n}": (["fatigue"] * (n % 2), 2000 + n if n else "", "rail") for n in range(8)})
    found = creamtag.accidents()
    assert list(found.index) == [f"plant:a{n}" for n in range(8)]
    assert found.year.isna().sum() == 1 and found.present["plant:a1"] == ["fatigue"]
    for limit in (2, 3, 4, 7, 20):
        first = creamtag.accidents(limit=limit)
        assert (list(first.index), first.attrs["total"]) == (list(found.index[:limit]), 8)
    assert list(creamtag.accidents(factor="fatigue", year_from=2004, collection="plant").year) == [2005, 2007]
    none = creamtag.accidents(sector="aviation")
    assert none.empty and none.dtypes.equals(found.dtypes)


@pytest.mark.parametrize("network", ["fpso_model_2", "plant"])
def test_the_tables_are_those_of_the_csv(client, plant, network):
    tables = creamtag.cpts(network, confidence=0.9)
    csv = client.get(f"/v1/networks/{network}/cpts?format=csv&confidence=0.9").text
    expected = pandas.read_csv(io.StringIO(csv), dtype={"state": str}).fillna({"given": ""})
    pandas.testing.assert_frame_equal(tables, expected.loc[:, :"confidence_upper"], check_dtype=False)


def test_a_query_has_the_routes_bounds_and_says_what_was_counted(client):
    asked = {"node": "fatigue", "given": {"excessive_demand": np.True_}, "confidence": 0.95}
    answer = creamtag.query("fatigue", estimator="idm", **asked)
    asked["given"] = {"excessive_demand": "true"}
    expected = client.post("/v1/networks/fatigue/query?estimator=idm", json=asked).json()
    assert answer.loc[:, :"inner_upper"].to_dict("index") == expected.pop("states")
    assert answer.confidence_upper["true"] == expected["confidence"]["states"]["true"]["upper"]
    assert answer.attrs == expected


def test_impossible_evidence_gives_a_warning_and_no_rows(client):
    certain = NETWORK.replace("[0.9, 0.07, 0.03]", "[1, 0, 0]")
    client.post("/v1/networks", files={"file": ("plant.yaml", certain)}).raise_for_status()
    with pytest.warns(creamtag.CreamtagWarning, match="impossible"):
        answer = creamtag.query(
            "plant", "fatigue", given={"fatigue": False, "design_failure": False, "outcome": "harm"}
        )
    assert answer.empty and answer.attrs["impossible_evidence"]


def test_a_worksheet_is_a_file_or_a_dict(client, tmp_path):
    worksheet = {"method": "cream_cii", "reduced": 4, "improved": 1}
    (tmp_path / "task.yaml").write_text("method: cream_cii\nreduced: 4\nimproved: 1\n")
    expected = client.post("/v1/assessments", json=worksheet).json()
    for given in (worksheet | {"reduced": np.int64(4)}, tmp_path / "task.yaml"):
        answer = creamtag.assess(given)
        assert list(answer.value) == [each["value"] for each in expected["estimates"]] != []
        assert answer.attrs["tables"] == expected["tables"]


@pytest.mark.slow
def test_pgmpy_and_pyagrum_give_our_answers(plant):
    import pyagrum
    from pgmpy.inference import VariableElimination

    first, second = creamtag.to_pgmpy(plant), creamtag.to_pyagrum(plant)
    assert first.check_model() and "dataset version 1" in first.graph["note"] == second.property("note")
    for node, state in product(("fatigue", "design_failure"), ("false", "true")):
        ours = creamtag.query(plant, "outcome", given={node: state}).lower
        theirs = VariableElimination(first).query(["outcome"], {node: state}, show_progress=False)
        assert dict(zip(theirs.state_names["outcome"], theirs.values, strict=True)) == pytest.approx(dict(ours))
        assert pyagrum.getPosterior(second, target="outcome", evs={node: state}).tolist() == pytest.approx(list(ours))


@pytest.mark.slow
def test_a_conversion_never_fills_empty_rows_unasked():
    with pytest.raises(creamtag.CreamtagError, match="choose a rule"):
        creamtag.to_pyagrum("fpso_model_2")
    with pytest.warns(creamtag.CreamtagWarning):
        assert "Rule pooled" in creamtag.to_pyagrum("fpso_model_2", empty_rows="pooled").property("note")


@pytest.mark.parametrize("library", ["pgmpy", "pyagrum"])
def test_a_missing_library_is_named(library, monkeypatch):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(ImportError, match=f"pip install {library}"):
        getattr(creamtag, f"to_{library}")("fatigue")


@pytest.mark.slow
def test_the_estimator_predicts_the_factors_in_their_listed_order():
    texts = [finding.format(role="operator", item="pump") for finding in FINDINGS.values()]
    labels = pandas.DataFrame([creamtag.factors().index == factor for factor in FINDINGS])
    probabilities = creamtag.FactorClassifier().fit(texts, labels).predict_proba(texts)
    assert probabilities[:, creamtag.factors().index.get_loc("fatigue")].argmax() == list(FINDINGS).index("fatigue")
    assert not hasattr(creamtag, "FactorClasifier")
