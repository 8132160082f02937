"""The job queue, in the store. A job is leased: when its worker dies, the lease runs out and another claims it."""

import logging
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from sqlalchemy import Select, delete, exists, func, or_, select, update
from sqlalchemy.orm import Session, aliased

from corpus.errors import CreamtagError
from service.app import App
from service.store.clock import now
from service.store.schema import JobRecord

LEASE = timedelta(seconds=20)
HEARTBEAT_SECONDS = 2
GRACE_SECONDS = 3
MAX_ATTEMPTS = 3

JobKind = Literal["read", "ocr", "rows", "retag", "match", "train"]
READING_KINDS: tuple[JobKind, ...] = ("read", "ocr")  # their subject is a report

log = logging.getLogger("creamtag.jobs")


class LeaseLost(Exception):
    """Another worker has the job now, so this one's result must not be stored."""


@dataclass
class Job:
    id: str
    kind: str
    subject: str
    attempt: int
    holder: str
    created_at: datetime
    pages_done: int | None = None
    pages: int | None = None

    def finish(self, session: Session) -> None:
        """Call it in the transaction that stores the result, which is what makes that happen exactly once."""
        mine = delete(JobRecord).where(JobRecord.id == self.id, JobRecord.holder == self.holder)
        if session.scalar(mine.returning(JobRecord.id)) is None:
            raise LeaseLost


def enqueue_job(session: Session, kind: JobKind, subject: str = "") -> str:
    waiting = select(JobRecord.id).filter_by(kind=kind, subject=subject, attempts=0)
    job_id = session.scalar(waiting.limit(1))
    if job_id is None:
        job_id = uuid.uuid4().hex
        session.add(JobRecord(id=job_id, kind=kind, subject=subject))
    return job_id


def count_jobs(session: Session, *kinds: JobKind) -> int:
    """Of these kinds, or of all."""
    return session.scalar(select(func.count(JobRecord.id)).where(*([JobRecord.kind.in_(kinds)] if kinds else []))) or 0


def list_job_ids(app: App, kind: JobKind, subject: str = "") -> list[str]:
    with app.store.read() as session:
        return list(session.scalars(select(JobRecord.id).filter_by(kind=kind, subject=subject)))


def claim_job(app: App, job_id: str | None = None, *, with_ocr: bool = True) -> Job | None:
    """That job or the oldest, if nobody holds it. OCR is slow, so it comes after every other kind."""
    with app.store.read() as session:  # an idle worker should not take the writers' turn
        seen = session.scalar(_select_free_jobs(job_id, with_ocr))
    if seen is None:
        return None
    if seen.holder:
        # Its worker may be alive, and only kept from renewing by a long import, an outage or a laptop's sleep.
        with app.store.write():
            pass
        time.sleep(GRACE_SECONDS)
    with app.store.write() as session:
        record = session.scalar(_select_free_jobs(job_id, with_ocr))
        if record is None or record.holder not in (None, seen.holder):
            return None
        record.attempts += 1
        record.holder = uuid.uuid4().hex
        record.leased_until = now() + LEASE
        return Job(record.id, record.kind, record.subject, record.attempts, record.holder, record.created_at)


def release_job(app: App, job: Job, *, counts: bool, pause: timedelta = timedelta()) -> None:
    """Hand it back. An attempt that ended through no fault of the job's does not count."""
    _update(app, job, leased_until=now() + pause, holder=None, attempts=job.attempt - (not counts))


@contextmanager
def keep_lease(app: App, job: Job) -> Iterator[None]:
    done = threading.Event()

    def renew() -> None:
        while not done.wait(HEARTBEAT_SECONDS):
            try:
                _update(app, job, leased_until=now() + LEASE, pages_done=job.pages_done, pages=job.pages)
            except CreamtagError as error:
                log.warning("could not renew a lease: %s", error)

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _update(app: App, job: Job, **values: object) -> None:
    with app.store.write() as session:
        session.execute(update(JobRecord).where(JobRecord.id == job.id, JobRecord.holder == job.holder).values(values))


def _select_free_jobs(job_id: str | None, with_ocr: bool) -> Select[JobRecord]:
    other = aliased(JobRecord)
    # Only reports are worked on side by side: two training runs would each judge against the same classifier.
    kind_is_busy = exists().where(other.kind == JobRecord.kind, other.leased_until > now())
    return (
        select(JobRecord)
        .where(or_(JobRecord.leased_until.is_(None), JobRecord.leased_until <= now()))
        .where(or_(JobRecord.kind.in_(READING_KINDS), ~kind_is_busy))
        .where(*([JobRecord.id == job_id] if job_id else []), *([] if with_ocr else [JobRecord.kind != "ocr"]))
        .order_by(JobRecord.kind == "ocr", JobRecord.created_at)
        .limit(1)
    )
