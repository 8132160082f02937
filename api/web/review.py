"""The review page, and the parts of a report that it fetches."""

from typing import Annotated, Any

from fastapi import Path, Query, Request, Response

from api.access import CurrentApp
from api.routes.common import run_cpu_bound
from api.web.rendering import create_page_router, render
from corpus.factors import FACTORS
from service.dataset.overview import describe_accident, get_newest_version, list_network_changes
from service.fields import LARGEST_INTEGER
from service.reports.catalogue import Report, StoredTag, get_report, get_text
from service.reports.pages import get_page_picture, get_page_text, search_report
from service.reports.review_queue import build_review_queue
from service.training.classifiers import load_active_classifier

router = create_page_router()

PageParameter = Annotated[int, Path(ge=1, le=LARGEST_INTEGER)]
Quoted = Annotated[str, Query(max_length=5000)]
SEARCH_WORDS = 6


@router.get("/reports/{id}")
def review_page(
    request: Request, app: CurrentApp, id: str, saved: Annotated[int | None, Query(ge=0, lt=LARGEST_INTEGER)] = None
) -> Response:
    """`saved` is the dataset version from before the review that was just saved."""
    report = get_report(app, id)
    if not report.factors:
        return render(request, "reports/unread.html", report=report)
    following = build_review_queue(app, 2).entries if saved is not None else []
    return render(
        request,
        "review/review.html",
        report=report,
        groups=_group_tags(report),
        stored=_describe_stored_review(report),
        sections=get_text(app, id).sections,
        hints={card.id: card.words[:SEARCH_WORDS] for card in load_active_classifier(app).card.factors},
        accident=describe_accident(app, report.duplicate_of or report.accident),
        saved=saved,
        moved=list_network_changes(app, saved) if saved is not None and saved < get_newest_version(app) else [],
        following=next((entry.report for entry in following if entry.report.id != id), None),
    )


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
    # A report's id is the digest of its file, so the picture never changes.
    return Response(picture, media_type="image/png", headers={"Cache-Control": "private, max-age=3600"})


def _group_tags(report: Report) -> dict[str, list[StoredTag]]:
    groups: dict[str, list[StoredTag]] = {}
    for factor, tag in zip(FACTORS, report.factors, strict=True):
        groups.setdefault(factor.group, []).append(tag)
    return {group: sorted(tags, key=lambda tag: (not tag.present, -tag.probability)) for group, tags in groups.items()}


def _describe_stored_review(report: Report) -> dict[str, Any]:
    """Where the page's script starts. Before the first review, no factor is decided."""
    last = report.reviews[-1] if report.reviews else None
    return {
        "revision": report.revision,
        "factors": {tag.id: tag.present for tag in report.factors} if last else {},
        "passages": [passage.model_dump() for passage in last.passages] if last else [],
        "fields": {},
    }
