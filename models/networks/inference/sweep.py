"""An upper bound on an expected payoff, from one pass through the network, children before parents.

Going up, each row takes the corner that is best for each cell of the table. A real completion must give a row one
corner for all cells, so the result is an upper bound on the expected payoff, and exact where rows have one corner left.
Coming back down gives each row the one corner that is best on the whole, and tells what that costs.
"""

from collections import Counter
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from math import log2, prod

import numpy as np

from models.networks.counts import Floats
from models.networks.inference.budget import QueryBudget
from models.networks.inference.elimination import MAX_CELLS, make_size_error
from models.networks.inference.variables import Variable, Variables
from models.networks.inference.vertices import enumerate_vertices

CELLS_AT_ONCE = 2**22  # where several sweeps are made as one
SMALL_SWEEP_CELLS = 2**16  # cells: not worth a search for another order

# For each step, the corners that its rows may still take: (corner, draw, old parents, new parents, state).
# Old parents are those already in the table. There is one draw, except where confidence boxes are propagated.
SearchBox = tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class SweepStep:
    variable: Variable
    shape: tuple[int, ...]  # of the table that arrives, an axis a variable
    axes: tuple[int, ...]  # what turns it into (draw, old parents, state, others)
    parent_axes: tuple[int, ...]  # the variable's parents, old ones first
    old: int
    new: int
    others: int

    def arrange(self, corners: Floats) -> Floats:
        """From (corner, draw, an axis a parent, state)."""
        moved = corners.transpose(0, 1, *(axis + 2 for axis in self.parent_axes), -1)
        return np.ascontiguousarray(moved).reshape(*corners.shape[:2], self.old, self.new, -1)

    def rearrange(self, source: "SweepStep", corners: Floats) -> Floats:
        """From the arrangement of the same variable's step in another sweep."""
        if (source.parent_axes, source.old) == (self.parent_axes, self.old):
            return corners
        sizes = [self.variable.rows.shape[axis] for axis in source.parent_axes]
        places = (np.argsort(source.parent_axes) + 2).tolist()
        return self.arrange(corners.reshape(*corners.shape[:2], *sizes, -1).transpose(0, 1, *places, -1))

    def gather(self, table: Floats) -> Floats:
        moved = table.reshape(-1, *self.shape).transpose(self.axes)
        return np.ascontiguousarray(moved).reshape(-1, self.old, self.variable.size, self.others)

    def scatter(self, weights: Floats) -> Floats:
        """The reverse of `gather`, for one draw."""
        table = np.empty((1, *self.shape))
        moved = table.transpose(self.axes)
        moved[...] = weights.reshape(moved.shape)
        return table


@dataclass(frozen=True, eq=False)
class StepTrace:
    """What one step saw on the way up."""

    corners: Floats
    arrived: Floats
    left: Floats


@dataclass(frozen=True, eq=False)
class RoundedCompletion:
    """A completion within a box. Its expected payoff falls short of the box's bound by the sum of all regrets."""

    completion: SearchBox
    joint: Floats  # the probability of each state of the target together with the evidence
    gradients: list[Floats]  # of the expected payoff: (old parents, new parents, state)
    regrets: list[Floats | None]  # (old parents, new parents), for steps that had a choice


