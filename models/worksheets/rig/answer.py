"""The fields of a rig HRA answer."""

from typing import Literal

from pydantic import Field

from models.worksheets.common.working import WorksheetAnswer, WorksheetResult
from models.worksheets.rig.pifs import PifRating, PifWeights


class RigTaskResult(WorksheetResult):
    """The chance of at least one error in the task or upstream of it."""

    rated: float
    best: float
    worst: float
    no_context: float = Field(description="With the basic HEPs")


class FailureResult(WorksheetResult):
    type: str
    lower: float
    basic: float
    upper: float
    weights: dict[str, float]
    beta: float
    hep: float
    birnbaum: float = Field(description="Its importance to the outcome, with the basic HEPs")


class PifImprovement(WorksheetResult):
    pif: str
    outcome: float = Field(description="With this PIF alone raised to r = 1")


class RigPosterior(WorksheetResult):
    failures: dict[str, float]
    pifs: dict[str, list[float]] = Field(description="The five states of each uncertain PIF")


class CreamComparison(WorksheetResult):
    global_factor: dict[str, float]
    uncapped: dict[str, float]
    tasks: dict[str, float]


class OptionResult(WorksheetResult):
    name: str
    outcome: float
    change: float
    tasks: dict[str, float]


class TaskLinks(WorksheetResult):
    name: str
    crew: str | None
    depends_on: list[str]


class RigAnswer(WorksheetAnswer):
    method: Literal["rig-hra"]
    outcome: RigTaskResult
    tasks: dict[str, RigTaskResult]
    failures: dict[str, FailureResult]
    pifs: dict[str, PifRating]
    weights: PifWeights
    improvements: list[PifImprovement] = Field(description="The most effective first")
    demand_profile: dict[str, float]
    posterior: RigPosterior | None
    cream_comparison: CreamComparison | None
    own_pifs: dict[str, dict[str, PifRating]] = Field(description="By crew or task, the PIFs that it rates itself")
    options: list[OptionResult]
    network: dict[str, TaskLinks] = Field(description="By task, and last the outcome")

    def list_names(self) -> list[str]:
        return list(self.failures)
