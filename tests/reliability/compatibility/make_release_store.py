"""The script that saves a small store of this release, for later releases to open.

Run it as `python -m tests.reliability.compatibility.make_release_store`.

It writes to `releases/` the store, its backup, what the API answered from it, and the release's routes, commands,
settings and Python functions. Never make those of a published release again.
Every report and label in it is fictional and model-written.
"""

import json
import shutil
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

from fastapi.testclient import TestClient

from service.app import App
from service.jobs.runner import run_next_job
from service.reports.intake.files import EXAMPLE_REPORT
from service.settings import Settings
from service.store.backup import back_up
from service.tokens import create_token, revoke_token
from tests.corpus.reading.samples import ANALYSIS, pdf, photographed, picture
from tests.reliability.compatibility.public_interface import describe_interface, save_interface
from tests.serving import make_api
from tests.support import FINDINGS, drain, report_text, table_csv

RELEASES = Path(__file__).parents[1] / "releases"
TOKEN, REVOKED_TOKEN = "creamtag_for-tests-only", "creamtag_revoked"
# Wording, which a release may change, and a card that is mostly the shipped classifier's.
NOT_KEPT = {"warnings", "condition", "card"}

NETWORK = """
id: night_shift
title: A fictional night shift
nodes:
  - id: irregular_working_hours
  - id: excessive_demand
  - id: fatigue
    parents: [{parents}]
"""
ANCHORED_NETWORK = """
id: night_work
nodes:
  - id: irregular_working_hours
    anchor: {probability: 0.2, basis: A fictional rota}
  - id: excessive_demand
    priors: [{probability: 0.3, weight: 10, basis: A fictional survey}]
  - id: fatigue
    parents: [irregular_working_hours, excessive_demand]
    anchor: {probability: 0.001, basis: Fictional records}
"""


def client_of(app, token=TOKEN):
    return TestClient(make_api(app), base_url="http://localhost", headers={"Authorization": f"Bearer {token}"})


def send(client, method, path, **request):
    answer = client.request(method, f"/v1/{path}", **request)
    assert answer.is_success, answer.text
    return answer.json()


def add(client, name, content, **details):
    return send(client, "POST", "reports", files={"file": (name, content)}, data=details)["id"]


def fill(app):
    """Gives the reports' ids, by the part that each plays."""
    for name, token in (("reviewer", TOKEN), ("former-reviewer", REVOKED_TOKEN)):
        with patch("secrets.token_urlsafe", return_value=token.removeprefix("creamtag_")):
            create_token(app, name, "admin")
    revoke_token(app, "former-reviewer")
    client = client_of(app)
    reports = {
        "reviewed": add(client, "example.pdf", EXAMPLE_REPORT.read_bytes(), year=2021, sector="refining"),
        "tagged": add(client, "tagged.txt", report_text(1), title="Überdruck — 圧力", sections="findings"),
        "withdrawn": add(client, "withdrawn.txt", report_text(2)),
    }
    drain(app)
    send(
        client, "POST", "imports", files={"file": ("plant.csv", table_csv({"a": (["fatigue"], 2019, "rail"), "b": []}))}
    )
    send(
        client, "POST", "networks", files={"file": NETWORK.format(parents="irregular_working_hours, excessive_demand")}
    )
    passages = [
        {"factor": "fatigue", "page": 3, "text": "The board operator was fatigued by lack of sleep."},
        {"factor": "fatigue", "text": "Laboratory examination found metal fatigue in one bolt", "accepted": False},
    ]
    for factors in (["fatigue"], ["fatigue", "irregular_working_hours", "inadequate_procedure", "design_failure"]):
        review = {"factors": factors, "passages": passages, "note": "Model-labelled."}
        send(client, "PUT", f"reports/{reports['reviewed']}/review", json=review)
    send(client, "PATCH", f"reports/{reports['withdrawn']}", json={"withdrawn": True})
    send(
        client, "POST", "networks", files={"file": NETWORK.format(parents="excessive_demand, irregular_working_hours")}
    )
    send(client, "POST", "training-runs", params={"force": True})
    drain(app)
    assert send(client, "GET", "training-runs/1")["status"] == "adopted"
    add_collection_and_assessment(client)
    reports["coded"] = add_coded_narratives(app, client)
    scanned = pdf(app.settings.home / "scanned.pdf", [report_text(4), picture(photographed(ANALYSIS, dpi=100))])
    reports["awaiting_ocr"] = add(client, scanned.name, scanned.read_bytes())
    run_next_job(app)
    return reports | {"queued": add(client, "queued.txt", report_text(3))}


