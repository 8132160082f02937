"""Rig HRA's input file: the rig's ratings, its crews, tasks with their failures, and design options."""

from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from corpus.errors import suggest_name
from corpus.factors import FACTOR_IDS
from models.worksheets.common.annotations import KeysFrom, Label, OneOf, check_choice
from models.worksheets.common.fields import (
    MAX_ITEMS,
    VALIDATE_IF_MISSING,
    FreeText,
    Grounds,
    ItemName,
    Names,
    NonNegativeNumber,
    PositiveNumber,
    WorksheetInput,
    refuse_repeats,
)
from models.worksheets.common.prevalence import AccidentSample
from models.worksheets.common.record_and_recovery import RecoveryField
from models.worksheets.common.tables import read_keyed_rows, split_cell
from models.worksheets.cream import conditions
from models.worksheets.rig.ratings import PIFS, GivenCompliance, MaturityLevels, OwnRatings
from models.yaml_input import match_choice

MAX_FAILURES = 500
MAX_CREWS = 20
MAX_OPTIONS = 8
OUTCOME_ID = "outcome"
HEP_BOUNDS = read_keyed_rows("rig", "failure_types", "code")
PIF_BY_FACTOR = {factor: pif for pif, row in PIFS.items() for factor in split_cell(row["factors"])}
WEIGHT3_SOURCES = {
    "dataset": "The reviewed accidents in this store.",
    "published": "The counts in Lopes 2019.",
    "none": "No accident data: every PIF counts alike.",
}


def _require_all_pifs(values: dict[str, float]) -> dict[str, float]:
    if missing := [pif for pif in PIFS if pif not in values]:
        raise ValueError(f"needs a number for each PIF, and lacks {', '.join(missing)}")
    if sum(values.values()) < 1e-9:
        raise ValueError("the numbers add up to zero")
    return {pif: values[pif] for pif in PIFS}


class _Cause(OneOf):
    """The 53 factors are too many to list in a refusal."""

    def check(self, value: object) -> str:
        if cause := match_choice(value, FACTOR_IDS):
            return cause
        raise ValueError(f"{str(value)[:60]!r} is not one of CREAM's 53 factors{suggest_name(str(value), FACTOR_IDS)}")


ByPif = Annotated[dict[str, NonNegativeNumber], KeysFrom(PIFS, "PIF"), AfterValidator(_require_all_pifs)]


class Weight3Source(AccidentSample):
    shorthand = "source"

    source: Annotated[str, OneOf(WEIGHT3_SOURCES, "source")] = "dataset"
    counts: Annotated[ByPif | None, Label("Your own counts of accidents", rare=True, item="PIF")] = None

    @model_validator(mode="before")
    @classmethod
    def _reads_no_files(cls, given: Any) -> Any:
        if isinstance(given, dict) and "reports" in given:
            raise ValueError("other files are not read; load the table with `creamtag import`, or give counts")
        return given

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        is_sampled = bool(self.sector) or self.dataset_version is not None
        if (self.source != "dataset") + bool(self.counts) + is_sampled > 1:
            raise ValueError("give only one of published, none, counts, and a sector or version of the dataset")
        return self


class RigFailure(WorksheetInput):
    id: Annotated[ItemName, Label("Id", rare=True)] = ""
    type: conditions.FailureType = VALIDATE_IF_MISSING
    pifs: Annotated[
        list[Annotated[str, OneOf(PIFS, "PIF")]],
        Label("Performance influencing factors (PIFs) that bear on it", unless=["causes"]),
    ] = Field([], max_length=100)
    # Finding the nearest name is slow, so these lists stop at their first fault.
    causes: Annotated[
        list[Annotated[str, _Cause(FACTOR_IDS, "cause")]], Label(help="CREAM's factors, which lead to PIFs.", rare=True)
    ] = Field([], max_length=100, fail_fast=True)
    evidence: Grounds = ""
    recovery: RecoveryField = None
    lower: Annotated[PositiveNumber | None, Label("Your own lower HEP", rare=True)] = None
    basic: Annotated[PositiveNumber | None, Label("Your own basic HEP", rare=True)] = None
    upper: Annotated[PositiveNumber | None, Label("Your own upper HEP", rare=True)] = None

    @property
    def applicable(self) -> list[str]:
        named = {*self.pifs, *(PIF_BY_FACTOR.get(cause) for cause in self.causes)}
        return [pif for pif in PIFS if pif in named]

    @property
    def bounds(self) -> tuple[float, float, float]:
        row = HEP_BOUNDS[str(self.type)]
        return self.lower or float(row["lower"]), self.basic or float(row["basic"]), self.upper or float(row["upper"])

    @property
    def unrecovered_bounds(self) -> list[float]:
        return [bound * (self.recovery.failure if self.recovery else 1) for bound in self.bounds]

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if not self.applicable:
            raise ValueError(f"no PIF applies; give causes that lead to one, or pifs from {', '.join(PIFS)}")
        if list(self.bounds) != sorted(self.bounds):
            raise ValueError("lower <= basic <= upper must hold, but they are {:g}, {:g} and {:g}".format(*self.bounds))
        return self


class Crew(OwnRatings):
    id: Annotated[ItemName, Label("Name")]
    levels: Annotated[MaturityLevels, Label("Maturity levels", "Rate only what differs from the rig's.")] = Field({})


