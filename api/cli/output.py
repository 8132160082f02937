"""Printing for commands: results to standard output; progress, warnings and errors to standard error."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from corpus.errors import InvalidInput, Unavailable

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def make_printable(text: str) -> str:
    """A report or a file name must not be able to drive the terminal."""
    return _CONTROLS.sub(" ", text)


def print_line(text: str = "") -> None:
    encoding = sys.stdout.encoding or "utf-8"
    print(make_printable(text).encode(encoding, "replace").decode(encoding), flush=True)


def print_note(text: str) -> None:
    print(" ".join(make_printable(text).split()), file=sys.stderr, flush=True)


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print_note(f"warning: {warning}")


def print_error(text: str) -> None:
    print_note(f"creamtag: {text}")


def print_json(result: object) -> None:
    """One line, in UTF-8 whatever the terminal's encoding."""
    from pydantic_core import to_json

    sys.stdout.flush()
    sys.stdout.buffer.write(to_json(result, inf_nan_mode="null") + b"\n")
    sys.stdout.buffer.flush()


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]], title: str | None = None) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(
        title=title and Text(make_printable(title)),
        title_justify="left",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
    )
    for column in columns:
        table.add_column(Text(make_printable(column)), overflow="fold")
    for row in rows:
        table.add_row(*(Text("" if cell is None else make_printable(str(cell))) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else 160)
    with console.capture() as captured:
        console.print(table)
    lines = "\n".join(line.rstrip() for line in captured.get().splitlines())
    print(lines.encode(console.encoding, "replace").decode(console.encoding), flush=True)


def write_result(content: bytes, output: Path | None) -> None:
    """To standard output, or to a file that appears whole or not at all."""
    if output is None:
        if sys.stdout.isatty() and content.startswith(b"PK\x03\x04"):
            raise InvalidInput("this format is not text; give --output FILE")
        sys.stdout.buffer.write(content)
        return
    with open_result(output) as file:
        file.write(content)


@contextmanager
def open_result(output: Path) -> Iterator[BinaryIO]:
    """A file that appears whole or not at all."""
    if output.exists() and not output.is_file():
        with output.open("wb") as file:  # a pipe or a device, which a rename would destroy
            yield file
        return
    target = output.resolve()
    partial = target.with_name(f".creamtag-{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(target)
    except OSError as error:
        raise Unavailable(f"could not write {output}: {error.strerror}") from error
    finally:
        if partial.exists():
            partial.unlink()


@contextmanager
def show_progress(label: str, unit: str, after: float = 2) -> Iterator[Callable[[int, int | None], None]]:
    """Silent for quick work. A terminal gets one line that is redrawn, and a log a line now and then."""
    redraws, due, shown = sys.stderr.isatty(), time.monotonic() + after, False

    def show(done: int, total: int | None) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            line = f"{make_printable(label)}: {done:,}" + (f" of {total:,}" if total else "") + f" {unit}"
            print(f"\r{line}\x1b[K" if redraws else line, end="" if redraws else "\n", file=sys.stderr, flush=True)
            due, shown = time.monotonic() + (0.1 if redraws else 5), True

    try:
        yield show
    finally:
        if shown and redraws:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
