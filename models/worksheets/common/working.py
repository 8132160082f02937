"""The calculation shown with an answer (its working), in one form for every method: tables, notes and warnings."""

from collections.abc import Iterable, Sequence
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

Cell = str | int | float | None
NAMES_SHOWN = 8


class WorksheetResult(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class WorkingTable(WorksheetResult):
    title: str
    columns: list[str]
    rows: list[list[Cell]]


class WorksheetAnswer(WorksheetResult):
    """Each method adds its numbers, unrounded, in fields of its own."""

    method: str
    title: str | None
    summary: str = Field(description="The result in one line")
    dataset_version: int | None = Field(description="Null unless the dataset was used")
    warnings: list[str]
    notes: list[str]
    tables: list[WorkingTable] = Field(description="The results first, then the working")


def format_cell(cell: Cell) -> str:
    """A cell as people read it: four significant digits, and nothing for a null."""
    if isinstance(cell, float):
        return f"{cell:.0f}" if 1e4 <= abs(cell) < 1e7 else f"{cell:.4g}"
    return "" if cell is None else str(cell)


class Working:
    """Gathers the working as a method runs. A remark that concerns several events is made once, and names them."""

    def __init__(self, method: str, title: str | None = None) -> None:
        self.method = method
        self.title = title
        self.dataset_version: int | None = None
        self._tables: list[WorkingTable] = []
        self._notes: dict[str, list[str]] = {}
        self._warnings: dict[str, list[str]] = {}

    def table(self, title: str, columns: Sequence[str], rows: Iterable[Sequence[Cell]], *, first: bool = False) -> None:
        """Columns that are empty throughout are left out, and so is a table with no rows."""
        body = list(rows)
        used = [index for index in range(len(columns)) if any(row[index] not in (None, "") for row in body)]
        if used:
            table = WorkingTable(
                title=title, columns=[columns[i] for i in used], rows=[[row[i] for i in used] for row in body]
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

    def finish(self, summary: str) -> dict[str, Any]:
        """The fields that every answer has."""
        return {
            "method": self.method,
            "title": self.title,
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
