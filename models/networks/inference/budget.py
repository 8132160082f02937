"""The limits on the time and memory that one query of a network may use."""

import time
from collections.abc import Callable

from corpus.errors import LimitExceeded
from corpus.limits import MEGABYTE

GRACE_SECONDS = 10.0  # seconds past the limit for the work without which there are no bounds at all
MAX_KEPT_MB = 256


class QueryBudget:
    """`on_tick` is called between any two steps of the work, and may raise to end it."""

    def __init__(self, seconds: float, on_tick: Callable[[], None] = lambda: None) -> None:
        self.seconds = seconds
        self._deadline = time.monotonic() + seconds
        self._on_tick = on_tick
        self._kept = 0

    def keep(self, size: int) -> None:
        """Count bytes that stay in use until the request ends."""
        self._kept += size
        if self._kept > MAX_KEPT_MB * MEGABYTE:
            raise LimitExceeded(f"the query needs more than {MAX_KEPT_MB} MB for its tables; ask about a smaller part")

    def left(self) -> float:
        return self._deadline - time.monotonic()

    def tick(self) -> None:
        self._on_tick()
        if self.left() < -GRACE_SECONDS:
            raise LimitExceeded(
                f"the query is too hard to bound within {self.seconds:g} seconds; allow it more, or give less evidence"
            )
