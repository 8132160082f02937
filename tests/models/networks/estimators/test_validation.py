"""Cross-validation of the estimators."""

from dataclasses import replace

import numpy as np
import pytest

from corpus.errors import InvalidInput, NeedsData
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.counts import ReviewedRows, count_reviewed
from models.networks.definition import parse_network
from models.networks.estimators.validation import validate_network
from models.networks.inference.budget import QueryBudget
from models.networks.tables import CountingBasis, build_tables

PAIR = parse_network(b"{id: a, nodes: [fear, {id: fatigue, parents: fear}]}")


def make_rows(fear, fatigue, **fields):
    present = np.zeros((len(fear), len(FACTOR_IDS)), dtype=bool)
    present[:, FACTOR_INDEX["fear"]], present[:, FACTOR_INDEX["fatigue"]] = fear, fatigue
    rows = ReviewedRows(present, np.ones_like(present), np.zeros(len(fear), dtype=int), np.arange(len(fear)))
    return replace(rows, **{name: np.array(value) for name, value in fields.items()})


def validate(rows, test_from=None, network=PAIR):
    counts = count_reviewed(network, rows.present, rows.assessed)
    tables = build_tables(network, counts, {}, CountingBasis(1, len(rows.present), 0))
    return validate_network(tables, rows, test_from, QueryBudget(300))


@pytest.mark.parametrize(
    ("network", "counts", "no_parents", "target"),
    [("general", 0.300, 0.273, 0.265), ("fpso_model_1", 0.519, 0.432, 0.421), ("fpso_model_2", 0.546, 0.419, 0.406)],
)
def test_logistic_predicts_best_from_the_shipped_counts(shipped, network, counts, no_parents, target):
    found = validate_network(shipped(network), None, None, QueryBudget(300))
    loss = {name: scores.log_loss for name, scores in found.estimators.items()}
    assert loss["logistic"] <= target and loss["logistic"] < loss["shrunk"] < loss["no_parents"]
    assert loss["counts"] == pytest.approx(counts, abs=0.015) and loss["no_parents"] == pytest.approx(
        no_parents, abs=0.002
    )
    assert found.recommendation.startswith("Use logistic") and {each.accidents for each in found.nodes} == {238}


def test_later_years_are_scored_by_the_table_of_the_earlier_ones():
    fear, fatigue = [0, 0, 0, 0, 1, 1, 0, 1, 1, 0], [0, 0, 0, 1, 1, 1, 1, 0, 1, 1]
    found = validate(make_rows(fear, fatigue, years=[1990] * 6 + [2000] * 3 + [0]), 2000).estimators
    assert found["counts"].log_loss == pytest.approx(-np.log([0.25, 0.001, 0.999]).mean())
    assert found["counts"].brier == pytest.approx((0.75**2 + 1 + 0) / 3)
    assert [(each.predicted, each.observed) for each in found["counts"].calibration] == [(0.25, 1), (1, 0.5)]
    assert found["counts"].calibration_error == pytest.approx((0.75 + 2 * 0.5) / 3)
    assert found["no_parents"].log_loss == pytest.approx(np.log(2))


def test_a_report_never_helps_to_predict_itself():
    fear = [1] * 20 + [0] * 40  # only the first report has fear, and always with fatigue
    together = validate(make_rows(fear, fear, groups=[0] * 20 + list(range(1, 41))))
    assert together.estimators["counts"].brier == pytest.approx(20 / 60)
    assert validate(make_rows(fear, fear)).estimators["counts"].brier == 0


def test_what_was_not_assessed_is_skipped():
    rows = make_rows([0, 1] * 30, [0, 1] * 20 + [0] * 20)
    rows.assessed[40:, FACTOR_INDEX["fatigue"]] = False
    found = validate(rows)
    assert (found.nodes[0].accidents, found.estimators["counts"].brier) == (40, 0)


def test_arcs_that_do_not_predict_are_not_recommended():
    assert "do not help to predict" in validate(make_rows([0, 0, 1, 1] * 25, [0, 1] * 50)).recommendation


def test_what_cannot_be_validated_says_why(shipped):
    with pytest.raises(NeedsData, match="creamtag fetch"):
        validate_network(shipped("fatigue"), None, 2000, QueryBudget(300))
    with pytest.raises(InvalidInput, match="before 1980"):
        validate(make_rows([0, 1], [0, 1], years=[1990, 2000]), 1980)
    for size in (0, 1):
        with pytest.raises(InvalidInput, match="two reports"):
            validate(make_rows([0] * size, [1] * size))
    with pytest.raises(InvalidInput, match="nothing to validate"):
        validate(make_rows([0], [1]), network=parse_network(b"{id: a, nodes: [fear]}"))
