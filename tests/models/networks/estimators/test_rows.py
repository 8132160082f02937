"""The estimators, priors and anchors, against their formulas and scikit-learn."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from corpus.errors import InvalidInput
from corpus.factors import FACTOR_IDS
from models.networks.analysis.queries import ProbabilityQuery, answer_query
from models.networks.counts import count_machine_tagged, load_shipped_counts
from models.networks.definition import dump_network, parse_network
from models.networks.estimators.logistic import build_design, fit_logistic
from models.networks.formats.cpts import build_cpts, list_counted_rows, list_odds_ratios
from models.networks.inference.budget import QueryBudget
from models.networks.tables import CountingBasis, build_tables

ESTIMATORS = ("counts", "shrunk", "logistic", "idm")
K, N = np.array([2, 0, 3, 2]), np.array([220, 9, 5, 4])  # the table of fatigue


def fatigue(extra="", root="", estimator="counts"):
    network = parse_network(
        f"""
        id: a
        nodes:
          - {{id: irregular_working_hours, {root}}}
          - excessive_demand
          - {{id: fatigue, parents: [irregular_working_hours, excessive_demand], {extra}}}
        """.encode()
    )
    return replace(
        build_tables(network, load_shipped_counts(network), {}, CountingBasis(0, 238, 0)), estimator=estimator
    )


def bounds(tables, node="fatigue"):
    return np.array(tables.bounds(tables.network.by_id[node]))[..., 1]


def ask(tables, node="fatigue", **query):
    return answer_query(tables, ProbabilityQuery(node=node, **query), QueryBudget(300))


def test_the_rows_follow_their_formulas():
    assert (bounds(fatigue()) == K / N).all()
    assert bounds(fatigue(estimator="shrunk"))[0] == pytest.approx((K + 10 * 7 / 238) / (N + 10))
    assert bounds(fatigue(estimator="idm")) == pytest.approx(np.array([K, K + 1]) / (N + 1))


def test_an_empty_row_takes_the_frequency_or_stays_open(shipped):
    tables = shipped("fpso_model_2")
    node = tables.network.by_id["task_5a"]
    empty, frequency = tables.empty(node), tables.reviewed["task_5a"][:, 1].sum() / 238
    assert bounds(replace(tables, estimator="shrunk"), "task_5a")[:, empty] == pytest.approx(frequency)
    assert bounds(replace(tables, estimator="idm"), "task_5a")[:, empty].T.tolist() == [[0, 1]] * empty.sum()


@pytest.mark.slow
def test_logistic_is_scikit_learns_ridge_regression(shipped):
    from sklearn.linear_model import LogisticRegression

    tables = replace(shipped("fpso_model_2"), estimator="logistic")
    for node in (node for node in tables.network.counted_nodes if node.parents):
        states, counts = build_design(len(node.parents))[:, 1:], tables.reviewed[node.id]
        model = LogisticRegression(tol=1e-12, solver="newton-cholesky")
        model.fit(states.repeat(2, axis=0), [0, 1] * len(states), sample_weight=counts.ravel())
        assert bounds(tables, node.id)[0] == pytest.approx(model.predict_proba(states)[:, 1], abs=1e-8)
        assert [each.odds_ratio for each in list_odds_ratios(tables, node)] == pytest.approx(np.exp(model.coef_[0]))


@settings(max_examples=60)
@given(arrays(np.float64, (8, 2), elements=st.sampled_from([0, 0, 1, 3, 500, 100_000])))
def test_the_fit_reaches_its_optimum_on_any_counts(counts):
    fit = fit_logistic(counts)
    assert fit.fitted == counts.sum(axis=0).all()
    if fit.fitted:
        gradient = (counts[:, 1] - counts.sum(axis=1) * fit.predict()) @ build_design(3)
        assert gradient == pytest.approx([0, *fit.coefficients[1:]], abs=1e-6)


def test_with_many_accidents_the_interval_is_woolfs(own):
    tables = own("{id: a, nodes: [fear, {id: fatigue, parents: fear}]}")
    counts = np.array([[80_000.0, 10_000], [2_000, 1_000]])
    tables = replace(tables, reviewed=tables.reviewed | {"fatigue": counts}, estimator="logistic")
    (ratio,) = list_odds_ratios(tables, tables.network.by_id["fatigue"])
    margin = np.exp(1.96 * np.sqrt((1 / counts).sum()))
    assert (ratio.lower, ratio.odds_ratio, ratio.upper) == pytest.approx((4 / margin, 4, 4 * margin), rel=0.003)


@pytest.mark.parametrize("estimator", ["shrunk", "logistic"])
def test_nothing_is_made_up_without_accidents(own, estimator):
    text = "{id: a, nodes: [fear, {id: fatigue, parents: fear}]}"
    assert bounds(replace(own(text), estimator=estimator)).tolist() == [[0, 0], [1, 1]]
    never = replace(own(text, ["fear", ""]), estimator=estimator)
    assert not bounds(never).any() and not list_odds_ratios(never, never.network.by_id["fatigue"])
    assert "probability of 0" in str(ask(never).warnings)


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize("extra", ["", "priors: {probability: 0.3, weight: 5, basis: x}", "anchor: {failure_type: E2}"])
def test_machine_rows_move_a_table_only_if_they_say_something(estimator, extra):
    tables, base = fatigue(extra, estimator=estimator), np.full(len(FACTOR_IDS), 0.1)

    def after(probability):
        reports = np.full((2000, len(FACTOR_IDS)), probability)
        return bounds(replace(tables, machine=count_machine_tagged(tables.network, tables.reviewed, reports, base)))

    assert after(0.1) == pytest.approx(bounds(tables), rel=1e-9)
    assert after(0.6) != pytest.approx(bounds(tables), rel=0.01)


def test_the_estimators_give_the_known_answers(shipped):
    general = replace(shipped("general"), estimator="logistic")
    found = ask(general, "wrong_type", given={"distraction": True})
    assert (found.estimator, list(found.states)) == ("logistic", ["false", "true"])
    assert found.states["true"].upper == pytest.approx(0.14, abs=0.005)
    wide = ask(replace(shipped("fpso_model_2"), estimator="idm"), "task_5a").states["true"]
    assert (wide.lower, wide.upper) == pytest.approx((0.099, 0.330), abs=0.0005)


@pytest.mark.parametrize("estimator", ["counts", "shrunk", "logistic"])
def test_a_prior_counts_as_accidents_in_its_row(estimator):
    row = (
        "{given: {excessive_demand: false, irregular_working_hours: false}, probability: 0.3, weight: 10, basis: Rota}"
    )
    found = bounds(fatigue(f"priors: [{row}]", estimator=estimator))[0]
    assert round(found[0], 4) == 0.0217
    assert (found[1:] == bounds(fatigue(estimator=estimator))[0, 1:]).all()


def test_a_rows_prior_takes_the_place_of_the_nodes():
    row = "{given: [true, false], probability: 0.9, weight: 5, basis: a}"
    priors = "priors: [" + row + ", {probability: 0.1, weight: 20, basis: b}]"
    tables = fatigue(priors)
    assert bounds(tables)[0] == pytest.approx([4 / 240, 2 / 29, 7.5 / 10, 4 / 24])
    assert bounds(fatigue(priors, estimator="idm"))[:, 2] == pytest.approx([7.5 / 11, 8.5 / 11])
    assert not tables.thin(tables.network.by_id["fatigue"]).any()
    assert "every row of fatigue: 0.1, at the weight of 20 accidents. Basis: b." in ask(tables).citation()
    assert not ask(tables, "excessive_demand").assumptions
    assert parse_network(dump_network(tables.network).encode()).nodes == tables.network.nodes


def test_a_prior_fills_an_empty_row(own):
    prior = "{given: [true], probability: 0.25, weight: 2, basis: x}"
    text = "{id: a, nodes: [fear, {id: fatigue, parents: fear, priors: " + prior + "}]}"
    tables = own(text, ["fatigue", ""])
    row = list_counted_rows(tables, tables.network.by_id["fatigue"])[1]
    assert (row.n, row.probability) == (0, 0.25)


def test_an_anchor_of_one_in_a_thousand_with_an_odds_ratio_of_four(own):
    tables = own("{id: a, nodes: [fear, {id: fatigue, parents: fear, anchor: {probability: 0.001, basis: Logs}}]}")
    tables = replace(tables, reviewed=tables.reviewed | {"fatigue": np.array([[8e5, 1e5], [2e5, 1e5]])})
    assert bounds(tables)[0].round(5).tolist() == [0.001, 0.00399]


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_an_anchor_multiplies_the_odds_by_the_ratios_and_every_answer_says_so(estimator):
    site = "anchor: {probability: 0.2, basis: Rota}"
    tables = fatigue("anchor: {failure_type: action at wrong time}", site, estimator)
    first, second = (each.odds_ratio for each in build_cpts(tables).nodes[-1].odds_ratios)
    odds = 0.003 / 0.997 * np.array([1, second, first, first * second])
    assert bounds(tables)[0] == pytest.approx(odds / (1 + odds))

    found = ask(tables, given={"excessive_demand": False}, confidence=0.95)
    assert found.states["true"].upper == pytest.approx(0.8 * 0.003 + 0.2 * odds[2] / (1 + odds[2]))
    box = found.confidence.states["true"]
    assert 0.003 < box.lower < found.states["true"].upper < box.upper < 0.05
    assert "selection on accidents can bias" in found.condition
    assert "Site frequency of irregular_working_hours: 0.2. Basis: Rota." in found.assumptions
    assert "E2" in found.assumptions[1] and "mixed" not in str(found.warnings)
    assert "for excessive_demand; give each an anchor" in str(ask(tables).warnings)
    assert "Anchored" not in ask(tables, "excessive_demand").condition
    assert parse_network(dump_network(tables.network).encode()).nodes == tables.network.nodes


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("priors: {probability: 0.3, weight: 10}", "basis: is missing"),
        ("priors: {probability: 0.3, weight: 10, basis: ' '}", "basis"),
        ("priors: {probability: 3, weight: 10, basis: x}", "probability"),
        ("priors: {probability: 0.3, weight: 0, basis: x}", "weight"),
        ("priors: {probability: 0.3, weight: nan, basis: x}", "weight"),
        ("priors: {given: [true], probability: 0.3, weight: 1, basis: x}", "for each parent"),
        ("priors: [&p {probability: 0.3, weight: 1, basis: x}, *p]", "all rows twice"),
        ("prior: {probability: 0.3}", "did you mean 'priors'"),
        ("anchor: {probability: 0.001}", "basis: is missing"),
        ("anchor: {probability: 0, basis: x}", "between 0 and 1"),
        ("anchor: {failure_type: X9}", "no failure type 'X9'"),
        ("anchor: {failure_type: E2, probability: 0.5}", "nominal value of E2 is 0.003"),
        ("anchor: {failure_type: E2}, priors: {probability: 0.3, weight: 1, basis: x}", "both an anchor and priors"),
    ],
)
def test_a_wrong_prior_or_anchor_is_named(extra, message):
    with pytest.raises(InvalidInput, match=message):
        fatigue(extra)
