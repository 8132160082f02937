"""BORA's basic events: from weights and scores to a revised probability."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from corpus.errors import InvalidInput, LimitExceeded
from models.worksheets.bora.frequencies import INITIATING_EVENTS
from models.worksheets.bora.inputs import (
    GRADES,
    INITIATING_EVENT_ID,
    RELEVANCE,
    WEIGHT_SETS,
    AuditFinding,
    BoraEvent,
    BoraWorksheet,
    FaultTreeNode,
    LeakScenario,
    RifScore,
    describe_basic_event,
)
from models.worksheets.common.working import Working
from models.yaml_input import match_choice

MAX_EVENTS = 500
USUAL_RATIOS = (0.1, 10.0)
SECTION_9_SCALE = {grade: float(row["section_9"]) for grade, row in GRADES.items()}

RifLevel = str | float  # a grade, or the multiplier that an audit's findings give


def compute_q(grade: str, low: float, high: float) -> float:
    """Straight lines from `low` at A to 1 at C, and on to `high` at F."""
    step = list(GRADES).index(grade) - 2
    return low + (step + 2) * (1 - low) / 2 if step < 0 else 1 + step * (high - 1) / 3


def select_findings(score: RifScore) -> list[AuditFinding]:
    """Of several findings on one issue, the most relevant; of equally relevant ones, the worst."""
    ranked = sorted(score.findings, key=lambda finding: (get_relevance(finding), str(finding.score)))
    return list({finding.issue.casefold(): finding for finding in ranked}.values())


def get_relevance(finding: AuditFinding) -> int:
    return int(RELEVANCE[str(finding.relevance)]["points"])


def compute_findings_q(score: RifScore) -> float:
    findings = select_findings(score)
    return sum(get_relevance(f) * SECTION_9_SCALE[str(f.score)] for f in findings) / sum(map(get_relevance, findings))


def compute_level(score: RifScore) -> RifLevel:
    """What the findings do not cover counts as average."""
    return score.score or (score.coverage or 0) * compute_findings_q(score) + 1 - (score.coverage or 0)


@dataclass(frozen=True)
class BasicEvent:
    average: float
    is_probability: bool  # and not a frequency, which has no upper limit
    ratios: tuple[float, float] | None  # of the limits to the average; None for the fixed scale
    weights: dict[str, float]
    own_levels: dict[str, RifLevel]
    factor: float | None

    @property
    def is_fact(self) -> bool:
        """Such as "there is no checker": no score can change it."""
        return self.average == 0 or (self.is_probability and self.average == 1)

    @cached_property
    def scale(self) -> dict[str, float]:
        if self.ratios is None:
            return SECTION_9_SCALE
        low, high = self.ratios
        if self.is_probability and self.average * high > 1:
            high = 1 / self.average
        return {grade: compute_q(grade, low, high) for grade in GRADES}

    def multipliers(self, levels: Mapping[str, RifLevel]) -> dict[str, float]:
        found = ((rif, self.own_levels[rif] if rif in self.own_levels else levels[rif]) for rif in self.weights)
        return {rif: self.scale[level] if isinstance(level, str) else level for rif, level in found}

    def adjustment(self, levels: Mapping[str, RifLevel]) -> float:
        if self.is_fact:
            return 1.0
        if self.weights:
            return sum(self.weights[rif] * q for rif, q in self.multipliers(levels).items())
        return 1.0 if self.factor is None else self.factor

    def revised(self, levels: Mapping[str, RifLevel]) -> float:
        value = self.average * self.adjustment(levels)
        return min(1.0, value) if self.is_probability else value


def iter_events(scenario: LeakScenario) -> Iterator[tuple[str, BoraEvent]]:
    """The initiating event and every basic event, each with its path within the scenario."""

    def leaves(path: str, node: FaultTreeNode) -> Iterator[tuple[str, BoraEvent]]:
        if not node.events:
            yield path, node
        for name, child in node.events.items():
            yield from leaves(f"{path}.{name}", child)

    yield INITIATING_EVENT_ID, scenario
    for barrier, node in scenario.barriers.items():
        yield from leaves(barrier, node)


def describe_event(scenario: LeakScenario, path: str, event: BoraEvent) -> str:
    """The analyst's own description, or what the event's number stands for in the scenario's weight set."""
    if isinstance(event, FaultTreeNode) and event.name:
        return event.name
    if event is scenario:
        return INITIATING_EVENTS.get(str(scenario.initiating_event), {}).get("name", "")
    barrier, *within = path.split(".")
    return describe_basic_event(scenario.weight_set, barrier, "".join(within[-1:]))


