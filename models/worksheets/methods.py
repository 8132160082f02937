"""The list of worksheet methods, and the function that assesses a file by the method that it names."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from corpus.errors import InvalidInput
from models.worksheets.bora.answer import BoraAnswer
from models.worksheets.bora.assessment import assess_bora
from models.worksheets.bora.inputs import BoraWorksheet
from models.worksheets.common.annotations import Label, OneOf
from models.worksheets.common.fields import (
    VALIDATE_IF_MISSING,
    FreeText,
    ItemName,
    WorksheetInput,
    parse_input,
    split_fields,
)
from models.worksheets.common.prevalence import LabelLoader
from models.worksheets.common.working import Working, WorksheetAnswer
from models.worksheets.comparison import ComparisonRow, ComparisonWorksheet, compare_answers
from models.worksheets.cream.basic import BasicAnswer, BasicTask, assess_basic
from models.worksheets.cream.cii import CiiAnswer, CiiTask, assess_cii
from models.worksheets.cream.extended import ExtendedAnswer, ExtendedTask, assess_extended
from models.worksheets.cream.pii import PiiAnswer, PiiTask, assess_pii
from models.worksheets.petrohra.assessment import PetroHraAnswer, PetroHraEvent, assess_petrohra
from models.worksheets.rig.answer import RigAnswer
from models.worksheets.rig.assessment import assess_rig
from models.worksheets.rig.inputs import RigWorksheet
from models.worksheets.sparh.assessment import SparhAnswer, SparhEvent, assess_sparh

SingleAnswer = (
    BasicAnswer | ExtendedAnswer | CiiAnswer | PiiAnswer | SparhAnswer | PetroHraAnswer | RigAnswer | BoraAnswer
)


class ComparisonAnswer(WorksheetAnswer):
    method: Literal["comparison"]
    columns: list[str] = Field(description="A name for each of the worksheets")
    rows: list[ComparisonRow]
    worksheets: list[Annotated[SingleAnswer, Field(discriminator="method")]]


Assessment = Annotated[SingleAnswer | ComparisonAnswer, Field(discriminator="method")]


@dataclass(frozen=True)
class Method:
    name: str
    gives: str
    assess: Callable[[dict[str, Any], Working, LabelLoader], Assessment]
    model: type[WorksheetInput]  # its form is built from this
    item: str | None = None  # if the model describes one of a list: what that one is called

    @property
    def description(self) -> str:
        return f"{self.name}: {self.gives}"


def _without_dataset(
    assess: Callable[[dict[str, Any], Working], Assessment],
) -> Callable[[dict[str, Any], Working, LabelLoader], Assessment]:
    return lambda content, working, _: assess(content, working)


def _assess_comparison(content: dict[str, Any], working: Working, dataset: LabelLoader) -> ComparisonAnswer:
    answers = []
    for number, worksheet in enumerate(parse_input(ComparisonWorksheet, content).worksheets, start=1):
        try:
            if split_header(worksheet)[0].method == "comparison":
                raise InvalidInput("a comparison cannot hold another")
            answers.append(assess_worksheet(worksheet, dataset))
        except InvalidInput as error:
            raise InvalidInput(f"worksheets[{number}]: {error}") from None
    columns = [answer.title or METHODS[answer.method].name for answer in answers]
    columns = [f"{name} ({n})" if columns.count(name) > 1 else name for n, name in enumerate(columns, start=1)]
    summary, rows = compare_answers(dict(zip(columns, answers, strict=True)), working)
    return ComparisonAnswer(**working.finish(summary), columns=columns, rows=rows, worksheets=answers)


METHODS = {
    "cream_basic": Method(
        "Basic CREAM",
        "a control mode and its range of probabilities",
        _without_dataset(assess_basic),
        BasicTask,
        "task",
    ),
    "cream_extended": Method(
        "Extended CREAM",
        "a cognitive failure probability for each step",
        _without_dataset(assess_extended),
        ExtendedTask,
        "task",
    ),
    "cream_cii": Method(
        "CREAM by the context influence index",
        "one probability from basic CREAM",
        _without_dataset(assess_cii),
        CiiTask,
        "task",
    ),
    "cream_pii": Method(
        "CREAM by the performance influence index",
        "one probability for a failure type",
        _without_dataset(assess_pii),
        PiiTask,
        "task",
    ),
    "sparh": Method(
        "SPAR-H",
        "diagnosis and action, dependence and uncertainty",
        _without_dataset(assess_sparh),
        SparhEvent,
        "event",
    ),
    "petrohra": Method(
        "Petro-HRA",
        "nine factors for the petroleum industry, dependence and uncertainty",
        _without_dataset(assess_petrohra),
        PetroHraEvent,
        "event",
    ),
    "rig-hra": Method(
        "Rig HRA", "the chance of an error in a sequence of rig tasks, and what to improve", assess_rig, RigWorksheet
    ),
    "bora": Method("BORA", "an installation's leak frequency, and the effect of measures", assess_bora, BoraWorksheet),
    "comparison": Method(
        "Comparison of methods", "one task by several methods, side by side", _assess_comparison, ComparisonWorksheet
    ),
}


class WorksheetHeader(WorksheetInput):
    method: Annotated[str | None, OneOf(tuple(METHODS), "method")] = VALIDATE_IF_MISSING
    title: FreeText | None = None
    author: ItemName | None = None
    date: Annotated[ItemName | None, Label(help="By default, the day of the report.", rare=True)] = None
    scope: Annotated[FreeText | None, Label(help="What is assessed, where, and what is assumed.")] = None
    draft: Annotated[bool, Label("This is still a draft", rare=True)] = False


def split_header(content: dict[str, Any]) -> tuple[WorksheetHeader, dict[str, Any]]:
    """What every worksheet may have, and the method's own fields."""
    header, fields = split_fields(content, WorksheetHeader.model_fields)
    return parse_input(WorksheetHeader, header), fields


def assess_worksheet(content: dict[str, Any], dataset: LabelLoader, reading_warning: str | None = None) -> Assessment:
    """`dataset` is called only if the file needs accidents counted."""
    header, fields = split_header(content)
    working = Working(header.model_dump())
    if reading_warning:
        working.warn(reading_warning)
    if header.draft:
        working.warn(
            "This is a draft: its ratings may be the template's placeholders. Rate each, then remove the `draft` mark."
        )
    return METHODS[str(header.method)].assess(fields, working, dataset)
