"""Routes for people's coding: reviews, independent codings, their agreement, and the page to cite."""

from typing import Annotated

from fastapi import Query, Response

from api.access import CurrentApp, CurrentCaller, identify_reviewer, require_role
from api.routes.common import build_download, create_router
from api.web.reports.citation import RevisionParameter, write_citation
from service.coding.agreement import Agreement, AgreementRequest, measure_agreement
from service.coding.citation import build_citation
from service.coding.codings import Codings, get_codings
from service.reports.catalogue import Report
from service.reports.review import NewReview, review_report

router = create_router("Reviews")


@router.put("/reports/{id}/review", openapi_extra=require_role("contribute"))
def add_review(app: CurrentApp, caller: CurrentCaller, id: str, review: NewReview) -> Report:
    """Record your factors for a report. Earlier reviews and the machine's answer are kept."""
    reviewer = identify_reviewer(app, caller, review.reviewer, independent=review.independent)
    return review_report(app, id, review, reviewer)


@router.get("/reports/{id}/codings")
def show_codings(app: CurrentApp, id: str) -> Codings:
    """A report's independent codings, and the factors on which they differ."""
    return get_codings(app, id)


@router.get("/reports/{id}/citation", response_class=Response, responses={200: {"content": {"text/html": {}}}})
def download_citation(app: CurrentApp, id: str, revision: RevisionParameter = None) -> Response:
    """A review as one page to print or cite: factors, passages, notes, reviewer, date and versions."""
    citation = build_citation(app, id, revision)
    return build_download(
        write_citation(citation), "text/html", f"review-{citation.report.id}-{citation.revision}.html"
    )


@router.get("/agreement")
def show_agreement(app: CurrentApp, wanted: Annotated[AgreementRequest, Query()]) -> Agreement:
    """How far independent codings agree, with each other and with the machine."""
    return measure_agreement(app, wanted)
