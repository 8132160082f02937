"""BORA (Haugen et al. 2007): industry averages, revised by an installation's scores, give its leak frequency."""

from typing import Any, Literal

from pydantic import Field

from models.worksheets.bora.events import (
    USUAL_RATIOS,
    BasicEvent,
    build_basic_events,
    compute_findings_q,
    compute_level,
    get_relevance,
    iter_events,
    select_findings,
)
from models.worksheets.bora.inputs import GRADES, RIFS, BoraWorksheet, FaultTreeNode, LeakScenario, RifScore
from models.worksheets.bora.leaks import Installation, compute_barrier_failures, compute_failure_probability
from models.worksheets.common.fields import parse_input
from models.worksheets.common.prevalence import LabelLoader, count_accidents
from models.worksheets.common.working import Cell, Working, WorksheetAnswer, WorksheetResult, format_cell


class RevisedValue(WorksheetResult):
    average: float
    revised: float


class BasicEventResult(RevisedValue):
    weights: dict[str, float]
    multipliers: dict[str, float]


class ScenarioResult(WorksheetResult):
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


def assess_bora(content: dict[str, Any], working: Working, dataset: LabelLoader) -> BoraAnswer:
    bora = parse_input(BoraWorksheet, content)
    site = Installation.of(bora, build_basic_events(bora, working))
    weighted = [rif for rif in RIFS if any(rif in event.weights for event in site.events.values())]
    counts, accidents = count_accidents({rif: RIFS[rif] for rif in weighted}, bora.prevalence, dataset, working)
    prevalence = RifPrevalence(accidents=accidents, counts=counts)
    total = _sum_leaks(site)
    measures = _compare_measures(bora, site, total, working)
    improvements = _rank_improvements(site, weighted, total, working)
    scenarios = _assess_scenarios(site, prevalence, working)
    _show_scores(bora, weighted, working)
    working.table(
        "Leaks per year",
        ["Scenario", "Average", "Revised", "Ratio"],
        [
            *([name, s.leak_frequency.average, s.leak_frequency.revised, s.ratio] for name, s in scenarios.items()),
            ["total", total.average, total.revised, _compute_ratio(total)],
        ],
        first=True,
    )
    _explain(bora, working)
    return BoraAnswer(
        **working.finish(
            f"Leaks per year: {format_cell(total.revised)} as scored, {format_cell(total.average)} on average"
        ),
        leak_frequency=total,
        ratio=_compute_ratio(total),
        scenarios=scenarios,
        measures=measures,
        improvements=improvements,
        prevalence=prevalence,
    )


def _sum_leaks(site: Installation) -> RevisedValue:
    return RevisedValue(average=sum(site.leaks(site.averages()).values()), revised=site.leak_frequency())


def _compute_ratio(leaks: RevisedValue) -> float | None:
    return leaks.revised / leaks.average if leaks.average > 1e-100 else None


def _compare_measures(
    bora: BoraWorksheet, site: Installation, now: RevisedValue, working: Working
) -> list[MeasureResult]:
    results = []
    rows: list[list[Cell]] = []
    for measure in bora.measures:
        changed = site.after(measure)
        leaks = _sum_leaks(changed)
        results.append(MeasureResult(name=measure.name, leak_frequency=leaks, change=leaks.revised - now.revised))
        changes = [f"{name} = {format_cell(value)}" for name, value in measure.set.items()]
        changes += [f"{rif} = {format_cell(compute_level(score))}" for rif, score in measure.scores.items()]
        percent = 100 * results[-1].change / now.revised if now.revised > 1e-100 else None
        rows.append([measure.name, ", ".join(changes), leaks.average, leaks.revised, results[-1].change, percent])
        if any(rif in event.own_levels for event in site.events.values() for rif in measure.scores):
            working.warn("events that have their own score keep it.", measure.name)
        if any(_is_cut(event, changed) for event in changed.events.values()):
            working.warn("a revised probability is above 1, and is cut to 1.", measure.name)
    working.table("Measures, each alone", ["Measure", "Changes", "Average", "Revised", "Change", "Percent"], rows)
    return results


def _rank_improvements(
    site: Installation, rifs: list[str], now: RevisedValue, working: Working
) -> list[RifImprovement]:
    ranked = [
        RifImprovement(
            rif=rif,
            at_c=site.improved(rif, to_average=True).leak_frequency(),
            one_grade_up=site.improved(rif, to_average=False).leak_frequency(),
        )
        for rif in rifs
    ]
    ranked.sort(key=lambda item: (item.at_c, item.one_grade_up))
    working.table(
        "What to improve first: leaks per year with each RIF alone made better",
        ["RIF", "Score", "At C or better", "Drop", "One grade up"],
        ([i.rif, site.levels.get(i.rif), i.at_c, now.revised - i.at_c, i.one_grade_up] for i in ranked),
    )
    return ranked


def _assess_scenarios(site: Installation, prevalence: RifPrevalence, working: Working) -> dict[str, ScenarioResult]:
    both = site.averages(), site.revised()
    average_leaks, revised_leaks = (site.leaks(values) for values in both)
    results = {}
    for scenario in site.scenarios:
        events = {path: site.events[f"{scenario.id}.{path}"] for path, _ in iter_events(scenario)}
        usual, revised = (compute_barrier_failures(scenario, values) for values in both)
        leaks = RevisedValue(average=average_leaks[scenario.id], revised=revised_leaks[scenario.id])
        results[scenario.id] = ScenarioResult(
            leak_frequency=leaks,
            ratio=_compute_ratio(leaks),
            barriers={name: RevisedValue(average=usual[name], revised=revised[name]) for name in usual},
            events={
                path: BasicEventResult(
                    average=event.average,
                    revised=event.revised(site.levels),
                    weights=event.weights,
                    multipliers=event.multipliers(site.levels),
                )
                for path, event in events.items()
            },
        )
        _show_diagram(site, scenario, both, working)
        _show_events(site, scenario.id, events, prevalence, working)
    return results


