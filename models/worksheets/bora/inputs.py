"""BORA's input file: scores of risk influencing factors (RIFs), leak scenarios with their barriers, and measures."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from models.worksheets.bora.frequencies import INITIATING_EVENTS, Equipment, LeakDistribution, ShortRoute
from models.worksheets.common.annotations import KeysFrom, Label, OneOf, RatingsOf, check_choice
from models.worksheets.common.fields import (
    VALIDATE_IF_MISSING,
    FreeText,
    Grounds,
    ItemName,
    NonNegativeNumber,
    Probability,
    WorksheetInput,
    refuse_repeats,
)
from models.worksheets.common.prevalence import AccidentSample
from models.worksheets.common.subtasks import GATES
from models.worksheets.common.tables import CsvRow, read_keyed_rows, read_rows, split_cell

MAX_SCENARIOS = 100
MAX_MEASURES = 50
INITIATING_EVENT_ID = "ie"
ONE_SOURCE = "give one of: operations_per_year with p or hep; frequency; equipment; short_route"
RIFS = read_keyed_rows("bora", "rifs", "rif")
GRADES = read_keyed_rows("bora", "scores", "score")
RELEVANCE = read_keyed_rows("bora", "relevance", "relevance")
RECOMMENDED_HEPS = read_keyed_rows("bora", "recommended_hep", "hep_id")
BASIC_EVENTS = {
    (row["barrier"], row["form"], row["event"]): row["meaning"] for row in read_rows("bora", "basic_events")
}
USUAL_BARRIERS = (
    *dict.fromkeys(key[0] for key in BASIC_EVENTS),
    "primary_protection",
    "secondary_protection",
    "design_margin",
)
SCALES = {
    "linear": "Straight lines between the limits.",
    "section_9": "The fixed multipliers 0.1, 0.55, 1, 2.5, 5.5 and 10.",
}
WEIGHT_SETS: dict[str, dict[str, list[CsvRow]]] = {}
for _row in read_rows("bora", "weights"):
    WEIGHT_SETS.setdefault(_row["weight_set"], {}).setdefault(_row["event"], []).append(_row)


def describe_basic_event(weight_set: str | None, barrier: str, event: str) -> str:
    """What an event's number stands for differs between the case studies."""
    form = str(weight_set).rpartition("_")[2].replace("case3", "full")
    return BASIC_EVENTS.get((barrier, form, event), "")


def _outline_scenario(weight_set: str) -> dict[str, Any]:
    """The initiating event, barriers and basic events that a case study has weights for."""
    barriers: dict[str, Any] = {}
    for barrier, _, event in (path.partition(".") for path in WEIGHT_SETS[weight_set] if path != INITIATING_EVENT_ID):
        events = barriers.setdefault(barrier, {"events": {}})["events"]
        events[event] = {"name": describe_basic_event(weight_set, barrier, event)}
    return {"initiating_event": weight_set[:2].upper(), "barriers": barriers}


_CASE_STUDIES = {
    name: f"For “{INITIATING_EVENTS[name[:2].upper()]['name']}”. In a scenario with no barriers, it enters its own."
    for name in WEIGHT_SETS
}
_RECOMMENDED = {
    name: f"{row['average']}, from a range of {row['lower']} to {row['upper']}."
    for name, row in RECOMMENDED_HEPS.items()
}


def _refuse_dots(name: str) -> str:
    if "." in name:
        raise ValueError("a name cannot hold a dot, which separates the parts of a path")
    return name


def _require_points(points: dict[str, float]) -> dict[str, float]:
    if sum(points.values()) < 1e-9:
        raise ValueError("at least one RIF needs points above zero")
    return {rif: value for rif, value in points.items() if value}


Part = Annotated[ItemName, AfterValidator(_refuse_dots)]
Grade = Annotated[str | None, OneOf(GRADES, "grade")]


