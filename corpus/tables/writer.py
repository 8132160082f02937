"""The dataset as a table, one line an accident, which `read_table` reads back without loss."""

import io
import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Literal

from corpus.accidents import Accident
from corpus.factors import FACTOR_IDS
from corpus.tables.sheets.formula_escaping import escape_formula
from corpus.tables.sheets.xlsx_writer import split_text, write_workbook

if TYPE_CHECKING:
    import pandas as pd

# Long texts come last, where they do not push the labels off the screen.
COLUMNS = (
    *("id", "title", "year", "sector", "labels"),
    *FACTOR_IDS,
    *("group", "description", "factor_notes", "excerpt", "base_rates"),
)
FREE_TEXT = ("id", "title", "group", "description", "factor_notes", "excerpt")
WIDTHS = {"id": 22, "title": 45, "year": 7, "sector": 15, "labels": 11, "group": 14} | dict.fromkeys(FACTOR_IDS, 5)
NOT_ASSESSED = "n/a"  # which pandas reads as a missing number
PASSAGES = "accepted_passages"
BATCH = 5000

Passages = Mapping[str, Sequence[Mapping[str, object]]]  # by accident


def write_table(
    accidents: Sequence[Accident], format: Literal["csv", "xlsx"], passages: Passages | None = None
) -> bytes:
    """With `passages`, a last column holds each accident's as JSON."""
    return _write_csv(accidents, passages) if format == "csv" else _write_xlsx(accidents, passages)


def _write_csv(accidents: Sequence[Accident], passages: Passages | None) -> bytes:
    file = io.BytesIO()
    # Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    file.write(f"\ufeff{','.join(_add_passages(COLUMNS, passages))}\r\n".encode())
    for frame in _iter_frames(accidents, passages):
        for column in FREE_TEXT:
            frame[column] = frame[column].map(escape_formula)
        file.write(frame.to_csv(header=False, index=False, lineterminator="\r\n").encode())
    return file.getvalue()


def _write_xlsx(accidents: Sequence[Accident], passages: Passages | None) -> bytes:
    """A text that one cell cannot hold goes on in columns such as `excerpt (2)`."""
    parts = dict.fromkeys(_add_passages(FREE_TEXT, passages), 1)
    for accident in accidents:
        for column, text in zip(parts, _list_texts(accident, passages), strict=True):
            parts[column] = max(parts[column], len(split_text(text)))
    continued = {
        column: [column, *(f"{column} ({part})" for part in range(2, count + 1))]
        for column, count in parts.items()
        if count > 1
    }
    headings = [*_add_passages(COLUMNS, passages), *(heading for names in continued.values() for heading in names[1:])]

    def rows() -> Iterator[Sequence[object]]:
        for frame in _iter_frames(accidents, passages):
            for column, names in continued.items():
                pieces = frame[column].map(split_text)
                for index, heading in enumerate(names):
                    frame[heading] = [texts[index] if index < len(texts) else "" for texts in pieces]
            yield from frame[headings].to_numpy().tolist()

    file = io.BytesIO()
    write_workbook(file, headings, rows(), WIDTHS)
    return file.getvalue()


def _add_passages(columns: Sequence[str], passages: Passages | None) -> list[str]:
    return [*columns] if passages is None else [*columns, PASSAGES]


def _iter_frames(accidents: Sequence[Accident], passages: Passages | None) -> Iterator["pd.DataFrame"]:
    """Of objects, so that a year stays whole beside a blank, and a reviewed 1 beside a probability."""
    import pandas as pd

    for start in range(0, len(accidents), BATCH):
        batch = accidents[start : start + BATCH]
        texts = pd.DataFrame(
            [_list_texts(each, passages) for each in batch], columns=_add_passages(FREE_TEXT, passages), dtype=object
        )
        labels = pd.DataFrame(map(_list_labels, batch), columns=FACTOR_IDS, dtype=object)
        facts = pd.DataFrame(
            map(_list_details, batch), columns=["year", "sector", "labels", "base_rates"], dtype=object
        )
        yield pd.concat([texts, labels, facts], axis="columns")[_add_passages(COLUMNS, passages)]


def _list_texts(accident: Accident, passages: Passages | None) -> list[str]:
    notes = json.dumps(accident.notes, ensure_ascii=False) if accident.notes else ""
    texts = [accident.id, accident.title or "", accident.group or "", accident.description, notes, accident.excerpt]
    return texts if passages is None else [*texts, json.dumps(passages.get(accident.id, []), ensure_ascii=False)]


def _list_labels(accident: Accident) -> list[float | str]:
    if accident.factors is not None:
        labels = dict.fromkeys(accident.not_assessed, NOT_ASSESSED) | dict.fromkeys(accident.factors, 1)
        return [labels.get(factor, 0) for factor in FACTOR_IDS]
    if accident.probabilities is None or accident.base_rates is None:
        raise ValueError(f"{accident.id} has no labels")
    return [float(probability) for probability in accident.probabilities]


def _list_details(accident: Accident) -> tuple[object, ...]:
    if accident.factors is not None:
        return accident.year, accident.sector, "reviewed", ""
    return accident.year, accident.sector, "machine", _format_base_rates(tuple(accident.base_rates or ()))


@lru_cache(maxsize=256)
def _format_base_rates(base_rates: tuple[float, ...]) -> str:
    return " ".join(repr(float(rate)) for rate in base_rates)
