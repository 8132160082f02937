"""Fixtures for every test. Each imports what it needs, since the process that only hands out tests loads this too."""

import itertools
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import settings

from service.process import lasting_imports, tune_process
from tests.stores import DATABASE_URL, REDIS_URL, new_database

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


# Files are handed out in this order, so that no core waits at the end for one long test.
LONGEST_FIRST = ("reliability", "classifier", "service", "api", "models/networks", "docs", "creamtag", "corpus")


def pytest_xdist_auto_num_workers(config):
    """One more than the cores for the slow tests, which often wait for a lease, a browser or another process."""
    from corpus.reading.sandbox.child_main import count_cores

    return count_cores() + (config.option.markexpr != "not slow")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Set this process up as the command does its own, before the tests import NumPy."""
    tune_process()
    with lasting_imports():
        return (yield)


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    """Put the long tests first, and add the marks that follow from a test's fixtures."""
    items.sort(key=lambda item: [not item.nodeid.startswith(f"tests/{folder}/") for folder in LONGEST_FIRST])
    for item in items:
        fixtures = set(item.fixturenames)
        if fixtures & {"browser", "real_data"}:
            item.add_marker("slow")
        elif not item.get_closest_marker("sqlite") and ("app" in fixtures or "reliability" in item.path.parts):
            item.add_marker("store")


@pytest.fixture(scope="session")
def empty_store_file(tmp_path_factory):
    from service.store import database

    file = tmp_path_factory.mktemp("empty") / "creamtag.sqlite"
    database.open_store(file).close()
    return file


@pytest.fixture(scope="session")
def empty_database():
    """The name of an empty store on PostgreSQL."""
    from service.store import database

    with new_database() as url:
        store = database.open_store(url)
        store.close()
        yield store.engine.url.database


@pytest.fixture(autouse=True)
def _copy_new_stores(request, empty_store_file, monkeypatch):
    """A new SQLite store starts as a copy, which saves running the migrations. The tests of reliability run them."""
    from service.store import database

    create_engine = database._create_sqlite_engine

    def create_engine_on_copy(url, shared):
        engine = create_engine(url, shared)
        if shared and not Path(url.database).exists():
            shutil.copy(empty_store_file, url.database)
        return engine

    if "reliability" not in request.path.parts:
        monkeypatch.setattr(database, "_create_sqlite_engine", create_engine_on_copy)


@pytest.fixture(scope="session")
def real_data():
    """The folder that holds mata-d/ and reports/, which are other people's and are not in the repository."""
    folder = os.environ.get("CREAMTAG_TEST_DATA")
    if not folder or not (Path(folder) / "mata-d").is_dir():
        pytest.skip("needs the real data: set CREAMTAG_TEST_DATA to a folder with mata-d/ and reports/")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def matad_accidents(real_data):
    from corpus.tables.matad.workbooks import read_matad_folder

    return read_matad_folder(real_data / "mata-d")


@pytest.fixture
def shared_svm_fits(tmp_path_factory, worker_id, monkeypatch):
    """The tests that train on MATA-D fit the same SVMs in each fold, so this run's first does that for the others."""
    from joblib import Memory

    from classifier.factors import report_svms

    own = tmp_path_factory.getbasetemp()
    memory = Memory((own if worker_id == "master" else own.parent) / "svms", verbose=0)
    monkeypatch.setattr(report_svms, "fit_svms", memory.cache(report_svms.fit_svms))


@pytest.fixture
def new_store(request, tmp_path, monkeypatch):
    """Point the settings at another empty store, and give its home. `servers=False` makes it SQLite in any run."""
    on_servers, numbers = not request.node.get_closest_marker("sqlite"), itertools.count()

    def switch(servers=on_servers):
        home = tmp_path / f"home{next(numbers) or ''}"
        monkeypatch.setenv("CREAMTAG_HOME", str(home))
        for name in ("CREAMTAG_DATABASE_URL", "CREAMTAG_REDIS_URL"):
            monkeypatch.delenv(name, raising=False)
        if servers and DATABASE_URL:
            copies = "reliability" not in request.path.parts  # as on SQLite
            options = f"TEMPLATE {request.getfixturevalue('empty_database')}" if copies else ""
            monkeypatch.setenv("CREAMTAG_DATABASE_URL", databases.enter_context(new_database(options)))
        if servers and REDIS_URL:
            monkeypatch.setenv("CREAMTAG_REDIS_URL", REDIS_URL)
        return home

    with ExitStack() as databases:
        yield switch


@pytest.fixture(autouse=True)
def home(new_store, monkeypatch):
    """No test may touch the store, or take the settings, of whoever runs it."""
    for name in list(os.environ):
        if name.startswith("CREAMTAG_") and not name.startswith("CREAMTAG_TEST_"):
            monkeypatch.delenv(name)
    return new_store()


@pytest.fixture
def app(home):
    """The application on an empty store."""
    from service.app import App
    from service.settings import load_settings

    app = App(load_settings())
    yield app
    app.store.close()


@pytest.fixture
def client(app):
    """The API on that store, with no worker: `drain` does the queued jobs."""
    from tests.serving import open_client

    with open_client(app) as client:
        yield client


@pytest.fixture
def creamtag(home, capfd, monkeypatch):
    """Run a command in this process, on that store."""
    from api.cli.main import main

    def run(*arguments):
        capfd.readouterr()
        monkeypatch.setattr(sys, "argv", ["creamtag", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            main()
        return subprocess.CompletedProcess(arguments, int(end.value.code or 0), *capfd.readouterr())

    return run


@pytest.fixture(scope="session")
def browser():
    """Chromium's headless shell has the same engine without the window's own parts, and takes a third of the time."""
    from playwright.sync_api import sync_playwright

    found = next(filter(None, map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser"))), None)
    if not found:
        pytest.skip("needs a browser: install Chromium, so that `chromium-headless-shell` or `chromium` is on the path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=["--disable-gpu"])
