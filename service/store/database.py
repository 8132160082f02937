"""The database connection, with transactions that behave alike on SQLite and PostgreSQL.

Readers see one snapshot, and one writer runs at a time.
"""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, Executable, create_engine, event, exc, make_url
from sqlalchemy.orm import Session

from corpus.errors import Busy, CreamtagError, InvalidInput, Unavailable
from service.store.clock import set_clock
from service.store.upgrade import migrate

WAIT_SECONDS = 120  # for the writers' turn; the import of a very large table holds it longest
CHECKPOINT_WAIT_MS = 2000  # for other processes' transactions; what is left is moved by the last of them to close
MIN_SQLITE_VERSION = (3, 35)  # the first with RETURNING
WRITERS_LOCK = 0x637265616D  # any number will do, so long as every process uses it
SERVERS_INSTALL_HINT = "install creamtag with its `servers` extra"
THE_STORE = "the store"

# A server that vanishes is noticed within half a minute. The URL may say otherwise.
_LIBPQ = {
    "application_name": "creamtag",
    "connect_timeout": "10",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "30000",
}
# A process that freezes or vanishes in the middle of a write must not keep the writers' turn.
_TAKE_TURN = (
    f"SELECT set_config('idle_in_transaction_session_timeout', '60s', true), "
    f"pg_advisory_xact_lock({WRITERS_LOCK}), clock_timestamp()"
)


class Store:
    def __init__(self, engine: Engine, called: str) -> None:
        self.engine = engine
        self.called = called
        self.is_sqlite = engine.dialect.name == "sqlite"
        # SQLite's writers poll for their turn, so those of one process queue here instead.
        self._writing = threading.Lock()
        self._has_written = False
        event.listen(engine, "handle_error", self._explain)

    @contextmanager
    def read(self) -> Iterator[Session]:
        """A snapshot: nothing that is committed meanwhile shows in it."""
        with self._session() as session:
            begin = "BEGIN" if self.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
            session.connection().exec_driver_sql(begin)
            yield session

    def read_row(self, query: Executable, **parameters: object) -> tuple[Any, ...]:
        """One statement sees one moment by itself, so this begins no transaction."""
        with self._session() as session:
            return tuple(session.connection().execute(query, parameters).one())

    @contextmanager
    def write(self) -> Iterator[Session]:
        """All or nothing, and alone: what it reads stays true until it commits. Keep slow work outside."""
        if not self._writing.acquire(timeout=WAIT_SECONDS):
            raise self._held_too_long()
        try:
            with self._session() as session:
                if self.is_sqlite:
                    session.connection().exec_driver_sql("BEGIN IMMEDIATE")
                else:
                    set_clock(session.connection().exec_driver_sql(_TAKE_TURN).one()[-1])
                yield session
                session.commit()
                self._has_written = True
        finally:
            self._writing.release()

    def close(self) -> None:
        """Move what SQLite's write-ahead log holds into the main file, so that a copy of that file alone is whole."""
        if self.is_sqlite and self._has_written:
            self._has_written = False
            # If it fails, as on a full disk, the log still holds everything.
            with suppress(CreamtagError), self.engine.connect() as connection:
                connection.exec_driver_sql(f"PRAGMA busy_timeout = {CHECKPOINT_WAIT_MS}")
                connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")
        self.engine.dispose()

    @contextmanager
    def _session(self) -> Iterator[Session]:
        try:
            with Session(self.engine, expire_on_commit=False) as session:
                yield session
        except exc.TimeoutError as error:
            raise Busy("every connection to the database is in use; try again shortly") from error

    def _explain(self, context: Any) -> CreamtagError | None:
        """The engine's own hook, so that of two stores in use at once the right one is named."""
        error = context.sqlalchemy_exception
        is_our_mistake = isinstance(error, exc.IntegrityError | exc.DataError)
        if context.is_pre_ping or is_our_mistake or not isinstance(error, exc.DBAPIError):
            return None
        cause = str(error.orig).strip().partition("\n")[0]
        if "disk is full" in cause or "No space left" in cause:
            return Unavailable(f"the disk of {self.called} is full, and nothing was changed; free some space")
        if "disk I/O error" in cause:
            return Unavailable(f"the disk of {self.called} is full or has failed, and nothing was changed")
        if "database is locked" in cause or "lock timeout" in cause:
            return self._held_too_long()
        if "not a database" in cause or "malformed" in cause:
            return Unavailable(f"{self.called} is damaged ({cause}); restore a backup into an empty CREAMTAG_HOME")
        if "unable to open" in cause or "readonly database" in cause:
            return Unavailable(f"cannot write to {self.engine.url.database}; check its folder's owner and free space")
        return Unavailable(f"the database failed: {cause}")

    def _held_too_long(self) -> Busy:
        return Busy(f"another writer has held {self.called} for {WAIT_SECONDS} s; try again shortly")


