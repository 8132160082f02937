"""How far independent codings agree: with each other, and with the machine's tags."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np
from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import defer

from corpus.errors import InvalidInput, suggest_name
from corpus.factors import FACTOR_IDS
from service.app import App
from service.coding.coefficients import (
    Floats,
    compute_alpha,
    compute_alpha_interval,
    compute_kappa,
    compute_kappa_interval,
    count_coincidences,
)
from service.fields import SingleLine, StrictRequest
from service.store.schema import CodingRecord, ReportRecord

MIN_REPORTS = 5  # with a factor, and without it; also the fewest that alpha's interval resamples
FEW_REPORTS = 30

# Some coders' labels for one report, as (coders, 53): 1 is present, 0 absent, and NaN not assessed.
LabelSet = Floats


class AgreementRequest(StrictRequest):
    reviewer: list[SingleLine] = Field([], max_length=100, description="Only these people's codings")


class FactorAgreement(BaseModel):
    id: str
    kappa: float | None = Field(description="Cohen's; null where the factor is too rare to judge")
    lower: float | None = Field(description="Of the 95% interval")
    upper: float | None
    both: int = Field(description="The pairs in which both say present")
    only_first: int
    only_second: int
    neither: int
    not_assessed: int = Field(description="The pairs that are left out, because one did not assess the factor")
    remark: str | None = Field(description="Why there is no kappa")

    @property
    def interval(self) -> tuple[float, float] | None:
        return None if self.lower is None or self.upper is None else (self.lower, self.upper)


class PairedAgreement(BaseModel):
    reports: int
    pairs: int = Field(description="Of codings on one report: three people make three pairs")
    alpha: float | None = Field(description="Krippendorff's, with each factor of each report as a unit")
    alpha_interval: tuple[float, float] | None = Field(description="95%; null with too few reports")
    stratified_alpha: float | None = Field(description="With chance judged factor by factor, which is stricter")
    stratified_alpha_interval: tuple[float, float] | None
    factors: list[FactorAgreement]

    def split_factors(self) -> tuple[list[FactorAgreement], list[FactorAgreement]]:
        """Those that someone called present, with the judged ones first; and the rest."""
        seen = [factor for factor in self.factors if factor.both + factor.only_first + factor.only_second]
        return sorted(seen, key=lambda factor: factor.kappa is None), [f for f in self.factors if f not in seen]


class Agreement(PairedAgreement):
    """Between people. Of a pair, the first is the one who comes first in `reviewers`."""

    reviewers: list[str]
    machine: PairedAgreement = Field(description="Between each person, as the first, and the machine")
    warnings: list[str]


def measure_agreement(app: App, wanted: AgreementRequest) -> Agreement:
    codings = _load_codings(app)
    known = list(dict.fromkeys(coding.reviewer for coding in codings))
    for name in wanted.reviewer:
        if name not in known:
            raise InvalidInput(f"{name!r} has coded no report independently{suggest_name(name, known)}")
    reviewers = list(dict.fromkeys(wanted.reviewer)) or known
    by_report = defaultdict(list)
    for coding in sorted((c for c in codings if c.reviewer in reviewers), key=lambda c: reviewers.index(c.reviewer)):
        by_report[coding.report].append(coding)

    people = _compare(
        [[np.array([_unpack(c.factors, c.not_assessed) for c in own])] for own in by_report.values() if len(own) > 1]
    )
    blind = ([coding for coding in own if not coding.saw_machine] for own in by_report.values())
    machine = _compare(
        [
            [np.array([_unpack(c.factors, c.not_assessed), _unpack(c.machine_factors)]) for c in own]
            for own in blind
            if own
        ]
    )
    prompted = sum(coding.saw_machine for own in by_report.values() for coding in own)
    return Agreement(**dict(people), reviewers=reviewers, machine=machine, warnings=_warn(people.reports, prompted))


def list_coders(app: App) -> list[str]:
    return list(dict.fromkeys(coding.reviewer for coding in _load_codings(app)))


def _load_codings(app: App) -> list[CodingRecord]:
    """One for each person and report: the latest before a settlement showed them the others'."""
    stored = (
        select(CodingRecord)
        .join(ReportRecord)
        .where(~ReportRecord.withdrawn)
        .options(defer(CodingRecord.passages))
        .order_by(CodingRecord.id)
    )
    chosen: dict[tuple[str, str], CodingRecord] = {}
    with app.store.read() as session:
        for coding in session.scalars(stored):
            key = coding.report, coding.reviewer
            if chosen.get(key, coding).revision == coding.revision:
                chosen[key] = coding
    return list(chosen.values())


