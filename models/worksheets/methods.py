"""The list of worksheet methods, and the function that assesses a file by the method that it names."""

from typing import Annotated, Any

from pydantic import Field

from models.worksheets.bora import assessment as bora
from models.worksheets.common.fields import VALIDATE_IF_MISSING, FreeText, WorksheetInput, parse_input, require_one_of
from models.worksheets.common.prevalence import LabelLoader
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
    | petrohra.PetroHraAnswer
    | rig.RigAnswer
    | bora.BoraAnswer,
    Field(discriminator="method"),
]


class WorksheetHeader(WorksheetInput):
    method: Annotated[str | None, require_one_of(METHODS, "method")] = VALIDATE_IF_MISSING
    title: FreeText | None = None
    draft: bool = False


def assess_worksheet(content: dict[str, Any], dataset: LabelLoader, reading_warning: str | None = None) -> Assessment:
    """`dataset` is called only if the file needs accidents counted."""
    heading = parse_input(
        WorksheetHeader, {name: value for name, value in content.items() if name in WorksheetHeader.model_fields}
    )
    fields = {name: value for name, value in content.items() if name not in WorksheetHeader.model_fields}
    working = Working(str(heading.method), heading.title)
    if reading_warning:
        working.warn(reading_warning)
    if heading.draft:
        working.warn("This is a draft: its ratings may be the template's placeholders. Rate each, then remove `draft`.")
    match heading.method:
        case "cream_basic":
            return cream_basic.assess_basic(fields, working)
        case "cream_extended":
            return cream_extended.assess_extended(fields, working)
        case "cream_cii":
            return cream_cii.assess_cii(fields, working)
        case "cream_pii":
            return cream_pii.assess_pii(fields, working)
        case "sparh":
            return sparh.assess_sparh(fields, working)
        case "petrohra":
            return petrohra.assess_petrohra(fields, working)
        case "rig-hra":
            return rig.assess_rig(fields, working, dataset)
        case _:
            return bora.assess_bora(fields, working, dataset)
