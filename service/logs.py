"""Logging for the long-running commands. No log line holds a report's text, a query string or a token."""

import logging
import re
import traceback
from typing import Any

_FRAME = re.compile(r'^ *File ".+", line \d+, in \S+$', re.MULTILINE)


class _RedactingFormatter(logging.Formatter):
    """A fault is logged with its type and its place. Its message is left out, since it may quote what was read."""

    def formatException(self, ei: Any) -> str:
        chain: list[BaseException] = []
        error = ei[1]
        while error and error not in chain:
            chain.append(error)
            error = error.__cause__ or error.__context__
        lines = []
        for error in reversed(chain):
            lines += ["Traceback (most recent call last):\n", *traceback.format_tb(error.__traceback__)]
            lines += [f"{frame}\n" for frame in _FRAME.findall(str(error))]  # those of a reading process
            lines += [f"{type(error).__module__}.{type(error).__qualname__}\n".removeprefix("builtins.")]
        return "".join(lines).rstrip()


def log_to_stderr() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_RedactingFormatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.getLogger("creamtag").setLevel(logging.INFO)
    logging.raiseExceptions = False  # a log on a full disk is no reason for more output
