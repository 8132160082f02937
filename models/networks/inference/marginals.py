"""Every table's joint probability with the target, from one elimination and one pass back through it.

The answer is linear in each table, so a table times the answer's gradient in it is that joint probability.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from models.networks.counts import Floats
from models.networks.inference.budget import QueryBudget
from models.networks.inference.elimination import MAX_CELLS, choose_elimination_order, make_potential, make_size_error
from models.networks.inference.variables import Variables


@dataclass(frozen=True, eq=False)
class _Product:
    names: tuple[str, ...]
    table: Floats
    operands: tuple["_Product", ...] = ()  # none for a variable's own table


def compute_family_joints(variables: Variables, target: str, clock: QueryBudget) -> dict[str, Floats]:
    """For each variable, with axes (target's state, each parent, own state), and in proportion to the evidence.

    All rows must be numbers, and the target must not be observed.
    """
    potentials = [make_potential(member, member.upper) for member in variables.values()]
    leaves = [_Product(*potential) for potential in potentials]
    size, pending, held = variables[target].size, list(leaves), 0
    for summed in (*choose_elimination_order(potentials, (target,)), None):
        clock.tick()
        bucket = [each for each in pending if summed is None or summed in each.names]
        pending = [each for each in pending if summed not in each.names]
        bucket.sort(key=lambda each: each.table.size)
        product = bucket.pop(0) if len(bucket) > 1 else _Product((), np.ones(()))
        for number, other in enumerate(bucket, start=1):
            both = tuple(dict.fromkeys((*product.names, *other.names)))
            names = tuple(name for name in both if name != summed or number < len(bucket))
            table = _contract(product.names, product.table, other.names, other.table, names)
            if (held := held + table.size * (size + 1)) > MAX_CELLS:
                raise make_size_error(held)
            product = _Product(names, table, (product, other))
        pending.append(product)

    joints, stack = {}, [(product, np.eye(size))]
    while stack:
        clock.tick()
        product, gradient = stack.pop()
        if not product.operands:
            joints[product] = gradient * product.table
        for one, other in zip(product.operands, product.operands[::-1], strict=True):
            # The empty name stands for the axis of the target's state. A summed axis may be in `one` alone.
            known = [name for name in one.names if name in product.names or name in other.names]
            part = _contract(("", *product.names), gradient, other.names, other.table, ("", *known))
            if len(known) < len(one.names):
                shape = [
                    length if name in known else 1 for name, length in zip(one.names, one.table.shape, strict=True)
                ]
                part = np.broadcast_to(part.reshape(size, *shape), (size, *one.table.shape))
            stack.append((one, part))
    return {
        name: joints[leaf].reshape(size, *member.upper.shape)
        for (name, member), leaf in zip(variables.items(), leaves, strict=True)
    }


def _contract(
    names: tuple[str, ...], table: Floats, other_names: tuple[str, ...], other: Floats, kept: tuple[str, ...]
) -> Floats:
    axis = {name: number for number, name in enumerate(dict.fromkeys((*names, *other_names)))}.__getitem__
    operands: list[Any] = [table, [*map(axis, names)], other, [*map(axis, other_names)], [*map(axis, kept)]]
    return np.asarray(np.einsum(*operands))
