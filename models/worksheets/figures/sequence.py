"""The figures of SPAR-H and Petro-HRA: each factor's effect, and the sequence with its dependence."""

from collections.abc import Mapping, Sequence

from models.worksheets.common.labels import name_in_words
from models.worksheets.common.sequence import Multiplier, SequenceEventResult
from models.worksheets.common.working import format_cell
from models.worksheets.figures.charts import Effect, draw_effects
from models.worksheets.figures.svg import GRID, MUTED, WIDTH, Canvas, WorksheetFigure, wrap_text

EVENTS_IN_A_FIGURE = 8
STEP, BOX = 92, (230, 54)


def draw_multipliers(title: str, multipliers: Mapping[str, Multiplier]) -> WorksheetFigure:
    effects = [
        Effect(name_in_words(psf), name_in_words(each.level or ""), each.value, each.departure)
        for psf, each in multipliers.items()
    ]
    return draw_effects(title, effects)


def draw_sequence(events: Sequence[SequenceEventResult]) -> list[WorksheetFigure]:
    if len(events) == 1 and events[0].hep == events[0].independent:
        return []
    return [
        _draw_events(events[start : start + EVENTS_IN_A_FIGURE], "The sequence" + ", continued" * bool(start))
        for start in range(0, len(events), EVENTS_IN_A_FIGURE)
    ]


def _draw_events(events: Sequence[SequenceEventResult], title: str) -> WorksheetFigure:
    gap = STEP - BOX[1]
    start = 2 if events[0].position > 1 else 2 - gap  # room for an arrow from an event that is not shown
    canvas, x = Canvas(start + STEP * len(events) + 2), BOX[0] / 2 + 2
    for number, event in enumerate(events):
        top = start + STEP * number
        y = top + gap + BOX[1] / 2
        if event.position > 1:
            canvas.arrow((x, top), (x, top + gap))
            canvas.write(x + 10, top + gap / 2, f"After that failure: {event.dependency_level} dependence")
        elif number:
            canvas.line([(0, top + gap / 2), (WIDTH, top + gap / 2)], GRID, stroke_dasharray="5 4")
        canvas.box((x, y), BOX, wrap_text(event.id, BOX[0] - 20, 2), [f"HEP {format_cell(event.hep)}"])
        stages = {
            "By the method alone": event.independent,
            "After the site's record": event.updated,
            "Chance that recovery fails": event.recovery_failure,
        }
        lines = [f"{name}: {format_cell(value)}" for name, value in stages.items() if value is not None]
        canvas.write(BOX[0] + 20, y, lines, fill=MUTED)
        if number and event.position > 1:
            canvas.write(WIDTH - 2, y, ["All so far fail:", format_cell(event.sequence_hep)], "end", font_weight="bold")
    return canvas.finish(title, "An event below an arrow has the HEP that holds once the event above it has failed.")
