"""Petro-HRA: nine performance shaping factors (PSFs) multiply one nominal HEP, with no adjustment."""

from math import prod
from typing import Annotated, Any, Literal

from pydantic import Field

from models.worksheets.common import sequence
from models.worksheets.common.fields import Rating, parse_items, require_ratings
from models.worksheets.common.tables import nest_rows, read_rows
from models.worksheets.common.working import Cell, Working, WorksheetAnswer

NOMINAL_HEP = 0.01
PETROHRA_PSFS = nest_rows(read_rows("petrohra", "multipliers"), "psf", "level")


class PetroHraEvent(sequence.SequenceEvent):
    levels: Annotated[dict[str, Rating], require_ratings(PETROHRA_PSFS, "PSF")] = Field({}, validate_default=True)


class PetroHraEventResult(sequence.SequenceEventResult):
    product: float | None = Field(description="Of the multipliers; null if a level makes failure certain")
    raw: float | None = Field(description="Before the cap and the floor")


class PetroHraAnswer(WorksheetAnswer):
    method: Literal["petrohra"]
    events: list[PetroHraEventResult]


def assess_petrohra(content: dict[str, Any], working: Working) -> PetroHraAnswer:
    events = parse_items(PetroHraEvent, content, "event")
    rows: list[list[Cell]] = []
    products, heps = [], []
    for event in events:
        values = sequence.look_up_multipliers(event.levels, PETROHRA_PSFS)
        sequence.show_multipliers(f"{event.id}: multipliers", event.levels, values, working)
        product, raw, hep = None, None, 1.0
        if forcing := [psf for psf, value in values.items() if value is None]:
            rule = f"failure is certain: {', '.join(forcing)}"
        else:
            product = prod(value for value in values.values() if value)
            raw = NOMINAL_HEP * product
            hep = min(1.0, max(sequence.MIN_HEP, raw))
            rule = "capped at 1" if raw > 1 else f"raised to {sequence.MIN_HEP:g}" if hep > raw else "nominal x product"
            for psf, rating in event.levels.items():
                working.unconfirmed(f"{psf} {rating.level}", PETROHRA_PSFS[psf][rating.level]["unconfirmed"], event.id)
            if hep > raw:
                working.unconfirmed(f"the floor of {hep:g}", "it was not checked against the guideline", event.id)
        products.append({"product": product, "raw": raw})
        heps.append(hep)
        rows.append([event.id, NOMINAL_HEP, product, raw, rule, hep])
    working.table("Before dependence", ["Event", "Nominal", "Product", "Raw", "Rule", "HEP"], rows)
    working.note("The multipliers come from one secondary source. Dependence and uncertainty follow SPAR-H.")
    results = sequence.follow_sequence(events, heps, working)
    full = [PetroHraEventResult(**dict(result), **own) for result, own in zip(results, products, strict=True)]
    return PetroHraAnswer(**working.finish(sequence.summarise_events(results)), events=full)
