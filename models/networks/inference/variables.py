"""A network as arrays, under either reading of its empty rows, and the part of it that a query needs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import EllipsisType

import numpy as np
from numpy.typing import NDArray

from models.networks.choices import EmptyRows
from models.networks.counts import Floats
from models.networks.definition import NO_DATA, Node
from models.networks.tables import NetworkTables

ObservedStates = Mapping[str, int]  # the number of each observed node's state


@dataclass(frozen=True, eq=False)
class Variable:
    """`lower` and `upper` have an axis for each parent, then one for the node's own states.

    Once evidence is entered, an observed node has one state left and is nobody's parent.
    """

    id: str
    parents: tuple[str, ...]
    lower: Floats
    upper: Floats
    rows: NDArray[np.intp]  # for each combination of parents, its row in the node's whole table

    @property
    def size(self) -> int:
        return int(self.lower.shape[-1])

    @cached_property
    def precise(self) -> bool:
        return self.lower is self.upper or np.array_equal(self.lower, self.upper)


Variables = dict[str, Variable]  # parents first


def make_variable(node_id: str, parents: tuple[str, ...], lower: Floats, upper: Floats) -> Variable:
    return Variable(node_id, parents, lower, upper, np.arange(lower[..., 0].size).reshape(lower.shape[:-1]))


def list_states(tables: NetworkTables, node: Node, empty_rows: EmptyRows) -> tuple[str, ...]:
    has_no_data = empty_rows == "no_data_state" and _can_lack_data(node, *tables.bounds(node))
    return (*node.states, NO_DATA) if has_no_data else node.states


def _can_lack_data(node: Node, lower: Floats, upper: Floats) -> bool:
    return bool(node.parents) or not (lower is upper or np.array_equal(lower, upper))


def build_variables(tables: NetworkTables, empty_rows: EmptyRows, node_ids: Iterable[str]) -> Variables:
    """These nodes and their ancestors."""
    network = tables.network
    wanted = set(node_ids)
    wanted |= network.ancestors(*wanted)
    variables: Variables = {}
    for node in network.nodes:
        if node.id in wanted:
            shape = [len(network.by_id[member].states) for member in (*node.parents, node.id)]
            lower, upper = tables.bounds(node)
            if empty_rows == "no_data_state" and _can_lack_data(node, lower, upper):
                lower = upper = _add_no_data_state(
                    lower, upper, shape, [variables[parent].size for parent in node.parents]
                )
            elif lower is upper:
                lower = upper = lower.reshape(shape)
            else:
                lower, upper = lower.reshape(shape), upper.reshape(shape)
            variables[node.id] = make_variable(node.id, node.parents, lower, upper)
    return variables


def _add_no_data_state(lower: Floats, upper: Floats, shape: list[int], parent_sizes: list[int]) -> Floats:
    """Each state keeps its lower probability and no_data takes the rest: all of it, in an empty row."""
    table = np.zeros((*parent_sizes, lower.shape[-1] + 1))
    table[..., -1] = 1
    known = tuple(slice(size) for size in shape[:-1])
    table[..., :-1][known] = lower.reshape(shape)
    if lower is upper:
        table[..., -1][known] = 0
    else:
        rest = np.where((lower == upper).all(axis=-1), 0, np.maximum(1 - lower.sum(axis=-1), 0))
        table[..., -1][known] = rest.reshape(shape[:-1])
    return table


def enter_evidence(variables: Variables, evidence: ObservedStates, *targets: str) -> Variables:
    """The targets, the evidence and their ancestors, with the evidence entered."""
    wanted = {*targets, *evidence}
    for name in reversed(variables):
        if name in wanted:
            wanted.update(variables[name].parents)
    return {name: _apply_evidence(member, evidence) for name, member in variables.items() if name in wanted}


def _apply_evidence(member: Variable, evidence: ObservedStates) -> Variable:
    if member.id not in evidence and evidence.keys().isdisjoint(member.parents):
        return member
    at: list[int | slice | EllipsisType] = [evidence.get(parent, slice(None)) for parent in member.parents]
    at.append(...)  # keeps an array where every parent is observed
    place = tuple(at)
    lower, upper = member.lower[place], member.upper[place]
    if member.id in evidence:
        lower, upper = lower[..., evidence[member.id], None], upper[..., evidence[member.id], None]
        scale = upper.max() or 1.0  # cancels in every answer, and keeps a product of rare observations above zero
        lower, upper = lower / scale, upper / scale
    if member.lower is member.upper:
        upper = lower  # which spares `precise` a comparison
    parents = tuple(parent for parent in member.parents if parent not in evidence)
    return Variable(member.id, parents, lower, upper, member.rows[place])


def prune_disconnected(variables: Variables, target: str) -> Variables:
    """Without the parts that the evidence cuts off from the target: they scale every state alike."""
    neighbours = {name: list(member.parents) for name, member in variables.items()}
    for name, member in variables.items():
        for parent in member.parents:
            neighbours[parent].append(name)
    reached, pending = {target}, [target]
    while pending:
        new = [name for name in neighbours[pending.pop()] if name not in reached]
        reached.update(new)
        pending += new
    return {name: member for name, member in variables.items() if name in reached}