def _show_diagram(
    site: Installation, scenario: LeakScenario, both: tuple[dict[str, float], ...], working: Working
) -> None:
    flow = [site.initiating_frequency(scenario, values) for values in both]
    start = f"{format_cell(site.exposure[scenario.id])} x ie"
    rows: list[list[Cell]] = [[scenario.initiating_event or "initiating event", start, None, None, *flow]]
    for name, node in scenario.barriers.items():
        failing = [compute_failure_probability(f"{scenario.id}.{name}", node, values) for values in both]
        flow = [frequency * p for frequency, p in zip(flow, failing, strict=True)]
        rows.append([name, _format_formula(name, node), *failing, *flow])
    columns = ["Stage", "Made of", "Fails, average", "Fails, revised", "Per year, average", "Per year, revised"]
    working.table(f"{scenario.id}: barrier diagram", columns, rows)
    if scenario.short_route:
        working.note("the short route's figure counts leaks, so the barriers act only by their change.", scenario.id)


def _format_formula(name: str, node: FaultTreeNode) -> str:
    inputs = ", ".join(_format_formula(*child) for child in node.events.items())
    return f"{node.gate.upper()}({inputs})" if inputs else name


def _is_cut(event: BasicEvent, site: Installation) -> bool:
    return event.is_probability and event.average * event.adjustment(site.levels) > 1 + 1e-9


def _show_events(
    site: Installation, scenario: str, events: dict[str, BasicEvent], prevalence: RifPrevalence, working: Working
) -> None:
    revisions: list[list[Cell]] = []
    weights: list[list[Cell]] = []
    for path, event in events.items():
        remark, scored = "", bool(event.weights) and not event.is_fact
        if event.is_fact:
            remark = "a fact, left as it is"
        elif _is_cut(event, site):
            remark = "cut to 1"
            working.warn("the revised probability is above 1, and is cut to 1.", f"{scenario}.{path}")
        elif event.factor is not None:
            remark = "the analyst's factor"
        elif scored and event.ratios and event.is_probability and event.average * event.ratios[1] > 1:
            remark = "P_high limited to 1"
        limits = [event.average * event.scale[grade] if scored else None for grade in "AF"]
        revisions.append(
            [path, event.average, *limits, event.adjustment(site.levels), event.revised(site.levels), remark]
        )
        for rif, q in event.multipliers(site.levels).items() if scored else ():
            level = event.own_levels[rif] if rif in event.own_levels else site.levels[rif]
            seen = f"{prevalence.counts[rif]} of {prevalence.accidents}" if rif in prevalence.counts else None
            grade = level if isinstance(level, str) else "findings"
            weights.append([path, rif, grade, q, event.weights[rif], seen, RIFS[rif]["fit"]])
    columns = ["Event", "Average", "P_low", "P_high", "Sum of w x Q", "Revised", "Remark"]
    working.table(f"{scenario}: events", columns, revisions)
    working.table(f"{scenario}: weights", ["Event", "RIF", "Score", "Q", "Weight w", "Accidents", "Fit"], weights)


def _show_scores(bora: BoraWorksheet, weighted: list[str], working: Working) -> None:
    scores: list[tuple[str, RifScore]] = list(bora.scores.items())
    for scenario in bora.scenarios:
        for path, event in iter_events(scenario):
            scores += [(f"{rif} in {scenario.id}.{path}", score) for rif, score in event.scores.items()]
    working.table(
        "Scores",
        ["RIF", "Score", "Q of findings", "Coverage", "Q", "Evidence"],
        (
            [
                rif,
                s.score,
                *((compute_findings_q(s), s.coverage, compute_level(s)) if s.findings else (None,) * 3),
                s.evidence,
            ]
            for rif, s in scores
        ),
    )
    rows: list[list[Cell]] = []
    for rif, score in scores:
        counted = {id(finding) for finding in select_findings(score)}
        rows += [
            [rif, f.issue, f.relevance, f.score, get_relevance(f) if id(f) in counted else 0, f.evidence]
            for f in score.findings
        ]
    working.table("Findings", ["RIF", "Issue", "Relevance", "Grade", "Points counted", "Evidence"], rows)
    if rows:
        working.note("Findings are graded on the fixed section_9 scale, whatever an event's limits.")
    for rif in dict.fromkeys([*bora.scores, *(rif for measure in bora.measures for rif in measure.scores)]):
        if rif not in weighted:
            working.note("scored, but no event gives it a weight.", rif)


def _explain(bora: BoraWorksheet, working: Working) -> None:
    if bora.scale == "section_9":
        scale = ", ".join(f"{grade} {row['section_9']}" for grade, row in GRADES.items())
        working.note(f"The multipliers Q are those of the fixed section_9 scale: {scale}.")
    else:
        low, high = (bora.limits.low_ratio, bora.limits.high_ratio) if bora.limits else USUAL_RATIOS
        working.note(
            f"Q runs in straight lines from {low:g} at A to 1 at C and {high:g} at F, unless an event has its own "
            "limits. A probability's upper limit is at most 1: the report does not say so, but its example needs it."
        )
        if not bora.limits:
            working.warn(f"No limits are given, so the ratios {low:g} and {high:g} are used.")
    working.note(
        "Accidents shows how often investigators named a like factor, and Fit how like it is. That is no weight and no "
        "score, and it does not enter the result."
    )
