"""The supervisor of `serve`'s worker process: it starts it, restarts it if it dies, and never leaves it behind."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from corpus.errors import CreamtagError
from service.app import App
from service.logs import log_to_stderr
from service.process import lasting_imports, tune_process
from service.settings import load_settings

STOP_SECONDS = 4

# -P leaves out the working directory, where users may keep a folder called `models`.
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]);"
    "from service.jobs.supervisor import run_supervised_worker; run_supervised_worker()"
)
_PACKAGES = Path(__file__).resolve().parents[2]

log = logging.getLogger("creamtag.worker")


@contextmanager
def supervise_worker() -> Iterator[None]:
    stopping = threading.Event()

    def supervise() -> None:
        pause = 1
        while not stopping.is_set():
            started, ending = time.monotonic(), _run_worker(stopping)
            # One that cannot start is not started again and again at full speed.
            pause = min(2 * pause, 16) if time.monotonic() - started < 3 else 1
            if not stopping.wait(1):
                log.warning("the worker %s; starting another", ending)
                stopping.wait(pause - 1)

    supervisor = threading.Thread(target=supervise, daemon=True)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()


def _run_worker(stopping: threading.Event) -> str:
    """Says how it ended."""
    try:
        worker = subprocess.Popen([sys.executable, "-P", "-c", _START, str(_PACKAGES)], stdin=subprocess.PIPE)
    except OSError as error:
        return f"could not start ({error.strerror})"
    while worker.poll() is None and not stopping.wait(0.2):
        pass
    with suppress(subprocess.TimeoutExpired):
        worker.communicate(timeout=STOP_SECONDS + 1)  # which closes its standard input
    worker.kill()
    return f"ended with status {worker.wait()}"


def run_supervised_worker() -> None:
    """Standard input closes when `serve` ends, even by SIGKILL."""
    # On Windows a read that waits on standard input blocks every other use of it, and loading SciPy is one.
    parent_pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)

    def end_with_parent() -> None:
        with suppress(OSError):
            os.read(parent_pipe, 1)
        if sys.platform == "win32":  # where os.kill would end the process without running its handler
            signal.raise_signal(signal.SIGTERM)
        else:
            os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(STOP_SECONDS)
        os._exit(1)

    tune_process()
    with lasting_imports():
        from service.jobs.worker import run_worker_until_signalled

    threading.Thread(target=end_with_parent, daemon=True).start()
    log_to_stderr()
    try:
        with closing(App(load_settings())) as app:
            run_worker_until_signalled(app)
    except CreamtagError as error:
        log.error("%s", error)
        sys.exit(1)
