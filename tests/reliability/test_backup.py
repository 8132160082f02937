import gzip
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from service.app import App
from service.dataset.imports import import_tables
from service.networks.counting import AccidentSelection, count_tables
from service.reports.catalogue import get_report
from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from service.reports.review import NewReview, review_report
from service.settings import load_settings
from service.store.backup import back_up, restore
from service.tokens import create_token, identify_caller
from service.training.retraining import get_run, start_run
from tests.reliability.support import age_leases, assert_tagged_once, contents, die_after, on_linux, queue
from tests.stores import DATABASE_URL
from tests.support import add_text, drain, report_text, table_csv


def opened():
    return App(load_settings())


@pytest.mark.slow
def test_a_store_goes_from_database_to_database_unchanged(app, new_store, tmp_path):
    """From PostgreSQL, when the tests have it, to SQLite, to PostgreSQL and to PostgreSQL again."""
    report = add_text(app, tmp_path, report_text(1), title="Überdruck — 圧力", year=2019)
    review_report(app, report, NewReview(factors=["fatigue"], note="a NUL: \x00"), "reviewer")
    (tmp_path / "table.csv").write_bytes(table_csv({"a": ["fatigue"], "b": []}))
    import_tables(app, [(tmp_path / "table.csv", "table.csv")])
    start_run(app, "local", force=True)
    drain(app)
    (tmp_path / "long.txt").write_text(report_text(2) + "\n" * 3_000_000)
    waiting = submit_report(app, ReportFile("long.txt", tmp_path / "long.txt"), UploadRequest(), "local").id
    token, backup, last = create_token(app, "team", "read"), tmp_path / "backup", app

    for servers in (False, True, True) if DATABASE_URL else (False,):
        back_up(last, backup)
        last.store.close()
        new_store(servers=servers)
        restore(last := opened(), backup)
        assert last.store.is_sqlite != servers
        assert contents(last) == contents(app)

    with closing(last.store):
        assert identify_caller(last, token).name == "team"
        # New records get ids that the restored ones do not have.
        review_report(last, report, NewReview(factors=[]), "reviewer")
        run = start_run(last, "local", force=False)
        drain(last)
        assert (run, get_run(last, run).status != "failed") == (2, True)
        assert get_report(last, waiting).status == "tagged"
        assert get_report(last, waiting).taggings[0].classifier == get_run(app, 1).classifier


@pytest.mark.slow
def test_a_backup_of_a_busy_store_is_one_moment_of_it(app, new_store, tmp_path):
    done = threading.Event()

    def keep_adding():
        for seed in range(1, 500):
            queue(app, tmp_path, seed)
            drain(app)
            if done.is_set():
                return

    add_text(app, tmp_path, report_text(0))
    with ThreadPoolExecutor() as pool:
        adding = pool.submit(keep_adding)
        try:
            for number in range(4):
                back_up(app, tmp_path / f"backup{number}")
        finally:
            done.set()
        adding.result()

    for number in range(4):
        new_store()
        restore(copy := opened(), tmp_path / f"backup{number}")
        with closing(copy.store):
            held = contents(copy)
            reports = {row[0] for row in held["reports"]}
            assert {row[0] for row in held["file_chunks"]} == reports
            assert len(held["taggings"]) == len(held["versions"]) == len(reports) - len(held["jobs"])
            original = count_tables(app, "fatigue", AccidentSelection(dataset_version=len(held["versions"])))
            assert count_tables(copy, "fatigue", AccidentSelection()).basis == original.basis
            age_leases(copy)
            drain(copy)
            assert_tagged_once(copy, reports)


@pytest.fixture
def backup(app, tmp_path):
    queue(app, tmp_path, 1)
    back_up(app, tmp_path / "backup")
    return tmp_path / "backup"


@pytest.mark.slow
def test_a_damaged_backup_is_refused_with_its_cause(backup, new_store, creamtag):
    whole = backup.read_bytes()

    def changed(position):
        return whole[:position] + bytes([whole[position] ^ 1]) + whole[position + 1 :]

    new_store()
    for content, cause in [
        (b"", "not a creamtag backup"),
        (gzip.compress(whole), "unpack it"),
        (whole[:-1], "truncated"),
        (whole[: len(whole) // 2], "truncated"),
        (whole.replace(b"\n", b"\r\n"), "altered"),
        (changed(whole.index(b"Narrative")), "checksum"),
        *((changed(position), "checksum") for position in random.Random(0).sample(range(16, len(whole) - 100), 10)),
    ]:
        backup.write_bytes(content)
        result = creamtag("restore", backup)
        assert (result.returncode, result.stderr.count("\n")) == (1, 1)
        assert cause in result.stderr
    backup.write_bytes(whole)
    assert creamtag("restore", backup).returncode == 0
    assert "not empty" in creamtag("restore", backup).stderr
    assert backup.read_bytes() == whole


@pytest.mark.sqlite
def test_a_backup_replaces_only_another_backup(backup, creamtag, home, tmp_path):
    assert creamtag("backup", backup).returncode == 0
    assert backup.stat().st_mode & 0o077 == 0 or sys.platform == "win32"  # which has no such bits
    for precious in (home / "creamtag.sqlite", home / "creamtag.sqlite-wal", tmp_path / "1.txt", tmp_path):
        assert "is not a creamtag backup" in creamtag("backup", precious).stderr
    refusal = creamtag("backup", tmp_path / "nowhere" / "backup").stderr
    assert ("could not write" if sys.platform == "win32" else "No such file") in refusal


@on_linux
@pytest.mark.slow
def test_a_killed_backup_or_restore_leaves_no_half(app, backup, new_store, tmp_path, scratch):
    earlier = backup.read_bytes()
    queue(app, tmp_path, 2)
    die_after("service.store.backup:_copy", "backup", backup)
    assert backup.read_bytes() == earlier
    back_up(app, backup)
    assert list(tmp_path.glob(".*")) == []

    new_store()
    die_after("service.store.backup:_copy", "restore", backup)
    restore(copy := opened(), backup)
    with closing(copy.store):
        assert contents(copy) == contents(app)
    assert list(scratch.iterdir()) == []
