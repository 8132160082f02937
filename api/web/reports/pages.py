"""The start page, the list of reports, the review queue, and the agreement between coders."""

from fastapi import Request, Response

from api.access import CurrentApp
from api.routes.common import OffsetParameter, build_download
from api.web.rendering import create_page_router, parse_query_form, render, validate_fields
from service.coding.agreement import AgreementRequest, list_coders, measure_agreement
from service.coding.review_queue import build_review_queue
from service.dataset.overview import summarise_dataset
from service.health import check_health
from service.reports.catalogue import ReportFilter, list_reports
from service.reports.intake.files import EXAMPLE_REPORT

router = create_page_router()

RECENT_SHOWN = 8
REPORTS_PER_PAGE = 50
UNSETTLED_PER_PAGE = 10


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


@router.get("/agreement")
def agreement_page(request: Request, app: CurrentApp, offset: OffsetParameter = 0) -> Response:
    wanted = validate_fields(
        AgreementRequest, {"reviewer": list(filter(None, request.query_params.getlist("reviewer")))}
    )
    return render(
        request,
        "reports/agreement.html",
        wanted=wanted,
        coders=list_coders(app),
        agreement=measure_agreement(app, wanted),
        unsettled=list_reports(app, ReportFilter(unsettled=True, limit=UNSETTLED_PER_PAGE, offset=offset)),
    )
