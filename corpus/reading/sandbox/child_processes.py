"""The child processes that read files, so that no file can crash, stall or exhaust the caller.

The request goes in on standard input, where other users of the machine cannot see a password, and messages come back
on standard output. Each is one line of JSON. `child_main` is the other end. Starting a child takes about
as long as reading a long report, so one that has met no limit and stayed small is kept for the next request.
"""

import atexit
import json
import os
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from corpus import errors
from corpus.errors import LimitExceeded, Unavailable, UnreadableReport
from corpus.limits import MEGABYTE, Limits
from corpus.reading.extraction import ProgressCallback
from corpus.reading.sandbox.child_main import OUT_OF_MEMORY_STATUS

# Our packages come first and -P leaves out the working directory, where users may keep a folder called `corpus`.
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]);"
    "from corpus.reading.sandbox.child_main import main; main(int(sys.argv[2]), sys.argv[3:])"
)
_PACKAGES = Path(__file__).resolve().parents[3]
_ONE_THREAD = {"OMP_THREAD_LIMIT": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
_MAX_IDLE = 2
_MAX_IDLE_MEMORY = 250 * MEGABYTE  # a process that has grown beyond this gives its memory back by ending


class ChildFailure(RuntimeError):
    """The task raised an exception that it did not expect. The message ends with the traceback."""


class _ChildProcess:
    def __init__(self, *modules: str) -> None:
        self._modules = modules
        started: Future[subprocess.Popen[bytes]] = Future()
        try:
            self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
            threading.Thread(target=self._keep, args=(started,), name="reading process", daemon=True).start()
            self._process = started.result()
        except (OSError, RuntimeError) as error:
            raise Unavailable(f"could not start a process to read the file: {error}") from error
        self.owner = os.getpid()
        self.memory: int | None = 0  # after its last task; None if it must do no other

    def _keep(self, started: Future[subprocess.Popen[bytes]]) -> None:
        """Linux ends the child with the thread that started it, so this thread lasts as long as the child."""
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, str(_PACKAGES), str(os.getpid()), *self._modules],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._complaints,
                env=os.environ | _ONE_THREAD,
            )
        except Exception as error:
            started.set_exception(error)
        else:
            started.set_result(process)
            process.wait()

    def is_alive(self) -> bool:
        """A child answers an empty line with an empty message."""
        assert self._process.stdin and self._process.stdout
        try:
            os.write(self._process.stdin.fileno(), b"\n")
        except OSError:
            return False
        return self._process.stdout.readline() == b"{}\n"

    def ask(self, request: dict[str, Any], limits: Limits, progress: ProgressCallback | None) -> dict[str, Any]:
        """The child's last message."""
        too_slow = threading.Event()

        def stop() -> None:
            too_slow.set()
            self._process.kill()

        timer = threading.Timer(min(limits.seconds, threading.TIMEOUT_MAX), stop)
        timer.daemon = True
        timer.start()
        try:
            outcome = self._converse(request, progress)
        finally:
            timer.cancel()
            timer.join()
        if too_slow.is_set():
            raise LimitExceeded(
                f"reading took more than {limits.seconds} s; split the file or raise CREAMTAG_MAX_SECONDS"
            )
        if outcome is None:
            raise self._cause_of_death(limits)
        return outcome

    def _converse(self, request: dict[str, Any], progress: ProgressCallback | None) -> dict[str, Any] | None:
        assert self._process.stdin and self._process.stdout
        with suppress(OSError):
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
        for line in self._process.stdout:
            if not line.endswith(b"\n"):
                break
            message: dict[str, Any] = json.loads(line)
            if "progress" not in message:
                return message
            if progress:
                progress(*message["progress"])
        self._process.wait()
        return None

    def _cause_of_death(self, limits: Limits) -> Exception:
        status = self._process.returncode
        if status == OUT_OF_MEMORY_STATUS:
            return LimitExceeded(
                f"reading needs more than {limits.memory_mb} MB of memory; "
                "split the file or raise CREAMTAG_MAX_MEMORY_MB"
            )
        if status == 1:
            # An exception that no reader expected: a bug or a broken installation, and no fault of the file.
            size = self._complaints.seek(0, os.SEEK_END)
            self._complaints.seek(max(0, size - 4000))
            return ChildFailure(f"the reading process failed:\n{self._complaints.read().decode(errors='replace')}")
        return UnreadableReport(
            f"the reading process stopped with status {status}: the file may be damaged, or the machine short of memory"
        )

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        for file in (self._process.stdin, self._process.stdout, self._complaints):
            with suppress(OSError):
                assert file
                file.close()


_idle: list[_ChildProcess] = []  # append and pop are atomic, so threads need no lock


def run_in_child(task: str, arguments: dict[str, Any], limits: Limits, progress: ProgressCallback | None = None) -> Any:
    """The result of `task`, a "module:function" that takes `limits`, `progress` and the arguments, all of them JSON."""
    child = _take_idle(limits.memory_mb * MEGABYTE // 3) or _ChildProcess()
    outcome: dict[str, Any] = {}
    try:
        outcome = child.ask({"task": task, "arguments": arguments, "limits": asdict(limits)}, limits, progress)
    finally:
        child.memory = outcome.get("memory")
        if child.memory is not None and child.memory < _MAX_IDLE_MEMORY and len(_idle) < _MAX_IDLE:
            _idle.append(child)
        else:
            child.end()
    if "error" in outcome:
        raise getattr(errors, outcome["error"])(outcome["message"])
    return outcome["result"]


def start_child(*modules: str) -> None:
    """For a caller that will soon have a task: meanwhile the child starts, and imports these modules."""
    if not _idle:
        _idle.append(_ChildProcess(*modules))


def _take_idle(max_memory: int = _MAX_IDLE_MEMORY) -> _ChildProcess | None:
    """What earlier files left in a child must not make this one pass its limit."""
    while True:
        try:
            child = _idle.pop()
        except IndexError:
            return None
        if child.owner != os.getpid():  # inherited through a fork, and still its owner's to use
            continue
        if (child.memory or 0) <= max_memory and child.is_alive():
            return child
        child.end()


@atexit.register
def end_idle_children() -> None:
    while child := _take_idle():
        child.end()
