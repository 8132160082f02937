"""Diagnosis, gaps, what-if, the comparison with CREAM, and changes."""

import pytest
from scipy import stats

from corpus.errors import InvalidInput
from models.networks.analysis.changes import find_changes
from models.networks.analysis.cream_comparison import compare_with_cream
from models.networks.analysis.gaps import GapQuery, find_gaps
from models.networks.analysis.influences import InfluenceQuery, rank_influences
from models.networks.analysis.queries import EmptyRowsQuery, ProbabilityQuery, answer_query
from models.networks.analysis.what_if import WhatIfQuery, evaluate_scenarios
from models.networks.inference.budget import QueryBudget
from models.networks.tables import build_tables

AMPLE = 300
TWO_CAUSES = "{id: a, nodes: [fatigue, fear, {id: wrong_time, parents: [fatigue, fear]}]}"


def rank(tables, node, seconds=AMPLE, **query):
    return rank_influences(tables, InfluenceQuery(node=node, resamplings=0, **query), QueryBudget(seconds))


def test_ties_and_ancestors_are_flagged(shipped):
    ranking = rank(shipped("fpso_model_1"), "task_6abcd").ranking
    assert [each.rank for each in ranking[:4]] == [1, 2, 2, 4]
    assert (ranking[2].node, ranking[2].ancestor_of) == ("subtask_6_1a", ["subtask_6_2c"])


def test_a_shared_lead_is_not_certain(own):
    lead = rank(own(TWO_CAUSES, ["", "fatigue wrong_time", "fear wrong_time"]), "wrong_time").lead
    assert (lead.relation, lead.certain) == ("tie", False)


@pytest.mark.slow
def test_a_lead_that_rests_on_outer_bounds_is_not_certain(shipped):
    tables, query = shipped("general"), {"empty_rows": "vacuous", "kind": "task"}
    hurried = rank(tables, "wrong_type", seconds=0, **query)
    assert hurried.ranking[0].inner_upper < hurried.ranking[1].upper
    assert not hurried.lead.certain and "not certain" in hurried.lead.words
    assert rank(tables, "wrong_type", **query).lead.certain


def test_one_kind_can_be_ranked_alone(shipped):
    found = rank(shipped("fpso_model_2"), "task_5a", kind="shaping_factor")
    assert {each.kind for each in found.ranking} == {"shaping_factor"}
    assert found.lead.first == "incomplete_information"


def test_the_impossible_and_the_undecidable_are_set_aside(own):
    text = """
    id: a
    nodes:
      - fatigue
      - {id: storm, table: [{probabilities: [0.9, 0.1]}]}
      - id: slip
        parents: [fatigue, storm]
        table:
          - {given: [false, false], probabilities: [0.8, 0.2]}
          - {given: [false, true], lower: [0, 0], upper: [1, 1]}
          - {given: [true, false], probabilities: [0.5, 0.5]}
          - {given: [true, true], probabilities: [0.5, 0.5]}
    """
    found = rank(own(text, [""]), "slip")
    assert {each.node: each.reason for each in found.set_aside} == {
        "fatigue": "impossible_evidence",
        "storm": "undecidable",
    }
    assert found.lead is None


def test_a_bayesian_ranking_shows_no_data(shipped):
    tables = shipped("general")
    first = rank(tables, "wrong_time").ranking[0]
    states = answer_query(
        tables, ProbabilityQuery(node="wrong_time", given={first.node: "true"}), QueryBudget(AMPLE)
    ).states
    assert (first.upper, first.no_data) == pytest.approx((states["true"].upper, states["no_data"].upper), rel=1e-12)


def test_a_bayesian_baseline_shows_no_data(shipped):
    tables = shipped("general")
    expected = answer_query(tables, ProbabilityQuery(node="wrong_time"), QueryBudget(AMPLE)).states["no_data"].upper
    assert expected > 0
    assert rank(tables, "wrong_time").baseline_no_data == expected
    assert evaluate_scenarios(tables, WhatIfQuery(node="wrong_time"), QueryBudget(AMPLE)).baseline_no_data == expected


def test_a_lead_that_no_data_could_overturn_is_not_certain(shipped):
    doubtful = rank(shipped("general"), "wrong_time").lead
    assert not doubtful.certain and "no_data" in doubtful.words and "interval" not in doubtful.words
    assert rank(shipped("fatigue"), "fatigue", empty_rows="no_data_state").lead.certain


def test_a_node_without_true_needs_a_state(shipped):
    with pytest.raises(InvalidInput, match="name one of the states of consequence: no_consequence"):
        rank(shipped("fpso_model_2"), "consequence")


def test_the_swings_of_one_table_add_up_to_the_width(shipped):
    found = find_gaps(shipped("fpso_model_1"), GapQuery(node="subtask_3_3a"), QueryBudget(AMPLE))
    assert sorted(gap.row for gap in found.gaps) == [8, 10, 12, 14, 16]
    assert sum(gap.swing for gap in found.gaps) == pytest.approx(found.bounds.upper - found.bounds.lower)
    assert found.gaps[0].words == (
        "no accident yet with cognitive bias and adverse ambient conditions, "
        "but without management problem or insufficient knowledge"
    )