class AuditFinding(WorksheetInput):
    issue: ItemName
    relevance: Annotated[str | None, OneOf(RELEVANCE, "relevance")] = VALIDATE_IF_MISSING
    score: Grade = VALIDATE_IF_MISSING
    evidence: Grounds = ""


class RifScore(WorksheetInput):
    """A workshop's grade, or the graded findings of an audit or a questionnaire."""

    shorthand = "score"

    score: Grade = None
    findings: Annotated[
        list[AuditFinding], Label("Audit findings", "In place of a grade.", rare=True, item="finding")
    ] = Field([], max_length=100)
    coverage: Annotated[Probability | None, Label("Coverage of the findings, from 0 to 1", rare=True)] = None
    evidence: Grounds = ""

    @model_validator(mode="after")
    def _grade_or_findings(self) -> Self:
        if not self.findings:
            check_choice(self.score, GRADES, "grade")
        if bool(self.findings) != (self.coverage is not None) or (self.findings and self.score):
            raise ValueError("give either a score, or findings with their coverage from 0 to 1")
        return self


RifScores = Annotated[
    dict[str, RifScore],
    RatingsOf(
        dict.fromkeys(RIFS, GRADES),
        "RIF",
        {rif: split_cell(row["factors"]) or split_cell(row["related_factors"]) for rif, row in RIFS.items()},
        {rif: row["meaning"] for rif, row in RIFS.items()},
        required=False,
    ),
]
Points = Annotated[
    dict[str, Annotated[NonNegativeNumber, Label("Points")]], KeysFrom(RIFS, "RIF"), AfterValidator(_require_points)
]


class BoraEvent(WorksheetInput):
    p: Annotated[Probability | None, Label("Average probability", unless=["hep", "events"])] = None
    hep: Annotated[str | None, OneOf(_RECOMMENDED, "recommended HEP"), Label("Or a recommended HEP", rare=True)] = None
    evidence: Grounds = ""
    p_low: Annotated[NonNegativeNumber | None, Label("Its value at grade A", rare=True)] = None
    p_high: Annotated[NonNegativeNumber | None, Label("Its value at grade F", rare=True)] = None
    points: Annotated[
        Points | None, Label("Your own weights", "Give the leading RIF 10 points.", rare=True, item="RIF")
    ] = None
    scores: Annotated[RifScores, Label("Its own scores", rare=True)] = Field({})
    factor: Annotated[NonNegativeNumber | None, Label("Your own factor", "In place of weights.", rare=True)] = None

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

    name: Annotated[FreeText, Label("Description", rare=True)] = ""
    gate: Annotated[str, OneOf(GATES, "gate"), Label(rare=True)] = "or"
    events: Annotated[
        dict[Part, "FaultTreeNode"],
        Label(
            "Fault tree",
            "Its events, in place of one probability. A weight set knows them as E1, E2 and so on.",
            rare=True,
            item="event",
        ),
    ] = Field({})

    @model_validator(mode="after")
    def _event_or_gate(self) -> Self:
        if self.events:
            if extra := sorted(self.model_fields_set - {"gate", "events", "name", "evidence"}):
                raise ValueError(f"{', '.join(extra)} belongs on the events, not on their gate")
        elif self.probability is None or "gate" in self.model_fields_set:
            raise ValueError("give a probability p, a recommended hep, or a gate with its events")
        else:
            self.check(self.probability)
        return self


