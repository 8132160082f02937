from itertools import product
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.errors import LimitExceeded, NeedsData
from corpus.factors import FACTOR_IDS
from models.worksheets.bora.inputs import RIFS
from models.worksheets.common.prevalence import ReviewedLabels
from models.worksheets.common.tables import split_cell
from models.worksheets.rig.inputs import PIFS
from tests.models.worksheets.support import cases, near, refusal, run, table, warns, worked

CASES = cases("rig-hra")
EXPECTED = {name: case["expected"] for name, case in CASES.items()}
MACONDO = worked("macondo")
FAILURE = {"type": "E2", "pifs": ["hmi"]}
TASK = {"id": "a", "activity": "execute", "failures": [FAILURE]}


def tasks(answer, field):
    return {name: task[field] for name, task in (answer["tasks"] | {"outcome": answer["outcome"]}).items()}


def failures(answer, field):
    return {name: failure[field] for name, failure in answer["failures"].items()}


def with_r(r):
    return run(MACONDO | {"levels": {}, "compliance": dict.fromkeys(PIFS, r)})


def labels(*accidents, has_matad=True):
    return ReviewedLabels(7, has_matad, np.array([[factor in each for factor in FACTOR_IDS] for each in accidents]))


def with_macondo(**changes):
    return run(MACONDO | changes)


def compliance(answer):
    return {
        pif: {"score": p["score"], "percent": p["score"] and round(p["percent"]), "r": p["score"] and p["r"]}
        for pif, p in answer["pifs"].items()
    }


def comparison(_):
    return with_macondo(cream_levels=cases("worksheets")["lopes-extended"]["inputs"]["levels"])["cream_comparison"]


READINGS = {
    "weight_1": lambda a: a["weights"]["weight1"],
    "weight_2": lambda a: a["weights"]["weight2"],
    "weight_3_from_matad": lambda a: {"counts": a["weights"]["counts"], "weights": a["weights"]["weight3"]},
    "macondo_compliance": lambda _: compliance(with_macondo(**CASES["macondo_compliance"]["inputs"])),
    "function_raw_weights": lambda a: a["weights"]["raw"],
    "function_weight_percent": lambda a: {
        function: {pif: 100 * w for pif, w in weights.items()}
        for function, weights in a["weights"]["normalised"].items()
    },
    "function_weight_times_r": lambda a: a["weights"]["times_r"],
    "failure_weights": lambda a: failures(a, "weights"),
    "macondo_beta": lambda a: failures(a, "beta"),
    "fault_tree_no_context": lambda a: tasks(a, "no_context"),
    "tasks_best_case": lambda a: tasks(a, "best"),
    "tasks_macondo": lambda a: tasks(a, "rated"),
    "tasks_worst_case": lambda a: tasks(a, "worst"),
    "tasks_no_context": lambda a: tasks(a, "no_context"),
    "birnbaum_order": lambda a: failures(a, "birnbaum"),
    "demand_profile": lambda a: a["demand_profile"],
    "cream_comparison": comparison,
    "macondo_failure_heps": lambda a: failures(a, "hep"),
    "one_pif_made_excellent": lambda a: {each["pif"]: each["outcome"] for each in a["improvements"]},
    "task_environment_uniform": lambda _: tasks(with_macondo(compliance={"task_environment": [0.2] * 5}), "rated"),
    "all_average": lambda _: {"outcome": with_r(0.5)["outcome"]["rated"]},
    "diagnosis_given_failure": lambda _: with_macondo(evidence={"outcome": "failed"})["posterior"]["failures"],
}


@pytest.mark.parametrize("name", [name for name in CASES if name != "other_weight_3"])
def test_worked_case(name):
    assert READINGS[name](run(MACONDO)) == near(EXPECTED[name])


def test_other_third_weights():
    expected = EXPECTED["other_weight_3"]
    upstream = with_macondo(weight3={"counts": expected["upstream_counts_of_37"]})
    assert upstream["outcome"]["rated"] == near(expected["outcome_upstream"])
    assert with_macondo(weight3="none")["outcome"]["rated"] == near(expected["outcome_no_accident_data"])


