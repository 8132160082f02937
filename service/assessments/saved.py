"""Saved assessments. Each save adds a revision, which keeps the worksheet as typed and the answer that it had then."""

from datetime import datetime
from typing import Annotated, Any

from pydantic import BaseModel, Field, TypeAdapter
from sqlalchemy import func, or_, select
from sqlalchemy.orm import Session, aliased

from corpus.decoding import decode_text
from corpus.errors import Conflict, InvalidInput, NotFound
from models.worksheets.methods import METHODS, Assessment, split_header
from models.yaml_input import load_mapping
from service.app import App
from service.assessments.worksheets import assess_file
from service.dataset.rows import get_current_version
from service.fields import LARGEST_INTEGER, SingleLine, StrictRequest
from service.store.schema import AssessmentRecord, ReportRecord

UNFINISHED = "Unfinished draft, with no result yet"

Number = Annotated[int, Field(ge=1, le=LARGEST_INTEGER)]
_ANSWER: TypeAdapter[Assessment] = TypeAdapter(Assessment)


class SaveRequest(StrictRequest):
    note: SingleLine = Field("", description="What has changed, or why it is saved")
    report: SingleLine | None = Field(None, description="The stored report that it draws on")


class ReviseRequest(SaveRequest):
    revision: Number = Field(description="The revision that was edited. If another has followed it, the answer is 409")


class AssessmentFilter(StrictRequest):
    search: SingleLine = Field("", description="In the title, the author or the method")
    limit: int = Field(50, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=LARGEST_INTEGER)


class AssessmentRevision(BaseModel):
    id: int
    revision: int
    saved_at: datetime
    saved_by: str
    author: str = Field(description="As the worksheet names them; otherwise whoever saved it")
    note: str
    title: str | None
    method: str
    summary: str
    dataset_version: int = Field(description="The one that was counted; otherwise the current one when it was saved")
    report: str | None

    @property
    def has_result(self) -> bool:
        return self.summary != UNFINISHED


class SavedAssessment(AssessmentRevision):
    worksheet: str = Field(description="The file, as it was saved")
    answer: Assessment | None = Field(description="As it was then; null for an unfinished draft")
    revisions: list[AssessmentRevision] = Field(description="All of them, the newest first")


class AssessmentList(BaseModel):
    total: int
    assessments: list[AssessmentRevision] = Field(description="The latest revision of each, the newest first")


def save_assessment(app: App, file: bytes, saved_by: str, request: SaveRequest) -> SavedAssessment:
    fields = _assess_for_saving(app, file, saved_by)
    with app.store.write() as session:
        return _add_revision(session, _find_free_id(session), 1, fields | request.model_dump())


def revise_assessment(app: App, number: int, file: bytes, saved_by: str, request: ReviseRequest) -> SavedAssessment:
    fields = _assess_for_saving(app, file, saved_by)
    with app.store.write() as session:
        latest = _find_revision(session, number, None)
        if request.revision != latest.revision:
            _find_revision(session, number, request.revision)
            raise Conflict(
                f"{latest.saved_by} saved revision {latest.revision} at {latest.saved_at:%Y-%m-%d %H:%M} UTC, "
                f"after the revision {request.revision} that you edited. Nothing was overwritten: look at theirs, or "
                "save yours as a new assessment"
            )
        fields |= {"note": request.note, "report": request.report or latest.report}
        if (
            all(getattr(latest, name) == fields[name] for name in ("worksheet", "answer", "report"))
            and not request.note
        ):
            return _describe(session, latest)
        return _add_revision(session, number, latest.revision + 1, fields)


def copy_assessment(app: App, number: int, revision: int | None, saved_by: str) -> SavedAssessment:
    with app.store.write() as session:
        source = _find_revision(session, number, revision)
        kept = ("title", "method", "summary", "dataset_version", "report", "worksheet", "answer")
        fields = {name: getattr(source, name) for name in kept}
        fields["author"] = split_header(load_mapping(source.worksheet.encode()))[0].author or saved_by
        note = f"Copied from assessment {number}, revision {source.revision}"
        return _add_revision(session, _find_free_id(session), 1, fields | {"saved_by": saved_by, "note": note})


