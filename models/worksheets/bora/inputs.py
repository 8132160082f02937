"""BORA's input file: scores of risk influencing factors (RIFs), leak scenarios with their barriers, and measures."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from models.worksheets.common.fields import (
    ASK,
    Amount,
    Input,
    Name,
    Probability,
    Text,
    choose,
    keys_from,
    one_of,
    refuse_repeats,
)
from models.worksheets.common.prevalence import Sample
from models.worksheets.common.tables import Row, keyed, read_rows

MAX_SCENARIOS = 100
MAX_MEASURES = 50
INITIATING = "ie"
RIFS = keyed("bora", "rifs", "rif")
GRADES = keyed("bora", "scores", "score")
RELEVANCE = keyed("bora", "relevance", "relevance")
RECOMMENDED = keyed("bora", "recommended_hep", "hep_id")
INITIATING_EVENTS = keyed("bora", "initiating_events", "event")
WEIGHT_SETS: dict[str, dict[str, list[Row]]] = {}
for _row in read_rows("bora", "weights"):
    WEIGHT_SETS.setdefault(_row["weight_set"], {}).setdefault(_row["event"], []).append(_row)


def _without_dots(name: str) -> str:
    if "." in name:
        raise ValueError("a name cannot hold a dot, which separates the parts of a path")
    return name


def _some_points(points: dict[str, float]) -> dict[str, float]:
    if sum(points.values()) < 1e-9:
        raise ValueError("at least one RIF needs points above zero")
    return {rif: value for rif, value in points.items() if value}


Part = Annotated[Name, AfterValidator(_without_dots)]
Grade = Annotated[str | None, one_of(GRADES, "grade")]


class Finding(Input):
    issue: Name
    relevance: Annotated[str | None, one_of(RELEVANCE, "relevance")] = ASK
    score: Grade = ASK
    evidence: Text = ""


class Score(Input):
    """A workshop's grade, or the graded findings of an audit or a questionnaire."""

    shorthand = "score"

    score: Grade = None
    findings: list[Finding] = Field([], max_length=100)
    coverage: Probability | None = None
    evidence: Text = ""

    @model_validator(mode="after")
    def _grade_or_findings(self) -> Self:
        if not self.findings:
            choose(self.score, GRADES, "grade")
        if bool(self.findings) != (self.coverage is not None) or (self.findings and self.score):
            raise ValueError("give either a score, or findings with their coverage from 0 to 1")
        return self


Scores = Annotated[dict[str, Score], keys_from(RIFS, "RIF")]


class Event(Input):
    p: Probability | None = None
    hep: Annotated[str | None, one_of(RECOMMENDED, "recommended HEP")] = None
    p_low: Amount | None = None
    p_high: Amount | None = None
    points: Annotated[dict[str, Amount], keys_from(RIFS, "RIF"), AfterValidator(_some_points)] | None = None
    scores: Scores = Field({})
    factor: Amount | None = None

    @property
    def probability(self) -> float | None:
        return float(RECOMMENDED[self.hep]["average"]) if self.hep else self.p

    def check(self, average: float) -> None:
        if self.hep and self.p is not None:
            raise ValueError("give either p or hep")
        if self.factor is not None and (self.points or self.scores):
            raise ValueError("a factor takes the place of points and scores; give one or the other")
        if (self.p_low or 0) > average or (self.p_high is not None and self.p_high < average):
            raise ValueError(f"p_low <= average <= p_high must hold, and the average is {average:g}")
        if self.probability is not None and (self.p_high or 0) > 1:
            raise ValueError("p_high is a probability, and cannot be above 1")


class Node(Event):
    """A basic event, or a gate over further nodes."""

    shorthand = "p"

    gate: Literal["or", "and"] = "or"
    events: dict[Part, "Node"] = Field({})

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


class Equipment(Input):
    count: Amount
    rate: Amount


class ShortRoute(Input):
    total_leaks: Amount
    share: Probability
    activity_factor: Amount = 1


class Scenario(Event):
    """The fields of an event describe the initiating event."""

    id: Part
    initiating_event: Annotated[str | None, one_of(INITIATING_EVENTS, "initiating event")] = None
    operations_per_year: Amount | None = None
    frequency: Amount | None = None
    equipment: Equipment | None = None
    short_route: ShortRoute | None = None
    weight_set: Annotated[str | None, one_of(WEIGHT_SETS, "weight set")] = None
    barriers: dict[Part, Node] = Field({}, max_length=20)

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
        if reserved := {INITIATING, "operations_per_year"} & set(self.barriers):
            raise ValueError(f"a barrier cannot be named {reserved.pop()}")
        self.check(self.average)
        return self


class Limits(Input):
    low_ratio: Probability
    high_ratio: Annotated[Amount, Field(ge=1)]


class Measure(Input):
    name: Name
    set: dict[Text, Amount] = Field({})
    scores: Scores = Field({})

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.set and not self.scores:
            raise ValueError("give set, scores or both")
        return self


class Bora(Input):
    limits: Limits | None = None
    scale: Literal["linear", "section_9"] = "linear"
    scores: Scores = Field({})
    scenarios: list[Scenario] = Field(min_length=1, max_length=MAX_SCENARIOS)
    measures: list[Measure] = Field([], max_length=MAX_MEASURES)
    prevalence: Sample = Field({}, validate_default=True)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.limits and self.scale == "section_9":
            raise ValueError("give either limits or `scale: section_9`, whose multipliers are fixed")
        refuse_repeats((scenario.id for scenario in self.scenarios), "scenario id")
        refuse_repeats((measure.name for measure in self.measures), "measure name")
        return self
