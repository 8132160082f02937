"""Each row of a spreadsheet stored as a report, with the job that tags it."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from datetime import timedelta

from sqlalchemy import func, insert, select, update
from sqlalchemy.orm import Session

from corpus.accidents import REPORT_PREFIX
from corpus.document import WHOLE_REPORT, Document
from corpus.errors import Busy, InvalidInput
from corpus.input_checks import make_one_line
from service.app import App
from service.dataset.rows import DatasetUpdate
from service.fields import ReportDetails
from service.jobs.queue import enqueue_job
from service.jobs.runner import complete_jobs
from service.narratives.duplicates import compute_text_digest
from service.narratives.results import RowOutcome
from service.narratives.spreadsheet import BATCH_ROWS, Narrative, Spreadsheet
from service.narratives.tagging import IS_QUEUED_ROW
from service.reports.catalogue import WITH_LABELS, describe_reports
from service.reports.intake.files import ID_LENGTH
from service.reports.intake.uploads import UploadRequest
from service.store.clock import now
from service.store.files import pack_document
from service.store.schema import DocumentRecord, ReportRecord

TITLE_LENGTH = 90  # of one that is made from the text

_WHOLE = asdict(WHOLE_REPORT)


def store_rows(app: App, spreadsheet: Spreadsheet, upload: UploadRequest, by: str, wait: bool) -> Iterator[RowOutcome]:
    """A batch is stored whole or not at all. With `wait` it is tagged before the next, here or by a worker."""
    if upload.title or upload.accident:
        raise InvalidInput("each row is an accident of its own, so a title or an accident cannot be given for all")
    if not wait:
        _check_queue_capacity(app)
    for batch in spreadsheet.iter_batches():
        ids = [_compute_row_id(row.id, row.document) if row.document else None for row in batch]
        readable: dict[str, Narrative] = {}
        for key, row in zip(ids, batch, strict=True):
            if key:
                readable.setdefault(key, row)
        with app.store.write() as session:
            added = _store_batch(session, spreadsheet.name, readable, upload, by)
        if wait:
            complete_jobs(app, "rows")
        elif added:
            app.notifier.notify()
        with app.store.read() as session:
            records = session.scalars(select(ReportRecord).where(ReportRecord.id.in_(readable)).options(*WITH_LABELS))
            reports = {report.id: report for report in describe_reports(session, records.all())}
        for key, row in zip(ids, batch, strict=True):
            if key is None or reports[key].error:
                yield RowOutcome(row, "refused", error=reports[key].error if key else row.error)
                continue
            if readable[key] is not row:
                row.warnings.append(f"it repeats {readable[key].place}, and counts once")
            report = reports[key].model_copy(update={"warnings": [*row.warnings, *reports[key].warnings]})
            yield RowOutcome(row, "added" if key in added and readable[key] is row else "known", report)


def _check_queue_capacity(app: App) -> None:
    """A batch of rows takes about as much work as one file."""
    with app.store.read() as session:
        waiting = session.scalar(select(func.count(ReportRecord.id)).where(IS_QUEUED_ROW)) or 0
    if waiting >= app.settings.max_queue * BATCH_ROWS:
        raise Busy(f"{waiting} rows are waiting to be tagged; try again shortly")


def _compute_row_id(own_id: str | None, document: Document) -> str:
    """The same id and words are the same report, in whatever file and row."""
    words = " ".join(_join_pages(document).split())
    return hashlib.sha256(f"\0{own_id or ''}\0{words}".encode()).hexdigest()[:ID_LENGTH]


def _store_batch(session: Session, name: str, rows: dict[str, Narrative], shared: ReportDetails, by: str) -> set[str]:
    """Gives the ids of the reports that are new, or that had failed and are tried again."""
    stored = {each.id: each for each in session.scalars(select(ReportRecord).where(ReportRecord.id.in_(rows)))}
    reports: list[dict[str, object]] = []
    documents, touched, moment = [], [], now()
    for key, row in rows.items():
        assert row.document
        text = _join_pages(row.document)
        opening = _make_title(text)
        details = {"title": row.title, "year": row.year or shared.year, "sector": row.sector or shared.sector}
        if key in stored:
            touched += _fill_in_details(stored[key], row, details, opening)
            continue
        packed = pack_document(key, row.document)
        documents.append({"report": key, "content": packed.content, "search_text": packed.search_text})
        reports.append(
            details
            | {"id": key, "accident": REPORT_PREFIX + key, "title": row.title or opening}
            | {"filename": f"{name}, {row.place}", "row_id": row.id, "text_digest": compute_text_digest(text)}
            # Lists and the choice between two copies go by this time, so it keeps the rows' order.
            | {"uploaded_at": moment + timedelta(microseconds=len(reports)), "uploaded_by": by}
            | {"status": "queued", "ocr": False, "selection": _WHOLE}
        )
    if reports:
        session.connection().execute(insert(ReportRecord), reports)
        session.connection().execute(insert(DocumentRecord), documents)
    if failed := [key for key, report in stored.items() if report.status == "failed"]:
        session.execute(update(ReportRecord).where(ReportRecord.id.in_(failed)).values(status="queued", error=None))
    if reports or failed:
        enqueue_job(session, "rows")
    DatasetUpdate(session, f"reports completed from {name}").refresh(touched)
    return rows.keys() - stored.keys() | set(failed)


def _fill_in_details(report: ReportRecord, row: Narrative, details: Mapping[str, object], opening: str) -> list[str]:
    """An old copy of the spreadsheet must not undo a correction, so it only fills gaps. Gives the accidents touched."""
    touched = []
    for field, value in details.items():
        known = getattr(report, field)
        if value and known in (None, opening):
            setattr(report, field, value)
            touched.append(report.accident)
        elif value and value != known:
            row.warnings.append(
                f"report {report.id} keeps its {field}, {known!r}; to make it {value!r}, edit the report"
            )
    return touched


def _make_title(text: str) -> str:
    opening = text if len(text) <= TITLE_LENGTH else text[:TITLE_LENGTH].rsplit(maxsplit=1)[0] + "…"
    return opening if opening.isprintable() else make_one_line(opening)


def _join_pages(document: Document) -> str:
    return " ".join(page.text for page in document.pages)
