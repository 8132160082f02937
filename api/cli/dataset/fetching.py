"""The `fetch` command, which downloads MATA-D and the encoder."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from api.cli.dataset.import_results import print_import
from api.cli.options import JsonOption, open_app
from api.cli.output import print_json, print_note, print_warnings, show_progress
from corpus.errors import CreamtagError, Unavailable

if TYPE_CHECKING:
    from service.app import App
    from service.dataset.fetching import Progress

AUTO_SECONDS = 20

commands = typer.Typer()


@commands.command()
def fetch(
    as_json: JsonOption = False,
    only: Annotated[Literal["mata-d", "encoder"] | None, typer.Option(help="Fetch just this one.")] = None,
    auto: Annotated[
        bool, typer.Option("--auto", help=f"As `make run` does: fetch what is missing, for {AUTO_SECONDS} s at most.")
    ] = False,
) -> None:
    """Download and import MATA-D, and download the encoder.

    The encoder is left out unless its libraries are installed, with `pip install creamtag[encoder]`.
    """
    app = open_app()
    if auto and not app.settings.auto_fetch:
        return
    from corpus.tables.matad.workbooks import MATAD_FILES
    from service.dataset import fetching

    if auto:
        _fetch_missing(app, only)
        return
    if only == "encoder" or (not only and fetching.can_use_encoder(app)):
        try:
            with _show_downloads() as progress:
                folder = fetching.fetch_encoder(app, progress)
        except Unavailable as error:
            if only:
                raise
            print_warnings([str(error)])  # MATA-D is worth having without it
        else:
            print_note(f"The encoder is in {folder}.")
            if not fetching.can_use_encoder(app):
                print_warnings(["to use it, install creamtag[encoder] and do not set CREAMTAG_ENCODER to off"])
            if only and as_json:
                print_json({"encoder": str(folder)})
    if only != "encoder":
        with _show_downloads() as progress:
            result = fetching.fetch_matad(app, MATAD_FILES, progress)
        print_import(result, as_json)


def _fetch_missing(app: "App", only: str | None) -> None:
    """Never fail, since the service works without either."""
    from corpus.tables.matad.workbooks import MATAD_FILES
    from service.dataset import fetching
    from service.training.encoder import find_encoder_folder

    missing = {}  # why each is still missing
    if only != "encoder" and not fetching.has_had_matad(app):
        missing["MATA-D"] = f"no answer in {AUTO_SECONDS} s"
    if only != "mata-d" and app.settings.encoder == "auto" and fetching.can_use_encoder(app):
        missing |= (
            {} if find_encoder_folder(app.settings).exists() else {"the encoder": f"not done in {AUTO_SECONDS} s"}
        )

    def download(name: str) -> None:
        try:
            if name == "MATA-D":
                fetching.fetch_matad(app, MATAD_FILES, lambda *_: None)
            else:
                fetching.fetch_encoder(app, lambda *_: None)
        except CreamtagError as error:
            missing[name] = str(getattr(error.__cause__, "reason", error.__cause__ or error))
        else:
            del missing[name]
            print_note(f"Fetched {name}.")

    def download_all() -> None:
        for name in list(missing):
            download(name)

    # A thread, because no time limit of a socket covers the look-up of a host's name.
    thread = threading.Thread(target=download_all, daemon=True)
    thread.start()
    thread.join(AUTO_SECONDS)
    if failures := [f"{name} ({reason})" for name, reason in list(missing.items())]:
        print_note(
            f"Could not fetch {' or '.join(failures)}, and carrying on. Run `creamtag fetch` later, "
            "or set CREAMTAG_AUTO_FETCH=false to skip this."
        )


@contextmanager
def _show_downloads() -> Iterator["Progress"]:
    with ExitStack() as lines:
        line_of = cache(lambda name: lines.enter_context(show_progress(name, "bytes", after=0)))
        yield lambda name, done, size: line_of(name)(done, size)
