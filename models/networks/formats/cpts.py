"""The tables with the counts behind every row: the JSON, which pages and the other tabular formats also read."""

from pydantic import Field

from models.networks.analysis.confidence import compute_row_intervals
from models.networks.choices import EmptyRows
from models.networks.definition import Node
from models.networks.tables import NetworkResult, NetworkTables, Provenance


class CountedRow(NetworkResult):
    """`k` of `n` accidents had the node's factor, machine rows included. The probability is that of `true`."""

    given: dict[str, str]
    k: float
    n: float
    k_reviewed: int
    n_reviewed: int
    probability: float | None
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


class NodeTable(NetworkResult):
    id: str
    label: str
    factor: str | None
    states: list[str]
    parents: list[str]
    rows: list[CountedRow] | list[StatedRow]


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
        )
        for node in network.nodes
    ]
    return Cpts(
        **dict(tables.provenance()),
        title=network.title,
        empty_rows=network.empty_rows,
        confidence=confidence,
        warnings=network.warnings(),
        nodes=nodes,
    )


def list_counted_rows(tables: NetworkTables, node: Node, confidence: float | None = None) -> list[CountedRow]:
    counts, reviewed = tables.counts(node).tolist(), tables.reviewed[node.id].tolist()
    lower, upper = (bound[:, 1].tolist() for bound in tables.bounds(node))
    ends = compute_row_intervals(tables.reviewed[node.id], confidence) if confidence else None
    return [
        CountedRow(
            given=given,
            k=counts[row][1],
            n=sum(counts[row]),
            k_reviewed=round(reviewed[row][1]),
            n_reviewed=round(sum(reviewed[row])),
            probability=lower[row] if any(reviewed[row]) else None,
            lower=lower[row],
            upper=upper[row],
            confidence_lower=ends[0][row] if ends else None,
            confidence_upper=ends[1][row] if ends else None,
        )
        for row, given in enumerate(tables.network.combinations(node))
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
