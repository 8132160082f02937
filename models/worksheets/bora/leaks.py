"""BORA's barrier diagrams: from the basic events to leaks per year, as things stand and after a change."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from math import prod
from typing import Self

from corpus.errors import InvalidInput, suggest_name
from models.worksheets.bora.events import SECTION_9_SCALE, BasicEvent, RifLevel, compute_level
from models.worksheets.bora.inputs import INITIATING_EVENT_ID, BoraWorksheet, FaultTreeNode, LeakScenario, RiskMeasure

OPERATIONS = "operations_per_year"


def compute_failure_probability(path: str, node: FaultTreeNode, values: Mapping[str, float]) -> float:
    if not node.events:
        return values[path]
    below = [compute_failure_probability(f"{path}.{name}", child, values) for name, child in node.events.items()]
    return prod(below) if node.gate == "and" else 1 - prod(1 - p for p in below)


def compute_barrier_failures(scenario: LeakScenario, values: Mapping[str, float]) -> dict[str, float]:
    return {
        name: compute_failure_probability(f"{scenario.id}.{name}", node, values)
        for name, node in scenario.barriers.items()
    }


@dataclass(frozen=True)
class Installation:
    scenarios: list[LeakScenario]
    events: dict[str, BasicEvent]
    levels: dict[str, RifLevel]
    exposure: dict[str, float]  # by scenario: what turns its initiating event into a frequency

    @classmethod
    def of(cls, bora: BoraWorksheet, events: dict[str, BasicEvent]) -> Self:
        averages = {path: event.average for path, event in events.items()}
        exposure = {scenario.id: scenario.exposure for scenario in bora.scenarios}
        for scenario in (scenario for scenario in bora.scenarios if scenario.short_route):
            # The short route's figure already counts leaks, so the average barriers are taken out of it.
            passing = prod(compute_barrier_failures(scenario, averages).values())
            if passing < 1e-30:
                raise InvalidInput(f"{scenario.id}: the short route counts leaks, but a barrier here never fails")
            exposure[scenario.id] = 1 / passing
        return cls(bora.scenarios, events, {rif: compute_level(score) for rif, score in bora.scores.items()}, exposure)

    def averages(self) -> dict[str, float]:
        return {path: event.average for path, event in self.events.items()}

    def revised(self) -> dict[str, float]:
        return {path: event.revised(self.levels) for path, event in self.events.items()}

    def initiating_frequency(self, scenario: LeakScenario, values: Mapping[str, float]) -> float:
        return self.exposure[scenario.id] * values[f"{scenario.id}.{INITIATING_EVENT_ID}"]

    def leaks(self, values: Mapping[str, float]) -> dict[str, float]:
        """By scenario. A leak needs every barrier to fail."""
        return {
            scenario.id: self.initiating_frequency(scenario, values)
            * prod(compute_barrier_failures(scenario, values).values())
            for scenario in self.scenarios
        }

    def leak_frequency(self) -> float:
        return sum(self.leaks(self.revised()).values())

    def after(self, measure: RiskMeasure) -> Self:
        """A new average keeps the ratios of its limits, and an event keeps a score of its own."""
        events, exposure = dict(self.events), dict(self.exposure)
        work = {f"{s.id}.{OPERATIONS}": s.id for s in self.scenarios if s.operations_per_year is not None}
        for path, value in measure.set.items():
            if path in work:
                exposure[work[path]] = value
            elif path not in events:
                hint = suggest_name(path, [*events, *work]) or f"; a path is like {next(iter(events))!r}"
                raise InvalidInput(f"measure {measure.name!r}: {path[:100]!r} names no event{hint}")
            elif events[path].is_probability and value > 1:
                raise InvalidInput(f"measure {measure.name!r}: {path} is a probability, and cannot be {value:g}")
            else:
                events[path] = replace(events[path], average=value)
        levels = self.levels | {rif: compute_level(score) for rif, score in measure.scores.items()}
        return replace(self, events=events, levels=levels, exposure=exposure)

    def improved(self, rif: str, *, to_average: bool) -> Self:
        """With one RIF at C or better, or one grade up, in every event."""
        return self._rescored([rif], lambda level: _improve_level(level, to_average))

    def graded(self, rifs: Collection[str], grade: str) -> Self:
        return self._rescored(rifs, lambda _: grade)

    def _rescored(self, rifs: Collection[str], change: Callable[[RifLevel], RifLevel]) -> Self:
        def changed(levels: dict[str, RifLevel]) -> dict[str, RifLevel]:
            return {rif: change(level) if rif in rifs else level for rif, level in levels.items()}

        events = {
            path: replace(event, own_levels=changed(event.own_levels)) if event.own_levels else event
            for path, event in self.events.items()
        }
        return replace(self, events=events, levels=changed(self.levels))


def _improve_level(level: RifLevel, to_average: bool) -> RifLevel:
    if isinstance(level, str):
        return (
            min(level, "C") if to_average else max((grade for grade in SECTION_9_SCALE if grade < level), default=level)
        )
    return (
        min(level, 1.0) if to_average else max((q for q in SECTION_9_SCALE.values() if q < level - 1e-9), default=level)
    )
