"""Variable elimination, for networks whose rows are all numbers."""

from math import prod
from typing import Any

import numpy as np

from corpus.errors import LimitExceeded
from models.networks.counts import Floats
from models.networks.inference.budget import QueryBudget
from models.networks.inference.variables import Variable, Variables

MAX_CELLS = 2**24  # 128 MB

Potential = tuple[tuple[str, ...], Floats]


def make_size_error(cells: int) -> LimitExceeded:
    return LimitExceeded(
        f"the query needs tables of {cells:.2g} numbers, and the memory limit is {MAX_CELLS:.2g}; "
        "ask about a node with fewer ancestors, or observe the ancestors that many nodes share"
    )


def make_underflow_error() -> LimitExceeded:
    return LimitExceeded("the evidence is possible, but too unlikely to compute with: below 1e-300")


def compute_posterior(variables: Variables, target: str, clock: QueryBudget) -> Floats:
    """The evidence must be possible."""
    factors = [make_potential(member, member.upper) for member in variables.values()]
    joint = _sum_out(factors, (target,), clock)
    if not joint.sum() > 1e-300:
        raise make_underflow_error()
    return np.asarray(joint / joint.sum())


def is_evidence_possible(variables: Variables, clock: QueryBudget) -> bool:
    """Whether some completion gives the entered evidence a chance. Counts ways, so that nothing rounds to zero."""
    if all(member.upper.all() for member in variables.values() if member.size == 1):
        return True
    factors = [make_potential(member, np.sign(member.upper)) for member in variables.values()]
    return bool(_sum_out(factors, (), clock) > 0)


def make_potential(member: Variable, table: Floats) -> Potential:
    return (member.parents, table[..., 0]) if member.size == 1 else ((*member.parents, member.id), table)


def _sum_out(factors: list[Potential], kept: tuple[str, ...], clock: QueryBudget) -> Floats:
    for name in choose_elimination_order(factors, kept):
        clock.tick()
        bucket = sorted((factor for factor in factors if name in factor[0]), key=lambda factor: factor[1].size)
        factors = [factor for factor in factors if name not in factor[0]]
        factors.append(_multiply(bucket, name))
    return _multiply(factors, None)[1]


def _multiply(factors: list[Potential], summed: str | None) -> Potential:
    (names, table), *others = factors
    if not others and summed:
        return tuple(name for name in names if name != summed), table.sum(axis=names.index(summed))
    for number, (other_names, other) in enumerate(others, start=2):
        both = [*other_names, *(name for name in names if name not in other_names)]
        axes = [axis for axis, name in enumerate(both) if name != summed or number < len(factors)]
        operands: list[Any] = [table, list(map(both.index, names)), other, list(range(other.ndim)), axes]
        table = np.einsum(*operands)
        names = tuple(both[axis] for axis in axes)
    return names, table


def choose_elimination_order(factors: list[Potential], kept: tuple[str, ...]) -> list[str]:
    """Always the variable that leaves the smallest table."""
    sizes: dict[str, int] = {}
    neighbours: dict[str, set[str]] = {}
    for names, table in factors:
        sizes.update(zip(names, table.shape, strict=True))
        for name in names:
            neighbours.setdefault(name, set()).update(names)

    def cells_left(name: str) -> int:
        return prod(map(sizes.__getitem__, neighbours[name])) // sizes[name]

    costs = {name: cells_left(name) for name in sizes if name not in kept}
    order = []
    while costs:
        name = min(costs, key=costs.__getitem__)
        if (cells := costs.pop(name) * sizes[name]) > MAX_CELLS:
            raise make_size_error(cells)
        order.append(name)
        for other in neighbours[name] - {name}:
            neighbours[other] = (neighbours[other] | neighbours[name]) - {name}
            if other in costs:
                costs[other] = cells_left(other)
    return order
