"""The results of several worksheets side by side, whether by different methods or in different revisions."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from models.worksheets.common.annotations import Label
from models.worksheets.common.fields import WorksheetInput
from models.worksheets.common.working import (
    Estimate,
    Working,
    WorksheetAnswer,
    WorksheetResult,
    format_cell,
    join_briefly,
)

MAX_WORKSHEETS = 8

Worksheet = dict[str, Any]


class ComparisonWorksheet(WorksheetInput):
    worksheets: Annotated[
        list[Worksheet],
        Label("Methods", "Give a task the same name under each method, and it gets one row.", item="method"),
    ] = Field(min_length=2, max_length=MAX_WORKSHEETS)


class ComparisonRow(WorksheetResult):
    id: str
    estimates: list[Estimate | None] = Field(description="One for each worksheet; null if it has no such task")
    ratio: float | None = Field(description="Of the largest value to the smallest")


def align_estimates(answers: Mapping[str, WorksheetAnswer]) -> list[ComparisonRow]:
    """Tasks are matched by id. Worksheets with one result each are about the same task, whatever they call it."""
    columns = [{estimate.id: estimate for estimate in answer.estimates} for answer in answers.values()]
    names = list(dict.fromkeys(name for column in columns for name in column))
    if all(len(column) == 1 for column in columns):
        columns, names = [{names[0]: next(iter(column.values()))} for column in columns], names[:1]
    rows = []
    for name in names:
        found = [column.get(name) for column in columns]
        values = [estimate.value for estimate in found if estimate and estimate.value]
        ratio = max(values) / min(values) if len(values) > 1 and min(values) > 1e-100 else None
        rows.append(ComparisonRow(id=name, estimates=found, ratio=ratio))
    return rows


def format_estimate(estimate: Estimate | None) -> str | float | None:
    if estimate and estimate.value is None:
        return f"{format_cell(estimate.low)} to {format_cell(estimate.high)}"
    return estimate.value if estimate else None


def compare_answers(answers: Mapping[str, WorksheetAnswer], working: Working) -> tuple[str, list[ComparisonRow]]:
    """Gives the summary and the rows."""
    rows = align_estimates(answers)
    working.table(
        "Side by side",
        ["Task", *answers, "Largest over smallest"],
        ([row.id, *map(format_estimate, row.estimates), row.ratio] for row in rows),
        first=True,
    )
    lines = []
    for row in rows:
        given = {column: estimate for column, estimate in zip(answers, row.estimates, strict=True) if estimate}
        working.estimates += [e.model_copy(update={"id": f"{row.id}, {column}"}) for column, e in given.items()]
        if len(given) == 1:
            working.warn("only one worksheet has a task of this name.", row.id)
        values = [e.value for e in given.values() if e.value is not None]
        lines += (
            [f"{row.id}: from {format_cell(min(values))} to {format_cell(max(values))}, depending on the method"]
            if values
            else []
        )
    for column, answer in answers.items():
        for warning in answer.warnings:
            working.warn(warning, column)
        if answer.dataset_version is not None:
            working.dataset_version = max(answer.dataset_version, working.dataset_version or 0)
    if len({answer.method == "bora" for answer in answers.values()}) > 1:
        working.warn("BORA gives leaks per year, which cannot be compared with a probability.")
    working.note(
        "The methods differ in what they include: only SPAR-H and Petro-HRA apply dependence. Their spread shows how "
        "much the choice of method matters, and says nothing of which is right."
    )
    return join_briefly(lines) or "; ".join(answer.summary for answer in answers.values()), rows
