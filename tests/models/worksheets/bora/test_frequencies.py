import pytest

from tests.models.worksheets.support import own_case, refusal, run, warns, worked


def test_packages_give_the_typical_number_of_items():
    assert run(own_case("bora-causes"))["scenarios"]["gaskets"]["initiating_frequency"]["average"] == pytest.approx(
        (2 * 170 + 150) * 0.0002
    )


def test_a_distribution_gives_frequencies_and_the_answer_gives_shares_by_cause():
    answer = run(own_case("bora-causes"))
    causes = {cause["initiating_event"]: cause for cause in answer["causes"]}
    assert causes["B1"]["leak_frequency"] == pytest.approx({"average": 0.1875, "revised": 0.75})
    assert causes["C2"]["share"]["revised"] == pytest.approx(0.125 / answer["leak_frequency"]["revised"])
    assert warns(answer, "50.0% of the distribution's leaks have no scenario")


def test_the_tornado_has_what_rescoring_gives():
    content = worked("valve")
    [item] = [item for item in run(content)["improvements"] if item["rif"] == "time_pressure"]
    for grade in "AF":
        rescored = run(content | {"scores": content["scores"] | {"time_pressure": grade}})
        assert item[f"at_{grade.lower()}"] == pytest.approx(rescored["leak_frequency"]["revised"])


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"leak_distribution": None}, "give one of"),
        ({"leak_distribution": {"total_leaks": 1, "shares": {"B1": 0.7, "C2": 0.7}}}, "more than 1"),
        ({"scenarios": [{"id": name, "initiating_event": "B1"} for name in "ab"]}, "each take all of B1's"),
        ({"scenarios": [{"id": "a", "equipment": {"rate": 1, "packages": {"pump": 1}}}]}, "the item to count"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal(own_case("bora-causes") | fields)
