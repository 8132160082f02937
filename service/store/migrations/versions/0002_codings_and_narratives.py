"""Independent codings, a review's notes and unassessed factors, and reports that are rows of a spreadsheet."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("reviews", sa.Column("not_assessed", sa.BigInteger(), server_default="0", nullable=False))
    op.add_column("reviews", sa.Column("factor_notes", sa.Text(), server_default="{}", nullable=False))
    for column in ("row_id", "text_digest"):
        op.add_column("reports", sa.Column(column, sa.Text(), nullable=True))
        op.create_index(op.f(f"ix_reports_{column}"), "reports", [column])
    op.create_table(
        "codings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("report", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("reviewer", sa.Text(), nullable=False),
        sa.Column("factors", sa.BigInteger(), nullable=False),
        sa.Column("not_assessed", sa.BigInteger(), nullable=False),
        sa.Column("passages", sa.Text(), nullable=False),
        sa.Column("factor_notes", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("machine_factors", sa.BigInteger(), nullable=False),
        sa.Column("saw_machine", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["report"], ["reports.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index(op.f("ix_codings_report"), "codings", ["report"])
