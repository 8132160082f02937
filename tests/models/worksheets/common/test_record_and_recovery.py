"""An analyst's own multiplier, the site's record, recovery, and tasks made of subtasks."""

import itertools
import random

import pytest
from scipy.stats import beta

from models.worksheets.cream.conditions import CPC_RATINGS
from models.worksheets.petrohra.assessment import PETROHRA_PSFS
from models.worksheets.sparh.assessment import SPARH_PSFS
from tests.models.worksheets.support import refusal, run, table, warns, worked

NOMINAL = dict.fromkeys(SPARH_PSFS["action"], "nominal")
OWN = {"multiplier": 0.8, "evidence": "Drilled monthly"}


def test_own_multipliers_are_used_and_marked_as_departures():
    ratings = NOMINAL | {"stress": OWN, "work_processes": OWN | {"level": "good"}, "available_time": "extra"}
    answer = run({"method": "sparh", "action": ratings})
    assert answer["events"][0]["hep"] == pytest.approx(6.4e-5)
    assert warns(answer, "departure from the method: work_processes has the analyst's own multiplier, 0.8, where")
    assert [row["PSF"] for row in table(answer, "event 1: action") if "Departure" in row["Meaning"]] == [
        "stress",
        "work_processes",
    ]


def test_petrohra_and_extended_cream_take_own_multipliers_too():
    petro = run({"method": "petrohra", "levels": dict.fromkeys(PETROHRA_PSFS, "nominal") | {"hmi": OWN}})
    steps = [{"activity": "execute", "failure_type": "E2"}]
    cream = run({"method": "cream_extended", "levels": CPC_RATINGS.neutral | {"mmi": OWN}, "steps": steps})
    assert (petro["events"][0]["hep"], cream["tasks"][0]["hep"]) == pytest.approx((0.008, 0.0024))
    assert warns(petro, "departure") and warns(cream, "departure")


def test_a_record_updates_the_beta_distribution():
    record = {"errors": 3, "demands": 1000}
    [event] = run({"method": "sparh", "diagnosis": NOMINAL, "alpha": 0.5, "record": record})["events"]
    assert (event["independent"], event["hep"]) == pytest.approx((0.01, 0.00333), abs=4e-6)
    spread = event["uncertainty"]
    assert (spread["alpha"], spread["beta"], spread["p95"]) == pytest.approx((3.5, 1046.5, beta.ppf(0.95, 3.5, 1046.5)))


def test_a_record_cannot_overrule_certain_failure():
    ratings = NOMINAL | {"available_time": "inadequate"}
    answer = run({"method": "sparh", "action": ratings, "record": {"errors": 0, "demands": 50}})
    assert answer["events"][0]["hep"] == 1 and warns(answer, "record is not applied")


def test_record_and_recovery_follow_a_cream_result():
    task = {"pii_sum": 0, "failure_type": "I2", "alpha": 0.5, "record": {"errors": 3, "demands": 1000}}
    answer = run({"method": "cream_pii", **task, "recovery": {"p": 0.1, "dependency": "high"}})
    assert (answer["tasks"][0]["cfp"], answer["tasks"][0]["hep"]) == pytest.approx((0.01, 3.5 / 1050 * 0.55))
    assert answer["estimates"][0]["remark"] == "after the site's record and recovery"


def test_a_recovery_with_no_dependency_is_warned_of():
    answer = run({"method": "sparh", "diagnosis": NOMINAL, "recovery": 0.1})
    assert answer["events"][0]["hep"] == pytest.approx(0.001) and warns(answer, "taken as independent of the error")


def test_and_along_a_sequence_is_its_product_and_or_uses_the_independent_heps():
    parts = ["HFE 1", "HFE 2", "HFE 3"]
    gates = [{"id": gate, "gate": gate, "parts": parts} for gate in ("and", "or")]
    answer = run(worked("macondo-sparh") | {"combinations": gates})
    first, second, third = (event["independent"] for event in answer["events"])
    expected = [answer["events"][-1]["sequence_hep"], 1 - (1 - first) * (1 - second) * (1 - third)]
    assert [task["hep"] for task in answer["combinations"]] == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(20))
def test_shared_subtasks_agree_with_counting_every_case(seed):
    draw = random.Random(seed)
    chances = {name: draw.uniform(0.05, 0.9) for name in "abcde"}
    gates = []
    for number in range(4):
        parts = draw.sample([*chances, *(gate["id"] for gate in gates)], 3)
        gates.append(
            {"id": f"g{number}", "gate": draw.choice(["and", "or"]), "parts": parts, "recovery": draw.random()}
        )
    tasks = [{"id": name, "pii_sum": 0, "nominal": p} for name, p in chances.items()]
    answer = run({"method": "cream_pii", "tasks": tasks, "combinations": gates})

    chances |= {gate["id"]: gate["recovery"] for gate in gates}
    expected = [0.0] * len(gates)
    for case in itertools.product([True, False], repeat=len(chances)):
        fails, weight = dict(zip(chances, case, strict=True)), 1.0
        for name, p in chances.items():
            weight *= p if fails[name] else 1 - p
        for number, gate in enumerate(gates):
            fails[gate["id"]] &= (all if gate["gate"] == "and" else any)(fails[part] for part in gate["parts"])
            expected[number] += weight * fails[gate["id"]]
    assert [task["hep"] for task in answer["combinations"]] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"action": NOMINAL | {"stress": {"multiplier": 0.8}}}, "give its grounds"),
        ({"record": {"errors": 5, "demands": 4}}, "5 errors cannot come from 4"),
        ({"combinations": [{"id": "all", "gate": "or", "parts": ["all"]}]}, "must stand above it"),
        ({"combinations": [{"id": "event 1", "gate": "or", "parts": ["event 1"]}]}, "is used 2 times"),
        ({"combinations": [{"id": "all", "parts": ["event 1"]}]}, "no gate is given"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal({"method": "sparh", "action": NOMINAL} | fields)
