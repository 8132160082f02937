"""Which cause leads a ranking, and how often it still leads when the accidents are resampled."""

from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import islice
from math import isclose

import numpy as np

from models.networks.analysis.confidence import build_corners
from models.networks.choices import EmptyRows
from models.networks.counts import Floats, ReviewedRows
from models.networks.estimators.accidents import list_cells
from models.networks.inference.budget import QueryBudget
from models.networks.inference.elimination import is_evidence_possible
from models.networks.inference.ranges import (
    Bounds,
    Observation,
    binarise_target,
    compute_ranges_given_each,
)
from models.networks.inference.search import BranchAndBound
from models.networks.inference.sweep import CELLS_AT_ONCE, Sweep
from models.networks.inference.variables import Variables, build_variables, enter_evidence, prune_disconnected
from models.networks.tables import NetworkTables

RESAMPLINGS_AT_ONCE = 20


def is_at_least(one: float, other: float) -> bool:
    return one >= other or isclose(one, other)


def is_undecidable(bounds: Bounds) -> bool:
    return bounds.inner_lower == 0 and isclose(bounds.inner_upper, 1)


def rank_causes(bounds: dict[Observation, Bounds]) -> dict[Observation, int]:
    """By upper bound, then by lower bound, where differences below 1e-9 relative do not count."""
    lower, upper = np.array([(ends.lower, ends.upper) for ends in bounds.values()]).reshape(-1, 2).T

    def compare(values: Floats) -> Floats:
        """For each pair: 1 where the second is the higher, -1 where the first is, and otherwise 0."""
        gap = values - values[:, None]
        return np.where(abs(gap) <= 1e-9 * np.maximum(values, values[:, None]), 0, np.sign(gap))

    above = (2 * compare(upper) + compare(lower) > 0).sum(axis=1)
    children_first = reversed(list(zip(bounds, (above + 1).tolist(), strict=True)))  # the order within a tie
    return dict(sorted(children_first, key=lambda item: item[1]))


def resample_tables(
    tables: NetworkTables, rows: ReviewedRows | None, node_ids: Container[str]
) -> Iterator[NetworkTables]:
    """Endless seeded bootstrap samples of these nodes' tables. Accidents of one report are drawn together.

    The shipped counts do not say which accident is in which cell, so without `rows` each table is drawn by itself.
    """
    random, network = np.random.default_rng(0), tables.network
    factors_of = {node.id: network.table_factors(node) for node in network.counted_nodes if node.id in node_ids}
    families = {factors: tables.reviewed[name] for name, factors in factors_of.items()}
    cells = {factors: list_cells(rows, factors) for factors in families} if rows else {}
    reports, report_of = np.unique(rows.groups if rows else [], return_inverse=True)
    while True:
        weights = np.bincount(random.choice(len(reports), len(reports)), minlength=len(reports))[report_of]
        drawn = {}
        for factors, counts in families.items():
            if rows:
                assessed, places = cells[factors]
                sample = np.bincount(places, weights[assessed], counts.size)
            else:
                sample = random.multinomial(round(counts.sum()), counts.ravel() / max(counts.sum(), 1))
            drawn[factors] = sample.reshape(counts.shape).astype(np.float64)
        reviewed = {name: drawn[factors] for name, factors in factors_of.items()}
        # A cell's share of the machine rows is in proportion to its reviewed count.
        machine = {n: tables.machine[n] * reviewed[n] / np.maximum(tables.reviewed[n], 1) for n in reviewed}
        yield replace(tables, reviewed=reviewed, machine=machine)


