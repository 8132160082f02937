"""The range of a state's probability given evidence: one number where all the rows that matter are numbers."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from corpus.errors import LimitExceeded
from corpus.limits import MEGABYTE
from models.networks.inference.budget import QueryBudget
from models.networks.inference.elimination import compute_posterior, is_evidence_possible
from models.networks.inference.marginals import compute_family_joints
from models.networks.inference.search import BranchAndBound
from models.networks.inference.sweep import Sweep
from models.networks.inference.variables import ObservedStates, Variable, Variables, enter_evidence, prune_disconnected
from models.networks.tables import NetworkResult

OPEN_BOXES_MEMORY = 128 * MEGABYTE
MAX_SLICE_SECONDS = 0.25  # seconds

Observation = tuple[str, int]  # a node, and the number of its state


class Bounds(NetworkResult):
    """The probability cannot lie outside `lower` and `upper`. Some completion gives each inner value."""

    lower: float
    upper: float
    exact: bool
    inner_lower: float
    inner_upper: float

    def complement(self) -> "Bounds":
        return Bounds(
            lower=1 - self.upper,
            upper=1 - self.lower,
            exact=self.exact,
            inner_lower=1 - self.inner_upper,
            inner_upper=1 - self.inner_lower,
        )


@dataclass(frozen=True, eq=False)
class ProbabilityRange:
    """Either a number, or the searches for its lowest and highest values, which `refine` takes further."""

    value: float = 0.0
    searches: tuple[BranchAndBound, ...] = ()

    def bounds(self) -> Bounds:
        if not self.searches:
            return Bounds(
                lower=self.value, upper=self.value, exact=True, inner_lower=self.value, inner_upper=self.value
            )
        low, high = self.searches
        # Where the range is one number, the two searches can pass each other by a rounding error.
        inner_lower, inner_upper = sorted((abs(low.inner), abs(high.inner)))
        return Bounds(
            lower=min(abs(low.outer()), inner_lower),
            upper=max(abs(high.outer()), inner_upper),
            exact=low.exact and high.exact,
            inner_lower=inner_lower,
            inner_upper=inner_upper,
        )


def compute_ranges(
    variables: Variables, target: str, states: Iterable[int], evidence: ObservedStates, clock: QueryBudget
) -> list[ProbabilityRange] | None:
    """One for each state, or None if no completion allows the evidence."""
    clock.tick()
    if evidence and not is_evidence_possible(enter_evidence(variables, evidence), clock):
        return None
    if target in evidence:
        return [ProbabilityRange(float(state == evidence[target])) for state in states]
    needed = prune_disconnected(enter_evidence(variables, evidence, target), target)
    if all(member.precise for member in needed.values()):
        probabilities = compute_posterior(needed, target, clock)
        return [ProbabilityRange(float(probabilities[state])) for state in states]
    found = []
    for state in states:
        reduced, place = binarise_target(needed, target, state)
        sweep, payoff = Sweep(reduced, target, clock), np.eye(reduced[target].size)[place]
        found.append(ProbabilityRange(searches=(BranchAndBound(sweep, -payoff), BranchAndBound(sweep, payoff))))
    return found


def compute_ranges_given_each(
    variables: Variables, target: str, states: Sequence[int], observations: list[Observation], clock: QueryBudget
) -> dict[Observation, list[ProbabilityRange] | None]:
    """`compute_ranges` for each observation by itself. Where all rows are numbers, one pass gives them all."""
    found: dict[Observation, list[ProbabilityRange] | None] = {}
    needed = prune_disconnected(enter_evidence(variables, {}, target, *(name for name, _ in observations)), target)
    if all(member.precise for member in needed.values()):
        with suppress(LimitExceeded):  # one observation at a time may still fit
            joints = compute_family_joints(needed, target, clock)
            for name, observed in (each for each in observations if each[0] in joints):
                joint = joints[name][..., observed].reshape(needed[target].size, -1).sum(axis=1)
                if (total := joint.sum()) > 1e-300:
                    found[name, observed] = [ProbabilityRange(float(joint[state] / total)) for state in states]
    # A node that shares no ancestor with the target tells nothing about it, so all such have one answer.
    related = set(enter_evidence(variables, {}, target))
    for name, member in variables.items():
        if not related.isdisjoint(member.parents):
            related.add(name)
    if unrelated := [each for each in observations if each[0] not in related]:
        unobserved = compute_ranges(variables, target, states, {}, clock)
        for each in unrelated:
            if is_evidence_possible(enter_evidence(variables, dict([each])), clock):
                found[each] = unobserved
    return {
        each: found.get(each) or compute_ranges(variables, target, states, dict([each]), clock) for each in observations
    }


def binarise_target(variables: Variables, target: str, state: int) -> tuple[Variables, int]:
    """A target that is nobody's parent needs only two states, and so two corners a row."""
    member = variables[target]
    if member.size == 2 or any(target in other.parents for other in variables.values()):
        return variables, state
    low, high = member.lower[..., state], member.upper[..., state]
    lower, upper = np.stack([1 - high, low], axis=-1), np.stack([1 - low, high], axis=-1)
    return variables | {target: Variable(target, member.parents, lower, upper, member.rows)}, 1


def refine_ranges(found: Iterable[ProbabilityRange], clock: QueryBudget, spare: float = 0.0) -> None:
    """Let the searches take turns until they are exact, their memory is used up, or `spare` seconds are left."""
    searches = list(dict.fromkeys(search for one in found for search in one.searches if not search.exact))
    memory = OPEN_BOXES_MEMORY // max(len(searches), 1)
    while (searches := [search for search in searches if search.can_run(memory)]) and clock.left() > spare:
        turn = min(MAX_SLICE_SECONDS, (clock.left() - spare) / len(searches) + 0.001)
        for search in searches:
            search.run(min(turn, clock.left() - spare), memory)
