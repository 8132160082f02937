import pytest

from tests.models.worksheets.support import own_case, refusal, run, table, warns, worked


def test_a_crew_or_task_replaces_only_what_it_rates():
    answer = run(own_case("rig-crews"))
    assert answer["pifs"]["competence"]["r"] == 0.25
    assert {owner: {pif: r["r"] for pif, r in own.items()} for owner, own in answer["own_pifs"].items()} == {
        "bridge": {"competence": 0.5},  # 5 of its own, and the rig's 2
        "alarm": {"hmi": 1},
    }
    watch = answer["failures"]["watch_O3"]
    beta = 0.5 * watch["weights"]["competence"] + 0.25 * watch["weights"]["hmi"]
    assert watch["hep"] == pytest.approx(0.245 * (0.02 / 0.245) ** beta)


def test_recovery_scales_a_failure():
    content = own_case("rig-crews")
    recovered = run(content)["failures"]["alarm_E2"]["hep"]
    del content["tasks"][1]["failures"][0]["recovery"]
    assert recovered == pytest.approx(run(content)["failures"]["alarm_E2"]["hep"] / 2)


def test_an_option_gives_what_the_edited_worksheet_would():
    content = own_case("rig-crews")
    answer = run(content)
    content["levels"]["hmi"]["displays"] = 5
    expected = [run(content)["outcome"]["rated"], answer["failures"]["alarm_E2"]["hep"]]
    assert [option["outcome"] for option in answer["options"]] == pytest.approx(expected)
    assert list(table(answer, "Design options, side by side")[0]) == [
        "Task",
        "As rated",
        "New displays",
        "Automatic watch",
    ]
    assert warns(answer, "New displays: crews and tasks keep the ratings")


def test_many_tasks_may_each_have_their_own_ratings():
    content = worked("macondo")
    for task in content["tasks"]:
        task["levels"] = content["levels"]
    content["tasks"].append({"id": "t7", "activity": "plan", "depends_on": "t6", "levels": content["levels"]})
    assert run(content)["outcome"]["rated"] == pytest.approx(0.6522709)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"crews": []}, "crew 'bridge' is not listed"),
        ({"options": [{"name": "a", "levels": {"hmi": {"displays": None}}}]}, "give the levels"),
        ({"options": [{"name": "a", "without": "watch"}]}, "choose from watch_O3"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal(own_case("rig-crews") | fields)
