"""A worker: one process that does one job at a time, and records that it is alive or stuck."""

import logging
import signal
import sys
import threading
import traceback
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from sqlalchemy import delete, or_

from corpus.errors import CreamtagError
from service.app import App
from service.jobs.runner import run_next_job
from service.jobs.schedule import RetrainingSchedule
from service.jobs.watchdog import Watchdog
from service.store.clock import now
from service.store.schema import WorkerRecord
from service.training.retraining import queue_upgrade
from service.training.tagger import warm_up

PRESENCE_SECONDS = 4
MAX_OVERTIME_SECONDS = 3600  # for one job, beyond the limit on reading a file

# Windows sends SIGBREAK for Ctrl-Break, and when a console window is closed.
STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGINT", "SIGBREAK") if hasattr(signal, name)]

log = logging.getLogger("creamtag.worker")


def run_worker_until_signalled(app: App) -> None:
    """SIGTERM and Ctrl-C hand the job in hand back at once, for another worker or the next start."""

    def stop(*_: object) -> None:
        for name in STOP_SIGNALS:
            signal.signal(name, signal.SIG_IGN)
        # Python drops an exception that is raised inside a finaliser, so the loop is told as well.
        threading.Thread(target=stopping.set).start()
        sys.exit(0)

    stopping = threading.Event()
    for name in STOP_SIGNALS:
        signal.signal(name, stop)
    run_worker(app, stopping)


def run_worker(app: App, stop: threading.Event) -> None:
    schedule, notifier = RetrainingSchedule(app), app.notifier
    watchdog = Watchdog(max_checks=int((app.settings.max_seconds + MAX_OVERTIME_SECONDS) / PRESENCE_SECONDS))
    presence = threading.Thread(target=_report_presence, args=(app, watchdog, schedule, stop), daemon=True)
    presence.start()
    try:
        warm_up(app)
        with _log_and_continue(stop):
            queue_upgrade(app)
        log.info("ready; the retraining schedule, in UTC, is %s", app.settings.retrain_schedule)
        while not stop.is_set():
            watchdog.reset()
            with _log_and_continue(stop):
                if not run_next_job(app):
                    notifier.wait(stop)
    finally:
        stop.set()
        presence.join(2)


def _report_presence(app: App, watchdog: Watchdog, schedule: RetrainingSchedule, stop: threading.Event) -> None:
    worker_id, stuck = uuid.uuid4().hex, False
    while not stop.is_set():
        with _log_and_continue(stop):
            was_stuck, stuck = stuck, watchdog.check()
            if stuck and not was_stuck:
                place = traceback.format_stack(sys._current_frames().get(threading.main_thread().ident or 0))
                log.error("this worker is stuck; restart it. It is at:\n%s", "".join(place).rstrip())
            with app.store.write() as session:
                session.merge(WorkerRecord(id=worker_id, seen_at=now(), stuck=stuck))
            schedule.tick(now())
        stop.wait(PRESENCE_SECONDS)
    with suppress(CreamtagError), app.store.write() as session:
        gone = or_(WorkerRecord.id == worker_id, WorkerRecord.seen_at < now() - timedelta(days=1))
        session.execute(delete(WorkerRecord).where(gone))


@contextmanager
def _log_and_continue(stop: threading.Event) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if isinstance(error, CreamtagError):
            log.warning("%s", error)
        else:
            log.exception("a fault in creamtag")
        stop.wait(2)
