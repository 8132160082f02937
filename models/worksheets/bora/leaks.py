"""BORA's barrier diagrams: from the basic events to leaks per year, as things stand and after a change."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import prod
from typing import Self

from corpus.errors import InvalidInput, did_you_mean
from models.worksheets.bora.events import SECTION_9, BasicEvent, Level, level_of
from models.worksheets.bora.inputs import INITIATING, Bora, Measure, Node, Scenario

OPERATIONS = "operations_per_year"


def failure_probability(path: str, node: Node, values: Mapping[str, float]) -> float:
    if not node.events:
        return values[path]
    below = [failure_probability(f"{path}.{name}", child, values) for name, child in node.events.items()]
    return prod(below) if node.gate == "and" else 1 - prod(1 - p for p in below)


def barrier_failures(scenario: Scenario, values: Mapping[str, float]) -> dict[str, float]:
    return {
        name: failure_probability(f"{scenario.id}.{name}", node, values) for name, node in scenario.barriers.items()
    }


@dataclass(frozen=True)
class Installation:
    scenarios: list[Scenario]
    events: dict[str, BasicEvent]
    levels: dict[str, Level]
    exposure: dict[str, float]  # by scenario: what turns its initiating event into a frequency

    @classmethod
    def of(cls, bora: Bora, events: dict[str, BasicEvent]) -> Self:
        averages = {path: event.average for path, event in events.items()}
        exposure = {scenario.id: scenario.exposure for scenario in bora.scenarios}
        for scenario in (scenario for scenario in bora.scenarios if scenario.short_route):
            # The short route's figure already counts leaks, so the average barriers are taken out of it.
            passing = prod(barrier_failures(scenario, averages).values())
            if passing < 1e-30:
                raise InvalidInput(f"{scenario.id}: the short route counts leaks, but a barrier here never fails")
            exposure[scenario.id] = 1 / passing
        return cls(bora.scenarios, events, {rif: level_of(score) for rif, score in bora.scores.items()}, exposure)

    def averages(self) -> dict[str, float]:
        return {path: event.average for path, event in self.events.items()}

    def revised(self) -> dict[str, float]:
        return {path: event.revised(self.levels) for path, event in self.events.items()}

    def initiating_frequency(self, scenario: Scenario, values: Mapping[str, float]) -> float:
        return self.exposure[scenario.id] * values[f"{scenario.id}.{INITIATING}"]

    def leaks(self, values: Mapping[str, float]) -> dict[str, float]:
        """By scenario. A leak needs every barrier to fail."""
        return {
            scenario.id: self.initiating_frequency(scenario, values) * prod(barrier_failures(scenario, values).values())
            for scenario in self.scenarios
        }

    def leak_frequency(self) -> float:
        return sum(self.leaks(self.revised()).values())

    def after(self, measure: Measure) -> Self:
        """A new average keeps the ratios of its limits, and an event keeps a score of its own."""
        events, exposure = dict(self.events), dict(self.exposure)
        work = {f"{s.id}.{OPERATIONS}": s.id for s in self.scenarios if s.operations_per_year is not None}
        for path, value in measure.set.items():
            if path in work:
                exposure[work[path]] = value
            elif path not in events:
                hint = did_you_mean(path, [*events, *work]) or f"; a path is like {next(iter(events))!r}"
                raise InvalidInput(f"measure {measure.name!r}: {path[:100]!r} names no event{hint}")
            elif events[path].is_probability and value > 1:
                raise InvalidInput(f"measure {measure.name!r}: {path} is a probability, and cannot be {value:g}")
            else:
                events[path] = replace(events[path], average=value)
        levels = self.levels | {rif: level_of(score) for rif, score in measure.scores.items()}
        return replace(self, events=events, levels=levels, exposure=exposure)

    def improved(self, rif: str, *, to_average: bool) -> Self:
        """With one RIF at C or better, or one grade up, in every event."""

        def raised(levels: dict[str, Level]) -> dict[str, Level]:
            return levels | {rif: _better(levels[rif], to_average)} if rif in levels else levels

        events = {
            path: replace(event, own_levels=raised(event.own_levels)) if rif in event.own_levels else event
            for path, event in self.events.items()
        }
        return replace(self, events=events, levels=raised(self.levels))


def _better(level: Level, to_average: bool) -> Level:
    if isinstance(level, str):
        return min(level, "C") if to_average else max((grade for grade in SECTION_9 if grade < level), default=level)
    return min(level, 1.0) if to_average else max((q for q in SECTION_9.values() if q < level - 1e-9), default=level)
