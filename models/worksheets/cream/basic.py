"""Basic CREAM: the conditions' effects give a control mode, and the mode a range of probabilities."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from models.worksheets.common.annotations import KeysFrom, Label, OneOf, check_choice
from models.worksheets.common.fields import Rating, WorksheetItem, parse_items
from models.worksheets.common.tables import read_keyed_rows, read_rows, split_cell
from models.worksheets.common.working import (
    Estimate,
    Working,
    WorksheetAnswer,
    WorksheetResult,
    format_cell,
    join_briefly,
)
from models.worksheets.cream.conditions import CPC_LABEL, CPCS, CpcLevels, get_guidance

EFFECTS = ("reduced", "not_significant", "improved")
CONTROL_MODES = read_keyed_rows("cream", "control_modes", "mode")
CONTROL_MODE_GRID = {
    (int(row["reduced"]), int(row["improved"])): row["mode"] for row in read_rows("cream", "control_grid")
}
RULES = read_keyed_rows("cream", "cpc_dependencies", "cpc")


def _check_overrides(overrides: dict[str, str]) -> dict[str, str]:
    for cpc, effect in overrides.items():
        possible = {row["effect"] for row in CPCS[cpc].values()}
        check_choice(effect, [name for name in EFFECTS if name in possible], f"effect of {cpc}")
    return overrides


EffectOverrides = Annotated[
    dict[str, Annotated[str, OneOf(EFFECTS, "effect"), Label("Effect")]],
    KeysFrom(CPCS, "condition"),
    AfterValidator(_check_overrides),
    Label("Effects set by hand", rare=True, item="condition"),
]
Adjustment = Annotated[
    bool, Label("Adjust for dependence", "A condition that is not significant follows those that it depends on.")
]


class BasicTask(WorksheetItem):
    levels: Annotated[CpcLevels, CPC_LABEL] = Field({}, validate_default=True)
    adjust: Adjustment = True
    overrides: EffectOverrides = Field({})


class BasicTaskResult(WorksheetResult):
    id: str
    triplet: tuple[int, int, int] = Field(description="Conditions that are reduced, not significant and improved")
    mode: str
    interval: tuple[float, float]
    changed: dict[str, str] = Field(description="The effects that an adjustment or an override changed")


class BasicAnswer(WorksheetAnswer):
    method: Literal["cream_basic"]
    tasks: list[BasicTaskResult]


def find_adjustments(primary: Mapping[str, str]) -> dict[str, str]:
    """Every rule reads the primary effects, so the order of the rules does not matter."""
    return {
        cpc: effect
        for cpc, rule in RULES.items()
        for effect in split_cell(rule["may_become"])
        if primary[cpc] == "not_significant"
        and sum(primary[parent] == effect for parent in split_cell(rule["parents"])) >= int(rule["threshold"])
    }


def count_effects(effects: Mapping[str, str]) -> tuple[int, int, int]:
    reduced, neutral, improved = (list(effects.values()).count(effect) for effect in EFFECTS)
    return reduced, neutral, improved


def find_control_mode(effects: Mapping[str, str]) -> str:
    reduced, _, improved = count_effects(effects)
    return CONTROL_MODE_GRID[reduced, improved]


def weigh_conditions(
    task: str, levels: dict[str, Rating], adjust: bool, overrides: dict[str, str], working: Working
) -> tuple[dict[str, str], dict[str, str]]:
    """The final effect of each condition, and those of them that differ from the level's own."""
    primary = {cpc: CPCS[cpc][rating.level]["effect"] for cpc, rating in levels.items()}
    adjusted = find_adjustments(primary) if adjust else {}
    final = primary | adjusted | overrides
    reasons = dict.fromkeys(overrides, "the analyst's override")
    for cpc in (cpc for cpc in adjusted if cpc not in overrides):
        parents = split_cell(RULES[cpc]["parents"])
        agreeing = ", ".join(parent for parent in parents if primary[parent] == adjusted[cpc])
        reasons[cpc] = f"follows {agreeing} ({RULES[cpc]['threshold']} of {len(parents)} needed)"
        if RULES[cpc]["confirmed"] == "no":
            without = find_control_mode(final | {cpc: primary[cpc]})
            why = f"it was not checked against Hollnagel 1998, and without it the mode is {without}"
            working.unconfirmed(f"the rule that adjusts {cpc}", why, task)
    if adjust:
        doubtful = ", ".join(cpc for cpc, rule in RULES.items() if rule["confirmed"] == "no")
        working.note(f"the dependency adjustment is on; its rules for {doubtful} are unconfirmed.", task)
    else:
        working.note("the dependency adjustment is off.", task)
    working.table(
        f"{task}: conditions",
        ["Condition", "Level", "Meaning", "Primary effect", "Final effect", "Changed by", "Evidence"],
        (
            [cpc, given.level, get_guidance(cpc, given), primary[cpc], final[cpc], reasons.get(cpc), given.evidence]
            for cpc, given in levels.items()
        ),
        section="ratings",
    )
    return final, {cpc: effect for cpc, effect in final.items() if effect != primary[cpc]}


def assess_basic(content: dict[str, Any], working: Working) -> BasicAnswer:
    tasks = []
    for task in parse_items(BasicTask, content, "task"):
        effects, changed = weigh_conditions(task.id, task.levels, task.adjust, task.overrides, working)
        mode = find_control_mode(effects)
        interval = float(CONTROL_MODES[mode]["p_low"]), float(CONTROL_MODES[mode]["p_high"])
        tasks.append(
            BasicTaskResult(id=task.id, triplet=count_effects(effects), mode=mode, interval=interval, changed=changed)
        )
        low, high = interval
        working.estimates.append(
            Estimate(id=task.id, quantity="HEP", value=None, low=low, high=high, range=f"{mode} control mode")
        )
    working.table(
        "Control modes",
        ["Task", "Reduced", "Not significant", "Improved", "Mode", "From", "To"],
        ([task.id, *task.triplet, task.mode, *task.interval] for task in tasks),
        first=True,
    )
    working.note("Basic CREAM gives a range for screening, and no single probability.")
    lines = [
        f"{task.id}: {task.mode}, {format_cell(task.interval[0])} to {format_cell(task.interval[1])}" for task in tasks
    ]
    return BasicAnswer(**working.finish(join_briefly(lines)), tasks=tasks)
