"""What SPAR-H and Petro-HRA share: multipliers, dependence along a sequence of events, and the final figures."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import Label, OneOf, RatingsOf, check_choice
from models.worksheets.common.comments import map_ratings_to_factors
from models.worksheets.common.fields import NOT_BOOLEAN, Grounds, MultiplierRating, WorksheetInput
from models.worksheets.common.record_and_recovery import (
    DEPENDENCY_LEVELS,
    PERCENTILES,
    DependencyLevel,
    QuantifiedItem,
    apply_dependence,
    apply_record,
    apply_recovery,
    describe_steps,
)
from models.worksheets.common.subtasks import Combination, CombinationResult, combine_subtasks
from models.worksheets.common.tables import CsvRow, read_rows
from models.worksheets.common.uncertainty import Uncertainty, fit_beta_distribution
from models.worksheets.common.working import Cell, Estimate, Working, WorksheetResult, format_cell

MIN_HEP = 1e-5
DEPENDENCY_QUESTIONS = {
    "crew": ("same", "different"),
    "time": ("close", "not_close"),
    "location": ("same", "different"),
    "cues": ("additional", "no_additional"),
}
CONDITIONS = {
    tuple(row[question] for question in DEPENDENCY_QUESTIONS): row for row in read_rows("common", "dependency")
}

_STATED = ("level", "position")

PsfTable = Mapping[str, Mapping[str, CsvRow]]


class Dependency(WorksheetInput):
    shorthand = "level"

    crew: Annotated[
        str | None,
        OneOf(DEPENDENCY_QUESTIONS["crew"], "crew"),
        Label("Is the crew the same as in that event?", unless=_STATED),
    ] = None
    time: Annotated[
        str | None, OneOf(DEPENDENCY_QUESTIONS["time"], "time"), Label("Is it close in time?", unless=_STATED)
    ] = None
    location: Annotated[
        str | None,
        OneOf(DEPENDENCY_QUESTIONS["location"], "location"),
        Label("Is the location the same?", unless=_STATED),
    ] = None
    cues: Annotated[
        str | None,
        OneOf(DEPENDENCY_QUESTIONS["cues"], "cues"),
        Label("Does the crew get additional cues?", unless=_STATED),
    ] = None
    level: Annotated[DependencyLevel, Label("Or state the level")] = None
    evidence: Grounds = ""
    position: Annotated[
        Annotated[int, Field(ge=1, le=1000), NOT_BOOLEAN] | None,
        Label("Position in the sequence", "By default, one after the event above.", rare=True),
    ] = None

    @property
    def answers(self) -> tuple[Any, ...]:
        return (self.crew, self.time, self.location, self.cues)

    @model_validator(mode="after")
    def _level_or_answers(self) -> Self:
        if self.level and any(self.answers):
            raise ValueError("give either level, or crew, time, location and cues")
        if not self.level and self.position != 1:
            for (question, choices), answer in zip(DEPENDENCY_QUESTIONS.items(), self.answers, strict=True):
                check_choice(answer, choices, question)
        return self


class SequenceEvent(QuantifiedItem):
    dependency: Annotated[
        Dependency | None, Label("Dependence", "For an event that follows the failure of the one above it.")
    ] = None


class Multiplier(WorksheetResult):
    level: str | None
    value: float | None = Field(description="Null for a level that makes failure certain")
    departure: bool = Field(description="Whether it is the analyst's own")


class SequenceEventResult(WorksheetResult):
    id: str
    independent: float = Field(description="The method's HEP, before the site's record, dependence and recovery")
    updated: float | None = Field(description="After the site's record, if there is one")
    position: int
    dependency_level: str
    recovery_failure: float | None
    hep: float = Field(description="The final HEP, given that the preceding event has failed")
    sequence_hep: float = Field(
        description="That this event and those before it in its sequence, in this file, all fail"
    )
    uncertainty: Uncertainty


def require_psf_ratings(table: PsfTable, factor_column: str) -> RatingsOf:
    return RatingsOf(table, "PSF", map_ratings_to_factors(factor_column), neutral=dict.fromkeys(table, "nominal"))


def weigh_psfs(
    event: str,
    part: str,
    ratings: Mapping[str, MultiplierRating],
    table: PsfTable,
    working: Working,
    picked: Mapping[str, float] | None = None,
) -> dict[str, Multiplier]:
    """`picked` holds values that the method itself lets the analyst choose."""
    multipliers = {}
    rows: list[list[Cell]] = []
    for psf, rating in ratings.items():
        row = table[psf].get(rating.level, {})
        value = (picked or {}).get(psf) or (float(row["multiplier"]) if row.get("multiplier") else None)
        meaning = row.get("guidance", "")
        if rating.multiplier:
            usual = f", where the method has {format_cell(value) or 'certain failure'}" if row else ""
            meaning, value = f"Departure: the analyst's own multiplier{usual}.", rating.multiplier
            working.depart(f"{psf} has the analyst's own multiplier, {format_cell(value)}{usual}", event)
        multipliers[psf] = Multiplier(level=rating.level, value=value, departure=bool(rating.multiplier))
        rows.append([psf, rating.level, meaning, value or "HEP = 1", rating.evidence])
    working.table(f"{event}: {part}", ["PSF", "Level", "Meaning", "Multiplier", "Evidence"], rows, section="ratings")
    return multipliers


def follow_sequence(
    events: Sequence[SequenceEvent], independent: Sequence[float], combinations: Sequence[Combination], working: Working
) -> tuple[list[SequenceEventResult], list[CombinationResult]]:
    """An event with a dependency follows the one above it; one without starts a new sequence."""
    results: list[SequenceEventResult] = []
    rows: list[list[Cell]] = []
    after_success = {}
    for event, by_method in zip(events, independent, strict=True):
        before = results[-1] if results else None
        position, level, reason = _place_event(event, before, len(events) == 1, working)
        alone, posterior = apply_record(event, by_method, working)
        dependent, unrecovered = apply_dependence(alone, level), apply_recovery(event.id, event.recovery, working)
        hep = dependent * unrecovered
        if level != "zero":
            after_success[event.id] = alone * unrecovered
        if event.alpha:
            working.note("alpha is the analyst's own.", event.id)
        if posterior and hep != alone:
            working.note("the final distribution keeps the alpha that the record gave.", event.id)
        if hep < MIN_HEP * (1 - 1e-9):
            working.warn(f"the HEP is below {MIN_HEP:g}, the least that the method itself would give.", event.id)
        spread = fit_beta_distribution(hep, posterior.alpha if posterior else event.alpha)
        results.append(
            SequenceEventResult(
                id=event.id,
                independent=by_method,
                updated=alone if posterior else None,
                position=position,
                dependency_level=level,
                recovery_failure=unrecovered if event.recovery else None,
                hep=hep,
                sequence_hep=hep * (before.sequence_hep if before and position > 1 else 1),
                uncertainty=spread,
            )
        )
        condition = f"if {before.id if before else 'the event before it'} has failed" * (level != "zero")
        remark = ", ".join(filter(None, [describe_steps(event, bool(posterior)), condition]))
        working.estimates.append(
            Estimate(
                id=event.id,
                quantity="HEP",
                remark=remark,
                value=hep,
                low=spread.p05,
                high=spread.p95,
                range=PERCENTILES,
            )
        )
        grounds = event.dependency.evidence if event.dependency else None
        rows.append([event.id, position, level, reason, alone, DEPENDENCY_LEVELS[level]["formula"], dependent, grounds])
    if any(event.dependency for event in events):
        columns = ["Event", "Position", "Level", "Why", "p", "Formula", "HEP", "Evidence"]
        working.table("Dependence", columns, rows, section="ratings")
    _show_results(results, working)
    return results, combine_subtasks(combinations, working, after_success)


def _place_event(
    event: SequenceEvent, before: SequenceEventResult | None, is_alone: bool, working: Working
) -> tuple[int, str, str]:
    """Its position in its sequence, its level of dependence, and the reason for that level."""
    if event.dependency:
        # An event that is alone in its file can only depend on one outside it.
        position = event.dependency.position or (before.position + 1 if before else 2 if is_alone else 1)
        if position > 1:
            return position, *_find_dependency_level(event.id, event.dependency, position, working)
        if event.dependency.level not in (None, "zero") or any(event.dependency.answers):
            working.warn("the dependency is not applied, because the first event follows no failure.", event.id)
    elif before:
        working.warn("no dependency is given, so it is taken as independent of the event above it.", event.id)
    return 1, "zero", "first of its sequence"


def _find_dependency_level(event: str, dependency: Dependency, position: int, working: Working) -> tuple[str, str]:
    level, reason = dependency.level or "", "stated"
    if not level:
        row = CONDITIONS[dependency.answers]
        answers = ", ".join(f"{question} {row[question]}" for question in DEPENDENCY_QUESTIONS)
        level, reason = row["level"], f"condition {row['condition']}: {answers}"
    least = "high" if position >= 4 else "moderate" if position == 3 else "zero"
    if list(DEPENDENCY_LEVELS).index(level) >= list(DEPENDENCY_LEVELS).index(least):
        return level, reason
    if level == "zero":
        working.warn(f"zero dependence is stated where the position in the sequence calls for {least}.", event)
        return level, reason
    return least, f"{reason}; raised from {level} by its position"


def _show_results(results: Sequence[SequenceEventResult], working: Working) -> None:
    chained = any(event.position > 1 for event in results[1:])
    working.table(
        "Human error probabilities",
        ["Event", "Independent", "After the record", "Dependence", "Recovery fails", "HEP", "Sequence so far"],
        (
            [
                e.id,
                e.independent,
                e.updated,
                e.dependency_level,
                e.recovery_failure,
                e.hep,
                e.sequence_hep if chained else None,
            ]
            for e in results
        ),
        first=True,
    )
    working.table(
        "Uncertainty: a beta distribution whose mean is the HEP",
        ["Event", "Alpha", "Beta", "5%", "Median", "95%"],
        ([event.id, *event.uncertainty.model_dump().values()] for event in results),
    )
    working.note(
        "Unless alpha is given, the beta distribution has the variance of the constrained non-informative prior. "
        "That formula is unconfirmed: at a mean of 0.3 it gives an alpha of 0.36, and SPAR-H's chart is quoted as 0.42."
    )
