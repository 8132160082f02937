"""Saved assessments and the report to sign, by command and by route."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest

from service.tokens import create_token
from tests.models.worksheets.support import own_files
from tests.support import import_csv

FILES = own_files()
KICK = FILES["macondo-sparh"]
CALMER = KICK.replace("stress: extreme", "stress: high")
URL = "/v1/saved-assessments"


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", html, flags=re.S)).split())


def test_assessing_and_reporting_store_nothing(client):
    assert [client.post(f"/v1/assessments{end}", content=KICK).status_code for end in ("", "/report")] == [200, 200]
    assert client.get(URL).json() == {"total": 0, "assessments": []}


def test_an_assessment_is_revised_copied_and_compared(app, client):
    first, second = ({"Authorization": f"Bearer {create_token(app, f'analyst-{n}', 'contribute')}"} for n in (1, 2))
    client.headers.update(first)
    saved = client.post(URL, content=KICK).json()
    assert (saved["id"], saved["author"], saved["worksheet"]) == (1, "analyst-1", KICK)
    assert saved["answer"] == client.post("/v1/assessments", content=KICK).json()
    assert client.put(f"{URL}/1?revision=1&note=Calmer", content=CALMER, headers=second).json()["revision"] == 2

    stale = client.put(f"{URL}/1?revision=1", content=KICK + "author: analyst-1\n")
    assert stale.status_code == 409 and "analyst-2 saved revision 2" in stale.json()["detail"]
    assert client.put(f"{URL}/1?revision=2", content=CALMER).json()["revision"] == 2  # nothing has changed
    assert client.post(f"{URL}/1/copy?revision=1").json()["worksheet"] == KICK
    assert [(each["id"], each["revision"]) for each in client.get(URL).json()["assessments"]] == [(2, 1), (1, 2)]
    assert [client.get(URL, params={"search": text}).json()["total"] for text in ("ANALYST-2", "SPAR-H", "%")] == [
        1,
        2,
        0,
    ]

    comparison = client.get(f"{URL}/1/comparison?compare=1@1").json()
    assert comparison["differences"][0] == {"field": "HFE 3 › Diagnosis › Stress", "values": ["High", "Extreme"]}
    assert [row["ratio"] > 1 for row in comparison["results"]] == [False, False, True]
    reader = {"Authorization": f"Bearer {create_token(app, 'auditor', 'read')}"}
    assert client.post(URL, content=KICK, headers=reader).status_code == 403


def test_of_people_who_save_at_once_only_one_succeeds(client):
    client.post(URL, content=KICK)
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda n: client.put(f"{URL}/1?revision=1", content=f"{KICK}author: analyst-{n}"), range(4))
        assert sorted(answer.status_code for answer in answers) == [200, 409, 409, 409]


def test_a_saved_result_stays_when_the_dataset_moves(app, client, tmp_path):
    saved = client.post(URL, content=FILES["macondo"].replace("weight3: published", "weight3: dataset")).json()
    import_csv(app, tmp_path, {number: ["insufficient_skills"] for number in range(40)})
    assert client.get(f"{URL}/1").json() == saved
    assert "Outcome 0.6523" in client.get(f"{URL}/1/report").text
    assert "with dataset version 0, the result was: Outcome 0.6523" in client.get("/worksheets/edit?id=1").text


def test_only_a_draft_is_saved_without_a_result(client):
    assert client.post(URL, json={"method": "sparh"}).status_code == 422
    assert client.post(URL, json={"method": "sparh", "draft": True}).json()["answer"] is None
    assert client.get(f"{URL}/1/report").status_code == 409
    assert [client.get(f"{URL}/{end}").status_code for end in ("2", "1?revision=2", "9" * 30)] == [404] * 3


def test_the_commands_and_a_backup(creamtag, client, new_store, tmp_path):
    sheet, report = tmp_path / "kick.yaml", tmp_path / "report.html"
    sheet.write_text(KICK)
    assert creamtag("assess", sheet, "--save").stdout.startswith("Assessment 1, revision 1")
    sheet.write_text(creamtag("assessments", 1, "--worksheet").stdout.replace("stress: extreme", "stress: high"))
    assert "--revision that you edited" in creamtag("assess", sheet, "--save", "--id", 1).stderr
    creamtag("assess", sheet, "--save", "--id", 1, "--revision", 1, "--note", "Calmer", "--output", report)
    assert report.read_text("utf-8") == client.get(f"{URL}/1/report").text
    assert "Extreme" in creamtag("assessments", 1, "--compare", "1@1").stdout
    assert "name it FILE.html" in creamtag("assess", sheet, "--output", sheet).stderr
    assert json.loads(creamtag("assessments", "--json").stdout) == client.get(URL).json()

    before = client.get(f"{URL}/1").json()
    creamtag("backup", tmp_path / "backup")
    new_store()
    assert creamtag("restore", tmp_path / "backup").returncode == 0
    assert json.loads(creamtag("assessments", 1, "--json").stdout) == before
    assert creamtag("assessments", 1, "--copy").stdout.startswith("Assessment 2, revision 1")


def test_the_report_has_all_that_a_signer_needs(creamtag, home, tmp_path):
    (tmp_path / "pump.yaml").write_text(FILES["pump"] + "date: 3 May 2025\n")
    assert creamtag("assess", tmp_path / "pump.yaml", "--output", tmp_path / "report.html").returncode == 0
    text = words((tmp_path / "report.html").read_text("utf-8"))
    for part in [
        "Author analyst-1 Date 3 May 2025",
        "Scope Day shift isolation",
        "0.003375 0.00104 to 0.00679 (5% to 95%)",
        "Procedures Available but poor Present but hard to use. 5 The alarm response sheet has no step",
        "departure from the method",
        "Before dependence",
        "Checked by",
        "NUREG/CR-6883",
    ]:
        assert part in text
    assert not home.exists()


@pytest.mark.parametrize("name", ["macondo", "macondo-methods", "valve"])
def test_a_report_is_one_file_with_no_raw_ids(client, name):
    html = client.post("/v1/assessments/report", content=FILES[name]).text
    assert "<svg" in html and not re.search(r"<script|<link|<img|src=|href=|url\(", html)
    # The analyst's own names of failures, and the name of a weight set, stay as they are.
    assert [word for word in re.findall(r"\w+_\w+", words(html)) if not re.match(r"t\d_|b3_case1", word)] == []


def test_the_analysts_text_stays_text(client):
    hostile = "</style></text><b class=own>"
    text = re.sub(r"Close the valves|analyst-1|Simulator runs", hostile, FILES["pump"])
    for address in ("/v1/assessments/report", "/worksheets/working"):
        html = client.post(address, content=text).text
        assert "<b class=own>" not in html and hostile in unescape(html)
