"""What `classify` and `add` do with `--text-column`: one result or report for each row of a spreadsheet."""

from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from api.cli.output import open_result, print_error, print_json, print_line, print_note, print_warnings, show_progress
from corpus.errors import InvalidInput, LimitExceeded

if TYPE_CHECKING:
    from service.app import App
    from service.narratives.results import RowOutcome, SpreadsheetSummary
    from service.narratives.spreadsheet import ColumnChoice, Spreadsheet

TextColumnOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Each row of a CSV or XLSX is a report, with its text in this column."),
]
IdColumnOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="The column with the rows' ids, if not one such as `id`.")
]
ResultsOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write the rows with their tags, as .csv or .xlsx."),
]

RowWork = Callable[["Spreadsheet"], Iterator["RowOutcome"]]

_FORMATS: dict[str, Literal["csv", "xlsx"]] = {".csv": "csv", ".xlsx": "xlsx"}


def process_spreadsheets(
    app: "App", paths: list[Path], choice: "ColumnChoice", work: RowWork, output: Path | None, as_json: bool
) -> bool:
    """Gives whether a file or a row was refused."""
    if output and output.suffix.lower() not in _FORMATS:
        raise InvalidInput("the name of --output must end in .csv or .xlsx")
    if output and len(paths) > 1:
        raise InvalidInput("--output takes the rows of one spreadsheet; give them one at a time")
    if output and output.exists() and paths[0].exists() and output.samefile(paths[0]):
        raise InvalidInput("--output would replace the spreadsheet itself; name another file")
    failed = False
    for path in paths:
        try:
            summary = _process(app, path, choice, work, output, as_json)
        except (InvalidInput, LimitExceeded) as error:
            print_error(f"{path.name}: {error}")
            failed = True
            continue
        for refusal in summary.refused:
            print_error(f"{refusal.filename}: {refusal.error}")
        print_warnings(f"{path.name}: {warning}" for warning in summary.warnings)
        counts = ", ".join(
            f"{count:,} {what.replace('known', 'known already')}" for what, count in summary.rows.items()
        )
        columns = ", ".join(f"{meaning} from {heading!r}" for meaning, heading in summary.columns.items())
        print_note(f"{path.name}: {counts} ({columns}). Machine tags need review.")
        failed |= bool(summary.refused)
    return failed


def _process(
    app: "App", path: Path, choice: "ColumnChoice", work: RowWork, output: Path | None, as_json: bool
) -> "SpreadsheetSummary":
    from service.narratives.results import RowTally, write_results
    from service.narratives.spreadsheet import open_spreadsheet

    with (
        open_spreadsheet(path, path.name, choice, app.settings.limits) as spreadsheet,
        show_progress(path.name, "rows") as progress,
    ):
        tally = RowTally(spreadsheet, progress)
        outcomes = tally.watch(work(spreadsheet))
        if as_json or not output:
            outcomes = (_print_outcome(outcome, as_json) for outcome in outcomes)
        if output:
            with open_result(output) as file:
                write_results(file, _FORMATS[output.suffix.lower()], spreadsheet, outcomes)
        deque(outcomes, maxlen=0)
    return tally.summarise()


def _print_outcome(outcome: "RowOutcome", as_json: bool) -> "RowOutcome":
    row, result = outcome.row, outcome.result
    if result and as_json:
        print_json(result)
    elif result:
        tags = sorted((tag for tag in result.factors if tag.present), key=lambda tag: -tag.probability)
        found = ", ".join(f"{tag.id} {tag.probability:.2f}" for tag in tags) or "no tag"
        report_id = "" if outcome.status == "tagged" else f"{getattr(result, 'id', '')}  "
        known = "known already; " * (outcome.status == "known")
        print_line(f"{report_id}{row.place}{f' ({row.id})' if row.id else ''}: {known}{found}")
    return outcome
