import io
import zipfile

import pytest

from service.reports.catalogue import get_text
from service.reports.intake.files import EXAMPLE_REPORT
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, pdf, photographed, picture
from tests.support import add_text, counted, drain, report_text, review, serving, table_csv

GERMAN = "Der Bediener hat das Ventil nicht geschlossen, weil die Anweisung unvollständig gewesen ist. " * 40


def upload(client, content, name="report.txt", path="/v1/reports", **form):
    return client.post(path, files={"file": (name, content)}, data=form)


def test_an_upload_is_queued_then_tagged_with_evidence(app, client):
    answer = upload(client, EXAMPLE_REPORT.read_bytes(), "example.pdf", sector="refining", year="2021")
    assert (answer.status_code, answer.json()["status"]) == (202, "queued")
    drain(app)
    report = client.get(answer.headers["location"]).json()
    assert (report["status"], report["pages"], report["sector"], report["year"]) == ("tagged", 4, "refining", 2021)
    assert len(report["factors"]) == 53
    assert next(tag for tag in report["factors"] if tag["id"] == "inadequate_procedure")["evidence"]
    assert "fictional" in report["warnings"][0]
    assert upload(client, EXAMPLE_REPORT.read_bytes(), "renamed.txt").status_code == 200
    assert counted(app) == (238, 1)


def test_classify_stores_nothing_and_trades_precision_for_recall(app, client):
    def present(beta):
        tags = upload(client, EXAMPLE_REPORT.read_bytes(), path="/v1/classify", beta=beta).json()["factors"]
        return {tag["id"] for tag in tags if tag["present"]}

    assert present("0.5") < present("3")
    assert client.get("/v1/reports").json()["total"] == 0


def test_pages_and_sections_restrict_the_evidence(app, client):
    def pages(report):
        return {passage["page"] for tag in report["factors"] for passage in tag["evidence"]}

    content = EXAMPLE_REPORT.read_bytes()
    assert pages(upload(client, content, path="/v1/classify", pages="3").json()) == {3}
    upload(client, content)
    drain(app)
    assert pages(upload(client, content, pages="4-").json()) == {4}
    assert upload(client, content, pages="1-").json()["selection"] is None
    assert "unknown section 'finding'" in upload(client, content, sections="finding").json()["detail"]
    assert "range" in upload(client, content, pages="9-2").json()["detail"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"\x89PNG\r\n\x1a\n" + bytes(99), "image"), (EXAMPLE_REPORT.read_bytes()[:2000], "truncated")],
)
def test_what_is_plainly_no_report_is_refused_at_once(client, content, cause):
    answer = upload(client, content, "report.pdf")
    assert (answer.status_code, answer.headers["content-type"]) == (422, "application/problem+json")
    assert cause in answer.json()["detail"]
    assert client.get("/v1/reports").json()["total"] == 0


@pytest.mark.parametrize("path", ["/v1/reports", "/v1/classify", "/v1/imports", "/v1/networks"])
def test_a_file_that_is_sent_the_wrong_way_gets_the_right_one(client, path):
    bare = client.post(path, content=b"%PDF a=b&c", headers={"Content-Type": "application/x-www-form-urlencoded"})
    name_alone = client.post(path, files={"file": (None, "report.pdf")})
    for answer in (bare, name_alone):
        assert (answer.status_code, "-F file=@NAME" in answer.json()["detail"]) == (422, True)


def test_nothing_in_a_url_is_ignored(client):
    for answer, cause in [
        (upload(client, report_text(1), path="/v1/reports?year=2020"), "year: not a known field of this URL"),
        (client.get("/v1/dataset?industry=rail"), "which takes dataset_version"),
        (client.get("/v1/networks/fatigue/cpts?version=0"), "dataset_version"),
    ]:
        assert (answer.status_code, cause in answer.json()["detail"]) == (422, True)
    assert client.get("/v1/reports").json()["total"] == 0
    assert "/docs" in client.get("/v1/report").json()["detail"]


def test_a_report_that_fails_later_has_a_reason_and_no_row_and_may_be_sent_again(app, client):
    location = upload(client, GERMAN).headers["location"]
    drain(app)
    report = client.get(location).json()
    assert (report["status"], "English" in report["error"], counted(app)) == ("failed", True, (238, 0))
    assert client.put(f"{location}/review", json={"factors": []}).status_code == 409
    assert upload(client, GERMAN).status_code == 202


