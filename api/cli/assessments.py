"""The `assess` command, which works out a worksheet."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, open_app
from api.cli.output import print_json, print_line, print_table, write_result
from corpus.errors import InvalidInput

if TYPE_CHECKING:
    from models.worksheets.common.working import WorksheetAnswer

commands = typer.Typer()

_METHODS = "cream_basic, cream_extended, cream_cii, cream_pii, sparh, petrohra, rig-hra, bora or comparison"


@commands.command()
def assess(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="YAML or JSON; - reads standard input.")] = None,
    as_json: JsonOption = False,
    template: Annotated[
        str | None, typer.Option(metavar="METHOD", help=f"Print a file to start from: {_METHODS}.")
    ] = None,
    report: Annotated[
        str | None, typer.Option(metavar="ID", help="Place this report's passages in the template.")
    ] = None,
    example: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Print a worked example: macondo, macondo-sparh, macondo-methods or valve."),
    ] = None,
) -> None:
    """Work out a worksheet. The methods are CREAM, SPAR-H, Petro-HRA, rig HRA and BORA.

    Example: creamtag assess --example macondo | creamtag assess -
    """
    if [file, template, example].count(None) != 2:
        raise InvalidInput("give one of FILE, --template METHOD and --example NAME")
    if report is not None and template is None:
        raise InvalidInput("--report goes with --template METHOD")
    if as_json and file is None:
        raise InvalidInput("--json goes with FILE; templates and examples are YAML")
    from service.assessments import worksheets

    if file is not None:
        answer = worksheets.assess_file(open_app(), _read(file))
        if as_json:
            print_json(answer)
        else:
            _show(answer)
    elif template is not None:
        write_result(worksheets.build_template(open_app(), template, report).encode(), None)
    else:
        write_result(worksheets.get_example(str(example)).encode(), None)


def _read(file: Path) -> bytes:
    """One byte more than the limit is enough to refuse a file."""
    from models.yaml_input import MAX_BYTES

    if str(file) == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    with file.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


def _show(answer: "WorksheetAnswer") -> None:
    """The warnings qualify the figures, so they stay with them when the output is kept."""
    from models.worksheets.common.working import format_cell

    print_line(f"{answer.title} ({answer.method})" if answer.title else answer.method)
    print_line(answer.summary)
    for warning in answer.warnings:
        print_line(f"Warning: {warning}")
    for table in answer.tables:
        print_line(f"\n{table.title}")
        print_table(table.columns, ([format_cell(cell) for cell in row] for row in table.rows))
    print_line()
    for note in answer.notes:
        print_line(f"Note: {note}")
