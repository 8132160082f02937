"""The search index of accidents. `service.store.upgrade` fills it."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "search_entries",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("accident", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("tags", sa.BigInteger(), nullable=False),
        sa.Column("counted", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_search_entries_accident", "search_entries", ["accident"], unique=True)
    op.create_index("ix_search_entries_counted", "search_entries", ["counted"])
    if op.get_bind().dialect.name == "sqlite":
        op.execute("CREATE VIRTUAL TABLE search_index USING fts5(title, description, notes, report, tokenize = ascii)")
    else:
        op.execute("CREATE TABLE search_index (rowid integer PRIMARY KEY, stems text, vector tsvector)")
        op.execute("CREATE INDEX ix_search_index_vector ON search_index USING gin (vector)")
