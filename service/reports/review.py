"""Reviews and independent codings: a person's factors, passages and notes for a report."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import Field, StringConstraints
from sqlalchemy import select
from sqlalchemy.orm import Session

from corpus.errors import Conflict, InvalidInput
from corpus.factors import FACTOR_IDS
from service.app import App
from service.coding.labels import Review, ReviewedPassage, describe_review, get_unsettled_codings
from service.dataset.rows import DatasetUpdate
from service.fields import ANONYMOUS, LARGEST_INTEGER, FactorId, ReportDetails, SingleLine
from service.reports.catalogue import Report, find_report
from service.reports.editing import ReportEdit, apply_edit, describe_edited_report
from service.store.schema import (
    CodingRecord,
    ReportRecord,
    ReviewRecord,
    TaggingRecord,
    TokenRecord,
    encode_factor_mask,
)

MAX_NAME_LENGTH = 100

FactorNote = Annotated[str, StringConstraints(strip_whitespace=True, max_length=20_000)]


class NewReview(ReportDetails):
    """`passages`, `factor_notes` and `not_assessed` are carried over when left out; an empty one clears them."""

    factors: list[FactorId] = Field(
        max_length=200,
        description="Those present; all others are absent, unless they are not assessed",
        examples=[["fatigue", "design_failure"]],
    )
    not_assessed: list[FactorId] = Field([], max_length=200, description="Those that you did not look for")
    assessed: list[FactorId] | None = Field(
        None, max_length=200, description="In place of `not_assessed`: you looked only for these, and those present"
    )
    passages: list[ReviewedPassage] = Field([], max_length=1000, description="Those accepted, added or rejected")
    factor_notes: dict[FactorId, FactorNote] = Field({}, description="By factor: why it applies, or does not")
    note: str = Field("", max_length=20_000)
    reviewer: SingleLine | None = Field(None, description="Your name. With tokens on, it is the token's")
    independent: bool = Field(False, description="True: a coding that changes no table until a review settles it")
    saw_machine: bool = Field(False, description="Of an independent coding: you looked at the machine's tags")
    revision: int | None = Field(
        None,
        ge=0,
        le=LARGEST_INTEGER,
        description="The report's `revision` when you read it. Needed to follow another person's review",
    )
    codings: int | None = Field(
        None,
        ge=0,
        le=LARGEST_INTEGER,
        description="How many independent codings the report had when you read it, so that none is settled unseen",
    )


def review_report(app: App, report_id: str, review: NewReview, by: str, *, keep_notes: bool = False) -> Report:
    """`by` is the reviewer. The caller has checked any claim in `review.reviewer`.

    With `keep_notes`, the review's notes on factors replace only the earlier notes on the same factors.
    """
    with app.store.write() as session:
        report = find_report(session, report_id)
        if not report.is_read:
            raise Conflict(f"report {report.id} is {report.status}; only a tagged report can be reviewed")
        _check_labels(report, review)
        labels = _pack_labels(review, _list_earlier(report, review, by), keep_notes)
        (_add_coding if review.independent else _add_review)(session, report, review, by, labels)
        return describe_edited_report(session, report, review)


def name_unverified_reviewer(app: App, name: str, *, independent: bool) -> str:
    """The reviewer, for a name that comes with no token. Only its token may review under a token's name."""
    name = name[:MAX_NAME_LENGTH]
    with app.store.read() as session:
        if any(name.casefold() == token.casefold() for token in session.scalars(select(TokenRecord.name))):
            if independent:
                raise InvalidInput(
                    f"{name!r} is the name of a token; code with that token, in the workbench or by route"
                )
            return f"{name} (no token)"
        # One person under two spellings would pass for two coders.
        coders = session.scalars(select(CodingRecord.reviewer).distinct()) if independent else ()
        return next((coder for coder in coders if coder.casefold() == name.casefold()), name)


def _add_review(session: Session, report: ReportRecord, review: NewReview, by: str, labels: dict[str, Any]) -> None:
    _check_turn(report, review.revision, by)
    if review.codings not in (None, len(report.codings)):
        raise Conflict(
            f"the number of independent codings of report {report.id} is now {len(report.codings)}; "
            "read them before you settle them"
        )
    record = ReviewRecord(accident=report.accident, reviewer=by, **labels)
    report.reviews.append(record)
    report.status, report.factors = "reviewed", record.factors
    details = ReportEdit(**review.model_dump(include=set(ReportDetails.model_fields), exclude_unset=True))
    DatasetUpdate(session, f"report {report.id} reviewed by {by}").refresh(apply_edit(session, report, details))


