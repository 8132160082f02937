import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect, text

from corpus.errors import Unavailable
from service.app import App
from service.store import upgrade
from service.store.backup import back_up
from service.store.database import open_store
from service.store.schema import Record
from tests.reliability.support import contents, queue, started
from tests.stores import DATABASE_URL, new_database

NEXT = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "next", "{last}"

def upgrade():
    op.create_table("additions", sa.Column("id", sa.Integer()))
    {then}
"""


@pytest.fixture
def next_release(tmp_path):
    """Gives creamtag one more migration."""

    def install(patch, then="pass"):
        folder = shutil.copytree(upgrade.MIGRATIONS, tmp_path / "migrations", dirs_exist_ok=True)
        (folder / "versions" / "next.py").write_text(NEXT.format(last=upgrade.REVISION, then=then))
        patch.setattr(upgrade, "MIGRATIONS", folder)
        patch.setattr(upgrade, "REVISION", "next")

    return install


def test_the_migrations_make_the_tables_that_the_code_expects(app):
    with app.store.read() as session:
        # Each database has a search index of its own kind.
        options = {"include_name": lambda name, kind, _: kind != "table" or not name.startswith("search_")}
        assert compare_metadata(MigrationContext.configure(session.connection(), opts=options), Record.metadata) == []


def test_revision_names_the_last_migration():
    assert ScriptDirectory(str(upgrade.MIGRATIONS)).get_heads() == [upgrade.REVISION]


@pytest.mark.slow
def test_an_older_store_is_migrated_and_a_newer_one_refused(app, next_release, creamtag, new_store, tmp_path):
    queue(app, tmp_path, 1)
    before = contents(app)
    with pytest.MonkeyPatch.context() as patch:
        next_release(patch)
        newer = App(app.settings)
        assert contents(newer) == before
        back_up(newer, tmp_path / "backup")
        newer.store.close()

    for command in (["reports"], ["serve", "--port", "0"]):
        with started(*command, stderr=subprocess.PIPE, text=True) as process:
            assert "the store was written by a newer creamtag" in process.communicate(timeout=120)[1]
            assert process.returncode == 1
    assert contents(app) == before
    new_store()
    assert "written by a newer creamtag" in creamtag("restore", tmp_path / "backup").stderr


def test_a_migration_that_fails_changes_nothing(app, next_release, monkeypatch):
    store, revision = app.store, upgrade.REVISION
    next_release(monkeypatch, then="op.execute('DELETE FROM nowhere')")
    with pytest.raises(Unavailable):
        App(app.settings).store  # noqa: B018
    with store.read() as session:
        assert session.scalar(text("SELECT version_num FROM alembic_version")) == revision
        assert not inspect(session.connection()).has_table("additions")


@pytest.mark.slow
def test_processes_that_start_together_create_one_store(app):
    def list_tokens(_):
        with started("token", "list") as process:
            return process.wait(120)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(list_tokens, range(4))) == [0] * 4


@pytest.mark.sqlite
def test_a_damaged_store_is_named_and_left_alone(home, creamtag):
    home.mkdir()
    (home / "creamtag.sqlite").write_bytes(b"x" * 8192)
    assert "the store is damaged" in creamtag("reports").stderr
    assert (home / "creamtag.sqlite").read_bytes() == b"x" * 8192


@pytest.mark.skipif(not DATABASE_URL, reason="needs PostgreSQL: set CREAMTAG_TEST_DATABASE_URL")
def test_a_database_that_cannot_hold_unicode_is_refused():
    with new_database("ENCODING LATIN1 LOCALE 'C' TEMPLATE template0") as url, pytest.raises(Unavailable, match="UTF8"):
        open_store(url)