class Sweep:
    def __init__(self, variables: Variables, target: str, clock: QueryBudget) -> None:
        self.clock = clock
        self._variables, self._target = variables, target
        self.steps = _plan_steps(variables, target, depth_first=False)
        if _measure_size(self.steps) > SMALL_SWEEP_CELLS:
            self.steps = min(self.steps, _plan_steps(variables, target, depth_first=True), key=_measure_size)
        self.whole: SearchBox = ()
        for step in self.steps:
            self.whole += (step.arrange(enumerate_vertices(step.variable)[:, None]),)
            clock.keep(3 * self.whole[-1].nbytes)  # with the completions of two searches
            clock.tick()
        self._count_cells()
        if self.cells > MAX_CELLS:
            raise make_size_error(self.cells)

    def reorder(self, order: list[str]) -> "Sweep":
        """The same variables, as near to this order as children before parents allows."""
        other = copy(self)
        other.steps = _plan_steps(self._variables, self._target, order=order)
        other.whole = other.adopt_box(self, self.whole)
        other._count_cells()
        return other

    def adopt_box(self, source: "Sweep", box: SearchBox) -> SearchBox:
        """A box of a sweep in another order, arranged for this one."""
        found = {step.variable.id: (step, corners) for step, corners in zip(source.steps, box, strict=True)}
        return tuple(step.rearrange(*found[step.variable.id]) for step in self.steps)

    def _count_cells(self) -> None:
        self._cells = [
            step.old * step.others * (step.variable.size + step.new * len(corners))
            for step, corners in zip(self.steps, self.whole, strict=True)
        ]
        self.cells = sum(self._cells)  # how many numbers one sweep computes, and at most holds

    def up(self, payoff: Floats, box: SearchBox, visits: list[StepTrace] | None = None, start: int = 0) -> Floats:
        """The bound for each draw. `visits` is brought up to date; those that it holds must be for this payoff."""
        table = payoff
        for number in range(start, len(box)):
            if visits is not None and number < len(visits):
                if visits[number].corners is box[number]:
                    table = visits[number].left
                    continue
                del visits[number:]
            self.clock.tick()
            arrived = self.steps[number].gather(table)
            table = _pick_best_corners(box[number], arrived)
            if visits is not None:
                visits.append(StepTrace(box[number], arrived, table))
        return table.ravel()

    def down(self, visits: list[StepTrace], box: SearchBox) -> RoundedCompletion:
        """Give each row, parents first, its best corner in `box`. In a tie it keeps its first corner in `visits`."""
        weights: Floats = np.ones(1)
        completion, gradients = [], []
        regrets: list[Floats | None] = []
        for step, visit, corners in zip(self.steps[::-1], visits[::-1], box[::-1], strict=True):
            weights = weights.reshape(step.old, step.new, step.others)
            gradient = weights @ visit.arrived[0].transpose(0, 2, 1)
            chosen, regret = visit.corners[:1], None
            if len(corners) > 1:
                best = np.einsum("ons,ons->on", chosen[0, 0], gradient)
                for corner, score in zip(corners, score_corners(corners, gradient), strict=True):
                    chosen = np.where((score > best)[..., None], corner, chosen)
                    best = np.maximum(best, score)
                regret = np.einsum("onc,onc->on", weights, visit.left[0]) - best
            completion.append(chosen)
            gradients.append(gradient)
            regrets.append(regret)
            weights = step.scatter(chosen[0, 0].transpose(0, 2, 1) @ weights)
        return RoundedCompletion(tuple(completion[::-1]), weights.ravel(), gradients[::-1], regrets[::-1])

    def settle(self, payoff: Floats, box: SearchBox, rounding: RoundedCompletion) -> list[StepTrace]:
        """Go up with a tighter bound: drop each corner that no choice among the later steps makes the better one.

        What a corner gains over the rounded one is itself a payoff, so the rest of the sweep can bound it.
        """
        table, visits = payoff, []
        for number, (step, corners, regret) in enumerate(zip(self.steps, box, rounding.regrets, strict=True)):
            arrived = step.gather(table)
            if regret is not None:
                chosen = rounding.completion[number]
                gains = ((corners - chosen) @ arrived)[:, 0]
                mixed = np.argwhere((gains.max(axis=-1) > 0) & (gains.min(axis=-1) < 0))
                room = CELLS_AT_ONCE // sum(self._cells[number:])
                rival, old, new = mixed[np.argsort(-regret[mixed[:, 1], mixed[:, 2]])[:room]].T
                if len(rival):
                    payoffs = np.zeros((len(rival), *gains.shape[1:]))
                    payoffs[np.arange(len(rival)), old, new] = gains[rival, old, new]
                    beaten = self.up(payoffs, box, start=number + 1) <= 0
                    corners = corners.copy()
                    corners[rival[beaten], 0, old[beaten], new[beaten]] = chosen[0, 0, old[beaten], new[beaten]]
            table = _pick_best_corners(corners, arrived)
            visits.append(StepTrace(corners, arrived, table))
        return visits

    def ceiling(self, payoff: Floats, box: SearchBox, draws: int = 1) -> Floats:
        """For each draw, a value that the payoff's expectation given the evidence cannot exceed.

        That is any m at which the bound on payoff - m is at most zero. The bound is convex in m, so secants from the
        left approach the first such m without passing it.
        """
        if all(step.variable.size > 1 for step in self.steps):
            return np.broadcast_to(self.up(payoff, box), draws)
        before, value = np.full(draws, payoff.min() - 1), np.full(draws, payoff.min())
        bound_before = self.up(payoff - before[:, None], box)
        for _ in range(60):
            bound = self.up(payoff - value[:, None], box)
            if (bound <= 0).all():
                break
            fall = np.where(bound_before > bound, bound_before - bound, np.inf)
            reach = value + bound / fall * (value - before)
            further = np.minimum(reach + 1e-10 * abs(reach) + 1e-18, payoff.max())
            before, bound_before, value = value, bound, np.where(bound > 0, further, value)
        return np.where(bound <= 0, value, payoff.max())


def score_corners(corners: Floats, gradient: Floats) -> Floats:
    """What each corner of each row adds to the expected payoff."""
    return np.asarray(np.einsum("vons,ons->von", corners[:, 0], gradient))


def _pick_best_corners(corners: Floats, arrived: Floats) -> Floats:
    table: Floats = corners[0] @ arrived
    for corner in corners[1:]:
        np.maximum(table, corner @ arrived, out=table)
    return table


def _measure_size(steps: list[SweepStep]) -> int:
    return sum(step.old * step.new * step.others for step in steps)


def _plan_steps(
    variables: Variables, target: str, *, depth_first: bool = False, order: Sequence[str] = ()
) -> list[SweepStep]:
    """Of the variables whose children are done, the one that leaves the smallest table, or else the latest.

    The first suits networks whose nodes share ancestors, and the second trees. An `order` overrules both.
    """
    sizes = {name: member.size for name, member in variables.items()}
    children = Counter(parent for member in variables.values() for parent in member.parents)
    ready = [member for member in variables.values() if not children[member.id]]
    present = [target]

    places = {name: place for place, name in enumerate(order)}

    def cost(member: Variable) -> tuple[bool, float]:
        if places:
            return False, places[member.id]
        added = sum(log2(sizes[parent]) for parent in member.parents if parent not in present)
        # A precise table that brings in no variable can only shrink the table and tighten the bound.
        return added > 0 or not member.precise, -ready.index(member) if depth_first else added - log2(member.size)

    steps = []
    while ready:
        member = min(ready, key=cost)
        ready.remove(member)
        children.subtract(member.parents)
        ready += [variables[parent] for parent in member.parents if not children[parent]]
        old = [name for name in present if name in member.parents]
        new = [name for name in member.parents if name not in present]
        own = [member.id] if member.id in present else []
        others = [name for name in present if name != member.id and name not in member.parents]
        shape = tuple(sizes[name] for name in present)
        axes = (0, *(present.index(name) + 1 for name in old + own + others))
        parent_axes = tuple(member.parents.index(parent) for parent in old + new)
        lengths = (prod(sizes[name] for name in group) for group in (old, new, others))
        steps.append(SweepStep(member, shape, axes, parent_axes, *lengths))
        present = old + new + others
    return steps
