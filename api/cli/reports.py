"""`add`, `reports`, `review` and `edit`."""

import re
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli import options
from api.cli.options import AsJson, OfSector, Title, Year, files_under, given, open_app, user_name
from api.cli.output import complain, note, progress_line, say, say_json, say_table, warn
from api.cli.tagging import say_tags
from corpus.accidents import Sector
from corpus.errors import InvalidInput, LimitExceeded, UnreadableReport
from corpus.input_checks import one_line

if TYPE_CHECKING:
    from service.app import App
    from service.reports.catalogue import Report, ReportSummary
    from service.reports.files import ReportFile
    from service.reports.uploads import Upload

commands = typer.Typer()

ReportId = Annotated[str, typer.Argument(metavar="ID", help="As `creamtag reports` lists it.")]


@commands.command()
def add(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE_OR_FOLDER...", help="Reports, folders or ZIP archives.")],
    as_json: AsJson = False,
    title: Title = None,
    year: Year = None,
    sector: OfSector = None,
    accident: options.Accident = None,
    sections: options.Sections = None,
    pages: options.Pages = None,
    password: options.Password = None,
    no_ocr: options.NoOcr = False,
) -> None:
    """Store and tag reports. One bad file does not stop the rest.

    Example: creamtag add reports/ --sector rail
    """
    from service.reports.files import files_in
    from service.reports.uploads import Upload

    app, outcomes = open_app(), Counter[str]()
    details = given(title=title, year=year, sector=sector, accident=accident)
    upload = Upload.model_validate(details | given(sections=sections, pages=pages, password=password, ocr=not no_ocr))
    upload.selection()
    for file in (file for path in files_under(paths) for file in files_in(app, path, path.name)):
        try:
            report, known = _add_one(app, file, upload)
        except (InvalidInput, LimitExceeded) as error:
            complain(f"{file.name}: {error}")
            outcomes["refused"] += 1
            continue
        outcomes["known already" if known else "added"] += 1
        if as_json:
            say_json(report)
        else:
            standing = "known already, " * known + _standing(report)
            say(f"{report.id}  {file.name}: {standing}, {len(report.present)} factors")
            warn(f"{file.name}: {warning}" for warning in report.warnings)
    if outcomes.total() > 1:
        note(f"{outcomes.total()} files: {', '.join(f'{count} {what}' for what, count in sorted(outcomes.items()))}")
    raise typer.Exit("refused" in outcomes)


@commands.command()
def reports(
    report_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Show this report in full.")] = None,
    as_json: AsJson = False,
    status: Annotated[str | None, typer.Option(help="queued, processing, tagged, reviewed or failed.")] = None,
    factor: Annotated[str | None, typer.Option(help="Only reports with this factor.")] = None,
    sector: Annotated[Sector | None, typer.Option(help="Only reports of this sector.")] = None,
    year: Annotated[int | None, typer.Option(help="Only reports on accidents of this year.")] = None,
    search: Annotated[str | None, typer.Option(help='Words, or "a phrase", in the title, file name or text.')] = None,
    limit: options.Limit = 50,
    offset: options.Offset = 0,
) -> None:
    """List the stored reports, or show one in full."""
    from service.reports.catalogue import ReportFilter, get_report, list_reports

    if report_id is not None:
        _show(get_report(open_app(), report_id), as_json)
        return
    wanted = given(status=status, factor=factor, sector=sector, year=year, search=search, limit=limit, offset=offset)
    found = list_reports(open_app(), ReportFilter.model_validate(wanted))
    if as_json:
        say_json(found)
        return
    if found.reports:
        say_table(("Id", "Status", "Factors", "Year", "Sector", "Title"), map(_listed, found.reports))
    say(f"{len(found.reports)} of {found.total} reports")
    if any(each.suggested_year and not each.year for each in found.reports):
        say("A year with ? is only suggested, and selects nothing until `creamtag edit ID --year` confirms it.")


