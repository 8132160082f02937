"""The kinds of chart: labelled bars on one axis, curves on two, and the graph. None knows what its numbers mean."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from api.web.chart_scales import ChartScale
from api.web.networks.drawing import NetworkDrawing
from api.web.networks.svg import BLUE, CHARACTER_WIDTH, INK, MARGIN, MUTED, PAPER, Figure

BAR_AXIS_WIDTH, LABEL_CHARACTERS = 440, 46
CURVES_WIDTH, CURVES_HEIGHT = 440, 340
STEPS = (0, 0.25, 0.5, 0.75, 1)


@dataclass(frozen=True)
class Bar:
    """`start` to `end` is filled, `lower` to `upper` is a line with caps, and `dot` is a point. Any may be left out."""

    colour: str = BLUE
    start: float | None = None
    end: float | None = None
    lower: float | None = None
    upper: float | None = None
    dot: float | None = None
    text: str = ""


@dataclass(frozen=True)
class Curve:
    colour: str
    points: Sequence[tuple[float, float]]
    radii: Sequence[float] = ()  # of a dot at each point
    dashed: bool = False
    filled: bool = False


def draw_bars(
    caption: str,
    axis_label: str,
    scale: ChartScale,
    rows: Sequence[tuple[str, Sequence[Bar]]],
    legend: Mapping[str, str] | None = None,
    baseline: Sequence[float] = (),
) -> Figure:
    """A row's bars stand one below the other. `legend` gives the colour of each name."""
    labels = [textwrap.wrap(label, LABEL_CHARACTERS, max_lines=8, placeholder="…") or [""] for label, _ in rows]
    heights = [15 * max(len(label), len(bars)) + 9 for label, (_, bars) in zip(labels, rows, strict=True)]
    left = 2 * MARGIN + CHARACTER_WIDTH * max((len(line) for label in labels for line in label), default=0)
    right = left + BAR_AXIS_WIDTH
    texts = CHARACTER_WIDTH * max((len(bar.text) for _, bars in rows for bar in bars), default=0)
    top = 74 if legend else 50
    figure = Figure(caption, right + 3 * MARGIN + texts, top + sum(heights) + MARGIN)

    def place(value: float) -> float:
        return left + BAR_AXIS_WIDTH * scale.share(value)

    x = left
    for name, colour in (legend or {}).items():
        figure.add("rect", x=x, y=10, width=12, height=12, fill=colour)
        figure.add_text(x + 17, 16, name)
        x += 34 + CHARACTER_WIDTH * len(name)
    figure.add_text((left + right) / 2, top - 34, axis_label + ", log scale" * bool(scale.decades), "middle")
    for step in STEPS:
        x = left + BAR_AXIS_WIDTH * step
        figure.add_line(x, top - 4, x, top + sum(heights))
        figure.add_text(
            x, top - 14, f"{'≤ ' * bool(scale.decades and not step)}{scale.value(step):.3g}", "middle", MUTED
        )
    y = float(top)
    for label, (_, bars), height in zip(labels, rows, heights, strict=True):
        figure.add_line(MARGIN, y, figure.width - MARGIN, y, "#eef0f2")
        for number, line in enumerate(label):
            figure.add_text(left - MARGIN, y + height / 2 + 15 * (number - (len(label) - 1) / 2), line, "end")
        for number, bar in enumerate(bars):
            middle = y + height / 2 + 15 * (number - (len(bars) - 1) / 2)
            if bar.start is not None and bar.end is not None:
                start, end = sorted((place(bar.start), place(bar.end)))
                figure.add("rect", x=start, y=middle - 6, width=end - start, height=12, fill=bar.colour, opacity="0.45")
            if bar.lower is not None and bar.upper is not None:
                figure.add_line(place(bar.lower), middle, place(bar.upper), middle, bar.colour, stroke_width=2)
                for cap in {place(bar.lower), place(bar.upper)}:
                    figure.add_line(cap, middle - 6, cap, middle + 6, bar.colour, stroke_width=2)
            if bar.dot is not None:
                figure.add("circle", cx=place(bar.dot), cy=middle, r=4, fill=bar.colour)
            figure.add_text(right + 2 * MARGIN, middle, bar.text, fill=bar.colour if legend else INK, font_size=12)
        y += height
    for value in dict.fromkeys(baseline):
        figure.add_line(place(value), top - 4, place(value), y, INK, stroke_dasharray="4 3")
    return figure


