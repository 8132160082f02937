"""Which figures each method's answer has."""

from models.worksheets.bora.answer import BoraAnswer
from models.worksheets.common.labels import name_in_words
from models.worksheets.common.subtasks import CombinedAnswer
from models.worksheets.common.working import WorksheetAnswer, format_cell
from models.worksheets.cream.basic import BasicAnswer
from models.worksheets.cream.cii import INDEX_SLOPE, CiiAnswer
from models.worksheets.cream.extended import ExtendedAnswer, ExtendedTaskResult
from models.worksheets.cream.pii import PiiAnswer, PiiTaskResult
from models.worksheets.figures.bora import draw_bora
from models.worksheets.figures.charts import Effect, draw_effects, draw_ranges
from models.worksheets.figures.cream import draw_control_modes, draw_demand_profile
from models.worksheets.figures.rig import draw_radars, draw_task_network
from models.worksheets.figures.sequence import draw_multipliers, draw_sequence
from models.worksheets.figures.svg import WorksheetFigure
from models.worksheets.figures.trees import TreeNode, draw_fault_tree
from models.worksheets.petrohra.assessment import PetroHraAnswer
from models.worksheets.rig.answer import RigAnswer
from models.worksheets.sparh.assessment import SparhAnswer

RANGES_IN_A_FIGURE = 24


def draw_figures(answer: WorksheetAnswer) -> list[WorksheetFigure]:
    starts = range(0, len(answer.estimates), RANGES_IN_A_FIGURE)
    ranges = [draw_ranges(answer.estimates[start : start + RANGES_IN_A_FIGURE]) for start in starts]
    return [
        *ranges,
        *_draw_own_figures(answer),
        *(_draw_subtasks(answer) if isinstance(answer, CombinedAnswer) else ()),
    ]


def _draw_own_figures(answer: WorksheetAnswer) -> list[WorksheetFigure]:
    match answer:
        case BasicAnswer():
            return [draw_control_modes({task.id: (task.triplet[0], task.triplet[2]) for task in answer.tasks})]
        case CiiAnswer():
            return [draw_control_modes({task.id: (task.reduced, task.improved) for task in answer.tasks})]
        case ExtendedAnswer():
            return _draw_extended(answer.tasks)
        case PiiAnswer():
            return [_draw_indices(task) for task in answer.tasks if task.indices]
        case SparhAnswer():
            return draw_sequence(answer.events) + [
                draw_multipliers(f"{event.id}, {part}", multipliers)
                for event in answer.events
                for part, multipliers in event.multipliers.items()
            ]
        case PetroHraAnswer():
            return draw_sequence(answer.events) + [draw_multipliers(e.id, e.multipliers) for e in answer.events]
        case RigAnswer():
            profile = draw_demand_profile("Cognitive demand profile", answer.demand_profile)
            return [draw_task_network(answer), *draw_radars(answer), profile]
        case BoraAnswer():
            return draw_bora(answer)
    return []


def _draw_extended(tasks: list[ExtendedTaskResult]) -> list[WorksheetFigure]:
    profiles = [draw_demand_profile(f"{task.id}: cognitive demand profile", task.demand_profile) for task in tasks]
    points = {task.id: (task.triplet[0], task.triplet[2]) for task in tasks if task.triplet}
    remark = "It is shown for comparison, from the levels as rated, and plays no part in this result."
    return [*profiles, draw_control_modes(points, remark)] if points else profiles


def _draw_indices(task: PiiTaskResult) -> WorksheetFigure:
    effects = [
        Effect(name_in_words(cpc), f"Index {index:g}", 10 ** (INDEX_SLOPE * index))
        for cpc, index in task.indices.items()
    ]
    return draw_effects(task.id, effects)


def _draw_subtasks(answer: CombinedAnswer) -> list[WorksheetFigure]:
    values = {estimate.id: format_cell(estimate.value) for estimate in answer.estimates}
    gates = {combination.id: combination.gate for combination in answer.combinations}
    events = answer.events if isinstance(answer, SparhAnswer | PetroHraAnswer) else []
    dependent = {event.id for event in events if event.dependency_level != "zero"}
    figures = []
    for task in answer.combinations:
        parts = [TreeNode(part, "", values[part], gates.get(part)) for part in task.parts]
        recovery = f"Recovery fails: {format_cell(task.recovery_failure)}" if task.recovery_failure else ""
        caption = "The HEP of each part, and of the whole."
        if any(part in gates for part in task.parts):
            caption += " A triangle marks a part that has a figure of its own."
        if dependent & set(task.parts):
            caption += (
                " A dependent part has the HEP shown only once the event above it has failed, and else a lower one."
            )
        top = TreeNode(task.id, recovery, values[task.id], task.gate, parts)
        figures += draw_fault_tree(f"{task.id}: its subtasks", caption, top)
    return figures
