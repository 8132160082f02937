"""Classification of each row of a spreadsheet, which is not stored."""

from collections.abc import Iterator

from pydantic import Field

from corpus.accidents import Sector
from corpus.errors import InvalidInput
from service.app import App
from service.narratives.results import RowOutcome
from service.narratives.spreadsheet import Spreadsheet
from service.reports.classification import Classification
from service.training.tagger import load_tagger


class RowClassification(Classification):
    id: str = Field(description="The row's own id, or else its number")
    row: int = Field(description="As a spreadsheet numbers it")
    year: int | None
    sector: Sector | None


def classify_rows(app: App, spreadsheet: Spreadsheet, beta: float = 1.0) -> Iterator[RowOutcome]:
    tagger = load_tagger(app)
    for batch in spreadsheet.iter_batches():
        taggings = iter(tagger.tag_many([row.document.spans() for row in batch if row.document], beta))
        for row in batch:
            if row.document is None:
                yield RowOutcome(row, "refused", error=row.error)
            elif isinstance(tagging := next(taggings), InvalidInput):
                yield RowOutcome(row, "refused", error=str(tagging))
            else:
                fields = vars(tagging) | {"warnings": [*row.warnings, *tagging.warnings]}
                result = RowClassification(
                    **fields,
                    filename=f"{spreadsheet.name}, {row.place}",
                    id=row.id or (row.place if row.sheet else str(row.number)),
                    row=row.number,
                    title=row.title,
                    year=row.year,
                    suggested_year=None,
                    sector=row.sector,
                    pages=len(row.document.pages),
                )
                yield RowOutcome(row, "tagged", result)