def build_basic_events(bora: BoraWorksheet, working: Working) -> dict[str, BasicEvent]:
    """By their full paths, as `valve.third_party.E1`."""
    given = [(scenario, path, event) for scenario in bora.scenarios for path, event in iter_events(scenario)]
    if len(given) > MAX_EVENTS:
        raise LimitExceeded(f"a file holds at most {MAX_EVENTS} basic events, not {len(given):,}")
    ratios = (bora.limits.low_ratio, bora.limits.high_ratio) if bora.limits else USUAL_RATIOS
    events = {}
    for scenario, path, event in given:
        name = f"{scenario.id}.{path}"
        average = scenario.average if event is scenario else event.probability or 0.0
        has_limits = event.p_low is not None or event.p_high is not None
        if has_limits and bora.scale == "section_9":
            raise InvalidInput(f"{name}: p_low and p_high do not go with `scale: section_9`, which is fixed")
        low, high = (
            ratio if limit is None or not average else min(limit / average, 1e12)
            for limit, ratio in zip((event.p_low, event.p_high), ratios, strict=True)
        )
        points = event.points or ({} if event.factor is not None else _look_up_case_study(scenario, path, working))
        if unscored := [rif for rif in points if rif not in bora.scores and rif not in event.scores]:
            raise InvalidInput(
                f"{name}: no score is given for {', '.join(unscored)}; under scores, choose from {', '.join(GRADES)}"
            )
        if unweighted := [rif for rif in event.scores if rif not in points]:
            raise InvalidInput(f"{name}: it has its own score, but no weight, for {', '.join(unweighted)}")
        events[name] = BasicEvent(
            average=average,
            is_probability=event.probability is not None,
            ratios=None if bora.scale == "section_9" else (low, high),
            weights={rif: value / sum(points.values()) for rif, value in points.items()},
            own_levels={rif: compute_level(score) for rif, score in event.scores.items()},
            factor=event.factor,
        )
        if not points and event.factor is None and not events[name].is_fact:
            working.warn("has no weights, so it stays at its average whatever the scores.", name)
    return events


def _look_up_case_study(scenario: LeakScenario, path: str, working: Working) -> dict[str, float]:
    if not scenario.weight_set:
        return {}
    barrier, *within = path.split(".")
    key, source = ".".join([barrier, *within[-1:]]), f"the weight set {scenario.weight_set}"
    rows = WEIGHT_SETS[scenario.weight_set].get(key, [])
    if not rows and (meant := match_choice(key, WEIGHT_SETS[scenario.weight_set])):
        # Barriers and events have the analyst's own names, so a near miss is pointed out and not acted on.
        working.warn(f"{source} has weights for `{meant}`; spell it so to use them.", f"{scenario.id}.{path}")
    working.note(f"{source} is one case study's, not a default; whole points are inferred where they fit.", scenario.id)
    if any(row["column_restored"] == "yes" for row in rows):
        why = "our copy of Haugen et al. 2007 had a weight in a neighbouring column, and it was moved by inference"
        working.unconfirmed(source, why, f"{scenario.id}.{path}")
    if rows and within and scenario.weight_set.endswith("case3"):
        working.unconfirmed(source, "the numbers of its basic events are inferred from the report's prose", scenario.id)
    column = "points" if all(row["points"] for row in rows) else "weight_printed"
    return {row["rif"]: float(row[column]) for row in rows if float(row[column])}
