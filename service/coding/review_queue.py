"""The review queue: first the report that can be expected to fill the most empty rows.

Ranking by the classifier's doubt as well taught it no more than a random order did: see `benchmarks/review_queue.py`.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import select

from corpus.factors import FACTOR_INDEX
from models.networks.counts import Floats
from models.networks.tables import NetworkTables
from service.app import App
from service.dataset.overview import count_available_tables
from service.dataset.rows import get_current_version, match_version
from service.networks.counting import AccidentSelection
from service.networks.running_counts import unpack_machine
from service.reports.catalogue import ReportSummary, summarise_reports
from service.store.schema import RemovedRecord, ReportRecord, RowRecord

EmptyStates = dict[tuple[int, ...], NDArray[np.bool_]]  # by the parents' factors: their states in each empty row

BATCH = 256


@dataclass(frozen=True)
class ReviewQueueEntry:
    report: ReportSummary
    fills: float  # how many empty rows its review can be expected to fill
    labelled: bool  # its accident has a person's labels already, or it seems to repeat another


@dataclass(frozen=True)
class ReviewQueue:
    total: int
    limit: int
    offset: int
    entries: list[ReviewQueueEntry]


def build_review_queue(app: App, limit: int, offset: int = 0) -> ReviewQueue:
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
        order = np.lexsort((-fills, ~new))[offset : offset + limit].tolist()
        reports = summarise_reports(session, [session.get_one(ReportRecord, waiting[place].id) for place in order])
    entries = [
        ReviewQueueEntry(
            report=report,
            fills=float(fills[place]),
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
