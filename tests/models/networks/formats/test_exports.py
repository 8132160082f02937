"""Every format is read back by the library that an analyst would use, and compared by state name."""

import csv
import io
import json
import zipfile
from itertools import combinations, product
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pyagrum as gum
import pytest

from corpus.errors import InvalidInput, LimitExceeded
from corpus.factors import FACTOR_IDS
from models.networks.analysis.queries import ProbabilityQuery, answer_query
from models.networks.formats.cpts import build_cpts
from models.networks.formats.registry import EXPORT_FORMATS, export_tables
from models.networks.inference.budget import QueryBudget

# No two rows agree, parents are not in the order of the file or the alphabet, and they differ in size.
ASYMMETRIC = r"""
id: plant-a
title: '=1+1 <b> & "node x"'
nodes:
  - {id: weather, states: [wet, dry, icy], table: [{probabilities: [0.2, 0.7, 0.1]}]}
  - {id: fatigue, label: 'a node of "potential (x)"; data = 1 // \ /* é <&> }'}
  - {id: distraction, label: '=HYPERLINK("x")'}
  - {id: wrong_time, parents: [distraction, fatigue], label: Same}
  - id: outcome
    label: Same
    states: [safe, leak, fire]
    parents: [wrong_time, weather]
    table:
      - {given: [false, wet], probabilities: [0.9, 0.09999, 1e-5]}
      - {given: [false, dry], probabilities: [0.8, 0.15, 0.05]}
      - {given: [false, icy], probabilities: [0.7, 0.2, 0.1]}
      - {given: [true, wet], probabilities: [0.6, 0.25, 0.15]}
      - {given: [true, dry], probabilities: [0.5, 0.3, 0.2]}
      - {given: [true, icy], lower: [0.1, 0.2, 0.3], upper: [0.3, 0.4, 0.7]}
"""
ACCIDENTS = [
    *[""] * 9,
    "wrong_time",
    *["fatigue"] * 4,
    "fatigue wrong_time",
    "distraction",
    *["distraction wrong_time"] * 2,
]
OUTCOMES = {
    ("false", "wet"): [0.9, 0.09999, 1e-5],
    ("false", "dry"): [0.8, 0.15, 0.05],
    ("false", "icy"): [0.7, 0.2, 0.1],
    ("true", "wet"): [0.6, 0.25, 0.15],
    ("true", "dry"): [0.5, 0.3, 0.2],
}
PGMPY = {"bif": "BIFReader", "xmlbif": "XMLBIFReader", "xdsl": "XDSLReader", "net": "NETReader"}
# pyAgrum reads XDSL with the parents' order reversed, so it cannot check that format.
READERS = [("pyagrum", format) for format in ("bif", "xmlbif", "net")]
READERS += [pytest.param("pgmpy", format, marks=pytest.mark.slow) for format in PGMPY]


@pytest.fixture
def tables(own):
    return own(ASYMMETRIC, ACCIDENTS)


def saved(tables, format, folder, **options):
    file = export_tables(tables, format, **options)
    (folder / file.filename).write_bytes(file.content)
    return str(folder / file.filename)


def read_back(library, format, path):
    """A function from a node, and the states of it and its parents, to a probability."""
    if library == "pyagrum":
        network = gum.loadBN(path)
        return lambda node, **states: network.cpt(node)[states]
    from pgmpy import readwrite  # it takes seconds

    model = getattr(readwrite, PGMPY[format])(path).get_model()
    assert model.check_model()
    return lambda node, **states: model.get_cpds(node).get_value(**states)


@pytest.mark.parametrize(("library", "format"), READERS)
@pytest.mark.parametrize(
    ("rule", "empty_row", "interval_row"),
    [
        ("uniform", {"true": 0.5}, {"safe": 0.2, "leak": 0.3, "fire": 0.5}),
        ("pooled", {"true": 4 / 18}, {"safe": 0.2, "leak": 0.3, "fire": 0.5}),
        ("no_data_state", {"true": 0, "no_data": 1}, {"safe": 0.1, "leak": 0.2, "fire": 0.3, "no_data": 0.4}),
    ],
)
def test_precise_formats_read_back(tables, tmp_path, library, format, rule, empty_row, interval_row):
    assert f"Rule {rule} for 2 empty or interval rows" in " ".join(
        export_tables(tables, format, rule).content.decode().replace("//", "").split()
    )
    value = read_back(library, format, saved(tables, format, tmp_path, empty_rows=rule))
    tolerance = 1e-7 if library == "pyagrum" and format != "xmlbif" else 1e-15

    def holds(expected, node, **states):
        assert value(node, **states) == pytest.approx(expected, abs=tolerance), states

    holds(0.7, "weather", weather="dry")
    holds(5 / 18, "fatigue", fatigue="true")
    holds(1 / 10, "wrong_time", wrong_time="true", distraction="false", fatigue="false")
    holds(1 / 5, "wrong_time", wrong_time="true", distraction="false", fatigue="true")
    holds(2 / 3, "wrong_time", wrong_time="true", distraction="true", fatigue="false")
    for state, expected in empty_row.items():
        holds(expected, "wrong_time", wrong_time=state, distraction="true", fatigue="true")
    for (wrong_time, weather), row in OUTCOMES.items():
        for state, expected in zip(("safe", "leak", "fire"), row, strict=True):
            holds(expected, "outcome", outcome=state, wrong_time=wrong_time, weather=weather)
    for state, expected in interval_row.items():
        holds(expected, "outcome", outcome=state, wrong_time="true", weather="icy")
    if rule == "no_data_state":
        holds(1, "outcome", outcome="no_data", wrong_time="no_data", weather="wet")


