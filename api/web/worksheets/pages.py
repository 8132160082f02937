"""The worksheets' pages: the list, the editor with its form and result, and saved assessments' history."""

from dataclasses import asdict
from typing import Annotated, Any

from fastapi import Query, Request, Response

from api.access import CurrentApp, require_role
from api.routes.common import run_cpu_bound
from api.web.rendering import create_page_router, parse_query_form, render
from api.web.worksheets.report import present_answer
from corpus.errors import CreamtagError, InvalidInput, LimitExceeded
from models.worksheets.common.working import format_cell
from models.worksheets.forms.description import describe_forms
from models.worksheets.methods import METHODS
from service.app import App
from service.assessments import editing, saved, worksheets
from service.assessments.comparing import compare_assessments
from service.reports.catalogue import ReportFilter, get_report, list_reports

router = create_page_router()

REPORTS_OFFERED = 100


@router.get("/worksheets")
def worksheets_page(request: Request, app: CurrentApp, report: str = "") -> Response:
    wanted = parse_query_form(saved.AssessmentFilter, request)
    return render(
        request,
        "worksheets/list.html",
        starters=worksheets.list_worksheets(),
        reports=_offer_reports(app, report),
        chosen=report,
        saved=saved.list_assessments(app, wanted),
        wanted=wanted,
        methods=METHODS,
    )


@router.get("/worksheets/edit")
def worksheet_page(
    request: Request,
    app: CurrentApp,
    method: str = "",
    example: str = "",
    report: str = "",
    id: int | None = None,
    revision: int | None = None,
) -> Response:
    """With no method, example or saved assessment, the editor is empty, for the analyst's own file."""
    kept = None if id is None else saved.get_assessment(app, id, revision)
    text, blank = kept.worksheet if kept else worksheets.get_example(example) if example else "", None
    if method and not text:
        blank, text = editing.start_worksheet(method)
    report = report or (kept and kept.report) or ""
    start = {
        "groups": {name: asdict(group, dict_factory=_drop_blanks) for name, group in describe_forms().groups.items()},
        "methods": {name: each.name for name, each in METHODS.items()},
        "blank": None if text else blank,
        "filename": f"{example or blank or 'worksheet'}.yaml",
        "saved": kept and {"id": kept.id, "revision": kept.revision, "latest": kept.revisions[0].revision},
    }
    return render(
        request,
        "worksheets/worksheet.html",
        start=start,
        text=text,
        saved=kept,
        outdated=kept and _describe_change(app, kept),
        reports=_offer_reports(app, report),
        chosen=report,
    )


@router.get("/worksheets/history")
def history_page(request: Request, app: CurrentApp, id: int) -> Response:
    return render(request, "worksheets/history.html", saved=saved.get_assessment(app, id))


@router.get("/worksheets/compare")
def comparison_page(
    request: Request, app: CurrentApp, id: Annotated[list[str], Query(default_factory=list)]
) -> Response:
    comparison = compare_assessments(app, id)
    return render(request, "worksheets/compare.html", comparison=comparison, methods=METHODS, number=format_cell)


@router.get("/worksheets/passages")
def passages_part(app: CurrentApp, report: str) -> dict[str, Any]:
    return editing.list_passages(app, report)


@router.post("/worksheets/form", openapi_extra=require_role("read"))
async def form_part(request: Request) -> editing.OpenedWorksheet:
    file = await request.body()
    return await run_cpu_bound(lambda: editing.open_worksheet(file))


@router.post("/worksheets/file", openapi_extra=require_role("read"))
async def file_part(form: editing.EditedWorksheet) -> dict[str, str]:
    try:
        return {"text": await run_cpu_bound(lambda: editing.write_file(form))}
    except InvalidInput as error:
        return {"problem": str(error)}


@router.post("/worksheets/working", openapi_extra=require_role("read"))
async def working_part(request: Request, app: CurrentApp) -> Response:
    """A worksheet is unfinished most of the time that it is being filled in, so a refusal is no error here."""
    file = await request.body()

    def work_out() -> Response:
        values: dict[str, Any] = {"blanks": [], "problem": None}
        try:
            preview = editing.preview_worksheet(app, file)
            values |= {"blanks": preview.blanks, "assumed": preview.assumed}
            values["shown"] = preview.answer and present_answer(preview.answer)
        except (InvalidInput, LimitExceeded) as error:
            values["problem"] = str(error)
        return render(request, "worksheets/working.html", **values)

    return await run_cpu_bound(work_out)


def _drop_blanks(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    return {name: value for name, value in fields if value or (name == "default" and value is not None)}


def _offer_reports(app: App, chosen: str) -> list[Any]:
    latest = list_reports(app, ReportFilter(limit=REPORTS_OFFERED)).reports
    others = [each for each in latest if each.status in ("tagged", "reviewed") and each.id != chosen]
    return [get_report(app, chosen), *others] if chosen else others


def _describe_change(app: App, kept: saved.SavedAssessment) -> str:
    """The editor works a worksheet out afresh, and newer accidents can move a result."""
    try:
        now = worksheets.assess_file(app, kept.worksheet.encode())
    except CreamtagError:
        return ""
    if not kept.answer or now.summary == kept.answer.summary:
        return ""
    return (
        f"When it was saved, with dataset version {kept.dataset_version}, the result was: "
        f"{kept.answer.summary}. Below is today's. Save again to keep today's for the report."
    )