def get_assessment(app: App, number: int, revision: int | None = None) -> SavedAssessment:
    with app.store.read() as session:
        return _describe(session, _find_revision(session, number, revision))


def list_assessments(app: App, wanted: AssessmentFilter) -> AssessmentList:
    record, other = AssessmentRecord, aliased(AssessmentRecord)
    latest = select(func.max(other.revision)).where(other.id == record.id).scalar_subquery()
    matching = select(record).where(record.revision == latest)
    if wanted.search:
        methods = [
            key for key, method in METHODS.items() if wanted.search.casefold() in f"{key} {method.name}".casefold()
        ]
        texts = (column.icontains(wanted.search, autoescape=True) for column in (record.title, record.author))
        matching = matching.where(or_(record.method.in_(methods), *texts))
    with app.store.read() as session:
        total = session.scalar(select(func.count()).select_from(matching.subquery())) or 0
        page = matching.order_by(record.saved_at.desc(), record.id.desc()).limit(wanted.limit).offset(wanted.offset)
        return AssessmentList(total=total, assessments=[_summarise(each) for each in session.scalars(page)])


def _assess_for_saving(app: App, file: bytes, saved_by: str) -> dict[str, Any]:
    """A worksheet that gives no result is kept only if it calls itself a draft."""
    header, _ = split_header(load_mapping(file))
    try:
        answer = assess_file(app, file)
    except InvalidInput:
        if not header.draft:
            raise
        answer = None
    return {
        "saved_by": saved_by,
        "author": header.author or saved_by,
        "title": header.title,
        "method": header.method,
        "summary": ("Draft: " * header.draft + answer.summary) if answer else UNFINISHED,
        "dataset_version": answer.dataset_version if answer else None,
        "worksheet": decode_text(file)[0],
        "answer": answer.model_dump(mode="json") if answer else None,
    }


def _find_free_id(session: Session) -> int:
    return (session.scalar(select(func.max(AssessmentRecord.id))) or 0) + 1


def _add_revision(session: Session, number: int, revision: int, fields: dict[str, Any]) -> SavedAssessment:
    if fields["report"] and not session.get(ReportRecord, fields["report"]):
        raise NotFound(f"there is no report {fields['report'][:80]!r}")
    if fields["dataset_version"] is None:
        fields["dataset_version"] = get_current_version(session)
    session.add(record := AssessmentRecord(id=number, revision=revision, **fields))
    session.flush()
    return _describe(session, record)


def _find_revision(session: Session, number: int, revision: int | None) -> AssessmentRecord:
    newest_first = select(AssessmentRecord).filter_by(id=number).order_by(AssessmentRecord.revision.desc())
    latest = session.scalar(newest_first.limit(1)) if 0 < number <= LARGEST_INTEGER else None
    if latest is None:
        raise NotFound(f"there is no saved assessment {number}")
    if revision is not None and not 0 < revision <= latest.revision:
        raise NotFound(f"assessment {number} has no revision {revision}; its latest is {latest.revision}")
    return session.get_one(AssessmentRecord, (number, revision or latest.revision))


def _summarise(record: AssessmentRecord) -> AssessmentRevision:
    return AssessmentRevision.model_validate(record, from_attributes=True)


def _describe(session: Session, record: AssessmentRecord) -> SavedAssessment:
    history = select(AssessmentRecord).filter_by(id=record.id).order_by(AssessmentRecord.revision.desc())
    return SavedAssessment(
        **dict(_summarise(record)),
        worksheet=record.worksheet,
        answer=_ANSWER.validate_python(record.answer) if record.answer else None,
        revisions=[_summarise(each) for each in session.scalars(history)],
    )
