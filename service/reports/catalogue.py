"""Stored reports as users see them: one in full, or a filtered list."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field, TypeAdapter
from sqlalchemy import ColumnElement, exists, func, or_, select
from sqlalchemy.orm import Session, selectinload, undefer

from classifier.results import FactorTag, Reader, Tagging, Word
from corpus.accidents import REPORT_PREFIX, REPORTS_COLLECTION, Sector
from corpus.document import WHOLE_REPORT, Document, ReportSelection
from corpus.errors import Conflict, NotFound
from service.app import App
from service.coding.labels import Review, describe_review, get_unsettled_codings
from service.dataset.collections import check_collections
from service.dataset.rows import load_current_rows
from service.fields import LARGEST_INTEGER, FactorId, SingleLine, StrictRequest, Year
from service.jobs.queue import READING_KINDS
from service.reports.warnings import explain_counting, explain_skipped_pages
from service.store.clock import now
from service.store.files import get_document, normalise_for_search
from service.store.schema import (
    CodingRecord,
    DocumentRecord,
    JobRecord,
    ReportRecord,
    ReviewRecord,
    RowRecord,
    TaggingRecord,
    decode_factor_mask,
    encode_factor_mask,
)

Status = Literal["queued", "processing", "tagged", "reviewed", "failed"]

WITH_LABELS = (selectinload(ReportRecord.reviews), selectinload(ReportRecord.codings))  # for a query of many reports

_IS_READING_JOB = JobRecord.kind.in_(READING_KINDS)
_TAGGING = TypeAdapter(Tagging)
_SELECTION = TypeAdapter(ReportSelection)


class PastTagging(BaseModel):
    classifier: str
    reader: Reader
    tagged_at: datetime


class ReadingProgress(BaseModel):
    pages_done: int
    pages: int


@dataclass(frozen=True)
class StoredTag(FactorTag):
    """Once the report is reviewed, `present` is the reviewer's answer. All else stays the machine's."""

    machine_present: bool


class ReportSummary(BaseModel):
    id: str
    status: Status
    error: str | None = Field(description="Why it failed")
    progress: ReadingProgress | None = Field(description="While a long file is being read")
    ocr_pending: bool = Field(description="Whether OCR has yet to read its scanned pages. Its tags may then change")
    filename: str
    row_id: str | None = Field(description="Of a row of a spreadsheet: the id that it has there")
    format: str | None
    pages: int | None
    title: str | None = Field(description="As given, or else as found in the report")
    year: int | None = Field(description="As given: a suggested year is never counted")
    suggested_year: int | None
    sector: Sector | None
    accident: str = Field(description="The id of its row in the dataset: its own, or the one it is attached to")
    counted: bool = Field(description="Whether it takes part in the current dataset")
    duplicate_of: str | None = Field(
        description="The accident that it seems to repeat; until settled, it is not counted"
    )
    withdrawn: bool
    present: list[str] = Field(description="The reviewer's factors, or else the machine's")
    not_assessed: list[str] = Field(description="The factors that the reviewer did not look for")
    revision: int = Field(description="How many reviews it has")
    codings: int = Field(description="How many independent codings it has")
    unsettled: list[str] = Field(description="The people whose independent codings wait to be settled")
    uploaded_at: datetime
    uploaded_by: str


class Report(ReportSummary):
    classifier: str | None
    reader: Reader | None = Field(description="Whether the optional encoder read the best sentences again")
    selection: ReportSelection | None = Field(description="The part that was tagged, if not all of it")
    warnings: list[str]
    factors: list[StoredTag] = Field(description="All 53, once it is tagged")
    words: list[Word]
    reviews: list[Review] = Field(description="Oldest first")
    taggings: list[PastTagging]


class ReportFilter(StrictRequest):
    status: Status | None = None
    factor: FactorId | None = Field(None, description="Present in the report")
    sector: Sector | None = None
    year: Year | None = None
    collection: list[SingleLine] = Field([], max_length=100, description="Only those on these collections' accidents")
    unsettled: bool = Field(False, description="Only those whose independent codings wait to be settled")
    search: str | None = Field(None, max_length=300, description='Words or "a phrase" in the title, file name or text')
    limit: int = Field(50, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=LARGEST_INTEGER)


class ReportList(BaseModel):
    total: int = Field(description="How many match, on all pages")
    limit: int
    offset: int
    reports: list[ReportSummary] = Field(description="Newest first")


def get_report(app: App, report_id: str) -> Report:
    with app.store.read() as session:
        return describe_report(session, find_report(session, report_id))


def get_text(app: App, report_id: str) -> Document:
    with app.store.read() as session:
        report = find_report(session, report_id)
        if not report.is_read:
            raise Conflict(f"report {report.id} is {report.status}, so it has no text")
        return get_document(session, report.id)


def has_unfinished_reports(app: App, report_ids: Sequence[str]) -> bool:
    with app.store.read() as session:
        return not set(report_ids).isdisjoint(session.scalars(select(JobRecord.subject).where(_IS_READING_JOB)))


def list_reports(app: App, wanted: ReportFilter) -> ReportList:
    with app.store.read() as session:
        check_collections(session, wanted.collection)
        matching = select(ReportRecord).where(*_build_filter_conditions(wanted))
        total = session.scalar(select(func.count()).select_from(matching.subquery())) or 0
        page = (
            matching.order_by(ReportRecord.uploaded_at.desc(), ReportRecord.id)
            .limit(wanted.limit)
            .offset(wanted.offset)
        )
        reports = summarise_reports(session, session.scalars(page.options(*WITH_LABELS)).all())
        return ReportList(total=total, limit=wanted.limit, offset=wanted.offset, reports=reports)


def find_report(session: Session, report_id: str) -> ReportRecord:
    report = session.get(ReportRecord, report_id)
    if report is None:
        raise NotFound(f"there is no report {report_id[:80]!r}")
    return report


def summarise_reports(session: Session, reports: Sequence[ReportRecord]) -> list[ReportSummary]:
    rows = load_current_rows(session, [report.accident for report in reports])
    in_hand = {job.subject: job for job in session.scalars(select(JobRecord).where(_is_being_read()))}
    awaiting_ocr = set(session.scalars(select(JobRecord.subject).filter_by(kind="ocr")))
    summaries = []
    for report in reports:
        job = in_hand.get(report.id)
        derived = {
            "status": "processing" if job and not report.is_read else report.status,
            "ocr_pending": report.id in awaiting_ocr,
            "progress": ReadingProgress(pages_done=job.pages_done or 0, pages=job.pages) if job and job.pages else None,
            "counted": report.takes_part and report.accident in rows,
            "present": decode_factor_mask(report.factors or 0),
            "not_assessed": decode_factor_mask(report.reviews[-1].not_assessed) if report.reviews else [],
            "revision": len(report.reviews),
            "codings": len(report.codings),
            "unsettled": list(get_unsettled_codings(report)),
        }
        stored = {field: getattr(report, field) for field in ReportSummary.model_fields if field not in derived}
        summaries.append(ReportSummary.model_validate(stored | derived))
    return summaries


def describe_report(session: Session, report: ReportRecord) -> Report:
    return describe_reports(session, [report])[0]


def describe_reports(session: Session, reports: Sequence[ReportRecord]) -> list[Report]:
    """Of up to a few hundred reports."""
    ids, histories = [report.id for report in reports], defaultdict(list)
    taggings = select(TaggingRecord).where(TaggingRecord.report.in_(ids)).order_by(TaggingRecord.id)
    for past in session.scalars(taggings.options(undefer(TaggingRecord.result))):
        histories[past.report].append(past)
    rows = load_current_rows(session, [report.accident for report in reports])
    described = []
    for report, summary in zip(reports, summarise_reports(session, reports), strict=True):
        history = histories[report.id]
        tagging = _TAGGING.validate_python(history[-1].result) if history else None
        warnings = explain_counting(session, report, rows.get(report.accident))
        selection = _SELECTION.validate_python(report.selection)
        if tagging:
            document = None if report.text_digest else get_document(session, report.id)
            warnings += [*(document.list_warnings(selection) if document else ()), *tagging.warnings]
            warnings += explain_skipped_pages(document, summary.ocr_pending, report.error) if document else []
        described.append(
            Report(
                **dict(summary),
                classifier=tagging.classifier if tagging else None,
                reader=tagging.reader if tagging else None,
                selection=None if selection == WHOLE_REPORT else selection,
                warnings=warnings,
                factors=[_label_tag(tag, tag.id in summary.present) for tag in (tagging.factors if tagging else ())],
                words=list(tagging.words) if tagging else [],
                reviews=[describe_review(review) for review in report.reviews],
                taggings=[
                    PastTagging(
                        classifier=past.classifier, reader=past.result.get("reader", "svm"), tagged_at=past.created_at
                    )
                    for past in history
                ],
            )
        )
    return described


def _label_tag(tag: FactorTag, present: bool) -> StoredTag:
    fields = vars(tag).copy()
    fields["present"] = present
    return StoredTag(**fields, machine_present=tag.present)


def _has_unsettled_codings() -> ColumnElement[bool]:
    reviews = select(func.count(ReviewRecord.id)).where(ReviewRecord.report == CodingRecord.report).scalar_subquery()
    return ReportRecord.id.in_(select(CodingRecord.report).where(CodingRecord.revision == reviews))


def _is_being_read() -> ColumnElement[bool]:
    return _IS_READING_JOB & JobRecord.holder.is_not(None) & (JobRecord.leased_until > now())


def _build_filter_conditions(wanted: ReportFilter) -> list[ColumnElement[bool]]:
    conditions: list[ColumnElement[bool]] = []
    if wanted.status:
        in_hand = exists().where(
            _is_being_read(), JobRecord.subject == ReportRecord.id, ReportRecord.status == "queued"
        )
        conditions.append(
            in_hand if wanted.status == "processing" else (ReportRecord.status == wanted.status) & ~in_hand
        )
    if wanted.factor:
        conditions.append(ReportRecord.factors.bitwise_and(encode_factor_mask([wanted.factor])) != 0)
    if wanted.sector:
        conditions.append(ReportRecord.sector == wanted.sector)
    if wanted.year:
        conditions.append(ReportRecord.year == wanted.year)
    if wanted.collection:
        # A report that is queued or set aside has no row, and is in the collection of reports all the same.
        members = ReportRecord.accident.in_(
            select(RowRecord.accident).where(RowRecord.collection.in_(wanted.collection))
        )
        is_own = ReportRecord.accident.startswith(REPORT_PREFIX)
        conditions.append(members | is_own if REPORTS_COLLECTION in wanted.collection else members)
    if wanted.unsettled:
        conditions.append(_has_unsettled_codings())
    for phrase, word in re.findall(r'"([^"]+)"|(\S+)', wanted.search or "")[:12]:
        term = phrase or word
        in_text = DocumentRecord.search_text.contains(normalise_for_search(term), autoescape=True)
        conditions.append(
            or_(
                ReportRecord.title.icontains(term, autoescape=True),
                ReportRecord.filename.icontains(term, autoescape=True),
                ReportRecord.row_id == term,
                exists().where(DocumentRecord.report == ReportRecord.id, in_text),
            )
        )
    return conditions
