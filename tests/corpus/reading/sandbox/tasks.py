"""What the tests have a child process do."""

import os
import time

from corpus.reading.sandbox.child_main import run_in_forks


def identify(limits, progress):
    print("a library's chatter")
    return [os.getpid(), os.environ["OMP_THREAD_LIMIT"]]


def stall(limits, progress):
    def wait(share):
        progress(os.getpid(), share)
        time.sleep(60)

    run_in_forks(wait, [0, 1], limits)


def hoard(limits, progress):
    heap = b"x" * 200_000_000
    time.sleep(10)
    return len(heap)


def crash(limits, progress):
    os.abort()


def blunder(limits, progress):
    return {}["missing"]


def keep_memory(limits, progress):
    globals()["kept"] = b"x" * 120_000_000
    return os.getpid()
