"""The detection of a worker that is stuck: its heartbeat goes on, but its work does not."""

from collections import deque
from contextlib import suppress

import psutil

# Checks are counted, not timed, so that a laptop's sleep is not taken for a hang.
MAX_IDLE_CHECKS = 15
MIN_CPU_SECONDS = 2  # over that many checks; the heartbeats alone use far less


class Watchdog:
    """A job may be long, so time alone says little. A worker that waits for ever uses no processor time."""

    def __init__(self, max_checks: int) -> None:
        """`max_checks` is more than any job needs, and catches an endless loop."""
        self._max_checks = max_checks
        self._checks = 0
        self._cpu_seconds: deque[float] = deque(maxlen=MAX_IDLE_CHECKS + 1)

    def reset(self) -> None:
        """The worker calls it between jobs."""
        self._checks = 0

    def check(self) -> bool:
        """Whether the worker is stuck. Another thread calls it at regular intervals."""
        self._checks += 1
        if self._checks == 1:
            self._cpu_seconds.clear()
            return False
        used = self._cpu_seconds
        used.append(_measure_cpu_seconds())
        is_idle = len(used) == used.maxlen and max(used) - min(used) < MIN_CPU_SECONDS
        return is_idle or self._checks > self._max_checks


def _measure_cpu_seconds() -> float:
    """Of this process and those that read or train for it."""
    worker, seconds = psutil.Process(), 0.0
    for process in (worker, *worker.children(recursive=True)):
        with suppress(psutil.Error, OSError):  # it has just ended
            seconds += sum(process.cpu_times()[:4])  # its own time, and that of its children that have ended
    return seconds
