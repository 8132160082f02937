"""Rig HRA's figures: the radars of the PIFs, and the task network."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from math import ceil, cos, pi, sin
from statistics import fmean

from models.worksheets.common.labels import name_in_words
from models.worksheets.common.working import format_cell
from models.worksheets.figures import svg
from models.worksheets.figures.svg import Canvas, Point, WorksheetFigure, format_points, wrap_text
from models.worksheets.rig.answer import RigAnswer
from models.worksheets.rig.inputs import OUTCOME_ID

RADIUS, CENTRE = 125, (255, 165)
BOX, LANE, STEP = (200, 58), 24, 86


def draw_radars(answer: RigAnswer) -> list[WorksheetFigure]:
    labels = [
        name_in_words(pif) + " (not evaluated)" * (rating.ranking == "not evaluated")
        for pif, rating in answer.pifs.items()
    ]
    rig = {pif: rating.r for pif, rating in answer.pifs.items()}
    crews = {task: links.crew or "" for task, links in answer.network.items()}
    others = [
        (owner, [(answer.own_pifs.get(crews.get(owner, ""), {}) | own).get(pif, r).r for pif, r in answer.pifs.items()])
        for owner, own in answer.own_pifs.items()
    ]
    caption = "The degree of compliance r, from 0 at the centre (worst) to 1 at the rim (best)."
    room = len(svg.SERIES) - 1
    figures = [
        _draw_radar("The PIFs as rated", caption, labels, [("The rig", list(rig.values())), *others[n : n + room]], 1)
        for n in range(0, len(others) or 1, room)
    ]
    weighted = [
        (name_in_words(function), [weights[pif] * r for pif, r in rig.items()])
        for function, weights in answer.weights.normalised.items()
    ]
    rim = ceil(max(value for _, values in weighted for value in values) / 0.02) * 0.02 or 0.02
    caption = "The rig's weight × r. A point near the centre is a PIF that is poor, or that has little weight."
    return [*figures, _draw_radar("The PIFs by cognitive function", caption, labels, weighted, rim)]


def _draw_radar(
    title: str, caption: str, labels: Sequence[str], series: Sequence[tuple[str, Sequence[float]]], rim: float
) -> WorksheetFigure:
    def place(axis: int, share: float) -> Point:
        # Zero lies on a small inner ring, where the PIFs at zero can still be told apart.
        angle, reach = 2 * pi * axis / len(labels), RADIUS * (0.12 + 0.88 * share)
        return CENTRE[0] + reach * sin(angle), CENTRE[1] - reach * cos(angle)

    canvas = Canvas(325)
    for ring in (0, 0.25, 0.5, 0.75, 1):
        corners = [place(axis, ring) for axis in range(len(labels))]
        canvas.add("polygon", points=format_points(corners), fill="none", stroke=svg.GRID)
    for axis, label in enumerate(labels):
        canvas.line([place(axis, 0), place(axis, 1)], svg.GRID)
        x, y = place(axis, 1.13)
        canvas.write(
            x,
            y,
            wrap_text(label, 118 if axis else 300, 3),
            "middle" if not axis else "start" if x > CENTRE[0] else "end",
        )
    for number, ((name, values), (colour, dashes)) in enumerate(zip(series, svg.SERIES, strict=False)):
        corners = [place(axis, value / rim) for axis, value in enumerate(values)]
        style: dict[str, str | float] = {"stroke_width": 2, "stroke_dasharray": dashes}
        canvas.add(
            "polygon",
            points=format_points(corners),
            fill=colour,
            fill_opacity=0.1 * (len(series) == 1),
            stroke=colour,
            **style,
        )
        for x, y in corners:
            canvas.add("circle", cx=x, cy=y, r=2.5, fill=colour)
        canvas.line([(525, 20 + 30 * number), (555, 20 + 30 * number)], colour, **style)
        canvas.write(562, 20 + 30 * number, wrap_text(name, 116, 2))
    for ring in (0, 0.25, 0.5, 0.75, 1):
        canvas.write(CENTRE[0] - 5, place(0, ring)[1], f"{ring * rim:.3g}", "end", fill=svg.MUTED, font_size=10)
    return canvas.finish(title, caption)


def draw_task_network(answer: RigAnswer) -> WorksheetFigure:
    earlier = {task: links.depends_on for task, links in answer.network.items()}
    depth: dict[str, int] = {}
    for task in TopologicalSorter(earlier).static_order():
        depth[task] = max((depth[before] + 1 for before in earlier[task]), default=0)
    rows, width = _arrange_rows(earlier, depth)
    canvas = Canvas(STEP * (len(rows) - 1) + BOX[1] + 4, width)
    for number, row in enumerate(rows):
        top = 2 + STEP * number
        for task, x in row.items():
            is_box = depth[task] == number
            for before in earlier[task] if is_box else [task]:
                start, bend = rows[number - 1][before], top - (STEP - BOX[1]) / 2 - 3
                path = f"M{start:.1f},{top - STEP + BOX[1]} C{start:.1f},{bend} {x:.1f},{bend - 6} {x:.1f},{top - 7}"
                canvas.add("path", d=path, fill="none", stroke=svg.MUTED)
            if not is_box:
                canvas.line([(x, top - 7), (x, top + BOX[1])])
                continue
            if earlier[task]:
                canvas.arrow((x, top - 7), (x, top))
            _draw_task(canvas, answer, task, (x, top + BOX[1] / 2))
    caption = "Each figure is the chance of at least one error in the task or in any task that leads to it."
    return canvas.finish("The task network", caption)


def _arrange_rows(
    earlier: Mapping[str, Sequence[str]], depth: Mapping[str, int]
) -> tuple[list[dict[str, float]], float]:
    """The x of each task in its row. A task also has a lane in each row that its arrows must cross."""
    last_row = dict(depth)
    for task, befores in earlier.items():
        for before in befores:
            last_row[before] = max(last_row[before], depth[task] - 1)
    widths = [
        {task: BOX[0] + 20 if depth[task] == row else LANE for task in earlier if depth[task] <= row <= last_row[task]}
        for row in range(max(depth.values()) + 1)
    ]
    width = max(svg.WIDTH, *(sum(row.values()) for row in widths))
    rows: list[dict[str, float]] = []
    for row in widths:
        above = rows[-1] if rows else {}
        wanted = {task: above.get(task) or fmean([above[before] for before in earlier[task]] or [0]) for task in row}
        x, places = (width - sum(row.values())) / 2, {}
        for task in sorted(row, key=wanted.__getitem__):
            places[task], x = x + row[task] / 2, x + row[task]
        rows.append(places)
    return rows, width


def _draw_task(canvas: Canvas, answer: RigAnswer, task: str, centre: Point) -> None:
    if task == OUTCOME_ID:
        details = ["At least one unrecovered error", format_cell(answer.outcome.rated)]
        canvas.box(centre, BOX, ["Outcome"], details, (svg.ORANGE, svg.PALE_ORANGE))
        return
    links = answer.network[task]
    crew = f"{wrap_text(links.crew, 130, 1, 11)[0]} · " if links.crew else ""
    heading = wrap_text(f"{task}: {links.name}" if links.name else task, BOX[0] - 14, 2)
    canvas.box(centre, BOX, heading, [crew + format_cell(answer.tasks[task].rated)])
