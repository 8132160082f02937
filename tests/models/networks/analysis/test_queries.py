import json
from itertools import pairwise, product

import numpy as np
import pytest

from corpus.errors import InvalidInput, LimitExceeded
from corpus.factors import FACTOR_IDS
from models.networks.analysis.queries import ProbabilityQuery, answer_query
from models.networks.counts import count_machine_tagged
from models.networks.inference import budget, ranges
from models.networks.inference.budget import QueryBudget
from models.networks.inference.variables import build_variables
from models.networks.tables import CountingBasis, build_tables

PAIR = "{id: pair, nodes: [fatigue, {id: wrong_time, parents: fatigue}]}"
NEVER_TIRED = ["", "", "", "wrong_time"]


def ask(tables, node, seconds=300, **query):
    return answer_query(tables, ProbabilityQuery(node=node, **query), QueryBudget(seconds))


def ends(found, state="true"):
    return found.states[state].lower, found.states[state].upper


def given_network(parents_of, row):
    """Two-state nodes with given tables. `row` gives the bounds on true from the parents' states."""
    nodes = []
    for name, parents in parents_of.items():
        rows = [(states, *row(states)) for states in product((False, True), repeat=len(parents))]
        table = [{"given": states, "lower": [1 - high, low], "upper": [1 - low, high]} for states, low, high in rows]
        nodes.append({"id": name, "parents": parents, "table": table})
    return json.dumps({"id": "given", "nodes": nodes})


def test_a_network_can_be_read_either_way(own):
    text = "{id: a, nodes: [fatigue, fear, {id: wrong_time, parents: [fatigue, fear]}]}"
    tables = own(text, ["", "wrong_time", "fatigue", "fear wrong_time"])
    known = 9 / 16 * 1 / 2 + 3 / 16
    assert ends(ask(tables, "wrong_time")) == pytest.approx((known, known + 1 / 16))
    bayesian = ask(tables, "wrong_time", empty_rows="no_data_state")
    assert (ends(bayesian), ends(bayesian, "no_data")) == (pytest.approx((known, known)), (1 / 16, 1 / 16))
    assert ends(ask(tables, "fear", given={"wrong_time": "no_data"}, empty_rows="no_data_state")) == (1, 1)


@pytest.mark.parametrize("reading", ["vacuous", "no_data_state"])
def test_impossible_evidence_is_never_a_number(own, reading):
    found = ask(own(PAIR, NEVER_TIRED), "wrong_time", given={"fatigue": True}, empty_rows=reading, confidence=0.9)
    assert (found.impossible_evidence, found.states, found.confidence) == (True, {}, None)


def test_with_no_accidents_nothing_is_known(own):
    assert ends(ask(own(PAIR), "wrong_time", given={"fatigue": "true"})) == (0, 1)
    assert ends(ask(own(PAIR), "fatigue", empty_rows="no_data_state"), "no_data") == (1, 1)
    assert dict(ask(own(PAIR), "wrong_time", confidence=0.9).confidence.states["true"]) == {"lower": 0, "upper": 1}


def test_a_given_tables_note_goes_with_the_answers_that_use_it(shipped):
    assert "illustrative" in ask(shipped("fpso_model_2"), "consequence", seconds=0).warnings[0]
    assert "illustrative" not in str(ask(shipped("fpso_model_2"), "task_5a").warnings)


def test_a_zero_and_a_handful_of_accidents_are_warned_of(shipped, own):
    given = {"irregular_working_hours": False, "excessive_demand": True}  # 0 of 9
    assert "probability of 0" in ask(shipped("fatigue"), "fatigue", given=given).warnings[0]
    assert "probability of 0" not in str(ask(shipped("fatigue"), "fatigue", given=given, confidence=0.9).warnings)
    assert not ask(shipped("fatigue"), "fatigue", given={"fatigue": True}).warnings
    assert "very few reviewed accidents are counted (4)" in ask(own(PAIR, NEVER_TIRED), "wrong_time").warnings[0]
    assert not ask(own(given_network({"sure": []}, lambda _: (1, 1))), "sure").warnings


def test_an_observed_node_is_certain(shipped):
    found = ask(shipped("fpso_model_2"), "task_5a", given={"task_5a": "TRUE"}, confidence=0.9)
    assert (ends(found), ends(found, "false"), found.confidence.states["true"].lower) == ((1, 1), (0, 0), 1)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"node": "fatige"}, "no node 'fatige'; did you mean 'fatigue'"),
        ({"node": "fatigue", "given": {"excessive_demand": "yes"}}, "no state 'yes'; it has false, true"),
        ({"node": "fatigue", "given": {"fatigue": "no_data"}}, "no state 'no_data'"),
        (
            {"node": "fatigue", "given": {"fatigue": "no_data"}, "empty_rows": "no_data_state", "confidence": 0.9},
            "no_data cannot be given",
        ),
    ],
)
def test_a_wrong_name_is_refused(shipped, query, message):
    with pytest.raises(InvalidInput, match=message):
        ask(shipped("fatigue"), **query)


@pytest.mark.slow
def test_the_hardest_query_becomes_exact_in_a_better_order(shipped):
    tables, clock = shipped("fpso_model_1"), QueryBudget(300)
    variables = build_variables(tables, "vacuous", ["consequence"])
    (found,) = ranges.compute_ranges(variables, "consequence", [1], {"task_3a": 1}, clock)
    first = found.searches[0].sweep
    ranges.refine_ranges([found], clock)
    bounds = found.bounds()
    assert bounds.exact and found.searches[0].sweep is not first
    assert (bounds.lower, bounds.upper) == pytest.approx((2.86046e-5, 0.39917), rel=1e-5)


