"""BORA (Haugen et al. 2007): industry averages, revised by an installation's scores, give its leak frequency."""

from typing import Any

from models.worksheets.bora.answer import (
    BasicEventResult,
    BoraAnswer,
    FaultTreeResult,
    MeasureResult,
    RevisedValue,
    RifImprovement,
    RifPrevalence,
    ScenarioResult,
)
from models.worksheets.bora.causes import distribute_leaks, show_frequencies
from models.worksheets.bora.events import (
    build_basic_events,
    compute_level,
    describe_event,
    iter_events,
)
from models.worksheets.bora.inputs import RIFS, BoraWorksheet, FaultTreeNode, LeakScenario
from models.worksheets.bora.leaks import Installation, compute_barrier_failures, compute_failure_probability
from models.worksheets.bora.working import explain_scale, is_cut, show_diagram, show_events, show_scores
from models.worksheets.common.fields import parse_input
from models.worksheets.common.prevalence import LabelLoader, count_accidents
from models.worksheets.common.working import Cell, Estimate, Working, format_cell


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
    show_scores(bora, weighted, working)
    working.table(
        "Leaks per year",
        ["Scenario", "Average", "Revised", "Ratio"],
        [
            *([name, s.leak_frequency.average, s.leak_frequency.revised, s.ratio] for name, s in scenarios.items()),
            ["total", total.average, total.revised, _compute_ratio(total)],
        ],
        first=True,
    )
    causes = distribute_leaks(scenarios, total, working)
    show_frequencies(bora, working)
    explain_scale(bora, working)
    low, high = (site.graded(RIFS, grade).leak_frequency() for grade in "AF")
    meaning = "every RIF at A, then at F"
    working.estimates += [
        Estimate(id="As scored", quantity="Leaks per year", value=total.revised, low=low, high=high, range=meaning),
        Estimate(id="Industry average", quantity="Leaks per year", value=total.average),
        *(Estimate(id=m.name, quantity="Leaks per year", value=m.leak_frequency.revised) for m in measures),
    ]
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
        causes=causes,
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
        rows.append(
            [
                measure.name,
                ", ".join(changes),
                leaks.average,
                leaks.revised,
                results[-1].change,
                percent,
                measure.evidence,
            ]
        )
        if any(rif in event.own_levels for event in site.events.values() for rif in measure.scores):
            working.warn("events that have their own score keep it.", measure.name)
        if any(is_cut(event, changed) for event in changed.events.values()):
            working.warn("a revised probability is above 1, and is cut to 1.", measure.name)
    working.table(
        "Measures, each alone",
        ["Measure", "Changes", "Average", "Revised", "Change", "Percent", "Evidence"],
        rows,
        section="result",
    )
    return results


def _rank_improvements(
    site: Installation, rifs: list[str], now: RevisedValue, working: Working
) -> list[RifImprovement]:
    ranked = [
        RifImprovement(
            rif=rif,
            at_c=site.improved(rif, to_average=True).leak_frequency(),
            one_grade_up=site.improved(rif, to_average=False).leak_frequency(),
            at_a=site.graded([rif], "A").leak_frequency(),
            at_f=site.graded([rif], "F").leak_frequency(),
            score=level if isinstance(level := site.levels.get(rif), str) else None,
        )
        for rif in rifs
    ]
    ranked.sort(key=lambda item: (item.at_c, item.one_grade_up))
    working.table(
        "What to improve first: leaks per year with each RIF alone made better",
        ["RIF", "Score", "At C or better", "Drop", "One grade up", "At A", "At F"],
        ([i.rif, site.levels.get(i.rif), i.at_c, now.revised - i.at_c, i.one_grade_up, i.at_a, i.at_f] for i in ranked),
        section="result",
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
            initiating_event=scenario.initiating_event,
            operations_per_year=scenario.operations_per_year,
            initiating_frequency=RevisedValue(
                average=site.initiating_frequency(scenario, both[0]),
                revised=site.initiating_frequency(scenario, both[1]),
            ),
            fault_trees=[_describe_tree(scenario, name, node, both) for name, node in scenario.barriers.items()],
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
        show_diagram(site, scenario, both, working)
        show_events(site, scenario, events, prevalence, working)
    return results


def _describe_tree(
    scenario: LeakScenario, path: str, node: FaultTreeNode, both: tuple[dict[str, float], ...]
) -> FaultTreeResult:
    average, revised = (compute_failure_probability(f"{scenario.id}.{path}", node, values) for values in both)
    return FaultTreeResult(
        name=path.rpartition(".")[2],
        description=node.name if node.events else describe_event(scenario, path, node),
        gate=node.gate if node.events else None,
        average=average,
        revised=revised,
        inputs=[_describe_tree(scenario, f"{path}.{name}", child, both) for name, child in node.events.items()],
    )
