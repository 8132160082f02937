"""Local search for an order of a sweep's steps that gives a tighter bound.

A sweep lets a row choose its corner knowing every other variable in the table at that step, which a real completion
cannot. So the order decides how loose the bound is, and with it how many boxes a search must split.
"""

import numpy as np

from models.networks.counts import Floats
from models.networks.inference.elimination import MAX_CELLS
from models.networks.inference.sweep import StepTrace, Sweep

SIZE_EXPONENT = 0.3  # an order with ten times the cells must halve the bound
MAX_GROWTH = 8  # of the cells, in one move
MAX_MOVED_STEPS = 8


class OrderSearch:
    """`best` is the sweep with the lowest `cost` so far. The same generator gives the same orders."""

    def __init__(self, sweep: Sweep, payoff: Floats, random: np.random.Generator) -> None:
        self._payoff, self._random = payoff, random
        self.best, self.cost, self._regrets = sweep, np.inf, np.zeros(0)
        self._keep_if_better(sweep)
        self.first_cost = self.cost

    def try_move(self) -> None:
        """Move a step or a run of them. Half the moves start at a step that makes the bound loose."""
        random, order = self._random, [step.variable.id for step in self.best.steps]
        start, place = random.integers(len(order), size=2)
        if random.random() < 0.5 and self._regrets.any():
            start = random.choice(len(order), p=self._regrets / self._regrets.sum())
        end = start + (1 if random.random() < 0.5 else random.integers(1, MAX_MOVED_STEPS + 1))
        rest = order[:start] + order[end:]
        trial = self.best.reorder(rest[:place] + order[start:end] + rest[place:])
        if trial.cells <= min(MAX_GROWTH * self.best.cells, MAX_CELLS):
            self._keep_if_better(trial)

    def _keep_if_better(self, sweep: Sweep) -> None:
        visits: list[StepTrace] = []
        cost = max(float(sweep.up(self._payoff, sweep.whole, visits)[0]), 0) * sweep.cells**SIZE_EXPONENT
        if cost <= self.cost:  # an equal order may lead on to a better one
            regrets = sweep.down(visits, sweep.whole).regrets
            self._regrets = np.array([0 if regret is None else max(regret.sum(), 0) for regret in regrets])
            self.best, self.cost = sweep, cost
