"""Temporary folders, which the readers need because they run in other processes.

A process that is killed cannot tidy up. So a folder is locked while it is in use, and the next process to make one
removes those that nobody has locked.
"""

import os
import re
import shutil
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from corpus.errors import Unavailable

_PREFIX = ".creamtag-scratch-"
_OURS = re.compile(re.escape(_PREFIX) + "[0-9a-f]{32}")


@contextmanager
def make_scratch_folder() -> Iterator[Path]:
    try:
        with make_folder_in(Path(tempfile.gettempdir())) as folder:
            yield folder
    except OSError as error:
        raise Unavailable(f"could not write a temporary file: {error.strerror or error}; see TMPDIR") from error


@contextmanager
def make_folder_in(parent: Path) -> Iterator[Path]:
    _remove_abandoned(parent)
    # It takes the name that others look for only once it is locked.
    unlocked, folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent)), parent / (_PREFIX + uuid.uuid4().hex)
    with ExitStack() as stack:
        with suppress(OSError):  # where there are no locks, nothing is taken for abandoned either
            stack.enter_context(_hold_lock(folder if sys.platform == "win32" else unlocked))
        try:
            yield unlocked.rename(folder)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _remove_abandoned(parent: Path) -> None:
    with suppress(OSError):
        for name in filter(_OURS.fullmatch, os.listdir(parent)):  # noqa: PTH208 - /tmp may be crowded
            with suppress(OSError), _hold_lock(parent / name):
                shutil.rmtree(parent / name)


@contextmanager
def _hold_lock(folder: Path) -> Iterator[None]:
    """Raises OSError if another holds it."""
    with ExitStack() as stack:
        if sys.platform == "win32":
            # A folder cannot be locked there, but Windows deletes this file when its process ends, even if killed.
            stack.callback(os.close, os.open(f"{folder}.lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY))
        else:
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            stack.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        yield
