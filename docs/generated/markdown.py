"""Small pieces of Markdown that the generated pages share."""

import json
import re
from collections.abc import Iterable, Sequence


def format_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a table, or nothing if there are no rows."""
    lines = ["| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in row) + " |" for row in rows]
    return "\n".join([f"| {' | '.join(headings)} |", "|---" * len(headings) + "|", *lines]) if lines else ""


def format_values(values: Iterable[object]) -> str:
    return ", ".join(f"`{value if isinstance(value, str) else json.dumps(value)}`" for value in values)


def describe_default(value: object) -> str:
    return "" if value is None or value in ("", [], {}) else f"Default: {format_values([value])}"


def join_sentences(*parts: str | None) -> str:
    """Join the parts that are not empty, each ending with a stop."""
    return " ".join(part if re.search(r"[.?]$", part) else f"{part}." for part in parts if part)


def join_blocks(blocks: Iterable[str]) -> str:
    return "\n\n".join(block for block in blocks if block)
