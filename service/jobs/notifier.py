"""The waking of idle workers. They poll the store, and with Redis they can do so seldom and still start at once.

Jobs stay in the store, so a notification that is lost only delays one. No fault of Redis is ever a caller's.
"""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any

from corpus.errors import InvalidInput, Unavailable
from service.store.database import SERVERS_INSTALL_HINT

POLL_SECONDS = 0.1  # without Redis, or while it is down
BACKOFF_SECONDS = 10  # after a fault, so that uploads do not each wait for a server that is down
MAX_NOTIFICATIONS = 64  # more would wake nobody, since a worker that is awake goes on until no job is left
REDIS_KEY = "creamtag:notifications"

log = logging.getLogger("creamtag.jobs")


class JobNotifier:
    def __init__(self, redis_url: str | None) -> None:
        self._redis = _connect_to_redis(redis_url) if redis_url else None
        self._retry_at = 0.0

    def notify(self) -> None:
        self._send(
            lambda redis: redis.pipeline().lpush(REDIS_KEY, "").ltrim(REDIS_KEY, -MAX_NOTIFICATIONS, -1).execute()
        )

    def wait(self, stop: threading.Event) -> None:
        """Return when it is time to look in the store again."""
        if not self._send(lambda redis: redis.blpop([REDIS_KEY], timeout=1)):
            stop.wait(POLL_SECONDS)

    def _send(self, command: Callable[[Any], object]) -> bool:
        """Whether Redis carried it out."""
        if self._redis is None or time.monotonic() < self._retry_at:
            return False
        try:
            command(self._redis)
        except Exception as error:
            if not self._retry_at:
                log.warning("Redis failed (%s); workers will poll the store until it is back", error)
            self._retry_at = time.monotonic() + BACKOFF_SECONDS
            return False
        self._retry_at = 0.0
        return True


def _connect_to_redis(url: str) -> Any:
    try:
        from redis import Redis

        return Redis.from_url(url, socket_connect_timeout=1, socket_timeout=2)
    except ImportError as error:
        raise Unavailable(f"Redis needs its client library; {SERVERS_INSTALL_HINT}") from error
    except ValueError as error:
        raise InvalidInput("CREAMTAG_REDIS_URL must look like redis://host:6379/0") from error
