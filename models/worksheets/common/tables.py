"""The methods' published tables, which are kept as CSV files. A `;` separates the items of a list in a cell."""

import csv
from pathlib import Path

WORKSHEETS_FOLDER = Path(__file__).parents[1]

Row = dict[str, str]


def read_rows(method: str, name: str) -> list[Row]:
    with (WORKSHEETS_FOLDER / method / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def keyed(method: str, name: str, key: str) -> dict[str, Row]:
    return {row[key]: row for row in read_rows(method, name)}


def nested(rows: list[Row], outer: str, inner: str) -> dict[str, dict[str, Row]]:
    groups: dict[str, dict[str, Row]] = {}
    for row in rows:
        groups.setdefault(row[outer], {})[row[inner]] = row
    return groups


def listed(cell: str) -> list[str]:
    return cell.split(";") if cell else []
