"""A worksheet's result in words and figures, for the workbench and for the printable report to sign.

The command writes reports too, so nothing here needs the web framework.
"""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from api.web.templating import create_environment
from models.worksheets.bora.inputs import BASIC_EVENTS
from models.worksheets.common.labels import name_in_words
from models.worksheets.common.tables import read_rows, split_cell
from models.worksheets.common.working import Cell, WorkingTable, WorksheetAnswer, format_cell
from models.worksheets.figures.selection import draw_figures
from models.worksheets.forms.description import describe_forms
from models.worksheets.methods import METHODS, ComparisonAnswer
from service.fields import ANONYMOUS

if TYPE_CHECKING:
    from service.assessments.saved import SavedAssessment

REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"

# These hold the analyst's own text, which is never reworded.
_OWN_COLUMNS = {"Evidence", "Name", "Task", "Failure", "Scenario", "Measure", "Step", "Issue", "Follows", "Option"}
_OWN_COLUMNS |= {"Crew", "Rated for", "Only for", "Failures removed", "Fails if", "Meaning", "Formula", "Event"}
_ID = re.compile(r"(?<![`\w])(?:[a-z]+(?:_[a-z0-9]+)+|hmi|mmi|pm|ie)(?![`\w])")
_PATH_DOT = re.compile(r"(?<=[^\d\s])\.(?=[A-Za-z])")
_templates = create_environment()


@cache
def _list_known_ids() -> frozenset[str]:
    fields = [field for group in describe_forms().groups.values() for field in group.fields]
    ids = {option.value for field in fields for each in (field, field.entry) if each for option in each.options}
    ids |= {field.name for field in fields if field.kind == "rating"}
    return frozenset(ids | {"ie", "operations_per_year", *(barrier for barrier, _, _ in BASIC_EVENTS)})


def put_in_words(text: str) -> str:
    """The tables' ids in a sentence become words. Other names, and what stands in backquotes, stay as they are."""

    def replace(found: re.Match[str]) -> str:
        if found[0] not in _list_known_ids() or re.search(r"_case\d$", found[0]):
            return found[0]
        words = name_in_words(found[0])
        return words[0].lower() + words[1:] if found.start() else words

    return _ID.sub(replace, text).replace(" x ", " × ").replace("P_high", "P high")


def present_cell(cell: Cell, column: str, is_bora: bool) -> str:
    if not isinstance(cell, str):
        return format_cell(cell)
    if is_bora and column in ("Event", "Changes", "RIF"):
        cell = _PATH_DOT.sub(" › ", cell)
    elif column in _OWN_COLUMNS:
        return cell
    words = put_in_words(cell)
    return words[:1].upper() + words[1:]


def present_table(table: WorkingTable, method: str) -> dict[str, Any]:
    columns = [
        "Grounds" if column == "Evidence" else column.replace("P_", "P ").replace(" x ", " × ")
        for column in table.columns
    ]
    rows: list[list[str | None]] = [
        [present_cell(cell, column, method == "bora") for cell, column in zip(row, table.columns, strict=True)]
        for row in table.rows
    ]
    numeric = [any(isinstance(row[n], int | float) for row in table.rows) for n in range(len(columns))]
    if table.section == "ratings" and "Meaning" in columns:
        # Whoever signs should see which ratings have no grounds.
        if "Grounds" not in columns:
            columns, numeric, rows = [*columns, "Grounds"], [*numeric, False], [[*row, ""] for row in rows]
        rows = [[*row[:-1], row[-1] or None] for row in rows]
    return {"title": table.title.replace(" x ", " × "), "columns": columns, "rows": rows, "numeric": numeric}


def present_answer(answer: WorksheetAnswer) -> dict[str, Any]:
    """What the templates show of an answer."""
    tables = {
        section: [present_table(table, answer.method) for table in answer.tables if table.section == section]
        for section in ("result", "ratings", "working")
    }
    parts = zip(answer.columns, answer.worksheets, strict=True) if isinstance(answer, ComparisonAnswer) else ()
    return {
        "answer": answer,
        "method": METHODS[answer.method].name,
        "warnings": [_make_sentence(put_in_words(warning)) for warning in answer.warnings],
        "notes": [_make_sentence(put_in_words(note)) for note in answer.notes],
        "tables": tables,
        "figures": draw_figures(answer),
        "parts": [(name, present_answer(part)) for name, part in parts],
        "number": format_cell,
    }


def render_report(answer: WorksheetAnswer, author: str, saved: "SavedAssessment | None" = None) -> str:
    """One HTML file that needs nothing else. `author` is used if the worksheet names none."""
    methods = set(_list_methods(answer))
    return _templates.get_template("worksheets/report.html").render(
        shown=present_answer(answer),
        author=answer.author or ("" if author == ANONYMOUS else author),
        date=answer.date or f"{saved.saved_at if saved else datetime.now(UTC):%Y-%m-%d}",
        saved=saved,
        sources=[row["source"] for row in read_rows("common", "sources") if methods & set(split_cell(row["methods"]))],
        version=version("creamtag"),
        policy=REPORT_POLICY,
    )


def render_saved_report(saved: "SavedAssessment") -> str:
    """With the answer as it was when the revision was saved."""
    from service.assessments.comparing import require_answer

    answer = require_answer(saved).answer
    assert answer is not None
    return render_report(answer, saved.author, saved)


def _list_methods(answer: WorksheetAnswer) -> Iterator[str]:
    for each in answer.worksheets if isinstance(answer, ComparisonAnswer) else [answer]:
        yield each.method


def _make_sentence(text: str) -> str:
    first = text.partition(" ")[0].rstrip(":,")
    return text[:1].upper() + text[1:] if first.isalpha() else text