def find_leaders(
    samples: Iterator[NetworkTables],
    reading: EmptyRows,
    target: str,
    state: int,
    causes: list[Observation],
    clock: QueryBudget,
) -> Iterator[set[Observation]]:
    """For each sample, the causes of rank 1. It ends early when the time is up."""
    while batch := [build_variables(each, reading, [target]) for each in islice(samples, RESAMPLINGS_AT_ONCE)]:
        is_precise = all(member.precise for variables in batch for member in variables.values())
        ceilings = {} if is_precise else _compute_ceilings(batch, target, state, causes, clock)
        for number, variables in enumerate(batch):
            if clock.left() <= 0:
                return
            if is_precise:
                found = compute_ranges_given_each(variables, target, [state], causes, clock)
                ranks = rank_causes({cause: ranges[0].bounds() for cause, ranges in found.items() if ranges})
                yield {cause for cause, rank in ranks.items() if rank == 1}
            else:
                highest = {cause: float(ceilings[cause][number]) for cause in causes}
                yield _find_highest(variables, target, state, highest, clock)


def _compute_ceilings(
    batch: list[Variables], target: str, state: int, causes: list[Observation], clock: QueryBudget
) -> dict[Observation, Floats]:
    """For each cause, a value in each sample that its upper bound cannot exceed. Most causes need no more."""
    present, envelope = {}, dict(batch[0])
    for name, member in batch[0].items():
        ends = np.array([[each[name].lower for each in batch], [each[name].upper for each in batch]])
        if (ends != ends[:, :1]).any():
            present[name] = ends[..., 1].reshape(2, len(batch), -1)
            envelope[name] = replace(member, lower=ends[0].min(axis=0), upper=ends[1].max(axis=0))
    ceilings = {cause: np.ones(len(batch)) for cause in causes}
    for name, observed in causes:
        evidence = {name: observed}
        sweep, payoff = _plan_sweep(envelope, target, state, (name, observed), clock)
        at_once = max(CELLS_AT_ONCE // sweep.cells // 4, 1)
        for part in (slice(start, start + at_once) for start in range(0, len(batch), at_once)):
            if clock.left() <= 0:
                return ceilings
            box = []
            for step, corners in zip(sweep.steps, sweep.whole, strict=True):
                if step.variable.id in present:
                    drawn = present[step.variable.id][:, part, step.variable.rows]
                    corners = step.arrange(
                        build_corners(step, drawn[: 1 if (drawn[0] == drawn[1]).all() else 2], evidence)
                    )
                box.append(corners)
            ceilings[name, observed][part] = sweep.ceiling(payoff, tuple(box), len(batch[part]))
    return ceilings


def _find_highest(
    variables: Variables, target: str, state: int, ceilings: dict[Observation, float], clock: QueryBudget
) -> set[Observation]:
    """By inner bounds, which local search finds quickly. They are mostly the exact ones; proving so takes the time."""

    def climb(cause: Observation, sign: int) -> float:
        sweep, payoff = _plan_sweep(variables, target, state, cause, clock)
        return abs(BranchAndBound(sweep, sign * payoff, explore=False).inner)

    uppers: dict[Observation, float] = {}
    for cause in sorted(ceilings, key=lambda cause: -ceilings[cause]):
        if not is_at_least(ceilings[cause], max(uppers.values(), default=0)):
            break
        if is_evidence_possible(enter_evidence(variables, dict([cause])), clock):
            upper = climb(cause, 1)
            if not (isclose(upper, 1) and climb(cause, -1) == 0):  # undecidable
                uppers[cause] = upper
    tied = [cause for cause, upper in uppers.items() if is_at_least(upper, max(uppers.values()))]
    lowers = {cause: climb(cause, -1) if len(tied) > 1 else 0 for cause in tied}
    return {cause for cause, lower in lowers.items() if is_at_least(lower, max(lowers.values()))}


def _plan_sweep(
    variables: Variables, target: str, state: int, cause: Observation, clock: QueryBudget
) -> tuple[Sweep, Floats]:
    """The sweep and its payoff. It has a budget of its own, since its memory is soon free again."""
    needed = prune_disconnected(enter_evidence(variables, dict([cause]), target), target)
    reduced, place = binarise_target(needed, target, state)
    return Sweep(reduced, target, QueryBudget(clock.left(), clock.tick)), np.eye(reduced[target].size)[place]
