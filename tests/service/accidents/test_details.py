import json
from urllib.parse import quote

import pytest

from tests.support import add_text, import_csv, report_text, review


def test_an_accident_shows_its_grounds_reports_and_coders_at_each_version(import_texts, app, client, tmp_path):
    import_texts()
    report = add_text(app, tmp_path, report_text(1), accident="plant:a")
    passages = [
        {"factor": "design_failure", "text": "It had no guard.", "page": 1},
        {"factor": "design_failure", "text": "Beside the point.", "accepted": False},
    ]
    review(app, report, ["fatigue"], "reviewer-2", independent=True)
    assert [each["kind"] for each in client.get("/v1/accidents/plant:a").json()["coded_by"]] == ["import"]
    factors = ["design_failure", "inadequate_procedure", "wrong_time"]
    review(app, report, factors, "reviewer-1", passages=passages, factor_notes={"wrong_time": "Too late"})

    accident = client.get("/v1/accidents/plant:a").json()
    grounds = {each["id"]: [(g["kind"], g["text"], g["page"]) for g in each["grounds"]] for each in accident["factors"]}
    assert grounds == {
        "wrong_time": [("note", "Too late", None)],
        "inadequate_procedure": [],
        "design_failure": [("passage", "It had no guard.", 1)],
    }
    assert [tuple(link.values()) for link in accident["possible_links"]] == [
        ("design_failure", "inadequate_procedure"),
        ("inadequate_procedure", "wrong_time"),
    ]
    assert [each["id"] for each in accident["reports"]] == [report]
    coders = [(each["kind"], each["by"]) for each in accident["coded_by"]]
    assert coders[1:] == [("independent coding", "reviewer-2"), ("review", "reviewer-1")]
    assert client.get(f"/v1/accidents/{report}").json() == accident

    earlier = client.get("/v1/accidents/plant:a?dataset_version=1").json()
    assert (earlier["present"], len(earlier["coded_by"])) == (["fatigue", "design_failure"], 1)
    assert not any(each["grounds"] for each in earlier["factors"])


def test_a_machine_row_says_so_and_has_the_machines_passages(app, client, creamtag, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    accident = client.get(f"/v1/accidents/report:{report}").json()
    [fatigue] = [each for each in accident["factors"] if each["id"] == "fatigue"]
    assert not accident["reviewed"] and 0 < fatigue["probability"] < 1 and "fatigued" in fatigue["grounds"][0]["text"]
    assert json.loads(creamtag("accidents", accident["id"], "--json").stdout) == accident
    assert "machine-tagged" in creamtag("accidents", accident["id"]).stdout
    assert "No person has reviewed" in client.get(f"/accidents/{accident['id']}").text

    client.patch(f"/v1/reports/{report}", json={"withdrawn": True})
    assert "version 1 has it" in client.get(f"/v1/accidents/report:{report}").json()["detail"]


def test_any_id_can_be_opened(app, client, tmp_path):
    import_csv(app, tmp_path, {"2019/04 #7?a=%&é": ["fatigue"]})
    [listed] = client.get("/v1/accidents").json()["accidents"]
    address = f"/accidents/{quote(listed['id'], safe=':')}"
    assert f'href="{address}"' in client.get("/accidents").text
    assert client.get(address).status_code == 200
    assert client.get(f"/v1{address}").json()["id"] == listed["id"]


@pytest.mark.parametrize(
    "path",
    [
        *("/v1/accidents", "/v1/accidents?search=texas", "/v1/accidents?similar_to=mata-d:24"),
        *("/v1/accidents/mata-d:24", "/v1/factors/fatigue", "/accidents", "/accidents/mata-d:24"),
        *("/accidents?similar_to=mata-d:24", "/factors/fatigue", "/dataset?compare=true"),
    ],
)
def test_before_matad_is_fetched_each_answer_says_what_to_do(client, path):
    answer = client.get(path)
    assert answer.status_code == (409 if "mata-d:24" in path else 200)
    assert "lacks the rows of MATA-D" in answer.text and "creamtag fetch" in answer.text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["accidents", "plant:z"], "there is no accident 'plant:z'"),
        (["accidents", "--factor", "fatige"], "did you mean 'fatigue'"),
        (["accidents", "--collection", "plan"], "did you mean 'plant'"),
        (["accidents", "--dataset-version", "9"], "no dataset version 9"),
        (["accidents", "plant:a", "--search", "x"], "not both"),
        (["accidents", "--similar-to", "plant:a", "--search", "x"], "not both"),
        (["accidents", "--similar-to-file", "missing.pdf"], "No such file"),
        (["factors", "fatige"], "did you mean 'fatigue'"),
    ],
)
def test_a_mistake_is_named(import_texts, creamtag, arguments, message):
    import_texts()
    result = creamtag(*arguments)
    assert result.returncode == 1 and message in result.stderr
