"""BORA's input file: scores of risk influencing factors (RIFs), leak scenarios with their barriers, and measures."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from models.worksheets.common.fields import (
    VALIDATE_IF_MISSING,
    FreeText,
    ItemName,
    NonNegativeNumber,
    Probability,
    WorksheetInput,
    check_choice,
    refuse_repeats,
    require_keys_from,
    require_one_of,
)
from models.worksheets.common.prevalence import AccidentSample
from models.worksheets.common.tables import CsvRow, read_keyed_rows, read_rows

MAX_SCENARIOS = 100
MAX_MEASURES = 50
INITIATING_EVENT_ID = "ie"
RIFS = read_keyed_rows("bora", "rifs", "rif")
GRADES = read_keyed_rows("bora", "scores", "score")
RELEVANCE = read_keyed_rows("bora", "relevance", "relevance")
RECOMMENDED_HEPS = read_keyed_rows("bora", "recommended_hep", "hep_id")
INITIATING_EVENTS = read_keyed_rows("bora", "initiating_events", "event")
WEIGHT_SETS: dict[str, dict[str, list[CsvRow]]] = {}
for _row in read_rows("bora", "weights"):
    WEIGHT_SETS.setdefault(_row["weight_set"], {}).setdefault(_row["event"], []).append(_row)


def _refuse_dots(name: str) -> str:
    if "." in name:
        raise ValueError("a name cannot hold a dot, which separates the parts of a path")
    return name


def _require_points(points: dict[str, float]) -> dict[str, float]:
    if sum(points.values()) < 1e-9:
        raise ValueError("at least one RIF needs points above zero")
    return {rif: value for rif, value in points.items() if value}


Part = Annotated[ItemName, AfterValidator(_refuse_dots)]
Grade = Annotated[str | None, require_one_of(GRADES, "grade")]


class AuditFinding(WorksheetInput):
    issue: ItemName
    relevance: Annotated[str | None, require_one_of(RELEVANCE, "relevance")] = VALIDATE_IF_MISSING
    score: Grade = VALIDATE_IF_MISSING
    evidence: FreeText = ""


class RifScore(WorksheetInput):
    """A workshop's grade, or the graded findings of an audit or a questionnaire."""

    shorthand = "score"

    score: Grade = None
    findings: list[AuditFinding] = Field([], max_length=100)
    coverage: Probability | None = None
    evidence: FreeText = ""

    @model_validator(mode="after")
    def _grade_or_findings(self) -> Self:
        if not self.findings:
            check_choice(self.score, GRADES, "grade")
        if bool(self.findings) != (self.coverage is not None) or (self.findings and self.score):
            raise ValueError("give either a score, or findings with their coverage from 0 to 1")
        return self


RifScores = Annotated[dict[str, RifScore], require_keys_from(RIFS, "RIF")]


class BoraEvent(WorksheetInput):
    p: Probability | None = None
    hep: Annotated[str | None, require_one_of(RECOMMENDED_HEPS, "recommended HEP")] = None
    p_low: NonNegativeNumber | None = None
    p_high: NonNegativeNumber | None = None
    points: (
        Annotated[dict[str, NonNegativeNumber], require_keys_from(RIFS, "RIF"), AfterValidator(_require_points)] | None
    ) = None
    scores: RifScores = Field({})
    factor: NonNegativeNumber | None = None

    @property
    def probability(self) -> float | None:
        return float(RECOMMENDED_HEPS[self.hep]["average"]) if self.hep else self.p

    def check(self, average: float) -> None:
        if self.hep and self.p is not None:
            raise ValueError("give either p or hep")
        if self.factor is not None and (self.points or self.scores):
            raise ValueError("a factor takes the place of points and scores; give one or the other")
        if (self.p_low or 0) > average or (self.p_high is not None and self.p_high < average):
            raise ValueError(f"p_low <= average <= p_high must hold, and the average is {average:g}")
        if self.probability is not None and (self.p_high or 0) > 1:
            raise ValueError("p_high is a probability, and cannot be above 1")


class FaultTreeNode(BoraEvent):
    """A basic event, or a gate over further nodes."""

    shorthand = "p"

    gate: Literal["or", "and"] = "or"
    events: dict[Part, "FaultTreeNode"] = Field({})

    @model_validator(mode="after")
    def _event_or_gate(self) -> Self:
        if self.events:
            if extra := sorted(self.model_fields_set - {"gate", "events"}):
                raise ValueError(f"{', '.join(extra)} belongs on the events, not on their gate")
        elif self.probability is None or "gate" in self.model_fields_set:
            raise ValueError("give a probability p, a recommended hep, or a gate with its events")
        else:
            self.check(self.probability)
        return self


class Equipment(WorksheetInput):
    count: NonNegativeNumber
    rate: NonNegativeNumber


class ShortRoute(WorksheetInput):
    total_leaks: NonNegativeNumber
    share: Probability
    activity_factor: NonNegativeNumber = 1


class LeakScenario(BoraEvent):
    """The fields of an event describe the initiating event."""

    id: Part
    initiating_event: Annotated[str | None, require_one_of(INITIATING_EVENTS, "initiating event")] = None
    operations_per_year: NonNegativeNumber | None = None
    frequency: NonNegativeNumber | None = None
    equipment: Equipment | None = None
    short_route: ShortRoute | None = None
    weight_set: Annotated[str | None, require_one_of(WEIGHT_SETS, "weight set")] = None
    barriers: dict[Part, FaultTreeNode] = Field({}, max_length=20)

    @property
    def average(self) -> float:
        """A probability for each operation, a rate for each item, or a frequency."""
        if route := self.short_route:
            return route.total_leaks * route.share * route.activity_factor
        return self.equipment.rate if self.equipment else self.frequency or self.probability or 0.0

    @property
    def exposure(self) -> float:
        if self.operations_per_year is not None:
            return self.operations_per_year
        return self.equipment.count if self.equipment else 1.0

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        sources = [self.operations_per_year, self.frequency, self.equipment, self.short_route]
        if sources.count(None) != 3 or (self.operations_per_year is None) != (self.probability is None):
            raise ValueError("give one of: operations_per_year with p or hep; frequency; equipment; short_route")
        if reserved := {INITIATING_EVENT_ID, "operations_per_year"} & set(self.barriers):
            raise ValueError(f"a barrier cannot be named {reserved.pop()}")
        self.check(self.average)
        return self


class RatioLimits(WorksheetInput):
    low_ratio: Probability
    high_ratio: Annotated[NonNegativeNumber, Field(ge=1)]


class RiskMeasure(WorksheetInput):
    name: ItemName
    set: dict[FreeText, NonNegativeNumber] = Field({})
    scores: RifScores = Field({})

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.set and not self.scores:
            raise ValueError("give set, scores or both")
        return self


class BoraWorksheet(WorksheetInput):
    limits: RatioLimits | None = None
    scale: Literal["linear", "section_9"] = "linear"
    scores: RifScores = Field({})
    scenarios: list[LeakScenario] = Field(min_length=1, max_length=MAX_SCENARIOS)
    measures: list[RiskMeasure] = Field([], max_length=MAX_MEASURES)
    prevalence: AccidentSample = Field({}, validate_default=True)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.limits and self.scale == "section_9":
            raise ValueError("give either limits or `scale: section_9`, whose multipliers are fixed")
        refuse_repeats((scenario.id for scenario in self.scenarios), "scenario id")
        refuse_repeats((measure.name for measure in self.measures), "measure name")
        return self
