"""Take a report in: once this returns, the file and the job to read it are both in the store."""

from dataclasses import asdict, dataclass

from pydantic import Field
from sqlalchemy import delete

from classifier.results import Tagging
from classifier.tagging import tag
from corpus.accidents import REPORT_PREFIX
from corpus.document import Selection
from corpus.errors import Busy, UnreadableReport
from corpus.reading.formats.detection import detect_format
from service.app import App
from service.dataset.rows import Change
from service.fields import Details, Line, Reading
from service.jobs.queue import count_jobs, enqueue
from service.reports.editing import Edit, apply_edit
from service.reports.files import ReportFile, report_id_of
from service.reports.processing import record_tagging, selection_of
from service.store.files import get_document, put_file
from service.store.schema import ReportRecord
from service.training.classifiers import running_in


class Upload(Reading, Details):
    accident: Line | None = Field(None, description="Attach the report to this accident", examples=["mata-d:197"])


@dataclass(frozen=True)
class Receipt:
    id: str
    known: bool  # the same bytes had been uploaded before


def check_room(app: App, file: ReportFile) -> None:
    """A known file needs none."""
    with app.store.read() as session:
        if (waiting := count_jobs(session, "read")) < app.settings.max_queue:
            return
        report = session.get(ReportRecord, report_id_of(file.open()))
        if report is None or report.status == "failed":
            raise Busy(f"{waiting} reports are waiting to be read; try again shortly")


def submit(app: App, file: ReportFile, upload: Upload, by: str) -> Receipt:
    """A known file takes the details that come with it. It is read again if it failed, or has not had OCR."""
    path, selection = file.open(), upload.selection()
    if detect_format(path, app.settings.limits) == "zip":
        raise UnreadableReport("this is a ZIP archive inside another; unpack it first")
    report_id = report_id_of(path)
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
            enqueue(session, "read", report_id)
        elif report.is_read and report.format == "pdf" and upload.ocr and not report.ocr:
            report.password, report.ocr, report.error = upload.password, True, None
            enqueue(session, "read", report_id)
        if tagging:
            report.selection = asdict(selection)
            record_tagging(session, report, tagging)
        details = upload.model_dump(include={*Details.model_fields, "accident"}, exclude_none=True)
        touched = apply_edit(session, report, Edit(**details))
        if known:
            Change(session, f"report {report_id} {'tagged on other pages' if tagging else 'edited'}").refresh(touched)
    return Receipt(report_id, known)


def forget_failure(app: App, report_id: str) -> None:
    """For an uploader who has been told the reason already."""
    with app.store.write() as session:
        session.execute(delete(ReportRecord).filter_by(id=report_id, status="failed"))


def _tag_other_part(app: App, report_id: str, selection: Selection) -> Tagging | None:
    """A known report that comes with other pages or sections is tagged on those."""
    with app.store.read() as session:
        report = session.get(ReportRecord, report_id)
        if report is None or report.status == "failed" or selection_of(report) == selection:
            return None
        if not report.is_read:
            raise Busy("this file is still being read with other pages or sections; try again when it is tagged")
        return tag(running_in(session), get_document(session, report_id).spans(selection))
