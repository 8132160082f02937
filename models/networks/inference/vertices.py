"""The corners of the set of distributions that a row's intervals allow. Every extreme answer is found at corners."""

from itertools import product

import numpy as np

from corpus.errors import LimitExceeded
from models.networks.counts import Floats
from models.networks.inference.variables import Variable

MAX_CANDIDATES = 500_000
VERTEX_TOLERANCE = 1e-14


def enumerate_vertices(member: Variable) -> Floats:
    """Tables like the variable's own, along a new first axis. A row with fewer corners than another repeats them."""
    lower, upper = member.lower, member.upper
    if member.precise:
        return lower[None]
    if member.size <= 2:
        first = np.arange(member.size) == 0
        return np.stack([np.where(first, upper, lower), np.where(first, lower, upper)])
    lows, highs = lower.reshape(-1, member.size), upper.reshape(-1, member.size)
    if (lows != highs).any(axis=1).sum() * member.size * 2 ** (member.size - 1) > MAX_CANDIDATES:
        raise _make_vertex_limit_error(member)
    rows = [enumerate_row_vertices(low, high) for low, high in zip(lows, highs, strict=True)]
    most = max(len(row) for row in rows)
    if most * lower.size > MAX_CANDIDATES:
        raise _make_vertex_limit_error(member)
    return np.stack([np.resize(row, (most, member.size)) for row in rows], axis=1).reshape(most, *lower.shape)


def enumerate_row_vertices(lower: Floats, upper: Floats) -> Floats:
    """At a corner, every state but one is at an end of its interval, and that one takes what is left."""
    free = np.flatnonzero(upper > lower)
    if not len(free):
        return lower[None]
    ends = np.array(list(product(*({low, high} for low, high in zip(lower, upper, strict=True)))))
    found = []
    for state in free:
        corners = ends[ends[:, state] == lower[state]]
        corners[:, state] = 0
        rest = 1 - corners.sum(axis=1)
        # A remainder of 1e-17 in place of 0 would make impossible evidence possible.
        for end in (upper[state], lower[state]):
            rest[abs(rest - end) < VERTEX_TOLERANCE] = end
        corners[:, state] = rest
        found.append(corners[(rest >= lower[state]) & (rest <= upper[state])])
    return np.unique(np.concatenate(found), axis=0) if any(map(len, found)) else lower[None]


def _make_vertex_limit_error(member: Variable) -> LimitExceeded:
    return LimitExceeded(f"the table of {member.id} is too large for intervals over {member.size} states")