def _unpack(present: int, not_assessed: int = 0) -> Floats:
    bits = np.arange(len(FACTOR_IDS), dtype=np.int64)
    return np.where(not_assessed >> bits & 1, np.nan, present >> bits & 1)


def _compare(reports: Sequence[Sequence[LabelSet]]) -> PairedAgreement:
    """Coders are paired within a label set, and a report may have several sets."""
    cells = np.zeros((len(reports), len(FACTOR_IDS), 4))
    coincidences = np.zeros((len(reports), len(FACTOR_IDS), 3))
    pairs = 0
    for number, sets in enumerate(reports):
        for labels in sets:
            coincidences[number] += count_coincidences((labels == 1).sum(axis=0), (labels == 0).sum(axis=0))
            for first, second in combinations(labels, 2):
                pairs += 1
                cells[number] += np.transpose([(first == a) & (second == b) for a in (1, 0) for b in (1, 0)])
    alpha, alpha_interval = _estimate_alpha(coincidences.sum(axis=1, keepdims=True))
    stratified, stratified_interval = _estimate_alpha(coincidences)
    return PairedAgreement(
        reports=len(reports),
        pairs=pairs,
        alpha=alpha,
        alpha_interval=alpha_interval,
        stratified_alpha=stratified,
        stratified_alpha_interval=stratified_interval,
        factors=[_judge_factor(factor, cells[:, column], pairs) for column, factor in enumerate(FACTOR_IDS)],
    )


def _estimate_alpha(by_report: Floats) -> tuple[float | None, tuple[float, float] | None]:
    alpha = float(compute_alpha(by_report.sum(axis=0)))
    if np.isnan(alpha):
        return None, None
    # Where nobody ever differed, every resample gives 1, which is no interval.
    return alpha, compute_alpha_interval(by_report) if len(by_report) >= MIN_REPORTS and alpha < 1 else None


def _judge_factor(factor: str, by_report: Floats, pairs: int) -> FactorAgreement:
    counts = by_report.sum(axis=0)
    assessed, with_it, without_it = (
        int(part.any(axis=1).sum()) for part in (by_report, by_report[:, :3], by_report[:, 1:])
    )
    kappa = lower = upper = remark = None
    if not assessed:
        remark = "no pair assessed it"
    elif with_it < MIN_REPORTS:
        remark = f"too rare to judge: present in {with_it} of {assessed} reports"
    elif without_it < MIN_REPORTS:
        remark = f"too common to judge: absent in {without_it} of {assessed} reports"
    else:
        kappa = float(compute_kappa(counts))
        # Pairs on one report are not independent, so together they weigh as one.
        lower, upper = compute_kappa_interval(counts * assessed / counts.sum())
    both, only_first, only_second, neither = map(int, counts)
    return FactorAgreement(
        id=factor,
        kappa=kappa,
        lower=lower,
        upper=upper,
        both=both,
        only_first=only_first,
        only_second=only_second,
        neither=neither,
        not_assessed=pairs - int(counts.sum()),
        remark=remark,
    )


def _warn(reports: int, prompted: int) -> list[str]:
    warnings = []
    if not reports:
        warnings.append("no report has independent codings by two people yet")
    elif reports < FEW_REPORTS:
        warnings.append(f"the reports that two people coded are few ({reports}), so the figures are rough")
    if prompted:
        warnings.append(
            f"codings made with the machine's tags in view ({prompted}) are not compared with the machine, "
            "and may raise the agreement between people"
        )
    return warnings
