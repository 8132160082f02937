"""One person's labels for a report, with the passages and notes behind them."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field, StringConstraints

from service.fields import FactorId, PageNumber, StrictRequest
from service.store.schema import CodingRecord, ReportRecord, ReviewRecord, decode_factor_mask

Label = Literal["present", "absent", "not assessed"]


class ReviewedPassage(StrictRequest):
    factor: FactorId
    text: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=5000)]
    page: PageNumber | None = None
    accepted: bool = Field(True, description="False: it does not show the factor")
    probability: float | None = Field(
        None, exclude=True, description="Ignored, so that evidence can be sent as it came"
    )


class Review(BaseModel):
    reviewer: str
    reviewed_at: datetime
    factors: list[str]
    not_assessed: list[str]
    passages: list[ReviewedPassage]
    factor_notes: dict[str, str]
    note: str

    def get_label(self, factor: str) -> Label:
        return "present" if factor in self.factors else "not assessed" if factor in self.not_assessed else "absent"

    def get_accepted_passages(self, factor: str) -> list[ReviewedPassage]:
        accepted = [passage for passage in self.passages if passage.factor == factor and passage.accepted]
        return sorted(accepted, key=lambda passage: passage.page or 0)


def describe_review(record: ReviewRecord | CodingRecord) -> Review:
    return Review(
        reviewer=record.reviewer,
        reviewed_at=record.created_at,
        factors=list(decode_factor_mask(record.factors)),
        not_assessed=list(decode_factor_mask(record.not_assessed)),
        passages=record.passages,
        factor_notes=record.factor_notes,
        note=record.note,
    )


def get_unsettled_codings(report: ReportRecord) -> dict[str, CodingRecord]:
    """Each reviewer's latest coding since the report's last review."""
    return {coding.reviewer: coding for coding in report.codings if coding.revision == len(report.reviews)}
