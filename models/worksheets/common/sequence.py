"""What SPAR-H and Petro-HRA share: multipliers, dependence along a sequence of events, and the final figures."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common.fields import (
    NOT_BOOLEAN,
    Rating,
    WorksheetInput,
    WorksheetItem,
    check_choice,
    require_one_of,
)
from models.worksheets.common.tables import CsvRow, read_keyed_rows, read_rows
from models.worksheets.common.uncertainty import Uncertainty, fit_beta_distribution
from models.worksheets.common.working import Cell, Working, WorksheetResult, format_cell, join_briefly

MIN_HEP = 1e-5
DEPENDENCY_LEVELS = read_keyed_rows("common", "dependency_levels", "level")  # from the weakest to the strongest
DEPENDENCY_QUESTIONS = {
    "crew": ("same", "different"),
    "time": ("close", "not_close"),
    "location": ("same", "different"),
    "cues": ("additional", "no_additional"),
}
CONDITIONS = {
    tuple(row[question] for question in DEPENDENCY_QUESTIONS): row for row in read_rows("common", "dependency")
}


class Dependency(WorksheetInput):
    shorthand = "level"

    level: Annotated[str | None, require_one_of(DEPENDENCY_LEVELS, "level")] = None
    crew: Literal["same", "different"] | None = None
    time: Literal["close", "not_close"] | None = None
    location: Literal["same", "different"] | None = None
    cues: Literal["additional", "no_additional"] | None = None
    position: Annotated[int, Field(ge=1, le=1000), NOT_BOOLEAN] | None = None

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


class SequenceEvent(WorksheetItem):
    dependency: Dependency | None = None
    alpha: Annotated[float, Field(ge=0.01, le=1000), NOT_BOOLEAN] | None = None


class SequenceEventResult(WorksheetResult):
    id: str
    independent: float = Field(description="The HEP before dependence")
    position: int
    dependency_level: str
    hep: float = Field(description="Given that the preceding event has failed")
    sequence_hep: float = Field(
        description="That this event and those before it in its sequence, in this file, all fail"
    )
    uncertainty: Uncertainty


def look_up_multipliers(
    ratings: Mapping[str, Rating], table: Mapping[str, Mapping[str, CsvRow]]
) -> dict[str, float | None]:
    """None stands for a level that makes failure certain."""
    cells = {psf: table[psf][rating.level]["multiplier"] for psf, rating in ratings.items()}
    return {psf: float(cell) if cell else None for psf, cell in cells.items()}


def show_multipliers(
    title: str, ratings: Mapping[str, Rating], values: Mapping[str, float | None], working: Working
) -> None:
    working.table(
        title,
        ["PSF", "Level", "Multiplier", "Evidence"],
        ([psf, rating.level, values[psf] or "HEP = 1", rating.evidence] for psf, rating in ratings.items()),
    )


def follow_sequence(
    events: Sequence[SequenceEvent], independent: Sequence[float], working: Working
) -> list[SequenceEventResult]:
    """An event with a dependency follows the one above it; one without starts a new sequence."""
    results: list[SequenceEventResult] = []
    rows: list[list[Cell]] = []
    for event, alone in zip(events, independent, strict=True):
        before = results[-1] if results else None
        position, level, reason = 1, "zero", "first of its sequence"
        if event.dependency:
            # An event that is alone in its file can only depend on one outside it.
            position = event.dependency.position or (before.position + 1 if before else 1 if len(events) > 1 else 2)
            if position > 1:
                level, reason = _find_dependency_level(event.id, event.dependency, position, working)
            elif event.dependency.level not in (None, "zero") or any(event.dependency.answers):
                working.warn("the dependency is not applied, because the first event follows no failure.", event.id)
        elif before:
            working.warn("no dependency is given, so it is taken as independent of the event above it.", event.id)
        formula = DEPENDENCY_LEVELS[level]
        hep = (float(formula["a"]) + float(formula["b"]) * alone) / float(formula["c"])
        if event.alpha:
            working.note("alpha is the analyst's own.", event.id)
        results.append(
            SequenceEventResult(
                id=event.id,
                independent=alone,
                position=position,
                dependency_level=level,
                hep=hep,
                sequence_hep=hep * (before.sequence_hep if before and position > 1 else 1),
                uncertainty=fit_beta_distribution(hep, event.alpha),
            )
        )
        rows.append([event.id, position, level, reason, alone, formula["formula"], hep])
    if any(event.dependency for event in events):
        working.table("Dependence", ["Event", "Position", "Level", "Why", "p", "Formula", "HEP"], rows)
    _show_results(results, working)
    return results


def summarise_events(results: Sequence[SequenceEventResult]) -> str:
    return join_briefly([f"{event.id}: HEP {format_cell(event.hep)}" for event in results])


def _find_dependency_level(event: str, dependency: Dependency, position: int, working: Working) -> tuple[str, str]:
    level, reason = dependency.level or "", "stated"
    if not level:
        row = CONDITIONS[dependency.answers]
        answers = ", ".join(f"{question} {row[question]}" for question in DEPENDENCY_QUESTIONS)
        level, reason = row["level"], f"condition {row['condition']}: {answers}"
        working.unconfirmed(f"dependence condition {row['condition']}", row["unconfirmed"], event)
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
        ["Event", "Independent", "Dependence", "HEP", "Sequence so far"],
        ([e.id, e.independent, e.dependency_level, e.hep, e.sequence_hep if chained else None] for e in results),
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
