"""Rig HRA's network, solved exactly: given the PIFs, failures are independent and a task is an OR of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod

import numpy as np
from numpy.typing import NDArray

from corpus.errors import InvalidInput, LimitExceeded
from models.worksheets.rig.ratings import PIFS

MAX_WORK = 40_000_000  # joint states x (failures + tasks)
CHUNK = 200_000  # numbers in one array

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Belief = tuple[Floats, Floats]  # a PIF's possible values of r, and their chances


def make_certain_belief(r: float) -> Belief:
    return np.array([r]), np.ones(1)


def compute_any_failure(heps: Floats, members: Flags) -> Floats:
    """For each row of `members`, the chance of at least one of its failures."""
    return np.abs(np.expm1(_log_success(heps) @ members.T.astype(np.float64)))


def _log_success(heps: Floats) -> Floats:
    # A certain failure stays finite, so that it counts for nothing in a task that it is no part of.
    with np.errstate(divide="ignore"):
        return np.maximum(np.log1p(-heps), -700)


@dataclass(frozen=True, eq=False)
class RigNetwork:
    weights: Floats  # failures by ratings; each row sums to 1
    lower: Floats
    upper: Floats

    def heps(self, r: Floats) -> Floats:
        return np.clip(
            self.upper * np.exp(r @ self.weights.T * np.log(self.lower / self.upper)), self.lower, self.upper
        )

    def expect(self, beliefs: Sequence[Belief], members: Flags) -> tuple[Floats, Floats]:
        """Of each failure and each task. Failures share PIFs, so it is the tasks that are averaged, not the HEPs."""
        failures, tasks = np.zeros(len(self.lower)), np.zeros(len(members))
        for _, chances, heps in self._joint_states(beliefs, len(members)):
            failures += chances @ heps
            tasks += chances @ compute_any_failure(heps, members)
        return np.minimum(failures, 1), np.minimum(tasks, 1)

    def posterior(self, beliefs: Sequence[Belief], absent: Flags, some: Flags | None) -> tuple[Floats, list[Floats]]:
        """Of each failure and each PIF's states, if none of `absent` happened and at least one of `some` did."""
        failures, total = np.zeros(len(self.lower)), 0.0
        pifs = [np.zeros(len(values)) for values, _ in beliefs]
        for states, chances, heps in self._joint_states(beliefs, 2):
            clear = chances * np.prod(1 - heps[:, absent], axis=1)
            seen = clear if some is None else clear * compute_any_failure(heps, some & ~absent)
            total += float(seen.sum())
            # A failure among `some` is enough to explain the evidence; any other is independent of it.
            failures += seen @ heps if some is None else np.where(some, clear @ heps, seen @ heps)
            for index, state in enumerate(states):
                pifs[index] += np.bincount(state, seen, len(pifs[index]))
        if total < 1e-300:
            raise InvalidInput("evidence: it cannot happen, as when a task fails while one that follows it succeeds")
        return np.where(absent, 0, np.minimum(failures / total, 1)), [states / total for states in pifs]

    def _joint_states(
        self, beliefs: Sequence[Belief], tasks: int
    ) -> Iterator[tuple[Sequence[NDArray[np.intp]], Floats, Floats]]:
        shape = [len(values) for values, _ in beliefs]
        count, width = prod(shape), len(self.lower) + tasks
        allowed = MAX_WORK * len(PIFS) // (width * len(beliefs))  # the ratings of crews and tasks add to the work
        if count > allowed:
            raise LimitExceeded(
                f"compliance: the uncertain PIFs have {count:,} joint states, and a model of this size allows "
                f"{allowed:,}; give some of them a single r"
            )
        step = CHUNK // (width + len(shape))
        for start in range(0, count, step):
            rest, states = np.arange(start, min(count, start + step)), []
            for size in shape:  # NumPy's own unravelling stops at 64 dimensions
                rest, state = np.divmod(rest, size)
                states.append(state)
            r = np.stack([values[state] for (values, _), state in zip(beliefs, states, strict=True)], axis=1)
            chances = np.prod([chance[state] for (_, chance), state in zip(beliefs, states, strict=True)], axis=0)
            yield states, chances, self.heps(r)
