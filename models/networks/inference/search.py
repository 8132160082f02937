"""Branch and bound for the highest expected payoff given the evidence, over all completions that allow it.

With m the best value so far, a completion is better exactly when its expectation of payoff - m, jointly with the
evidence, is above zero. That is linear in every row, and completions that rule the evidence out give zero.
"""

import heapq
import time
from itertools import count

import numpy as np

from models.networks.counts import Floats
from models.networks.inference.elimination import make_underflow_error
from models.networks.inference.ordering import OrderSearch
from models.networks.inference.sweep import RoundedCompletion, SearchBox, StepTrace, Sweep, score_corners

TOLERANCE = 1e-11  # relative: a completion must beat the best by this much
FIRST_BOXES = 12  # are explored before another order of the sweep is looked for; most searches need fewer
MOVES_A_BOX = 6  # of the order, which take about as long as exploring one box
RESTART_GAIN = 0.95  # the cost of an order for which the search starts again, against the present one's


class BranchAndBound:
    """`inner` is attained by `completion`, and nothing exceeds `outer()`. The evidence must be possible."""

    def __init__(self, sweep: Sweep, payoff: Floats, *, explore: bool = True) -> None:
        self.sweep, self.payoff = sweep, payoff
        self.inner = -np.inf
        self.completion = tuple(corners.mean(axis=0, keepdims=True) for corners in sweep.whole)
        self._visits: list[StepTrace] = []
        self._ages = count()
        self._ceiling = np.inf  # what was proved before the search started again
        self._round = self._boxes_left = FIRST_BOXES
        self._moves_left = 0
        self._orders: OrderSearch | None = None
        # Best first: minus the bound of the box that it was split from, age, the m of that bound, the box.
        self._open: list[tuple[float, int, float, SearchBox]] = [(-np.inf, next(self._ages), 0.0, sweep.whole)]
        self._box_bytes = 2 * max(corners.nbytes for corners in sweep.whole) + 8 * len(sweep.whole) + 500
        sweep.up(payoff, self.completion, self._visits)
        if not self._adopt(sweep.down(self._visits, self.completion)):
            raise make_underflow_error()
        self._climb()
        if explore:
            self._explore()
        self._visits.clear()

    @property
    def exact(self) -> bool:
        return not self._open

    def can_run(self, memory: int) -> bool:
        return 0 < len(self._open) * self._box_bytes < memory

    def run(self, seconds: float, memory: int) -> None:
        until = time.monotonic() + seconds
        while self.can_run(memory) and time.monotonic() < until:
            if self._boxes_left:
                self._boxes_left -= 1
                self._explore()
            else:
                self._improve_order()
        self._visits.clear()

    def outer(self) -> float:
        if self.exact:
            return self.inner
        ceiling = min(float(self.sweep.ceiling(self.payoff, self.sweep.whole)[0]), self._ceiling)
        least_evidence = -float(self.sweep.up(-np.ones_like(self.payoff), self.sweep.whole)[0])
        if least_evidence > 0:
            ceiling = min(ceiling, max(level - negated / least_evidence for negated, _, level, _ in self._open))
        return min(max(ceiling + TOLERANCE * abs(ceiling), self.inner), float(self.payoff.max()))

    @property
    def _level(self) -> float:
        return self.inner + TOLERANCE * abs(self.inner)

    def _improve_order(self) -> None:
        """Try one move. Rounds of moves and of boxes take turns and double in length, so neither wastes much."""
        if self._orders is None:
            self._orders = OrderSearch(self.sweep, self.payoff - self._level, np.random.default_rng(self._round))
            self._moves_left = MOVES_A_BOX * self._round
        self._orders.try_move()
        self._moves_left -= 1
        if self._moves_left:
            return
        if self._orders.cost < RESTART_GAIN * self._orders.first_cost:
            self._ceiling, better = self.outer(), self._orders.best
            self.sweep, self.completion = better, better.adopt_box(self.sweep, self.completion)
            self._open = [(-np.inf, next(self._ages), 0.0, better.whole)]
            self._visits.clear()
        self._round *= 2
        self._orders, self._boxes_left = None, self._round

    def _adopt(self, rounding: RoundedCompletion) -> bool:
        evidence = rounding.joint.sum()
        if not evidence > 1e-300:
            return False
        value = float(rounding.joint @ self.payoff / evidence)
        if value <= self.inner + TOLERANCE / 2 * abs(value):
            return False
        self.inner, self.completion = value, rounding.completion
        self._visits.clear()
        return True

    def _climb(self) -> None:
        """Move one table at a time to its best corners, until that gains nothing."""
        while True:
            self.sweep.up(self.payoff - self._level, self.completion, self._visits)
            if not self._adopt(self.sweep.down(self._visits, self.sweep.whole)):
                return

    def _explore(self) -> None:
        """Discard the most promising box, or split it. A better completion found on the way starts it afresh."""
        box = heapq.heappop(self._open)[-1]
        while self.sweep.up(self.payoff - self._level, box, self._visits)[0] > 0:
            rounding = self.sweep.down(self._visits, box)
            if not self._adopt(rounding):
                visits = self.sweep.settle(self.payoff - self._level, box, rounding)
                bound = visits[-1].left.item()
                if bound <= 0:
                    return
                settled = tuple(visit.corners for visit in visits)
                rounding = self.sweep.down(visits, settled)
                if not self._adopt(rounding):
                    for part in _split(box, settled, rounding):
                        heapq.heappush(self._open, (-bound, next(self._ages), self._level, part))
                    return
            self._climb()


def _split(box: SearchBox, settled: SearchBox, rounding: RoundedCompletion) -> list[SearchBox]:
    """On the row that promises to lower the bounds of both parts most: its chosen corner, or any other."""
    most, found = -1.0, None
    for number, (corners, regret) in enumerate(zip(settled, rounding.regrets, strict=True)):
        if regret is not None:
            regret = np.maximum(regret, 0)
            spread = np.ptp(score_corners(corners, rounding.gradients[number]), axis=0)
            undecided = (corners[1:] != corners[0]).any(axis=(0, 1, 4))
            promise = np.where(undecided, np.sqrt(regret) * np.sqrt(regret + spread), -1.0)
            if promise.max() > most:
                most, found = promise.max(), (number, *divmod(int(promise.argmax()), promise.shape[1]))
    if found is None:
        return []
    number, old, new = found
    row, chosen = box[number][:, 0, old, new], rounding.completion[number][0, 0, old, new]
    parts = []
    for kept in (chosen, row[(row != chosen).any(axis=1)]):
        corners = box[number].copy()
        corners[:, 0, old, new] = np.resize(kept, row.shape)
        parts.append((*box[:number], corners, *box[number + 1 :]))
    return parts
