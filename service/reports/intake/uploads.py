"""Uploads: a report's file and the job to read it, stored in one transaction."""

from dataclasses import asdict, dataclass

from pydantic import Field
from sqlalchemy import delete

from classifier.results import Tagging
from corpus.accidents import REPORT_PREFIX
from corpus.document import ReportSelection
from corpus.errors import Busy, UnreadableReport
from corpus.reading.formats.detection import detect_format
from service.app import App
from service.dataset.rows import DatasetUpdate
from service.fields import ReadingRequest, ReportDetails, SingleLine
from service.jobs.queue import READING_KINDS, count_jobs, enqueue_job
from service.reports.editing import ReportEdit, apply_edit
from service.reports.intake.files import ReportFile, compute_report_id
from service.reports.intake.processing import get_selection, record_tagging
from service.store.files import get_document, put_file
from service.store.schema import ReportRecord
from service.training.classifiers import get_tagger


class UploadRequest(ReadingRequest, ReportDetails):
    ocr: bool = Field(True, description="Whether to read scanned pages, which is done after the text layer is tagged")
    accident: SingleLine | None = Field(None, description="Attach the report to this accident", examples=["mata-d:197"])


@dataclass(frozen=True)
class UploadReceipt:
    id: str
    known: bool  # the same bytes had been uploaded before


def check_queue_capacity(app: App, file: ReportFile) -> None:
    """Raise Busy if the job queue is full. A known file needs no place in it."""
    with app.store.read() as session:
        if (waiting := count_jobs(session, *READING_KINDS)) < app.settings.max_queue:
            return
        report = session.get(ReportRecord, compute_report_id(file.open()))
        if report is None or report.status == "failed":
            raise Busy(f"{waiting} reports are waiting to be read; try again shortly")


def submit_report(app: App, file: ReportFile, upload: UploadRequest, by: str) -> UploadReceipt:
    """A known file takes the details that come with it. It is read again if it failed, or has not had OCR."""
    path, selection = file.open(), upload.selection()
    if detect_format(path, app.settings.limits) == "zip":
        raise UnreadableReport("this is a ZIP archive inside another; unpack it first")
    report_id = compute_report_id(path)
    tagging = _tag_other_part(app, report_id, selection) if upload.sections or upload.pages else None

    with app.store.write() as session, path.open("rb") as source:
        report = session.get(ReportRecord, report_id)
        known = report is not None and report.status != "failed"
        if report is None:
            report = ReportRecord(id=report_id, accident=REPORT_PREFIX + report_id)
        if not known:
            report.filename, report.uploaded_by, report.status, report.error = file.name, by, "queued", None
            report.password, report.ocr, report.selection = upload.password, upload.ocr, asdict(selection)
            session.add(report)
            put_file(session, report_id, source)
            enqueue_job(session, "read", report_id)
        elif report.is_read and report.format == "pdf" and upload.ocr and not report.ocr:
            report.password, report.ocr, report.error = upload.password, True, None
            enqueue_job(session, "ocr", report_id)
        if tagging:
            report.selection = asdict(selection)
            record_tagging(session, report, tagging)
        details = upload.model_dump(include={*ReportDetails.model_fields, "accident"}, exclude_none=True)
        touched = apply_edit(session, report, ReportEdit(**details))
        if known:
            reason = f"report {report_id} {'tagged on other pages' if tagging else 'edited'}"
            DatasetUpdate(session, reason).refresh(touched)
    return UploadReceipt(report_id, known)


def delete_failed_report(app: App, report_id: str) -> None:
    """For an uploader who has been told the reason already."""
    with app.store.write() as session:
        session.execute(delete(ReportRecord).filter_by(id=report_id, status="failed"))


def _tag_other_part(app: App, report_id: str, selection: ReportSelection) -> Tagging | None:
    """A known report that comes with other pages or sections is tagged on those."""
    with app.store.read() as session:
        report = session.get(ReportRecord, report_id)
        if report is None or report.status == "failed" or get_selection(report) == selection:
            return None
        document = get_document(session, report_id) if report.is_read else None
        if document is None or (report.ocr and document.may_lack(selection)):
            raise Busy("this file is still being read with other pages or sections; try again when that has ended")
        return get_tagger(app, session).tag(document.spans(selection))
