"""The commands and routes about networks, on a real store."""

import io
import json
import os
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import openpyxl
import pytest

from api.routes.networks.examples import NETWORK_EXAMPLES
from models.networks.formats.registry import EXPORT_FORMATS
from service.networks import query_slots
from tests.support import COMMAND, add_text, import_csv, report_text

NIGHT = b"""
id: night
nodes:
  - excessive_demand
  - {id: fatigue, parents: [excessive_demand]}
  - id: slip
    parents: fatigue
    table:
      - {given: [false], probabilities: [0.99, 0.01]}
      - {given: [true], lower: [0.7, 0.1], upper: [0.9, 0.3]}
"""
HARD = {"node": "consequence", "given": {"task_3a": "true"}}


def ask(client, network, what="query", url="", **body):
    return client.post(f"/v1/networks/{network}/{what}{url}", json=body)


@pytest.mark.parametrize(
    ("command", "what", "body", "shown"),
    [
        (
            "query fpso_model_1 task_5a --given task_2a=true",
            "query",
            {"node": "task_5a", "given": {"task_2a": True}},
            "[0.2568, 0.5926]",
        ),
        (
            "query general decision_error --confidence 0.9 --confidence-method rowwise",
            "query",
            {"node": "decision_error", "confidence": 0.9, "confidence_method": "rowwise"},
            "90% confidence, rowwise",
        ),
        (
            "query general fear --given cognitive_style=true",
            "query",
            {"node": "fear", "given": {"cognitive_style": "true"}},
            "Impossible evidence",
        ),
        pytest.param(
            "influences fpso_model_2 task_5a --kind task --resamplings 4 --seconds 300",
            "influences",
            {"node": "task_5a", "kind": "task", "resamplings": 4, "seconds": 300},
            "task_2a leads",
            marks=pytest.mark.slow,
        ),
        ("gaps fpso_model_2 task_3a --limit 3", "gaps", {"node": "task_3a", "limit": 3}, "no accident yet with"),
        ("what-if general wrong_reasoning", "what-if", {"node": "wrong_reasoning"}, "[0.09955, 0.2941]"),
        ("compare general", "compare", {}, "7 within a factor of 10"),
    ],
)
def test_command_and_route_agree(client, creamtag, command, what, body, shown):
    answer = ask(client, command.split()[1], what, **body).json()
    assert json.loads(creamtag(*command.split(), "--json").stdout) == answer
    assert (answer["dataset_version"], answer["accidents"]) == (0, {"reviewed": 238, "machine": 0})
    assert "major accident" in answer["condition"]
    readable = creamtag(*command.split())
    assert readable.returncode == 0 and shown in readable.stdout
    assert "dataset version 0: 238 reviewed and 0 machine-tagged" in readable.stdout


@pytest.mark.parametrize("format", EXPORT_FORMATS)
def test_every_format_is_pulled_and_polled(client, creamtag, tmp_path, format):
    rule = {"empty_rows": "pooled"} if EXPORT_FORMATS[format].holds == "numbers" else {}
    url, query = "/v1/networks/fpso_model_2/cpts", {"format": format, **rule}
    pulled = client.get(url, params=query)
    assert (pulled.status_code, pulled.headers["content-type"]) == (200, EXPORT_FORMATS[format].media_type)
    assert (
        format == "json" or f"fpso_model_2-v0{EXPORT_FORMATS[format].suffix}" in pulled.headers["content-disposition"]
    )
    file = tmp_path / f"tables{EXPORT_FORMATS[format].suffix}"
    assert (
        creamtag("cpt", "fpso_model_2", "--output", file, *(["--empty-rows", "pooled"] if rule else [])).returncode == 0
    )
    if format == "xlsx":
        assert list(openpyxl.load_workbook(file).active.values) == list(
            openpyxl.load_workbook(io.BytesIO(pulled.content)).active.values
        )
    else:
        assert file.read_bytes() == pulled.content
    assert zipfile.is_zipfile(file) == (format in ("xlsx", "pyagrum", "crema"))
    again = client.get(url, params=query, headers={"If-None-Match": f'"other", {pulled.headers["etag"]}'})
    assert (again.status_code, again.content, again.headers["etag"]) == (304, b"", pulled.headers["etag"])


