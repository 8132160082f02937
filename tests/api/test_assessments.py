import json
import subprocess

import pytest
import yaml

from models.worksheets.methods import METHODS
from models.worksheets.templates import WORKED_EXAMPLES, read_example
from service.dataset.imports import import_tables
from tests.support import COMMAND, add_text, import_csv, report_text, review

MACONDO = yaml.safe_load(read_example("macondo"))


@pytest.mark.parametrize("name", WORKED_EXAMPLES)
def test_the_command_and_every_form_of_request_give_the_same_json(name, creamtag, home, request, tmp_path):
    text = creamtag("assess", "--example", name).stdout
    (tmp_path / "sheet.yaml").write_text(text)
    answer = json.loads(creamtag("assess", tmp_path / "sheet.yaml", "--json").stdout)
    assert not home.exists()
    client = request.getfixturevalue("client")
    assert client.get(f"/v1/assessments/examples/{name}").text == text
    for sent in [
        {"json": yaml.safe_load(text)},
        {"content": text, "headers": {"Content-Type": "application/yaml"}},
        {"content": text, "headers": {"Content-Type": "application/x-www-form-urlencoded"}},  # curl's default
        {"files": {"file": ("sheet.yaml", text.encode("utf-16"))}},
        {"files": {"file": (None, text)}},
    ]:
        assert client.post("/v1/assessments", **sent).json() == answer


def test_an_example_can_be_piped_and_read():
    result = subprocess.run(
        [COMMAND, "assess", "-"], input=read_example("macondo"), capture_output=True, text=True, check=True
    )
    assert result.stdout.splitlines()[1].startswith("Outcome 0.6523 as rated")
    assert "Warning: task_environment: not evaluated" in result.stdout
    assert ["job_design", "0.25", "0.5045", "0.1478"] in [line.split() for line in result.stdout.splitlines()]


def test_every_listed_template_runs(client, creamtag):
    listed = client.get("/v1/assessments/templates").json()
    assert [each["name"] for each in listed["templates"]] == list(METHODS)
    for method in METHODS:
        text = client.get(f"/v1/assessments/templates/{method}").text
        assert creamtag("assess", "--template", method).stdout == text
        assert client.post("/v1/assessments", content=text).json()["method"] == method
    help_text = "".join(creamtag("assess", "--help").stdout.split())
    assert all(each["name"] in help_text for each in listed["templates"] + listed["examples"])


def test_the_schema_describes_every_answer(client):
    operation = client.get("/openapi.json").json()["paths"]["/v1/assessments"]["post"]
    assert set(
        operation["responses"]["200"]["content"]["application/json"]["schema"]["discriminator"]["mapping"]
    ) == set(METHODS)


@pytest.mark.parametrize(
    ("sent", "status", "words"),
    [
        ({"content": b""}, 422, "empty"),
        ({"content": b"method: [sparh"}, 422, "not valid YAML or JSON"),
        ({"json": {"method": "petrohra"}}, 422, "time: no level is given; choose from"),
        ({"files": {"sheet": ("a.yaml", b"method: sparh")}}, 422, "the one field `file`"),
        ({"content": b"#" * 3_000_000}, 413, "larger than 2 MB"),
        ({"json": MACONDO | {"weight3": {"sector": "upstream"}}}, 409, "creamtag fetch"),
        ({"json": MACONDO | {"weight3": {"dataset_version": 9}}}, 404, "no dataset version 9"),
    ],
)
def test_problems(client, sent, status, words):
    response = client.post("/v1/assessments", **sent)
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert words in response.json()["detail"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((), "give one of FILE"),
        (("absent.yaml",), "absent.yaml: No such file"),
        (("--template", "therp"), "choose from cream_basic"),
        (("--template", "sparh", "--report", "nothing"), "no report 'nothing'"),
        (("--example", "valve", "--report", "nothing"), "goes with --template"),
    ],
)
def test_the_commands_errors_are_one_line(creamtag, arguments, words):
    result = creamtag("assess", *arguments)
    [line] = result.stderr.splitlines()
    assert (result.returncode, result.stdout) == (1, "")
    assert words in line


def test_reviewed_accidents_move_the_counts_and_an_old_version_can_be_had_again(app, client, tmp_path):
    def assess(content):
        return client.post("/v1/assessments", json=content).json()

    before = assess(MACONDO | {"weight3": "dataset"})
    import_csv(app, tmp_path, {1: ["insufficient_skills", "insufficient_knowledge"], 2: []})
    add_text(app, tmp_path, report_text(1, ["insufficient_skills"]))  # machine-tagged, so not counted
    after = assess(MACONDO | {"weight3": "dataset"})
    assert (after["weights"]["counts"]["competence"], after["weights"]["accidents"]) == (130, 240)
    assert after["dataset_version"] > before["dataset_version"]
    assert after["outcome"]["rated"] != before["outcome"]["rated"]
    assert assess(MACONDO | {"weight3": {"dataset_version": before["dataset_version"]}}) == before
    assert assess(yaml.safe_load(read_example("valve")))["prevalence"]["counts"]["competence"] == 130


def test_matads_rows_replace_its_shipped_counts_and_allow_a_sector(app, client, real_data, matad_accidents):
    import_tables(app, [(path, path.name) for path in sorted((real_data / "mata-d").glob("*.xlsx"))])
    whole = client.post("/v1/assessments", json=MACONDO | {"weight3": "dataset"}).json()
    assert (whole["weights"]["accidents"], whole["outcome"]["rated"]) == (238, pytest.approx(0.6522709))
    upstream = client.post("/v1/assessments", json=MACONDO | {"weight3": {"sector": "upstream"}}).json()
    assert upstream["weights"]["accidents"] == sum(accident.sector == "upstream" for accident in matad_accidents)
    assert upstream["outcome"]["rated"] == pytest.approx(0.65, abs=0.002)


def test_a_template_from_a_report_holds_its_passages_and_sets_no_level(app, client, creamtag, tmp_path):
    report_id = add_text(app, tmp_path, report_text(1))

    def started():
        text = client.get("/v1/assessments/templates/sparh", params={"report": report_id}).text
        assert text == creamtag("assess", "--template", "sparh", "--report", report_id).stdout
        assert yaml.safe_load(text) == yaml.safe_load(creamtag("assess", "--template", "sparh").stdout)
        return text

    text = started()
    assert "> inadequate_procedure (machine-tagged, probability" in text
    assert text.index("procedures: nominal") < text.index("The written procedure") < text.index("ergonomics_hmi:")

    tags = {tag["id"]: tag for tag in client.get(f"/v1/reports/{report_id}").json()["factors"]}
    passages = [{"factor": "fatigue", "accepted": False, **found} for found in tags["fatigue"]["evidence"]]
    review(app, report_id, ["fatigue"], passages=[*passages, {"factor": "fatigue", "text": "No rest.\nalpha: 9"}])
    text = started()
    assert '"No rest. alpha: 9"' in text
    assert "twenty hours" not in text
    assert "inadequate_procedure" not in text


def test_quoted_numbers_are_read_and_a_guessed_encoding_is_reported(client):
    text = read_example("macondo").replace("staffing: 3", 'staffing: "3"').replace("Activate EDS", "Déconnecter")
    answer = client.post("/v1/assessments", content=text.encode("cp1252")).json()
    assert answer["outcome"]["rated"] == pytest.approx(0.6522709)
    assert "UTF-8" in answer["warnings"][0]