def draw_curves(
    caption: str, axis_labels: tuple[str, str], x_scale: ChartScale, curves: Sequence[Curve], legend: Mapping[str, str]
) -> Figure:
    """The vertical axis runs from 0 to 1."""
    left, top = 64, 16
    right, bottom = left + CURVES_WIDTH, top + CURVES_HEIGHT
    figure = Figure(caption, right + 56 + CHARACTER_WIDTH * max(map(len, legend)), bottom + 50)
    for step in STEPS:
        x, y = left + CURVES_WIDTH * step, bottom - CURVES_HEIGHT * step
        figure.add_line(x, top, x, bottom)
        figure.add_line(left, y, right, y)
        figure.add_text(x, bottom + 14, f"{x_scale.value(step):.3g}", "middle", MUTED)
        figure.add_text(left - 8, y, f"{step:g}", "end", MUTED)
    figure.add_text((left + right) / 2, bottom + 36, axis_labels[0], "middle")
    figure.add_text(0, 0, axis_labels[1], "middle", transform=f"translate(16 {(top + bottom) // 2}) rotate(-90)")
    for curve in curves:
        points = [(left + CURVES_WIDTH * min(x_scale.share(x), 1), bottom - CURVES_HEIGHT * y) for x, y in curve.points]
        figure.add(
            "polygon" if curve.filled else "polyline",
            points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points),
            fill=curve.colour if curve.filled else "none",
            fill_opacity="0.25",
            stroke=curve.colour,
            stroke_width=1.5,
            stroke_dasharray="4 3" if curve.dashed else "none",
        )
        for (x, y), radius in zip(points, curve.radii, strict=False):
            figure.add("circle", cx=x, cy=y, r=radius, fill=curve.colour, fill_opacity="0.75", stroke=PAPER)
    for number, (name, colour) in enumerate(legend.items()):
        figure.add("rect", x=right + 22, y=top + 22 * number, width=12, height=12, fill=colour)
        figure.add_text(right + 40, top + 22 * number + 6, name)
    return figure


def draw_graph(caption: str, drawing: NetworkDrawing) -> Figure:
    """The page's own graph wraps its labels with HTML, which other programs do not show."""
    figure = Figure(caption, max(drawing.width, 600), drawing.height)
    for arc in drawing.arcs:
        figure.add(
            "path", d=arc.path, fill="none", stroke="#8693a0", stroke_dasharray="4 3" if arc.unconfirmed else "none"
        )
        figure.add("path", d=f"M{arc.tip[0]} {arc.tip[1]}l-7 -3.5v7z", fill=MUTED)
    for box in drawing.boxes:
        figure.add(
            "rect",
            x=box.x,
            y=box.y,
            width=drawing.node_width,
            height=drawing.node_height,
            rx=9 if box.node.kind == "shaping_factor" else 0,
            fill="#e7f0f7" if box.node.kind == "task" else PAPER,
            stroke=MUTED,
            stroke_width=3 if box.node.kind == "outcome" else 1,
        )
        lines = textwrap.wrap(
            box.node.label or box.node.id, int(drawing.node_width / 5.2), max_lines=3, placeholder="…"
        )
        for number, line in enumerate(lines):
            y = box.y + drawing.node_height / 2 + 11 * (number - (len(lines) - 1) / 2) - 1
            figure.add_text(box.x + drawing.node_width / 2, y, line, "middle", font_size=10.5)
    return figure
