"""The `assess` command, which works out a worksheet, and `assessments`, for the saved ones."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, LimitOption, OffsetOption, drop_unset, get_user_name, open_app
from api.cli.output import print_json, print_line, print_note, print_table, write_result
from corpus.errors import InvalidInput

if TYPE_CHECKING:
    from models.worksheets.common.working import WorksheetAnswer
    from service.assessments.comparing import AssessmentComparison
    from service.assessments.saved import AssessmentRevision, SavedAssessment

commands = typer.Typer()

_METHODS = "cream_basic, cream_extended, cream_cii, cream_pii, sparh, petrohra, rig-hra, bora or comparison"

ReportOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE.html", help="Write the report to sign.")
]


@commands.command()
def assess(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="YAML or JSON; - reads standard input.")] = None,
    as_json: JsonOption = False,
    template: Annotated[
        str | None, typer.Option(metavar="METHOD", help=f"Print a file to start from: {_METHODS}.")
    ] = None,
    report: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Place this report's passages in the template, or link it to what is saved."),
    ] = None,
    example: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Print a worked example: macondo, macondo-sparh, macondo-methods or valve."),
    ] = None,
    output: ReportOption = None,
    save: Annotated[bool, typer.Option("--save", help="Keep it in the store.")] = False,
    number: Annotated[int | None, typer.Option("--id", help="With --save: add a revision to this assessment.")] = None,
    revision: Annotated[int | None, typer.Option(help="With --id: the revision that you edited.")] = None,
    note: Annotated[str | None, typer.Option(help="With --save: what has changed.")] = None,
) -> None:
    """Work out a worksheet. The methods are CREAM, SPAR-H, Petro-HRA, rig HRA and BORA.

    Example: creamtag assess --example macondo | creamtag assess -
    """
    if [file, template, example].count(None) != 2:
        raise InvalidInput("give one of FILE, --template METHOD and --example NAME")
    if report is not None and template is None and not save:
        raise InvalidInput("--report goes with --template METHOD, or with --save")
    if file is None and (as_json or save or output):
        raise InvalidInput("--json, --save and --output go with FILE; templates and examples are YAML")
    if not save and [number, revision, note].count(None) < 3:
        raise InvalidInput("--id, --revision and --note go with --save")
    if (number is None) != (revision is None):
        raise InvalidInput("give both --id and the --revision that you edited, so that nobody's work is overwritten")
    _check_report_name(output)
    from service.assessments import worksheets

    if file is None:
        text = (
            worksheets.get_example(example)
            if example is not None
            else worksheets.build_template(open_app(), str(template), report)
        )
        write_result(text.encode(), None)
    elif save:
        _show_saved(
            _save(_read(file), number, drop_unset(note=note, report=report, revision=revision)), as_json, output
        )
    else:
        answer = worksheets.assess_file(open_app(), _read(file))
        if output:
            from api.web.worksheets.report import render_report

            write_result(render_report(answer, get_user_name()).encode(), output)
        if as_json:
            print_json(answer)
        else:
            _show(answer, briefly=bool(output))


@commands.command()
def assessments(
    number: Annotated[int | None, typer.Argument(metavar="[ID]", help="Show this one.")] = None,
    as_json: JsonOption = False,
    search: Annotated[str, typer.Option(help="List only those with this in the title, author or method.")] = "",
    limit: LimitOption = 50,
    offset: OffsetOption = 0,
    revision: Annotated[int | None, typer.Option(help="An earlier revision of ID.")] = None,
    worksheet: Annotated[bool, typer.Option("--worksheet", help="Print its file, to edit.")] = False,
    copy: Annotated[bool, typer.Option("--copy", help="Start a new assessment from it.")] = False,
    compare: Annotated[
        list[str] | None, typer.Option(metavar="ID[@REVISION]", help="Set another beside it; may be repeated.")
    ] = None,
    output: ReportOption = None,
) -> None:
    """List the saved assessments, or work with one.

    Example: creamtag assessments 3 --output report.html
    """
    actions = worksheet + copy + bool(compare) + bool(output)
    if actions > 1 or (worksheet and as_json):
        raise InvalidInput("give only one of --worksheet, --copy, --compare and --output; a worksheet is not --json")
    if number is None and (actions or revision is not None):
        raise InvalidInput("give the ID of an assessment; `creamtag assessments` lists them")
    _check_report_name(output)
    from service.assessments import comparing, saved

    app = open_app()
    if number is None:
        found = saved.list_assessments(app, saved.AssessmentFilter(search=search, limit=limit, offset=offset))
        if as_json:
            print_json(found)
        else:
            _show_revisions(found.assessments)
            print_note(f"{len(found.assessments)} of {found.total} saved assessments")
    elif compare:
        comparison = comparing.compare_assessments(app, [f"{number}@{revision}" if revision else str(number), *compare])
        (print_json if as_json else _show_comparison)(comparison)
    elif worksheet:
        kept = saved.get_assessment(app, number, revision)
        write_result(kept.worksheet.encode(), None)
        print_note(f"save your changes with: creamtag assess FILE --save --id {number} --revision {kept.revision}")
    elif copy:
        _show_saved(saved.copy_assessment(app, number, revision, get_user_name()), as_json, None)
    else:
        _show_saved(saved.get_assessment(app, number, revision), as_json, output)


def _check_report_name(output: Path | None) -> None:
    """This also keeps a slip from overwriting the worksheet."""
    if output and output.suffix.lower() not in (".html", ".htm"):
        raise InvalidInput("the report is HTML, so name it FILE.html; for a PDF, print that file from a browser")


def _save(file: bytes, number: int | None, details: dict[str, object]) -> "SavedAssessment":
    from service.assessments import saved

    if number is None:
        return saved.save_assessment(open_app(), file, get_user_name(), saved.SaveRequest.model_validate(details))
    return saved.revise_assessment(
        open_app(), number, file, get_user_name(), saved.ReviseRequest.model_validate(details)
    )


def _show_saved(kept: "SavedAssessment", as_json: bool, output: Path | None) -> None:
    if as_json:
        print_json(kept)
    else:
        print_line(f"Assessment {kept.id}, revision {kept.revision}")
        _show_revisions(kept.revisions)
        if kept.answer:
            print_line()
            _show(kept.answer, briefly=bool(output))
    if output:
        from api.web.worksheets.report import render_saved_report

        write_result(render_saved_report(kept).encode(), output)


def _show_revisions(revisions: list["AssessmentRevision"]) -> None:
    print_table(
        ["Id", "Revision", "Title", "Method", "Author", "Saved (UTC)", "Dataset", "Result", "Note"],
        (
            [
                e.id,
                e.revision,
                e.title,
                e.method,
                e.author,
                f"{e.saved_at:%Y-%m-%d %H:%M}",
                e.dataset_version,
                e.summary,
                e.note,
            ]
            for e in revisions
        ),
    )


def _show_comparison(comparison: "AssessmentComparison") -> None:
    from models.worksheets.common.working import format_cell
    from models.worksheets.comparison import format_estimate

    columns = [f"{each.id}@{each.revision} ({each.method})" for each in comparison.assessments]
    results = ([row.id, *(format_cell(format_estimate(e)) for e in row.estimates)] for row in comparison.results)
    print_table(["Result", *columns], results)
    if comparison.differences:
        print_line()
        print_table(["Entry", *columns], ([row.field, *row.values] for row in comparison.differences))


def _read(file: Path) -> bytes:
    """One byte more than the limit is enough to refuse a file."""
    from models.yaml_input import MAX_BYTES

    if str(file) == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    with file.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


def _show(answer: "WorksheetAnswer", *, briefly: bool = False) -> None:
    """The warnings qualify the figures, so they stay with them when the output is kept."""
    from models.worksheets.common.working import format_cell

    print_line(f"{answer.title} ({answer.method})" if answer.title else answer.method)
    print_line(answer.summary)
    for warning in answer.warnings:
        print_line(f"Warning: {warning}")
    if briefly:
        return
    for table in answer.tables:
        print_line(f"\n{table.title}")
        print_table(table.columns, ([format_cell(cell) for cell in row] for row in table.rows))
    print_line()
    for note in answer.notes:
        print_line(f"Note: {note}")
