"""Commands on the dataset: `fetch`, `import`, `export`, `versions` and `factors`."""

from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from api.cli.options import JsonOption, LimitOption, OffsetOption, OutputOption, list_files, open_app
from api.cli.output import print_json, print_line, print_note, print_table, print_warnings, show_progress, write_result
from corpus.factors import FACTORS

if TYPE_CHECKING:
    from service.dataset.imports import ImportResult

commands = typer.Typer()


@commands.command()
def fetch(as_json: JsonOption = False) -> None:
    """Download and import MATA-D and its excerpts."""
    from corpus.tables.matad.workbooks import MATAD_FILES
    from service.dataset import fetching

    with ExitStack() as lines:
        line_of = cache(lambda name: lines.enter_context(show_progress(name, "bytes", after=0)))
        result = fetching.fetch_matad(open_app(), MATAD_FILES, lambda name, done, size: line_of(name)(done, size))
    _show(result, as_json)


@commands.command("import")
def import_(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="CSV or XLSX files, or folders of them.")],
    as_json: JsonOption = False,
) -> None:
    """Load MATA-D, its excerpts, or any labelled table. All of the files are loaded, or none."""
    from service.dataset.imports import import_tables

    _show(import_tables(open_app(), [(path, path.name) for path in list_files(paths)]), as_json)


@commands.command()
def export(
    table_format: Annotated[
        Literal["csv", "xlsx"] | None, typer.Option("--format", help="By default the output file's, or else csv.")
    ] = None,
    output: OutputOption = None,
) -> None:
    """Write the dataset with one line an accident. `import` reads it back."""
    from service.dataset.imports import export_dataset
    from service.networks.counting import AccidentSelection, load_reviewed_labels

    app = open_app()
    is_workbook = output is not None and output.suffix.lower() == ".xlsx"
    write_result(export_dataset(app, table_format or ("xlsx" if is_workbook else "csv"))[0], output)
    if not load_reviewed_labels(app, AccidentSelection()).has_matad:
        print_note("MATA-D's accidents are not in this file; `creamtag fetch` loads them")


@commands.command()
def versions(as_json: JsonOption = False, limit: LimitOption = 50, offset: OffsetOption = 0) -> None:
    """List the dataset's versions, and what made each."""
    from service.dataset.versions import list_versions

    found = list_versions(open_app(), limit, offset)
    if as_json:
        print_json(found)
    elif found:
        rows = [(each.version, f"{each.created_at:%Y-%m-%d %H:%M}", each.reason) for each in found]
        print_table(("Version", "Time (UTC)", "Change"), rows)
    elif not offset:
        print_line("The dataset is at version 0: MATA-D's shipped counts, and nothing else.")


@commands.command()
def factors(as_json: JsonOption = False) -> None:
    """List CREAM's 53 factors with their ids and definitions."""
    if as_json:
        print_json(FACTORS)
    else:
        print_table(("Id", "Group", "Definition"), [(each.id, each.group, each.definition) for each in FACTORS])


def _show(result: "ImportResult", as_json: bool) -> None:
    if as_json:
        print_json(result)
        return
    for file in result.files:
        things = "excerpts" if file.kind == "excerpts" else "accidents"
        print_line(f"{file.filename}: {file.added} {things} added, {file.updated} updated, {file.unchanged} unchanged")
        print_warnings(f"{file.filename}: {warning}" for warning in file.warnings)
    print_warnings(result.warnings)
    print_line(f"The dataset is at version {result.dataset_version}.")