class DesignOption(OwnRatings):
    name: ItemName
    evidence: Grounds = ""
    applies_to: Annotated[Names, Label("Only for", "By default, the whole rig.", ids_from=("crews", "tasks"))] = Field(
        []
    )
    without: Annotated[
        Names, Label("Failures that it removes", "As when a step is automated.", names_from_answer=True)
    ] = Field([])
    levels: Annotated[MaturityLevels, Label("Maturity levels", "Rate only what the option changes.")] = Field({})

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        levels = [rating.level for ratings in self.levels.values() for rating in (ratings or {}).values()]
        if not (any(levels) or self.compliance or self.without):
            raise ValueError("give the levels or the compliance that it changes, or the failures that it does without")
        return self


class RigTask(OwnRatings):
    id: Annotated[ItemName, Label("Id")]
    name: Annotated[FreeText, Label("What is done")] = ""
    activity: conditions.Activity = VALIDATE_IF_MISSING
    crew: Annotated[ItemName | None, Label(ids_from=("crews",))] = None
    depends_on: Annotated[Names, Label(ids_from=("tasks",))] = Field([])
    failures: Annotated[list[RigFailure], Label(item="failure", start=True)] = Field([], max_length=50, fail_fast=True)

    @property
    def named_failures(self) -> list[tuple[str, RigFailure]]:
        return [(failure.id or f"{self.id}_{failure.type}", failure) for failure in self.failures]

    @model_validator(mode="after")
    def _failures_fit(self) -> Self:
        if self.id == OUTCOME_ID:
            raise ValueError("the id outcome is kept for the whole sequence")
        if not self.failures and not self.depends_on:
            raise ValueError("give its failures, or the tasks that it depends_on")
        for failure in self.failures:
            if problem := conditions.describe_mismatch(self.activity, failure.type):
                raise ValueError(problem)
        return self


class RigWorksheet(WorksheetInput):
    tasks: Annotated[list[RigTask], Label(item="task")] = Field(min_length=1, max_length=MAX_ITEMS, fail_fast=True)
    outcome: Annotated[Names, Label("Final tasks", "By default, every task.", ids_from=("tasks",))] = Field([])
    levels: Annotated[
        MaturityLevels,
        Label("The rig's maturity levels", "From 1 (worst) to 5 (best). Leave blank what was not evaluated."),
    ] = Field({})
    crews: Annotated[list[Crew], Label(help="For crews whose conditions differ from the rig's.", item="crew")] = Field(
        [], max_length=MAX_CREWS
    )
    options: Annotated[
        list[DesignOption], Label("Design options", "Each is compared with the rig as rated.", item="design option")
    ] = Field([], max_length=MAX_OPTIONS)
    compliance: GivenCompliance = Field({})
    weight1: Annotated[ByPif | None, Label("Your own weight 1", rare=True, item="PIF")] = None
    weight2: Annotated[
        dict[str, Annotated[ByPif, Label("Weights", item="PIF")]],
        KeysFrom(conditions.COGNITIVE_FUNCTIONS, "function"),
        Label("Your own weight 2", rare=True, item="function"),
    ] = Field({})
    weight3: Annotated[Weight3Source, Label("Accidents behind weight 3", rare=True)] = Field(
        "dataset", validate_default=True
    )
    evidence: Annotated[
        dict[ItemName, Annotated[str, OneOf(("failed", "succeeded"), "state"), Label("What happened")]],
        Label("What was observed", "Gives each failure's chance in that light.", rare=True, item="task"),
    ] = Field({})
    cream_levels: Annotated[conditions.CpcLevels | None, Label("Comparison with extended CREAM", rare=True)] = None

    @cached_property
    def own_ratings(self) -> dict[str, OwnRatings]:
        """By crew or task."""
        return {crew.id: crew for crew in self.crews} | {task.id: task for task in self.tasks}

    @model_validator(mode="after")
    def _tasks_connect(self) -> Self:
        ids = [task.id for task in self.tasks]
        failures = [name for task in self.tasks for name, _ in task.named_failures]
        if len(failures) > MAX_FAILURES:
            raise ValueError(f"a file holds at most {MAX_FAILURES} failures, not {len(failures):,}")
        refuse_repeats(ids, "task id")
        refuse_repeats(failures, "failure id")
        crews = [crew.id for crew in self.crews]
        refuse_repeats([*ids, *crews], "id of a crew or task")
        refuse_repeats((option.name for option in self.options), "option name")
        for option in self.options:
            for name in option.applies_to:
                check_choice(name, self.own_ratings, f"crew or task in {option.name}:", exact=True)
            for name in option.without:
                check_choice(name, failures, f"failure in {option.name}:", exact=True)
        known = dict.fromkeys(ids)
        for task in self.tasks:
            if task.crew and task.crew not in crews:
                raise ValueError(f"{task.id}: its crew {task.crew!r} is not listed under crews")
            for earlier in task.depends_on:
                check_choice(earlier, known, f"task before {task.id}:", exact=True)
        for name in self.outcome:
            check_choice(name, known, "outcome task", exact=True)
        for name in self.evidence:
            check_choice(name, [*ids, OUTCOME_ID], "evidence task", exact=True)
        if list(self.evidence.values()).count("failed") > 1:
            raise ValueError("evidence: at most one task can be given as failed")
        try:
            self.upstream()
        except CycleError as error:
            raise ValueError(f"the tasks depend on each other in a cycle: {' -> '.join(error.args[1])}") from None
        return self

    def upstream(self) -> dict[str, set[str]]:
        """The distinct failures at or upstream of each task, and of the outcome: by default, of all the tasks."""
        earlier = {task.id: task.depends_on for task in self.tasks}
        earlier[OUTCOME_ID] = self.outcome or list(earlier)
        found = {task.id: {name for name, _ in task.named_failures} for task in self.tasks}
        found[OUTCOME_ID] = set()
        for task in TopologicalSorter(earlier).static_order():
            found[task].update(*(found[before] for before in set(earlier[task])))
        return found
