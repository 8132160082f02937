"""CSV and XLSX: a line for each row of a counted table, and for each state in each row of a given one."""

import csv
import io
from collections.abc import Iterator, Sequence

from models.networks.formats.cpts import CountedRow, Cpts, OddsRatio, StatedRow
from models.networks.tables import ANCHORED_CONDITION, describe_population

COLUMNS = ("node", "row", "given", "state", "k", "n", "k_reviewed", "n_reviewed", "probability", "lower", "upper")
CONFIDENCE_COLUMNS = ("confidence_lower", "confidence_upper")
SOURCE_COLUMNS = ("network", "dataset_version", "reviewed_accidents", "machine_accidents", "conditional_on")
MEANINGS = {
    "given": "The states of the node's parents in this row.",
    "k, n": "k of the n accidents in this row had the node's factor. Machine-tagged accidents count in shares.",
    "k_reviewed, n_reviewed": "The same, for reviewed accidents only.",
    "probability": "Of the state, by the estimator. Blank where the row is an interval.",
    "lower, upper": "Bounds on the probability: 0 and 1 in a row with no estimate.",
}

SpreadsheetCell = str | float | None


def write_csv(document: Cpts) -> bytes:
    """Every cell is a number, or starts with an id or our own words, so none can be taken for a formula."""
    condition = describe_population(document.collections) + (f" ({document.selection})" if document.selection else "")
    if not any(node.factor for node in document.nodes):
        condition = document.condition
    source = [document.network, document.dataset_version, *dict(document.accidents).values(), condition]
    header, *lines = _iter_lines(document)
    if document.confidence:
        header, source = [*header, "confidence"], [document.confidence, *source]
    text = io.StringIO()
    table, nodes = csv.writer(text), {node.id: node for node in document.nodes}
    table.writerow([*header, *SOURCE_COLUMNS, "estimator", "assumptions"])
    for line in lines:
        node = nodes[str(line[0])]
        own = [*source[:-1], ANCHORED_CONDITION] if node.anchored else source
        table.writerow([*line, *own, document.estimator, " ".join(node.assumptions) if line[1] == 1 else ""])
    return text.getvalue().encode()


def write_xlsx(document: Cpts) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    nodes = [
        [node.id, node.label, node.factor, " ".join(node.states), " ".join(node.parents)] for node in document.nodes
    ]
    about: list[list[SpreadsheetCell]] = [["title", document.title], ["source", document.citation()]]
    about += [["estimator", document.estimator]]
    about += [["assumption", each] for each in document.assumptions]
    about += [["confidence", document.confidence]] if document.confidence else []
    about += [[column, meaning] for column, meaning in MEANINGS.items()]
    about += [["warning", warning] for warning in document.warnings]
    sheets: dict[str, Sequence[Sequence[SpreadsheetCell]]] = {
        "tables": list(_iter_lines(document)),
        "nodes": [["node", "label", "factor", "states", "parents"], *nodes],
        "about": [["item", "text"], *about],
    }
    if ratios := [[node.id, *dict(ratio).values()] for node in document.nodes for ratio in node.odds_ratios]:
        sheets["odds ratios"] = [["node", *OddsRatio.model_fields], *ratios]
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, lines in sheets.items():
        sheet = workbook.create_sheet(name)
        for row, line in enumerate(lines, start=1):
            for column, value in enumerate(line, start=1):
                cell = sheet.cell(row, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # a label that starts with = is no formula
                    cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
        for column, values in enumerate(zip(*lines, strict=True), start=1):
            longest = max(len(value) if isinstance(value, str) else 9 for value in values)
            sheet.column_dimensions[get_column_letter(column)].width = min(longest + 3, 100)
            sheet.cell(1, column).font = Font(bold=True)
        sheet.freeze_panes = "B2"
        sheet.auto_filter.ref = sheet.dimensions
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _iter_lines(document: Cpts) -> Iterator[list[SpreadsheetCell]]:
    header: list[SpreadsheetCell] = [*COLUMNS, *(CONFIDENCE_COLUMNS if document.confidence else ())]
    yield header
    for node in document.nodes:
        rows: Sequence[CountedRow | StatedRow] = node.rows
        for number, row in enumerate(rows, start=1):
            place: list[SpreadsheetCell] = [
                node.id,
                number,
                " ".join(f"{parent}={state}" for parent, state in row.given.items()),
            ]
            for figures in _iter_figures(row):
                yield [*place, *figures][: len(header)]


def _iter_figures(row: CountedRow | StatedRow) -> Iterator[list[SpreadsheetCell]]:
    if isinstance(row, CountedRow):
        counts = [row.k, row.n, row.k_reviewed, row.n_reviewed]
        yield ["true", *counts, row.probability, row.lower, row.upper, row.confidence_lower, row.confidence_upper]
        return
    for state, lower in row.lower.items():
        upper = row.upper[state]
        yield [state, None, None, None, None, lower if lower == upper else None, lower, upper, None, None]
