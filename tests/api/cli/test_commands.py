import json
import subprocess
import sys

import pytest

from service.reports.intake.files import EXAMPLE_REPORT
from tests.support import counted, report_text, table_csv


def test_classify_gives_the_routes_json_and_creates_no_store(creamtag, home, request):
    result = creamtag("classify", EXAMPLE_REPORT, EXAMPLE_REPORT, "--json")
    assert not home.exists()
    files = {"file": (EXAMPLE_REPORT.name, EXAMPLE_REPORT.read_bytes())}
    by_route = request.getfixturevalue("client").post("/v1/classify", files=files).json()
    assert [json.loads(line) for line in result.stdout.splitlines()] == [by_route, by_route]


def test_classify_shows_evidence_with_its_page(creamtag):
    assert any(
        "inadequate_procedure" in line and "p. " in line
        for line in creamtag("classify", EXAMPLE_REPORT).stdout.splitlines()
    )


def test_extract_gives_the_pages(creamtag):
    pages = json.loads(creamtag("extract", EXAMPLE_REPORT, "--json").stdout)["pages"]
    assert [(page["page"], page["ocr"]) for page in pages] == [(1, False), (2, False), (3, False), (4, False)]
    assert "fictional" in pages[0]["text"].lower()


def test_one_bad_file_in_a_folder_stops_nothing_and_leaves_nothing(app, creamtag, tmp_path):
    (tmp_path / "reports" / "old").mkdir(parents=True)
    for name, text in {
        "a.txt": "Too short.",
        "b.txt": report_text(1),
        "old/c.md": report_text(2),
        ".hidden": "",
    }.items():
        (tmp_path / "reports" / name).write_text(text)
    result = creamtag("add", tmp_path / "reports", "--sector", "rail")
    assert result.returncode == 1
    assert [line.split(":")[1] for line in result.stderr.splitlines() if line.startswith("creamtag")] == [" a.txt"]
    assert result.stderr.splitlines()[-1] == "3 files: 2 added, 1 refused"
    assert json.loads(creamtag("reports", "--json", "--sector", "rail").stdout)["total"] == 2
    assert counted(app) == (238, 2)


@pytest.mark.slow
def test_from_report_to_review_to_retraining_and_back(app, client, creamtag, tmp_path):
    report_id = json.loads(creamtag("add", EXAMPLE_REPORT, "--json").stdout)["id"]
    (tmp_path / "review.yaml").write_text("passages:\n- {factor: fatigue, page: 3, text: He had hardly slept.}\n")
    creamtag("review", report_id, "fatigue,fear", "--file", tmp_path / "review.yaml", "--by", "rail-team")
    report = json.loads(creamtag("reports", report_id, "--json").stdout)
    assert report == client.get(f"/v1/reports/{report_id}").json()
    assert (report["present"], report["reviews"][0]["passages"][0]["page"]) == (["fear", "fatigue"], 3)
    assert "by rail-team" in creamtag("reports", report_id).stdout

    assert "more" in creamtag("train").stdout
    assert "adopted" in creamtag("train", "--force").stdout
    assert "from run 2" in creamtag("classifier").stdout
    assert "running again" in creamtag("rollback").stdout
    assert "withdrawn" in creamtag("edit", report_id, "--withdraw").stdout
    assert "withdrawn" in creamtag("versions").stdout
    assert counted(app) == (238, 0)


def test_the_list_marks_a_suggested_year_and_counts_no_factors_before_tagging(client, creamtag):
    creamtag("add", EXAMPLE_REPORT)
    client.post("/v1/reports", files={"file": ("waiting.txt", report_text(1))})
    queued, tagged = (line.split() for line in creamtag("reports").stdout.splitlines()[2:4])
    assert (queued[1:], tagged[3]) == (["queued", "waiting.txt"], "2021?")


def test_the_list_of_commands_cuts_no_summary_short(creamtag):
    assert "..." not in creamtag("--help").stdout.partition("Commands:")[2]


def test_import_and_export(client, creamtag, tmp_path):
    (tmp_path / "plant.csv").write_bytes(table_csv({1: ["fear"]}))
    assert "1 accidents added" in creamtag("import", tmp_path / "plant.csv").stdout
    creamtag("export", "--output", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == client.get("/v1/dataset").content
    creamtag("export", "--output", tmp_path / "out.xlsx")
    assert (tmp_path / "out.xlsx").read_bytes().startswith(b"PK")


def test_tokens(client, creamtag):
    token = creamtag("token", "create", "rail-team", "--role", "contribute").stdout.strip()
    assert client.get("/v1/reports", headers={"Authorization": f"Bearer {token}"}).status_code == 200
    listing = creamtag("token", "list").stdout
    assert "rail-team" in listing and token not in listing
    assert creamtag("token", "revoke", "rail-team").returncode == 0
    assert creamtag("token", "revoke", "rail-team").returncode == 1


@pytest.mark.skipif(sys.platform == "win32", reason="a file name cannot hold a control character there")
def test_a_title_cannot_drive_the_terminal(creamtag, tmp_path):
    (tmp_path / "[bold]\x1b[2J.txt").write_text("\x1b[31m" + report_text(1))
    shown = (
        creamtag("add", tmp_path / "[bold]\x1b[2J.txt", "--title", "[red]a[/blue]").stdout + creamtag("reports").stdout
    )
    assert "\x1b" not in shown
    assert "[red]a[/blue]" in shown


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["classify", "missing.pdf"], "the file cannot be read" if sys.platform == "win32" else "No such file"),
        (["add", EXAMPLE_REPORT, "--year", "19"], "year"),
        (["add", EXAMPLE_REPORT, "--sector", "trains"], "rail"),
        (["reports", "abc"], "no report 'abc'"),
        (["review", "abc", "fatige"], "did you mean 'fatigue'"),
        (["review", "abc", "--file", "missing.yaml"], "No such file"),
        (["cpt", "fatige"], "did you mean 'fatigue'"),
        (["export", "--output", "no/such/folder.csv"], "could not write"),
        (["train", "--force"], "creamtag fetch"),
        (["evaluate"], "creamtag fetch"),
        (["clasify"], "No such command"),
    ],
)
def test_an_error_is_one_line(creamtag, arguments, cause):
    result = creamtag(*arguments)
    assert (result.returncode != 0, result.stdout, len(result.stderr.splitlines())) == (True, "", 1)
    assert cause in result.stderr


def test_a_wrong_setting_is_named(creamtag, monkeypatch):
    monkeypatch.setenv("CREAMTAG_MAX_PAGES", "many")
    assert "CREAMTAG_MAX_PAGES" in creamtag("reports").stderr


@pytest.mark.parametrize("arguments", [["--help"], ["cpt", "fatigue"], ["classify", EXAMPLE_REPORT]])
@pytest.mark.slow
def test_quick_commands_load_no_heavy_library(arguments):
    start = "from api.cli.main import main; main()"
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-c", start, *arguments], capture_output=True, text=True
    )
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert (result.returncode, "typer" in loaded) == (0, True)
    assert loaded.isdisjoint({"spacy", "sklearn", "pandas", "fastapi"})