def test_the_third_weight_from_matad(matad_accidents):
    accidents, expected = matad_accidents, EXPECTED["other_weight_3"]

    def counted(wanted):
        return run(MACONDO | {"weight3": "dataset"}, labels(*(each.factors for each in accidents if wanted(each))))

    assert counted(lambda _: True)["weights"]["counts"] == EXPECTED["weight_3_from_matad"]["counts"]
    upstream = counted(lambda each: each.sector == "upstream")
    assert upstream["weights"]["counts"] == expected["upstream_counts_of_37"]
    assert counted(lambda each: each.id != "mata-d:15")["outcome"]["rated"] == near(expected["outcome_without_macondo"])
    for row in (row for row in RIFS.values() if row["factors"]):
        assert sum(bool(set(each.factors) & set(split_cell(row["factors"]))) for each in accidents) == int(
            row["matad_accidents"]
        )


def test_an_accident_counts_once_for_a_pif_and_a_zero_count_is_flagged():
    reviewed = labels({"insufficient_skills", "insufficient_knowledge"}, {"insufficient_skills", "fatigue"})
    answer = run(MACONDO | {"weight3": {"sector": "rail"}}, reviewed)
    assert answer["weights"]["weight3"] == near(dict.fromkeys(PIFS, 0) | {"competence": 2 / 3, "operator_team": 1 / 3})
    assert (answer["dataset_version"], answer["weights"]["accidents"]) == (7, 2)
    assert warns(answer, "job_design: no accident shows it")
    assert warns(answer, "only 2 accidents")


def test_without_matad_its_shipped_counts_stand_in():
    answer = run(MACONDO | {"weight3": None}, labels({"sound"}, has_matad=False))
    assert (answer["weights"]["counts"]["task_environment"], answer["weights"]["accidents"]) == (22, 239)
    assert any("shipped counts" in note and "creamtag fetch" in note for note in answer["notes"])
    assert "creamtag fetch" in refusal(MACONDO | {"weight3": {"industry": "upstream"}}, NeedsData)
    assert run(MACONDO)["dataset_version"] is None


def test_rankings():
    answer = run(MACONDO)
    assert [each["pif"] for each in answer["improvements"][:2]] == ["job_design", "organizational_support"]
    first = table(answer, "Importance")[0]
    assert (first["Failure"], first["At upper"]) == ("t1_diagnosis", near(1 - 0.4 * 0.8148797))


@pytest.mark.parametrize(
    ("levels", "r"), [([1, 2, 2, 2], 0), ([2, 3, 3, 2, 3], 0.25), ([4, 4, 4, 3], 0.5), ([4, 5], 0.75)]
)
def test_a_bands_upper_limit_is_inclusive(levels, r):
    rated = dict(zip(MACONDO["levels"]["hmi"], levels, strict=False))
    assert with_macondo(levels={"hmi": rated})["pifs"]["hmi"]["r"] == r


def test_causes_lead_to_pifs():
    failure = {"type": "E3", "causes": ["mislabelling", "fatigue", "equipment_failure"]}
    answer = run({"method": "rig-hra", "tasks": [TASK | {"failures": [failure]}]})
    assert list(answer["failures"]["a_E3"]["weights"]) == ["hmi", "operator_team"]
    assert warns(answer, "equipment_failure leads to no PIF")
    assert warns(answer, "a_E3: rests on an unconfirmed table row")


def test_own_weights_and_bounds():
    failure = {"type": "E2", "pifs": ["hmi", "competence"], "lower": 0.01, "basic": 0.1, "upper": 1}
    even = dict.fromkeys(PIFS, 1)
    content = {"method": "rig-hra", "weight1": even | {"hmi": 3}, "weight2": {"execution": even}, "weight3": "none"}
    answer = run(content | {"compliance": {"hmi": 1, "competence": 0}, "tasks": [TASK | {"failures": [failure]}]})
    assert answer["outcome"] == near({"rated": 0.01**0.75, "best": 0.01, "worst": 1, "no_context": 0.1})