@pytest.mark.parametrize("limit", ["time", "memory"])
@pytest.mark.slow
def test_at_a_limit_the_bounds_are_safe(shipped, monkeypatch, limit):
    query = {"node": "incomplete_information", "given": {"task_5a": "true"}}
    exact = ask(shipped("fpso_model_1"), **query).states["true"]
    monkeypatch.setattr(ranges, "OPEN_BOXES_MEMORY", 10_000 if limit == "memory" else 10**9)
    found = ask(shipped("fpso_model_1"), seconds=0 if limit == "time" else 300, **query)
    early = found.states["true"]
    assert exact.exact and not early.exact and "memory limit" in str(found.warnings)
    assert 0.1 < early.lower < exact.lower <= early.inner_lower + 1e-12
    assert early.inner_upper - 1e-12 <= exact.upper < early.upper < 0.4


def test_work_far_past_the_limit_is_refused(shipped, monkeypatch):
    monkeypatch.setattr(budget, "GRACE_SECONDS", 0)
    with pytest.raises(LimitExceeded, match="too hard to bound within 0 seconds"):
        ask(shipped("fpso_model_1"), "task_5a", seconds=0)


@pytest.mark.parametrize("reading", ["vacuous", "no_data_state"])
def test_a_query_past_the_memory_limit_is_refused(own, reading):
    random = np.random.default_rng(0)
    layers = [[f"n{layer}_{place}" for place in range(40)] for layer in range(4)]
    parents_of = {name: [] for name in layers[0]}
    for above, layer in pairwise(layers):
        parents_of |= {name: random.permutation(above)[:4].tolist() for name in layer}
    tables = own(given_network(parents_of, lambda states: (0.1 + 0.1 * sum(states), 0.6)))
    with pytest.raises(LimitExceeded, match="memory limit"):
        ask(tables, "n0_0", given=dict.fromkeys(layers[-1], "true"), empty_rows=reading)


def test_a_large_fault_tree_is_exact(own):
    parents_of = {f"g{n}": [f"g{2 * n}", f"g{2 * n + 1}"] for n in range(1, 32)}
    parents_of |= {f"g{n}": [f"e{n}_{leaf}" for leaf in range(3)] for n in range(32, 64)}
    parents_of |= {f"e{n}_{leaf}": [] for n in range(32, 64) for leaf in range(3)}
    tables = own(given_network(parents_of, lambda states: (int(any(states)),) * 2 if states else (0.001, 0.002)))
    found = ask(tables, "g1")
    assert found.states["true"].exact and ends(found) == pytest.approx((1 - 0.999**96, 1 - 0.998**96))


def test_many_rare_observations_do_not_round_to_impossible(own):
    signs = [f"sign{number}" for number in range(100)]
    text = given_network(
        {"cause": [], **{sign: ["cause"] for sign in signs}}, lambda s: (1e-6 * (1 + sum(s) / 100),) * 2
    )
    odds = 1e-6 / (1 - 1e-6) * 1.01**100
    assert ends(ask(own(text), "cause", given=dict.fromkeys(signs, "true")))[0] == pytest.approx(odds / (1 + odds))


@pytest.mark.parametrize("method", ["propagated", "rowwise"])
def test_confidence_tells_one_in_ten_from_a_hundred_in_a_thousand(own, method):
    def interval(times):
        tables = own("{id: a, nodes: [fatigue]}", ["fatigue", *[""] * 9] * times)
        return tuple(
            dict(ask(tables, "fatigue", confidence=0.95, confidence_method=method).confidence.states["true"]).values()
        )

    assert interval(1) == pytest.approx((0.0025, 0.4450), abs=3e-4)
    assert interval(100) == pytest.approx((0.0821, 0.1203), abs=1e-4)


def test_confidence_ignores_machine_rows_and_repeats_exactly(shipped):
    tables = shipped("fatigue")
    likely, base = np.full((50, len(FACTOR_IDS)), 0.9), np.full(len(FACTOR_IDS), 0.1)
    shares = count_machine_tagged(tables.network, tables.reviewed, likely, base)
    plain, mixed = (
        ask(each, "fatigue", confidence=0.9)
        for each in (tables, build_tables(tables.network, tables.reviewed, shares, CountingBasis(1, 238, 50)))
    )
    assert plain.states != mixed.states and plain.confidence == mixed.confidence
    assert mixed.warnings[len(plain.warnings) :] == [mixed.warnings[-1]] and "accidents only" in mixed.warnings[-1]


@pytest.mark.slow
def test_a_propagated_box_holds_the_bounds_and_lies_within_the_rowwise_one(shipped):
    query = {"given": {"task_5a": "true"}, "confidence": 0.8, "seconds": 3}
    found = ask(shipped("fpso_model_2"), "consequence", **query)
    rowwise = ask(shipped("fpso_model_2"), "consequence", confidence_method="rowwise", **query | {"seconds": 0.5})
    for name, state in found.states.items():
        box, widest = found.confidence.states[name], rowwise.confidence.states[name]
        assert widest.lower <= box.lower <= state.inner_lower <= state.inner_upper <= box.upper <= widest.upper


def test_too_few_draws_are_refused(shipped):
    with pytest.raises(LimitExceeded, match=r"needs 2000 draws.*allow \d+ seconds.*rowwise"):
        ask(shipped("fpso_model_1"), "task_5a", confidence=0.99, seconds=0.01)
