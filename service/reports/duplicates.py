"""Which accident a report belongs to, and whether it seems to be one that is counted already."""

import re

from sqlalchemy import func, or_, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, REPORT_PREFIX
from corpus.duplicates import AccidentIndex, find_copy
from corpus.errors import InvalidInput
from service.app import App
from service.dataset.rows import DatasetUpdate, load_current_accidents
from service.jobs.queue import Job
from service.store.files import get_document
from service.store.schema import ImportedRecord, ReportRecord, VersionRecord

IMPORT_REASON = "import of "

_index: dict[tuple[App, int | None], AccidentIndex] = {}


def get_accident_index(app: App, session: Session) -> AccidentIndex:
    """Of the imported accidents. It is built again only after an import."""
    key = (app, find_last_import(session))
    index = _index.get(key)
    if index is None:
        index = AccidentIndex(
            load_current_accidents(session, or_(ImportedRecord.excerpt != "", ImportedRecord.description != ""))
        )
        _index.clear()
        _index[key] = index
    return index


def find_last_import(session: Session) -> int | None:
    return session.scalar(select(func.max(VersionRecord.id)).where(VersionRecord.reason.startswith(IMPORT_REASON)))


def find_accident_of_copy(session: Session, fingerprint: bytes) -> str | None:
    """The accident of a stored report that has the same text."""
    stored = select(ReportRecord.id, ReportRecord.fingerprint).order_by(ReportRecord.uploaded_at)
    copy = find_copy(fingerprint, {key: known for key, known in session.connection().execute(stored) if known})
    if copy is None:
        return None
    original = session.get_one(ReportRecord, copy)
    return original.duplicate_of or original.accident


def match_stored_reports(app: App, job: Job) -> None:
    """After an import: a report that came first may be on one of its accidents."""
    unattached = select(ReportRecord).where(
        ReportRecord.accident == REPORT_PREFIX + ReportRecord.id,
        ReportRecord.pages.is_not(None),
        ReportRecord.duplicate_of.is_(None),
        ~ReportRecord.distinct,
    )
    with app.store.read() as session:
        index = get_accident_index(app, session)
        matches = {
            report.id: index.match(get_document(session, report.id)) for report in session.scalars(unattached).all()
        }
    with app.store.write() as session:
        job.finish(session)
        held = [
            report for report in session.scalars(unattached) if matches.get(report.id) not in (None, report.accident)
        ]
        for report in held:
            report.duplicate_of = matches[report.id]
        DatasetUpdate(session, "reports on imported accidents set aside").refresh(report.accident for report in held)


def resolve_accident(session: Session, accident: str) -> str:
    """The id of the accident that a report may be attached to. MATA-D's need not be imported yet."""
    if found := re.fullmatch(rf"{MATAD_PREFIX}([0-9]{{1,4}})", accident, re.IGNORECASE):
        if not 1 <= int(found[1]) <= MATAD_SIZE:
            raise InvalidInput(f"MATA-D has no accident {found[1]}; its ids run from 1 to {MATAD_SIZE}")
        return f"{MATAD_PREFIX}{int(found[1])}"
    report = session.get(ReportRecord, accident.removeprefix(REPORT_PREFIX))
    if report and report.is_read:
        return report.accident
    if session.get(ImportedRecord, accident):
        return accident
    raise InvalidInput(
        f"there is no accident {accident!r}; give an id such as mata-d:197, or the `accident` of a tagged report"
    )
