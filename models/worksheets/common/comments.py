"""The YAML comments in a worksheet's template, including passages quoted from a stored report."""

import csv
import textwrap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from corpus.factors import FACTOR_TABLE
from corpus.input_checks import make_one_line
from models.worksheets.common.tables import split_cell

WIDTH = 110
PASSAGES_SHOWN = 2  # for a factor
PASSAGE_LENGTH = 500


@dataclass(frozen=True)
class SourceTag:
    standing: str  # how sure it is: "reviewed", or the machine's probability
    passages: tuple[tuple[int | None, str], ...]  # the page and the text


@dataclass(frozen=True)
class SourceReport:
    """The report that a template starts from."""

    description: str
    tags: Mapping[str, SourceTag]  # by factor
    title: str = ""


def format_comment(text: str, indent: int = 0, hang: int = 0) -> list[str]:
    """All text enters a template through here, so that none of it can become a field."""
    start = " " * indent + "# "
    return textwrap.wrap(
        make_one_line(text), WIDTH, initial_indent=start, subsequent_indent=start + " " * hang, break_on_hyphens=False
    )


def map_ratings_to_factors(column: str) -> dict[str, list[str]]:
    """For each rating in a column of the factor table, the factors that bear on it."""
    found: dict[str, list[str]] = {}
    with FACTOR_TABLE.open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table):
            for rating in split_cell(row[column]):
                found.setdefault(rating, []).append(row["id"])
    return found


def quote_passages(source: SourceReport | None, factors: Iterable[str], indent: int) -> list[str]:
    lines = []
    for factor in factors:
        if source and (tag := source.tags.get(factor)):
            lines += format_comment(
                f"> {factor} ({tag.standing}){':' if tag.passages else ', with no passage'}", indent
            )
            for page, text in tag.passages[:PASSAGES_SHOWN]:
                cut = text if len(text) <= PASSAGE_LENGTH else f"{text[:PASSAGE_LENGTH]} …"
                lines += format_comment(f'> {f"page {page}: " if page else ""}"{cut}"', indent, hang=2)
    return lines