def test_a_new_report_changes_the_etag_and_old_versions_keep_theirs(app, client, creamtag, tmp_path):
    url = "/v1/networks/fatigue/cpts"
    first = client.get(url)
    before = ask(client, "fatigue", node="fatigue").json()
    known = {"If-None-Match": first.headers["etag"]}
    assert client.get(f"{url}?format=csv", headers=known).status_code == 200
    add_text(app, tmp_path, report_text(1))
    assert client.get(url, headers=known).json()["accidents"] == {"reviewed": 238, "machine": 1}
    assert client.get(f"{url}?dataset_version=0", headers=known).status_code == 304

    assert ask(client, "fatigue", node="fatigue").json()["states"] != before["states"]
    assert ask(client, "fatigue", url="?dataset_version=0", node="fatigue").json() == before
    reviewed = ask(client, "fatigue", url="?rows=reviewed", node="fatigue").json()
    assert (reviewed["states"], reviewed["accidents"]["machine"]) == (before["states"], 0)
    assert json.loads(creamtag("query", "fatigue", "fatigue", "--rows", "reviewed", "--json").stdout) == reviewed
    assert json.loads(creamtag("query", "fatigue", "fatigue", "--dataset-version", 0, "--json").stdout) == before


def test_changes_show_the_gap_that_an_accident_filled(app, client, creamtag, tmp_path):
    gap = ask(client, "fpso_model_2", "gaps", node="subtask_3_3a").json()["gaps"][0]
    import_csv(app, tmp_path, {"1": [factor for factor, state in gap["given"].items() if state == "true"]})
    found = client.get("/v1/networks/fpso_model_2/changes").json()
    assert ("subtask_3_3a", gap["row"], "filled") in [(row["node"], row["row"], row["change"]) for row in found["rows"]]
    assert json.loads(creamtag("changes", "fpso_model_2", "--since", 0, "--json").stdout) == found
    assert "filled" in creamtag("changes", "fpso_model_2").stdout
    assert ask(client, "fpso_model_2", "gaps", node="subtask_3_3a").json()["total"] == 4


def test_an_analysts_network_is_stored_refreshed_and_removed(app, client, creamtag, tmp_path):
    assert client.post("/v1/networks", files={"file": NIGHT}).json() == {
        "network": "night",
        "dataset_version": 1,
        "warnings": [],
    }
    assert json.loads(creamtag("network", "list", "--json").stdout) == client.get("/v1/networks").json()
    assert "night" in creamtag("network", "list").stdout
    assert json.loads(creamtag("network", "show", "night", "--json").stdout) == client.get("/v1/networks/night").json()

    def highest(url=""):
        return ask(client, "night", url=url, node="slip").json()["states"]["true"]["upper"]

    assert highest() == pytest.approx(0.01 + 0.29 * 7 / 238)
    import_csv(app, tmp_path, {"1": ["fatigue"]})
    assert highest() == pytest.approx(0.01 + 0.29 * 8 / 239)
    assert creamtag("network", "remove", "night").returncode == 0
    assert client.delete("/v1/networks/night").status_code == client.get("/v1/networks/night").status_code == 404
    assert highest("?dataset_version=1") == pytest.approx(0.01 + 0.29 * 7 / 238)


def test_a_builtin_network_can_be_copied_and_edited(creamtag, tmp_path):
    file = tmp_path / "venting.yaml"
    file.write_text(creamtag("network", "show", "fpso_model_1").stdout)
    assert "built-in" in creamtag("network", "add", file).stderr
    file.write_text(file.read_text().replace("id: fpso_model_1", "id: venting").replace("0.99726, 0.00274", "0.9, 0.1"))
    assert "only copies its parent" in creamtag("network", "add", file).stderr
    assert json.loads(creamtag("query", "venting", "psf_9", "--json").stdout)["states"]["true"]["upper"] == 0.1


def test_a_network_that_needs_rows_says_so(client):
    added = client.post("/v1/networks", files={"file": b"{id: damp, nodes: [humidity]}"})
    assert "creamtag fetch" in added.json()["warnings"][0]
    assert ask(client, "damp", node="humidity").status_code == 409


def test_a_guessed_encoding_is_warned_of(client):
    added = client.post("/v1/networks", files={"file": "{id: a, title: Café, nodes: [fatigue]}".encode("cp1252")})
    assert "read as cp1252" in added.json()["warnings"][0]
    assert client.get("/v1/networks/a").json()["title"] == "Café"


def test_a_sector_and_years_select_accidents(creamtag, real_data):
    assert creamtag("import", real_data / "mata-d").returncode == 0

    def reviewed(*options):
        return json.loads(creamtag("query", "fpso_model_2", "task_2a", *options, "--json").stdout)["accidents"][
            "reviewed"
        ]

    assert (
        reviewed() == 238 > reviewed("--sector", "upstream") > reviewed("--sector", "upstream", "--year-from", 2000) > 0
    )
    nothing = json.loads(creamtag("query", "fatigue", "fatigue", "--year-to", 1801, "--json").stdout)
    assert (nothing["states"]["true"]["lower"], nothing["states"]["true"]["upper"]) == (0, 1)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("query fatige fatigue", "did you mean 'fatigue'"),
        ("query fatigue fatigue --given fear", "NODE=STATE"),
        ("query fatigue fatigue --given fatigue=true --given fatigue=false", "both true and false"),
        ("query fatigue fatigue --confidence 95", "confidence"),
        ("query fatigue fatigue --seconds nan", "seconds"),
        ("query fatigue fatigue --dataset-version 7", "no dataset version 7"),
        ("query fatigue fatigue --sector rail", "creamtag fetch"),
        ("cpt fpso_model_2 --format bif", "--empty-rows"),
        ("cpt fatigue --output tables.zip", "give --format"),
        ("changes fatigue --since 3", "from 0 to 0"),
        ("network add missing.yaml", "No such file"),
    ],
)
def test_a_mistake_is_one_line(creamtag, command, message):
    result = creamtag(*command.split())
    assert result.returncode and not result.stdout
    assert message in result.stderr and result.stderr.count("\n") == 1


