"""Commands on stored reports: `add`, `reports` and `edit`."""

from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli import options
from api.cli.options import (
    JsonOption,
    SectorOption,
    TitleOption,
    YearOption,
    drop_unset,
    get_user_name,
    list_files,
    open_app,
)
from api.cli.output import (
    print_error,
    print_json,
    print_line,
    print_note,
    print_table,
    print_warnings,
    show_progress,
    write_result,
)
from api.cli.reports.narratives import IdColumnOption, ResultsOption, TextColumnOption, process_spreadsheets
from api.cli.reports.tagging import print_tags
from corpus.accidents import Sector
from corpus.errors import InvalidInput, LimitExceeded

if TYPE_CHECKING:
    from service.reports.catalogue import Report, ReportSummary

commands = typer.Typer()

ReportId = Annotated[str, typer.Argument(metavar="ID", help="As `creamtag reports` lists it.")]


@commands.command()
def add(
    paths: Annotated[
        list[Path], typer.Argument(metavar="FILE_OR_FOLDER...", help="Reports, folders, ZIP archives or spreadsheets.")
    ],
    as_json: JsonOption = False,
    title: TitleOption = None,
    year: YearOption = None,
    sector: SectorOption = None,
    accident: options.AccidentOption = None,
    sections: options.SectionsOption = None,
    pages: options.PagesOption = None,
    password: options.PasswordOption = None,
    no_ocr: options.NoOcrOption = False,
    text_column: TextColumnOption = None,
    id_column: IdColumnOption = None,
    output: ResultsOption = None,
) -> None:
    """Store and tag reports. One bad file does not stop the rest.

    Example: creamtag add reports/ --sector rail

    Example: creamtag add incidents.csv --text-column narrative
    """
    from service.narratives.spreadsheet import ColumnChoice
    from service.narratives.storing import store_rows
    from service.reports.intake.adding import add_and_wait
    from service.reports.intake.files import iter_report_files
    from service.reports.intake.uploads import UploadRequest

    app, outcomes = open_app(), Counter[str]()
    details = drop_unset(title=title, year=year, sector=sector, accident=accident)
    upload = UploadRequest.model_validate(
        details | drop_unset(sections=sections, pages=pages, password=password, ocr=not no_ocr)
    )
    upload.selection()
    choice = ColumnChoice(text_column=text_column, id_column=id_column)
    choice.check(upload, output is not None)
    if choice.text_column:
        work = partial(store_rows, app, upload=upload, by=get_user_name(), wait=True)
        raise typer.Exit(process_spreadsheets(app, list_files(paths), choice, work, output, as_json))
    for file in (file for path in list_files(paths) for file in iter_report_files(app, path, path.name)):
        try:
            with show_progress(file.name, "pages") as progress:
                report, known = add_and_wait(app, file, upload, get_user_name(), progress)
        except (InvalidInput, LimitExceeded) as error:
            print_error(f"{file.name}: {error}")
            outcomes["refused"] += 1
            continue
        outcomes["known already" if known else "added"] += 1
        if as_json:
            print_json(report)
        else:
            standing = "known already, " * known + _describe_status(report)
            print_line(f"{report.id}  {file.name}: {standing}, {len(report.present)} factors")
            print_warnings(f"{file.name}: {warning}" for warning in report.warnings)
    if outcomes.total() > 1:
        print_note(
            f"{outcomes.total()} files: {', '.join(f'{count} {what}' for what, count in sorted(outcomes.items()))}"
        )
    raise typer.Exit("refused" in outcomes)


@commands.command()
def reports(
    report_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Show this report in full.")] = None,
    as_json: JsonOption = False,
    status: Annotated[str | None, typer.Option(help="queued, processing, tagged, reviewed or failed.")] = None,
    factor: Annotated[str | None, typer.Option(help="Only reports with this factor.")] = None,
    sector: Annotated[Sector | None, typer.Option(help="Only reports of this sector.")] = None,
    year: Annotated[int | None, typer.Option(help="Only reports on accidents of this year.")] = None,
    search: Annotated[str | None, typer.Option(help='Words, or "a phrase", in the title, file name or text.')] = None,
    collection: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only reports on this collection's accidents.")
    ] = None,
    unsettled: Annotated[bool, typer.Option("--unsettled", help="Only those with codings to settle.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.html", help="With an ID: write its review, to cite.")
    ] = None,
    revision: Annotated[int | None, typer.Option(min=1, help="With --output: this review, not the latest.")] = None,
    limit: options.LimitOption = 50,
    offset: options.OffsetOption = 0,
) -> None:
    """List the stored reports, or show one in full."""
    from service.reports.catalogue import ReportFilter, get_report, list_reports

    if output or revision:
        _write_citation(report_id, revision, output)
        return
    if report_id is not None:
        show_report(get_report(open_app(), report_id), as_json)
        return
    wanted = drop_unset(
        status=status,
        factor=factor,
        sector=sector,
        year=year,
        search=search,
        limit=limit,
        offset=offset,
        unsettled=unsettled,
    )
    found = list_reports(open_app(), ReportFilter.model_validate(wanted | drop_unset(collection=collection)))
    if as_json:
        print_json(found)
        return
    if found.reports:
        print_table(("Id", "Status", "Factors", "Year", "Sector", "Title"), map(_format_list_row, found.reports))
    print_line(f"{len(found.reports)} of {found.total} reports")
    if any(each.suggested_year and not each.year for each in found.reports):
        print_line("A year with ? is only suggested, and selects nothing until `creamtag edit ID --year` confirms it.")


