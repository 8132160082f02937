"""BORA's figures: the barrier block diagram, the fault trees, and the tornado of the RIFs."""

from models.worksheets.bora.answer import BoraAnswer, FaultTreeResult, RevisedValue, ScenarioResult
from models.worksheets.bora.frequencies import INITIATING_EVENTS
from models.worksheets.common.labels import name_in_words
from models.worksheets.common.working import format_cell
from models.worksheets.figures import svg
from models.worksheets.figures.charts import LogAxis, draw_shares
from models.worksheets.figures.svg import Canvas, WorksheetFigure, wrap_text
from models.worksheets.figures.trees import TreeNode, draw_fault_tree

BOX, STEP = (290, 52), 86
BOTH_VALUES = "Figures are as scored, with the industry average in brackets."


def draw_bora(answer: BoraAnswer) -> list[WorksheetFigure]:
    figures = []
    for name, scenario in answer.scenarios.items():
        figures.append(_draw_barriers(name, scenario))
        for tree in (tree for tree in scenario.fault_trees if tree.inputs):
            title = f"{name}: fault tree of {name_in_words(tree.name).lower()}"
            figures += draw_fault_tree(title, f"The chances of failure. {BOTH_VALUES}", _convert_tree(tree))
    if answer.improvements:
        figures.append(_draw_tornado(answer))
    if len(answer.causes) > 1:
        shares = {cause.name: cause.share.revised for cause in answer.causes}
        figures.append(draw_shares("Leaks by cause", "Each initiating event's share of the leaks, as scored.", shares))
    return figures


def _format_both(value: RevisedValue, unit: str = "") -> str:
    return f"{format_cell(value.revised)} ({format_cell(value.average)}){unit}"


def _convert_tree(tree: FaultTreeResult) -> TreeNode:
    inputs = [_convert_tree(node) for node in tree.inputs]
    value = f"{tree.revised:.3g} ({tree.average:.3g})"
    return TreeNode(name_in_words(tree.name), tree.description, value, tree.gate, inputs)


def _draw_barriers(name: str, scenario: ScenarioResult) -> WorksheetFigure:
    canvas = Canvas(STEP * (len(scenario.fault_trees) + 1) + BOX[1] + 4)
    x, y, flow = 180.0, 2 + BOX[1] / 2, scenario.initiating_frequency
    event = scenario.initiating_event
    heading = wrap_text(f"{event} {INITIATING_EVENTS[event]['name']}" if event else "Initiating event", BOX[0] - 20, 2)
    canvas.box((x, y), BOX, heading, [_format_both(flow, " a year")], (svg.MUTED, svg.PAPER))
    canvas.arrow((x, y + BOX[1] / 2), (x, y + STEP - BOX[1] / 2))
    for barrier in scenario.fault_trees:
        y += STEP
        canvas.box((x, y), BOX, wrap_text(name_in_words(barrier.name), BOX[0] - 20, 2))
        stopped = RevisedValue(
            average=flow.average * (1 - barrier.average), revised=flow.revised * (1 - barrier.revised)
        )
        flow = RevisedValue(average=flow.average * barrier.average, revised=flow.revised * barrier.revised)
        canvas.arrow((x + BOX[0] / 2, y), (435, y))
        canvas.write(380, y - 10, "Works", "middle")
        canvas.box(
            (540, y), (210, BOX[1]), ["Stopped"], [_format_both(stopped, " a year")], (svg.GREEN, svg.PALE_GREEN)
        )
        canvas.arrow((x, y + BOX[1] / 2), (x, y + STEP - BOX[1] / 2))
        canvas.write(x + 10, y + STEP / 2, f"Fails: {_format_both(barrier)}")
    leaks = [_format_both(scenario.leak_frequency, " a year")]
    canvas.box((x, y + STEP), BOX, ["Leak"], leaks, (svg.ORANGE, svg.PALE_ORANGE))
    return canvas.finish(f"{name}: barrier block diagram", f"A leak needs every barrier to fail. {BOTH_VALUES}")


def _draw_tornado(answer: BoraAnswer) -> WorksheetFigure:
    ranked = sorted(answer.improvements, key=lambda item: -item.at_f / max(item.at_a, 1e-200))
    bottom, now = 22 * len(ranked) + 8, answer.leak_frequency.revised
    canvas = Canvas(bottom + 38)
    axis = LogAxis([now, *(value for item in ranked for value in (item.at_a, item.at_f))], 265, svg.WIDTH - 45)
    axis.draw(canvas, bottom, "Leaks per year")
    middle = axis.place(now)
    for number, item in enumerate(ranked):
        y = 15 + 22 * number
        canvas.write(0, y, name_in_words(item.rif) + (f" ({item.score})" if item.score else ""))
        for value, colour, side in ((item.at_a, svg.BLUE, -1), (item.at_f, svg.ORANGE, 1)):
            end = axis.place(value)
            canvas.add("rect", x=min(middle, end), y=y - 7, width=abs(end - middle), height=14, fill=colour)
            canvas.write(end + 4 * side, y, f"{value:.3g}", "start" if side > 0 else "end", font_size=11)
    canvas.line([(middle, 2), (middle, bottom)], svg.INK)
    caption = (
        f"The leaks with one RIF at grade A (left) and at F (right), and all others as scored. The line is the result, "
        f"{format_cell(now)}. Each RIF's present grade is in brackets."
    )
    return canvas.finish("Tornado of the RIFs", caption)