@pytest.mark.parametrize("format", ["bif", "xmlbif", "net"])
@pytest.mark.parametrize(
    ("network", "node", "given"),
    [("general", "wrong_type", {"fear": "true"}), ("fpso_model_1", "consequence", {"task_2a": "true"})],
)
def test_pyagrum_gives_our_answers_from_the_exported_file(shipped, tmp_path, format, network, node, given):
    inference = gum.LazyPropagation(gum.loadBN(saved(shipped(network), format, tmp_path, empty_rows="no_data_state")))
    inference.setEvidence(given)
    inference.addTarget(node)
    ours = answer_query(
        shipped(network), ProbabilityQuery(node=node, given=given, empty_rows="no_data_state"), QueryBudget(60)
    )
    for name, state in ours.states.items():
        assert inference.posterior(node)[{node: name}] == pytest.approx(state.lower, rel=1e-5)


def test_no_row_is_filled_without_a_rule(shipped):
    with pytest.raises(InvalidInput, match=r"95 empty or interval rows.*--empty-rows.*no_data_state, pooled, uniform"):
        export_tables(shipped("fpso_model_2"), "bif")
    assert b"no_data" not in export_tables(shipped("fatigue"), "bif").content
    assert b"{ false, true, no_data }" in export_tables(shipped("general"), "bif").content


@pytest.mark.parametrize(("format", "options"), [("csv", {"empty_rows": "uniform"}), ("bif", {"confidence": 0.9})])
def test_an_option_is_not_ignored(shipped, format, options):
    with pytest.raises(InvalidInput, match=f"{format} .* go"):
        export_tables(shipped("fatigue"), format, **options)


def test_xdsl_has_labels_and_a_layout_without_overlaps(shipped, tables, tmp_path):
    network = shipped("general").network
    drawn = ElementTree.fromstring(export_tables(shipped("general"), "xdsl").content).findall("extensions/genie/node")
    assert [node.findtext("name") for node in drawn] == [node.label for node in network.nodes]
    boxes = {node.get("id"): [int(edge) for edge in node.findtext("position").split()] for node in drawn}
    for one, other in combinations(boxes.values(), 2):
        assert one[2] < other[0] or other[2] < one[0] or one[3] < other[1] or other[3] < one[1]
    assert all(boxes[parent][2] < boxes[node.id][0] for node in network.nodes for parent in node.parents)
    assert gum.loadBN(saved(tables, "xdsl", tmp_path, empty_rows="uniform")).sizeArcs() == 4


def test_the_pair_is_a_credal_network_to_pyagrum(tables, tmp_path, monkeypatch):
    zipfile.ZipFile(io.BytesIO(export_tables(tables, "pyagrum").content)).extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    for end in ("lower", "upper"):
        value = read_back("pyagrum", "xmlbif", f"{end}.bifxml")
        for node in build_cpts(tables).nodes:
            for row in node.rows:
                by_state = {"true": getattr(row, end)} if node.factor else getattr(row, end)
                for state, expected in by_state.items():
                    assert value(node.id, **row.given, **{node.id: state}) == pytest.approx(expected, abs=1e-15)
    script = {}
    exec((tmp_path / "README.txt").read_text().split("\n\n", 1)[1], script)
    gum.setNumberOfThreads(40)  # with few, it returns a lower bound of 1 and an upper bound of 0
    sampling = gum.CNMonteCarloSampling(script["network"])
    sampling.setMaxTime(0.3)
    sampling.makeInference()
    gum.setNumberOfThreads(1)
    ours = answer_query(tables, ProbabilityQuery(node="wrong_time"), QueryBudget(60)).states["true"]
    theirs = sampling.marginalMin("wrong_time")[1], sampling.marginalMax("wrong_time")[1]
    assert theirs == pytest.approx((ours.lower, ours.upper), abs=1e-5)