@commands.command()
def edit(
    report_id: ReportId,
    title: TitleOption = None,
    year: YearOption = None,
    sector: SectorOption = None,
    accident: options.AccidentOption = None,
    detach: Annotated[bool, typer.Option("--detach", help="Make it an accident of its own again.")] = False,
    distinct: Annotated[bool, typer.Option("--distinct", help="Count it, although it looks like a duplicate.")] = False,
    withdrawn: Annotated[
        bool | None, typer.Option("--withdraw/--bring-back", help="Take it out of the dataset, or put it back.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Correct, attach or withdraw a report.

    Example: creamtag edit 3fa4c2d19b07e561 --accident mata-d:197
    """
    from service.reports.editing import ReportEdit, edit_report

    if detach and accident:
        raise InvalidInput("give --accident or --detach, not both")
    fields = drop_unset(title=title, year=year, sector=sector, withdrawn=withdrawn, distinct=distinct or None)
    fields |= {"accident": accident} if accident or detach else {}
    if not fields:
        raise InvalidInput("say what to change; see `creamtag edit --help`")
    report = edit_report(open_app(), report_id, ReportEdit.model_validate(fields))
    if as_json:
        print_json(report)
    else:
        print_line(f"{report.id}  {report.title or report.filename}: {_describe_status(report)}")
        print_warnings(report.warnings)


def _write_citation(report_id: str | None, revision: int | None, output: Path | None) -> None:
    from api.web.reports.citation import write_citation
    from service.coding.citation import build_citation

    if report_id is None or output is None:
        raise InvalidInput("to write a review as a page to cite, give the report's ID and --output FILE.html")
    if output.suffix.lower() not in ("", ".html", ".htm"):
        raise InvalidInput("the page is HTML, so name it FILE.html; a browser can print it as a PDF")
    write_result(write_citation(build_citation(open_app(), report_id, revision)), output)


def _format_list_row(report: "ReportSummary") -> tuple[object, ...]:
    factors = len(report.present) if report.status in ("tagged", "reviewed") else None
    year = report.year or (report.suggested_year and f"{report.suggested_year}?")
    return report.id, _describe_status(report), factors, year, report.sector, report.title or report.filename


def _describe_status(report: "ReportSummary") -> str:
    remarks = [
        report.error,
        "OCR to follow" if report.ocr_pending else None,
        "withdrawn" if report.withdrawn else None,
        f"likely a duplicate of {report.duplicate_of}" if report.duplicate_of else None,
        f"codings to settle: {', '.join(report.unsettled)}" if report.unsettled else None,
        None if report.accident.endswith(report.id) else f"attached to {report.accident}",
    ]
    return report.status + "".join(f" ({remark})" for remark in remarks if remark)


def show_report(report: "Report", as_json: bool) -> None:
    if as_json:
        print_json(report)
        return
    facts = (
        report.filename,
        report.pages and f"{report.pages} pages",
        report.year,
        report.sector,
        _describe_status(report),
    )
    print_line(f"{report.id}  {report.title or ''}\n{', '.join(str(fact) for fact in facts if fact)}")
    for number, past in enumerate(report.reviews, start=1):
        print_line(
            f"Revision {number}, by {past.reviewer} on {past.reviewed_at:%Y-%m-%d}: {', '.join(past.factors) or 'none'}"
        )
        if past.not_assessed:
            print_line(f"  Not assessed: {', '.join(past.not_assessed)}")
        for factor, note in past.factor_notes.items():
            print_line(f"  {factor}: {note}")
        if past.note:
            print_line(f"  {past.note}")
    print_warnings(report.warnings)
    if report.factors:
        whose = "The reviewer's factors, with the probabilities of" if report.reviews else "Machine tags, by"
        print_tags(report.factors, f"\n{whose} classifier {report.classifier} ({report.reader})")
