"""Settings of the interpreter that make a process of ours start and end sooner."""

import atexit
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


def tune_process() -> None:
    """Call it before NumPy is imported, and only in a process that is ours alone."""
    # Our arrays are small: BLAS threads cost more to start than they save, and take cores from other workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make a million objects that all stay. Searching them for cycles, then and at exit, costs a fifth of a run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


@contextmanager
def lasting_imports() -> Iterator[None]:
    """Keep all that exists at the end of this block out of every search for cycles."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
