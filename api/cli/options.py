"""What several commands share: options, the application, and the files that their arguments name."""

import getpass
import os
from collections.abc import Iterator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from corpus.accidents import Sector
from corpus.errors import InvalidInput

if TYPE_CHECKING:
    from service.app import App

JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, as the route gives it.")]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]
LimitOption = Annotated[int, typer.Option(min=1, max=1000, help="How many to list.")]
OffsetOption = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="How many to skip.")]

PasswordOption = Annotated[str | None, typer.Option(help="The password of a PDF that needs one to open.")]
NoOcrOption = Annotated[bool, typer.Option("--no-ocr", help="Leave scanned pages unread.")]
SectionsOption = Annotated[str | None, typer.Option(metavar="KINDS", help="Tag only these, such as findings,causes.")]
PagesOption = Annotated[str | None, typer.Option(metavar="RANGE", help="Tag only these, such as 12-80.")]

TitleOption = Annotated[str | None, typer.Option(help="The accident's title.")]
YearOption = Annotated[int | None, typer.Option(help="The year of the accident.")]
SectorOption = Annotated[Sector | None, typer.Option(help="The accident's sector.")]
AccidentOption = Annotated[str | None, typer.Option(metavar="ID", help="Attach to this accident, such as mata-d:197.")]

_LITTER = ("thumbs.db", "desktop.ini", "__macosx")

open_apps = ExitStack()  # `main` closes them when the command ends


def open_app() -> "App":
    from service.app import App
    from service.settings import load_settings

    return open_apps.enter_context(closing(App(load_settings())))


def get_user_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "local"


def drop_unset(**options: object) -> dict[str, object]:
    return {name: value for name, value in options.items() if value is not None}


def list_files(paths: list[Path]) -> list[Path]:
    """Each file, and every file in or below each folder, without the hidden ones."""
    files = []
    for path in paths:
        found = sorted(_walk(path)) if path.is_dir() else [path]
        if not found:
            raise InvalidInput(f"{path}: the folder holds no files")
        files += found
    return files


def _walk(folder: Path) -> Iterator[Path]:
    def is_wanted(name: str) -> bool:
        return not name.startswith((".", "~$")) and name.lower() not in _LITTER

    for parent, folders, names in os.walk(folder):
        folders[:] = filter(is_wanted, folders)
        yield from (Path(parent, name) for name in names if is_wanted(name))
