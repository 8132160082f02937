"""The store of every release opens whole, and work goes on in it. If this fails, mend the code, not the store."""

import hashlib
import io
import json
from contextlib import closing

import pytest

from classifier.model import shipped_classifier
from service.app import App
from service.reports.catalogue import get_text
from service.reports.intake.processing import open_stored_file
from service.settings import load_settings
from service.store.backup import restore
from service.store.files import get_file
from service.training.classifiers import make_classifier_key
from service.training.retraining import queue_upgrade
from tests.reliability.compatibility.make_release_store import RELEASES, REVOKED_TOKEN, client_of
from tests.support import drain, report_text


@pytest.fixture(params=sorted(backup.stem for backup in RELEASES.glob("*.creamtag")))
def release(request):
    return request.param


@pytest.fixture
def kept(release):
    return json.loads((RELEASES / f"{release}.json").read_text())


@pytest.fixture(params=["opened", "restored"])
def old(request, release, new_store):
    """Opened in place, as after an upgrade, or restored into this run's kind of database."""
    backup = RELEASES / f"{release}.creamtag"
    home = new_store(servers=request.param == "restored")
    app = App(load_settings())
    if request.param == "restored":
        restore(app, backup)
    else:
        home.mkdir()
        # A backup of 0.1.0 is the store and a checksum. Later ones leave out the search index.
        stored = backup if release == "0.1.0" else backup.with_suffix(".store")
        (home / "creamtag.sqlite").write_bytes(stored.read_bytes().partition(b"\ncreamtag backup")[0])
    with closing(app.store):
        yield app


def assert_holds(now, then, place):
    """A release may add fields."""
    if isinstance(then, dict):
        for name, value in then.items():
            assert name in now, f"{place}: {name} is gone"
            assert_holds(now[name], value, f"{place} {name}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for number, pair in enumerate(zip(now, then, strict=True)):
            assert_holds(*pair, f"{place} {number}")
    else:
        assert now == (pytest.approx(then, rel=1e-9) if isinstance(then, float) else then), place


def test_it_gives_the_answers_that_it_gave(old, kept, release):
    client = client_of(old)
    for path, answer in kept["answers"].items():
        if path == "/v1/classifier" and release == "0.1.0":
            continue  # its format cannot tag any more, and has a test of its own
        assert_holds(client.get(path).raise_for_status().json(), answer, path)
    for report in {*kept["reports"].values()} - {kept["reports"].get("coded")}:  # a spreadsheet's row has no file
        with open_stored_file(old, report) as file:
            assert hashlib.sha256(file.read_bytes()).hexdigest().startswith(report)
    example = kept["reports"]["reviewed"]
    assert "four tonnes of hot naphtha" in " ".join(get_text(old, example).pages[0].text.split())
    assert [each["id"] for each in client.get("/v1/reports?search=stabiliser").json()["reports"]] == [example]
    found = client.get("/v1/accidents?search=stabiliser").json()["accidents"]
    assert [each["id"] for each in found] == [f"report:{example}"]
    for accident in client.get("/v1/accidents").json()["accidents"]:
        assert client.get(f"/v1/accidents/{accident['id']}").json()["present"] == accident["present"]
    assert client_of(old, REVOKED_TOKEN).get("/v1/reports").status_code == 401


@pytest.mark.parametrize("release", ["0.1.0"])
@pytest.mark.slow
def test_a_classifier_of_format_1_is_kept_and_trained_again_and_no_stored_tag_changes(old, kept):
    client, outdated = client_of(old), kept["answers"]["/v1/classifier"]["id"]

    def get(path):
        return client.get(f"/v1/{path}").raise_for_status().json()

    meanwhile = client.post("/v1/classify", files={"file": ("new.txt", report_text(7))}).json()
    assert meanwhile["classifier"] == get("classifier")["id"] == shipped_classifier().id
    assert meanwhile["warnings"] == get("classifier")["warnings"]
    assert f"classifier {outdated} of training run 1" in meanwhile["warnings"][0]

    for _ in range(2):  # as a worker does at each start
        queue_upgrade(old)
        drain(old)
    upgrade, first = get("training-runs")
    assert (upgrade["status"], upgrade["data"]["reports"], outdated in upgrade["reason"]) == ("adopted", 1, True)
    assert (get("classifier")["id"], get("classifier")["warnings"]) == (upgrade["classifier"], [])
    assert_holds([first], kept["answers"]["/v1/training-runs"], "the old run")
    with old.store.read() as session:
        get_file(session, make_classifier_key(outdated), file := io.BytesIO())
    assert hashlib.sha256(file.getvalue()).hexdigest().startswith(outdated)
    path = f"reports/{kept['reports']['tagged']}"
    assert_holds(get(path)["factors"], kept["answers"][f"/v1/{path}"]["factors"], path)


@pytest.mark.slow
@pytest.mark.parametrize("release", ["0.1.0"])
def test_its_imports_are_collections(old):
    client = client_of(old)

    def pull():
        return client.get("/v1/networks/night_shift/cpts").json()["nodes"]

    before = pull()
    assert [each["name"] for each in client.get("/v1/collections").json()] == ["mata-d", "plant", "reports"]
    for name in ("plant", "reports"):
        client.patch(f"/v1/collections/{name}", json={"removed": True}).raise_for_status()
        assert pull() != before
        client.patch(f"/v1/collections/{name}", json={"removed": False}).raise_for_status()
        assert pull() == before
    # The store does not say which columns an old table lacked, yet importing it again can still correct that.
    client.post(
        "/v1/imports", files={"file": ("plant.csv", "id,fatigue\na,1\nb,0\n")}, data={"missing": "not-assessed"}
    )
    assert client.get("/v1/collections").json()[1]["partly_assessed"] == 2


@pytest.mark.slow
def test_work_goes_on_in_it(old, kept):
    client, reports = client_of(old), kept["reports"]
    running = client.get("/v1/classifier").json()["id"]

    def get(path):
        return client.get(f"/v1/{path}").raise_for_status().json()

    before = get("networks/night_shift/cpts")["accidents"]
    copy = client.post("/v1/reports", files={"file": ("copy.txt", report_text(1) + "\n\nA copy.")}).json()["id"]
    drain(old)
    queued = get(f"reports/{reports['queued']}")
    assert (queued["status"], queued["classifier"]) == ("tagged", running)
    assert get(f"reports/{copy}")["duplicate_of"] == f"report:{reports['tagged']}"

    client.patch(f"/v1/reports/{reports['withdrawn']}", json={"withdrawn": False}).raise_for_status()
    client.put(f"/v1/reports/{reports['queued']}/review", json={"factors": ["fatigue"]}).raise_for_status()
    assert get("networks/night_shift/cpts")["accidents"] == {kind: count + 1 for kind, count in before.items()}
    assert not any(report["ocr_pending"] or report["error"] for report in get("reports")["reports"])

    client.post("/v1/training-runs", params={"force": True}).raise_for_status()
    drain(old)
    run = get("training-runs/2")
    assert (run["status"], run["data"]["reports"]) == ("adopted", get("reports?status=reviewed")["total"])
    assert client.post("/v1/classifier/rollback").json()["id"] == running != run["classifier"]
