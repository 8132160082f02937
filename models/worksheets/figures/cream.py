"""CREAM's figures: the control-mode diagram and the cognitive demand profile."""

from collections.abc import Mapping

from models.worksheets.common.labels import name_in_words
from models.worksheets.cream.basic import CONTROL_MODE_GRID, CONTROL_MODES
from models.worksheets.figures.charts import draw_shares
from models.worksheets.figures.svg import INK, MUTED, PAPER, Canvas, WorksheetFigure, wrap_text

CELL = 34
LEFT, TOP = 52, 4
# From light to dark, so that the modes also differ in a print in black and white.
MODE_COLOURS = {"strategic": "#e9f5ec", "tactical": "#c3dbee", "opportunistic": "#f0b96b", "scrambled": "#cf6a58"}


def draw_control_modes(tasks: Mapping[str, tuple[int, int]], remark: str = "") -> WorksheetFigure:
    """`tasks` has the counts of reduced and improved conditions."""
    points: dict[tuple[int, int], list[str]] = {}
    for task, counts in tasks.items():
        points.setdefault(counts, []).append(task)
    bottom, legend = TOP + 8 * CELL, LEFT + 10 * CELL + 24
    canvas = Canvas(max(bottom + 40, 130 + 32 * len(points)))
    for (reduced, improved), mode in CONTROL_MODE_GRID.items():
        x, y = LEFT + reduced * CELL, bottom - (improved + 1) * CELL
        canvas.add("rect", x=x, y=y, width=CELL, height=CELL, fill=MODE_COLOURS[mode], stroke=PAPER)
    for count in range(10):
        canvas.write(LEFT + (count + 0.5) * CELL, bottom + 10, str(count), "middle", fill=MUTED)
    for count in range(8):
        canvas.write(LEFT - 8, bottom - (count + 0.5) * CELL, str(count), "end", fill=MUTED)
    canvas.write(LEFT + 5 * CELL, bottom + 28, "Conditions that reduce reliability", "middle")
    canvas.write(-(TOP + 4 * CELL), 16, "Conditions that improve reliability", "middle", transform="rotate(-90)")
    for number, (mode, row) in enumerate(CONTROL_MODES.items()):
        y = 16 + 24 * number
        canvas.add(
            "rect", x=legend, y=y - 8, width=16, height=16, fill=MODE_COLOURS[mode], stroke=MUTED, stroke_width=0.5
        )
        canvas.write(legend + 26, y, f"{name_in_words(mode)}: {row['p_low']} to {row['p_high']}")
    for number, ((reduced, improved), names) in enumerate(points.items(), start=1):
        y = 96 + 32 * number
        for centre in ((LEFT + (reduced + 0.5) * CELL, bottom - (improved + 0.5) * CELL), (legend + 8, y)):
            canvas.add("circle", cx=centre[0], cy=centre[1], r=10, fill=INK, stroke=PAPER)
            canvas.write(centre[0], centre[1], str(number), "middle", fill=PAPER, font_weight="bold")
        canvas.write(legend + 26, y, wrap_text(f"{', '.join(names)}: {CONTROL_MODE_GRID[reduced, improved]}", 235, 2))
    caption = "A task's counts of conditions give its control mode, and the mode a range of probabilities."
    return canvas.finish("Control modes", f"{caption} {remark}".strip())


def draw_demand_profile(title: str, profile: Mapping[str, float]) -> WorksheetFigure:
    caption = "Each cognitive function's share of all that the activities call on."
    return draw_shares(title, caption, {name_in_words(function): share for function, share in profile.items()})
