"""The tables and notes that show how a BORA result was reached."""

from collections.abc import Iterator, Sequence

from models.worksheets.bora.answer import (
    RifPrevalence,
)
from models.worksheets.bora.events import (
    USUAL_RATIOS,
    BasicEvent,
    compute_findings_q,
    compute_level,
    describe_event,
    get_relevance,
    iter_events,
    select_findings,
)
from models.worksheets.bora.inputs import GRADES, RIFS, BoraWorksheet, FaultTreeNode, LeakScenario, RifScore
from models.worksheets.bora.leaks import Installation, compute_failure_probability
from models.worksheets.common.working import Cell, Working, format_cell


def show_diagram(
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


def is_cut(event: BasicEvent, site: Installation) -> bool:
    return event.is_probability and event.average * event.adjustment(site.levels) > 1 + 1e-9


def show_events(
    site: Installation,
    scenario: LeakScenario,
    events: dict[str, BasicEvent],
    prevalence: RifPrevalence,
    working: Working,
) -> None:
    revisions: list[list[Cell]] = []
    weights: list[list[Cell]] = []
    for path, event in events.items():
        remark, scored = "", bool(event.weights) and not event.is_fact
        if event.is_fact:
            remark = "a fact, left as it is"
        elif is_cut(event, site):
            remark = "cut to 1"
            working.warn("the revised probability is above 1, and is cut to 1.", f"{scenario.id}.{path}")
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
    given: list[Sequence[Cell]] = [
        (path, describe_event(scenario, path, event), events[path].average, event.evidence)
        for path, event in iter_events(scenario)
    ]
    given += [(name, node.name, None, node.evidence) for name, node in _iter_gates(scenario.barriers) if node.evidence]
    working.table(f"{scenario.id}: averages", ["Event", "Meaning", "Average", "Evidence"], given, section="ratings")
    columns = ["Event", "Average", "P_low", "P_high", "Sum of w x Q", "Revised", "Remark"]
    working.table(f"{scenario.id}: events", columns, revisions)
    working.table(f"{scenario.id}: weights", ["Event", "RIF", "Score", "Q", "Weight w", "Accidents", "Fit"], weights)


def _iter_gates(nodes: dict[str, FaultTreeNode], prefix: str = "") -> Iterator[tuple[str, FaultTreeNode]]:
    for name, node in nodes.items():
        if node.events:
            yield prefix + name, node
            yield from _iter_gates(node.events, f"{prefix}{name}.")


def show_scores(bora: BoraWorksheet, weighted: list[str], working: Working) -> None:
    scores: list[tuple[str, RifScore]] = list(bora.scores.items())
    for scenario in bora.scenarios:
        for path, event in iter_events(scenario):
            scores += [(f"{rif} in {scenario.id}.{path}", score) for rif, score in event.scores.items()]
    working.table(
        "Scores",
        ["RIF", "Score", "Meaning", "Q of findings", "Coverage", "Q", "Evidence"],
        (
            [
                rif,
                s.score,
                GRADES[s.score]["meaning"] if s.score else None,
                *((compute_findings_q(s), s.coverage, compute_level(s)) if s.findings else (None,) * 3),
                s.evidence,
            ]
            for rif, s in scores
        ),
        section="ratings",
    )
    rows: list[list[Cell]] = []
    for rif, score in scores:
        counted = {id(finding) for finding in select_findings(score)}
        rows += [
            [rif, f.issue, f.relevance, f.score, get_relevance(f) if id(f) in counted else 0, f.evidence]
            for f in score.findings
        ]
    working.table(
        "Findings", ["RIF", "Issue", "Relevance", "Grade", "Points counted", "Evidence"], rows, section="ratings"
    )
    if rows:
        working.note("Findings are graded on the fixed section_9 scale, whatever an event's limits.")
    for rif in dict.fromkeys([*bora.scores, *(rif for measure in bora.measures for rif in measure.scores)]):
        if rif not in weighted:
            working.note("scored, but no event gives it a weight.", rif)


def explain_scale(bora: BoraWorksheet, working: Working) -> None:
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
