"""Commands that read a report and store nothing: `classify` and `extract`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, NoOcrOption, PagesOption, PasswordOption, SectionsOption, list_files, open_app
from api.cli.output import print_error, print_json, print_line, print_table, print_warnings, show_progress
from api.cli.reports.narratives import IdColumnOption, ResultsOption, TextColumnOption, process_spreadsheets
from corpus.errors import InvalidInput, LimitExceeded

if TYPE_CHECKING:
    from classifier.results import FactorTag

commands = typer.Typer()


@commands.command()
def classify(
    paths: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Reports, folders, ZIP archives or spreadsheets.")
    ],
    as_json: JsonOption = False,
    beta: Annotated[float, typer.Option(min=0.1, max=10, help="Above 1 favours recall, below 1 precision.")] = 1.0,
    sections: SectionsOption = None,
    pages: PagesOption = None,
    password: PasswordOption = None,
    ocr: Annotated[
        bool | None,
        typer.Option(
            "--ocr/--no-ocr",
            help="Read all scanned pages, or none. By default, scanned appendices are left out if the body has text.",
        ),
    ] = None,
    text_column: TextColumnOption = None,
    id_column: IdColumnOption = None,
    output: ResultsOption = None,
) -> None:
    """Tag reports and store nothing.

    Example: creamtag classify report.pdf --sections findings,causes

    Example: creamtag classify incidents.xlsx --text-column narrative --output tags.xlsx
    """
    from corpus.reading.sandbox.child_processes import start_child

    if not text_column:  # it starts on another core, during the imports below
        start_child("corpus.reading.pipeline", "corpus.reading.pdf.text_layer")

    from service.fields import ReadingRequest
    from service.narratives.spreadsheet import ColumnChoice
    from service.reports import classification
    from service.reports.intake.files import iter_report_files

    app, failed = open_app(), False
    reading = ReadingRequest(password=password, ocr=ocr, sections=sections, pages=pages)
    reading.selection()
    choice = ColumnChoice(text_column=text_column, id_column=id_column)
    choice.check(reading, output is not None)
    if choice.text_column:
        from service.narratives.classification import classify_rows

        work = partial(classify_rows, app, beta=beta)
        raise typer.Exit(process_spreadsheets(app, list_files(paths), choice, work, output, as_json))
    for file in (file for path in list_files(paths) for file in iter_report_files(app, path, path.name)):
        try:
            with show_progress(file.name, "pages") as progress:
                result = classification.classify(app, file.open(), file.name, reading, beta, progress)
        except (InvalidInput, LimitExceeded) as error:
            print_error(f"{file.name}: {error}")
            failed = True
            continue
        if as_json:
            print_json(result)
        else:
            print_warnings(f"{file.name}: {warning}" for warning in result.warnings)
            print_tags(
                result.factors, f"{file.name}: {result.pages} pages, classifier {result.classifier} ({result.reader})"
            )
            print_line("These are machine tags, which need review. --json has all 53 factors and their passages.\n")
    raise typer.Exit(failed)


@commands.command()
def extract(
    path: Annotated[Path, typer.Argument(metavar="FILE")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with the sections that were found.")] = False,
    password: PasswordOption = None,
    no_ocr: NoOcrOption = False,
) -> None:
    """Print a report's text as it is read, page by page."""
    from corpus.reading.reader import ReadOptions, read_report

    limits = open_app().settings.limits
    try:
        with show_progress(path.name, "pages") as progress:
            document = read_report(path, ReadOptions(password, not no_ocr), limits, progress)
    except (InvalidInput, LimitExceeded) as error:
        raise type(error)(f"{path.name}: {error}") from error
    if as_json:
        print_json(document)
        return
    print_warnings(document.warnings)
    for page in document.pages:
        print_line(f"--- page {page.page}{' (OCR)' * page.ocr} ---\n{page.text}")


def print_tags(factors: Sequence["FactorTag"], title: str) -> None:
    def basis(tag: "FactorTag") -> str:
        if not tag.evidence:
            ground = "the report's wording raises its" if tag.basis == "wording" else "it rests on its"
            return f"no passage found; {ground} base rate of {tag.base_rate:.2f}"
        text = " ".join(tag.evidence[0].text.split())
        return f"p. {tag.evidence[0].page}: {text if len(text) <= 300 else text[:299] + '…'}"

    present = sorted((tag for tag in factors if tag.present), key=lambda tag: -tag.probability)
    rows = [(tag.id, f"{tag.probability:.2f}", basis(tag)) for tag in present]
    print_table(("Factor", "Probability", "Best evidence"), rows, title)
