"""Petro-HRA: nine performance shaping factors (PSFs) multiply one nominal HEP, with no adjustment."""

from math import prod
from typing import Annotated, Any, Literal

from pydantic import Field

from models.worksheets.common import sequence
from models.worksheets.common.annotations import Label
from models.worksheets.common.fields import MultiplierRating, parse_items
from models.worksheets.common.subtasks import CombinedAnswer, split_combinations
from models.worksheets.common.tables import nest_rows, read_rows
from models.worksheets.common.working import Cell, Working

NOMINAL_HEP = 0.01
PETROHRA_PSFS = nest_rows(read_rows("petrohra", "multipliers"), "psf", "level")


class PetroHraEvent(sequence.SequenceEvent):
    levels: Annotated[
        dict[str, MultiplierRating],
        sequence.require_psf_ratings(PETROHRA_PSFS, "petrohra_psf"),
        Label("Performance shaping factors", "They multiply a nominal HEP of 0.01."),
    ] = Field({}, validate_default=True)


class PetroHraEventResult(sequence.SequenceEventResult):
    product: float | None = Field(description="Of the multipliers; null if a level makes failure certain")
    raw: float | None = Field(description="Before the cap and the floor")
    multipliers: dict[str, sequence.Multiplier]


class PetroHraAnswer(CombinedAnswer):
    method: Literal["petrohra"]
    events: list[PetroHraEventResult]


def assess_petrohra(content: dict[str, Any], working: Working) -> PetroHraAnswer:
    combinations, content = split_combinations(content)
    events = parse_items(PetroHraEvent, content, "event")
    rows: list[list[Cell]] = []
    products: list[dict[str, Any]] = []
    heps = []
    for event in events:
        multipliers = sequence.weigh_psfs(event.id, "multipliers", event.levels, PETROHRA_PSFS, working)
        values = {psf: each.value for psf, each in multipliers.items()}
        product, raw, hep = None, None, 1.0
        if forcing := [psf for psf, value in values.items() if value is None]:
            rule = f"failure is certain: {', '.join(forcing)}"
        else:
            product = prod(value for value in values.values() if value)
            raw = NOMINAL_HEP * product
            hep = min(1.0, max(sequence.MIN_HEP, raw))
            rule = "capped at 1" if raw > 1 else f"raised to {sequence.MIN_HEP:g}" if hep > raw else "nominal x product"
            for psf, rating in event.levels.items():
                doubt = "" if rating.multiplier else PETROHRA_PSFS[psf][rating.level]["unconfirmed"]
                working.unconfirmed(f"{psf} {rating.level}", doubt, event.id)
            if hep > raw:
                working.unconfirmed(f"the floor of {hep:g}", "it was not checked against the guideline", event.id)
        products.append({"product": product, "raw": raw, "multipliers": multipliers})
        heps.append(hep)
        rows.append([event.id, NOMINAL_HEP, product, raw, rule, hep])
    working.table("Before dependence", ["Event", "Nominal", "Product", "Raw", "Rule", "HEP"], rows)
    working.note("The multipliers come from one secondary source. Dependence and uncertainty follow SPAR-H.")
    results, combined = sequence.follow_sequence(events, heps, combinations, working)
    full = [PetroHraEventResult(**dict(result), **own) for result, own in zip(results, products, strict=True)]
    return PetroHraAnswer(**working.finish(working.summarise_estimates()), events=full, combinations=combined)
