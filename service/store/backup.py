"""Backup and restore of the whole store.

A backup is an SQLite store, whichever database it came from, so the store's migrations keep old ones readable.
Its search index is empty, and a restore builds one.

SQLite does not notice a changed byte inside a value, so the file ends with a line that gives the digest of the rest.
"""

import hashlib
import os
import shutil
from contextlib import closing
from io import BufferedRandom
from pathlib import Path
from typing import BinaryIO

from sqlalchemy import Table, insert, select, text
from sqlalchemy.orm import Session

from corpus.errors import Conflict, InvalidInput, Unavailable
from service.accidents.indexing import fill_search_index
from service.app import App
from service.scratch import make_folder_in, make_scratch_folder
from service.store.database import open_store
from service.store.schema import Record, WorkerRecord

_TABLES = [table for table in Record.metadata.sorted_tables if table.name != WorkerRecord.__tablename__]
_LARGE_ROWS = {"file_chunks", "documents"}
_SQLITE = b"SQLite format 3\0"
_CHECKSUM_PREFIX = b"\ncreamtag backup, sha256 "
_CHECKSUM_LINE_LENGTH = len(_CHECKSUM_PREFIX) + 65


def back_up(app: App, path: Path) -> None:
    """One moment of the store, taken while it is in use. The file appears whole or not at all."""
    if not app.has_store:
        raise Conflict(f"there is no store in {app.settings.home} to back up; check CREAMTAG_HOME")
    store = app.store
    try:
        if path.exists() and not _is_replaceable(path):
            raise InvalidInput(f"{path} exists and is not a creamtag backup; name another file")
        with make_folder_in(path.absolute().parent) as folder:
            partial = folder / "backup"
            copy = open_store(partial, called=f"the backup {path}")
            with closing(copy), store.read() as source, copy.write() as target:
                _copy(source, target)
            with partial.open("r+b") as file:
                file.write(_compute_checksum_line(file))
                file.flush()
                os.fsync(file.fileno())
            partial.chmod(0o600)
            partial.replace(path)
    except OSError as error:
        raise Unavailable(f"could not write {path}: {error.strerror}") from error


def restore(app: App, path: Path) -> None:
    """Into an empty store only, and all or nothing."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InvalidInput(f"could not read {path}: {error.strerror}") from error
    with file, make_scratch_folder() as folder:
        _verify_and_unpack(file, folder / "backup")  # opening may migrate it, so that is done to a copy
        with (
            closing(open_store(folder / "backup", called="the backup's copy in TMPDIR")) as backup,
            backup.read() as source,
            app.store.write() as target,
        ):
            if any(target.execute(select(text("1")).select_from(table).limit(1)).first() for table in _TABLES):
                raise Conflict("the store is not empty; restore into a new CREAMTAG_HOME or an empty database")
            _copy(source, target)
            fill_search_index(target)
            if not app.store.is_sqlite:
                for table in _TABLES:
                    _move_sequence(target, table)


def _compute_checksum_line(file: BufferedRandom) -> bytes:
    file.seek(0)
    return _CHECKSUM_PREFIX + hashlib.file_digest(file, "sha256").hexdigest().encode() + b"\n"


def _read_last_line(file: BinaryIO) -> bytes:
    file.seek(max(0, file.seek(0, os.SEEK_END) - _CHECKSUM_LINE_LENGTH))
    return file.read()


def _is_replaceable(path: Path) -> bool:
    """An earlier backup or an empty file, so that a slip cannot destroy a report or the store itself."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return not path.stat().st_size or _read_last_line(file).startswith(_CHECKSUM_PREFIX)


def _verify_and_unpack(backup: BinaryIO, target: Path) -> None:
    if backup.read(len(_SQLITE)) != _SQLITE:
        raise InvalidInput(f"{backup.name} is not a creamtag backup; if it is compressed, unpack it first")
    with target.open("w+b") as copy:
        copy.write(_SQLITE)
        shutil.copyfileobj(backup, copy)
        seal = _read_last_line(copy)
        if not seal.startswith(_CHECKSUM_PREFIX):
            raise InvalidInput(f"{backup.name} is truncated or altered, or was not written by `creamtag backup`")
        copy.truncate(copy.tell() - _CHECKSUM_LINE_LENGTH)
        if _compute_checksum_line(copy) != seal:
            raise InvalidInput(f"{backup.name} is damaged: its checksum does not match; use another copy")


def _copy(source: Session, target: Session) -> None:
    for table in _TABLES:
        rows = source.execute(select(table).execution_options(yield_per=16 if table.name in _LARGE_ROWS else 500))
        for batch in rows.mappings().partitions():
            target.execute(insert(table), [dict(row) for row in batch])


def _move_sequence(session: Session, table: Table) -> None:
    """PostgreSQL would otherwise give out the ids that the restored rows already have."""
    if (column := table.autoincrement_column) is not None:
        sequence = f"pg_get_serial_sequence('{table.name}', '{column.name}')"
        session.execute(text(f"SELECT setval({sequence}, max({column.name})) FROM {table.name}"))
