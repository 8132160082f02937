"""SIGKILL, at the worst moments."""

import os
import signal
import socket

import httpx2
import pytest

from service.dataset.imports import import_tables
from service.jobs.queue import MAX_ATTEMPTS, claim_job
from service.reports.catalogue import get_report
from service.reports.intake.files import EXAMPLE_REPORT
from service.reports.review import NewReview, review_report
from service.training.classifiers import describe_classifier
from service.training.retraining import get_run, start_run
from tests.reliability.support import (
    CPTS,
    age_leases,
    assert_tagged_once,
    children,
    contents,
    die_after,
    is_running,
    jobs,
    on_linux,
    queue,
    serving_until,
    stall,
    status,
    upload,
)
from tests.support import add_text, drain, eventually, report_text, serving, table_csv

pytestmark = [on_linux, pytest.mark.slow]


def test_an_upload_killed_before_its_commit_leaves_nothing(app, client, scratch):
    empty = contents(app)
    with (
        serving_until("service.reports.intake.uploads:put_file") as dying,
        socket.create_connection(("127.0.0.1", dying.base_url.port)) as half_sent,
    ):
        half_sent.sendall(
            b"POST /v1/reports HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000\r\n"
            b"Content-Type: multipart/form-data; boundary=x\r\n\r\n"
            b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n' + b"word " * 500_000
        )
        with pytest.raises(httpx2.TransportError):
            upload(dying, 1)
    assert contents(app) == empty
    assert len(list(scratch.iterdir())) == 1

    again = upload(client, 1)
    assert again.status_code == 202
    drain(app)
    assert_tagged_once(app, [again.json()["id"]])
    assert list(scratch.iterdir()) == []


def test_an_upload_killed_before_its_answer_is_tagged_and_known(app, client):
    with serving_until("service.reports.intake.uploads:submit_report") as dying, pytest.raises(httpx2.TransportError):
        upload(dying, 1)
    drain(app)
    again = upload(client, 1)
    assert (again.status_code, again.json()["status"]) == (200, "tagged")
    assert_tagged_once(app, [again.json()["id"]])


def test_serve_outlives_its_worker_and_takes_it_along_when_killed(app, scratch):
    """The one test that waits for a real lease to run out."""
    with serving() as service:
        first = upload(service, 1, wait=True).json()["id"]
        [worker] = children(service.process.pid)
        reader = stall(worker)
        second = service.post("/v1/reports", files={"file": EXAMPLE_REPORT.read_bytes()}).json()["id"]
        eventually(lambda: status(service, second) == "processing" and any(scratch.glob("*/report")))
        os.kill(worker, signal.SIGKILL)

        eventually(lambda: status(service, second) == "tagged")
        assert not is_running(reader)
        assert_tagged_once(app, [first, second])
        assert list(scratch.iterdir()) == []

        [worker] = children(service.process.pid)
        reader = stall(worker)
        third = upload(service, 3).json()["id"]
        eventually(lambda: status(service, third) == "processing" and any(scratch.glob("*/report")))
        service.process.kill()
        eventually(lambda: not is_running(worker) and not is_running(reader))
    # The worker had time to hand its job back.
    assert [(job.attempts, job.holder) for job in jobs(app)] == [(0, None)]
    drain(app)
    assert_tagged_once(app, [first, second, third])
    assert list(scratch.iterdir()) == []


def test_a_report_that_kills_every_worker_fails_with_a_reason(app, tmp_path, scratch):
    deadly, harmless = queue(app, tmp_path, 1), queue(app, tmp_path, 2)
    before = contents(app, without=("jobs", "workers"))
    for moment in ("get_file", "read_report", "record_tagging"):
        die_after(f"service.reports.intake.processing:{moment}", "worker")
        assert contents(app, without=("jobs", "workers")) == before
        assert len(list(scratch.iterdir())) <= 1
        age_leases(app)
    drain(app)
    report = get_report(app, deadly)
    assert report.status == "failed"
    assert f"stopped {MAX_ATTEMPTS} times" in report.error
    assert_tagged_once(app, [harmless])

    assert queue(app, tmp_path, 1) == deadly
    drain(app)
    assert_tagged_once(app, [deadly, harmless])


def test_a_killed_import_is_all_or_nothing(app, client, tmp_path):
    table = tmp_path / "table.csv"
    table.write_bytes(table_csv({f"a{number}": ["fatigue"] for number in range(1200)}))
    empty = contents(app)
    die_after("service.dataset.imports:enqueue_job", "import", table)
    assert contents(app) == empty

    die_after("service.jobs.runner:claim_job", "import", table)  # committed, with the search for duplicates to come
    age_leases(app)
    drain(app)
    assert jobs(app) == []
    assert import_tables(app, [(table, table.name)]).files[0].unchanged == 1200
    pulled = client.get(CPTS).json()
    assert (pulled["dataset_version"], pulled["accidents"]["reviewed"]) == (1, 238 + 1200)


def test_killed_retraining_adopts_nothing_and_is_run_again(app, tmp_path):
    reviewed, waiting = (add_text(app, tmp_path, report_text(seed)) for seed in (1, 2))
    review_report(app, reviewed, NewReview(factors=["fatigue"]), "local")
    shipped, run = describe_classifier(app).id, start_run(app, "local", force=True)
    before = contents(app, without=("jobs", "workers"))

    die_after("service.training.retraining:put_file", "worker")
    assert contents(app, without=("jobs", "workers")) == before
    assert claim_job(app) is None

    age_leases(app)
    die_after("service.reports.intake.processing:record_taggings", "worker")  # adopted, and killed while tagging again
    adopted = get_run(app, run)
    assert adopted.status == "adopted"
    assert get_report(app, waiting).classifier == shipped

    age_leases(app)
    drain(app)
    assert [each.classifier for each in get_report(app, waiting).taggings] == [shipped, adopted.classifier]
    assert len(contents(app)["training_runs"]) == 1
