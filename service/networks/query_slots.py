"""A limit on slow queries: any query may start, but only a few at once may go on for long."""

import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from corpus.errors import Busy
from models.networks.inference.budget import QueryBudget

QUICK_SECONDS = 0.05  # of the thread's own processor time, so that a busy machine makes no query look hard
# Searches share the interpreter's lock with every other request, so more of them would only slow everything.
MAX_RUNNING_QUERIES = 2
MAX_WAITING_QUERIES = 8
WAIT_SECONDS = 5.0

_running = threading.BoundedSemaphore(MAX_RUNNING_QUERIES)
_in_hand = threading.BoundedSemaphore(MAX_RUNNING_QUERIES + MAX_WAITING_QUERIES)


@contextmanager
def limit_slow_query(seconds: float) -> Iterator[QueryBudget]:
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
                    raise Busy(
                        f"{MAX_RUNNING_QUERIES} long queries are running, and this one is long too; try again shortly"
                    )
                places.callback(semaphore.release)
            placed = True

        yield QueryBudget(seconds, take_place_if_long)
