"""The running of one job to its end: its result, a retry, or the reason why it failed."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta

from sqlalchemy.orm import Session

from corpus.errors import Busy, CreamtagError, Unavailable
from corpus.reading.extraction import ProgressCallback
from service.app import App
from service.jobs.queue import (
    MAX_ATTEMPTS,
    READING_KINDS,
    Job,
    JobKind,
    LeaseLost,
    claim_job,
    keep_lease,
    list_job_ids,
    release_job,
)
from service.narratives import tagging
from service.reports import duplicates
from service.reports.intake import processing
from service.store.clock import now
from service.training import retraining

RETRY_PERIOD = timedelta(hours=1)  # with a full disk or a database that is down, before attempts begin to count

_FAILURES: dict[str, Callable[[Session, str, str], None]] = {
    "read": processing.mark_report_failed,
    "ocr": processing.mark_report_failed,
    "rows": tagging.mark_rows_failed,
    "train": retraining.mark_run_failed,
}

log = logging.getLogger("creamtag.jobs")


def run_next_job(app: App) -> bool:
    """False when there was nothing to do."""
    job = claim_job(app)
    if job:
        run_job(app, job, _make_way_for_other_jobs(app) if job.kind == "ocr" else None)
    return job is not None


def _make_way_for_other_jobs(app: App) -> ProgressCallback:
    """OCR goes on in its own process, so after each page this one can do the jobs that have come meanwhile."""
    # The time limit of the OCR runs on, and must not pass while its result waits to be collected.
    deadline = time.monotonic() + app.settings.max_seconds / 2

    def run_other_jobs(*_: int) -> None:
        with suppress(Busy, Unavailable):  # that job is still queued, and this one need not start again
            while time.monotonic() < deadline and (other := claim_job(app, with_ocr=False)):
                run_job(app, other)

    return run_other_jobs


def complete_jobs(app: App, kind: JobKind, subject: str = "", progress: ProgressCallback | None = None) -> None:
    """Do these jobs here and now, or wait for the worker that has them. This is how a command needs no service."""
    while pending := list_job_ids(app, kind, subject):
        if job := claim_job(app, pending[0]):
            run_job(app, job, progress)
        else:
            time.sleep(0.2)


def run_job(app: App, job: Job, progress: ProgressCallback | None = None) -> None:
    """Raises Busy or Unavailable if the machine is at fault. The job is then still queued."""
    with suppress(LeaseLost):
        if job.attempt > MAX_ATTEMPTS:
            _fail(app, job, f"its worker was stopped {MAX_ATTEMPTS} times, perhaps for lack of memory or disk")
            return
        try:
            with keep_lease(app, job):
                _perform(app, job, progress)
        except LeaseLost:
            raise
        except (Busy, Unavailable) as error:
            age = now() - job.created_at
            if age < RETRY_PERIOD:
                with suppress(CreamtagError):
                    release_job(app, job, counts=False, pause=timedelta(seconds=2) + age / 10)
                raise
            _retry(app, job, str(error))
        except CreamtagError as error:
            _fail(app, job, str(error))
        except Exception as error:
            log.exception("%s %s: attempt %d met a fault in creamtag", job.kind, job.subject, job.attempt)
            _retry(app, job, f"a fault in creamtag ({type(error).__name__}); the worker's log has the details")
        except BaseException:
            with suppress(CreamtagError):  # the lease will run out instead
                release_job(app, job, counts=False)
            raise


def _perform(app: App, job: Job, progress: ProgressCallback | None) -> None:
    if job.kind in READING_KINDS:
        processing.read_and_tag(app, job, progress)
    elif job.kind == "rows":
        tagging.tag_queued_rows(app, job)
    elif job.kind == "retag":
        processing.retag_batch(app, job)
    elif job.kind == "match":
        duplicates.match_stored_reports(app, job)
    else:
        retraining.retrain(app, job)
        log.info("train %s: %s", job.subject, retraining.get_run(app, int(job.subject)).status)
        return
    log.info("%s: done", f"{job.kind} {job.subject}".strip())


def _retry(app: App, job: Job, reason: str) -> None:
    if job.attempt < MAX_ATTEMPTS:
        log.warning("%s %s: will be tried again: %s", job.kind, job.subject, reason)
        release_job(app, job, counts=True, pause=timedelta(seconds=2 * job.attempt))
    else:
        _fail(app, job, reason)


def _fail(app: App, job: Job, reason: str) -> None:
    with app.store.write() as session:
        job.finish(session)
        if job.kind in _FAILURES:
            _FAILURES[job.kind](session, job.subject, reason)
    log.info("%s %s: failed: %s", job.kind, job.subject, reason)
