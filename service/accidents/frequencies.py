"""Factors counted among reviewed accidents: by group, in pairs, and in two selections side by side.

Each count is among the accidents that were assessed on its factors. Machine tags are left out.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, Field
from sqlalchemy import Row, select
from sqlalchemy.orm import Session

from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.analysis.confidence import compute_row_intervals
from service.accidents.filters import check_selection
from service.app import App
from service.dataset.rows import match_version
from service.networks.counting import AccidentSelection
from service.networks.running_counts import unpack_masks
from service.store.schema import RowRecord

Grouping = Literal["sector", "decade", "collection"]

CONFIDENCE = 0.95
UNKNOWN = "not given"


class Frequency(BaseModel):
    """`k` of the `n` accidents that were assessed on a factor have it."""

    k: int
    n: int
    share: float | None
    lower: float = Field(description="Of Clopper and Pearson's 95% interval")
    upper: float

    @classmethod
    def from_counts(cls, k: int, n: int) -> Self:
        lower, upper = compute_row_intervals(np.array([n - k, k], dtype=np.float64), CONFIDENCE)
        return cls(k=k, n=n, share=k / n if n else None, lower=float(lower), upper=float(upper))


class FactorPair(BaseModel):
    """Among the `n` accidents that were assessed on both factors."""

    id: str = Field(description="The other factor")
    both: int
    with_factor: int
    with_other: int
    n: int
    lift: float | None = Field(description="`both`, over what it would be if the two were independent")


@dataclass(frozen=True, eq=False)
class LabelledAccidents:
    """The reviewed accidents of a selection."""

    rows: list[Row[Any]]

    @cached_property
    def present(self) -> NDArray[np.bool_]:
        return unpack_masks([row.factors for row in self.rows])

    @cached_property
    def assessed(self) -> NDArray[np.bool_]:
        return ~unpack_masks([row.not_assessed for row in self.rows])

    @cached_property
    def counts(self) -> dict[str, tuple[int, int]]:
        """By factor: how many have it, and how many were assessed on it."""
        pairs = zip(self.present.sum(axis=0).tolist(), self.assessed.sum(axis=0).tolist(), strict=True)
        return dict(zip(FACTOR_IDS, pairs, strict=True))

    @cached_property
    def _pair_counts(self) -> list[NDArray[np.int64]]:
        present, assessed = self.present.astype(np.float32), self.assessed.astype(np.float32)  # exact up to 16 million
        return [each.astype(np.int64) for each in (present.T @ present, present.T @ assessed, assessed.T @ assessed)]

    def measure(self, factor: str) -> Frequency:
        return Frequency.from_counts(*self.counts[factor])

    def measure_pair(self, factor: str, other: str) -> FactorPair:
        place = FACTOR_INDEX[factor], FACTOR_INDEX[other]
        both, first, n = (int(counts[place]) for counts in self._pair_counts)
        second = int(self._pair_counts[1][place[::-1]])
        lift = both * n / (first * second) if first and second else None
        return FactorPair(id=other, both=both, with_factor=first, with_other=second, n=n, lift=lift)

    def rank_factors(self) -> list[str]:
        """The commonest first."""
        return sorted(FACTOR_IDS, key=lambda factor: -self.counts[factor][0] / (self.counts[factor][1] or 1))

    def split(self, by: Grouping) -> dict[str, "LabelledAccidents"]:
        parts = defaultdict(list)
        for row in self.rows:
            name = (row.year and f"{row.year // 10 * 10}s") if by == "decade" else getattr(row, by)
            parts[name or UNKNOWN].append(row)
        names = sorted(parts, key=lambda name: (name == UNKNOWN, -len(parts[name]) if by == "sector" else 0, name))
        return {name: LabelledAccidents(parts[name]) for name in names}


@dataclass(frozen=True)
class FactorDifference:
    id: str
    first: Frequency
    second: Frequency
    difference: float | None  # None where one side has no accident that was assessed on it
    is_significant: bool


@dataclass(frozen=True)
class SelectionComparison:
    sizes: tuple[int, int]
    shared: int  # accidents in both selections, which rule out a test
    factors: list[FactorDifference]  # the largest difference first
    warnings: list[str]


def load_labelled(session: Session, selection: AccidentSelection, version: int) -> LabelledAccidents:
    names = ("accident", "factors", "not_assessed", "sector", "year", "collection")
    columns = select(*(getattr(RowRecord, name) for name in names)).order_by(RowRecord.id)
    reviewed = columns.where(RowRecord.factors.is_not(None), match_version(version), *selection.conditions())
    return LabelledAccidents(list(session.connection().execute(reviewed)))


def get_labelled(app: App, version: int) -> LabelledAccidents:
    """The shipped counts know no single accident, so they are not among them."""
    with app.store.read() as session:
        return load_labelled(session, AccidentSelection(), version)


def compare_selections(app: App, first: AccidentSelection, second: AccidentSelection) -> SelectionComparison:
    """By Fisher's exact test. Of 53 factors some would differ by chance, so false discoveries are held to 5%."""
    from scipy.stats import false_discovery_control, fisher_exact

    sides, warnings = [], []
    with app.store.read() as session:
        for selection in (first, second):
            version, missing = check_selection(session, selection)
            sides.append(load_labelled(session, selection, version))
            warnings += missing
    one, other = sides
    shared = len({row.accident for row in one.rows} & {row.accident for row in other.rows})
    tested = [factor for factor in FACTOR_IDS if all(side.counts[factor][1] for side in sides) and not shared]
    tables = ([[k, n - k] for k, n in (side.counts[factor] for side in sides)] for factor in tested)
    adjusted = false_discovery_control([min(fisher_exact(table).pvalue, 1) for table in tables]) if tested else []
    significant = {factor for factor, p in zip(tested, adjusted, strict=True) if p <= 1 - CONFIDENCE}
    factors = []
    for factor in FACTOR_IDS:
        left, right = one.measure(factor), other.measure(factor)
        difference = None if left.share is None or right.share is None else left.share - right.share
        factors.append(FactorDifference(factor, left, right, difference, factor in significant))
    factors.sort(key=lambda each: (each.difference is None, -abs(each.difference or 0)))
    return SelectionComparison((len(one.rows), len(other.rows)), shared, factors, list(dict.fromkeys(warnings)))
