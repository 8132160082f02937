"""What is written about an accident: its imported texts, its reports, and their reviewers' notes and passages."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from sqlalchemy import or_, select
from sqlalchemy.orm import Session, selectinload

from corpus.accidents import REPORT_PREFIX
from corpus.document import Document
from service.store.schema import ImportedRecord, ReportRecord, ReviewRecord

TextKind = Literal["title", "description", "note", "passage", "report", "excerpt"]


@dataclass(frozen=True)
class AccidentText:
    kind: TextKind
    text: str
    factor: str | None = None
    report: str | None = None
    page: int | None = None
    author: str | None = None  # None where a table or a report gave it


@dataclass
class AccidentSources:
    id: str
    imported: ImportedRecord | None = None
    own: ReportRecord | None = None
    attached: list[ReportRecord] = field(default_factory=list)

    @property
    def reports(self) -> list[ReportRecord]:
        return [*([self.own] if self.own else []), *self.attached]

    @property
    def records(self) -> list[ReportRecord | ImportedRecord]:
        """Those that can give it a title, a year and a sector."""
        return [*([self.imported] if self.imported else []), *self.reports]

    def list_reviews(self, until: datetime | None = None) -> list[ReviewRecord]:
        """Oldest first. A review from before a report was attached was not about this accident."""
        reviews = [
            review
            for report in self.reports
            for review in report.reviews
            if (report is self.own or review.accident == self.id) and (until is None or review.created_at <= until)
        ]
        return sorted(reviews, key=lambda review: review.id)

    def list_remarks(self, until: datetime | None = None) -> list[AccidentText]:
        """What people wrote or quoted: the table's notes, and each report's latest review."""
        notes = self.imported.notes if self.imported else {}
        remarks = [AccidentText("note", note, factor) for factor, note in notes.items()]
        for review in {each.report: each for each in self.list_reviews(until)}.values():
            report, author = review.report, review.reviewer
            for factor, note in [*review.factor_notes.items(), (None, review.note)]:
                remarks.append(AccidentText("note", note, factor, report, None, author))
            remarks += [
                AccidentText("passage", each["text"], each["factor"], report, each.get("page"), author)
                for each in review.passages
                if each["accepted"]
            ]
        return [remark for remark in remarks if remark.text]

    def iter_texts(self, load_document: Callable[[str], Document]) -> Iterator[AccidentText]:
        """All but the titles, with the most readable first. A report is loaded only when it is reached."""
        if self.imported and self.imported.description:
            yield AccidentText("description", self.imported.description)
        yield from self.list_remarks()
        for report in self.reports:
            for page in load_document(report.id).pages:
                yield AccidentText("report", page.text, report=report.id, page=page.page)
        if self.imported and self.imported.excerpt:
            yield AccidentText("excerpt", self.imported.excerpt)


def load_sources(session: Session, accident_ids: Sequence[str]) -> dict[str, AccidentSources]:
    """Of up to a few hundred accidents. One that has left the dataset keeps its own report, for earlier versions."""
    sources = {key: AccidentSources(key) for key in accident_ids}
    for record in session.scalars(select(ImportedRecord).where(ImportedRecord.id.in_(accident_ids))):
        sources[record.id].imported = record
    own_ids = [key.removeprefix(REPORT_PREFIX) for key in accident_ids if key.startswith(REPORT_PREFIX)]
    reports = select(ReportRecord).where(or_(ReportRecord.accident.in_(accident_ids), ReportRecord.id.in_(own_ids)))
    for report in session.scalars(
        reports.options(selectinload(ReportRecord.reviews)).order_by(ReportRecord.uploaded_at)
    ):
        if report.is_read and report.own_accident in sources:
            sources[report.own_accident].own = report
        if report.is_attached and report.takes_part and report.accident in sources:
            sources[report.accident].attached.append(report)
    return sources