@commands.command()
def review(
    report_id: ReportId,
    factors: Annotated[
        list[str] | None, typer.Argument(metavar="FACTOR...", help="The ids of all that are present, or `none`.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option(help="YAML or JSON with the fields of the route's body, for a review with passages.")
    ] = None,
    note: Annotated[str | None, typer.Option(help="A remark to keep with the review.")] = None,
    by: Annotated[str | None, typer.Option(metavar="NAME", help="The reviewer; by default your user name.")] = None,
    revision: Annotated[
        int | None, typer.Option(help="The revision that you read, to follow another's review.")
    ] = None,
    title: Title = None,
    year: Year = None,
    sector: OfSector = None,
    as_json: AsJson = False,
) -> None:
    """Record your factors for a report. Earlier reviews and the machine's answer are kept.

    Example: creamtag review 3fa4c2d19b07e561 fatigue design_failure --note "Findings 2 and 5"
    """
    from corpus.decoding import decode_text
    from models.yaml_input import load_mapping
    from service.reports.review import NewReview, review_report

    content = file.read_bytes() if file else b"{}"
    fields = load_mapping(content)
    if doubt := decode_text(content)[1]:
        warn([doubt])
    if factors:
        fields["factors"] = [] if factors == ["none"] else re.findall(r"[^,\s]+", " ".join(factors))
    if "factors" not in fields:
        raise InvalidInput("name the factors that are present, or `none`; `creamtag factors` lists their ids")
    fields |= given(note=note, revision=revision, title=title, year=year, sector=sector)
    reviewer = one_line(by or "")[:100] or user_name()
    _show(review_report(open_app(), report_id, NewReview.model_validate(fields), reviewer), as_json)


@commands.command()
def edit(
    report_id: ReportId,
    title: Title = None,
    year: Year = None,
    sector: OfSector = None,
    accident: options.Accident = None,
    detach: Annotated[bool, typer.Option("--detach", help="Make it an accident of its own again.")] = False,
    distinct: Annotated[bool, typer.Option("--distinct", help="Count it, although it looks like a duplicate.")] = False,
    withdrawn: Annotated[
        bool | None, typer.Option("--withdraw/--bring-back", help="Take it out of the dataset, or put it back.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Correct, attach or withdraw a report.

    Example: creamtag edit 3fa4c2d19b07e561 --accident mata-d:197
    """
    from service.reports.editing import Edit, edit_report

    if detach and accident:
        raise InvalidInput("give --accident or --detach, not both")
    fields = given(title=title, year=year, sector=sector, withdrawn=withdrawn, distinct=distinct or None)
    fields |= {"accident": accident} if accident or detach else {}
    if not fields:
        raise InvalidInput("say what to change; see `creamtag edit --help`")
    report = edit_report(open_app(), report_id, Edit.model_validate(fields))
    if as_json:
        say_json(report)
    else:
        say(f"{report.id}  {report.title or report.filename}: {_standing(report)}")
        warn(report.warnings)


def _add_one(app: "App", file: "ReportFile", upload: "Upload") -> tuple["Report", bool]:
    from service.jobs.runner import complete
    from service.reports.catalogue import get_report
    from service.reports.uploads import forget_failure, submit

    receipt = submit(app, file, upload, user_name())
    with progress_line(file.name, "pages") as progress:
        complete(app, "read", receipt.id, progress)
    report = get_report(app, receipt.id)
    if report.error:
        if not receipt.known:
            forget_failure(app, report.id)
        raise UnreadableReport(report.error)
    return report, receipt.known


def _listed(report: "ReportSummary") -> tuple[object, ...]:
    factors = len(report.present) if report.status in ("tagged", "reviewed") else None
    year = report.year or (report.suggested_year and f"{report.suggested_year}?")
    return report.id, _standing(report), factors, year, report.sector, report.title or report.filename


def _standing(report: "ReportSummary") -> str:
    remarks = [
        report.error,
        "withdrawn" if report.withdrawn else None,
        f"likely a duplicate of {report.duplicate_of}" if report.duplicate_of else None,
        None if report.accident.endswith(report.id) else f"attached to {report.accident}",
    ]
    return report.status + "".join(f" ({remark})" for remark in remarks if remark)


def _show(report: "Report", as_json: bool) -> None:
    if as_json:
        say_json(report)
        return
    facts = (report.filename, report.pages and f"{report.pages} pages", report.year, report.sector, _standing(report))
    say(f"{report.id}  {report.title or ''}\n{', '.join(str(fact) for fact in facts if fact)}")
    for number, past in enumerate(report.reviews, start=1):
        say(
            f"Revision {number}, by {past.reviewer} on {past.reviewed_at:%Y-%m-%d}: {', '.join(past.factors) or 'none'}"
        )
        if past.note:
            say(f"  {past.note}")
    warn(report.warnings)
    if report.factors:
        whose = "The reviewer's factors, with the probabilities of" if report.reviews else "Machine tags, by"
        say_tags(report.factors, f"\n{whose} classifier {report.classifier}")
