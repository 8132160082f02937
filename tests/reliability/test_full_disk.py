"""A full disk gives a clear error, leaves the store whole, and needs only space to mend."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager, suppress

import pytest
from sqlalchemy import event

from corpus.errors import Unavailable
from service.jobs.runner import run_next_job
from tests.reliability.support import CPTS, age_leases, assert_tagged_once, contents, queue, status, upload
from tests.support import drain, report_text, table_csv

pytestmark = pytest.mark.sqlite

LONG_REPORT = report_text(7) * 1000  # too long for an upload to stay in memory


@contextmanager
def small_disk(folder):
    """Mounts one there. It is full within `with full():`."""

    @contextmanager
    def full():
        with suppress(OSError), (folder / "ballast").open("wb", buffering=0) as ballast:
            while True:
                ballast.write(bytes(4096))
        yield
        (folder / "ballast").unlink()

    folder.mkdir(exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", "size=24m", "tmpfs", folder]
    if not shutil.which("mount") or os.geteuid() or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    try:
        yield full
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


def assert_unavailable(answer, cause):
    assert answer.status_code == 503
    assert cause in answer.json()["detail"]


def test_a_store_that_cannot_grow(app, client):
    """SQLite's own limit stands in for the disk, so that this one runs anywhere."""
    kept = upload(client, 1).json()["id"]
    before = contents(app)

    def limit(connection, *_):
        connection.execute("PRAGMA max_page_count = 1")

    event.listen(app.store.engine, "checkout", limit)
    assert_unavailable(client.post("/v1/reports", files={"file": LONG_REPORT}), "the disk of the store is full")
    assert contents(app) == before
    with pytest.raises(Unavailable, match="is full"):
        run_next_job(app)

    event.remove(app.store.engine, "checkout", limit)
    app.store.close()
    age_leases(app)
    drain(app)
    assert_tagged_once(app, [kept])


def test_the_disk_of_the_store(app, client, home, tmp_path):
    with small_disk(home) as full:
        tagged = queue(app, tmp_path, 1)
        drain(app)
        waiting = queue(app, tmp_path, 2)
        before, tables = contents(app), client.get(CPTS).json()
        with full():
            assert_unavailable(upload(client, 3), "is full")
            assert_unavailable(client.put(f"/v1/reports/{tagged}/review", json={"factors": []}), "is full")
            assert_unavailable(client.post("/v1/imports", files={"file": ("a.csv", table_csv({"a": []}))}), "is full")
            with pytest.raises(Unavailable, match="is full"):
                run_next_job(app)
            assert client.get(CPTS).json() == tables
            assert contents(app) == before
        later = upload(client, 3).json()["id"]
        drain(app)
        assert_tagged_once(app, [tagged, waiting, later])


@pytest.mark.slow
def test_a_command_on_a_full_disk(home, creamtag, tmp_path):
    (tmp_path / "report.txt").write_text(report_text(1))
    with small_disk(home) as full:
        with full():
            result = creamtag("add", tmp_path / "report.txt")
        assert (result.returncode, result.stderr.count("\n")) == (1, 1)
        assert "is full" in result.stderr
        assert creamtag("add", tmp_path / "report.txt").returncode == 0


def test_the_disk_of_temporary_files(app, client, scratch):
    with small_disk(scratch) as full:
        assert tempfile.gettempdir() == str(scratch)
        waiting = upload(client, 1).json()["id"]
        with full():
            assert_unavailable(upload(client, 2), "TMPDIR")
            assert_unavailable(client.post("/v1/reports", files={"file": LONG_REPORT}), "TMPDIR")
            assert_unavailable(client.post("/v1/classify", files={"file": report_text(2)}), "TMPDIR")
            with pytest.raises(Unavailable, match="TMPDIR"):
                run_next_job(app)
            assert status(client, waiting) == "queued"
        age_leases(app)
        drain(app)
        assert_tagged_once(app, [waiting])
        assert list(scratch.iterdir()) == []


def test_the_disk_of_a_backup(app, creamtag, tmp_path):
    queue(app, tmp_path, 1)
    with small_disk(tmp_path / "backups") as full:
        backup = tmp_path / "backups" / "nightly"
        creamtag("backup", backup).check_returncode()
        earlier = backup.read_bytes()
        with full():
            result = creamtag("backup", backup)
        assert result.returncode == 1
        assert f"the disk of the backup {backup} is full" in result.stderr
        assert [file.read_bytes() for file in backup.parent.iterdir()] == [earlier]
