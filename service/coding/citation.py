"""A review with all that is needed to cite it."""

import hashlib
from dataclasses import dataclass
from importlib.metadata import version

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from corpus.errors import Conflict, NotFound
from service.app import App
from service.coding.labels import Review
from service.reports.catalogue import PastTagging, Report, get_report
from service.reports.intake.processing import open_stored_file
from service.store.schema import CodingRecord, VersionRecord


@dataclass(frozen=True)
class Citation:
    report: Report
    review: Review
    revision: int
    coders: list[str]  # whose independent codings it settled
    dataset_version: int  # as the review left it
    tagging: PastTagging  # that the report had at the time
    file_digest: str | None  # a row of a spreadsheet has no file of its own
    creamtag_version: str


def build_citation(app: App, report_id: str, revision: int | None = None) -> Citation:
    """Of the latest review, unless `revision` names an earlier one."""
    report = get_report(app, report_id)
    if not report.reviews:
        raise Conflict(f"report {report.id} has no review yet; machine tags are not for citing")
    revision = revision or report.revision
    if revision > report.revision:
        raise NotFound(f"report {report.id} has no revision {revision}; its latest is {report.revision}")
    review = report.reviews[revision - 1]
    with app.store.read() as session:
        settled = select(CodingRecord.reviewer).filter_by(report=report.id, revision=revision - 1)
        coders = list(dict.fromkeys(session.scalars(settled.order_by(CodingRecord.id))))
        dataset_version = _find_dataset_version(session, report, revision)
    with open_stored_file(app, report.id) as path, path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest() if path.stat().st_size else None
    taggings = [past for past in report.taggings if past.tagged_at <= review.reviewed_at] or report.taggings[:1]
    return Citation(report, review, revision, coders, dataset_version, taggings[-1], digest, version("creamtag"))


def _find_dataset_version(session: Session, report: Report, revision: int) -> int:
    """The version that the review made. One that changed no row made none, and left the version before it."""
    review, *later = report.reviews[revision - 1 :]
    made = select(func.min(VersionRecord.id)).where(
        VersionRecord.reason.startswith(f"report {report.id} reviewed by "),
        VersionRecord.created_at >= review.reviewed_at,
        *(VersionRecord.created_at < following.reviewed_at for following in later[:1]),
    )
    before = select(func.max(VersionRecord.id)).where(VersionRecord.created_at <= review.reviewed_at)
    return session.scalar(made) or session.scalar(before) or 0
