"""Redis or the database is down, or a worker is stuck."""

import itertools
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from api.routes import health
from service.app import App
from service.jobs import runner, watchdog, worker
from service.settings import load_settings
from tests.reliability.support import CPTS, assert_tagged_once, upload
from tests.serving import open_client
from tests.stores import DATABASE_URL
from tests.support import eventually


@contextmanager
def service_here():
    app, stop = App(load_settings()), threading.Event()
    thread = threading.Thread(target=worker.run_worker, args=(app, stop))
    thread.start()
    try:
        with open_client(app) as client:
            yield client
    finally:
        stop.set()
        thread.join()
        app.store.close()


@pytest.mark.slow
def test_reports_are_tagged_while_redis_is_down(app, dead_server, monkeypatch, caplog):
    monkeypatch.setenv("CREAMTAG_REDIS_URL", f"redis://:hunter2@{dead_server}/0")
    with service_here() as client:
        reports = [upload(client, seed).json()["id"] for seed in range(3)]
        eventually(lambda: not client.get("/health").json()["jobs"])
    assert_tagged_once(app, reports)
    assert "Redis failed" in caplog.text
    assert "hunter2" not in caplog.text


@pytest.mark.sqlite
def test_reports_are_tagged_whatever_is_in_the_queue_file_of_an_earlier_release(app, home):
    home.mkdir()
    (home / "queue.sqlite").write_bytes(b"not a database" * 1000)
    with service_here() as client:
        assert upload(client, 1, wait=True).json()["status"] == "tagged"


def test_health_follows_the_worker(client):
    assert client.get("/health").json()["status"] == "degraded"
    with service_here():
        eventually(lambda: client.get("/health").json()["status"] == "ok")
    assert client.get("/health").json()["status"] == "degraded"


@pytest.mark.slow
def test_health_shows_a_worker_that_is_stuck_until_it_goes_on(monkeypatch, caplog):
    released, perform = threading.Event(), runner._perform
    monkeypatch.setattr(worker, "PRESENCE_SECONDS", 0.02)
    monkeypatch.setattr(runner, "_perform", lambda *arguments: released.wait() and perform(*arguments))

    def health():
        answer = client.get("/health").json()
        return answer["status"], answer["workers"], answer["stuck_workers"], answer["jobs"]

    with service_here() as client:
        try:
            upload(client, 1)
            eventually(lambda: health() == ("degraded", 0, 1, 1))
        finally:
            released.set()
        eventually(lambda: health() == ("ok", 1, 0, 0))
    assert "this worker is stuck" in caplog.text


def test_a_long_job_is_not_stuck_until_it_has_outlasted_every_limit(monkeypatch):
    monkeypatch.setattr(watchdog, "_measure_cpu_seconds", itertools.count().__next__)
    dog = watchdog.Watchdog(max_checks=100)
    assert [dog.check() for _ in range(101)] == [False] * 100 + [True]
    dog.reset()
    assert not dog.check()


def test_the_work_of_a_child_process_counts_as_the_workers():
    script = "import sys, time\nwhile time.process_time() < 0.3: pass\nprint(flush=True); sys.stdin.read()"
    before = watchdog._measure_cpu_seconds()
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        assert watchdog._measure_cpu_seconds() - before > 0.25


def test_health_answers_when_the_database_does_not(dead_server, monkeypatch):
    monkeypatch.setattr(health, "TIMEOUT_SECONDS", 0.3)
    monkeypatch.setenv("CREAMTAG_DATABASE_URL", f"postgresql://analyst@{dead_server}/creamtag")
    with open_client(App(load_settings())) as client:
        answer = client.get("/health")
    assert (answer.status_code, answer.json()["database"]) == (503, "down")


@pytest.mark.parametrize("dead_server", ["refuses"], indirect=True)
@pytest.mark.parametrize("password", ["hunter2", "with@hunter2", "with/hunter2"])
def test_a_command_says_that_the_database_is_down_and_shows_no_password(dead_server, password, creamtag, monkeypatch):
    monkeypatch.setenv("CREAMTAG_DATABASE_URL", f"postgresql://analyst:{password}@{dead_server}/creamtag")
    result = creamtag("reports")
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    assert ("%40" if "@" in password else "Connection refused") in result.stderr
    assert "hunter2" not in result.stderr


@pytest.mark.skipif(not DATABASE_URL, reason="needs PostgreSQL: set CREAMTAG_TEST_DATABASE_URL")
def test_the_service_goes_on_when_postgresql_comes_back(app):
    import psycopg

    name = app.store.engine.url.database
    with service_here() as client, psycopg.connect(DATABASE_URL, autocommit=True) as server:
        before = upload(client, 1, wait=True).json()["id"]
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        server.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name])
        assert client.get("/health").status_code == 503
        for refused in (upload(client, 2), client.get(CPTS)):
            assert (refused.status_code, refused.json()["type"]) == (503, "urn:creamtag:unavailable")
            assert refused.headers["Retry-After"]

        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        assert_tagged_once(app, [before, upload(client, 2, wait=True).json()["id"]])
