import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.errors import LimitExceeded
from models.worksheets.bora.events import compute_q
from models.worksheets.bora.inputs import GRADES, RIFS, WEIGHT_SETS
from models.worksheets.common.tables import read_keyed_rows
from tests.models.worksheets.support import cases, near, refusal, run, table, warns, worked

CASES = cases("bora")
VALVE = worked("valve")
[SCENARIO] = VALVE["scenarios"]
POINTS = CASES["valve_revised"]["inputs"]["points"]
AVERAGE = dict.fromkeys(RIFS, "C")


def valve(scenario=None, **changes):
    return VALVE | {"scenarios": [SCENARIO | (scenario or {})]} | changes


def single(scores=None, **scenario):
    return {"method": "bora", "scores": AVERAGE | (scores or {}), "scenarios": [{"id": "s", **scenario}]}


def leaks(content):
    return run(content)["leak_frequency"]["revised"]


def without_and_with_checker(content):
    answer = run(content)
    return [answer["leak_frequency"]["revised"], answer["measures"][0]["leak_frequency"]["revised"]]


def scenario_of(averages, **fields):
    """`fields` gives each event's points or factor, by its path."""
    events = {path: {"p": p} | {name: values[path] for name, values in fields.items()} for path, p in averages.items()}
    barriers = {}
    for path in (path for path in events if path != "ie"):
        barrier, name = path.split(".")
        barriers.setdefault(barrier, {"events": {}})["events"][name] = events[path]
    return events["ie"] | {"barriers": barriers, "weight_set": None}


@pytest.mark.parametrize(
    "name", ["valve_average", "valve_revised", "valve_third_party_average", "valve_third_party_revised"]
)
@pytest.mark.parametrize("weights", [{}, {"weight_set": "b3_case1", "points": None}], ids=["points", "set"])
def test_valve(name, weights):
    inputs, field = CASES[name]["inputs"], name.rpartition("_")[2]
    scenario = scenario_of(inputs["p_average"], **({} if weights else {"points": POINTS})) | weights
    result = run(valve(scenario))["scenarios"]["valve"]
    found = {part: {path: each[field] for path, each in result[part].items()} for part in ("events", "barriers")}
    assert found | {"leak_frequency": result["leak_frequency"][field]} == near(CASES[name]["expected"])


def test_points_become_weights():
    first, second = CASES["weight_normalisation"], CASES["case_2_weights"]
    for points, expected in [
        (first["inputs"]["points"], first["expected"]),
        *zip(second["inputs"]["points"].values(), second["expected"].values(), strict=True),
    ]:
        assert run(single(frequency=1, points=points))["scenarios"]["s"]["events"]["ie"]["weights"] == near(
            expected, abs=1e-6
        )


def test_multipliers():
    for name, (low, high) in CASES["q_values"]["inputs"]["low_and_high_ratio"].items():
        found = [
            leaks(single({"hmi": grade}, frequency=1, p_low=low, p_high=high, points={"hmi": 1})) for grade in GRADES
        ]
        assert found == near(CASES["q_values"]["expected"][name], abs=1e-6)


def test_other_readings_of_the_valve():
    averages = CASES["valve_revised"]["inputs"]["p_average"]
    printed = {
        path: {row["rif"]: float(row["weight_printed"]) for row in rows}
        for path, rows in WEIGHT_SETS["b3_case1"].items()
    }
    uncapped = {
        path: sum(n * compute_q(VALVE["scores"][rif], 0.1, 10) for rif, n in points.items()) / sum(points.values())
        for path, points in POINTS.items()
    }
    [certain] = run(valve(measures=[{"name": "m", "set": {"valve.third_party.E1": 0}}]))["measures"]
    assert {
        "printed_weights_renormalised": without_and_with_checker(valve(scenario_of(averages, points=printed))),
        "no_cap": without_and_with_checker(valve(scenario_of(averages, factor=uncapped))),
        "section_9_scale": without_and_with_checker(valve(limits=None, scale="section_9")),
        "third_party_E1_zero_average_then_revised": list(certain["leak_frequency"].values()),
    } == near(CASES["valve_other_readings"]["expected"])


