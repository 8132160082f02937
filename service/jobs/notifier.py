"""The notifier that wakes a worker as soon as there is a job, through huey's queue.

huey forgets a task once it has handed it out, so it carries only a notification. The job stays in the store, and one
that is lost costs a worker's next look, a few seconds later. So no fault of the queue is ever a caller's.
"""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any

from huey import RedisHuey, SqliteHuey
from huey.exceptions import ConfigurationError

from corpus.errors import InvalidInput, Unavailable
from service.settings import Settings
from service.store.database import SERVERS_INSTALL_HINT

POLL_SECONDS = 2
BACKOFF_SECONDS = 10  # after a fault, so that uploads do not each wait for a server that is down
MAX_NOTIFICATIONS = 64  # more would wake nobody, since a worker that is awake goes on until no job is left

log = logging.getLogger("creamtag.jobs")


class JobNotifier:
    def __init__(self, settings: Settings) -> None:
        self._file = settings.home / "queue.sqlite"
        self._queue: Any = _connect_to_redis(settings.redis_url) if settings.redis_url else None
        self._failed_at: float | None = None

    def notify(self) -> None:
        self._use(lambda queue: queue.queue_size() < MAX_NOTIFICATIONS and queue.enqueue(b""))

    def wait(self, stop: threading.Event) -> bool:
        """Return when a notification comes, or else with False after a few seconds."""
        deadline = time.monotonic() + POLL_SECONDS
        while self._use(lambda queue: queue.dequeue()) is None:
            if stop.wait(0.05) or time.monotonic() > deadline:
                return False
        return True

    def _use(self, action: Callable[[Any], object]) -> object:
        failed_at = self._failed_at
        if failed_at is not None and time.monotonic() < failed_at + BACKOFF_SECONDS:
            return None
        try:
            if self._queue is None:
                self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._queue = SqliteHuey("creamtag", filename=str(self._file), fsync=False, timeout=1).storage
            result = action(self._queue)
        except Exception as error:
            if self._failed_at is None:
                log.warning("the queue failed (%s); workers will look in the store every few seconds", error)
            self._failed_at = time.monotonic()
            return None
        if failed_at is not None:
            self._failed_at = None
            log.info("the queue works again")
        return result


def _connect_to_redis(url: str) -> Any:
    url += ("&" if "?" in url else "?") + "socket_connect_timeout=1&socket_timeout=1"
    try:
        return RedisHuey("creamtag", url=url, blocking=False).storage
    except ConfigurationError as error:
        raise Unavailable(f"Redis needs its client library; {SERVERS_INSTALL_HINT}") from error
    except ValueError as error:
        raise InvalidInput("CREAMTAG_REDIS_URL must look like redis://host:6379/0") from error
