"""The entry point of `creamtag`: it gathers the commands, and turns every error into one line."""

import os
import sys
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, NoReturn

import typer

from api.cli import administration, assessments
from api.cli.dataset import accidents, fetching
from api.cli.dataset import commands as dataset
from api.cli.networks import commands
from api.cli.options import open_apps
from api.cli.output import print_error
from api.cli.reports import reviews, tagging
from api.cli.reports import stored as reports
from api.cli.training import commands as training
from api.cli.training import evaluation
from corpus.errors import CreamtagError
from service.process import tune_process

cli = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for module in (
    tagging,
    reports,
    reviews,
    commands,
    assessments,
    fetching,
    accidents,
    dataset,
    training,
    evaluation,
    administration,
):
    cli.add_typer(module.commands)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"creamtag {version('creamtag')}")
        raise typer.Exit


@cli.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Tag accident reports with CREAM's human factors, and keep human reliability models up to date."""


@cache
def _build_command() -> Callable[..., Any]:
    """Typer would build it again on every call."""
    return typer.main.get_command(cli)


def main() -> NoReturn:
    tune_process()
    try:
        with open_apps:
            status = _build_command()(prog_name="creamtag", standalone_mode=False)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    except Exception as error:
        status = _report_error(error)
    sys.exit(status)


def _report_error(error: Exception) -> int:
    from pydantic import ValidationError

    from api.formatting import describe_validation_errors

    if isinstance(error, CreamtagError):
        print_error(str(error))
    elif isinstance(error, ValidationError):
        print_error(describe_validation_errors(error.errors()))
    elif isinstance(error, OSError):
        print_error(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    elif hasattr(error, "format_message"):  # a mistake in the command line; Typer does not export the class
        if type(error).__name__ == "NoArgsIsHelpError":
            print(error.format_message(), file=sys.stderr)
        else:
            print_error(f"{error.format_message()} (see --help)")
        return 2
    else:
        raise error
    return 1
