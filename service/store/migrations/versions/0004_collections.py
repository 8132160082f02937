"""Collections, factors that were not assessed, and the positions of machine rows."""

import re
from collections import defaultdict

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

ALL_FACTORS = 2**53 - 1


def upgrade() -> None:
    op.add_column("accident_rows", sa.Column("collection", sa.Text(), server_default="", nullable=False))
    op.add_column("accident_rows", sa.Column("position", sa.BigInteger(), nullable=True))
    for table, column in (
        ("accident_rows", "not_assessed"),
        ("imported_accidents", "not_assessed"),
        ("imported_accidents", "assumed_absent"),
    ):
        op.add_column(table, sa.Column(column, sa.BigInteger(), server_default="0", nullable=False))
    op.create_table(
        "collections",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("training", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("name"),
    )
    op.create_table(
        "removed_accidents",
        sa.Column("accident", sa.Text(), nullable=False),
        sa.Column("collection", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("accident"),
    )
    op.execute("UPDATE accident_rows SET position = id WHERE machine IS NOT NULL")
    _name_collections(op.get_bind())
    _guess_assumed_absent(op.get_bind())
    for column in ("collection", "position"):
        op.create_index(op.f(f"ix_accident_rows_{column}"), "accident_rows", [column])


def _name_collections(connection: sa.Connection) -> None:
    rows = connection.execute(sa.text("SELECT id, accident FROM accident_rows"))
    if names := [{"id": key, "name": _find_collection(accident)} for key, accident in rows]:
        connection.execute(sa.text("UPDATE accident_rows SET collection = :name WHERE id = :id"), names)


def _guess_assumed_absent(connection: sa.Connection) -> None:
    """Which columns a table lacked was not stored. They are among the factors that none of its accidents has."""
    rows = connection.execute(sa.text("SELECT id, factors FROM imported_accidents WHERE factors IS NOT NULL")).all()
    seen = defaultdict(int, {"mata-d": ALL_FACTORS, "reports": ALL_FACTORS})
    for accident, factors in rows:
        seen[_find_collection(accident)] |= factors
    if masks := [{"id": accident, "mask": ALL_FACTORS & ~seen[_find_collection(accident)]} for accident, _ in rows]:
        connection.execute(sa.text("UPDATE imported_accidents SET assumed_absent = :mask WHERE id = :id"), masks)


def _find_collection(accident: str) -> str:
    found = re.match(r"(?=[\d-]*[^\W\d_])([\w.-]+):(?=\S)", accident)
    prefix = found[1] if found else "unnamed"
    return {"report": "reports", "reports": "reports-table"}.get(prefix, prefix)
