"""Adding a report with no service running: the caller's own process reads and tags it."""

from corpus.errors import UnreadableReport
from corpus.reading.extraction import ProgressCallback
from service.app import App
from service.jobs.queue import READING_KINDS
from service.jobs.runner import complete_jobs
from service.reports.catalogue import Report, get_report
from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, delete_failed_report, submit_report


def add_and_wait(
    app: App, file: ReportFile, upload: UploadRequest, by: str, progress: ProgressCallback | None = None
) -> tuple[Report, bool]:
    """Return the tagged report, and whether it was known already. A new file that cannot be read is not kept."""
    receipt = submit_report(app, file, upload, by)
    for kind in READING_KINDS:
        complete_jobs(app, kind, receipt.id, progress)
    report = get_report(app, receipt.id)
    if report.error and (receipt.known or report.status == "failed"):  # if only its OCR failed, a warning says so
        if not receipt.known:
            delete_failed_report(app, report.id)
        raise UnreadableReport(report.error)
    return report, receipt.known
