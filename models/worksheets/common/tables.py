"""The reader of the methods' published tables, which are CSV files. A `;` separates the items of a list in a cell."""

import csv
from pathlib import Path

WORKSHEETS_FOLDER = Path(__file__).parents[1]

CsvRow = dict[str, str]


def read_rows(method: str, name: str) -> list[CsvRow]:
    with (WORKSHEETS_FOLDER / method / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def read_keyed_rows(method: str, name: str, key: str) -> dict[str, CsvRow]:
    return {row[key]: row for row in read_rows(method, name)}


def nest_rows(rows: list[CsvRow], outer: str, inner: str) -> dict[str, dict[str, CsvRow]]:
    groups: dict[str, dict[str, CsvRow]] = {}
    for row in rows:
        groups.setdefault(row[outer], {})[row[inner]] = row
    return groups


def split_cell(cell: str) -> list[str]:
    return cell.split(";") if cell else []
