"""Formatting of numbers and validation errors, shared by the commands, the routes and the pages."""

from collections.abc import Mapping, Sequence
from typing import Any

FAULTS_SHOWN = 3


def describe_validation_errors(faults: Sequence[Mapping[str, Any]], skip: int = 0) -> str:
    """pydantic's findings as one line. No value is repeated, as it may be a secret.

    `skip` drops the `body` or `query` that FastAPI puts first.
    """
    lines = []
    # A misspelt field is also reported as missing, and the misspelling is the more useful half.
    for fault in sorted(faults, key=lambda fault: fault["type"] != "extra_forbidden")[:FAULTS_SHOWN]:
        place = ".".join(str(part)[:60] for part in fault["loc"][skip:] or fault["loc"])
        message = fault["msg"].removeprefix("Value error, ")
        if fault["type"] == "json_invalid":
            lines.append(f"the body is not JSON (at character {place})")
        elif fault["type"] == "extra_forbidden":
            lines.append(f"{place}: not a known field")
        elif "UploadFile" in message:
            lines.append("file: this is text, not a file; with curl, put @ before the name: `-F file=@NAME`")
        elif place == "body" and isinstance(fault.get("input"), bytes):
            lines.append("send the body as JSON, with the header `Content-Type: application/json`")
        else:
            lines.append(f"{place}: " * bool(place) + message[0].lower() + message[1:])
    if len(faults) > FAULTS_SHOWN:
        lines.append(f"and {len(faults) - FAULTS_SHOWN} more")
    return "; ".join(lines)


def format_number(value: float) -> str:
    """Four significant digits, and more where four would turn a near certainty into a certainty."""
    return next((text for digits in (4, 7, 10) if (text := f"{value:.{digits}g}") != "1"), "1")


def format_coefficient(value: float | None, interval: tuple[float, float] | None) -> str:
    """A coefficient of agreement, with its interval if it has one."""
    if value is None:
        return "undefined"
    return f"{value:z.2f}" + (" ({:z.2f} to {:z.2f})".format(*interval) if interval else "")