def _add_coding(session: Session, report: ReportRecord, review: NewReview, by: str, labels: dict[str, Any]) -> None:
    if by == ANONYMOUS:
        raise InvalidInput("an independent coding needs your name as `reviewer`, to tell it from the others")
    if details := [field for field in ReportDetails.model_fields if getattr(review, field)]:
        raise InvalidInput(f"an independent coding changes nothing else; edit the report to set its {details[0]}")
    own = [coding for coding in report.codings if coding.reviewer == by]
    latest = select(TaggingRecord.result).filter_by(report=report.id).order_by(TaggingRecord.id.desc()).limit(1)
    tags = session.scalars(latest).one()["factors"]
    report.codings.append(
        CodingRecord(
            revision=len(report.reviews),
            reviewer=by,
            machine_factors=encode_factor_mask(tag["id"] for tag in tags if tag["present"]),
            # Whoever has reviewed the report in the ordinary way has had its tags in view.
            saw_machine=review.saw_machine
            or any(coding.saw_machine for coding in own)
            or any(past.reviewer == by for past in report.reviews),
            **labels,
        )
    )
    session.flush()


def _list_earlier(report: ReportRecord, review: NewReview, by: str) -> list[Review]:
    """Those that it follows. An independent coding follows only its reviewer's own."""
    if review.independent:
        return [describe_review(coding) for coding in report.codings if coding.reviewer == by][-1:]
    return [*map(describe_review, report.reviews[-1:]), *map(describe_review, get_unsettled_codings(report).values())]


def _pack_labels(review: NewReview, earlier: Sequence[Review], keep_notes: bool) -> dict[str, Any]:
    """The stored fields. What the review leaves out comes from the `earlier` ones, where it still holds."""
    given, present = review.model_fields_set, set(review.factors)
    not_assessed = set(review.not_assessed)
    if review.assessed is not None:
        not_assessed = set(FACTOR_IDS) - set(review.assessed)
    elif "not_assessed" not in given and earlier:
        not_assessed = set(FACTOR_IDS).intersection(*(past.not_assessed for past in earlier))

    passages = review.passages if "passages" in given else carry_passages(earlier, present)
    notes = (carry_notes(earlier, present) if keep_notes or "factor_notes" not in given else {}) | review.factor_notes
    return {
        "factors": encode_factor_mask(present),
        "not_assessed": encode_factor_mask(not_assessed - present),
        "passages": [passage.model_dump() for passage in passages],
        "factor_notes": {factor: note for factor, note in notes.items() if note},
        "note": review.note,
    }


def carry_passages(earlier: Sequence[Review], present: set[str]) -> list[ReviewedPassage]:
    """Of a passage that one coder accepted and another rejected, the verdict that fits the factor's label stays."""
    kept: dict[tuple[str, int | None, str], ReviewedPassage] = {}
    for passage in (passage for past in earlier for passage in past.passages):
        key = passage.factor, passage.page, passage.text
        if passage.factor in present if passage.accepted else key not in kept:
            kept[key] = passage
    return list(kept.values())


def carry_notes(earlier: Sequence[Review], present: set[str]) -> dict[str, str]:
    """A note explains a label, so it goes when the label changes."""
    notes: dict[str, dict[str, None]] = {}
    for past in earlier:
        for factor, note in past.factor_notes.items():
            if (factor in past.factors) == (factor in present):
                notes.setdefault(factor, {})[note] = None
    return {factor: "\n".join(texts) for factor, texts in notes.items()}


def _check_turn(report: ReportRecord, revision: int | None, by: str) -> None:
    if not report.reviews:
        if revision:
            raise Conflict(f"report {report.id} has no review yet, so its revision is 0")
        return
    last = report.reviews[-1]
    is_someone_else = ANONYMOUS not in (last.reviewer, by) and last.reviewer != by
    if is_someone_else if revision is None else revision != len(report.reviews):
        raise Conflict(
            f"{last.reviewer} reviewed report {report.id} at {last.created_at:%Y-%m-%d %H:%M} UTC; "
            f"read that review, and give revision {len(report.reviews)} to replace it"
        )


def _check_labels(report: ReportRecord, review: NewReview) -> None:
    if review.assessed is not None and review.not_assessed:
        raise InvalidInput("give `assessed` or `not_assessed`, not both")
    if both := [factor for factor in review.not_assessed if factor in review.factors]:
        raise InvalidInput(f"{both[0]} cannot be both present and not assessed")
    if not review.factors and (review.assessed == [] or set(review.not_assessed) == set(FACTOR_IDS)):
        raise InvalidInput("a review must assess at least one factor")
    for number, passage in enumerate(review.passages, start=1):
        if passage.accepted and passage.factor not in review.factors:
            raise InvalidInput(f"passage {number} is accepted for {passage.factor}, which is not among the factors")
        if passage.page and passage.page > (report.pages or 0):
            raise InvalidInput(f"passage {number} is on page {passage.page}, but the report has {report.pages} pages")
