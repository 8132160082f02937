"""The charts that several methods use: ranges and effects on a log scale, and shares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

from models.worksheets.common.working import Estimate, format_cell
from models.worksheets.figures.svg import (
    BLUE,
    GRID,
    INK,
    MUTED,
    ORANGE,
    PAPER,
    WIDTH,
    Canvas,
    WorksheetFigure,
    wrap_text,
)

ROW = 24
MAX_DECADES = 8


@dataclass(frozen=True)
class Effect:
    name: str
    level: str
    multiplier: float | None  # None where failure is certain
    departure: bool = False


class LogAxis:
    """Whole powers of ten that hold the values. Anything smaller, such as zero, sits at the left end."""

    def __init__(self, values: Sequence[float], left: float, right: float) -> None:
        powers = [log10(value) for value in values if value > 1e-200] or [0.0]
        self.last = ceil(max(powers) - 1e-9)
        self.first = max(min(floor(min(powers) + 1e-9), self.last - 1), self.last - MAX_DECADES)
        self.left, self.right = left, right

    def place(self, value: float) -> float:
        power = max(log10(value), self.first) if value > 0 else self.first
        return self.left + (power - self.first) / (self.last - self.first) * (self.right - self.left)

    def draw(self, canvas: Canvas, bottom: float, name: str, prefix: str = "") -> None:
        steps = (1, 2, 5) if self.last - self.first <= 2 else (1,)
        for tick in [
            *(step * 10.0**power for power in range(self.first, self.last) for step in steps),
            10.0**self.last,
        ]:
            canvas.line([(self.place(tick), 2), (self.place(tick), bottom)], GRID)
            canvas.write(self.place(tick), bottom + 9, f"{prefix}{tick:g}", "middle", fill=MUTED, font_size=11)
        canvas.write((self.left + self.right) / 2, bottom + 26, f"{name} (log scale)", "middle", fill=MUTED)


def draw_ranges(estimates: Sequence[Estimate]) -> WorksheetFigure:
    row = 30 if any(len(estimate.id) > 30 for estimate in estimates) else ROW
    bottom = row * len(estimates) + 6
    canvas = Canvas(bottom + 38)
    axis = LogAxis([n for e in estimates for n in (e.low, e.value, e.high) if n is not None], 215, WIDTH - 70)
    quantities = {estimate.quantity == "Leaks per year" for estimate in estimates}
    axis.draw(canvas, bottom, " or ".join("Leaks per year" if leaks else "Probability" for leaks in sorted(quantities)))
    for number, estimate in enumerate(estimates):
        y = 4 + row * (number + 0.5)
        canvas.write(205, y, wrap_text(estimate.id, 200, 2), "end")
        if estimate.low is not None and estimate.high is not None:
            ends = [axis.place(estimate.low), axis.place(estimate.high)]
            canvas.line([(x, y) for x in ends], BLUE, stroke_width=2)
            for x in ends:
                canvas.line([(x, y - 5), (x, y + 5)], BLUE, stroke_width=2)
        if estimate.value is not None:
            canvas.add("circle", cx=axis.place(estimate.value), cy=y, r=5, fill=INK, stroke=PAPER)
            canvas.write(WIDTH - 2, y, format_cell(estimate.value), "end", font_weight="bold")
    return canvas.finish("The results and their ranges", "A dot is a result, and a line its range as tabled above.")


def draw_effects(subject: str, effects: Sequence[Effect]) -> WorksheetFigure:
    bottom = 20 * len(effects) + 6
    canvas = Canvas(bottom + 38, heading=subject)
    axis = LogAxis([0.1, 10, *(effect.multiplier or 100 for effect in effects)], 405, WIDTH - 50)
    axis.draw(canvas, bottom, "Multiplier", "×")
    middle = axis.place(1)
    for number, effect in enumerate(effects):
        y, end = 14 + 20 * number, axis.place(effect.multiplier) if effect.multiplier else axis.right
        colour, weight = ORANGE if end > middle else BLUE, "normal" if effect.multiplier == 1 else "bold"
        canvas.write(0, y, effect.name, font_weight=weight)
        canvas.write(212, y, "The analyst's own" if effect.departure else effect.level, fill=MUTED)
        if effect.multiplier != 1:
            fill, left = PAPER if effect.departure else colour, min(middle, end)
            canvas.add("rect", x=left, y=y - 6, width=abs(end - middle), height=12, fill=fill, stroke=colour)
        text = f"×{effect.multiplier:.3g}" if effect.multiplier else "HEP = 1"
        canvas.write(max(middle, end) + 5, y, text, font_size=11, font_weight=weight)
    canvas.line([(middle, 2), (middle, bottom)], INK)
    caption = "A bar to the right makes an error more likely, and one to the left less likely."
    if any(effect.departure for effect in effects):
        caption += " A hollow bar is a departure from the method."
    return canvas.finish(f"{subject}: each factor's effect", caption)


def draw_shares(title: str, caption: str, shares: Mapping[str, float]) -> WorksheetFigure:
    row = 30 if any(len(name) > 36 for name in shares) else ROW
    left, length, bottom = 250, 380, row * len(shares) + 6
    canvas = Canvas(bottom + 20)
    for percent in range(0, 101, 25):
        x = left + length * percent / 100
        canvas.line([(x, 2), (x, bottom)], GRID)
        canvas.write(x, bottom + 9, f"{percent}%", "middle", fill=MUTED, font_size=11)
    for number, (name, share) in enumerate(shares.items()):
        y = 4 + row * (number + 0.5)
        canvas.write(left - 10, y, wrap_text(name, 240, 2), "end")
        canvas.add("rect", x=left, y=y - 7, width=length * share, height=14, fill=BLUE)
        canvas.write(left + length * share + 5, y, f"{100 * share:.3g}%", font_size=11)
    return canvas.finish(title, caption)
