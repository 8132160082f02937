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
    shift: float | None = Field(
        description="Of the probability of true, or of its midpoint; null where it is or was anything from 0 to 1"
    )
    before: CountedRow
    after: CountedRow


class TableChanges(Provenance):
    since: int = Field(description="The dataset version that is compared with")
    accidents_before: AccidentTotals
    nodes_added: list[str]
    nodes_removed: list[str]
    nodes_redefined: list[str] = Field(
        description="Another factor, parents, states, given table, prior or anchor: no rows compared"
    )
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
        rows=sorted(rows, key=lambda row: (row.change not in ("filled", "emptied"), -abs(row.shift or 0))),
    )


def _describe_node(tables: NetworkTables, node: Node) -> object:
    parents = [(parent, tables.network.by_id[parent].factor) for parent in node.parents]
    given = [(row.given, row.lower, row.upper) for row in node.table or ()]
    priors = {(prior.given, prior.probability, prior.weight) for prior in node.priors}
    return node.factor, node.states, parents, given, priors, node.anchor and node.anchor.probability


def _compare_row(node: Node, row: int, before: CountedRow, after: CountedRow) -> RowChange | None:
    figures = [(each.k, each.n, each.n_reviewed, each.lower, each.upper) for each in (before, after)]
    if all(abs(old - new) <= NEGLIGIBLE_SHIFT for old, new in zip(*figures, strict=True)):
        return None
    is_open = any(each.upper - each.lower == 1 for each in (before, after))
    shift = None if is_open else (after.lower + after.upper) / 2 - (before.lower + before.upper) / 2
    change: Literal["filled", "emptied", "moved", "recounted"]
    if bool(before.n_reviewed) != bool(after.n_reviewed):
        change = "filled" if after.n_reviewed else "emptied"
    else:
        change = (
            "moved"
            if max(abs(after.lower - before.lower), abs(after.upper - before.upper)) > NEGLIGIBLE_SHIFT
            else "recounted"
        )
    return RowChange(node=node.id, row=row, change=change, shift=shift, before=before, after=after)
