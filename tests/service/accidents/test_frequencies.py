import pytest

from service.accidents.frequencies import compare_selections
from service.networks.counting import AccidentSelection
from tests.support import add_text, import_csv, report_text, review


def test_a_factors_shares_intervals_and_lifts(app, client, creamtag, tmp_path):
    labels = [["fatigue", "fear"]] * 2 + [["fatigue"], ["fear"]] + [[]] * 6
    import_csv(app, tmp_path, {f"a{n}": (each, 1995 + n, "rail" if n < 2 else "") for n, each in enumerate(labels)})
    client.post("/v1/imports", files={"file": ("t.csv", "id,fear\n1,1\n")}, data={"missing": "not-assessed"})
    add_text(app, tmp_path, report_text(1))  # a machine row counts nowhere here
    profile = client.get("/v1/factors/fatigue").json()
    assert profile["frequency"] == pytest.approx(
        {"k": 3, "n": 10, "share": 0.3, "lower": 0.0667, "upper": 0.6525}, abs=1e-4
    )
    groups = {name: (each["k"], each["n"]) for name, each in (profile["by_sector"] | profile["by_decade"]).items()}
    assert groups == {"rail": (2, 2), "not given": (0, 0), "1990s": (3, 5), "2000s": (0, 5)}
    assert profile["occurs_with"] == [
        {"id": "fear", "both": 2, "with_factor": 3, "with_other": 3, "n": 10, "lift": pytest.approx((2 / 3) / (3 / 10))}
    ]
    assert "3 of 10" in creamtag("factors", "fatigue").stdout


def test_a_factors_examples_are_what_people_accepted(app, client, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    assert client.get("/v1/factors/fatigue").json()["examples"] == []
    passages = [{"factor": "fatigue", "text": "Awake <b>all</b> night.", "page": 1}]
    review(app, report, ["fatigue"], passages=passages, factor_notes={"fatigue": "A note"})
    [example] = client.get("/v1/factors/fatigue").json()["examples"]
    assert (example["accident"], example["ground"]["text"]) == (f"report:{report}", "Awake <b>all</b> night.")
    assert "“Awake &lt;b&gt;all&lt;/b&gt; night.”" in client.get("/factors/fatigue").text


def test_only_a_large_difference_between_separate_selections_is_marked(app, tmp_path):
    import_csv(app, tmp_path, {n: ["fatigue"] * (n < 18) + ["fear"] * (n < 6) for n in range(20)}, "ours.csv")
    import_csv(app, tmp_path, {n: ["fatigue"] * (n < 2) for n in range(20)}, "theirs.csv")
    ours, theirs = (AccidentSelection(collection=[name]) for name in ("ours", "theirs"))
    fatigue, fear, *_ = compare_selections(app, ours, theirs).factors
    assert (fatigue.id, fatigue.difference, fatigue.is_significant) == ("fatigue", pytest.approx(0.8), True)
    assert (fear.id, fear.is_significant) == ("fear", False)  # p is 0.02, which one of 53 factors may reach by chance
    overlapping = compare_selections(app, ours, AccidentSelection())
    assert overlapping.shared == 20 and not any(each.is_significant for each in overlapping.factors)
