"""The review page's rows and starting values: for a review, an independent coding or a settlement."""

from dataclasses import dataclass, field
from typing import Any, Literal

from corpus.factors import FACTOR_IDS, FACTORS
from service.coding.codings import Codings
from service.coding.labels import Label, Review, ReviewedPassage
from service.reports.catalogue import Report, StoredTag
from service.reports.review import carry_notes, carry_passages

_AS_SCRIPT_HAS_IT: dict[Label, bool | None] = {"present": True, "absent": False, "not assessed": None}


@dataclass(frozen=True)
class FactorRow:
    id: str
    tag: StoredTag | None  # None where the machine's answer must not show
    is_open: bool
    needs_decision: bool
    note: str
    in_accident: bool = False


@dataclass(frozen=True)
class ReviewForm:
    mode: Literal["review", "coding", "settlement"]
    groups: dict[str, list[FactorRow]]
    labels: dict[str, Label]  # those that are decided already
    passages: list[ReviewedPassage]
    shows_machine: bool = False
    compared: list[Review] = field(default_factory=list)
    offered: list[ReviewedPassage] = field(default_factory=list)  # accepted once their factor is called present

    def list_offered_notes(self) -> dict[str, dict[str, str]]:
        """The coders' notes that fit a factor's being present, and those that fit its being absent."""
        return {"true": carry_notes(self.compared, set(FACTOR_IDS)), "false": carry_notes(self.compared, set())}

    def describe_for_script(self, report: Report) -> dict[str, Any]:
        return {
            "revision": report.revision,
            "factors": {factor: _AS_SCRIPT_HAS_IT[label] for factor, label in self.labels.items()},
            "passages": [passage.model_dump() for passage in self.passages],
            "offered": [passage.model_dump() for passage in self.offered],
            "offeredNotes": self.list_offered_notes(),
            "fields": {},
        }


def build_review_form(report: Report, accident_factors: list[str]) -> ReviewForm:
    """`accident_factors` are those of the accident that the report is attached to, which a review replaces."""
    return _build_from_own("review", report, report.reviews[-1] if report.reviews else None, True, accident_factors)


def build_coding_form(report: Report, codings: Codings, reviewer: str, shows_machine: bool) -> ReviewForm:
    """Nothing in it, not even the order of the factors, comes from another person or, unless shown, the machine."""
    own = [coding for coding in codings.codings if coding.reviewer == reviewer]
    return _build_from_own("coding", report, own[-1] if own else None, shows_machine, [])


def build_settlement_form(report: Report, codings: Codings, accident_factors: list[str]) -> ReviewForm:
    """What all agree on is decided already. A review from before the codings is set beside them."""
    compared: list[Review] = [*codings.get_last_set()]
    compared += [past.model_copy(update={"reviewer": f"{past.reviewer} (last review)"}) for past in report.reviews[-1:]]
    labels: dict[str, Label] = {}
    for factor in FACTOR_IDS:
        given = {each.get_label(factor) for each in compared} - {"not assessed"} or {"not assessed"}
        if len(given) == 1 and (factor not in accident_factors or given == {"present"}):
            labels[factor] = given.pop()
    present = {factor for factor, label in labels.items() if label == "present"}
    groups: dict[str, list[FactorRow]] = {"Differences": [], "Agreed as present": [], "The others": []}
    for factor in FACTOR_IDS:
        differs = factor not in labels
        row = FactorRow(
            id=factor,
            tag=None,
            is_open=differs or factor in present,
            needs_decision=differs,
            note="",
            in_accident=factor in accident_factors,
        )
        groups["Differences" if differs else "Agreed as present" if factor in present else "The others"].append(row)
    offered = [passage for passage in carry_passages(compared, set(FACTOR_IDS)) if passage.accepted]
    return ReviewForm("settlement", groups, labels, carry_passages(compared, present), False, compared, offered)


def _build_from_own(
    mode: Literal["review", "coding"],
    report: Report,
    last: Review | None,
    shows_machine: bool,
    accident_factors: list[str],
) -> ReviewForm:
    groups: dict[str, list[FactorRow]] = {}
    for factor, tag in zip(FACTORS, report.factors, strict=True):
        is_suggested = shows_machine and tag.machine_present
        row = FactorRow(
            id=factor.id,
            tag=tag if shows_machine else None,
            is_open=factor.id in last.factors if last else is_suggested,
            needs_decision=is_suggested or factor.id in accident_factors,
            note=last.factor_notes.get(factor.id, "") if last else "",
            in_accident=factor.id in accident_factors,
        )
        groups.setdefault(factor.group, []).append(row)
    if shows_machine:
        for rows in groups.values():
            rows.sort(key=lambda row: (not row.is_open, -row.tag.probability if row.tag else 0))
    labels = {factor: last.get_label(factor) for factor in FACTOR_IDS} if last else {}
    return ReviewForm(mode, groups, labels, last.passages if last else [], shows_machine)
