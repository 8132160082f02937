"""SPAR-H: eight performance shaping factors (PSFs) multiply the nominal HEPs of diagnosis and action."""

from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common import sequence
from models.worksheets.common.annotations import Label, OneOf
from models.worksheets.common.fields import NOT_BOOLEAN, MultiplierRating, parse_items
from models.worksheets.common.subtasks import CombinedAnswer, split_combinations
from models.worksheets.common.tables import nest_rows, read_rows
from models.worksheets.common.working import Cell, Working

NOMINAL_HEPS = {"diagnosis": 0.01, "action": 0.001}
NEGATIVES_TO_ADJUST = 3
LOW_POWER_EXPANSIVE = 0.1  # the top of the range from which the analyst picks; the one multiplier that differs
SPARH_PSFS = {
    part: nest_rows([row for row in read_rows("sparh", "multipliers") if row["part"] == part], "psf", "level")
    for part in NOMINAL_HEPS
}
PLANT_STATES = {
    "at_power": "Normal operation, which includes active drilling.",
    "low_power": "Low power or shutdown. It changes only expansive diagnosis time, and is unconfirmed.",
}


class SparhEvent(sequence.SequenceEvent):
    diagnosis: Annotated[
        dict[str, MultiplierRating] | None,
        sequence.require_psf_ratings(SPARH_PSFS["diagnosis"], "sparh_psf"),
        Label(help="Working out what is happening and what to do. The nominal HEP is 0.01.", start=True),
    ] = None
    action: Annotated[
        dict[str, MultiplierRating] | None,
        sequence.require_psf_ratings(SPARH_PSFS["action"], "sparh_psf"),
        Label(help="Carrying out what was decided. The nominal HEP is 0.001.", start=True),
    ] = None
    worksheet: Annotated[str, OneOf(PLANT_STATES, "worksheet"), Label("Plant state", rare=True)] = "at_power"
    expansive_multiplier: Annotated[
        Annotated[float, Field(ge=0.01, le=LOW_POWER_EXPANSIVE), NOT_BOOLEAN] | None,
        Label("Multiplier for expansive time", "At low power only: from 0.01 to 0.1.", rare=True),
    ] = None

    @property
    def picks_time(self) -> bool:
        level = self.diagnosis["available_time"].level if self.diagnosis else None
        return self.worksheet == "low_power" and level == "expansive"

    @model_validator(mode="after")
    def _has_a_part(self) -> Self:
        if not self.diagnosis and not self.action:
            raise ValueError(f"rate diagnosis, action or both, each on {', '.join(SPARH_PSFS['action'])}")
        if self.expansive_multiplier and not self.picks_time:
            raise ValueError("expansive_multiplier is only for expansive diagnosis time on the low_power worksheet")
        return self


class SparhEventResult(sequence.SequenceEventResult):
    diagnosis: float | None
    action: float | None
    multipliers: dict[str, dict[str, sequence.Multiplier]] = Field(description="By part and PSF")


class SparhAnswer(CombinedAnswer):
    method: Literal["sparh"]
    events: list[SparhEventResult]


def adjust_hep(nominal: float, composite: float) -> float:
    """Keeps the HEP below 1 when several PSFs are negative."""
    return nominal * composite / (nominal * (composite - 1) + 1)


def assess_sparh(content: dict[str, Any], working: Working) -> SparhAnswer:
    combinations, content = split_combinations(content)
    events = parse_items(SparhEvent, content, "event")
    rows: list[list[Cell]] = []
    parts: list[dict[str, Any]] = []
    totals = []
    for event in events:
        multipliers = _weigh_parts(event, working)
        heps = {part: _assess_part(event.id, part, values, rows, working) for part, values in multipliers.items()}
        total = sum(heps.values())
        limit = "capped at 1" if total > 1 else f"raised to {sequence.MIN_HEP:g}" if total < sequence.MIN_HEP else "sum"
        parts.append(dict.fromkeys(NOMINAL_HEPS) | heps | {"multipliers": multipliers})
        totals.append(min(1.0, max(sequence.MIN_HEP, total)))
        rows.append([event.id, "total", None, None, None, total, limit, totals[-1]])
        working.note(f"the {event.worksheet} worksheet is used.", event.id)
        if event.worksheet == "low_power":
            working.unconfirmed("the low_power worksheet", "it was not checked against NUREG/CR-6883", event.id)
    columns = ["Event", "Part", "Nominal N", "Composite C", "Negative PSFs", "Raw", "Rule", "HEP"]
    working.table("Before dependence", columns, rows)
    results, combined = sequence.follow_sequence(events, totals, combinations, working)
    full = [SparhEventResult(**dict(result), **heps) for result, heps in zip(results, parts, strict=True)]
    return SparhAnswer(**working.finish(working.summarise_estimates()), events=full, combinations=combined)


def _weigh_parts(event: SparhEvent, working: Working) -> dict[str, dict[str, sequence.Multiplier]]:
    picked = {"available_time": event.expansive_multiplier or LOW_POWER_EXPANSIVE} if event.picks_time else {}
    return {
        part: sequence.weigh_psfs(event.id, part, ratings, SPARH_PSFS[part], working, own)
        for part, ratings, own in (("diagnosis", event.diagnosis, picked), ("action", event.action, {}))
        if ratings
    }


def _assess_part(
    event: str, part: str, multipliers: dict[str, sequence.Multiplier], rows: list[list[Cell]], working: Working
) -> float:
    values, nominal = {psf: each.value for psf, each in multipliers.items()}, NOMINAL_HEPS[part]
    if forcing := [psf for psf, value in values.items() if value is None]:
        rows.append([event, part, nominal, None, None, None, f"failure is certain: {', '.join(forcing)}", 1.0])
        return 1.0
    numbers = [value for value in values.values() if value]
    composite, negative = prod(numbers), sum(value > 1 for value in numbers)
    raw = nominal * composite
    hep, rule = min(1.0, raw), "capped at 1" if raw > 1 else "N x C"
    if negative >= NEGATIVES_TO_ADJUST:
        hep, rule = adjust_hep(nominal, composite), "adjusted"
        working.note("with three or more negative PSFs, the HEP is adjusted to N x C / (N x (C - 1) + 1).", event)
    rows.append([event, part, nominal, composite, negative, raw, rule, hep])
    return hep
