"""The health check: whether the database and the workers can do their work."""

from datetime import timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import bindparam, func, select

from corpus.errors import CreamtagError
from service.app import App
from service.store.clock import now
from service.store.schema import JobRecord, WorkerRecord

SILENCE = timedelta(seconds=15)
# One statement, since in a busy service each call to the database waits for the interpreter again.
_COUNTS = select(
    func.count(), func.count().filter(WorkerRecord.stuck.is_(True)), select(func.count(JobRecord.id)).scalar_subquery()
).where(WorkerRecord.seen_at > bindparam("since"))


class Health(BaseModel):
    status: Literal["ok", "degraded", "down"] = Field(description="`degraded`: no worker is alive, or one is stuck")
    database: Literal["ok", "down"]
    workers: int = Field(description="How many were heard from in the last 15 seconds, and are not stuck")
    stuck_workers: int = Field(description="How many are alive, but have done no work on their job for a minute")
    jobs: int = Field(description="Waiting or in hand")


HEALTH_DOWN = Health(status="down", database="down", workers=0, stuck_workers=0, jobs=0)


def check_health(app: App) -> Health:
    try:
        alive, stuck_workers, jobs = app.store.read_row(_COUNTS, since=now() - SILENCE)
    except CreamtagError:
        return HEALTH_DOWN
    return Health(
        status="ok" if alive and not stuck_workers else "degraded",
        database="ok",
        workers=alive - stuck_workers,
        stuck_workers=stuck_workers,
        jobs=jobs,
    )
