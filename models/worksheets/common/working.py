"""The calculation shown with an answer (its working), in one form for every method: tables, notes and warnings."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Cell = str | int | float | None
Section = Literal["result", "ratings", "working"]
NAMES_SHOWN = 8


class WorksheetResult(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class WorkingTable(WorksheetResult):
    title: str
    columns: list[str]
    rows: list[list[Cell]]
    section: Section = Field(description="Where a report places it")


class Estimate(WorksheetResult):
    """A final figure with its range, in one form for every method."""

    id: str
    quantity: str
    remark: str = Field("", description="What the figure includes or assumes")
    value: float | None = Field(description="Null where the method gives only a range")
    low: float | None = None
    high: float | None = None
    range: str = Field("", description="What low and high stand for")


class WorksheetAnswer(WorksheetResult):
    """Each method adds its numbers, unrounded, in fields of its own."""

    method: str
    title: str | None
    scope: str | None
    author: str | None
    date: str | None
    draft: bool
    summary: str = Field(description="The result in one line")
    estimates: list[Estimate]
    dataset_version: int | None = Field(description="Null unless the dataset was used")
    warnings: list[str]
    notes: list[str]
    tables: list[WorkingTable] = Field(description="The results first, then the working")

    def list_names(self) -> list[str]:
        """Names that the worksheet's other fields may refer to, for a form to suggest."""
        return []


def format_cell(cell: Cell) -> str:
    """A cell as people read it: four significant digits, and nothing for a null."""
    if isinstance(cell, float):
        return f"{cell:.0f}" if 1e4 <= abs(cell) < 1e7 else f"{cell:.4g}"
    return "" if cell is None else str(cell)


class Working:
    """Gathers the working as a method runs. A remark that concerns several events is made once, and names them."""

    def __init__(self, header: dict[str, Any]) -> None:
        self.header = header
        self.estimates: list[Estimate] = []
        self.dataset_version: int | None = None
        self._tables: list[WorkingTable] = []
        self._notes: dict[str, list[str]] = {}
        self._warnings: dict[str, list[str]] = {}

    def table(
        self,
        title: str,
        columns: Sequence[str],
        rows: Iterable[Sequence[Cell]],
        *,
        first: bool = False,
        section: Section = "working",
    ) -> None:
        """Columns that are empty throughout are left out, and so is a table with no rows."""
        body = list(rows)
        used = [index for index in range(len(columns)) if any(row[index] not in (None, "") for row in body)]
        if used:
            table = WorkingTable(
                title=title,
                columns=[columns[i] for i in used],
                rows=[[row[i] for i in used] for row in body],
                section="result" if first else section,
            )
            self._tables.insert(0 if first else len(self._tables), table)

    def note(self, text: str, about: str = "") -> None:
        self._notes.setdefault(text, []).append(about)

    def warn(self, text: str, about: str = "") -> None:
        self._warnings.setdefault(text, []).append(about)

    def unconfirmed(self, what: str, why: str, about: str) -> None:
        """`why` is the table's own remark, and is empty for a confirmed row."""
        if why:
            self.warn(f"rests on an unconfirmed table row, {what}: {why}.", about)

    def depart(self, what: str, about: str) -> None:
        self.warn(f"departure from the method: {what}.", about)

    def summarise_estimates(self) -> str:
        return join_briefly([f"{each.id}: {each.quantity} {format_cell(each.value)}" for each in self.estimates])

    def finish(self, summary: str) -> dict[str, Any]:
        """The fields that every answer has."""
        return {
            **self.header,
            "estimates": self.estimates,
            "summary": summary,
            "dataset_version": self.dataset_version,
            "warnings": _merge_remarks(self._warnings),
            "notes": _merge_remarks(self._notes),
            "tables": self._tables,
        }


def join_briefly(parts: Sequence[str], separator: str = "; ") -> str:
    more = [f"and {len(parts) - NAMES_SHOWN} more"] if len(parts) > NAMES_SHOWN else []
    return separator.join([*parts[:NAMES_SHOWN], *more])


def _merge_remarks(remarks: dict[str, list[str]]) -> list[str]:
    lines = []
    for text, about in remarks.items():
        names = ", ".join(dict.fromkeys(filter(None, about)))
        lines.append(f"{names}: {text}" if names else text)
    return lines
