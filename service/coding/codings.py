"""A report's independent codings, set side by side."""

from pydantic import BaseModel, Field

from corpus.factors import FACTOR_IDS
from service.app import App
from service.coding.labels import Review, describe_review
from service.reports.catalogue import find_report


class Coding(Review):
    saw_machine: bool
    settled_by: int | None = Field(description="The revision of the review that settled it")
    replaced: bool = Field(description="Its reviewer coded the report again before it was settled")


class Codings(BaseModel):
    report: str
    codings: list[Coding] = Field(description="All of them, oldest first")
    differences: list[str] = Field(description="The factors that one calls present and another absent, in the last set")

    def get_last_set(self) -> list[Coding]:
        """Each reviewer's coding among those that wait to be settled, or else among those that were settled last."""
        return [each for each in self.codings if not each.replaced and each.settled_by == self.codings[-1].settled_by]


def get_codings(app: App, report_id: str) -> Codings:
    with app.store.read() as session:
        report = find_report(session, report_id)
        latest = {(record.revision, record.reviewer): record for record in report.codings}
        codings = [
            Coding(
                **dict(describe_review(record)),
                saw_machine=record.saw_machine,
                settled_by=record.revision + 1 if record.revision < len(report.reviews) else None,
                replaced=latest[record.revision, record.reviewer] is not record,
            )
            for record in report.codings
        ]
    found = Codings(report=report.id, codings=codings, differences=[])
    compared = found.get_last_set()
    found.differences = [
        factor for factor in FACTOR_IDS if {"present", "absent"} <= {each.get_label(factor) for each in compared}
    ]
    return found
