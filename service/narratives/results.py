"""The outcome of each spreadsheet row: counted for a summary, and written beside the user's columns or as JSON."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import BinaryIO, Literal

from pydantic import BaseModel, Field
from pydantic_core import to_json

from corpus.factors import FACTOR_IDS
from corpus.tables.sheets.files import write_sheet
from corpus.tables.sheets.xlsx_writer import split_text
from service.narratives.spreadsheet import Narrative, Spreadsheet
from service.reports.catalogue import Report
from service.reports.classification import Classification

ResultsFormat = Literal["csv", "xlsx"]
RowStatus = Literal["tagged", "added", "known", "refused"]

ROWS_NAMED = 5
MAX_WARNING_KINDS = 30

_PARTICULARS = re.compile(r"'.*'|\".*\"|\S*\d\S*")  # what differs between two warnings of one kind


@dataclass(frozen=True)
class RowOutcome:
    row: Narrative
    status: RowStatus
    result: Classification | Report | None = None  # None if it is refused
    error: str | None = None


class RefusedRow(BaseModel):
    filename: str
    row: int
    id: str | None
    error: str


class SpreadsheetSummary(BaseModel):
    columns: dict[str, str] = Field(description="The headings that gave the text, id, title, year and sector")
    rows: dict[RowStatus, int] = Field(description="How many were tagged, added, known already or refused")
    refused: list[RefusedRow]
    warnings: list[str] = Field(description="Those of the file, and one of each kind from the rows")


@dataclass
class _WarningKind:
    example: str
    places: list[str] = field(default_factory=list)
    count: int = 0
    varies: bool = False


class RowTally:
    """Watches the outcomes go by, and keeps only what a summary needs."""

    def __init__(self, spreadsheet: Spreadsheet, progress: Callable[[int, int], None] | None = None) -> None:
        self._spreadsheet, self._progress, self._total = spreadsheet, progress, spreadsheet.count_rows()
        self._counts: Counter[RowStatus] = Counter()
        self._refused: list[RefusedRow] = []
        self._warnings: dict[str, _WarningKind] = {}

    def watch(self, outcomes: Iterable[RowOutcome]) -> Iterator[RowOutcome]:
        for done, outcome in enumerate(outcomes, 1):
            row = outcome.row
            self._counts[outcome.status] += 1
            if outcome.error:
                filename = f"{self._spreadsheet.name}, {row.place}"
                self._refused.append(RefusedRow(filename=filename, row=row.number, id=row.id, error=outcome.error))
            for warning in outcome.result.warnings if outcome.result else row.warnings:
                self._note(row.place, warning)
            if self._progress:
                self._progress(done, self._total)
            yield outcome

    def summarise(self) -> SpreadsheetSummary:
        warnings = list(self._spreadsheet.warnings)
        for kind in self._warnings.values():
            first, *others = kind.places
            if others and kind.count == self._counts.total() - len(self._refused) and not kind.varies:
                warnings.append(f"every row: {kind.example}")
                continue
            more = f" and {kind.count - len(kind.places):,} more" * (kind.count > len(kind.places))
            warnings.append(f"{first}: {kind.example}" + f" (likewise {', '.join(others)}{more})" * bool(others))
        return SpreadsheetSummary(
            columns=self._spreadsheet.columns, rows=dict(self._counts), refused=self._refused, warnings=warnings
        )

    def _note(self, place: str, warning: str) -> None:
        key = _PARTICULARS.sub("", warning)
        if key in self._warnings or len(self._warnings) < MAX_WARNING_KINDS:
            kind = self._warnings.setdefault(key, _WarningKind(warning))
            kind.count += 1
            kind.varies |= warning != kind.example
            kind.places += [place] * (len(kind.places) < ROWS_NAMED)


def write_json(file: BinaryIO, name: str, tally: RowTally, outcomes: Iterable[RowOutcome]) -> None:
    """The results as a list under `name`, and then the fields of the summary."""
    file.write(b"{" + to_json(name) + b":[")
    for number, result in enumerate(outcome.result for outcome in tally.watch(outcomes) if outcome.result):
        file.write(b"," * bool(number) + to_json(result))
    file.write(b"]," + to_json(tally.summarise())[1:])


def write_results(
    file: BinaryIO, results_format: ResultsFormat, spreadsheet: Spreadsheet, outcomes: Iterable[RowOutcome]
) -> None:
    """Every row, a refused one too. No heading is a factor's name, so an import cannot take these for labels."""
    own = ["sheet"] * spreadsheet.has_several_sheets + spreadsheet.headings
    widths = {"machine tags": 45, "machine remarks": 30, "classifier": 26, "creamtag report": 18}
    for factor in FACTOR_IDS:
        widths |= {f"{factor} probability": 5, f"{factor} passage": 20}
    rows = (_list_cells(outcome, spreadsheet, results_format) for outcome in outcomes)
    write_sheet(file, results_format, [*own, *widths], rows, widths | {spreadsheet.columns["text"]: 60})


def _list_cells(outcome: RowOutcome, spreadsheet: Spreadsheet, results_format: ResultsFormat) -> list[object]:
    row, result = outcome.row, outcome.result
    own = [row.sheet] * spreadsheet.has_several_sheets
    own += [row.cells.get(place, "") for place in range(len(spreadsheet.headings))]
    remarks = list(result.warnings) if result else [f"not tagged: {outcome.error}"]
    if results_format == "xlsx":
        whole, own = own, [split_text(cell)[0] if cell else "" for cell in own]
        remarks += ["a text was too long for a cell, and is cut here"] * (own != whole)
    if result is None:
        return [*own, "", "; ".join(remarks), "", "", *[""] * (2 * len(FACTOR_IDS))]
    tagged = [tag for tag in result.factors if getattr(tag, "machine_present", tag.present)]
    passages = {tag.id: tag.evidence[0].text[:5000] if tag.evidence else "(no passage found)" for tag in tagged}
    return [
        *own,
        ", ".join(tag.id for tag in sorted(tagged, key=lambda tag: -tag.probability)),
        "; ".join(remarks),
        f"{result.classifier} ({result.reader})",
        result.id if isinstance(result, Report) else "",
        *(cell for tag in result.factors for cell in (tag.probability, passages.get(tag.id, ""))),
    ]
