"""Commands on people's coding: `review`, `codings` and `agreement`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from api.cli.options import JsonOption, SectorOption, TitleOption, YearOption, drop_unset, get_user_name, open_app
from api.cli.output import print_json, print_line, print_table, print_warnings
from api.cli.reports.stored import ReportId, show_report
from corpus.errors import InvalidInput, LimitExceeded

if TYPE_CHECKING:
    from service.coding.agreement import PairedAgreement
    from service.coding.labels import Review

commands = typer.Typer()


@commands.command()
def review(
    report_id: ReportId,
    factors: Annotated[
        list[str] | None, typer.Argument(metavar="FACTOR...", help="The ids of all that are present, or `none`.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option(help="YAML or JSON with the fields of the route's body, for a review with passages.")
    ] = None,
    not_assessed: Annotated[
        list[str] | None, typer.Option(metavar="FACTORS", help="Those that you did not look for, or `none`.")
    ] = None,
    assessed: Annotated[
        list[str] | None, typer.Option(metavar="FACTORS", help="You looked only for these, and those present.")
    ] = None,
    factor_notes: Annotated[
        list[str] | None,
        typer.Option("--factor-note", metavar="FACTOR=TEXT", help="Set why a factor applies; may be repeated."),
    ] = None,
    note: Annotated[str | None, typer.Option(help="A remark to keep with the review.")] = None,
    reviewer: Annotated[
        str | None, typer.Option("--reviewer", "--by", metavar="NAME", help="By default your user name.")
    ] = None,
    independent: Annotated[
        bool, typer.Option("--independent", help="Change no table until a review settles the codings.")
    ] = False,
    saw_machine: Annotated[
        bool, typer.Option("--saw-machine", help="With --independent: you looked at the machine's tags.")
    ] = False,
    revision: Annotated[
        int | None, typer.Option(help="The revision that you read, to follow another's review.")
    ] = None,
    title: TitleOption = None,
    year: YearOption = None,
    sector: SectorOption = None,
    as_json: JsonOption = False,
) -> None:
    """Record your factors for a report. Earlier reviews and the machine's answer are kept.

    Example: creamtag review 3fa4c2d19b07e561 fatigue design_failure --note "Findings 2 and 5"
    """
    fields = _read_review_file(file) if file else {}

    from service.reports.review import NewReview, name_unverified_reviewer, review_report

    for field, names in (("factors", factors), ("not_assessed", not_assessed), ("assessed", assessed)):
        if names:
            fields[field] = [] if names == ["none"] else re.findall(r"[^,\s]+", " ".join(names))
    if "factors" not in fields:
        raise InvalidInput("name the factors that are present, or `none`; `creamtag factors` lists their ids")
    fields |= drop_unset(note=note, revision=revision, title=title, year=year, sector=sector, reviewer=reviewer)
    fields |= drop_unset(independent=independent or None, saw_machine=saw_machine or None)
    in_file = fields.get("factor_notes")
    if factor_notes:
        fields["factor_notes"] = (in_file if isinstance(in_file, dict) else {}) | dict(map(_split_note, factor_notes))
    app, new = open_app(), NewReview.model_validate(fields)
    name = name_unverified_reviewer(app, new.reviewer or get_user_name(), independent=new.independent)
    report = review_report(app, report_id, new, name, keep_notes=in_file is None)
    if new.independent and not as_json:
        print_line(f"{report.id}  {report.title or report.filename}: coded by {', '.join(report.unsettled)}")
        print_line("No table changes until a review without --independent settles the codings.")
    else:
        show_report(report, as_json)


@commands.command()
def codings(report_id: ReportId, as_json: JsonOption = False) -> None:
    """Set a report's independent codings side by side. A review settles them."""
    from corpus.factors import FACTOR_IDS
    from service.coding.codings import get_codings

    found = get_codings(open_app(), report_id)
    if as_json:
        print_json(found)
        return
    compared = found.get_last_set()
    if not compared:
        print_line(f"Nobody has coded report {found.report} independently.")
        return
    agreed = [key for key in FACTOR_IDS if key not in found.differences and any(key in c.factors for c in compared)]
    rows = [
        (factor, "differ" if factor in found.differences else "", *(_describe_label(each, factor) for each in compared))
        for factor in (*found.differences, *agreed)
    ]
    print_table(("Factor", "", *(each.reviewer for each in compared)), rows)
    if settled_by := compared[0].settled_by:
        print_line(f"Settled by revision {settled_by}.")
    else:
        print_line(f"To settle them, name the factors that are present: creamtag review {found.report} FACTOR...")


@commands.command()
def agreement(
    reviewer: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this person's codings. Give it once for each.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Measure how far independent codings agree."""
    from service.coding.agreement import AgreementRequest, measure_agreement

    found = measure_agreement(open_app(), AgreementRequest(reviewer=reviewer or []))
    if as_json:
        print_json(found)
        return
    print_warnings(found.warnings)
    if found.pairs:
        _print_agreement(found, f"Between people ({', '.join(found.reviewers)})", "First", "Second")
    if found.machine.pairs:
        _print_agreement(found.machine, "Between people and the machine", "Person", "Machine")


def _read_review_file(path: Path) -> dict[str, Any]:
    from corpus.decoding import decode_text
    from models.yaml_input import MAX_BYTES, load_mapping

    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)  # enough to be refused, even from a pipe that never ends
    try:
        fields = load_mapping(content)
    except (InvalidInput, LimitExceeded) as error:
        raise type(error)(f"{path.name}: {error}") from error
    if doubt := decode_text(content)[1]:
        print_warnings([doubt])
    return fields


def _split_note(argument: str) -> tuple[str, str]:
    factor, sign, text = argument.partition("=")
    if not sign:
        raise InvalidInput('give a note as FACTOR=TEXT, such as --factor-note "fatigue=Awake for 20 hours"')
    return factor.strip(), text


def _describe_label(coding: "Review", factor: str) -> str:
    passages = [f"p. {each.page or '?'}: {each.text}" for each in coding.get_accepted_passages(factor)]
    return "\n".join(filter(None, [coding.get_label(factor), coding.factor_notes.get(factor), *passages]))


def _print_agreement(found: "PairedAgreement", title: str, first: str, second: str) -> None:
    from api.formatting import format_coefficient

    print_line(f"{title}: reports {found.reports}, pairs of codings {found.pairs}")
    print_line(f"Krippendorff's alpha: {format_coefficient(found.alpha, found.alpha_interval)}")
    stratified = format_coefficient(found.stratified_alpha, found.stratified_alpha_interval)
    print_line(f"With chance judged factor by factor: {stratified}")
    seen, unseen = found.split_factors()
    rows = [
        (f.id, f.remark or format_coefficient(f.kappa, f.interval), f.both, f.only_first, f.only_second, f.neither)
        for f in seen
    ]
    print_table(("Factor", "Cohen's kappa (95%)", "Both", f"{first} only", f"{second} only", "Neither"), rows)
    if unseen:
        print_line(f"Too rare to judge, as no pair has them present: {', '.join(each.id for each in unseen)}")
    print_line()
