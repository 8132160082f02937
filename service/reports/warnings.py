"""Warnings that explain why a stored report, its details or some of its pages may not count as expected."""

from collections.abc import Iterable

from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, REPORT_PREFIX, find_collection
from corpus.document import Document
from corpus.reading.extraction import format_page_list
from service.dataset.rows import AccidentRow
from service.reports.intake.files import get_example_report_id
from service.store.schema import RemovedRecord, ReportRecord


def explain_counting(session: Session, report: ReportRecord, row: AccidentRow | None) -> list[str]:
    if report.withdrawn:
        return ["it is withdrawn, so it is not counted until you bring it back"]
    if report.duplicate_of:
        return [
            f"likely a duplicate of accident {report.duplicate_of}, so it is not counted; "
            f"attach it to that accident (`accident`), or say that it is `distinct`"
        ]
    if not report.takes_part:
        return []
    if row is None and session.get(RemovedRecord, report.accident) is not None:
        name = find_collection(report.accident)
        return [
            f"its collection, {name}, was removed, so it is not counted; see `creamtag collection bring-back {name}`"
        ]
    if row is None:
        advice = "run `creamtag fetch`" if report.accident.startswith(MATAD_PREFIX) else "it was withdrawn or set aside"
        return [f"attached to accident {report.accident}, which is not in the dataset, so it is not counted; {advice}"]
    warnings = []
    if report.id == get_example_report_id():
        warnings.append("this is the fictional example, and it is counted; withdraw it before you cite any table")
    if report.reviews and ((row.factors or 0) ^ (report.factors or 0)) & ~report.reviews[-1].not_assessed:
        warnings.append(
            f"accident {report.accident} is counted with other factors than this review's; review again to set them"
        )
    return warnings + explain_unused_details(report, row, ("year", "sector"))


def explain_skipped_pages(document: Document, ocr_pending: bool, error: str | None) -> list[str]:
    pages = format_page_list(page - 1 for page in document.skipped_pages) if document.skipped_pages else "its scans"
    if ocr_pending:
        return [f"OCR has yet to read {pages}; the machine's tags may change when it has, but no review will"]
    return [f"{error}; add the file again to have {pages} read"] if document.skipped_pages else []


def explain_unused_details(report: ReportRecord, row: AccidentRow, fields: Iterable[str]) -> list[str]:
    """An attached report's title, year and sector only fill in what its accident lacks."""
    own_report = report.accident.removeprefix(REPORT_PREFIX)
    source = f"edit report {own_report}" if own_report != report.accident else "correct its table and import it again"
    return [
        f"accident {report.accident} keeps its {field}, {getattr(row, field)!r}, and this report's "
        f"{getattr(report, field)!r} is not used; to change the accident's, {source}"
        for field in fields
        if report.is_attached and getattr(report, field) not in (None, getattr(row, field))
    ]
