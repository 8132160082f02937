import os
from contextlib import closing

import pytest

import creamtag
from service.app import App
from service.settings import Settings
from service.tokens import create_token
from tests.support import serving


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """A running service on a SQLite store of its own: its `url`, its `home`, and a token for each role."""
    home = tmp_path_factory.mktemp("service")
    with closing(App(Settings(home=home, database_url=None, redis_url=None))) as app:
        tokens = {role: create_token(app, role, role) for role in ("read", "contribute")}
    environment = {name: value for name, value in os.environ.items() if not name.startswith("CREAMTAG_")}
    with serving(env=environment | {"CREAMTAG_HOME": str(home)}) as client:
        yield {"url": str(client.base_url), "home": home, **tokens}


@pytest.fixture
def remote(service, monkeypatch):
    """A client of that service. The package's own functions then work on the same store."""
    monkeypatch.setenv("CREAMTAG_HOME", str(service["home"]))
    for name in ("CREAMTAG_DATABASE_URL", "CREAMTAG_REDIS_URL"):
        monkeypatch.delenv(name, raising=False)
    return creamtag.connect(service["url"], service["contribute"])
