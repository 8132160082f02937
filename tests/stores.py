"""Empty stores for tests: SQLite, or a database each on the server that CREAMTAG_TEST_DATABASE_URL names."""

import os
import uuid
from contextlib import contextmanager

DATABASE_URL = os.environ.get("CREAMTAG_TEST_DATABASE_URL")
REDIS_URL = os.environ.get("CREAMTAG_TEST_REDIS_URL")


@contextmanager
def new_database(options=""):
    """The URL of an empty PostgreSQL database, which is dropped afterwards."""
    import psycopg
    from sqlalchemy import make_url

    name = f"creamtag_test_{uuid.uuid4().hex}"
    with psycopg.connect(DATABASE_URL, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} {options}")
        try:
            yield make_url(DATABASE_URL).set(database=name).render_as_string(hide_password=False)
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
