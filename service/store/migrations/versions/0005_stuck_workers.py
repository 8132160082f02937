"""Workers record that they are stuck."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("workers", sa.Column("stuck", sa.Boolean(), nullable=True))
