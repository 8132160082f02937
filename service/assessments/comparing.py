"""Saved assessments, or revisions of one, side by side: their results, and the entries that differ."""

import re
from collections.abc import Sequence

from pydantic import BaseModel, Field

from corpus.errors import Conflict, InvalidInput
from models.worksheets.comparison import MAX_WORKSHEETS, ComparisonRow, align_estimates
from models.worksheets.forms.conversion import fill_form, list_entries
from models.yaml_input import load_mapping
from service.app import App
from service.assessments.saved import AssessmentRevision, SavedAssessment, get_assessment


class Difference(BaseModel):
    field: str
    values: list[str | None] = Field(description="One for each assessment; null where it has none")


class AssessmentComparison(BaseModel):
    assessments: list[AssessmentRevision]
    results: list[ComparisonRow]
    differences: list[Difference] = Field(description="Empty if the methods differ, as their fields then do")


def compare_assessments(app: App, references: Sequence[str]) -> AssessmentComparison:
    """A reference is an id, or an id and a revision, as `3@2`."""
    if not 2 <= len(references) <= MAX_WORKSHEETS:
        raise InvalidInput(f"choose from 2 to {MAX_WORKSHEETS} assessments to compare, not {len(references)}")
    saved = [_load(app, reference) for reference in references]
    answers = {str(number): each.answer for number, each in enumerate(saved) if each.answer}
    differences = []
    if len({each.method for each in saved}) == 1:
        entries = [list_entries(fill_form(load_mapping(each.worksheet.encode()))) for each in saved]
        for field in dict.fromkeys(field for each in entries for field in each):
            values = [each.get(field) for each in entries]
            differences += [Difference(field=field, values=values)] * (len(set(values)) > 1)
    return AssessmentComparison(
        assessments=[AssessmentRevision(**dict(each)) for each in saved],
        results=align_estimates(answers),
        differences=differences,
    )


def require_answer(saved: SavedAssessment) -> SavedAssessment:
    if saved.answer is None:
        raise Conflict(f"revision {saved.revision} of assessment {saved.id} is an unfinished draft, with no result")
    return saved


def _load(app: App, reference: str) -> SavedAssessment:
    if not (found := re.fullmatch(r"([0-9]{1,9})(?:@([0-9]{1,9}))?", reference.strip())):
        raise InvalidInput(f"{reference[:40]!r} is no assessment; give its number, or 3@2 for revision 2 of number 3")
    return require_answer(get_assessment(app, int(found[1]), int(found[2]) if found[2] else None))
