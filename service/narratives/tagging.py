"""The job that tags the stored rows of spreadsheets, a batch at a time."""

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from corpus.errors import InvalidInput
from service.app import App
from service.dataset.rows import DatasetUpdate
from service.jobs.queue import Job, enqueue_job
from service.narratives.duplicates import find_possible_copies
from service.narratives.spreadsheet import BATCH_CHARACTERS, BATCH_ROWS
from service.reports.duplicates import find_accident_of_copy, find_last_import, get_imported_accidents
from service.reports.intake.processing import record_taggings
from service.store.files import unpack_document
from service.store.schema import DocumentRecord, ReportRecord
from service.training.classifiers import get_tagger

IS_QUEUED_ROW = (ReportRecord.status == "queued") & ReportRecord.text_digest.is_not(None)


def tag_queued_rows(app: App, job: Job) -> None:
    """One batch, and then it queues itself again, so that uploaded files get their turn."""
    with app.store.read() as session:
        tagger, last_import = get_tagger(app, session), find_last_import(session)
        imported = get_imported_accidents(app, session)
        documents, size = {}, 0
        packed = _select_batch().join(DocumentRecord).with_only_columns(ReportRecord.id, DocumentRecord.content)
        for key, content in session.execute(packed).all():
            document = documents[key] = unpack_document(content)
            if (size := size + sum(len(page.text) for page in document.pages)) >= BATCH_CHARACTERS:
                break
    outcomes = dict(zip(documents, tagger.tag_many([d.spans() for d in documents.values()]), strict=True))
    matches = imported.by_digest

    with app.store.write() as session:
        job.finish(session)
        reports = session.scalars(_select_batch().where(ReportRecord.id.in_(documents))).all()
        suspects, taggings = find_possible_copies(session, reports), []
        for report in reports:
            if isinstance(outcome := outcomes[report.id], InvalidInput):
                report.status, report.error = "failed", str(outcome)
                continue
            if not (report.is_attached or report.distinct):
                copied = find_accident_of_copy(session, report) if report.id in suspects else None
                likely = copied or matches.get(report.text_digest)
                report.duplicate_of = None if likely == report.accident else likely
            document = documents[report.id]
            report.status, report.format, report.pages = "tagged", document.format, len(document.pages)
            taggings.append((report, outcome))
        record_taggings(session, taggings)
        if taggings:
            change = DatasetUpdate(session, f"reports tagged: {len(taggings)}, beginning with {reports[0].filename}")
            change.refresh(report.accident for report, _ in taggings)
        if last_import != find_last_import(session):
            enqueue_job(session, "match")
        _queue_next_batch(session)


def mark_rows_failed(session: Session, subject: str, reason: str) -> None:
    """The batch that could not be tagged. The rows after it go on."""
    for report in session.scalars(_select_batch()).all():
        report.status, report.error = "failed", reason
    _queue_next_batch(session)


def _queue_next_batch(session: Session) -> None:
    if session.scalar(select(ReportRecord.id).where(IS_QUEUED_ROW).limit(1)):
        enqueue_job(session, "rows")


def _select_batch() -> Select[ReportRecord]:
    return (
        select(ReportRecord).where(IS_QUEUED_ROW).order_by(ReportRecord.uploaded_at, ReportRecord.id).limit(BATCH_ROWS)
    )
