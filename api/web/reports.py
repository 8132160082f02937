"""The start page, the list of reports, and the review queue."""

from fastapi import Request, Response

from api.access import TheApp
from api.routes.common import Offset, download
from api.web.rendering import filled_in, new_router, render
from service.dataset.overview import at_a_glance
from service.health import health
from service.reports.catalogue import ReportFilter, list_reports
from service.reports.files import EXAMPLE_REPORT
from service.reports.review_queue import review_queue

router = new_router()

RECENT = 8
PER_PAGE = 50


@router.get("/")
def start_page(request: Request, app: TheApp) -> Response:
    recent = list_reports(app, ReportFilter(limit=RECENT))
    return render(request, "start.html", glance=at_a_glance(app), recent=recent, health=health(app))


@router.get("/example-report.pdf")
def example_report() -> Response:
    return download(EXAMPLE_REPORT.read_bytes(), "application/pdf", EXAMPLE_REPORT.name)


@router.get("/reports")
def reports_page(request: Request, app: TheApp) -> Response:
    wanted = filled_in(ReportFilter, request)
    return render(request, "reports/list.html", wanted=wanted, found=list_reports(app, wanted))


@router.get("/queue")
def queue_page(request: Request, app: TheApp, offset: Offset = 0) -> Response:
    return render(request, "reports/queue.html", queue=review_queue(app, PER_PAGE, offset))
