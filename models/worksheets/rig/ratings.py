"""Rig HRA's ratings of nine performance influencing factors (PIFs), for a rig, a crew, a task or an option."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from models.worksheets.common.annotations import KeysFrom, Label, RatingGroups, RatingsOf
from models.worksheets.common.fields import Grounds, Probability, WorksheetInput
from models.worksheets.common.tables import nest_rows, read_keyed_rows, read_rows, split_cell

PIFS = read_keyed_rows("rig", "pifs", "pif")
ATTRIBUTES = nest_rows(read_rows("rig", "attributes"), "pif", "attribute")
COMPLIANCE_BANDS = read_rows("rig", "compliance_bands")
_LADDERS = read_keyed_rows("rig", "maturity_levels", "attribute")


def describe_levels(attribute: str) -> dict[str, str]:
    ladder = _LADDERS.get(attribute, _LADDERS["generic"])
    return {str(level): ladder[f"level_{level}"] for level in range(1, 6)}


class MaturityRating(WorksheetInput):
    shorthand = "level"

    level: int | None = None
    evidence: Grounds = ""

    @field_validator("level", mode="before")
    @classmethod
    def _on_the_ladder(cls, level: object) -> object:
        if str(level).removesuffix(".0") not in ("1", "2", "3", "4", "5"):
            raise ValueError(
                f"unknown level {repr(level)[:60]}; choose from 1 (worst), 2, 3, 4, 5 (best), "
                "or leave it blank if it was not evaluated"
            )
        return level


class Compliance(WorksheetInput):
    """Either the degree of compliance r, or the chances of its five states."""

    shorthand = "r"

    r: Annotated[Probability | None, Label("r, from 0 to 1")] = None
    states: Annotated[
        list[Probability] | None, Label("Or five chances", "Of r = 0, 0.25, 0.5, 0.75 and 1, with spaces between them.")
    ] = None
    evidence: Grounds = ""

    @classmethod
    def spell_out(cls, given: Any) -> dict[str, Any]:
        return super().spell_out({"states": given} if isinstance(given, list) else given)

    @model_validator(mode="after")
    def _is_a_distribution(self) -> Self:
        states = self.states or []
        is_distribution = len(states) == len(COMPLIANCE_BANDS) and abs(sum(states) - 1) <= 1e-3
        if not (is_distribution if self.r is None else not states):
            raise ValueError("give r from 0 to 1, or five chances that add up to 1, for r = 0, 0.25, 0.5, 0.75 and 1")
        return self


MaturityLevels = Annotated[
    dict[str, dict[str, MaturityRating] | None],
    RatingGroups(
        {
            pif: RatingsOf({name: describe_levels(name) for name in names}, f"attribute of {pif}", required=False)
            for pif, names in ATTRIBUTES.items()
        },
        "PIF",
        {pif: split_cell(row["factors"]) for pif, row in PIFS.items()},
        {pif: row["meaning"] for pif, row in PIFS.items()},
    ),
]
GivenCompliance = Annotated[
    dict[str, Compliance],
    KeysFrom(PIFS, "PIF"),
    Label("Compliance given directly", "In place of a PIF's maturity levels.", rare=True, item="PIF"),
]


class OwnRatings(WorksheetInput):
    """What differs from the ratings that would otherwise hold."""

    levels: Annotated[
        MaturityLevels, Label("Its own maturity levels", "Rate only what differs from the rig's.", rare=True)
    ] = Field({})
    compliance: GivenCompliance = Field({})
