"""The health check: whether the database and the workers can do their work."""

from datetime import timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import select

from corpus.errors import CreamtagError
from service.app import App
from service.jobs.queue import count_jobs
from service.store.clock import now
from service.store.schema import WorkerRecord

SILENCE = timedelta(seconds=15)


class Health(BaseModel):
    status: Literal["ok", "degraded", "down"] = Field(description="`degraded`: no worker is alive, or one is stuck")
    database: Literal["ok", "down"]
    workers: int = Field(description="How many were heard from in the last 15 seconds, and are not stuck")
    stuck_workers: int = Field(description="How many are alive, but have done no work on their job for a minute")
    jobs: int = Field(description="Waiting or in hand")


HEALTH_DOWN = Health(status="down", database="down", workers=0, stuck_workers=0, jobs=0)


def check_health(app: App) -> Health:
    try:
        with app.store.read() as session:
            alive = session.scalars(select(WorkerRecord.stuck).where(WorkerRecord.seen_at > now() - SILENCE)).all()
            jobs = count_jobs(session)
    except CreamtagError:
        return HEALTH_DOWN
    stuck_workers = alive.count(True)
    return Health(
        status="ok" if alive and not stuck_workers else "degraded",
        database="ok",
        workers=len(alive) - stuck_workers,
        stuck_workers=stuck_workers,
        jobs=jobs,
    )