@pytest.mark.slow
def test_a_report_that_had_no_ocr_is_read_again_with_it_and_keeps_its_review(app, client, tmp_path):
    content = pdf(tmp_path / "part-scan.pdf", [SUMMARY, picture(photographed(ANALYSIS))]).read_bytes()
    report_id = upload(client, content, ocr="false").json()["id"]
    drain(app)
    review(app, report_id, ["fear"])
    assert [page.ocr for page in get_text(app, report_id).pages] == [False, False]
    upload(client, content)
    drain(app)
    assert [page.ocr for page in get_text(app, report_id).pages] == [False, True]
    assert (client.get(f"/v1/reports/{report_id}").json()["present"], counted(app)) == (["fear"], (239, 0))


def test_one_bad_file_in_a_zip_or_a_form_does_not_stop_the_rest(app, client):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as members:
        members.writestr("a/one.txt", report_text(1))
        members.writestr("a/empty.pdf", "")
    files = [("file", ("set.zip", archive.getvalue())), ("file", ("two.txt", report_text(2)))]
    batch = client.post("/v1/reports", files=files).json()
    assert [report["filename"] for report in batch["reports"]] == ["set.zip/a/one.txt", "two.txt"]
    assert batch["refused"] == [{"filename": "set.zip/a/empty.pdf", "error": "the file is empty"}]
    drain(app)
    assert counted(app) == (238, 2)


def test_a_misspelt_field_is_refused(client):
    assert upload(client, report_text(1), secter="rail").json()["detail"] == "secter: not a known field"


def test_lists_are_paged_filtered_and_searched(app, client, tmp_path):
    first = add_text(app, tmp_path, report_text(1) + " A 100% Überdruck test.", sector="rail", year=2001)
    second = add_text(app, tmp_path, report_text(2), title="Ferry fire")
    review(app, second, ["fear"])

    def found(**query):
        return [report["id"] for report in client.get("/v1/reports", params=query).json()["reports"]]

    assert (found(), found(limit=1, offset=1)) == ([second, first], [first])
    assert found(status="reviewed") == found(factor="fear") == found(search="FERRY") == [second]
    assert (
        found(sector="rail") == found(year=2001) == found(search='überdruck "100% ü"') == found(search="%") == [first]
    )
    assert found(search="' OR 1=1 --") == found(search="\x00") == []


def test_reviews_edits_imports_and_training_by_route(app, client, tmp_path):
    report = f"/v1/reports/{add_text(app, tmp_path, report_text(1))}"
    assert client.put(f"{report}/review", json={"factors": ["fear"]}).json()["present"] == ["fear"]
    assert upload(client, table_csv({1: ["fear"]}), "plant.csv", "/v1/imports").json()["files"][0]["added"] == 1
    assert client.patch(report, json={"title": "A\x1b[2J b"}).json()["title"] == "A [2J b"
    assert len(client.get("/v1/dataset").text.splitlines()) == 3
    assert [entry["version"] for entry in client.get("/v1/dataset/versions").json()] == [4, 3, 2, 1]

    run = client.post("/v1/training-runs", json={"force": True})
    drain(app)
    assert (run.status_code, client.get(run.headers["location"]).json()["status"]) == (202, "adopted")
    assert client.get("/v1/classifier").json()["training_run"] == 1
    assert client.post("/v1/classifier/rollback").json()["training_run"] is None


def test_a_real_service_takes_the_long_report_from_upload_to_table(real_data):
    def rows(tables):
        return [row for node in tables["nodes"] for row in node["rows"] if "k" in row]

    with serving() as client:
        before = client.get("/v1/networks/fpso_model_2/cpts").json()
        content = (real_data / "reports" / "ntsb_AAR0102_american-1420.pdf").read_bytes()
        answer = upload(client, content, path="/v1/reports?wait=true")
        after = client.get("/v1/networks/fpso_model_2/cpts").json()
    assert (answer.status_code, answer.json()["status"], answer.json()["pages"]) == (200, "tagged", 230)
    assert after["accidents"] == {"reviewed": 238, "machine": 1}
    assert rows(after) != rows(before)
    assert [row["probability"] is None for row in rows(after)] == [row["probability"] is None for row in rows(before)]


@pytest.mark.slow
def test_waiting_gives_the_tags_or_the_cause_in_one_call():
    with serving() as client:
        assert upload(client, report_text(1), wait="true").json()["status"] == "tagged"
        refusal = upload(client, GERMAN, wait="true")
    assert (refusal.status_code, "English" in refusal.json()["detail"]) == (422, True)
