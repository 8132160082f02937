"""The review queue: first the report likeliest to fill an empty row, or to teach the classifier something."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import select

from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.counts import Floats
from models.networks.tables import NetworkTables
from service.app import App
from service.dataset.overview import count_available_tables
from service.dataset.rows import get_current_version, match_version
from service.networks.counting import AccidentSelection
from service.networks.running_counts import unpack_machine
from service.reports.catalogue import ReportSummary, summarise_reports
from service.store.schema import RemovedRecord, ReportRecord, RowRecord
from service.training.classifiers import get_active_classifier

EmptyStates = dict[tuple[int, ...], NDArray[np.bool_]]  # by the parents' factors: their states in each empty row

DOUBTS_NAMED = 3
BATCH = 256


@dataclass(frozen=True)
class ReviewQueueEntry:
    report: ReportSummary
    fills: float  # how many empty rows its review can be expected to fill
    doubts: list[str]  # the factors on which the classifier has most to learn from it
    labelled: bool  # its accident has a person's labels already, or it seems to repeat another


@dataclass(frozen=True)
class ReviewQueue:
    total: int
    limit: int
    offset: int
    entries: list[ReviewQueueEntry]


def build_review_queue(app: App, limit: int, offset: int = 0) -> ReviewQueue:
    """Each of the two aims is scaled by its best report, and the two are added."""
    empty = find_empty_rows(count_available_tables(app, AccidentSelection(rows="reviewed")))
    with app.store.read() as session:
        has_labels = select(RowRecord.accident).where(
            RowRecord.factors.is_not(None), match_version(get_current_version(session))
        )
        is_labelled = ReportRecord.duplicate_of.is_not(None) | ReportRecord.accident.in_(has_labels)
        waiting = session.execute(
            select(ReportRecord.id, ReportRecord.machine, is_labelled.label("labelled"))
            .where(ReportRecord.status == "tagged", ~ReportRecord.withdrawn)
            .where(ReportRecord.accident.not_in(select(RemovedRecord.accident)))
            .order_by(ReportRecord.uploaded_at, ReportRecord.id)
        ).all()
        probabilities, _ = unpack_machine(report.machine for report in waiting)
        new = np.array([not report.labelled for report in waiting], dtype=np.bool_)
        fills = estimate_filled_rows(probabilities, empty) * new
        doubts = compute_uncertainty(
            probabilities, [factor.support for factor in get_active_classifier(session).card.factors]
        )
        worth = _scale_by_largest(fills) + _scale_by_largest(doubts.sum(axis=1) * new)
        order = np.argsort(-worth, kind="stable")[offset : offset + limit].tolist()
        reports = summarise_reports(session, [session.get_one(ReportRecord, waiting[place].id) for place in order])
    entries = [
        ReviewQueueEntry(
            report=report,
            fills=float(fills[place]),
            doubts=[FACTOR_IDS[column] for column in np.argsort(-doubts[place])[:DOUBTS_NAMED]],
            labelled=not new[place],
        )
        for place, report in zip(order, reports, strict=True)
    ]
    return ReviewQueue(len(waiting), limit, offset, entries)


def find_empty_rows(all_tables: Iterable[NetworkTables]) -> EmptyStates:
    """Tables with the same parents have the same empty rows, and count once. So do parents that share a factor."""
    found: EmptyStates = {}
    for tables in all_tables:
        for node in tables.network.counted_nodes:
            parents = [FACTOR_INDEX[factor] for factor in tables.network.table_factors(node)[:-1]]
            factors = tuple(sorted(set(parents)))
            if factors and factors not in found:
                rows = np.flatnonzero(tables.empty(node))
                states = (rows[:, None] >> np.arange(len(parents))[::-1] & 1).astype(np.bool_)
                possible = (states == states[:, [parents.index(factor) for factor in parents]]).all(axis=1)
                found[factors] = states[possible][:, [parents.index(factor) for factor in factors]]
    return found


def estimate_filled_rows(probabilities: Floats, empty: EmptyStates) -> Floats:
    """For each report, taking its factors as independent."""
    fills = np.zeros(len(probabilities))
    for start in range(0, len(probabilities), BATCH):
        chances = probabilities[start : start + BATCH].clip(1e-12, 1 - 1e-12)
        for factors, states in empty.items():
            own = chances[:, factors]
            fills[start : start + BATCH] += np.exp(np.log(own) @ states.T + np.log1p(-own) @ ~states.T).sum(axis=1)
    return fills


def compute_uncertainty(probabilities: Floats, support: Sequence[int]) -> Floats:
    """The variance of each tag, which weighs more where few training reports have the factor."""
    return np.asarray(probabilities * (1 - probabilities) / np.sqrt(1 + np.array(support)))


def _scale_by_largest(values: Floats) -> Floats:
    return np.asarray(values / (values.max(initial=0) or 1))
