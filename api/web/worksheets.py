"""The worksheets' page: a template or an example to edit, and its working."""

from fastapi import Request, Response

from api.access import TheApp, needs
from api.routes.common import heavy
from api.web.rendering import new_router, render
from models.worksheets.common.working import shown
from service.assessments import worksheets
from service.reports.catalogue import ReportFilter, get_report, list_reports

router = new_router()

REPORTS_OFFERED = 100


@router.get("/worksheets")
def worksheets_page(request: Request, app: TheApp, report: str = "") -> Response:
    chosen = get_report(app, report) if report else None
    latest = list_reports(app, ReportFilter(limit=REPORTS_OFFERED)).reports
    others = [each for each in latest if each.status in ("tagged", "reviewed") and each.id != report]
    reports = [chosen, *others] if chosen else others
    return render(request, "worksheets/list.html", starters=worksheets.starters(), reports=reports, chosen=report)


@router.get("/worksheets/edit")
def worksheet_page(request: Request, app: TheApp, method: str = "", example: str = "", report: str = "") -> Response:
    """With neither a method nor an example, the editor is empty, for the analyst's own file."""
    text = ""
    if example:
        text = worksheets.example(example)
    elif method:
        text = worksheets.template(app, method, report or None)
    source = get_report(app, report) if report and method else None
    return render(
        request, "worksheets/worksheet.html", name=f"{example or method or 'worksheet'}.yaml", text=text, source=source
    )


@router.post("/worksheets/working", openapi_extra=needs("read"))
async def working_part(request: Request, app: TheApp) -> Response:
    file = await request.body()
    answer = await heavy(lambda: worksheets.assess(app, file))
    return render(request, "worksheets/working.html", answer=answer, shown=shown)