def test_crema_lists_the_corners_of_each_row(shipped):
    tables = shipped("fpso_model_2")
    archive = zipfile.ZipFile(io.BytesIO(export_tables(tables, "crema").content))
    names = [line["node"] for line in csv.DictReader(io.StringIO(archive.read("names.csv").decode()))]
    words = iter(archive.read("network.uai").decode().split())
    assert (next(words), int(next(words))) == ("V-CREDAL", len(names))
    sizes = [int(next(words)) for _ in names]
    scopes = [[int(next(words)) for _ in range(int(next(words)))] for _ in range(int(next(words)))]
    for *parents, own in scopes:
        node = tables.network.by_id[names[own]]
        rows, (lower, upper) = tables.network.combinations(node), tables.bounds(node)
        for states in product(("false", "true"), repeat=len(parents)):
            row = rows.index({names[parent]: state for parent, state in zip(parents, states, strict=True)})
            corners = np.array([float(next(words)) for _ in range(int(next(words)))]).reshape(-1, sizes[own])
            assert corners.sum(axis=1) == pytest.approx(1)
            assert (corners.min(axis=0), corners.max(axis=0)) == (pytest.approx(lower[row]), pytest.approx(upper[row]))
    assert next(words, None) is None


def test_crema_refuses_a_table_whose_order_is_in_doubt(tables):
    with pytest.raises(InvalidInput, match="parents of outcome differ"):
        export_tables(tables, "crema")


def test_json_csv_and_xlsx_hold_the_same_counts(tables):
    row = json.loads(export_tables(tables, "json", confidence=0.95).content)["nodes"][3]["rows"][0]
    assert row == {
        "given": {"distraction": "false", "fatigue": "false"},
        **{"k": 1, "n": 10, "k_reviewed": 1, "n_reviewed": 10, "probability": 0.1, "lower": 0.1, "upper": 0.1},
        **{"confidence_lower": pytest.approx(0.0025286, rel=1e-4), "confidence_upper": pytest.approx(0.445016)},
    }
    lines = list(csv.DictReader(io.StringIO(export_tables(tables, "csv", confidence=0.95).content.decode())))
    workbook = openpyxl.load_workbook(io.BytesIO(export_tables(tables, "xlsx", confidence=0.95).content))
    header, *cells = workbook["tables"].values
    assert len(cells) == len(lines) == 3 + 1 + 1 + 4 + 18
    for line in (lines[5], dict(zip(header, cells[5], strict=True))):
        assert (line["node"], line["given"]) == ("wrong_time", "distraction=false fatigue=false")
        assert {name: float(line[name]) for name in list(row)[1:]} == pytest.approx(dict(list(row.items())[1:]))
    assert [lines[8][name] for name in ("probability", "lower", "upper", "dataset_version")] == ["", "0.0", "1.0", "1"]
    assert workbook["nodes"]["B4"].value == '=HYPERLINK("x")'
    assert not any(cell.data_type == "f" for sheet in workbook for line in sheet for cell in line)
    assert "conditional on a major accident" in workbook["about"]["B3"].value


@pytest.mark.parametrize("format", [format for format in EXPORT_FORMATS if format != "xlsx"])
def test_every_file_names_its_source_and_is_the_same_each_time(shipped, format):
    content = export_tables(shipped("fatigue"), format).content
    assert content == export_tables(shipped("fatigue"), format).content
    if EXPORT_FORMATS[format].holds == "intervals":
        content = zipfile.ZipFile(io.BytesIO(content)).read("README.txt")
    assert all(
        words in b" ".join(content.replace(b"//", b"").split()) for words in (b"major accident", b"238", b"version")
    )


@pytest.mark.parametrize(("format", "name"), [("bif", "table"), ("net", "data")])
def test_a_keyword_is_refused_as_a_name(own, format, name):
    with pytest.raises(InvalidInput, match=f"'{name}' is a keyword"):
        export_tables(own(f"{{id: a, nodes: [{{id: {name}, factor: fatigue}}]}}", [""]), format)


def test_no_data_tables_have_a_size_limit(own):
    parents = FACTOR_IDS[2:14]
    nodes = [FACTOR_IDS[0], *({"id": name, "parents": FACTOR_IDS[0]} for name in parents)]
    text = json.dumps({"id": "wide", "nodes": [*nodes, {"id": FACTOR_IDS[1], "parents": parents}]})
    with pytest.raises(LimitExceeded, match="choose another rule"):
        export_tables(own(text, [""]), "bif", "no_data_state")
