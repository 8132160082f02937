"""SPAR-H and Petro-HRA beyond their worked cases."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.worksheets.common import sequence
from models.worksheets.common.uncertainty import fit_beta_distribution
from models.worksheets.petrohra import assessment as petrohra
from models.worksheets.sparh import assessment as sparh
from tests.models.worksheets.support import refusal, run, table, warns, worked

NOMINAL = dict.fromkeys(sparh.SPARH_PSFS["action"], "nominal")
PETRO = dict.fromkeys(petrohra.PETROHRA_PSFS, "nominal")
LOW = {"crew": "different", "time": "not_close", "location": "different", "cues": "additional"}


def ratings(psfs):
    return st.fixed_dictionaries({psf: st.sampled_from(list(levels)) for psf, levels in psfs.items()})


def follow(*dependencies):
    return run({"method": "sparh", "action": NOMINAL, "events": [{"dependency": each} for each in dependencies]})


def test_the_macondo_sequence():
    answer = run(worked("macondo-sparh"))
    assert [event["hep"] for event in answer["events"]] == pytest.approx([0.11, 0.42251572, 0.61428571])
    assert answer["events"][2]["sequence_hep"] == pytest.approx(0.11 * 0.42251572 * 0.61428571)
    second = table(answer, "Before dependence")[3]
    assert (second["Composite C"], second["Negative PSFs"], second["Raw"], second["Rule"]) == (40, 3, 0.4, "adjusted")
    assert answer["warnings"] == []


def test_positions_follow_the_list_and_raise_the_level():
    answer = follow(None, LOW, LOW, "low", None, LOW)
    assert [event["dependency_level"] for event in answer["events"]] == [
        "zero",
        "low",
        "moderate",
        "high",
        "zero",
        "low",
    ]
    assert answer["events"][5]["sequence_hep"] == pytest.approx(0.001 * 0.05095)
    assert answer["warnings"] == [
        "event 5: no dependency is given, so it is taken as independent of the event above it."
    ]


def test_the_first_of_a_list_depends_on_nothing():
    answer = follow(LOW, LOW)
    assert [event["dependency_level"] for event in answer["events"]] == ["zero", "low"]
    assert warns(answer, "event 1: the dependency is not applied")
    assert follow(LOW)["events"][0]["dependency_level"] == "low"


def test_zero_dependence_stands_at_any_position():
    answer = follow(None, "zero", "zero")
    assert answer["events"][2]["hep"] == 0.001
    assert warns(answer, "event 3: zero dependence is stated")


@pytest.mark.parametrize("cues", ["no_additional", "additional"])
def test_dependence_conditions_11_and_12_are_moderate_with_no_warning(cues):
    answer = run({"method": "petrohra", "levels": PETRO, "dependency": LOW | {"time": "close", "cues": cues}})
    assert (answer["events"][0]["dependency_level"], answer["warnings"]) == ("moderate", [])


def test_low_power_lets_the_analyst_pick_and_is_unconfirmed():
    content = {"method": "sparh", "worksheet": "low_power", "diagnosis": NOMINAL | {"available_time": "expansive"}}
    answer = run(content | {"expansive_multiplier": 0.05})
    assert answer["events"][0]["hep"] == pytest.approx(0.0005)
    assert warns(answer, "unconfirmed table row, the low_power worksheet")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"levels": PETRO | {"procedures": "high_negative"}}, "procedures high_negative"),
        ({"levels": PETRO | {"time": "moderate_positive"}}, "time moderate_positive"),
        (
            {
                "levels": PETRO
                | dict.fromkeys(["time", "task_complexity", "experience_training"], "moderate_positive")
                | {"hmi": "low_positive"}
            },
            "the floor of 1e-05",
        ),
    ],
)
def test_unconfirmed_rows_are_named(fields, words):
    assert warns(run({"method": "petrohra", **fields}), f"unconfirmed table row, {words}")


def test_an_analysts_own_alpha():
    assert fit_beta_distribution(0.3, alpha=0.42).beta == pytest.approx(0.98)
    assert run({"method": "petrohra", "levels": PETRO, "alpha": 0.5})["events"][0]["uncertainty"]["beta"] == 49.5


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({}, "rate diagnosis, action or both"),
        ({"action": {"stress": "high"}}, "action: available_time: no level is given; choose from inadequate"),
        (
            {"action": NOMINAL | {"complexity": "obvious_diagnosis"}},
            "choose from highly_complex, moderately_complex, nom",
        ),
        ({"action": NOMINAL, "dependency": {"crew": "same"}}, "no time is given; choose from close, not_close"),
        ({"action": NOMINAL, "dependency": LOW | {"level": "low"}}, "either level, or crew"),
        ({"action": NOMINAL, "dependency": "some"}, "choose from zero, low, moderate, high, complete"),
        ({"action": NOMINAL, "expansive_multiplier": 0.05}, "only for expansive diagnosis time"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal({"method": "sparh", **fields})


@given(ratings(sparh.SPARH_PSFS["diagnosis"]), ratings(sparh.SPARH_PSFS["action"]))
def test_dependence_only_raises_a_probability(diagnosis, action):
    events = [{"dependency": {"level": level, "position": 2}} for level in sequence.DEPENDENCY_LEVELS]
    answer = run({"method": "sparh", "diagnosis": diagnosis, "action": action, "events": events})
    heps = [event["hep"] for event in answer["events"]]
    assert heps == sorted(heps)
    assert heps[0] >= 1e-5
    assert heps[-1] == 1


@given(ratings(petrohra.PETROHRA_PSFS), st.sampled_from(list(petrohra.PETROHRA_PSFS)))
def test_petrohra_falls_as_a_level_improves(levels, psf):
    events = [{"levels": levels | {psf: level}} for level in petrohra.PETROHRA_PSFS[psf] if level != "not_applicable"]
    heps = [event["hep"] for event in run({"method": "petrohra", "events": events})["events"]]
    assert heps == sorted(heps, reverse=True)
    assert 1e-5 <= heps[-1] <= heps[0] <= 1


@given(st.floats(1e-5, 1, exclude_max=True))
def test_the_beta_distribution_keeps_the_mean(mean):
    fitted = fit_beta_distribution(mean)
    assert fitted.alpha / (fitted.alpha + fitted.beta) == pytest.approx(mean)
    assert 0.3 < min(fitted.alpha, fitted.beta) < 0.5001
    assert 0 <= fitted.p05 <= fitted.median <= fitted.p95 <= 1
