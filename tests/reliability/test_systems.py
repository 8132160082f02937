"""What differs between operating systems and builds of Python."""

import mimetypes
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from api import server
from api.app import create_api
from corpus.errors import Unavailable
from service.scratch import make_folder_in
from tests.reliability.support import ROOT

TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def test_static_files_have_their_types_whatever_the_system_says(app):
    for suffix in TYPES:
        mimetypes.add_type("text/plain", suffix)
    static = ROOT / "api/web/static"
    paths = [f"/static/{file.relative_to(static).as_posix()}" for file in static.rglob("*.*")]
    with TestClient(create_api(app), base_url="http://localhost") as client:
        for path in (*paths, "/docs/static/swagger-ui-bundle.js"):
            assert client.get(path).headers["Content-Type"].partition(";")[0] == TYPES[Path(path).suffix]


def test_a_second_server_cannot_take_the_port():
    with server._listen("127.0.0.1", 0) as first, pytest.raises(Unavailable, match="choose another"):
        server._listen(*first.getsockname())


def test_a_temporary_folder_is_removed_only_once_its_process_has_died(tmp_path):
    script = """
import os, pathlib, sys
from service.scratch import make_folder_in
with make_folder_in(pathlib.Path(sys.argv[1])):
    os._exit(0)
"""
    with make_folder_in(tmp_path) as in_use:
        subprocess.run([sys.executable, "-c", script, tmp_path], cwd=ROOT, check=True)
        [abandoned] = {each for each in tmp_path.iterdir() if each.is_dir()} - {in_use}
        with make_folder_in(tmp_path):
            assert (in_use.exists(), abandoned.exists()) == (True, False)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.sqlite
def test_an_old_sqlite_is_refused_before_a_store_is_made(creamtag, home, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    result = creamtag("token", "create", "reviewer-1")
    assert result.returncode == 1
    assert "needs SQLite 3.35 or later, and this Python has 3.34.1" in result.stderr
    assert not home.exists()
