"""Keeps hard queries from taking over the process: any query may start, but only a few may go on for long."""

import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from corpus.errors import Busy
from models.networks.inference.budget import Clock

QUICK_SECONDS = 0.05  # of the thread's own processor time, so that a busy machine makes no query look hard
# Searches share the interpreter's lock with every other request, so more of them would only slow everything.
RUNNING = 2
WAITING = 8
WAIT_SECONDS = 5.0

_running = threading.BoundedSemaphore(RUNNING)
_in_hand = threading.BoundedSemaphore(RUNNING + WAITING)


@contextmanager
def turn(seconds: float) -> Iterator[Clock]:
    """A clock that makes its query wait for a place, or end as Busy, once the query proves not to be quick."""
    with ExitStack() as places:
        quick_until = time.thread_time() + QUICK_SECONDS
        placed = False

        def take_place_if_long() -> None:
            nonlocal placed
            if placed or time.thread_time() < quick_until:
                return
            for semaphore, patience in ((_in_hand, 0.0), (_running, WAIT_SECONDS)):
                if not semaphore.acquire(timeout=patience):
                    raise Busy(f"{RUNNING} long queries are running, and this one is long too; try again shortly")
                places.callback(semaphore.release)
            placed = True

        yield Clock(seconds, take_place_if_long)
