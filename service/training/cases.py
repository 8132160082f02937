"""The store's reviewed accidents, as training cases. Machine labels never come this way."""

from collections import defaultdict
from dataclasses import replace

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, selectinload

from classifier.cases import Case, build_case
from corpus.accidents import MATAD_COLLECTION, MATAD_PREFIX, MATAD_SIZE, find_collection
from corpus.document import Span
from service.dataset.collections import list_untrained_collections
from service.dataset.rows import load_current_accidents
from service.reports.intake.processing import get_selection
from service.store.files import get_document
from service.store.schema import ReportRecord, RowRecord


def load_reviewed_cases(session: Session, *, beyond_shipped: bool = False) -> list[Case]:
    """`beyond_shipped` keeps only what adds to the shipped classifier, which must not learn MATA-D's texts twice."""
    reports = defaultdict(list)
    stored = select(ReportRecord).options(selectinload(ReportRecord.reviews)).order_by(ReportRecord.uploaded_at)
    for report in session.scalars(stored):
        if report.takes_part:
            reports[report.accident].append(report)
    cases = []
    for accident in load_current_accidents(session, RowRecord.factors.is_not(None), _match_training(session)):
        case = build_case(accident)
        if find_collection(accident.id) != MATAD_COLLECTION:
            # A team's description is its account of the event, whereas MATA-D's sums up a longer report.
            narrative = ((Span(1, "other", accident.description),),) if accident.description.strip() else ()
            case = replace(case, description="", texts=(*case.texts, *narrative))
        elif beyond_shipped:
            case = replace(case, description="", notes=(), texts=())
        for report in reports[accident.id]:
            case = _add_report(session, case, report)
        if case.texts or case.notes or case.passages or not beyond_shipped:
            cases.append(case)
    return cases


def includes_shipped_cases(session: Session) -> bool:
    """Whether the store has all that the shipped classifier learnt from, so that training can start afresh."""
    matad = load_current_accidents(session, RowRecord.accident.startswith(MATAD_PREFIX), _match_training(session))
    has_texts = any(accident.excerpt for accident in matad) and any(accident.notes for accident in matad)
    return has_texts and len(matad) == MATAD_SIZE


def _match_training(session: Session) -> ColumnElement[bool]:
    """A removed collection has no current rows."""
    return RowRecord.collection.not_in(list_untrained_collections(session))


def _add_report(session: Session, case: Case, report: ReportRecord) -> Case:
    passages = report.reviews[-1].passages if report.reviews else []
    accepted = [(p["factor"], p["text"]) for p in passages if p["accepted"] and p["factor"] in case.factors]
    notes = report.reviews[-1].factor_notes if report.reviews else {}
    accepted += [(factor, note) for factor, note in notes.items() if factor in case.factors]
    rejected = [(p["factor"], p["text"]) for p in passages if not p["accepted"]]
    return replace(
        case,
        passages=(*case.passages, *accepted),
        rejected=(*case.rejected, *rejected),
        texts=(*case.texts, tuple(get_document(session, report.id).spans(get_selection(report)))),
    )
