"""SVG figures of a network's tables, queries and analyses, each with a caption that stands without the page."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from api.formatting import format_number
from api.web.chart_scales import ChartScale, choose_scale, make_linear_scale
from api.web.networks.charts import Bar, Curve, draw_bars, draw_curves
from api.web.networks.svg import BLUE, GREEN, INK, MUTED, ORANGE, PURPLE, Figure
from models.networks.analysis.confidence import compute_box_edges
from models.networks.analysis.cream_comparison import ReferenceComparison
from models.networks.analysis.gaps import Gaps
from models.networks.analysis.influences import Influences
from models.networks.analysis.queries import QueryAnswer
from models.networks.analysis.what_if import WhatIfAnswer, WhatIfScenario
from models.networks.definition import Network, Node
from models.networks.estimators.validation import PredictionScores, Predictor
from models.networks.formats.cpts import CountedRow
from models.networks.inference.ranges import Bounds

PREDICTOR_COLOURS = {"counts": ORANGE, "shrunk": GREEN, "logistic": BLUE, "idm": PURPLE, "no_parents": MUTED}
MAX_TORNADO_ROWS = 25
MIN_BIN_SHARE = 0.01  # of the predictions; smaller bins only show chance
NEGLIGIBLE_SHIFT = 1e-9


def draw_table(node: Node, rows: Sequence[tuple[int, CountedRow]], network: Network) -> Figure:
    lines = []
    for number, row in rows:
        true = [network.by_id[parent].label for parent, state in row.given.items() if state == "true"]
        counts = f"{row.k_reviewed} of {row.n_reviewed}" if row.n_reviewed else "empty"
        bar = Bar(
            start=row.lower,
            end=row.upper,
            lower=row.confidence_lower,
            upper=row.confidence_upper,
            dot=row.probability,
            text=f"{_format_span(row.lower, row.upper)} ({counts})",
        )
        lines.append((f"{number}. {'; '.join(true) or ('None' if row.given else 'All accidents')}", [bar]))
    caption = (
        f"The table of “{node.label}”, by the parents that are true. A dot or a band is the probability, "
        "and the line is the 95% confidence interval."
    )
    return draw_bars(caption, f"P({node.id} = true)", ChartScale(), lines)


def draw_confidence_box(node: Node, number: int, row: CountedRow) -> Figure:
    levels = np.concatenate([[0.0001], np.linspace(0.005, 0.995, 100), [0.9999]])
    left, right = compute_box_edges(row.n_reviewed - row.k_reviewed, row.k_reviewed, levels)
    lower, upper = row.confidence_lower or 0, row.confidence_upper or 1
    curves = [
        Curve(BLUE, [*zip(left, levels, strict=True), *zip(right[::-1], levels[::-1], strict=True)], filled=True),
        Curve(ORANGE, [(lower, 0), (lower, 0.025)], radii=[0, 4]),
        Curve(ORANGE, [(upper, 0), (upper, 0.975)], radii=[0, 4], dashed=True),
        Curve(ORANGE, [(lower, 0), (upper, 0)]),
    ]
    given = ", ".join(f"{parent} = {state}" for parent, state in row.given.items())
    caption = (
        f"The confidence box of row {number} of “{node.label}”{f' ({given})' if given else ''}: {row.k_reviewed} of "
        f"{row.n_reviewed} reviewed accidents. The fewer the accidents, the wider the box. The 95% interval, "
        f"{_format_span(lower, upper)}, runs from the left edge at 0.025 to the right edge at 0.975."
    )
    labels, scale = (f"P({node.id} = true)", "Confidence"), make_linear_scale(float(right[-1]))
    return draw_curves(caption, labels, scale, curves, {"Confidence box": BLUE, "95% interval": ORANGE})


def draw_query(answer: QueryAnswer, network: Network) -> Figure:
    lines = []
    for name, bounds in answer.states.items():
        bars = [_make_bar(bounds)]
        if answer.confidence and (box := answer.confidence.states.get(name)):
            text = f"{_format_span(box.lower, box.upper)} at 95% confidence"
            bars.append(Bar(MUTED, lower=box.lower, upper=box.upper, text=text))
        lines.append((name.replace("_", " "), bars))
    caption = f"The probability of each state of “{network.by_id[answer.node].label}”{_describe_given(answer.given)}."
    caption += " The evidence cannot happen." * answer.impossible_evidence
    return draw_bars(caption, "Probability", choose_scale([1, *(b.upper for b in answer.states.values())]), lines)


def draw_influences(answer: Influences, network: Network) -> Figure:
    lines = [(f"{each.label} = {each.state}", [_make_bar(each, each.no_data)]) for each in answer.ranking]
    caption = (
        f"What drives “{network.by_id[answer.node].label}”: its probability when one ancestor is observed. "
        f"Dashes mark it with nothing observed. {answer.lead.words if answer.lead else ''}"
    )
    scale = choose_scale(each.upper for each in (answer.baseline, *answer.ranking))
    baseline = (answer.baseline.lower, answer.baseline.upper)
    return draw_bars(caption, f"P({answer.node} = {answer.state})", scale, lines, baseline=baseline)


def draw_gaps(answer: Gaps, network: Network) -> Figure:
    lines = [
        (
            f"{network.by_id[gap.node].label}, row {gap.row}",
            [Bar(start=0, end=gap.swing, text=format_number(gap.swing))],
        )
        for gap in answer.gaps
    ]
    caption = (
        f"The rows that widen P({answer.node} = {answer.state}){_describe_given(answer.given)} most. "
        "The swing is how far the answer moves between the row's bounds."
    )
    return draw_bars(caption, "Swing", make_linear_scale(max((gap.swing for gap in answer.gaps), default=1)), lines)


def draw_tornado(answer: WhatIfAnswer, network: Network) -> Figure:
    baseline = answer.baseline
    centre = (baseline.lower + baseline.upper) / 2

    def measure_swing(pair: Sequence[WhatIfScenario]) -> float:
        ends = [baseline, *(each.bounds for each in pair if each.bounds)]
        return max(float(np.ptp([each.lower for each in ends])), float(np.ptp([each.upper for each in ends])))

    def make_bar(scenario: WhatIfScenario, colour: str) -> Bar:
        if not (bounds := scenario.bounds):
            return Bar(colour, text="impossible")
        middle = (bounds.lower + bounds.upper) / 2
        return Bar(colour, centre, middle, bounds.lower, bounds.upper, text=_format_bounds(bounds, scenario.no_data))

    pairs = list(zip(answer.scenarios[::2], answer.scenarios[1::2], strict=True))
    moving = [pair for pair in pairs if measure_swing(pair) > NEGLIGIBLE_SHIFT * baseline.upper]
    shown = sorted(moving, key=measure_swing, reverse=True)[:MAX_TORNADO_ROWS]
    lines = [(name_scenario(false, network), [make_bar(false, BLUE), make_bar(true, ORANGE)]) for false, true in shown]
    caption = (
        f"How far “{network.by_id[answer.node].label}” moves when a shaping factor, or a whole group, is observed. "
        f"Dashes mark it with nothing observed: {_format_bounds(baseline, answer.baseline_no_data)}."
    )
    if len(shown) < len(pairs):
        caption += (
            f" The other {len(pairs) - len(shown)} {'move it less' if len(moving) > len(shown) else 'do not move it'}."
        )
    scale = choose_scale([baseline.upper, *(each.bounds.upper for pair in shown for each in pair if each.bounds)])
    legend = {"Observed as false": BLUE, "Observed as true": ORANGE}
    label = f"P({answer.node} = {answer.state})"
    return draw_bars(caption, label, scale, lines, legend, (baseline.lower, baseline.upper))


def name_scenario(scenario: WhatIfScenario, network: Network) -> str:
    is_single = scenario.nodes == [scenario.name]
    return network.by_id[scenario.name].label if is_single else f"All of {scenario.name.replace('_', ' ')}"


def draw_comparison(answer: ReferenceComparison, network: Network) -> Figure:
    lines = [
        (
            network.by_id[each.node].label,
            [_make_bar(each, each.no_data), Bar(ORANGE, dot=each.reference, text=format_number(each.reference))],
        )
        for each in sorted(answer.nodes, key=lambda each: -each.reference)
    ]
    caption = "Each task's probability in the network, beside CREAM's nominal probability of its type of failure."
    # CREAM's values span decades, so the axis is logarithmic even where these few would fit a linear one.
    scale = choose_scale([1, 0.001, *(value for each in answer.nodes for value in (each.upper, each.reference))])
    return draw_bars(caption, "Probability", scale, lines, {"This network": BLUE, "CREAM": ORANGE})


def draw_calibration(scores: dict[Predictor, PredictionScores], subject: str, method: str) -> Figure:
    curves = [Curve(INK, [(0, 0), (1, 1)], dashed=True)]
    for name, score in scores.items():
        total = sum(each.predictions for each in score.calibration)
        bins = [each for each in score.calibration if each.predictions >= MIN_BIN_SHARE * total]
        points = [(each.predicted, each.observed) for each in bins]
        radii = [2.5 + 9 * sqrt(each.predictions / total) for each in bins]
        curves.append(Curve(PREDICTOR_COLOURS[name], points, radii))
    caption = (
        f"The calibration of {subject} on held-out accidents. On the dashed line, a factor is present as often as "
        f"predicted. A larger dot holds more predictions, and those with under {MIN_BIN_SHARE:.0%} of them are "
        f"left out. {method}"
    )
    legend = {
        f"{name.replace('_', ' ')}: log loss {each.log_loss:.3f}": PREDICTOR_COLOURS[name]
        for name, each in scores.items()
    }
    return draw_curves(caption, ("Predicted probability", "Share with the factor"), ChartScale(), curves, legend)


def _make_bar(bounds: Bounds, no_data: float | None = None) -> Bar:
    text = _format_bounds(bounds, no_data)
    if bounds.lower == bounds.upper:
        return Bar(dot=bounds.lower, text=text)
    return Bar(BLUE, bounds.lower, bounds.upper, bounds.lower, bounds.upper, text=text)


def _format_bounds(bounds: Bounds, no_data: float | None) -> str:
    lost = f" (no data: {no_data:.2g})" if no_data else ""
    return _format_span(bounds.lower, bounds.upper) + " (outer)" * (not bounds.exact) + lost


def _format_span(lower: float, upper: float) -> str:
    return format_number(lower) if lower == upper else f"[{format_number(lower)}, {format_number(upper)}]"


def _describe_given(given: dict[str, str]) -> str:
    return f", given {', '.join(f'{node} = {state}' for node, state in given.items())}" if given else ""
