"""The start page, the list of reports, and the review queue."""

from fastapi import Request, Response

from api.access import CurrentApp
from api.routes.common import OffsetParameter, build_download
from api.web.rendering import create_page_router, parse_query_form, render
from service.dataset.overview import summarise_dataset
from service.health import check_health
from service.reports.catalogue import ReportFilter, list_reports
from service.reports.files import EXAMPLE_REPORT
from service.reports.review_queue import build_review_queue

router = create_page_router()

RECENT_SHOWN = 8
REPORTS_PER_PAGE = 50


@router.get("/")
def start_page(request: Request, app: CurrentApp) -> Response:
    recent = list_reports(app, ReportFilter(limit=RECENT_SHOWN))
    return render(request, "start.html", glance=summarise_dataset(app), recent=recent, health=check_health(app))


@router.get("/example-report.pdf")
def example_report() -> Response:
    return build_download(EXAMPLE_REPORT.read_bytes(), "application/pdf", EXAMPLE_REPORT.name)


@router.get("/reports")
def reports_page(request: Request, app: CurrentApp) -> Response:
    wanted = parse_query_form(ReportFilter, request)
    return render(request, "reports/list.html", wanted=wanted, found=list_reports(app, wanted))


@router.get("/queue")
def queue_page(request: Request, app: CurrentApp, offset: OffsetParameter = 0) -> Response:
    return render(request, "reports/queue.html", queue=build_review_queue(app, REPORTS_PER_PAGE, offset))
