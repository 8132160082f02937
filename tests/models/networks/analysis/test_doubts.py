"""Answers that would mislead in silence: thin rows, no_data, and a leader that chance picked."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.analysis.influences import InfluenceQuery, rank_influences
from models.networks.analysis.queries import ProbabilityQuery, answer_query
from models.networks.analysis.rank_stability import resample_tables
from models.networks.counts import ReviewedRows
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import compute_ranges, compute_ranges_given_each
from models.networks.inference.variables import build_variables

TWO_CAUSES = "{id: a, nodes: [fatigue, fear, {id: wrong_time, parents: [fatigue, fear]}]}"


def warn(tables, node, **given):
    return " ".join(answer_query(tables, ProbabilityQuery(node=node, given=given), QueryBudget(300)).warnings)


def rank(tables, node, seconds=300, **query):
    return rank_influences(tables, InfluenceQuery(node=node, **query), QueryBudget(seconds))


def test_an_answer_that_went_to_no_data_names_the_option_that_helps(shipped):
    text = warn(shipped("general"), "wrong_type", distraction=True)
    assert "0.91 of the probability went to no_data" in text and "--estimator logistic" in text
    assert "no_data" not in warn(replace(shipped("general"), estimator="logistic"), "wrong_type", distraction=True)


def test_thin_rows_are_warned_of_only_where_the_answer_runs_through_them(shipped):
    tables = shipped("fatigue")
    assert "thin rows of fatigue (100%)" in warn(tables, "fatigue", irregular_working_hours=True)
    assert "thin rows of fatigue (100%)" in warn(
        tables, "fatigue", excessive_demand=True, irregular_working_hours=False
    )
    assert not warn(tables, "fatigue", irregular_working_hours=False, excessive_demand=False)  # 2 of 220
    assert not warn(tables, "excessive_demand")
    assert not warn(replace(tables, estimator="idm"), "fatigue", irregular_working_hours=True)


@pytest.mark.parametrize(("estimator", "reading"), [("logistic", "vacuous"), ("counts", "no_data_state")])
def test_one_pass_gives_what_a_query_for_each_observation_gives(shipped, estimator, reading):
    tables, clock = replace(shipped("general"), estimator=estimator), QueryBudget(300)
    variables = build_variables(tables, reading, tables.network.by_id)
    observations = [(name, 1) for name in variables if name != "inadequate_plan"]
    for each, found in compute_ranges_given_each(variables, "inadequate_plan", [1], observations, clock).items():
        alone = compute_ranges(variables, "inadequate_plan", [1], dict([each]), clock)
        assert (found and found[0].value) == (alone and pytest.approx(alone[0].value, rel=1e-10))


def test_a_lead_is_certain_only_if_resampling_keeps_it(own):
    def lead(fatigue, fear):
        accidents = ["fatigue wrong_time"] * fatigue + ["fatigue"] * (30 - fatigue) + ["", "fatigue fear"] * 30
        return rank(own(TWO_CAUSES, accidents + ["fear wrong_time"] * fear + ["fear"] * (30 - fear)), "wrong_time").lead

    clear, narrow = lead(27, 3), lead(16, 14)
    assert (clear.first, clear.certain, clear.resamplings, clear.share_led) == ("fatigue", True, 40, 1)
    assert (narrow.first, narrow.certain) == ("fatigue", False) and 0.4 < narrow.share_led < 0.9
    assert f"led in {round(40 * narrow.share_led)} of 40 resamplings" in narrow.words


@pytest.mark.slow
@pytest.mark.parametrize(("estimator", "node"), [("counts", "task_3a"), ("idm", "subtask_3_3a"), ("shrunk", "task_2a")])
def test_the_leaders_of_the_resamplings_are_those_of_exact_rankings(shipped, estimator, node):
    whole = shipped("fpso_model_2")
    tables = replace(whole, network=whole.network.extract_ancestry(node), estimator=estimator)
    samples = islice(resample_tables(tables, None, tables.network.by_id), 12)
    leaders = [each.node for sample in samples for each in rank(sample, node, resamplings=0).ranking if each.rank == 1]
    assert {each.node: each.led for each in rank(tables, node, resamplings=12).ranking if each.led} == {
        name: leaders.count(name) for name in leaders
    }


def test_resampling_draws_whole_reports_and_skips_what_was_not_assessed(own):
    present = np.zeros((6, len(FACTOR_IDS)), dtype=bool)
    present[:2, FACTOR_INDEX["fatigue"]] = True
    assessed = np.ones_like(present)
    assessed[:2, FACTOR_INDEX["fear"]] = False
    rows = ReviewedRows(present, assessed, np.zeros(6, dtype=int), np.array([0, 0, 1, 1, 2, 2]))
    tables = own(TWO_CAUSES)
    samples = [each.reviewed for each in islice(resample_tables(tables, rows, tables.network.by_id), 30)]
    assert {each["fatigue"][0, 1] for each in samples} >= {0, 2, 4}
    for each in samples:
        assert each["fatigue"].sum() == 6 and each["fatigue"][0, 1] % 2 == 0
        assert each["wrong_time"].sum() == each["fear"].sum() == each["fatigue"][0, 0]


def test_without_time_to_resample_no_lead_is_certain(shipped):
    found = rank(shipped("fatigue"), "fatigue", seconds=0)
    assert (found.lead.certain, found.lead.share_led) == (False, None) and "--seconds" in str(found.warnings)
