import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.errors import LimitExceeded
from models.worksheets.cream import conditions
from tests.models.worksheets.support import cases, refusal, run, table, warns

CASES = cases("worksheets")
NEUTRAL = CASES["basic-neutral"]["inputs"]["levels"]
STEP = {"activity": "execute", "failure_type": "E2"}


def case(name):
    return {"method": CASES[name]["method"], **CASES[name]["inputs"]}


def test_tasks_take_what_they_lack_from_the_top_of_the_file():
    worst = CASES["basic-worst"]["inputs"]["levels"]
    answer = run({"method": "cream_basic", "levels": NEUTRAL, "tasks": [{"id": 1.2}, {"levels": worst}]})
    assert [(task["id"], task["mode"]) for task in answer["tasks"]] == [("1.2", "tactical"), ("task 2", "scrambled")]


def test_an_unconfirmed_rule_is_named_with_the_mode_without_it():
    assert warns(
        run(case("basic-available-time-adjusted")), "unconfirmed table row, the rule that adjusts available_time"
    )
    assert warns(run(case("basic-available-time-adjusted")), "without it the mode is opportunistic")
    assert run(case("A-table5-cementing-adjusted"))["warnings"] == []


def test_the_working_shows_overrides_and_evidence():
    content = case("B-basic-hfe1-as-published")
    content["levels"] = content["levels"] | {
        "crew_collaboration": {"level": "inefficient", "evidence": "log\x1b[2J\nbook"}
    }
    assert table(run(content), "task 1: conditions")[-1] == {
        "Condition": "crew_collaboration",
        "Level": "inefficient",
        "Meaning": "Some friction, or information that is not passed on.",
        "Primary effect": "not_significant",
        "Final effect": "reduced",
        "Changed by": "the analyst's override",
        "Evidence": "log [2J book",
    }


def test_index_and_diagram_can_disagree():
    answer = run({"method": "cream_cii", "reduced": 2, "improved": 0})
    assert warns(answer, "bands give opportunistic, but CREAM's diagram gives tactical")


def test_extended_shows_the_cap_and_scales_the_bounds():
    answer = run(case("lopes-extended"))
    assert table(answer, "task 1: steps")[0]["Uncapped"] == pytest.approx(6)
    assert answer["tasks"][0]["cfp_bounds"][4] == pytest.approx([0.048, 1])
    assert warns(answer, "the bounds of O3")


def test_independent_steps():
    [task] = run(case("extended-neutral"))["tasks"]
    assert task["hep_independent_steps"] == pytest.approx(1 - 0.999 * 0.8 * 0.99 * 0.97)


def test_a_foreign_failure_type_needs_a_waiver():
    content = {"method": "cream_extended", "levels": NEUTRAL, "steps": [{"activity": "execute", "failure_type": "P1"}]}
    assert "its failure types are E1, E2, E3, E4, E5" in refusal(content)
    assert warns(run(content | {"check_functions": False}), "P1 is a failure of planning")


@pytest.mark.parametrize(
    ("method", "fields", "words"),
    [
        (None, {}, "no method is given; choose from cream_basic, "),
        ("therp", {}, "unknown method 'therp'; choose from cream_basic, "),
        ("cream_basic", {}, "organisation: no level is given; choose from very_efficient, efficient, inefficient"),
        ("cream_basic", {"levels": NEUTRAL | {"mmi": None}}, "mmi: no level is given; choose from supportive"),
        ("cream_basic", {"levels": NEUTRAL | {"mmi": "good"}}, "mmi: unknown level 'good'; choose from supportive"),
        ("cream_basic", {"levels": NEUTRAL | {"mmi": ["a"]}}, "mmi: unknown level ['a']"),
        ("cream_basic", {"levels": NEUTRAL | {"hmi": "good"}}, "unknown condition 'hmi'; choose from organisation"),
        ("cream_basic", {"levels": NEUTRAL, "overrides": {"time_of_day": "improved"}}, "from reduced, not_significant"),
        ("cream_basic", {"levels": NEUTRAL, "tasks": [{"id": "a"}, {"id": "a"}]}, "'a' is used 2 times"),
        ("cream_basic", {"tasks": [{"levels": NEUTRAL}, {}]}, "tasks[2]: levels: organisation"),
        ("cream_basic", {"tasks": []}, "a list of one or more"),
        ("cream_cii", {"reduced": 5, "improved": 5}, "more than the nine"),
        ("cream_cii", {"reduced": True, "improved": 1}, "needs a number"),
        ("cream_cii", {"reduced": 1}, "both of the counts"),
        ("cream_cii", {"levels": NEUTRAL, "reduced": 1, "improved": 1}, "either levels"),
        ("cream_pii", {"pii_sum": 1}, "a failure_type from O1, "),
        ("cream_pii", {"pii_sum": 1e9, "nominal": 0.1}, "less than or equal to 12.2"),
        ("cream_extended", {"levels": NEUTRAL, "steps": [{"activity": "plan"}]}, "no failure type is given; choose"),
        ("cream_extended", {"levels": NEUTRAL, "steps": [STEP], "combine": "sum"}, "'combine' is not a known field"),
    ],
)
def test_refusals(method, fields, words):
    assert words in refusal({"method": method, **fields})


def test_the_number_of_tasks_is_limited():
    assert "at most 200" in refusal({"method": "cream_basic", "levels": NEUTRAL, "tasks": [{}] * 201}, LimitExceeded)


@given(
    st.fixed_dictionaries({cpc: st.sampled_from(list(levels)) for cpc, levels in conditions.CPCS.items()}), st.data()
)
def test_a_worse_level_never_lowers_a_probability(levels, data):
    cpc = data.draw(st.sampled_from(list(levels)))
    ladder = list(conditions.CPCS[cpc])
    worse = levels | {cpc: data.draw(st.sampled_from(ladder[ladder.index(levels[cpc]) :]))}
    steps = [STEP, {"activity": "diagnose", "failure_type": "I1"}]
    for fields, figure in [
        ({"method": "cream_cii", "adjust": True}, "cfp"),
        ({"method": "cream_pii", "failure_type": "I1"}, "cfp"),
        ({"method": "cream_extended", "steps": steps}, "hep"),
    ]:
        before, after = (
            task[figure] for task in run(fields | {"tasks": [{"levels": levels}, {"levels": worse}]})["tasks"]
        )
        assert 0 < before <= after <= 1
