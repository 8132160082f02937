"""Estimators, validation, priors and imported networks, by command and route."""

import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from models.networks.formats.registry import EXPORT_FORMATS
from tests.support import add_text, import_csv, report_text, review

BASIS = '=Rota "A" /* probability ( x ) { node y { 5% <b> // é'
KNOWN = {
    "id": "known",
    "nodes": [
        {"id": "irregular_working_hours", "priors": {"probability": 0.3, "weight": 10, "basis": BASIS}},
        {
            "id": "fatigue",
            "parents": ["irregular_working_hours"],
            "anchor": {"probability": 0.001, "basis": "Site logs"},
        },
    ],
}
BIF = """network a {}
variable Tired { type discrete [2] { State0, State1 }; }
variable Slip { type discrete [2] { no, yes }; }
probability (Tired) { table 0.5, 0.5; }
probability (Slip | Tired) { (State0) 0.75, 0.25; (State1) 1, 0; }
"""


def read_text(content):
    """All the words in a file of any format."""
    if not content.startswith(b"PK"):
        return " ".join(content.decode().replace("\n// ", " ").split())
    archive = zipfile.ZipFile(io.BytesIO(content))
    return " ".join(read_text(archive.read(name)) for name in archive.namelist())


@pytest.mark.parametrize("estimator", ["shrunk", "logistic", "idm"])
@pytest.mark.parametrize("what", ["query", "influences", "gaps", "what-if", "compare"])
@pytest.mark.slow
def test_every_analysis_takes_every_estimator(client, creamtag, what, estimator):
    parents = ["cognitive_bias", "inadequate_procedure"]
    small = {"id": "small", "nodes": [*parents, {"id": "faulty_diagnosis", "parents": parents}]}
    client.post("/v1/networks", files={"file": json.dumps(small).encode()})
    body = {} if what == "compare" else {"node": "faulty_diagnosis"}
    answer, default = (
        client.post(f"/v1/networks/small/{what}{url}", json=body).json() for url in (f"?estimator={estimator}", "")
    )
    assert (answer["estimator"], default["estimator"]) == (estimator, "counts")
    figures = {"query": "states", "gaps": "bounds", "compare": "nodes"}.get(what, "baseline")
    assert answer[figures] != default[figures]
    command = (what, "small", *body.values(), "--estimator", estimator)
    assert json.loads(creamtag(*command, "--json").stdout) == answer
    assert f"Estimator: {estimator}." in creamtag(*command).stdout


@pytest.mark.parametrize("format", EXPORT_FORMATS)
def test_every_file_names_its_estimator_and_repeats_each_basis(client, format):
    def pull(network, **query):
        return client.get(f"/v1/networks/{network}/cpts", params={"format": format, **query}).raise_for_status()

    files = {estimator: pull("fatigue", estimator=estimator) for estimator in ("counts", "shrunk", "logistic")}
    files["idm"] = pull(
        "fatigue", estimator="idm", **{"empty_rows": "pooled"} if EXPORT_FORMATS[format].holds == "numbers" else {}
    )
    assert all(estimator in read_text(file.content) for estimator, file in files.items())
    assert len({file.headers["etag"] for file in files.values()}) == 4
    client.post("/v1/networks", files={"file": json.dumps(KNOWN).encode()}).raise_for_status()
    text = read_text(pull("known").content)
    assert "Rota" in text and "Site logs" in text and "selection on accidents can bias" in text


@pytest.mark.slow
@pytest.mark.parametrize(("format", "reader"), [("bif", "BIF"), ("xmlbif", "XMLBIF"), ("net", "NET"), ("xdsl", "XDSL")])
def test_no_basis_breaks_a_file_for_other_software(client, tmp_path, format, reader):
    import pyagrum as gum
    from pgmpy import readwrite

    client.post("/v1/networks", files={"file": json.dumps(KNOWN).encode()})
    path = tmp_path / f"known{EXPORT_FORMATS[format].suffix}"
    path.write_bytes(client.get(f"/v1/networks/known/cpts?format={format}").content)
    model = getattr(readwrite, f"{reader}Reader")(str(path)).get_model()
    assert model.get_cpds("fatigue").values[1, 0] == 0.001 and gum.loadBN(str(path)).size() == 2
    assert client.post("/v1/networks", files={"file": ("back.txt", path.read_bytes())}).json()["warnings"] == []


def test_odds_ratios_come_with_the_logistic_tables(client):
    url = "/v1/networks/fatigue/cpts?estimator=logistic"
    first, second = client.get(url).json()["nodes"][-1]["odds_ratios"]
    assert 1 < first["lower"] < first["odds_ratio"] < first["upper"] and second["lower"] < 1 < second["upper"]
    sheet = openpyxl.load_workbook(io.BytesIO(client.get(f"{url}&format=xlsx").content))["odds ratios"]
    assert list(sheet.values)[1] == pytest.approx(("fatigue", *first.values()))
    assert "odds_ratios" not in client.get("/v1/networks/fatigue/cpts").json()["nodes"][-1]