def test_the_posterior_agrees_with_enumerating_the_network():
    chances, evidence = [0.4, 0, 0.3, 0.2, 0.1], {"t3": "failed", "t0": "succeeded"}
    total, by_state, by_failure = 0, np.zeros(5), np.zeros(9)
    for state, chance in enumerate(chances):
        heps = list(failures(with_macondo(compliance={"job_design": state / 4}), "hep").values())
        for happened in product([0, 1], repeat=9):
            if any(happened[:5]) and not happened[0]:
                joint = chance * prod(p if it else 1 - p for p, it in zip(heps, happened, strict=True))
                total, by_failure = total + joint, by_failure + joint * np.array(happened)
                by_state[state] += joint
    posterior = with_macondo(compliance={"job_design": chances}, evidence=evidence)["posterior"]
    assert posterior["pifs"] == {"job_design": pytest.approx(by_state / total)}
    assert list(posterior["failures"].values()) == pytest.approx(by_failure / total)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"levels": {"hmi": {"displays": 6}}}, "levels.hmi.displays.level: unknown level 6; choose from 1 (worst)"),
        ({"levels": {"hmi": {"displays": True}}}, "unknown level True"),
        ({"levels": {"hmi": {"screens": 2}}}, "unknown attribute of hmi 'screens'; choose from controls_"),
        ({"levels": {"mmi": {}}}, "unknown PIF 'mmi'; choose from organizational_support"),
        ({"compliance": {"hmi": [0.5, 0.5]}}, "five chances that add up to 1"),
        ({"compliance": {"hmi": None}}, "give r from 0 to 1"),
        ({"weight3": {"reports": "tagged.csv"}}, "creamtag import"),
        ({"weight3": {"counts": {"hmi": 1}}}, "lacks organizational_support"),
        (
            {"weight3": {"counts": dict.fromkeys(PIFS, 1) | {"hmi": 0}}},
            "a_E2: its PIFs (hmi) all have a weight of zero",
        ),
        ({"tasks": [TASK | {"depends_on": "a"}]}, "cycle: a -> a"),
        ({"tasks": [TASK | {"depends_on": ["b"]}]}, "'b'; choose from a"),
        ({"tasks": [TASK, TASK]}, "task id 'a' is used 2 times"),
        ({"tasks": [TASK | {"activity": "plan"}]}, "its failure types are P1, P2"),
        ({"tasks": [TASK | {"failures": [{"type": "E2"}]}]}, "no PIF applies"),
        ({"tasks": [TASK | {"failures": [{"type": "E2", "causes": ["fatige"]}]}]}, "did you mean 'fatigue'"),
        ({"tasks": [TASK | {"failures": [FAILURE | {"lower": 0.5}]}]}, "lower <= basic <= upper"),
        ({"outcome": ["b"]}, "'b'; choose from a"),
        ({"evidence": {"a": "failed", "outcome": "succeeded"}}, "cannot happen"),
        ({"evidence": {"a": "failed", "outcome": "failed"}}, "at most one"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal({"method": "rig-hra", "tasks": [TASK], **fields})


def test_too_many_joint_states_are_refused():
    many = [TASK | {"id": f"t{number}"} for number in range(50)]
    content = {"method": "rig-hra", "tasks": many, "compliance": dict.fromkeys(PIFS, [0.2] * 5)}
    assert "1,953,125 joint states" in refusal(content, LimitExceeded)


@settings(max_examples=50)
@given(st.fixed_dictionaries(dict.fromkeys(PIFS, st.floats(0, 1))), st.sampled_from(list(PIFS)), st.floats(0, 1))
@pytest.mark.slow
def test_a_better_rating_never_raises_a_task_and_stays_between_best_and_worst(r, pif, better):
    before, after = with_macondo(compliance=r), with_macondo(compliance=r | {pif: max(r[pif], better)})
    for name, rated in tasks(before, "rated").items():
        ordered = [0, tasks(before, "best")[name], tasks(after, "rated")[name], rated, tasks(before, "worst")[name], 1]
        assert ordered == pytest.approx(sorted(ordered))
