"""The worksheets' page: a template or an example to edit, and its working."""

from fastapi import Request, Response

from api.access import CurrentApp, require_role
from api.routes.common import run_cpu_bound
from api.web.rendering import create_page_router, render
from models.worksheets.common.working import format_cell
from service.assessments import worksheets
from service.reports.catalogue import ReportFilter, get_report, list_reports

router = create_page_router()

REPORTS_OFFERED = 100


@router.get("/worksheets")
def worksheets_page(request: Request, app: CurrentApp, report: str = "") -> Response:
    chosen = get_report(app, report) if report else None
    latest = list_reports(app, ReportFilter(limit=REPORTS_OFFERED)).reports
    others = [each for each in latest if each.status in ("tagged", "reviewed") and each.id != report]
    reports = [chosen, *others] if chosen else others
    return render(
        request, "worksheets/list.html", starters=worksheets.list_worksheets(), reports=reports, chosen=report
    )


@router.get("/worksheets/edit")
def worksheet_page(
    request: Request, app: CurrentApp, method: str = "", example: str = "", report: str = ""
) -> Response:
    """With neither a method nor an example, the editor is empty, for the analyst's own file."""
    text = ""
    if example:
        text = worksheets.get_example(example)
    elif method:
        text = worksheets.build_template(app, method, report or None)
    source = get_report(app, report) if report and method else None
    return render(
        request, "worksheets/worksheet.html", name=f"{example or method or 'worksheet'}.yaml", text=text, source=source
    )


@router.post("/worksheets/working", openapi_extra=require_role("read"))
async def working_part(request: Request, app: CurrentApp) -> Response:
    file = await request.body()
    answer = await run_cpu_bound(lambda: worksheets.assess_file(app, file))
    return render(request, "worksheets/working.html", answer=answer, shown=format_cell)
