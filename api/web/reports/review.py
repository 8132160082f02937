"""The pages on which a report is reviewed, coded independently or settled, and the parts of it that they fetch."""

from typing import Annotated

from fastapi import Path, Query, Request, Response
from fastapi.responses import RedirectResponse

from api.access import CurrentApp, CurrentCaller, identify_reviewer
from api.routes.common import run_cpu_bound
from api.web.rendering import create_page_router, render
from api.web.reports.citation import RevisionParameter
from api.web.reports.review_form import ReviewForm, build_coding_form, build_review_form, build_settlement_form
from corpus.accidents import REPORT_PREFIX
from service.app import App
from service.coding.citation import build_citation
from service.coding.codings import get_codings
from service.coding.review_queue import build_review_queue
from service.dataset.overview import describe_accident, get_newest_version, list_network_changes
from service.fields import ANONYMOUS, LARGEST_INTEGER, SingleLine
from service.reports.catalogue import Report, get_report, get_text
from service.reports.pages import PageWord, get_page_picture, get_page_text, get_page_words, search_report
from service.training.classifiers import load_active_classifier

router = create_page_router()

PageParameter = Annotated[int, Path(ge=1, le=LARGEST_INTEGER)]
Quoted = Annotated[str, Query(max_length=5000)]
SEARCH_WORDS = 6
CACHEABLE = {"Cache-Control": "private, max-age=3600"}  # a report's id is the digest of its file, which never changes


@router.get("/reports/{id}")
def review_page(
    request: Request,
    app: CurrentApp,
    caller: CurrentCaller,
    id: str,
    saved: Annotated[int | None, Query(ge=0, lt=LARGEST_INTEGER)] = None,
) -> Response:
    """`saved` is the dataset version from before the review that was just saved."""
    report = get_report(app, id)
    if not report.factors:
        return render(request, "reports/unread.html", report=report)
    if report.unsettled:
        return render(request, "review/coding_start.html", report=report)
    form = build_review_form(report, _get_attached_factors(app, report))
    return _render_form(request, app, report, form, caller.name, saved)


@router.get("/reports/{id}/coding")
def coding_page(
    request: Request,
    app: CurrentApp,
    caller: CurrentCaller,
    id: str,
    reviewer: Annotated[SingleLine, Query()] = "",
    machine: bool = False,
) -> Response:
    report, name = get_report(app, id), identify_reviewer(app, caller, reviewer, independent=True)
    if not report.factors:
        return render(request, "reports/unread.html", report=report)
    if name == ANONYMOUS or not caller.may("contribute"):
        return render(request, "review/coding_start.html", report=report)
    return _render_form(request, app, report, build_coding_form(report, get_codings(app, id), name, machine), name)


@router.get("/reports/{id}/settlement")
def settlement_page(request: Request, app: CurrentApp, caller: CurrentCaller, id: str) -> Response:
    report = get_report(app, id)
    if not report.unsettled:
        return RedirectResponse(f"/reports/{report.id}", 303)
    form = build_settlement_form(report, get_codings(app, id), _get_attached_factors(app, report))
    return _render_form(request, app, report, form, caller.name)


@router.get("/reports/{id}/citation")
def citation_page(request: Request, app: CurrentApp, id: str, revision: RevisionParameter = None) -> Response:
    return render(request, "citation/page.html", citation=build_citation(app, id, revision))


@router.get("/reports/{id}/search")
def search_part(request: Request, app: CurrentApp, id: str, q: Annotated[str, Query(max_length=300)] = "") -> Response:
    return render(request, "review/hits.html", hits=search_report(app, id, q))


@router.get("/reports/{id}/pages/{page}")
def text_part(request: Request, app: CurrentApp, id: str, page: PageParameter, passage: Quoted = "") -> Response:
    return render(request, "review/page_text.html", pieces=get_page_text(app, id, page, passage))


@router.get("/reports/{id}/pages/{page}/picture")
async def picture_part(app: CurrentApp, id: str, page: PageParameter, passage: Quoted = "") -> Response:
    picture = await run_cpu_bound(lambda: get_page_picture(app, id, page, passage))
    if picture is None:
        return Response(status_code=204)
    return Response(picture, media_type="image/png", headers=CACHEABLE)


@router.get("/reports/{id}/pages/{page}/words")
async def words_part(app: CurrentApp, id: str, page: PageParameter) -> list[PageWord]:
    return await run_cpu_bound(lambda: get_page_words(app, id, page))


def _render_form(
    request: Request, app: App, report: Report, form: ReviewForm, reviewer: str, saved: int | None = None
) -> Response:
    following = build_review_queue(app, 2).entries if saved is not None else []
    return render(
        request,
        "review/review.html",
        report=report,
        form=form,
        reviewer=reviewer,
        codings=get_codings(app, report.id).codings,
        sections=get_text(app, report.id).sections,
        hints={card.id: card.words[:SEARCH_WORDS] for card in load_active_classifier(app).card.factors},
        accident=describe_accident(app, report.duplicate_of or report.accident),
        saved=saved,
        moved=list_network_changes(app, saved) if saved is not None and saved < get_newest_version(app) else [],
        following=next((entry.report for entry in following if entry.report.id != report.id), None),
    )


def _get_attached_factors(app: App, report: Report) -> list[str]:
    is_attached = not report.duplicate_of and report.accident != REPORT_PREFIX + report.id
    return describe_accident(app, report.accident).factors if is_attached else []
