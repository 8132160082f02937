"""What analysts know beyond the accidents, as a network's file states it: priors and anchors, each with its basis."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from corpus.errors import suggest_name
from corpus.input_checks import refuse_boolean
from models.networks.definition_checks import DefinitionModel, Probability, Remark, State, check_known_fields
from models.worksheets.common.tables import read_keyed_rows

FAILURE_TYPES = read_keyed_rows("cream", "failure_types", "code")
MAX_PRIOR_WEIGHT = 1_000_000

Basis = Annotated[Remark, Field(min_length=1, description="Where the figure comes from; every answer repeats it")]


class Prior(DefinitionModel):
    """A probability of true that counts as `weight` accidents in a row."""

    given: tuple[State, ...] | None = Field(None, description="The parents' states; without them, every row")
    probability: Probability
    weight: Annotated[float, Field(gt=0, le=MAX_PRIOR_WEIGHT), BeforeValidator(refuse_boolean)]
    basis: Basis

    def describe(self, node_id: str, parents: tuple[str, ...]) -> str:
        row = ", ".join(f"{parent}={state}" for parent, state in zip(parents, self.given or (), strict=False))
        place = f"{node_id} given {row}" if row else f"every row of {node_id}" if parents else node_id
        return (
            f"Prior on {place}: {self.probability:g}, at the weight of {self.weight:g} accidents. "
            f"Basis: {self.basis.rstrip('.')}."
        )


class Anchor(DefinitionModel):
    """The probability per opportunity with every parent false. For a root, that is its frequency at the site."""

    probability: Probability
    failure_type: str | None = Field(None, description="CREAM's code, such as E2, whose nominal value this is")
    basis: Basis

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        anchor = check_known_fields(written, cls.model_fields)
        if "failure_type" not in anchor:
            return anchor
        codes = {name.lower(): code for code, row in FAILURE_TYPES.items() for name in (code, row["name"])}
        name = str(anchor["failure_type"]).strip().replace("_", " ").lower()
        if name not in codes:
            advice = suggest_name(name, codes) or f"; the codes are {', '.join(FAILURE_TYPES)}"
            raise ValueError(f"CREAM has no failure type {str(anchor['failure_type'])[:60]!r}{advice}")
        nominal = float(FAILURE_TYPES[codes[name]]["nominal"])
        if anchor.get("probability", nominal) != nominal:
            raise ValueError(f"the nominal value of {codes[name]} is {nominal:g}; give a failure_type or a probability")
        return {"basis": "Hollnagel 1998"} | anchor | {"failure_type": codes[name], "probability": nominal}

    def describe(self, node_id: str, parents: tuple[str, ...]) -> str:
        figure = f"{self.probability:g}"
        if self.failure_type:
            name = FAILURE_TYPES[self.failure_type]["name"].lower()
            figure += f" (CREAM's nominal value for {self.failure_type}, {name})"
        what = (
            f"Anchor on {node_id}: {figure} with every parent false"
            if parents
            else f"Site frequency of {node_id}: {figure}"
        )
        return f"{what}. Basis: {self.basis.rstrip('.')}."