@pytest.mark.parametrize(("node", "given"), [("task_5a", {"task_2a": "true"}), ("cognitive_bias", {"task_3a": "true"})])
@pytest.mark.slow
def test_filling_the_first_gap_narrows_the_interval_by_about_its_swing(shipped, node, given):
    tables, query = shipped("fpso_model_2"), GapQuery(node=node, given=given, limit=1000)
    found = find_gaps(tables, query, QueryBudget(AMPLE))

    def narrowing(gap):
        table = tables.network.by_id[gap.node]
        assert tables.empty(table)[gap.row - 1] and tables.network.combinations(table)[gap.row - 1] == gap.given
        counts = {name: pairs.copy() for name, pairs in tables.reviewed.items()}
        counts[gap.node][gap.row - 1] = 1
        bounds = find_gaps(build_tables(tables.network, counts, {}, tables.basis), query, QueryBudget(AMPLE)).bounds
        return (found.bounds.upper - found.bounds.lower) - (bounds.upper - bounds.lower)

    assert narrowing(found.gaps[0]) == pytest.approx(found.gaps[0].swing, rel=0.2)
    assert narrowing(found.gaps[0]) > 5 * narrowing(found.gaps[-1])


def test_gaps_that_no_report_can_close_say_so(shipped):
    found = find_gaps(shipped("fpso_model_1"), GapQuery(node="task_3a", limit=100), QueryBudget(AMPLE))
    for gap in (gap for gap in found.gaps if gap.node == "task_3a"):
        assert gap.fillable == (gap.given["subtask_3_1a"] == gap.given["subtask_3_2a"])
        assert gap.words.startswith("no accident yet" if gap.fillable else "no accident can fill")
    assert {gap.fillable for gap in found.gaps} == {True, False}
    given = find_gaps(shipped("fpso_model_2"), GapQuery(node="consequence", state="emergency_shutdown"), QueryBudget(0))
    assert any("given table of consequence" in warning for warning in given.warnings)


def test_gaps_of_an_exact_or_impossible_query(shipped):
    assert find_gaps(shipped("fatigue"), GapQuery(node="fatigue"), QueryBudget(AMPLE)).total == 0
    found = find_gaps(
        shipped("general"), GapQuery(node="fatigue", given={"cognitive_style": "true"}), QueryBudget(AMPLE)
    )
    assert (found.impossible_evidence, found.bounds, found.gaps) == (True, None, [])


def test_what_if_gives_intervals_in_a_credal_network(own):
    text = TWO_CAUSES.replace("fatigue, fear, ", "{id: fatigue, group: crew}, {id: fear, group: crew}, ")
    found = evaluate_scenarios(
        own(text, ["", "fatigue", "fear wrong_time"]), WhatIfQuery(node="wrong_time"), QueryBudget(AMPLE)
    )
    bounds = {(each.name, each.observed): (each.bounds.lower, each.bounds.upper) for each in found.scenarios}
    assert bounds["fear", "true"] == pytest.approx((2 / 3, 1))
    assert (bounds["crew", "false"], bounds["crew", "true"], dict(found.range)) == (
        (0, 0),
        (0, 1),
        {"lower": 0, "upper": 1},
    )


def test_rank_correlations_are_scipys(shipped):
    found = compare_with_cream(shipped("fpso_model_2"), EmptyRowsQuery(), QueryBudget(AMPLE))
    ours, theirs = zip(
        *((round((node.lower + node.upper) / 2, 12), node.reference) for node in found.nodes), strict=True
    )
    assert found.spearman == pytest.approx(stats.spearmanr(ours, theirs).statistic)
    assert found.kendall_tau_b == pytest.approx(stats.kendalltau(ours, theirs).statistic)
    with pytest.raises(InvalidInput, match="no task"):
        compare_with_cream(shipped("fatigue"), EmptyRowsQuery(), QueryBudget(AMPLE))


def test_changes_put_filled_rows_first(own):
    before = own(TWO_CAUSES, ["", "fatigue"], version=1)
    found = find_changes(before, own(TWO_CAUSES, ["", "", "fear", "fear wrong_time"], version=4))
    assert [(row.node, row.row, row.change, row.shift) for row in found.rows] == [
        ("wrong_time", 2, "filled", None),
        ("wrong_time", 3, "emptied", None),
        ("fatigue", 1, "moved", -0.5),
        ("fear", 1, "moved", 0.5),
        ("wrong_time", 1, "recounted", 0),
    ]
    assert (found.since, found.dataset_version, found.accidents_before.reviewed) == (1, 4, 2)
    assert find_changes(before, before).rows == []


def test_changes_of_the_definition(own):
    after = own("{id: a, nodes: [fatigue, distraction, {id: wrong_time, parents: fatigue}]}", [""])
    found = find_changes(own(TWO_CAUSES, [""]), after)
    assert (found.nodes_added, found.nodes_removed, found.nodes_redefined) == (
        ["distraction"],
        ["fear"],
        ["wrong_time"],
    )
