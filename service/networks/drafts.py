"""How well the accidents fill the tables of a network that is still being built."""

from contextlib import suppress
from dataclasses import dataclass

from corpus.errors import NeedsData
from models.networks.definition import Network, Node
from models.networks.tables import NetworkTables
from service.app import App
from service.networks.counting import AccidentSelection, count_network


@dataclass(frozen=True)
class RowCoverage:
    rows: int
    empty: int  # with no accident, prior or anchor
    thin: int


def count_draft_rows(app: App, network: Network) -> dict[str, RowCoverage]:
    """For each counted node, but those whose tables need MATA-D's rows while the store lacks them."""
    scope = AccidentSelection(rows="reviewed")
    with suppress(NeedsData):
        tables = count_network(app, network, scope)
        return {node.id: _measure(tables, node) for node in network.counted_nodes}
    found = {}
    for node in network.counted_nodes:
        roots = [Node(id=parent, factor=network.by_id[parent].factor) for parent in node.parents]
        with suppress(NeedsData):
            found[node.id] = _measure(count_network(app, Network(id=network.id, nodes=(*roots, node)), scope), node)
    return found


def _measure(tables: NetworkTables, node: Node) -> RowCoverage:
    return RowCoverage(2 ** len(node.parents), int(tables.unsupported(node).sum()), int(tables.thin(node).sum()))
