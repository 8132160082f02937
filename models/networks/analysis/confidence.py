"""Confidence boxes, which tell 1 in 10 from 100 in 1,000. They rest on reviewed accidents only.

For k events in n trials the box lies between Beta(k, n - k + 1) and Beta(k + 1, n - k) (Ferson, O'Rawe and Balch 2014).
"""

from math import ceil
from typing import Annotated

import numpy as np
from pydantic import Field

from corpus.errors import LimitExceeded
from models.networks.choices import MAX_SECONDS, ConfidenceMethod
from models.networks.counts import Floats
from models.networks.definition import Node
from models.networks.estimators.rows import anchor_rows, weigh_counts
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import binarise_target, compute_ranges, refine_ranges
from models.networks.inference.sweep import CELLS_AT_ONCE, Sweep, SweepStep
from models.networks.inference.variables import (
    ObservedStates,
    Variables,
    build_variables,
    enter_evidence,
    make_variable,
    prune_disconnected,
)
from models.networks.tables import NetworkResult, NetworkTables

ConfidenceLevel = Annotated[float, Field(ge=0.5, le=0.999)]

MAX_DRAWS = 20_000
DRAWS_IN_TAIL = 10  # the fewest that must lie beyond each end of the interval
# The work allowed for each second of the time limit. It sets the number of draws, which a busy machine must not change.
CELLS_A_SECOND = 100_000_000
CELLS_A_ROW = 500  # two beta quantiles cost as much as this many cells of a sweep
SWEEPS_WITH_EVIDENCE = 6


class Interval(NetworkResult):
    lower: float
    upper: float


class ConfidenceBox(NetworkResult):
    level: float
    method: ConfidenceMethod = Field(description="With `rowwise` the level describes each row, and not the answer")
    draws: int | None
    states: dict[str, Interval]


def compute_row_intervals(counts: Floats, level: float) -> tuple[Floats, Floats]:
    """Clopper and Pearson's interval for each [false, true] pair of counts."""
    return _compute_lower_quantile(counts, (1 - level) / 2), _compute_upper_quantile(counts, (1 + level) / 2)


def compute_table_intervals(tables: NetworkTables, node: Node, level: float) -> tuple[Floats, Floats]:
    """For each row of a counted table. An anchored table's come from its odds ratios, and take the anchor as exact."""
    if node.anchor:
        return anchor_rows(node, weigh_counts(tables.reviewed[node.id], tables.machine[node.id]), level)[1:]
    return compute_row_intervals(tables.reviewed[node.id], level)


def compute_box_edges(absent: int, present: int, quantiles: Floats) -> tuple[Floats, Floats]:
    """The left and the right edge of one row's confidence box, at these levels of confidence."""
    counts = np.array([absent, present], dtype=np.float64)
    return _compute_lower_quantile(counts, quantiles), _compute_upper_quantile(counts, quantiles)


def compute_confidence_box(
    tables: NetworkTables,
    target: str,
    evidence: ObservedStates,
    level: float,
    method: ConfidenceMethod,
    clock: QueryBudget,
) -> ConfidenceBox:
    """The evidence must be possible."""
    names = tables.network.by_id[target].states
    asked = [1] if len(names) == 2 else list(range(len(names)))
    variables = _widen_rows(tables, build_variables(tables, "vacuous", [target, *evidence]), level)
    draws = None
    if method == "rowwise" or target in evidence:
        found = compute_ranges(variables, target, asked, evidence, clock)
        assert found is not None
        refine_ranges(found, clock)
        ends = [(bounds.lower, bounds.upper) for bounds in (one.bounds() for one in found)]
    else:
        needed = prune_disconnected(enter_evidence(variables, evidence, target), target)
        draws, ends = _propagate(tables, needed, target, asked, evidence, level, clock)
    if len(names) == 2:
        ends.insert(0, (1 - ends[0][1], 1 - ends[0][0]))
    states = {name: Interval(lower=lower, upper=upper) for name, (lower, upper) in zip(names, ends, strict=True)}
    return ConfidenceBox(level=level, method=method, draws=draws, states=states)


def _compute_lower_quantile(counts: Floats, quantile: Floats | float) -> Floats:
    from scipy.special import betaincinv

    absent, present = counts[..., 0], counts[..., 1]
    return np.where(present > 0, betaincinv(np.maximum(present, 1), absent + 1, quantile), 0.0)


def _compute_upper_quantile(counts: Floats, quantile: Floats | float) -> Floats:
    from scipy.special import betaincinv

    absent, present = counts[..., 0], counts[..., 1]
    return np.where(absent > 0, betaincinv(present + 1, np.maximum(absent, 1), quantile), 1.0)