def test_what_to_improve_first():
    answer, expected = run(VALVE), CASES["valve_one_rif_improved"]["expected"]
    assert [(each["rif"], each["at_c"], each["one_grade_up"]) for each in answer["improvements"][:3]] == [
        (rif, near(value), near(value)) for rif, value in expected.items()
    ]
    assert answer["measures"][1]["change"] == near(expected["time_pressure"] - 0.0841997)
    assert answer["warnings"] == []


def test_extremes():
    found = {grade: leaks(valve(scores=dict.fromkeys(RIFS, grade))) for grade in "ACF"}
    nearly = scenario_of(CASES["valve_revised"]["inputs"]["p_average"] | {"third_party.E1": 1 - 1e-12}, points=POINTS)
    found["A_if_p_equal_1_were_adjusted"] = leaks(valve(nearly, scores=dict.fromkeys(RIFS, "A")))
    assert found == near(CASES["valve_extremes"]["expected"])


def test_audit_findings():
    score = {field: CASES["audit_findings"]["inputs"][field] for field in ("coverage", "findings")}
    answer = run(single({"hmi": score}, frequency=1, points={"hmi": 10}))
    assert {
        "points_counted_for_drawings": sum(row["Points counted"] for row in table(answer, "Findings")[:3]),
        "q_findings": next(row["Q of findings"] for row in table(answer, "Scores") if row["RIF"] == "hmi"),
        "q": answer["leak_frequency"]["revised"],
    } == near(CASES["audit_findings"]["expected"])


def test_the_templates_figures_for_a_years_work():
    totals = {name: int(row["total"]) for name, row in read_keyed_rows("bora", "operations", "category").items()}
    share = totals["work_on_depressurized_equipment"] / totals["planned_shutdown"]
    assert share == near(CASES["shutdown_share"]["expected"]["share"], abs=1e-6)


def test_the_working_shows_limits_facts_and_prevalence():
    answer = run(VALVE)
    remarks = {row["Event"]: row["Remark"] for row in table(answer, "valve: events")}
    assert (remarks["self_control.E3"], remarks["third_party.E1"]) == ("P_high limited to 1", "a fact, left as it is")
    weights = {row["RIF"]: row for row in table(answer, "valve: weights") if row["Event"] == "ie"}
    assert (weights["competence"]["Accidents"], weights["work_permit"]["Accidents"]) == ("129 of 238", None)
    assert answer["dataset_version"] == 0


def test_sources_of_frequency_and_nested_gates():
    tree = {"gate": "and", "events": {"a": 0.5, "g": {"events": {"b": 0.1, "c": {"hep": "checklist_misused"}}}}}
    scenarios = [
        {"id": "work", "operations_per_year": 10, "hep": "B2", "barriers": {"tree": tree, "plain": 0.2}},
        {"id": "kit", "equipment": {"count": 100, "rate": 0.02}, "factor": 1.5},
        {"id": "direct", "frequency": 1, "points": {"hmi": 2}, "scores": {"hmi": "F"}},
    ]
    measure = {"name": "m", "set": {"work.operations_per_year": 20, "kit.ie": 0}, "scores": {"hmi": "A"}}
    answer = run({"method": "bora", "scenarios": scenarios, "measures": [measure]})
    assert answer["leak_frequency"] == near({"average": 0.00095 + 2 + 1, "revised": 0.00095 + 3 + 10})
    assert answer["measures"][0]["leak_frequency"]["revised"] == near(0.0019 + 10)
    assert warns(answer, "work.plain: has no weights")
    assert warns(answer, "m: events that have their own score keep it")
    assert warns(answer, "No limits are given")


def test_the_short_route_does_not_count_barriers_twice():
    route = {"total_leaks": 0.5, "share": 0.1, "activity_factor": 0.8}
    answer = run(valve({"operations_per_year": None, "p": None, "short_route": route}))
    assert answer["leak_frequency"] == near({"average": 0.04, "revised": 0.04 * run(VALVE)["ratio"]})


