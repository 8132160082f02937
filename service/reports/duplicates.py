"""Which accident a report belongs to, and whether it seems to be one that is counted already.

A report is only ever held as the duplicate of an accident that counts, so that an accident never counts as none.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from sqlalchemy import ColumnElement, func, or_, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, REPORT_PREFIX, Accident
from corpus.duplicates import AccidentIndex, find_copy
from corpus.errors import InvalidInput
from corpus.tables.sheets.sheet import list_briefly
from service.app import App
from service.dataset.rows import DatasetUpdate, load_current_accidents, load_current_rows
from service.jobs.queue import Job
from service.narratives.duplicates import compute_text_digest, is_distinctive, iter_row_copies
from service.store.files import get_document
from service.store.schema import ImportedRecord, RemovedRecord, ReportRecord, VersionRecord

_MAY_BE_HELD = (
    ReportRecord.accident == REPORT_PREFIX + ReportRecord.id,
    ReportRecord.pages.is_not(None),
    ~ReportRecord.distinct,
)


class ImportedAccidents:
    """Those with a text, by which a report on one of them can be recognised."""

    def __init__(self, accidents: Sequence[Accident]) -> None:
        self._accidents = accidents

    @cached_property
    def index(self) -> AccidentIndex:
        return AccidentIndex(self._accidents)

    @cached_property
    def by_digest(self) -> dict[str | None, str]:
        """For the rows of spreadsheets, which are too many to compare with each accident."""
        return {
            compute_text_digest(text): accident.id
            for accident in reversed(self._accidents)
            for text in (accident.description, accident.excerpt)
            if is_distinctive(text)
        }


_imported: dict[tuple[App, int | None], ImportedAccidents] = {}


def get_imported_accidents(app: App, session: Session) -> ImportedAccidents:
    """They are loaded again only after a change that may have touched them."""
    key = (app, find_last_import(session))
    accidents = _imported.get(key)
    if accidents is None:
        accidents = ImportedAccidents(
            load_current_accidents(session, or_(ImportedRecord.excerpt != "", ImportedRecord.description != ""))
        )
        _imported.clear()
        _imported[key] = accidents
    return accidents


def find_last_import(session: Session) -> int | None:
    """The last version that work on reports did not make: an import, or a collection that went or came back."""
    return session.scalar(select(func.max(VersionRecord.id)).where(~VersionRecord.reason.startswith("report")))


def find_accident_of_copy(session: Session, report: ReportRecord) -> str | None:
    """The counted accident of another stored report that has the same text."""
    accidents = (copy.duplicate_of or copy.accident for copy in _iter_copies(session, report))
    return next((each for each in accidents if each != report.own_accident and _is_counted(session, each)), None)


def settle_duplicate(session: Session, report: ReportRecord, match: str | None) -> list[str]:
    """OCR may show that a report is a copy after all, or is none. Gives the other accidents touched."""
    if report.is_attached or report.distinct:
        return []
    likely = find_accident_of_copy(session, report) or match
    report.duplicate_of = None if likely == report.accident else likely
    return release_duplicates(session, ReportRecord.duplicate_of == report.own_accident) if report.is_read else []


def release_duplicates(session: Session, *conditions: ColumnElement[bool]) -> list[str]:
    """Of the reports held for an accident that no longer counts, one copy counts now. Gives the accidents touched."""
    held = select(ReportRecord).where(ReportRecord.duplicate_of.is_not(None), *conditions)
    touched, successors = [], dict[str, str]()
    for report in session.scalars(held.order_by(ReportRecord.uploaded_at, ReportRecord.id)).all():
        gone = str(report.duplicate_of)
        # The copies of a report go out with its collection, and come back with it.
        if _is_counted(session, gone) or (gone.startswith(REPORT_PREFIX) and _is_removed(session, gone)):
            continue
        report.duplicate_of = (
            None if report.withdrawn else successors.get(gone) or find_accident_of_copy(session, report)
        )
        if gone.startswith(REPORT_PREFIX) and not report.withdrawn:
            successors.setdefault(gone, report.duplicate_of or report.accident)
        touched.append(report.accident)
    return touched


def settle_copies_on_return(session: Session, report: ReportRecord) -> list[str]:
    """A copy may have counted while the report was withdrawn. It gives way, unless a person has worked on it."""
    if not report.takes_part or report.is_attached or report.distinct:
        return []
    accident = find_accident_of_copy(session, report)
    copy = session.get(ReportRecord, accident.removeprefix(REPORT_PREFIX)) if accident else None
    if accident is None or (copy and copy.distinct):
        return []
    members = session.scalar(select(func.count(ReportRecord.id)).filter_by(accident=accident))
    if copy is None or copy.reviews or members != 1:
        report.duplicate_of = accident
        return []
    for other in (copy, *session.scalars(select(ReportRecord).filter_by(duplicate_of=accident))):
        other.duplicate_of = report.own_accident
    return [accident]


def warn_of_reports_set_aside(session: Session, accidents: Sequence[Accident]) -> list[str]:
    """Of the reports that are held for these imported accidents, and the rows that are about to be."""
    ids, imported = {accident.id for accident in accidents}, ImportedAccidents(accidents)
    columns = select(ReportRecord.id, ReportRecord.status, ReportRecord.duplicate_of, ReportRecord.text_digest)
    held = [
        report
        for report in session.execute(columns.where(*_MAY_BE_HELD, ~ReportRecord.withdrawn).order_by(ReportRecord.id))
        if (accident := report.duplicate_of or (report.text_digest and imported.by_digest.get(report.text_digest)))
        and accident in ids
        and accident != REPORT_PREFIX + report.id
    ]
    reviewed = [report.id for report in held if report.status == "reviewed"]
    warning = f"reports that seem to be on these accidents are set aside, so as not to count twice: {len(held):,}"
    if reviewed:
        warning += (
            f"; the reviews of {list_briefly(reviewed)} then count in no table, until you attach each report to its "
            "accident and review it again"
        )
    return [warning] if held else []


def match_stored_reports(app: App, job: Job) -> None:
    """After a change of the imports: a report may be on a new accident, or held for one that is gone."""
    unattached = select(ReportRecord).where(*_MAY_BE_HELD)
    with app.store.read() as session:
        imported = get_imported_accidents(app, session)
        matches = {
            report.id: imported.by_digest.get(report.text_digest)
            if report.text_digest
            else imported.index.match(get_document(session, report.id))
            for report in session.scalars(unattached).all()
            if not (report.duplicate_of and _is_counted(session, report.duplicate_of))
        }
    with app.store.write() as session:
        job.finish(session)
        released = release_duplicates(session)
        held = [
            report
            for report in session.scalars(unattached.where(ReportRecord.duplicate_of.is_(None)))
            if matches.get(report.id) not in (None, report.accident)
        ]
        for report in held:
            report.duplicate_of = matches[report.id]
        # The copies of a report that is now held follow it.
        moved = {report.own_accident: report.duplicate_of for report in held}
        for copy in session.scalars(select(ReportRecord).where(ReportRecord.duplicate_of.startswith(REPORT_PREFIX))):
            copy.duplicate_of = moved.get(str(copy.duplicate_of), copy.duplicate_of)
        reason = "reports on imported accidents set aside" if held else "reports that were set aside counted again"
        DatasetUpdate(session, reason).refresh([*released, *(report.accident for report in held)])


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


def _iter_copies(session: Session, report: ReportRecord) -> Iterator[ReportRecord]:
    """The nearest first."""
    if report.text_digest:
        yield from iter_row_copies(session, report)
        return
    others = select(ReportRecord.id, ReportRecord.fingerprint).where(
        ReportRecord.id != report.id, ReportRecord.fingerprint.is_not(None)
    )
    known = {key: marks for key, marks in session.execute(others.order_by(ReportRecord.uploaded_at)) if marks}
    while report.fingerprint and (copy := find_copy(report.fingerprint, known)):
        yield session.get_one(ReportRecord, copy)
        del known[copy]


def _is_removed(session: Session, accident: str) -> bool:
    return session.get(RemovedRecord, accident) is not None


def _is_counted(session: Session, accident: str) -> bool:
    """A report's accident is judged by the report, since its row may not have been refreshed yet."""
    own = (
        session.get(ReportRecord, accident.removeprefix(REPORT_PREFIX)) if accident.startswith(REPORT_PREFIX) else None
    )
    if own and own.is_read:
        return own.takes_part and not own.is_attached and not _is_removed(session, accident)
    is_in_shipped_counts = accident.startswith(MATAD_PREFIX) and session.get(ImportedRecord, accident) is None
    return is_in_shipped_counts or bool(load_current_rows(session, [accident]))