def test_a_misplaced_or_misspelt_option_is_not_ignored(client):
    assert "?rows=" in ask(client, "fatigue", node="fatigue", rows="reviewed").json()["detail"]
    assert "row: not a known field" in ask(client, "fatigue", url="?row=reviewed", node="fatigue").json()["detail"]
    assert "evidence: not a known field" in ask(client, "fatigue", node="fatigue", evidence={}).json()["detail"]


def test_a_hard_query_ends_with_safe_bounds(client, creamtag):
    state = ask(client, "fpso_model_1", **HARD, seconds=0).json()["states"]["emergency_shutdown"]
    assert not state["exact"] and state["lower"] < 2.8604e-5 < 0.39918 < state["upper"]
    result = creamtag("query", "fpso_model_1", "consequence", "--given", "task_3a=true", "--seconds", 0)
    assert "(outer)" in result.stdout and "Inner bounds" in result.stdout and "limit" in result.stderr


@pytest.mark.slow
def test_long_queries_take_turns_and_quick_ones_need_none(client, monkeypatch):
    monkeypatch.setattr(query_slots, "WAIT_SECONDS", 0.01)
    monkeypatch.setattr(query_slots, "QUICK_SECONDS", 0)
    with ExitStack() as running:
        for _ in range(query_slots.MAX_RUNNING_QUERIES):
            running.enter_context(query_slots.limit_slow_query(60)).tick()
        monkeypatch.setattr(query_slots, "QUICK_SECONDS", 0.5)
        refused = ask(client, "fpso_model_1", **HARD, seconds=60)
        assert (refused.status_code, "retry-after" in refused.headers) == (429, True)
        with ThreadPoolExecutor(30) as pool:
            quick = pool.map(lambda _: ask(client, "fatigue", node="fatigue").status_code, range(30))
        assert set(quick) == {200}
    monkeypatch.setattr(query_slots, "QUICK_SECONDS", 0)
    assert [ask(client, "fatigue", node="fatigue").status_code for _ in range(12)] == [200] * 12


@pytest.mark.parametrize("what", [name for name, example in NETWORK_EXAMPLES.items() if example.request])
@pytest.mark.slow
def test_the_openapi_examples_are_true(client, what):
    operation = client.get("/openapi.json").json()["paths"][f"/v1/networks/{{id}}/{what}"]["post"]
    (request,) = operation["requestBody"]["content"]["application/json"]["schema"]["examples"]
    assert operation["responses"]["200"]["content"]["application/json"]["example"]["network"] == "fpso_model_2"

    def agrees(shown, real):
        if isinstance(shown, dict):
            return shown.keys() == real.keys() and all(agrees(shown[key], real[key]) for key in shown)
        if isinstance(shown, list):
            return all(agrees(*pair) for pair in zip(shown, real[: len(shown)], strict=True))
        return shown == (pytest.approx(real, rel=1e-3) if isinstance(real, float) else real)

    assert agrees(NETWORK_EXAMPLES[what].answer, ask(client, "fpso_model_2", what, **request).json())


@pytest.mark.parametrize("command", ["cpt general", "query fpso_model_2 task_5a"])
@pytest.mark.slow
def test_tables_and_queries_load_no_heavy_library(command):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", COMMAND, *command.split()], capture_output=True, check=True
    )
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.decode().splitlines()}
    assert "numpy" in loaded and not loaded & {"spacy", "sklearn", "scipy", "pandas", "openpyxl", "fastapi"}


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a terminal")
@pytest.mark.slow
def test_a_terminal_gets_plain_tables():
    ours, theirs = os.openpty()
    with os.fdopen(ours, "rb", buffering=0) as screen, os.fdopen(theirs, "wb") as terminal:
        subprocess.run([COMMAND, "cpt", "fatigue", "--confidence", "0.95"], stdout=terminal, check=True)
        shown = b""
        while b"major accident" not in shown:
            shown += screen.read(4096)
    assert b"0.6 (3/5)" in shown and b"[0.1466, 0.9473]" in shown
