"""SPAR-H: eight performance shaping factors (PSFs) multiply the nominal HEPs of diagnosis and action."""

from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common import sequence
from models.worksheets.common.fields import NOT_BOOLEAN, Rating, parse_items, require_ratings
from models.worksheets.common.tables import nest_rows, read_rows
from models.worksheets.common.working import Cell, Working, WorksheetAnswer

NOMINAL_HEPS = {"diagnosis": 0.01, "action": 0.001}
NEGATIVES_TO_ADJUST = 3
LOW_POWER_EXPANSIVE = 0.1  # the top of the range from which the analyst picks; the one multiplier that differs
SPARH_PSFS = {
    part: nest_rows([row for row in read_rows("sparh", "multipliers") if row["part"] == part], "psf", "level")
    for part in NOMINAL_HEPS
}


class SparhEvent(sequence.SequenceEvent):
    worksheet: Literal["at_power", "low_power"] = "at_power"
    diagnosis: Annotated[dict[str, Rating], require_ratings(SPARH_PSFS["diagnosis"], "PSF")] | None = None
    action: Annotated[dict[str, Rating], require_ratings(SPARH_PSFS["action"], "PSF")] | None = None
    expansive_multiplier: Annotated[float, Field(ge=0.01, le=LOW_POWER_EXPANSIVE), NOT_BOOLEAN] | None = None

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


class SparhAnswer(WorksheetAnswer):
    method: Literal["sparh"]
    events: list[SparhEventResult]


def adjust_hep(nominal: float, composite: float) -> float:
    """Keeps the HEP below 1 when several PSFs are negative."""
    return nominal * composite / (nominal * (composite - 1) + 1)


def assess_sparh(content: dict[str, Any], working: Working) -> SparhAnswer:
    events = parse_items(SparhEvent, content, "event")
    rows: list[list[Cell]] = []
    parts, totals = [], []
    for event in events:
        heps = {part: _assess_part(event, part, rows, working) for part in NOMINAL_HEPS}
        total = sum(hep or 0.0 for hep in heps.values())
        limit = "capped at 1" if total > 1 else f"raised to {sequence.MIN_HEP:g}" if total < sequence.MIN_HEP else "sum"
        parts.append(heps)
        totals.append(min(1.0, max(sequence.MIN_HEP, total)))
        rows.append([event.id, "total", None, None, None, total, limit, totals[-1]])
        working.note(f"the {event.worksheet} worksheet is used.", event.id)
        if event.worksheet == "low_power":
            working.unconfirmed("the low_power worksheet", "it was not checked against NUREG/CR-6883", event.id)
    columns = ["Event", "Part", "Nominal N", "Composite C", "Negative PSFs", "Raw", "Rule", "HEP"]
    working.table("Before dependence", columns, rows)
    results = sequence.follow_sequence(events, totals, working)
    full = [SparhEventResult(**dict(result), **heps) for result, heps in zip(results, parts, strict=True)]
    return SparhAnswer(**working.finish(sequence.summarise_events(results)), events=full)


def _assess_part(event: SparhEvent, part: str, rows: list[list[Cell]], working: Working) -> float | None:
    ratings = event.diagnosis if part == "diagnosis" else event.action
    if not ratings:
        return None
    values, nominal = sequence.look_up_multipliers(ratings, SPARH_PSFS[part]), NOMINAL_HEPS[part]
    if part == "diagnosis" and event.picks_time:
        values["available_time"] = event.expansive_multiplier or LOW_POWER_EXPANSIVE
    sequence.show_multipliers(f"{event.id}: {part}", ratings, values, working)
    if forcing := [psf for psf, value in values.items() if value is None]:
        rows.append([event.id, part, nominal, None, None, None, f"failure is certain: {', '.join(forcing)}", 1.0])
        return 1.0
    numbers = [value for value in values.values() if value]
    composite, negative = prod(numbers), sum(value > 1 for value in numbers)
    raw = nominal * composite
    hep, rule = min(1.0, raw), "capped at 1" if raw > 1 else "N x C"
    if negative >= NEGATIVES_TO_ADJUST:
        hep, rule = adjust_hep(nominal, composite), "adjusted"
        working.note("with three or more negative PSFs, the HEP is adjusted to N x C / (N x (C - 1) + 1).", event.id)
    rows.append([event.id, part, nominal, composite, negative, raw, rule, hep])
    return hep
