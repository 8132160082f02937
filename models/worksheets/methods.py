"""One way in to every worksheet method."""

from typing import Annotated, Any

from pydantic import Field

from models.worksheets.bora import assessment as bora
from models.worksheets.common.fields import ASK, Input, Text, one_of, parse
from models.worksheets.common.prevalence import Dataset
from models.worksheets.common.working import Working
from models.worksheets.cream import basic as cream_basic
from models.worksheets.cream import cii as cream_cii
from models.worksheets.cream import extended as cream_extended
from models.worksheets.cream import pii as cream_pii
from models.worksheets.petrohra import assessment as petrohra
from models.worksheets.rig import assessment as rig
from models.worksheets.sparh import assessment as sparh

METHODS = {
    "cream_basic": "Basic CREAM: a control mode and its range of probabilities",
    "cream_extended": "Extended CREAM: a cognitive failure probability for each step",
    "cream_cii": "Basic CREAM by the context influence index",
    "cream_pii": "Extended CREAM by the performance influence index",
    "sparh": "SPAR-H: diagnosis and action, dependence and uncertainty",
    "petrohra": "Petro-HRA: nine factors for the petroleum industry, dependence and uncertainty",
    "rig-hra": "Rig HRA: the chance of an error in a sequence of rig tasks, and what to improve",
    "bora": "BORA: an installation's leak frequency, and the effect of measures",
}

Assessment = Annotated[
    cream_basic.BasicAnswer
    | cream_extended.ExtendedAnswer
    | cream_cii.CiiAnswer
    | cream_pii.PiiAnswer
    | sparh.SparhAnswer
    | petrohra.PetroAnswer
    | rig.RigAnswer
    | bora.BoraAnswer,
    Field(discriminator="method"),
]


class Heading(Input):
    method: Annotated[str | None, one_of(METHODS, "method")] = ASK
    title: Text | None = None
    draft: bool = False


def assess(content: dict[str, Any], dataset: Dataset, reading_warning: str | None = None) -> Assessment:
    """`dataset` is called only if the file needs accidents counted."""
    heading = parse(Heading, {name: value for name, value in content.items() if name in Heading.model_fields})
    fields = {name: value for name, value in content.items() if name not in Heading.model_fields}
    working = Working(str(heading.method), heading.title)
    if reading_warning:
        working.warn(reading_warning)
    if heading.draft:
        working.warn("This is a draft: its ratings may be the template's placeholders. Rate each, then remove `draft`.")
    match heading.method:
        case "cream_basic":
            return cream_basic.assess(fields, working)
        case "cream_extended":
            return cream_extended.assess(fields, working)
        case "cream_cii":
            return cream_cii.assess(fields, working)
        case "cream_pii":
            return cream_pii.assess(fields, working)
        case "sparh":
            return sparh.assess(fields, working)
        case "petrohra":
            return petrohra.assess(fields, working)
        case "rig-hra":
            return rig.assess(fields, working, dataset)
        case _:
            return bora.assess(fields, working, dataset)
