"""The fields of a BORA answer."""

from typing import Literal

from pydantic import Field

from models.worksheets.common.working import WorksheetAnswer, WorksheetResult


class RevisedValue(WorksheetResult):
    average: float
    revised: float


class BasicEventResult(RevisedValue):
    weights: dict[str, float]
    multipliers: dict[str, float]


class FaultTreeResult(RevisedValue):
    name: str
    description: str
    gate: str | None
    inputs: list["FaultTreeResult"]


class CauseResult(WorksheetResult):
    initiating_event: str | None
    name: str
    group: str | None
    leak_frequency: RevisedValue
    share: RevisedValue


class ScenarioResult(WorksheetResult):
    initiating_event: str | None
    operations_per_year: float | None
    initiating_frequency: RevisedValue
    fault_trees: list[FaultTreeResult] = Field(description="One for each barrier")
    leak_frequency: RevisedValue
    ratio: float | None
    barriers: dict[str, RevisedValue]
    events: dict[str, BasicEventResult] = Field(description="By path; `ie` is the initiating event")


class MeasureResult(WorksheetResult):
    name: str
    leak_frequency: RevisedValue
    change: float = Field(description="In the revised leaks per year")


class RifImprovement(WorksheetResult):
    """The revised leaks per year with one RIF changed."""

    rif: str
    at_c: float
    one_grade_up: float
    at_a: float
    at_f: float
    score: str | None = Field(description="The installation's grade, if it has one")


class RifPrevalence(WorksheetResult):
    accidents: int
    counts: dict[str, int] = Field(description="For each weighted RIF that some of CREAM's factors stand for")


class BoraAnswer(WorksheetAnswer):
    method: Literal["bora"]
    leak_frequency: RevisedValue = Field(description="Leaks per year, over all scenarios")
    ratio: float | None = Field(description="Revised over average; null if the average is zero")
    scenarios: dict[str, ScenarioResult]
    measures: list[MeasureResult]
    improvements: list[RifImprovement] = Field(description="The most effective first")
    prevalence: RifPrevalence
    causes: list[CauseResult] = Field(description="The leaks by initiating event, the most frequent first")

    def list_names(self) -> list[str]:
        names = []
        for name, scenario in self.scenarios.items():
            work = ["operations_per_year"] * (scenario.operations_per_year is not None)
            names += [f"{name}.{path}" for path in [*work, *scenario.events]]
        return names