def _widen_rows(tables: NetworkTables, variables: Variables, level: float) -> Variables:
    widened = dict(variables)
    for name in variables.keys() & tables.reviewed.keys():
        ends = compute_table_intervals(tables, tables.network.by_id[name], level)
        low, high = (end.reshape(variables[name].rows.shape) for end in ends)
        lower, upper = np.stack([1 - high, low], axis=-1), np.stack([1 - low, high], axis=-1)
        widened[name] = make_variable(name, variables[name].parents, lower, upper)
    return widened


def _propagate(
    tables: NetworkTables,
    needed: Variables,
    target: str,
    asked: list[int],
    evidence: ObservedStates,
    level: float,
    clock: QueryBudget,
) -> tuple[int, list[tuple[float, float]]]:
    """Each draw gives every counted row an interval, and the network that results has outer bounds."""
    reduced = [binarise_target(needed, target, state) for state in asked]
    sweeps = [(Sweep(variables, target, clock), np.eye(variables[target].size)[at]) for variables, at in reduced]
    drawable = {node.id for node in tables.network.counted_nodes if not node.anchor}  # anchored rows stay intervals
    counted = {step.variable.id: step for step in sweeps[0][0].steps if step.variable.id in drawable}
    counts = {name: tables.reviewed[name][step.variable.rows] for name, step in counted.items()}
    rows = np.concatenate([np.empty((0, 2)), *(pairs.reshape(-1, 2) for pairs in counts.values())])
    pairs, kinds = np.unique(rows, axis=0, return_inverse=True)

    cells = sum(sweep.cells for sweep, _ in sweeps)
    has_evidence = any(member.size == 1 for member in needed.values())
    cost = 2 * cells * (SWEEPS_WITH_EVIDENCE if has_evidence else 1) + CELLS_A_ROW * len(pairs)
    fewest = round(DRAWS_IN_TAIL * 2 / (1 - level))
    draws = min(MAX_DRAWS, CELLS_AT_ONCE // max(len(rows), 1), int(clock.seconds * CELLS_A_SECOND / cost))
    if draws < fewest:
        seconds = ceil(fewest * cost / CELLS_A_SECOND + 0.01)
        advice = f"allow {seconds} seconds, " if fewest * len(rows) <= CELLS_AT_ONCE and seconds <= MAX_SECONDS else ""
        raise LimitExceeded(
            f"propagating confidence boxes at {level:g} needs {fewest} draws, and the limits allow {draws}; "
            f"{advice}lower the level, or use the rowwise method"
        )

    # A Latin hypercube: every row meets the same evenly spread quantiles, each in an order of its own.
    quantiles = (np.arange(draws) + 0.5) / draws
    edges = np.empty((2, len(pairs), draws))
    for number, pair in enumerate(pairs):
        clock.tick()
        edges[:, number] = compute_box_edges(pair[0], pair[1], quantiles)
    turns = np.random.default_rng(0).permuted(np.tile(np.arange(draws), (len(rows), 1)), axis=1)

    values = np.empty((len(sweeps), 2, draws))
    at_once = max(CELLS_AT_ONCE // cells // 4, 1)
    for start in range(0, draws, at_once):
        drawn = edges[:, kinds.reshape(-1, 1), turns[:, start : start + at_once]].transpose(0, 2, 1)
        parts = np.split(drawn, np.cumsum([step.variable.rows.size for step in counted.values()]), axis=-1)
        corners = {
            name: build_corners(counted[name], part, evidence) for name, part in zip(counted, parts, strict=False)
        }
        for number, (sweep, payoff) in enumerate(sweeps):
            box = tuple(
                step.arrange(corners[step.variable.id]) if step.variable.id in corners else given
                for step, given in zip(sweep.steps, sweep.whole, strict=True)
            )
            for end, sign in enumerate((-1, 1)):
                values[number, end, start : start + at_once] = abs(sweep.ceiling(sign * payoff, box, drawn.shape[1]))
    tail = (1 - level) / 2
    return draws, [(float(np.quantile(low, tail)), min(float(np.quantile(high, 1 - tail)), 1)) for low, high in values]


def build_corners(step: SweepStep, present: Floats, evidence: ObservedStates) -> Floats:
    """From the probability of true: (end, draw, row)."""
    corners = np.stack([1 - present, present], axis=-1).reshape(*present.shape[:2], *step.variable.rows.shape, 2)
    return corners[..., evidence[step.variable.id], None] if step.variable.id in evidence else corners
