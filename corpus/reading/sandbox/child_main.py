"""The main loop of a child process. A first read waits for its imports, so they are few."""

import importlib
import json
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NoReturn, TypeVar

from corpus.errors import CreamtagError, InvalidInput
from corpus.limits import MEGABYTE, Limits

OUT_OF_MEMORY_STATUS = 77  # exit status
_PR_SET_PDEATHSIG = 1

Share = TypeVar("Share")


def main(caller: int, modules: Sequence[str]) -> NoReturn:
    # Whatever a library prints must not get among the messages.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(**message: Any) -> None:
        channel.write(json.dumps(message).encode() + b"\n")
        channel.flush()

    # Ctrl-C reaches the whole process group, and is the caller's to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _die_with(caller)
    for module in modules:
        importlib.import_module(module)
    for line in sys.stdin.buffer:
        if line == b"\n":
            send()
            continue
        request = json.loads(line)
        limits = Limits(**request["limits"])
        try:
            with _enforce_limits(caller, limits):
                module, name = request["task"].split(":")
                task = getattr(importlib.import_module(module), name)
                result = task(limits=limits, progress=lambda *pages: send(progress=pages), **request["arguments"])
            send(result=result, memory=_measure_resident_memory())
        except CreamtagError as error:
            # A limit may be met in the middle of the work, with forks still running.
            memory = _measure_resident_memory() if isinstance(error, InvalidInput) else None
            send(error=type(error).__name__, message=str(error), memory=memory)
        except MemoryError:
            os._exit(OUT_OF_MEMORY_STATUS)
        del request, line  # an idle process need not keep the password
    os._exit(0)


def count_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def run_in_forks(work: Callable[[Share], Any], shares: Sequence[Share], limits: Limits) -> list[Any]:
    """Do the first share here and each other one in a fork, whose result comes back as JSON.

    PDFium is not thread-safe, and only a fork starts quickly enough to be of use. Only Linux makes one safely.
    """
    forks = [_fork(work, share, limits) for share in shares[1:]]
    results = [work(shares[0])]
    for share, fork in zip(shares[1:], forks, strict=True):
        answer = b""
        if fork:
            with os.fdopen(fork[1], "rb") as pipe:
                answer = pipe.read()
            answer = b"" if os.waitpid(fork[0], 0)[1] else answer
        # Whatever ended a fork will happen here too, where its cause gets reported.
        results.append(json.loads(answer) if answer else work(share))
    return results


def _fork(work: Callable[[Share], Any], share: Share, limits: Limits) -> tuple[int, int] | None:
    """The process id, and the pipe to read from."""
    if sys.platform != "linux":
        return None
    parent, (source, sink) = os.getpid(), os.pipe()
    try:
        process = os.fork()
    except OSError:
        os.close(source)
        os.close(sink)
        return None
    if process:
        os.close(sink)
        return process, source
    try:
        _die_with(parent)
        with _enforce_limits(parent, limits), os.fdopen(sink, "wb") as pipe:
            pipe.write(json.dumps(work(share)).encode())
        os._exit(0)
    finally:
        os._exit(1)


def _die_with(parent: int) -> None:
    """Unlike the watcher, this works even while a library holds the interpreter."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(0)


@contextmanager
def _enforce_limits(parent: int, limits: Limits) -> Iterator[None]:
    """A watcher names the cause; the kernel's limit, which makes PDFium abort without one, is the backstop."""
    limit, done = limits.memory_mb * MEGABYTE, threading.Event()

    def check() -> None:
        if _measure_resident_memory() > limit:
            os._exit(OUT_OF_MEMORY_STATUS)
        # On Windows an orphan ends when its next progress message finds the pipe closed.
        if sys.platform != "win32" and os.getppid() != parent:
            os._exit(0)

    def watch() -> None:
        while not done.wait(0.05):
            check()

    if sys.platform == "win32":
        check()  # so that psutil is imported here, and not by the watcher while the task imports too
    else:
        import resource

        with suppress(ValueError, OSError):  # a lower limit is in force already
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
            resource.setrlimit(resource.RLIMIT_DATA, (2 * limit + 512 * MEGABYTE, ceiling))
    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
        check()
    finally:
        done.set()


def _measure_resident_memory() -> int:
    if sys.platform == "win32":
        import psutil

        return int(psutil.Process().memory_info().rss)
    import resource

    if sys.platform == "linux":  # where ru_maxrss starts at the caller's own size
        with open("/proc/self/statm", "rb") as sizes:  # noqa: PTH123
            return int(sizes.read().split()[1]) * resource.getpagesize()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
