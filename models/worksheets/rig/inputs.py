"""Rig HRA's input file: ratings of nine performance influencing factors (PIFs), and tasks with their failures."""

from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from corpus.errors import suggest_name
from corpus.factors import FACTOR_IDS
from models.worksheets.common.fields import (
    MAX_ITEMS,
    VALIDATE_IF_MISSING,
    FreeText,
    ItemName,
    NonNegativeNumber,
    PositiveNumber,
    Probability,
    WorksheetInput,
    check_choice,
    refuse_repeats,
    require_keys_from,
    require_one_of,
)
from models.worksheets.common.prevalence import AccidentSample
from models.worksheets.common.tables import nest_rows, read_keyed_rows, read_rows, split_cell
from models.worksheets.cream import conditions

MAX_FAILURES = 500
OUTCOME_ID = "outcome"
PIFS = read_keyed_rows("rig", "pifs", "pif")
ATTRIBUTES = nest_rows(read_rows("rig", "attributes"), "pif", "attribute")
COMPLIANCE_BANDS = read_rows("rig", "compliance_bands")
HEP_BOUNDS = read_keyed_rows("rig", "failure_types", "code")
PIF_BY_FACTOR = {factor: pif for pif, row in PIFS.items() for factor in split_cell(row["factors"])}


def _require_all_pifs(values: dict[str, float]) -> dict[str, float]:
    if missing := [pif for pif in PIFS if pif not in values]:
        raise ValueError(f"needs a number for each PIF, and lacks {', '.join(missing)}")
    if sum(values.values()) < 1e-9:
        raise ValueError("the numbers add up to zero")
    return {pif: values[pif] for pif in PIFS}


def _check_cause(cause: str) -> str:
    if cause not in FACTOR_IDS:
        raise ValueError(f"{cause[:60]!r} is not one of CREAM's 53 factors{suggest_name(cause, FACTOR_IDS)}")
    return cause


ByPif = Annotated[dict[str, NonNegativeNumber], require_keys_from(PIFS, "PIF"), AfterValidator(_require_all_pifs)]
Names = Annotated[list[ItemName], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]


class MaturityRating(WorksheetInput):
    shorthand = "level"

    level: int | None = None
    evidence: FreeText = ""

    @field_validator("level", mode="before")
    @classmethod
    def _on_the_ladder(cls, level: object) -> object:
        if str(level).removesuffix(".0") not in ("1", "2", "3", "4", "5"):
            raise ValueError(
                f"unknown level {repr(level)[:60]}; choose from 1 (worst), 2, 3, 4, 5 (best), "
                "or leave it blank if it was not evaluated"
            )
        return level


class Compliance(WorksheetInput):
    """Either the degree of compliance r, or the chances of its five states."""

    r: Probability | None = None
    states: list[Probability] | None = None

    @model_validator(mode="after")
    def _is_a_distribution(self) -> Self:
        if self.r is None and (
            len(self.states or []) != len(COMPLIANCE_BANDS) or abs(sum(self.states or []) - 1) > 1e-3
        ):
            raise ValueError("give r from 0 to 1, or five chances that add up to 1, for r = 0, 0.25, 0.5, 0.75 and 1")
        return self


class Weight3Source(AccidentSample):
    shorthand = "source"

    source: Literal["dataset", "published", "none"] = "dataset"
    counts: ByPif | None = None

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
    id: ItemName = ""
    type: conditions.FailureType = VALIDATE_IF_MISSING
    pifs: list[Annotated[str, require_one_of(PIFS, "PIF")]] = Field([], max_length=100)
    # Finding the nearest name is slow, so these lists stop at their first fault.
    causes: list[Annotated[str, AfterValidator(_check_cause)]] = Field([], max_length=100, fail_fast=True)
    lower: PositiveNumber | None = None
    basic: PositiveNumber | None = None
    upper: PositiveNumber | None = None

    @property
    def applicable(self) -> list[str]:
        named = {*self.pifs, *(PIF_BY_FACTOR.get(cause) for cause in self.causes)}
        return [pif for pif in PIFS if pif in named]

    @property
    def bounds(self) -> tuple[float, float, float]:
        row = HEP_BOUNDS[str(self.type)]
        return self.lower or float(row["lower"]), self.basic or float(row["basic"]), self.upper or float(row["upper"])

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if not self.applicable:
            raise ValueError(f"no PIF applies; give causes that lead to one, or pifs from {', '.join(PIFS)}")
        if list(self.bounds) != sorted(self.bounds):
            raise ValueError("lower <= basic <= upper must hold, but they are {:g}, {:g} and {:g}".format(*self.bounds))
        return self


class RigTask(WorksheetInput):
    id: ItemName
    name: FreeText = ""
    activity: conditions.Activity = VALIDATE_IF_MISSING
    depends_on: Names = Field([])
    failures: list[RigFailure] = Field([], max_length=50, fail_fast=True)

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
    weight1: ByPif | None = None
    weight2: Annotated[dict[str, ByPif], require_keys_from(conditions.COGNITIVE_FUNCTIONS, "function")] = Field({})
    weight3: Weight3Source = Field("dataset", validate_default=True)
    levels: Annotated[dict[str, dict[str, MaturityRating] | None], require_keys_from(PIFS, "PIF")] = Field({})
    compliance: Annotated[dict[str, Compliance], require_keys_from(PIFS, "PIF")] = Field({})
    tasks: list[RigTask] = Field(min_length=1, max_length=MAX_ITEMS, fail_fast=True)
    outcome: Names = Field([])
    evidence: dict[ItemName, Literal["failed", "succeeded"]] = Field({})
    cream_levels: conditions.CpcLevels | None = None

    @field_validator("compliance", mode="before")
    @classmethod
    def _r_or_states(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {pif: {"states" if isinstance(value, list) else "r": value} for pif, value in given.items()}

    @field_validator("levels")
    @classmethod
    def _known_attributes(cls, levels: dict[str, dict[str, MaturityRating] | None]) -> object:
        for pif, ratings in levels.items():
            for attribute in ratings or {}:
                check_choice(attribute, ATTRIBUTES[pif], f"attribute of {pif}")
        return levels

    @model_validator(mode="after")
    def _tasks_connect(self) -> Self:
        ids = [task.id for task in self.tasks]
        failures = [name for task in self.tasks for name, _ in task.named_failures]
        if len(failures) > MAX_FAILURES:
            raise ValueError(f"a file holds at most {MAX_FAILURES} failures, not {len(failures):,}")
        refuse_repeats(ids, "task id")
        refuse_repeats(failures, "failure id")
        known = dict.fromkeys(ids)
        for task in self.tasks:
            for earlier in task.depends_on:
                check_choice(earlier, known, f"task before {task.id}:")
        for name in self.outcome:
            check_choice(name, known, "outcome task")
        for name in self.evidence:
            check_choice(name, [*ids, OUTCOME_ID], "evidence task")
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
