"""Commands on the dataset: `import`, `export`, `collection` and `versions`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from api.cli.dataset.import_results import print_import
from api.cli.networks.options import (
    CollectionOption,
    DatasetVersionOption,
    RowsOption,
    SectorFilter,
    YearFromOption,
    YearToOption,
)
from api.cli.options import JsonOption, LimitOption, OffsetOption, OutputOption, list_files, open_app
from api.cli.output import print_json, print_line, print_table, print_warnings, write_result

commands = typer.Typer()
collections = typer.Typer(no_args_is_help=True, help="List, remove and bring back collections of accidents.")
commands.add_typer(collections, name="collection")

CollectionArgument = Annotated[str, typer.Argument(metavar="NAME", help="A name from `creamtag collection list`.")]


@commands.command("import")
def import_(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="CSV files or workbooks, or folders of them.")],
    preview: Annotated[bool, typer.Option("--preview", help="Store nothing, and show what would happen.")] = False,
    collection: Annotated[
        str | None, typer.Option(metavar="NAME", help="The collection to import into; by default the file's name.")
    ] = None,
    missing: Annotated[
        Literal["absent", "not-assessed"], typer.Option(help="What a factor is if the table has no column for it.")
    ] = "absent",
    crosswalk: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A CSV file that maps your own codes to factors.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Load MATA-D, its excerpts, or any labelled table. All of the files are loaded, or none."""
    from service.dataset.imports import ImportRequest, import_tables

    request = ImportRequest(preview=preview, collection=collection, missing=missing)
    # A folder of tables may hold its crosswalk too.
    kept = [
        path for path in list_files(paths) if path in paths or not crosswalk or path.resolve() != crosswalk.resolve()
    ]
    files = [(path, path.name) for path in kept]
    print_import(import_tables(open_app(), files, request, (crosswalk, crosswalk.name) if crosswalk else None), as_json)


@commands.command()
def export(
    table_format: Annotated[
        Literal["csv", "xlsx"] | None, typer.Option("--format", help="By default the output file's, or else csv.")
    ] = None,
    passages: Annotated[bool, typer.Option("--passages", help="Add the passages that reviewers accepted.")] = False,
    output: OutputOption = None,
    rows: RowsOption = "all",
    sector: SectorFilter = None,
    year_from: YearFromOption = None,
    year_to: YearToOption = None,
    collection: CollectionOption = None,
    dataset_version: DatasetVersionOption = None,
) -> None:
    """Write the dataset with one line an accident. `import` reads it back."""
    from service.dataset.exports import DatasetExportRequest, export_dataset

    suffix = output.suffix.lower() if output else ""
    request = DatasetExportRequest(
        format=table_format or ("xlsx" if suffix == ".xlsx" else "csv"),
        passages=passages,
        rows=rows,
        sector=sector,
        year_from=year_from,
        year_to=year_to,
        collection=tuple(collection or ()),
        dataset_version=dataset_version,
    )
    exported = export_dataset(open_app(), request)
    write_result(exported.content, output)
    print_warnings(exported.warnings)
    if not table_format and suffix not in ("", ".csv", ".xlsx"):
        print_warnings([f"the file is CSV, although its name ends in {suffix}; the other format is .xlsx"])


@collections.command("list")
def list_(as_json: JsonOption = False) -> None:
    """List the collections, with their numbers of accidents."""
    from service.dataset.collections import list_collections

    found = list_collections(open_app())
    if as_json:
        print_json(found)
    else:
        rows = [(each.name, each.reviewed, each.partly_assessed, each.machine, each.describe_state()) for each in found]
        print_table(("Collection", "Reviewed", "Of those, partly assessed", "Machine-tagged", "State"), rows)


@collections.command()
def remove(name: CollectionArgument, as_json: JsonOption = False) -> None:
    """Take a collection out of the tables and of training. Earlier dataset versions keep it."""
    _edit_collection(name, as_json, removed=True)


@collections.command("bring-back")
def bring_back(name: CollectionArgument, as_json: JsonOption = False) -> None:
    """Count a removed collection again."""
    _edit_collection(name, as_json, removed=False)


@collections.command()
def edit(
    name: CollectionArgument,
    training: Annotated[bool, typer.Option("--training/--no-training", help="Whether retraining learns from it.")],
    as_json: JsonOption = False,
) -> None:
    """Keep a collection out of training, or let it in again. It still counts in the tables."""
    _edit_collection(name, as_json, training=training)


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


def _edit_collection(name: str, as_json: bool, **changes: bool) -> None:
    from service.dataset.collections import CollectionEdit, edit_collection

    result = edit_collection(open_app(), name, CollectionEdit(**changes))
    if as_json:
        print_json(result)
        return
    print_line(f"{name}: {result.collection.describe_state()}. The dataset is at version {result.dataset_version}.")
    print_warnings(result.warnings)
