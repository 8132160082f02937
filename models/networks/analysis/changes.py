"""What changed in a network's tables between two dataset versions."""

from typing import Literal

from pydantic import Field

from models.networks.definition import Node
from models.networks.formats.cpts import CountedRow, list_counted_rows
from models.networks.tables import AccidentTotals, NetworkResult, NetworkTables, Provenance

NEGLIGIBLE_SHIFT = 1e-12


class RowChange(NetworkResult):
    node: str
    row: int = Field(description="In the node's table, counted from 1")
    change: Literal["filled", "emptied", "moved", "recounted"] = Field(
        description="`recounted`: other counts, and the same probability"
    )
    shift: float | None = Field(description="Of the probability of true; null where the row is or was empty")
    before: CountedRow
    after: CountedRow


class TableChanges(Provenance):
    since: int = Field(description="The dataset version that is compared with")
    accidents_before: AccidentTotals
    nodes_added: list[str]
    nodes_removed: list[str]
    nodes_redefined: list[str] = Field(description="Another factor, parents, states or given table: no rows compared")
    rows: list[RowChange] = Field(description="Filled and emptied rows first, then the largest shifts")


def find_changes(before: NetworkTables, after: NetworkTables) -> TableChanges:
    old, new = before.network.by_id, after.network.by_id
    redefined = [
        name for name in new if name in old and _describe_node(before, old[name]) != _describe_node(after, new[name])
    ]
    rows: list[RowChange] = []
    for node in after.network.counted_nodes:
        if node.id in old and node.id not in redefined:
            pairs = zip(list_counted_rows(before, old[node.id]), list_counted_rows(after, node), strict=True)
            rows += filter(None, (_compare_row(node, number, *pair) for number, pair in enumerate(pairs, start=1)))
    return TableChanges(
        **dict(after.provenance()),
        since=before.basis.dataset_version,
        accidents_before=before.provenance().accidents,
        nodes_added=[name for name in new if name not in old],
        nodes_removed=[name for name in old if name not in new],
        nodes_redefined=redefined,
        rows=sorted(rows, key=lambda row: -2 if row.shift is None else -abs(row.shift)),
    )


def _describe_node(tables: NetworkTables, node: Node) -> object:
    parents = [(parent, tables.network.by_id[parent].factor) for parent in node.parents]
    return node.factor, node.states, parents, [(row.given, row.lower, row.upper) for row in node.table or ()]


def _compare_row(node: Node, row: int, before: CountedRow, after: CountedRow) -> RowChange | None:
    counts = ((before.k, after.k), (before.n, after.n), (before.n_reviewed, after.n_reviewed))
    if all(abs(old - new) <= NEGLIGIBLE_SHIFT for old, new in counts):
        return None
    if before.probability is None or after.probability is None:
        filled = before.probability is None
        change: Literal["filled", "emptied", "moved", "recounted"] = "filled" if filled else "emptied"
        return RowChange(node=node.id, row=row, change=change, shift=None, before=before, after=after)
    shift = after.probability - before.probability
    change = "moved" if abs(shift) > NEGLIGIBLE_SHIFT else "recounted"
    return RowChange(node=node.id, row=row, change=change, shift=shift, before=before, after=after)
