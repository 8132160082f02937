"""The dataset's history: one entry for each change."""

from datetime import datetime

from pydantic import BaseModel
from sqlalchemy import select

from service.app import App
from service.store.schema import VersionRecord


class DatasetVersion(BaseModel):
    version: int
    created_at: datetime
    reason: str


def list_versions(app: App, limit: int, offset: int = 0) -> list[DatasetVersion]:
    """Newest first. Version 0, the new install, is not listed."""
    with app.store.read() as session:
        records = session.scalars(select(VersionRecord).order_by(VersionRecord.id.desc()).limit(limit).offset(offset))
        return [DatasetVersion(version=each.id, created_at=each.created_at, reason=each.reason) for each in records]
