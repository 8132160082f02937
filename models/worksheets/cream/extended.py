"""Extended CREAM: each step's nominal cognitive failure probability (CFP), weighted by the conditions."""

from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import Label
from models.worksheets.common.fields import VALIDATE_IF_MISSING, MultiplierRating, WorksheetItem, parse_items
from models.worksheets.common.record_and_recovery import QuantifiedItem, apply_record_and_recovery
from models.worksheets.common.subtasks import CombinedAnswer, combine_subtasks, split_combinations
from models.worksheets.common.working import Cell, Estimate, Working, WorksheetResult
from models.worksheets.cream import conditions
from models.worksheets.cream.basic import count_effects

MAX_STEPS = 100


class TaskStep(WorksheetItem):
    activity: conditions.Activity = VALIDATE_IF_MISSING
    failure_type: conditions.FailureType = VALIDATE_IF_MISSING
    nominal: conditions.OwnNominal = None


class ExtendedTask(QuantifiedItem):
    steps: Annotated[list[TaskStep], Label(item="step")] = Field(min_length=1, max_length=MAX_STEPS)
    levels: Annotated[dict[str, MultiplierRating], conditions.CPC_RATINGS, conditions.CPC_LABEL] = Field(
        {}, validate_default=True
    )
    check_functions: Annotated[bool, Label("Allow only failures that fit the activity", rare=True)] = True

    @model_validator(mode="after")
    def _failures_fit_activities(self) -> Self:
        for number, step in enumerate(self.steps, start=1):
            if self.check_functions and (problem := conditions.describe_mismatch(step.activity, step.failure_type)):
                raise ValueError(f"steps[{number}]: {problem} (`check_functions: false` allows any)")
        return self


class ExtendedTaskResult(WorksheetResult):
    """The lists hold one value for each step."""

    id: str
    weights: list[float]
    cfp: list[float]
    cfp_bounds: list[tuple[float, float] | None] = Field(description="Null with the analyst's own nominal value")
    hep: float = Field(description="The largest CFP, after the site's record and recovery")
    hep_independent_steps: float = Field(description="The chance that any step fails, if they fail independently")
    demand_profile: dict[str, float]
    triplet: tuple[int, int, int] | None = Field(
        description="As in basic CREAM, unadjusted; null if a level is missing"
    )


class ExtendedAnswer(CombinedAnswer):
    method: Literal["cream_extended"]
    tasks: list[ExtendedTaskResult]


def assess_extended(content: dict[str, Any], working: Working) -> ExtendedAnswer:
    combinations, content = split_combinations(content)
    tasks = [_quantify(task, working) for task in parse_items(ExtendedTask, content, "task")]
    working.table(
        "Human error probabilities",
        ["Task", "HEP (largest CFP)", "Any step, if independent"],
        ([task.id, max(task.cfp), task.hep_independent_steps] for task in tasks),
        first=True,
    )
    working.table(
        "Cognitive demand profile",
        ["Task", *(function.capitalize() for function in conditions.COGNITIVE_FUNCTIONS)],
        ([task.id, *task.demand_profile.values()] for task in tasks),
    )
    working.note("CFP = nominal x the product of the nine weights, capped at 1. The bounds are scaled in the same way.")
    combined = combine_subtasks(combinations, working)
    return ExtendedAnswer(**working.finish(working.summarise_estimates()), tasks=tasks, combinations=combined)


def _quantify(task: ExtendedTask, working: Working) -> ExtendedTaskResult:
    by_function = conditions.compute_function_weights(task.levels, task.id, working)
    weights, cfps = [], []
    bounds: list[tuple[float, float] | None] = []
    rows: list[list[Cell]] = []
    for number, step in enumerate(task.steps, start=1):
        table = conditions.FAILURE_TYPES[str(step.failure_type)]
        weight, nominal = by_function[table["function"]], step.nominal or float(table["nominal"])
        weights.append(weight)
        cfps.append(min(1.0, nominal * weight))
        if step.nominal:
            bounds.append(None)
            working.note(f"a nominal value for {step.failure_type} is the analyst's own, and has no bounds.", task.id)
        else:
            bounds.append((min(1.0, float(table["lower"]) * weight), min(1.0, float(table["upper"]) * weight)))
            working.unconfirmed(f"the bounds of {step.failure_type}", table["unconfirmed"], task.id)
        if nominal * weight > 1:
            working.note("a CFP is capped at 1.", task.id)
        if problem := conditions.describe_mismatch(step.activity, step.failure_type):
            working.warn(f"{problem}.", task.id)
        numbers = [nominal, weight, nominal * weight, cfps[-1], *(bounds[-1] or (None, None))]
        rows.append([step.id or str(number), step.activity, conditions.name_failure_type(step.failure_type), *numbers])
    columns = ["Step", "Activity", "Failure type", "Nominal", "Weight", "Uncapped", "CFP", "Lower", "Upper"]
    working.table(f"{task.id}: steps", columns, rows)
    low, high = bounds[cfps.index(max(cfps))] or (None, None)
    meaning = "the bounds of the step with the largest CFP" if high else ""
    estimate = Estimate(id=task.id, quantity="HEP", value=max(cfps), low=low, high=high, range=meaning)
    working.estimates.append(final := apply_record_and_recovery(task, estimate, working))
    effects = {cpc: conditions.CPCS[cpc][given.level]["effect"] for cpc, given in task.levels.items() if given.level}
    return ExtendedTaskResult(
        triplet=count_effects(effects) if len(effects) == len(task.levels) else None,
        id=task.id,
        weights=weights,
        cfp=cfps,
        cfp_bounds=bounds,
        hep=final.value,
        hep_independent_steps=1 - prod(1 - cfp for cfp in cfps),
        demand_profile=conditions.compute_demand_profile(((task.id, step.activity) for step in task.steps), working),
    )
