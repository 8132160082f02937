"""Real processes, and what must be true of a store whatever happened to them."""

import os
import signal
import subprocess
import sys
from collections import Counter
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx2
import pytest
from sqlalchemy import select, text, update

from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from service.store.clock import now
from service.store.schema import JobRecord, Record, RowRecord, TaggingRecord, VersionRecord
from tests.support import COMMAND, eventually, free_port, report_text

ROOT = Path(__file__).resolve().parents[2]
CPTS = "/v1/networks/fpso_model_2/cpts"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds processes in /proc")


@contextmanager
def started(*arguments, dying_after=None, **popen):
    command = [sys.executable, "-m", "tests.reliability.dying", dying_after] if dying_after else [COMMAND]
    with subprocess.Popen([*command, *map(str, arguments)], cwd=ROOT, **popen) as process:
        try:
            yield process
        finally:
            process.kill()


def die_after(function, *arguments):
    with started(*arguments, dying_after=function) as process:
        assert process.wait(120) == -signal.SIGKILL


@contextmanager
def serving_until(function):
    """A service with no worker, which is killed as that function ends."""
    port = free_port()
    with (
        started("serve", "--no-worker", "--port", port, dying_after=function) as process,
        httpx2.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False) as client,
    ):

        def answers():
            with suppress(httpx2.TransportError):
                return client.get("/health")

        eventually(answers)
        yield client
        assert process.wait(60) == -signal.SIGKILL


def children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for each in lists for child in _read(each).split()]


def is_running(pid):
    return _read(Path(f"/proc/{pid}/stat")).rpartition(") ")[2][:1] not in ("", "Z")


def _read(path):
    with suppress(OSError):
        return path.read_text()
    return ""


def stall(worker):
    """Freeze the reading process that a worker has kept, so that its next report stays in hand."""
    [reader] = children(worker)
    os.kill(reader, signal.SIGSTOP)
    return reader


def upload(client, seed, **params):
    return client.post("/v1/reports", files={"file": (f"{seed}.txt", report_text(seed))}, params=params)


def queue(app, folder, seed):
    path = folder / f"{seed}.txt"
    path.write_text(report_text(seed))
    return submit_report(app, ReportFile(path.name, path), UploadRequest(), "local").id


def status(client, report_id):
    return client.get(f"/v1/reports/{report_id}").json()["status"]


def jobs(app):
    with app.store.read() as session:
        return session.scalars(select(JobRecord)).all()


def age_leases(app):
    """As if they had run out, and their holders' time of grace too."""
    with app.store.write() as session:
        session.execute(update(JobRecord).values(leased_until=now(), holder=None))


def contents(app, *, without=("workers",)):
    with app.store.read() as session:
        return {
            table.name: sorted(map(tuple, session.execute(select(table))), key=repr)
            for table in Record.metadata.sorted_tables
            if table.name not in without
        }


def assert_tagged_once(app, report_ids):
    with app.store.read() as session:
        assert Counter(session.scalars(select(TaggingRecord.report))) == Counter(set(report_ids))
        current = session.scalars(select(RowRecord.accident).where(RowRecord.end_version.is_(None)))
        assert sorted(current) == sorted(f"report:{each}" for each in report_ids)
        versions = sorted(session.scalars(select(VersionRecord.id)))
        assert versions == list(range(1, len(versions) + 1))
        if app.store.is_sqlite:
            assert session.scalar(text("PRAGMA integrity_check")) == "ok"
    assert jobs(app) == []
