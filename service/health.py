"""The health check: whether the database and the workers can do their work."""

from datetime import timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import func, select

from corpus.errors import CreamtagError
from service.app import App
from service.jobs.queue import count_jobs
from service.store.clock import now
from service.store.schema import WorkerRecord

SILENCE = timedelta(seconds=15)


class Health(BaseModel):
    status: Literal["ok", "degraded", "down"] = Field(description="`degraded`: no worker is alive, so uploads wait")
    database: Literal["ok", "down"]
    workers: int = Field(description="How many were heard from in the last 15 seconds")
    jobs: int = Field(description="Waiting or in hand")


HEALTH_DOWN = Health(status="down", database="down", workers=0, jobs=0)


def check_health(app: App) -> Health:
    try:
        with app.store.read() as session:
            workers = session.scalar(select(func.count()).where(WorkerRecord.seen_at > now() - SILENCE)) or 0
            jobs = count_jobs(session)
    except CreamtagError:
        return HEALTH_DOWN
    return Health(status="ok" if workers else "degraded", database="ok", workers=workers, jobs=jobs)
