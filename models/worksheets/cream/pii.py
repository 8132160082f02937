"""Extended CREAM by the performance influence index (PII), which takes the place of the table of weights."""

from math import fsum
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import Label
from models.worksheets.common.fields import NOT_BOOLEAN, parse_items
from models.worksheets.common.record_and_recovery import QuantifiedItem, apply_record_and_recovery
from models.worksheets.common.subtasks import CombinedAnswer, combine_subtasks, split_combinations
from models.worksheets.common.working import Estimate, Working, WorksheetResult
from models.worksheets.cream.cii import INDEX_SLOPE
from models.worksheets.cream.conditions import (
    CPC_LABEL,
    CPCS,
    FAILURE_TYPES,
    CpcLevels,
    FailureType,
    OwnNominal,
    get_guidance,
)

LEAST_SUM, GREATEST_SUM = (
    round(sum(extreme(float(row["pii"]) for row in levels.values()) for levels in CPCS.values()), 6)
    for extreme in (min, max)
)


class PiiTask(QuantifiedItem):
    failure_type: Annotated[FailureType, Label("Failure type", unless=["nominal"])] = None
    levels: Annotated[CpcLevels | None, CPC_LABEL] = None
    pii_sum: Annotated[
        Annotated[float, Field(ge=LEAST_SUM, le=GREATEST_SUM), NOT_BOOLEAN] | None,
        Label("Sum of the indices", "In place of the ratings.", rare=True),
    ] = None
    nominal: OwnNominal = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.levels is None) == (self.pii_sum is None):
            raise ValueError("give either levels or pii_sum")
        if self.failure_type is None and self.nominal is None:
            raise ValueError(f"give your own nominal value, or a failure_type from {', '.join(FAILURE_TYPES)}")
        return self


class PiiTaskResult(WorksheetResult):
    id: str
    nominal: float
    pii_sum: float
    multiplier: float
    uncapped: float
    cfp: float
    hep: float = Field(description="The CFP after the site's record and recovery")
    indices: dict[str, float] = Field(description="By condition; empty if only their sum was given")


class PiiAnswer(CombinedAnswer):
    method: Literal["cream_pii"]
    tasks: list[PiiTaskResult]


def assess_pii(content: dict[str, Any], working: Working) -> PiiAnswer:
    combinations, content = split_combinations(content)
    given = parse_items(PiiTask, content, "task")
    tasks = [_assess_task(task, working) for task in given]
    working.table(
        "Cognitive failure probabilities",
        ["Task", "Failure type", "Nominal", "Sum of PII", "Multiplier", "Uncapped", "CFP"],
        (
            [task.id, source.failure_type, task.nominal, task.pii_sum, task.multiplier, task.uncapped, task.cfp]
            for source, task in zip(given, tasks, strict=True)
        ),
        first=True,
    )
    working.note(f"CFP = nominal x 10^({INDEX_SLOPE} x sum of PII), capped at 1.")
    combined = combine_subtasks(combinations, working)
    return PiiAnswer(**working.finish(working.summarise_estimates()), tasks=tasks, combinations=combined)


def _assess_task(task: PiiTask, working: Working) -> PiiTaskResult:
    total, indices = task.pii_sum or 0.0, {}
    if task.levels:
        indices = {cpc: float(CPCS[cpc][rating.level]["pii"]) for cpc, rating in task.levels.items()}
        total = round(fsum(indices.values()), 9)  # the indices are tenths, so this only removes binary noise
        working.table(
            f"{task.id}: conditions",
            ["Condition", "Level", "Meaning", "PII", "Evidence"],
            (
                [cpc, rating.level, get_guidance(cpc, rating), indices[cpc], rating.evidence]
                for cpc, rating in task.levels.items()
            ),
            section="ratings",
        )
        working.note("The PII values come from one source, Borgheipour et al. 2017.")
    if task.nominal:
        working.note("the nominal value is the analyst's own.", task.id)
    nominal = task.nominal or float(FAILURE_TYPES[str(task.failure_type)]["nominal"])
    multiplier = 10 ** (INDEX_SLOPE * total)
    uncapped = nominal * multiplier
    if uncapped > 1:
        working.note("the CFP is capped at 1.", task.id)
    estimate = Estimate(id=task.id, quantity="CFP", value=min(1.0, uncapped))
    if not task.nominal:
        row = FAILURE_TYPES[str(task.failure_type)]
        bounds = {end: min(1.0, float(row[name]) * multiplier) for end, name in (("low", "lower"), ("high", "upper"))}
        estimate = estimate.model_copy(update={**bounds, "range": "the failure type's bounds, scaled alike"})
        working.unconfirmed(f"the bounds of {task.failure_type}", row["unconfirmed"], task.id)
    working.estimates.append(final := apply_record_and_recovery(task, estimate, working))
    return PiiTaskResult(
        id=task.id,
        nominal=nominal,
        pii_sum=total,
        multiplier=multiplier,
        uncapped=uncapped,
        cfp=estimate.value,
        hep=final.value,
        indices=indices,
    )
