"""A network's error probabilities beside CREAM's nominal ones, as Morais 2021 (Chapter II) validates its model."""

import numpy as np
from pydantic import Field

from corpus.errors import InvalidInput
from models.networks.analysis.queries import EmptyRowsQuery
from models.networks.analysis.warnings import collect_warnings, warn_of_no_data, warn_of_thin_rows
from models.networks.choices import EmptyRows
from models.networks.counts import Floats
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import Bounds, compute_ranges, refine_ranges
from models.networks.inference.variables import build_variables
from models.networks.tables import NetworkTables, Provenance

# Hollnagel 1998: the nominal probability of the cognitive failure type that each factor stands for.
NOMINAL_CFPS = {
    "observation_missed": 0.07,
    "false_observation": 0.001,
    "wrong_identification": 0.07,
    "faulty_diagnosis": 0.2,
    "decision_error": 0.01,
    "delayed_interpretation": 0.01,
    "inadequate_plan": 0.01,
    "priority_error": 0.01,
    "wrong_time": 0.003,
    "wrong_type": 0.003,
    "wrong_object": 0.0005,
    "wrong_place": 0.003,
}
BANDS = (3, 10, 100)


class NodeComparison(Bounds):
    node: str
    factor: str
    reference: float
    no_data: float | None = Field(description="The probability of the node's no_data state, where it has one")
    within: int | None = Field(description="The least of 3, 10 and 100 times the reference that holds both bounds")


class ReferenceComparison(Provenance):
    empty_rows: EmptyRows
    nodes: list[NodeComparison]
    spearman: float | None = Field(description="Of the intervals' midpoints; null where either side has one value only")
    kendall_tau_b: float | None
    within: dict[str, int] = Field(description="How many nodes lie within a factor of 3, 10 and 100")
    warnings: list[str]


def compare_with_cream(tables: NetworkTables, query: EmptyRowsQuery, clock: QueryBudget) -> ReferenceComparison:
    network = tables.network
    reading = query.empty_rows or tables.default_reading
    tasks = [node for node in network.nodes if node.kind == "task" and node.factor in NOMINAL_CFPS]
    if not tasks:
        raise InvalidInput(f"network {network.id} has no task for whose factor CREAM gives a nominal probability")
    variables = build_variables(tables, reading, (node.id for node in tasks))
    found = [compute_ranges(variables, node.id, range(1, variables[node.id].size), {}, clock) or [] for node in tasks]
    refine_ranges((states[0] for states in found), clock)
    nodes = []
    for node, (true, *no_data) in zip(tasks, found, strict=True):
        bounds, nominal = true.bounds(), NOMINAL_CFPS[str(node.factor)]
        bands = (band for band in BANDS if nominal / band <= bounds.lower and bounds.upper <= nominal * band)
        nodes.append(
            NodeComparison(
                **dict(bounds),
                node=node.id,
                factor=str(node.factor),
                reference=nominal,
                no_data=no_data[0].value if no_data else None,
                within=next(bands, None),
            )
        )
    ours = _compare_pairs([round((node.lower + node.upper) / 2, 14) for node in nodes])
    theirs = _compare_pairs([node.reference for node in nodes])
    warnings = collect_warnings(tables, [node.id for node in tasks], all(node.exact for node in nodes))
    warnings += warn_of_no_data((node.upper, node.no_data) for node in nodes)
    warnings += warn_of_thin_rows(tables, [(node.id, {}) for node in tasks], clock)
    if not all(node.anchor for node in tasks):
        warnings.append(
            "CREAM's values are per opportunity, so the network's, which assume an accident, should lie higher"
        )
    return ReferenceComparison(
        **dict(tables.provenance(variables)),
        empty_rows=reading,
        nodes=nodes,
        # A row of orderings sums to twice the value's mid-rank, less a constant that centres it.
        spearman=_compute_cosine(ours.sum(axis=1), theirs.sum(axis=1)),
        kendall_tau_b=_compute_cosine(ours, theirs),
        within={str(band): sum(node.within is not None and node.within <= band for node in nodes) for band in BANDS},
        warnings=warnings,
    )


def _compare_pairs(values: list[float]) -> Floats:
    """For every pair: 1, 0 or -1."""
    return np.asarray(np.sign(np.subtract.outer(values, values)))


def _compute_cosine(one: Floats, other: Floats) -> float | None:
    scale = np.sqrt((one * one).sum() * (other * other).sum())
    return float((one * other).sum() / scale) if scale else None
