"""The result of an import or of its preview, printed."""

from textwrap import shorten
from typing import TYPE_CHECKING

from api.cli.output import print_json, print_line, print_table, print_warnings

if TYPE_CHECKING:
    from service.dataset.imports import ImportedFile, ImportResult


def print_import(result: "ImportResult", as_json: bool) -> None:
    if as_json:
        print_json(result)
        return
    for file in result.files:
        things = ("excerpts" if file.kind == "excerpts" else "accidents") + " would be" * result.preview
        print_line(
            f"{file.filename}: {file.added} {things} added, {file.updated} updated, {file.unchanged} unchanged"
            + f", in the collection {' and '.join(file.collections)}" * bool(file.collections)
        )
        if result.preview:
            _print_file_preview(file, result.missing)
        print_warnings(f"{file.filename}: {warning}" for warning in file.warnings)
    if result.preview:
        _print_shifts(result)
    print_warnings(result.warnings)
    print_line(f"{'Nothing was stored. ' * result.preview}The dataset is at version {result.dataset_version}.")


def _print_file_preview(file: "ImportedFile", missing: str) -> None:
    print_line()
    print_table(
        ("Column", "Heading", "Read as"), [(each.column, each.heading, each.describe()) for each in file.columns]
    )
    print_line()
    if file.missing_factors:
        print_line(f"The {len(file.missing_factors)} factors that the table lacks are {missing.replace('-', ' ')}.")
    if file.partly_assessed:
        print_line(f"{file.partly_assessed} accidents were not assessed on every factor, so some tables skip them.")
    changed = [f"{each.id} ({shorten(', '.join(each.changes), 60)})" for each in file.changed_accidents]
    repeated = [f"{each.id} of {each.duplicate_of}" for each in file.likely_duplicates]
    for name, total, examples in (
        ("New", file.added, file.new_accidents),
        ("Changed", file.updated, changed),
        ("Likely duplicates", file.duplicates, repeated),
    ):
        shown = examples[:5]
        print_line(f"{name}: {', '.join(shown) or 'none'}" + f" and {total - len(shown)} more" * (total > len(shown)))


def _print_shifts(result: "ImportResult") -> None:
    def format_share(share: float | None, accidents: int) -> str:
        return "empty" if share is None else f"{share:.3f} of {accidents}"

    print_line()
    if result.frequencies:
        rows = [
            (
                each.factor,
                format_share(each.before, each.assessed_before),
                format_share(each.after, each.assessed_after),
            )
            for each in result.frequencies
        ]
        print_table(("Factor", "Now", "After"), rows, "The frequencies that move most")
        print_line()
    if not result.table_rows:
        print_line("No probability in the networks' tables would move.")
        return
    lines = [
        (
            each.network,
            each.node,
            each.describe_parents(),
            format_share(each.before, each.n_before),
            format_share(each.after, each.n_after),
        )
        for each in result.table_rows
    ]
    print_table(("Network", "Node", "Given", "Now", "After"), lines, "The table rows that move most")
    print_line()
