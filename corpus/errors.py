"""The errors that users see. A message is one line: what went wrong, and what to do next."""

from collections.abc import Iterable
from difflib import get_close_matches


class CreamtagError(Exception):
    """A problem with a cause that the user can understand, as opposed to a bug."""


class InvalidInput(CreamtagError):
    """A file, field or option is malformed or makes no sense."""


class UnreadableReport(InvalidInput):
    """A file holds no report that can be tagged."""


class NeedsOcr(UnreadableReport):
    """A report cannot be tagged without the scanned pages that were left out."""


class LimitExceeded(CreamtagError):
    """The input is larger or slower than a stated limit allows."""


class NotFound(CreamtagError):
    """Nothing has that id."""


class Conflict(CreamtagError):
    """The request is sound, but the state of the store does not allow it."""


class NeedsData(Conflict):
    """The request needs accident rows that are not there; the message names `creamtag fetch`."""


class Busy(CreamtagError):
    """There is too much work in hand; the same request may succeed shortly."""


class Unavailable(CreamtagError):
    """The disk, the database or a download failed."""


def suggest_name(name: str, known: Iterable[str]) -> str:
    """A clause for the end of an error message that names the nearest known name, if there is one."""
    nearest = get_close_matches(name[:100].lower(), list(known), n=1, cutoff=0.5)
    return f"; did you mean {nearest[0]!r}?" if nearest else ""
