"""Redis or the database is down."""

import threading
from contextlib import contextmanager

import pytest
from fastapi.testclient import TestClient

from api.app import create_api
from api.routes import health
from service.app import App
from service.jobs.worker import run_worker
from service.settings import load_settings
from tests.reliability.support import CPTS, assert_tagged_once, upload
from tests.stores import DATABASE_URL
from tests.support import eventually


@contextmanager
def service_here():
    app, stop = App(load_settings()), threading.Event()
    worker = threading.Thread(target=run_worker, args=(app, stop))
    worker.start()
    try:
        with TestClient(create_api(app), base_url="http://localhost") as client:
            yield client
    finally:
        stop.set()
        worker.join()
        app.store.close()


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


def test_health_answers_when_the_database_does_not(dead_server, monkeypatch):
    monkeypatch.setattr(health, "TIMEOUT_SECONDS", 0.3)
    monkeypatch.setenv("CREAMTAG_DATABASE_URL", f"postgresql://analyst@{dead_server}/creamtag")
    with TestClient(create_api(App(load_settings())), base_url="http://localhost") as client:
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
