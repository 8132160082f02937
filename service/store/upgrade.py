"""The upgrade of a store's tables to this release. Those of a later release are refused."""

from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import inspect, text
from sqlalchemy.orm import Session

from corpus.errors import Unavailable

if TYPE_CHECKING:
    from service.store.database import Store

REVISION = "0006"  # the last migration, named here so that a current store need not load Alembic
MIGRATIONS = Path(__file__).parent / "migrations"


def migrate(store: "Store") -> None:
    with store.read() as session:
        if read_revision(session) == REVISION:
            return

    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    from service.accidents.indexing import fill_search_index

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with store.write() as session:
        found = read_revision(session)
        if found is not None and found not in known:
            raise Unavailable(
                f"{store.called} was written by a newer creamtag (format {found}; this one reads up to {REVISION}); "
                "upgrade creamtag to open it"
            )
        config.attributes["connection"] = session.connection()
        command.upgrade(config, "head")
        fill_search_index(session)


def read_revision(session: Session) -> str | None:
    if not inspect(session.connection()).has_table("alembic_version"):
        return None
    found: str | None = session.scalar(text("SELECT version_num FROM alembic_version"))
    return found
