"""Tasks made of subtasks: AND and OR over a file's events or tasks, solved exactly."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from corpus.errors import InvalidInput, LimitExceeded
from models.worksheets.common.annotations import Label, OneOf, check_choice
from models.worksheets.common.fields import (
    VALIDATE_IF_MISSING,
    Grounds,
    ItemName,
    Names,
    WorksheetInput,
    parse_input,
    refuse_repeats,
    split_fields,
)
from models.worksheets.common.record_and_recovery import RecoveryField, apply_recovery
from models.worksheets.common.working import Estimate, Working, WorksheetAnswer, WorksheetResult

MAX_COMBINATIONS = 30
MAX_CASES = 300_000  # over one whole file
GATES = {"or": "It fails if any part fails.", "and": "It fails only if every part fails."}

_Gates = tuple[bool | None, ...]  # for each combination: whether it has failed, or None while that is open


class Combination(WorksheetInput):
    id: Annotated[ItemName, Label("Name")]
    gate: Annotated[str | None, OneOf(GATES, "gate"), Label("How its parts combine")] = VALIDATE_IF_MISSING
    parts: Annotated[Names, Field(min_length=1), Label("Parts", ids_from=("events", "tasks", "combinations"))]
    evidence: Grounds = ""
    recovery: RecoveryField = None


class Combinations(WorksheetInput):
    combinations: Annotated[
        list[Combination],
        Label("Tasks made of subtasks", "Join those above with AND or OR.", item="combined task"),
    ] = Field([], max_length=MAX_COMBINATIONS)


class CombinationResult(WorksheetResult):
    id: str
    gate: str
    parts: list[str]
    recovery_failure: float | None
    hep: float


class CombinedAnswer(WorksheetAnswer):
    combinations: list[CombinationResult] = Field(description="The tasks that are made of subtasks")


@dataclass(frozen=True)
class _Chance:
    """That a subtask fails, after the one that it depends on has failed and after that one has succeeded."""

    after_failure: float
    after_success: float


def split_combinations(content: dict[str, Any]) -> tuple[list[Combination], dict[str, Any]]:
    own, others = split_fields(content, Combinations.model_fields)
    return parse_input(Combinations, own).combinations, others


def combine_subtasks(
    combinations: Sequence[Combination], working: Working, after_success: Mapping[str, float] | None = None
) -> list[CombinationResult]:
    """Of `working.estimates`. `after_success` has, for each dependent event, its HEP if the one above it succeeds."""
    subtasks = {estimate.id: estimate for estimate in working.estimates}
    _check_parts(combinations, list(subtasks))
    solver = _Solver(combinations, {c.id: apply_recovery(c.id, c.recovery, working) for c in combinations})
    results = []
    for index, combination in enumerate(combinations):
        members = solver.list_members(index)
        used = [estimate for name, estimate in subtasks.items() if name in members]
        chances = _list_chances(list(subtasks.values()), members, after_success or {}, working)
        hep = solver.solve(index, chances)
        estimate = Estimate(id=combination.id, quantity="HEP", remark="of the whole task", value=hep)
        if all(part.low is not None for part in used):
            low, high = (
                solver.solve(index, {e.id: _scale(chances[e.id], getattr(e, end) / (e.value or 1)) for e in used})
                for end in ("low", "high")
            )
            meaning = "every part at the low end of its range, then at the high end"
            estimate = estimate.model_copy(update={"low": low, "high": high, "range": meaning})
        working.estimates.append(estimate)
        recovery = combination.recovery.failure if combination.recovery else None
        results.append(
            CombinationResult(
                id=combination.id,
                gate=str(combination.gate),
                parts=combination.parts,
                recovery_failure=recovery,
                hep=hep,
            )
        )
    working.table(
        "Tasks made of subtasks",
        ["Task", "Fails if", "Recovery fails", "HEP", "Evidence"],
        (
            [r.id, f" {r.gate.upper()} ".join(r.parts), r.recovery_failure, r.hep, given.evidence]
            for r, given in zip(results, combinations, strict=True)
        ),
        section="result",
    )
    if results:
        working.note("A subtask that several parts share counts once. Subtasks with no dependency are independent.")
    return results


def _check_parts(combinations: Sequence[Combination], known: list[str]) -> None:
    try:
        refuse_repeats([*known, *(combination.id for combination in combinations)], "id")
        for combination in combinations:
            for part in combination.parts:
                check_choice(part, known, f"part of {combination.id}, which must stand above it:", exact=True)
            refuse_repeats(combination.parts, "part")
            known = [*known, combination.id]
    except ValueError as error:
        raise InvalidInput(f"combinations: {error}") from None


def _list_chances(
    estimates: Sequence[Estimate], members: set[str], after_success: Mapping[str, float], working: Working
) -> dict[str, _Chance]:
    chances = {}
    for index, estimate in enumerate(estimates):
        if estimate.id in members:
            hep = estimate.value or 0.0
            is_linked = index > 0 and estimates[index - 1].id in members
            chances[estimate.id] = _Chance(hep, after_success.get(estimate.id, hep) if is_linked else hep)
            if estimate.id in after_success:
                working.note(
                    "in a combined task, its dependence applies only when the event above it has failed."
                    if is_linked
                    else "the event that it depends on is no part of the combined task, and is taken to have failed.",
                    estimate.id,
                )
    return chances


def _scale(chance: _Chance, factor: float) -> _Chance:
    return _Chance(min(1.0, chance.after_failure * factor), min(1.0, chance.after_success * factor))


class _Solver:
    """Decides the subtasks one at a time, and adds up the cases that leave the gates in the same state."""

    def __init__(self, combinations: Sequence[Combination], unrecovered: Mapping[str, float]) -> None:
        self.combinations, self.unrecovered, self.work = combinations, unrecovered, 0

    def list_members(self, index: int) -> set[str]:
        members = {self.combinations[index].id}
        for combination in reversed(self.combinations[: index + 1]):
            if combination.id in members:
                members.update(combination.parts)
        return members

    def solve(self, index: int, chances: Mapping[str, _Chance]) -> float:
        members = self.list_members(index)
        gates = [combination for combination in self.combinations if combination.id in members]
        cases: dict[tuple[_Gates, bool], float] = {((None,) * len(gates), True): 1.0}
        order = list(chances)
        for gate in gates:
            # A gate is decided straight after its last part, which keeps few gates open at a time.
            order.insert(max(map(order.index, gate.parts)) + 1, gate.id)
        for name in order:
            self.work += len(cases)
            if self.work > MAX_CASES:
                raise LimitExceeded(
                    "combinations: too many of them share subtasks to be solved exactly; split the file"
                )
            own = next((number for number, gate in enumerate(gates) if gate.id == name), None)
            above = [(number, gate.gate == "or") for number, gate in enumerate(gates) if name in gate.parts]
            following: dict[tuple[_Gates, bool], float] = defaultdict(float)
            for (state, last_failed), weight in cases.items():
                after = list(state)
                if own is None:
                    p = chances[name].after_failure if last_failed else chances[name].after_success
                else:
                    # An AND that no success has decided has failed, and an OR that no failure has decided has not.
                    has_failed = gates[own].gate == "and" if state[own] is None else state[own]
                    p, after[own] = self.unrecovered[name] if has_failed else 0.0, None
                for fails, chance in ((True, p), (False, 1 - p)):
                    if chance > 0:
                        decided = list(after)
                        for number, is_or in above:
                            if fails == is_or:
                                decided[number] = fails
                        following[tuple(decided), fails if own is None or not above else last_failed] += weight * chance
            cases = following
        return min(1.0, sum(weight for (_, failed), weight in cases.items() if failed))
