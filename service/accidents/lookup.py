"""Finding one accident's row, and saying why where it has none."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, REPORT_PREFIX
from corpus.errors import NeedsData, NotFound
from service.accidents.filters import explain_missing_matad
from service.dataset.rows import has_matad, match_version
from service.store.schema import ReportRecord, RowRecord


def find_row(session: Session, accident_id: str, version: int) -> RowRecord:
    """A report's id stands for its accident's."""
    rows = select(RowRecord).where(match_version(version))
    report = session.get(ReportRecord, accident_id.removeprefix(REPORT_PREFIX))
    for key in (accident_id, *([report.own_accident, report.accident] if report else [])):
        if row := session.scalar(rows.filter_by(accident=key)):
            return row
    if accident_id.startswith(MATAD_PREFIX) and not has_matad(session, version):
        raise NeedsData(explain_missing_matad(session, version))
    latest = select(RowRecord).filter_by(accident=report.own_accident if report else accident_id)
    if row := session.scalar(latest.order_by(RowRecord.id.desc()).limit(1)):
        last = f"version {row.end_version - 1} has it" if row.end_version else "the current version has it"
        raise NotFound(f"accident {row.accident} is not in dataset version {version}; {last}")
    if report:
        raise NotFound(f"report {report.id} is not counted as an accident; the report itself says why")
    raise NotFound(f"there is no accident {accident_id[:80]!r}; an id looks like mata-d:24")