def add_collection_and_assessment(client):
    table = ("survey.csv", "id,fatigue,irregular_working_hours,excessive_demand\na,1,1,0\nb,0,0,0\n")
    send(client, "POST", "imports", files={"file": table}, data={"missing": "not-assessed"})
    send(client, "PATCH", "collections/survey", json={"removed": True, "training": False})
    send(client, "POST", "networks", files={"file": ANCHORED_NETWORK})
    worksheet = client.get("/v1/assessments/examples/valve").raise_for_status().content
    send(client, "POST", "saved-assessments", content=worksheet)
    send(client, "PUT", "saved-assessments/1", params={"revision": 1, "note": "Checked."}, content=worksheet + b"\n#")


def add_coded_narratives(app, client):
    """Gives the id of the one that two people have coded and a review has settled."""
    rows = (f'{name},"{FINDINGS[name].format(role="fitter", item="pump")}"' for name in ("fatigue", "design_failure"))
    table = ("narratives.csv", "\n".join(["id,narrative", *rows]))
    fields = {"text_column": "narrative", "id_column": "id", "wait": True}
    report = send(client, "POST", "reports", files={"file": table}, data=fields)["reports"][0]["id"]
    second_coder = client_of(app, create_token(app, "second-reviewer", "contribute"))
    for coder, factors in ((client, ["fatigue"]), (second_coder, ["fatigue", "inattention"])):
        send(coder, "PUT", f"reports/{report}/review", json={"factors": factors, "independent": True})
    review = {"factors": ["fatigue"], "not_assessed": ["fear"], "factor_notes": {"fatigue": "Model-labelled."}}
    send(client, "PUT", f"reports/{report}/review", json=review)
    return report


def answers_of(app, reports):
    client = client_of(app)
    paths = ["/v1/reports", "/v1/dataset/versions", "/v1/training-runs", "/v1/classifier", "/v1/networks/night_shift"]
    paths += [f"/v1/reports/{report}" for report in reports.values()]
    paths += [f"/v1/reports/{reports['coded']}/codings", "/v1/agreement", "/v1/collections", "/v1/saved-assessments"]
    paths += [f"/v1/saved-assessments/1?revision={revision}" for revision in (1, 2)]
    for number in range(client.get("/v1/dataset/versions").json()[0]["version"] + 1):
        networks = {network["id"] for network in client.get("/v1/networks", params={"dataset_version": number}).json()}
        paths += [
            f"/v1/networks/{name}/cpts?dataset_version={number}"
            for name in sorted(networks & {"fatigue", "night_shift", "night_work"})
        ]
    for selection in ("estimator=shrunk", "estimator=logistic", "estimator=idm", "collection=reports"):
        paths.append(f"/v1/networks/night_shift/cpts?dataset_version={number}&{selection}")

    def kept(fields):
        return {name: value for name, value in fields.items() if name not in NOT_KEPT}

    return {path: client.get(path).raise_for_status().json(object_hook=kept) for path in paths}


if __name__ == "__main__":
    backup = RELEASES / f"{version('creamtag')}.creamtag"
    with tempfile.TemporaryDirectory() as home:
        app = App(Settings(home=home, database_url=None, redis_url=None))
        with closing(app):
            reports = fill(app)
            kept = {"reports": reports, "answers": answers_of(app, reports)}
            back_up(app, backup)
            save_interface(describe_interface(client_of(app)), RELEASES, backup.stem)
        shutil.copyfile(Path(home, "creamtag.sqlite"), backup.with_suffix(".store"))
    backup.chmod(0o644)
    backup.with_suffix(".json").write_text(json.dumps(kept, separators=(",", ":")) + "\n")
    print(f"{backup}: {backup.stat().st_size:,} bytes")