def test_the_fixed_scale_is_cut_at_one():
    answer = run(valve(limits=None, scale="section_9", scores=dict.fromkeys(RIFS, "F")))
    assert answer["scenarios"]["valve"]["events"]["self_control.E3"]["revised"] == 1
    assert warns(answer, "valve.self_control.E3: the revised probability is above 1")


@pytest.mark.parametrize("name", WEIGHT_SETS)
def test_every_weight_set_gives_its_printed_weights(name):
    sets = WEIGHT_SETS[name]
    answer = run(valve(scenario_of(dict.fromkeys(sets, 0.01)) | {"weight_set": name}, scores=AVERAGE, measures=[]))
    for path, rows in sets.items():
        printed = {row["rif"]: float(row["weight_printed"]) for row in rows}
        assert answer["scenarios"]["valve"]["events"][path]["weights"] == near(printed, abs=0.011)
    assert warns(answer, "neighbouring column") == any(
        r["column_restored"] == "yes" for rs in sets.values() for r in rs
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (valve(scores={"hmi": "C"}), "valve.ie: no score is given for competence"),
        (valve(scores={"hmi": "G"}), "unknown grade 'G'; choose from A, B, C, D, E, F"),
        (valve(scores={"hmi": None}), "no grade is given; choose from A, B, C, D, E, F"),
        (valve(scores={"morale": "C"}), "unknown RIF 'morale'; choose from competence"),
        (valve(scale="section_9"), "either limits or"),
        (valve(limits={"low_ratio": 0.1, "high_ratio": 0.5}), "greater than or equal to 1"),
        (valve({"points": {"hmi": 0}}), "points above zero"),
        (valve({"points": {"hmi": -1}}), "greater than or equal to 0"),
        (valve({"p": 1.5}), "less than or equal to 1"),
        (valve({"p_low": 0.1}), "p_low <= average <= p_high"),
        (valve({"hep": "B3"}), "either p or hep"),
        (valve({"frequency": 1}), "give one of: operations_per_year"),
        (valve({"scores": {"tools": "A"}}), "no weight, for tools"),
        (valve({"barriers": {"b": {"gate": "or", "events": {}}}}), "a gate with its events"),
        (valve({"barriers": {"b": None}}), "give a probability p"),
        (valve({"barriers": {"b": {"p": 0.1, "events": {"E1": 0.1}}}}), "p belongs on the events"),
        (valve({"barriers": {"a.b": 0.1}}), "cannot hold a dot"),
        (valve(measures=[{"name": "m", "set": {"valve.thirdparty.E1": 0}}]), "did you mean 'valve.third_party.E"),
        (valve(measures=[{"name": "m", "set": {"valve.ie": 2}}]), "is a probability"),
        (single(short_route={"total_leaks": 1, "share": 1}, barriers={"b": 0}), "a barrier here never fails"),
    ],
)
def test_refusals(content, words):
    assert words in refusal(content)


def test_the_size_of_the_trees_is_limited():
    tree = {"events": {f"E{number}": 0.1 for number in range(500)}}
    assert "at most 500 basic events" in refusal(single(frequency=1, barriers={"b": tree}), LimitExceeded)


@settings(max_examples=50)
@given(
    st.fixed_dictionaries(dict.fromkeys(VALVE["scores"], st.sampled_from("ABCDEF"))),
    st.fixed_dictionaries(dict.fromkeys(POINTS, st.floats(0, 1))),
    st.sampled_from(list(VALVE["scores"])),
)
def test_a_worse_score_never_lowers_the_leak_frequency(scores, averages, rif):
    measures = [{"name": grade, "scores": {rif: grade}} for grade in GRADES]
    answer = run(valve(scenario_of(averages, points=POINTS), scores=scores, measures=measures))
    found = [measure["leak_frequency"]["revised"] for measure in answer["measures"]]
    assert found == pytest.approx(sorted(found))
    result = answer["scenarios"]["valve"]
    assert all(0 <= each["revised"] <= 1 for each in [*result["events"].values(), *result["barriers"].values()])
