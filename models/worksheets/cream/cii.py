"""Basic CREAM by the context influence index (CII), which turns the counts of effects into one probability."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import Label
from models.worksheets.common.fields import NOT_BOOLEAN, parse_items
from models.worksheets.common.record_and_recovery import QuantifiedItem, apply_record_and_recovery
from models.worksheets.common.subtasks import CombinedAnswer, combine_subtasks, split_combinations
from models.worksheets.common.working import Estimate, Working, WorksheetResult, format_cell, join_briefly
from models.worksheets.cream.basic import (
    CONTROL_MODE_GRID,
    CONTROL_MODES,
    Adjustment,
    EffectOverrides,
    count_effects,
    weigh_conditions,
)
from models.worksheets.cream.conditions import CPC_LABEL, CpcLevels

NEUTRAL_CFP = 0.0056
INDEX_SLOPE = 0.25


class CiiTask(QuantifiedItem):
    levels: Annotated[CpcLevels | None, CPC_LABEL] = None
    adjust: Adjustment = False
    overrides: EffectOverrides = Field({})
    reduced: Annotated[
        Annotated[int, Field(ge=0, le=9), NOT_BOOLEAN] | None,
        Label("Reduced conditions", "A count, in place of the ratings.", rare=True),
    ] = None
    improved: Annotated[
        Annotated[int, Field(ge=0, le=7), NOT_BOOLEAN] | None,
        Label("Improved conditions", "A count, in place of the ratings.", rare=True),
    ] = None

    @model_validator(mode="after")
    def _levels_or_counts(self) -> Self:
        if [self.reduced, self.improved].count(None) != (2 if self.levels else 0):
            raise ValueError("give either levels, or both of the counts reduced and improved")
        if not self.levels and (self.adjust or self.overrides):
            raise ValueError("adjust and overrides need levels, not counts")
        if not self.levels and (self.reduced, self.improved) not in CONTROL_MODE_GRID:
            raise ValueError("reduced and improved add up to more than the nine conditions")
        return self


class CiiTaskResult(WorksheetResult):
    id: str
    reduced: int
    improved: int
    cii: int
    cfp: float
    hep: float = Field(description="The CFP after the site's record and recovery")
    cii_mode: str = Field(description="The control mode by the index's own bands")
    mode: str = Field(description="The control mode by basic CREAM's diagram")


class CiiAnswer(CombinedAnswer):
    method: Literal["cream_cii"]
    tasks: list[CiiTaskResult]


def find_cii_mode(cii: int) -> str:
    return next(mode for mode, row in CONTROL_MODES.items() if int(row["cii_min"]) <= cii <= int(row["cii_max"]))


def assess_cii(content: dict[str, Any], working: Working) -> CiiAnswer:
    combinations, content = split_combinations(content)
    tasks = [_assess_task(task, working) for task in parse_items(CiiTask, content, "task")]
    working.table(
        "Context influence index",
        ["Task", "Reduced", "Improved", "CII", "CFP", "Mode by index", "Mode by diagram"],
        ([task.id, task.reduced, task.improved, task.cii, task.cfp, task.cii_mode, task.mode] for task in tasks),
        first=True,
    )
    working.note(
        f"CII = reduced - improved. Cognitive failure probability (CFP) = {NEUTRAL_CFP} x 10^({INDEX_SLOPE} x CII)."
    )
    combined = combine_subtasks(combinations, working)
    modes = {task.id: f", {task.cii_mode}" for task in tasks}
    lines = [f"{e.id}: {e.quantity} {format_cell(e.value)}{modes.get(e.id, '')}" for e in working.estimates]
    return CiiAnswer(**working.finish(join_briefly(lines)), tasks=tasks, combinations=combined)


def _assess_task(task: CiiTask, working: Working) -> CiiTaskResult:
    reduced, improved = task.reduced or 0, task.improved or 0
    if task.levels:
        effects, _ = weigh_conditions(task.id, task.levels, task.adjust, task.overrides, working)
        reduced, _, improved = count_effects(effects)
    cii = reduced - improved
    by_index, by_diagram = find_cii_mode(cii), CONTROL_MODE_GRID[reduced, improved]
    if by_index != by_diagram:
        working.warn(f"the index's bands give {by_index}, but CREAM's diagram gives {by_diagram}.", task.id)
    cfp = NEUTRAL_CFP * 10 ** (INDEX_SLOPE * cii)
    low, high = (float(CONTROL_MODES[by_index][end]) for end in ("p_low", "p_high"))
    estimate = Estimate(id=task.id, quantity="CFP", value=cfp, low=low, high=high, range=f"{by_index} control mode")
    working.estimates.append(final := apply_record_and_recovery(task, estimate, working))
    return CiiTaskResult(
        id=task.id,
        reduced=reduced,
        improved=improved,
        cii=cii,
        cfp=cfp,
        hep=final.value,
        cii_mode=by_index,
        mode=by_diagram,
    )