class LeakScenario(BoraEvent):
    """The fields of an event describe the initiating event."""

    id: Annotated[Part, Label("Name")]
    initiating_event: Annotated[str | None, OneOf(INITIATING_EVENTS, "initiating event")] = None
    weight_set: Annotated[
        str | None,
        OneOf(_CASE_STUDIES, "weight set", starts={name: _outline_scenario(name) for name in WEIGHT_SETS}),
        Label("Weights from a case study"),
    ] = None
    operations_per_year: NonNegativeNumber | None = None
    p: Annotated[Probability | None, Label("Average probability for each operation")] = None
    frequency: Annotated[NonNegativeNumber | None, Label("Events a year", "In place of operations.", rare=True)] = None
    equipment: Annotated[Equipment | None, Label("Frequency from equipment", "In place of operations.")] = None
    short_route: Annotated[ShortRoute | None, Label("Frequency as a share of leaks", "In place of operations.")] = None
    barriers: Annotated[
        dict[Part, FaultTreeNode],
        Label(help="A leak needs every one to fail.", item="barrier", suggestions=USUAL_BARRIERS),
    ] = Field({}, max_length=20)

    @property
    def sources(self) -> int:
        return 4 - [self.operations_per_year, self.frequency, self.equipment, self.short_route].count(None)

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
        return self.equipment.total if self.equipment else 1.0

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.sources > 1 or (self.operations_per_year is None) != (self.probability is None):
            raise ValueError(ONE_SOURCE)
        if reserved := {INITIATING_EVENT_ID, "operations_per_year"} & set(self.barriers):
            raise ValueError(f"a barrier cannot be named {reserved.pop()}")
        if self.sources:
            self.check(self.average)
        return self


class RatioLimits(WorksheetInput):
    low_ratio: Annotated[Probability, Label("Multiplier at grade A")]
    high_ratio: Annotated[NonNegativeNumber, Field(ge=1), Label("Multiplier at grade F")]


class RiskMeasure(WorksheetInput):
    name: ItemName
    evidence: Grounds = ""
    set: Annotated[
        dict[FreeText, Annotated[NonNegativeNumber, Label("New average")]],
        Label("New averages", item="event", names_from_answer=True),
    ] = Field({})
    scores: Annotated[RifScores, Label("New scores", "Score only what the measure changes.", rare=True)] = Field({})

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.set and not self.scores:
            raise ValueError("give set, scores or both")
        return self


class BoraWorksheet(WorksheetInput):
    scenarios: Annotated[list[LeakScenario], Label(item="scenario")] = Field(min_length=1, max_length=MAX_SCENARIOS)
    scores: Annotated[
        RifScores,
        Label(
            "Scores of the risk influencing factors",
            "Score each factor (RIF) that has a weight: A is best, C is the industry's average and F is worst.",
        ),
    ] = Field({})
    measures: Annotated[list[RiskMeasure], Label(help="Each is compared alone.", item="measure")] = Field(
        [], max_length=MAX_MEASURES
    )
    limits: Annotated[RatioLimits | None, Label(help="How far the grades can move an average.")] = None
    leak_distribution: Annotated[
        LeakDistribution | None, Label("Distribution of leaks", "It gives a frequency to each scenario that has none.")
    ] = None
    scale: Annotated[str, OneOf(SCALES, "scale"), Label("Scale of multipliers", rare=True)] = "linear"
    prevalence: Annotated[AccidentSample, Label("Accidents to count beside the weights", rare=True)] = Field(
        {}, validate_default=True
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.limits and self.scale == "section_9":
            raise ValueError("give either limits or `scale: section_9`, whose multipliers are fixed")
        refuse_repeats((scenario.id for scenario in self.scenarios), "scenario id")
        refuse_repeats((measure.name for measure in self.measures), "measure name")
        sharing = [scenario.initiating_event for scenario in self.scenarios if not scenario.sources]
        for number, scenario in enumerate(self.scenarios):
            if not scenario.sources:
                event, distribution = scenario.initiating_event, self.leak_distribution
                if not (event and distribution and event in distribution.by_event):
                    raise ValueError(f"{scenario.id}: {ONE_SOURCE}; or its initiating_event in leak_distribution")
                if sharing.count(event) > 1:
                    raise ValueError(
                        f"several scenarios would each take all of {event}'s leaks; give each a short_route"
                    )
                self.scenarios[number] = scenario.model_copy(update={"short_route": distribution.make_route(event)})
                scenario.check(self.scenarios[number].average)
        return self