def open_store(place: str | Path, called: str = THE_STORE) -> Store:
    """The store at a database URL or in an SQLite file, created or migrated if need be.

    One that is `called` something else is a copy that only this process uses.
    """
    url = URL.create("sqlite", database=str(place)) if isinstance(place, Path) else _parse(place)
    is_sqlite = url.get_backend_name() == "sqlite"
    store = Store(
        _create_sqlite_engine(url, shared=called == THE_STORE) if is_sqlite else _create_postgresql_engine(url), called
    )
    try:
        migrate(store)
    except CreamtagError:
        store.close()
        raise
    return store


def _parse(text: str) -> URL:
    try:
        url = make_url(text.strip())
    except (exc.ArgumentError, ValueError):
        url = URL.create("unknown")
    # An @ that is left in the host comes from the password, which a failure to connect would then show.
    if url.get_backend_name() in ("postgres", "postgresql") and "@" not in (url.host or ""):
        return url.set(drivername="postgresql+psycopg", query={**_LIBPQ, **url.query, "client_encoding": "utf8"})
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise InvalidInput(
        "CREAMTAG_DATABASE_URL must look like postgresql://user:password@host/database, with %40 for a password's @"
    )


def _create_sqlite_engine(url: URL, shared: bool) -> Engine:
    if sqlite3.sqlite_version_info < MIN_SQLITE_VERSION:
        raise Unavailable(
            f"creamtag needs SQLite {'.'.join(map(str, MIN_SQLITE_VERSION))} or later, and this Python has "
            f"{sqlite3.sqlite_version}; install a Python that brings its own, as those of python.org and conda-forge do"
        )
    folder = Path(str(url.database)).parent
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise Unavailable(f"cannot keep the store in {folder}: {error.strerror}; set CREAMTAG_HOME") from error
    # With no isolation level the driver begins nothing itself, and `Store` chooses how.
    arguments = {"timeout": WAIT_SECONDS, "isolation_level": None}
    engine = create_engine(url, connect_args=arguments, pool_size=16, max_overflow=-1, hide_parameters=True)

    @event.listens_for(engine, "connect")
    def prepare(connection: sqlite3.Connection, _: object) -> None:
        if shared:  # a copy is one file, and is not written twice
            _use_write_ahead_log(connection)
        connection.execute("PRAGMA synchronous = FULL")  # an answered upload survives a power cut
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA secure_delete = FAST")  # a PDF's password does not linger in its old row

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # Turning it on does not wait for a lock, and several processes may be creating the file.
    for tries_left in reversed(range(200)):
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or not tries_left:
                raise
            time.sleep(0.05)
    connection.execute(f"PRAGMA journal_size_limit = {64 * 1024 * 1024}")


def _create_postgresql_engine(url: URL) -> Engine:
    try:
        # Whatever the server's default, a writer must see what was committed while it waited for its turn.
        engine = create_engine(
            url, isolation_level="READ COMMITTED", pool_pre_ping=True, pool_size=10, hide_parameters=True
        )
    except ImportError as error:
        raise Unavailable(f"PostgreSQL needs psycopg; {SERVERS_INSTALL_HINT}") from error

    @event.listens_for(engine, "connect")
    def prepare(connection: Any, _: object) -> None:
        connection.execute(
            f"SET lock_timeout = '{WAIT_SECONDS}s'; "
            "SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3"
        )
        time, encoding = connection.execute("SELECT clock_timestamp(), current_setting('server_encoding')").fetchone()
        connection.commit()
        if encoding not in ("UTF8", "SQL_ASCII"):
            connection.close()
            raise Unavailable(f"the database's encoding is {encoding}, which cannot hold every report; use UTF8")
        set_clock(time)

    return engine
