"""Reviews: a person's factors and passages for a report."""

from pydantic import Field

from corpus.errors import Conflict, InvalidInput
from service.app import App
from service.dataset.rows import DatasetUpdate
from service.fields import ANONYMOUS, LARGEST_INTEGER, FactorId, ReportDetails
from service.reports.catalogue import Report, ReviewedPassage, describe_report, find_report
from service.reports.editing import ReportEdit, apply_edit
from service.store.schema import ReportRecord, ReviewRecord, encode_factor_mask


class NewReview(ReportDetails):
    factors: list[FactorId] = Field(
        max_length=200, description="Those present; all others are absent", examples=[["fatigue", "design_failure"]]
    )
    passages: list[ReviewedPassage] = Field([], max_length=1000, description="Those accepted, added or rejected")
    note: str = Field("", max_length=20_000)
    revision: int | None = Field(
        None,
        ge=0,
        le=LARGEST_INTEGER,
        description="The report's `revision` when you read it. Needed to follow another person's review",
    )


def review_report(app: App, report_id: str, review: NewReview, by: str) -> Report:
    with app.store.write() as session:
        report = find_report(session, report_id)
        if not report.is_read:
            raise Conflict(f"report {report.id} is {report.status}; only a tagged report can be reviewed")
        _check_turn(report, review.revision, by)
        _check_passages(report, review)
        report.status, report.factors = "reviewed", encode_factor_mask(review.factors)
        report.reviews.append(
            ReviewRecord(
                accident=report.accident,
                reviewer=by,
                factors=report.factors,
                passages=[passage.model_dump() for passage in review.passages],
                note=review.note,
            )
        )
        details = ReportEdit(**review.model_dump(include=set(ReportDetails.model_fields), exclude_unset=True))
        DatasetUpdate(session, f"report {report.id} reviewed by {by}").refresh(apply_edit(session, report, details))
        return describe_report(session, report)


def _check_turn(report: ReportRecord, revision: int | None, by: str) -> None:
    if not report.reviews:
        if revision:
            raise Conflict(f"report {report.id} has no review yet, so its revision is 0")
        return
    last = report.reviews[-1]
    is_someone_else = ANONYMOUS not in (last.reviewer, by) and last.reviewer != by
    if is_someone_else if revision is None else revision != len(report.reviews):
        raise Conflict(
            f"{last.reviewer} reviewed report {report.id} at {last.created_at:%Y-%m-%d %H:%M} UTC; "
            f"read that review, and give revision {len(report.reviews)} to replace it"
        )


def _check_passages(report: ReportRecord, review: NewReview) -> None:
    for number, passage in enumerate(review.passages, start=1):
        if passage.accepted and passage.factor not in review.factors:
            raise InvalidInput(f"passage {number} is accepted for {passage.factor}, which is not among the factors")
        if passage.page and passage.page > (report.pages or 0):
            raise InvalidInput(f"passage {number} is on page {passage.page}, but the report has {report.pages} pages")
