"""What training learns from: accidents whose labels a person has reviewed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from corpus.accidents import MATAD_PREFIX, Accident, Sector
from corpus.document import Span
from corpus.errors import InvalidInput
from corpus.factors import FACTOR_IDS, FACTOR_INDEX

Labels = NDArray[np.float64]  # a column for each factor: 1 for present, 0 for absent, NaN for not assessed


@dataclass(frozen=True)
class Case:
    """One reviewed accident."""

    id: str
    factors: tuple[str, ...]
    not_assessed: tuple[str, ...] = ()
    group: str | None = None  # shared by accidents that one report covers
    sector: Sector | None = None
    description: str = ""
    notes: tuple[tuple[str, str], ...] = ()  # (factor, text): why the person who coded a table says that it applies
    passages: tuple[tuple[str, str], ...] = ()  # (factor, text): accepted or added by a reviewer
    rejected: tuple[tuple[str, str], ...] = ()  # (factor, text): rejected by a reviewer for that factor
    texts: tuple[tuple[Span, ...], ...] = ()  # an excerpt or a narrative, and any attached reports

    @property
    def is_matad(self) -> bool:
        return self.id.startswith(MATAD_PREFIX)

    @property
    def report(self) -> str:
        """Names the report, so that the accidents of one report stay in one cross-validation fold."""
        return self.group or self.id


def build_case(accident: Accident) -> Case:
    if accident.factors is None:
        raise InvalidInput(f"accident {accident.id} has not been reviewed, and only reviewed labels train a classifier")
    return Case(
        id=accident.id,
        factors=accident.factors,
        not_assessed=accident.not_assessed,
        group=accident.group,
        sector=accident.sector,
        description=accident.description,
        notes=tuple(accident.notes.items()),
        texts=((Span(1, "other", accident.excerpt),),) if accident.excerpt.strip() else (),
    )


def build_labels(cases: Sequence[Case]) -> Labels:
    labels = np.zeros((len(cases), len(FACTOR_IDS)))
    for row, case in zip(labels, cases, strict=True):
        row[[FACTOR_INDEX[factor] for factor in case.not_assessed]] = np.nan
        row[[FACTOR_INDEX[factor] for factor in case.factors]] = 1
    return labels


def count_reports(cases: Sequence[Case]) -> int:
    return len({case.report for case in cases if case.texts})
