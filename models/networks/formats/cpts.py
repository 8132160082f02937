"""A network's probability tables (CPTs) with each row's counts, as the JSON that pages and spreadsheets read."""

import numpy as np
from pydantic import Field

from models.networks.analysis.confidence import compute_table_intervals
from models.networks.analysis.warnings import warn_of_anchors, warn_of_thin_tables
from models.networks.choices import EmptyRows
from models.networks.definition import Node
from models.networks.estimators.logistic import fit_logistic
from models.networks.estimators.rows import weigh_counts
from models.networks.tables import NetworkResult, NetworkTables, Provenance

ODDS_RATIO_LEVEL = 0.95  # unless another is asked for


class CountedRow(NetworkResult):
    """`k` of `n` accidents had the node's factor, machine rows included. The probability is that of `true`."""

    given: dict[str, str]
    k: float
    n: float
    k_reviewed: int
    n_reviewed: int
    probability: float | None = Field(description="By the estimator; null where that gives an interval")
    lower: float
    upper: float
    confidence_lower: float | None = Field(None, exclude_if=lambda end: end is None)
    confidence_upper: float | None = Field(None, exclude_if=lambda end: end is None)


class StatedRow(NetworkResult):
    """A row of a given table, by state."""

    given: dict[str, str]
    lower: dict[str, float]
    upper: dict[str, float]
    basis: str | None


class OddsRatio(NetworkResult):
    """What a parent being true multiplies the node's odds by, with the other parents held fixed."""

    parent: str
    odds_ratio: float
    lower: float
    upper: float
    level: float


class NodeTable(NetworkResult):
    id: str
    label: str
    factor: str | None
    states: list[str]
    parents: list[str]
    rows: list[CountedRow] | list[StatedRow]
    anchored: bool = Field(description="Whether its probabilities are per opportunity")
    assumptions: list[str] = Field(description="Its priors or its anchor, each with its basis")
    odds_ratios: list[OddsRatio] = Field(
        [], exclude_if=lambda ratios: not ratios, description="With the estimator `logistic`, or an anchor"
    )


class Cpts(Provenance):
    title: str
    empty_rows: EmptyRows
    confidence: float | None = Field(description="The level of the rows' confidence intervals, if any were asked for")
    warnings: list[str]
    nodes: list[NodeTable]


def build_cpts(tables: NetworkTables, confidence: float | None = None) -> Cpts:
    network = tables.network
    nodes = [
        NodeTable(
            id=node.id,
            label=node.label,
            factor=node.factor,
            states=list(node.states),
            parents=list(node.parents),
            rows=list_counted_rows(tables, node, confidence) if node.factor else list_stated_rows(tables, node),
            anchored=node.anchor is not None,
            assumptions=node.describe_assumptions(),
            odds_ratios=list_odds_ratios(tables, node, confidence or ODDS_RATIO_LEVEL),
        )
        for node in network.nodes
    ]
    return Cpts(
        **dict(tables.provenance()),
        title=network.title,
        empty_rows=tables.default_reading,
        confidence=confidence,
        warnings=list_table_warnings(tables),
        nodes=nodes,
    )


def list_table_warnings(tables: NetworkTables) -> list[str]:
    network = tables.network
    found = [*tables.basis.warnings, *network.warnings(), *warn_of_anchors(tables, network.by_id)]
    return found + warn_of_thin_tables(tables, network.nodes)


def list_counted_rows(tables: NetworkTables, node: Node, confidence: float | None = None) -> list[CountedRow]:
    counts, reviewed = tables.counts(node).tolist(), tables.reviewed[node.id].tolist()
    lower, upper = (bound[:, 1].tolist() for bound in tables.bounds(node))
    ends = compute_table_intervals(tables, node, confidence) if confidence else None
    return [
        CountedRow(
            given=given,
            k=counts[row][1],
            n=sum(counts[row]),
            k_reviewed=round(reviewed[row][1]),
            n_reviewed=round(sum(reviewed[row])),
            probability=lower[row] if lower[row] == upper[row] else None,
            lower=lower[row],
            upper=upper[row],
            confidence_lower=ends[0][row] if ends else None,
            confidence_upper=ends[1][row] if ends else None,
        )
        for row, given in enumerate(tables.network.combinations(node))
    ]


def list_odds_ratios(tables: NetworkTables, node: Node, level: float = ODDS_RATIO_LEVEL) -> list[OddsRatio]:
    """None where the table does not use them, or where the factor is in no accident or in all."""
    if not (node.factor and node.parents and (node.anchor or tables.estimator == "logistic")):
        return []
    fit = fit_logistic(weigh_counts(tables.reviewed[node.id], tables.machine[node.id]))
    if not fit.fitted:
        return []
    estimates, margins = fit.compute_log_odds_ratios(np.eye(len(node.parents)), level)
    ratios = np.exp([estimates, estimates - margins, estimates + margins]).T.tolist()
    return [
        OddsRatio(parent=parent, odds_ratio=ratio, lower=lower, upper=upper, level=level)
        for parent, (ratio, lower, upper) in zip(node.parents, ratios, strict=True)
    ]


def list_stated_rows(tables: NetworkTables, node: Node) -> list[StatedRow]:
    lower, upper = (bound.tolist() for bound in tables.bounds(node))
    return [
        StatedRow(
            given=dict(zip(node.parents, written.given, strict=True)),
            lower=dict(zip(node.states, lower[row], strict=True)),
            upper=dict(zip(node.states, upper[row], strict=True)),
            basis=written.basis,
        )
        for row, written in enumerate(node.table or ())
    ]