@pytest.mark.parametrize("estimator", ["shrunk", "logistic", "idm"])
def test_an_estimator_follows_uploads_and_reviews_and_old_versions_stay(app, client, tmp_path, estimator):
    def pull(what="cpts", **query):
        return client.get(f"/v1/networks/fatigue/{what}", params={"estimator": estimator, **query}).json()

    def lowest(tables):
        return tables["nodes"][-1]["rows"][0]["lower"]

    first = pull()
    report = add_text(app, tmp_path, report_text(1))
    tagged = pull()
    review(app, report, ["fatigue"])
    assert lowest(first) < lowest(tagged) < lowest(pull()) and pull(dataset_version=0) == first
    moved = next(row for row in pull("changes", since=0)["rows"] if (row["node"], row["row"]) == ("fatigue", 1))
    assert moved["change"] == "moved" and moved["shift"] > 0


def test_validation_by_command_and_route(app, client, creamtag, tmp_path):
    answer = client.get("/v1/networks/fpso_model_2/validation").json()
    assert json.loads(creamtag("validate", "fpso_model_2", "--json").stdout) == answer
    assert list(answer["estimators"]) == ["counts", "shrunk", "logistic", "idm", "no_parents"]
    assert creamtag("validate", "fpso_model_2").stdout.startswith("Use logistic: ")

    import_csv(app, tmp_path, {str(n): (["fatigue"] * (n % 2), 1990 + n, "") for n in range(20)})
    later = json.loads(creamtag("validate", "fatigue", "--collection", "plant", "--test-from", 2005, "--json").stdout)
    assert (later["collections"], later["nodes"][0]["accidents"]) == (["plant"], 5)


@pytest.mark.slow
def test_logistic_meets_its_targets_and_predicts_later_years(client, creamtag, real_data):
    assert creamtag("import", real_data / "mata-d").returncode == 0
    for network, target in {"general": 0.265, "fpso_model_1": 0.421, "fpso_model_2": 0.406}.items():
        url = f"/v1/networks/{network}/validation"
        assert client.get(url).json()["estimators"]["logistic"]["log_loss"] <= target
        later = {
            name: each["log_loss"] for name, each in client.get(f"{url}?test_from=2000").json()["estimators"].items()
        }
        assert later["logistic"] < later["no_parents"] < later["counts"]


def test_another_programs_file_is_named_and_linked(app, client, creamtag, tmp_path):
    (tmp_path / "a.bif").write_text(BIF)
    assert "Stored a," in creamtag("network", "add", tmp_path / "a.bif").stdout
    assert "none is counted" in client.get("/v1/networks/a/cpts").json()["condition"]
    creamtag("network", "add", tmp_path / "a.bif", "--id", "one", "--link", "Tired:State0=fatigue")
    client.post("/v1/networks", files={"file": BIF.encode()}, data={"id": "two", "link": ["Tired:State0=fatigue"]})
    import_csv(app, tmp_path, {"1": ["fatigue"]})
    for network in ("one", "two"):
        answer = client.post(f"/v1/networks/{network}/query", json={"node": "Slip"}).json()
        assert answer["states"]["yes"]["upper"] == pytest.approx(0.25 * 8 / 239)


def test_a_decimal_comma_in_a_network_is_named(client):
    text = b"id: a\nnodes:\n  - id: b\n    table:\n      - {probabilities: [0,85, 0,15]}\n"
    assert "line 5: 0,85 has a decimal comma" in client.post("/v1/networks", files={"file": text}).json()["detail"]


@pytest.mark.parametrize("name", ["x.pdf", "x.dne"])
def test_an_ending_that_is_not_written_is_refused(creamtag, tmp_path, name):
    result = creamtag("cpt", "fatigue", "--output", tmp_path / name)
    assert result.returncode == 1 and not Path(tmp_path / name).exists()
    assert all(file_type.suffix in result.stderr for file_type in EXPORT_FORMATS.values())
    assert creamtag("cpt", "fatigue", "--output", tmp_path / name, "--format", "csv").returncode == 0


def test_an_answer_says_that_its_tables_skip_what_was_not_assessed(creamtag, tmp_path):
    lines = [f"{number},{number % 2},?" for number in range(40)]
    (tmp_path / "plant.csv").write_text("\n".join(["id,excessive_demand,fatigue", *lines]))
    assert creamtag("import", tmp_path / "plant.csv", "--missing", "not-assessed").returncode == 0
    result = creamtag("query", "fatigue", "fatigue", "--collection", "plant")
    assert "40 of the reviewed were not assessed" in result.stdout and "like those in plant" in result.stdout
    assert "counted (0) in the table of irregular_working_hours, fatigue" in result.stderr
