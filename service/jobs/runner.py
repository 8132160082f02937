"""Run a job to its end: its result, or a reason why it failed."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta

from sqlalchemy.orm import Session

from corpus.errors import Busy, CreamtagError, Unavailable
from corpus.reading.extraction import Progress
from service.app import App
from service.jobs.queue import MOST_ATTEMPTS, Job, Kind, LeaseLost, claim, job_ids, keep_lease, release
from service.reports import duplicates, processing
from service.store.clock import now
from service.training import retraining

PATIENCE = timedelta(hours=1)  # with a full disk or a database that is down, before attempts begin to count

_FAILURES: dict[str, Callable[[Session, str, str], None]] = {"read": processing.fail, "train": retraining.fail}

log = logging.getLogger("creamtag.jobs")


def run_next(app: App) -> bool:
    """False when there was nothing to do."""
    job = claim(app)
    if job:
        run(app, job)
    return job is not None


def complete(app: App, kind: Kind, subject: str = "", progress: Progress | None = None) -> None:
    """Do these jobs here and now, or wait for the worker that has them. This is how a command needs no service."""
    while pending := job_ids(app, kind, subject):
        if job := claim(app, pending[0]):
            run(app, job, progress)
        else:
            time.sleep(0.2)


def run(app: App, job: Job, progress: Progress | None = None) -> None:
    """Raises Busy or Unavailable if the machine is at fault. The job is then still queued."""
    with suppress(LeaseLost):
        if job.attempt > MOST_ATTEMPTS:
            _fail(app, job, f"its worker was stopped {MOST_ATTEMPTS} times, perhaps for lack of memory or disk")
            return
        try:
            with keep_lease(app, job):
                _perform(app, job, progress)
        except LeaseLost:
            raise
        except (Busy, Unavailable) as error:
            age = now() - job.created_at
            if age < PATIENCE:
                with suppress(CreamtagError):
                    release(app, job, counts=False, pause=timedelta(seconds=2) + age / 10)
                raise
            _retry(app, job, str(error))
        except CreamtagError as error:
            _fail(app, job, str(error))
        except Exception as error:
            log.exception("%s %s: attempt %d met a fault in creamtag", job.kind, job.subject, job.attempt)
            _retry(app, job, f"a fault in creamtag ({type(error).__name__}); the worker's log has the details")
        except BaseException:
            with suppress(CreamtagError):  # the lease will run out instead
                release(app, job, counts=False)
            raise


def _perform(app: App, job: Job, progress: Progress | None) -> None:
    if job.kind == "read":
        processing.read_and_tag(app, job, progress)
    elif job.kind == "retag":
        processing.retag_some(app, job)
    elif job.kind == "match":
        duplicates.match_stored_reports(app, job)
    else:
        retraining.retrain(app, job)
        log.info("train %s: %s", job.subject, retraining.get_run(app, int(job.subject)).status)
        return
    log.info("%s: done", f"{job.kind} {job.subject}".strip())


def _retry(app: App, job: Job, reason: str) -> None:
    if job.attempt < MOST_ATTEMPTS:
        log.warning("%s %s: will be tried again: %s", job.kind, job.subject, reason)
        release(app, job, counts=True, pause=timedelta(seconds=2 * job.attempt))
    else:
        _fail(app, job, reason)


def _fail(app: App, job: Job, reason: str) -> None:
    with app.store.write() as session:
        job.finish(session)
        if job.kind in _FAILURES:
            _FAILURES[job.kind](session, job.subject, reason)
    log.info("%s %s: failed: %s", job.kind, job.subject, reason)
