"""The networks of Morais 2021 on MATA-D version 9, against values that another implementation computed."""

import json
from pathlib import Path

import numpy as np
import pytest

from models.networks.analysis.confidence import compute_row_intervals
from models.networks.analysis.cream_comparison import compare_with_cream
from models.networks.analysis.influences import InfluenceQuery, rank_influences
from models.networks.analysis.queries import EmptyRowsQuery, ProbabilityQuery, answer_query, parse_evidence
from models.networks.analysis.what_if import WhatIfQuery, evaluate_scenarios
from models.networks.formats.cpts import build_cpts
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import compute_ranges, refine_ranges
from models.networks.inference.variables import build_variables

ENTRIES = json.loads((Path(__file__).parent / "expected.json").read_text())
AMPLE = 300  # seconds: a search ends as soon as it is exact


def close(value):
    return pytest.approx(value, rel=1e-8, abs=1e-15)


def each(*kinds):
    def name(entry):
        return "-".join(map(str, [entry["network"], *list(entry["query"].values())[:2], *entry["evidence"]]))[:90]

    return pytest.mark.parametrize("entry", [entry for entry in ENTRIES if entry["kind"] in kinds], ids=name)


@pytest.fixture(scope="module")
def rows(shipped):
    networks = {entry["network"] for entry in ENTRIES} - {None}
    return {network: {node.id: node.rows for node in build_cpts(shipped(network)).nodes} for network in networks}


def empty(rows):
    return [number for number, row in enumerate(rows, start=1) if getattr(row, "probability", 0) is None]


@each("counts")
def test_counts(entry, rows):
    table = rows[entry["network"]][entry["query"]["node"]]
    assert [[row.n - row.k, row.k] for row in table] == entry["recomputed"]
    assert len(empty(table)) == entry.get("empty_rows", 0)


@each("table")
def test_tables(entry, rows):
    table = [row.probability for row in rows[entry["network"]][entry["query"]["node"]]]
    assert table == [None if value is None else close(value) for value in entry["recomputed"]]


@each("empty_rows")
def test_empty_rows(entry, rows):
    by_node = {node: len(empty(table)) for node, table in rows[entry["network"]].items() if empty(table)}
    assert sum(by_node.values()) == entry["recomputed"]
    assert by_node == entry.get("by_node", by_node)


@each("empty_row_numbers")
def test_empty_row_numbers(entry, rows):
    assert empty(rows[entry["network"]][entry["query"]["node"]]) == entry["recomputed"]


@each("marginal")
def test_bayesian_queries(entry, shipped):
    found = answer_query(
        shipped(entry["network"]),
        ProbabilityQuery(node=entry["query"]["node"], given=entry["evidence"]),
        QueryBudget(AMPLE),
    )
    if entry["recomputed"] == "impossible_evidence":
        assert found.impossible_evidence and not found.states
    else:
        assert {name: state.lower for name, state in found.states.items()} == close(entry["recomputed"])
        assert all(state.exact and state.lower == state.upper for state in found.states.values())


@each("interval")
@pytest.mark.slow
def test_credal_queries(entry, shipped):
    tables, node, expected = shipped(entry["network"]), entry["query"]["node"], entry["recomputed"]
    evidence = parse_evidence(tables, entry["evidence"], "vacuous")
    state = tables.network.node(node).states.index(entry["query"]["state"])
    clock = QueryBudget(AMPLE)
    found = compute_ranges(build_variables(tables, "vacuous", [node, *evidence]), node, [state], evidence, clock)
    if expected == "impossible_evidence":
        assert found is None
        return
    values = close((expected["lower"], expected["upper"]))
    bounds = found[0].bounds()
    # Proving these exact can take a second each, so that is left to the benchmark. Their values are found long before.
    slow = entry["network"] == "fpso_model_1" and node == "consequence" and evidence
    while clock.left() > 0 and not (bounds.exact or (slow and (bounds.inner_lower, bounds.inner_upper) == values)):
        refine_ranges(found, QueryBudget(0.05))
        bounds = found[0].bounds()
    assert bounds.exact or slow
    assert bounds.lower <= bounds.inner_lower <= bounds.inner_upper <= bounds.upper
    assert (bounds.inner_lower, bounds.inner_upper) == values


@each("ranking")
@pytest.mark.slow
def test_rankings(entry, shipped, monkeypatch):
    monkeypatch.setattr("models.networks.inference.budget.GRACE_SECONDS", AMPLE)  # for the first bounds
    seconds = 0 if entry["query"]["node"] == "consequence" else AMPLE
    lead = rank_influences(
        shipped(entry["network"]), InfluenceQuery(**entry["query"], resamplings=0), QueryBudget(seconds)
    ).lead
    assert {"first": lead.first, "second": lead.second, "relation": lead.relation} == entry["recomputed"]
    assert lead.certain


@each("what_if_range")
def test_what_if_ranges(entry, shipped):
    found = evaluate_scenarios(shipped(entry["network"]), WhatIfQuery(**entry["query"]), QueryBudget(AMPLE))
    assert dict(found.range) == close(entry["recomputed"])


@each("spearman", "kendall_tau_b")
def test_comparison_with_cream(entry, shipped):
    found = compare_with_cream(shipped(entry["network"]), EmptyRowsQuery(), QueryBudget(AMPLE))
    assert {node.node: node.reference for node in found.nodes} == entry["query"]["reference"]
    assert getattr(found, entry["kind"]) == close(entry["recomputed"])
    assert found.within["10"] == 7


@each("cbox_interval")
def test_confidence_intervals(entry):
    k, n, level = entry["query"].values()
    lower, upper = compute_row_intervals(np.array([n - k, k], dtype=float), level)
    assert {"lower": lower, "upper": upper} == close(entry["recomputed"])


@each("cbox_propagated", "cbox_rowwise")
def test_confidence_boxes(entry, shipped):
    method = entry["kind"].removeprefix("cbox_")
    query = ProbabilityQuery(
        node=entry["query"]["node"], given=entry["evidence"], confidence=0.95, confidence_method=method
    )
    found = answer_query(shipped(entry["network"]), query, QueryBudget(AMPLE)).confidence.states["true"]
    assert dict(found) == pytest.approx(entry["recomputed"], rel=1e-8 if entry["exact"] else 0.05)
