"""After a command or a clean stop, the SQLite file alone holds everything."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.reliability.support import contents, upload
from tests.support import report_text, serving

pytestmark = pytest.mark.sqlite


def count_taggings_in_a_copy(home, tmp_path):
    with closing(sqlite3.connect(shutil.copy(home / "creamtag.sqlite", tmp_path / "copy.sqlite"))) as copy:
        return copy.execute("SELECT count(*) FROM taggings").fetchone()[0]


@pytest.mark.parametrize("in_use", [False, True])
def test_after_a_command(in_use, app, home, creamtag, tmp_path):
    if in_use:  # SQLite itself moves the log only when the last connection closes
        contents(app)
    (tmp_path / "report.txt").write_text(report_text(1))
    creamtag("add", tmp_path / "report.txt").check_returncode()
    assert count_taggings_in_a_copy(home, tmp_path) == 1


@pytest.mark.slow
def test_after_the_service_has_stopped(home, tmp_path):
    with serving() as service:
        upload(service, 1, wait=True).raise_for_status()
    assert count_taggings_in_a_copy(home, tmp_path) == 1
    assert [file.name for file in home.iterdir()] == ["creamtag.sqlite"]
