"""A network reduced to one probability in every cell, for Bayesian file formats, which hold no intervals."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np

from corpus.errors import InvalidInput, LimitExceeded
from models.networks.choices import FillRule
from models.networks.counts import Floats
from models.networks.definition import Node
from models.networks.inference.variables import build_variables, list_states
from models.networks.layout import place_nodes
from models.networks.tables import NetworkTables

FILL_RULES: dict[FillRule, str] = {
    "no_data_state": "the state no_data takes what the lower bounds leave, which in an empty row is everything",
    "pooled": "an empty row takes the frequency of its factor in all accidents, any other interval its centre",
    "uniform": "an empty row gives each state 0.5, any other interval its centre",
}
MAX_ROWS = 100_000


@dataclass(frozen=True, eq=False)
class PreciseNode:
    id: str
    label: str
    states: tuple[str, ...]
    parents: tuple["PreciseNode", ...]
    table: Floats  # (row, state), with the first parent slowest
    position: tuple[int, int]

    def rows(self) -> Iterator[tuple[tuple[str, ...], list[str]]]:
        """The parents' states, and the probabilities in full."""
        combinations = product(*(parent.states for parent in self.parents))
        return zip(combinations, ([repr(value) for value in row] for row in self.table.tolist()), strict=True)


@dataclass(frozen=True)
class PreciseNetwork:
    id: str
    title: str
    note: str
    nodes: list[PreciseNode]


def make_precise(tables: NetworkTables, rule: FillRule | None) -> PreciseNetwork:
    """With no rule, a network that says `no_data_state` follows that, and any other must have no open row."""
    network = tables.network
    open_rows = sum(int(np.not_equal(*tables.bounds(node)).any(axis=1).sum()) for node in network.nodes)
    in_words = f"{open_rows} empty or interval row{'s' * (open_rows != 1)}"
    if rule is None and tables.default_reading == "no_data_state":
        rule = "no_data_state"
    if rule is None and open_rows:
        raise InvalidInput(
            f"network {network.id} has {in_words}, and this format needs a number in each: "
            f"choose a rule with --empty-rows (empty_rows over HTTP): {', '.join(FILL_RULES)}; "
            "or give every counted row a number with --estimator logistic; "
            "or keep the intervals with the format pyagrum or crema"
        )
    note = f"Rule {rule} for {in_words}: {FILL_RULES[rule]}." if rule else "Every row has a number."
    if rule != "no_data_state":
        return build_precise_network(tables, {node.id: _fill_table(tables, node, rule) for node in network.nodes}, note)
    states = {node.id: list_states(tables, node, rule) for node in network.nodes}
    rows = sum(prod(len(states[parent]) for parent in node.parents) for node in network.nodes)
    if rows > MAX_ROWS:
        raise LimitExceeded(
            f"with no_data the tables have {rows:,} rows, and the limit is {MAX_ROWS:,}; choose another rule"
        )
    numbers = {name: member.lower for name, member in build_variables(tables, rule, network.by_id).items()}
    return build_precise_network(tables, numbers, note, states)


def build_precise_network(
    tables: NetworkTables, numbers: dict[str, Floats], note: str, states: dict[str, tuple[str, ...]] | None = None
) -> PreciseNetwork:
    network, places = tables.network, place_nodes(tables.network)
    nodes: dict[str, PreciseNode] = {}
    for node in network.nodes:
        names = states[node.id] if states else node.states
        parents = tuple(nodes[parent] for parent in node.parents)
        table = numbers[node.id].reshape(-1, len(names))
        nodes[node.id] = PreciseNode(node.id, node.label, names, parents, table, places[node.id])
    citation = tables.provenance().citation()
    return PreciseNetwork(network.id.replace("-", "_"), network.title, f"{citation} {note}", list(nodes.values()))


def _fill_table(tables: NetworkTables, node: Node, rule: FillRule | None) -> Floats:
    lower, upper = tables.bounds(node)
    # The same fraction of the way up each state's interval, such that the row sums to 1.
    room = (upper - lower).sum(axis=1, keepdims=True)
    table: Floats = lower + (upper - lower) * (1 - lower.sum(axis=1, keepdims=True)) / np.where(room > 0, room, 1)
    if rule == "pooled" and node.factor:
        totals = tables.counts(node).sum(axis=0)
        if not totals.sum():
            raise InvalidInput(f"no accident counts in {node.id}, so there is no frequency for the rule pooled")
        table[(upper - lower)[:, 1] == 1] = totals / totals.sum()
    return table
