"""The dataset as a table, one line an accident, which `read_table` reads back without loss."""

import io
import json
from collections.abc import Iterator, Sequence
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
BATCH = 5000


def write_table(accidents: Sequence[Accident], format: Literal["csv", "xlsx"]) -> bytes:
    return _write_csv(accidents) if format == "csv" else _write_xlsx(accidents)


def _write_csv(accidents: Sequence[Accident]) -> bytes:
    file = io.BytesIO()
    # Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    file.write(f"\ufeff{','.join(COLUMNS)}\r\n".encode())
    for frame in _iter_frames(accidents):
        for column in FREE_TEXT:
            frame[column] = frame[column].map(escape_formula)
        file.write(frame.to_csv(header=False, index=False, lineterminator="\r\n").encode())
    return file.getvalue()


def _write_xlsx(accidents: Sequence[Accident]) -> bytes:
    """A text that one cell cannot hold goes on in columns such as `excerpt (2)`."""
    parts = dict.fromkeys(FREE_TEXT, 1)
    for accident in accidents:
        for column, text in zip(FREE_TEXT, _list_texts(accident), strict=True):
            parts[column] = max(parts[column], len(split_text(text)))
    continued = {
        column: [column, *(f"{column} ({part})" for part in range(2, count + 1))]
        for column, count in parts.items()
        if count > 1
    }
    headings = [*COLUMNS, *(heading for names in continued.values() for heading in names[1:])]

    def rows() -> Iterator[Sequence[object]]:
        for frame in _iter_frames(accidents):
            for column, names in continued.items():
                pieces = frame[column].map(split_text)
                for index, heading in enumerate(names):
                    frame[heading] = [texts[index] if index < len(texts) else "" for texts in pieces]
            yield from frame[headings].to_numpy().tolist()

    file = io.BytesIO()
    write_workbook(file, headings, rows(), WIDTHS)
    return file.getvalue()


def _iter_frames(accidents: Sequence[Accident]) -> Iterator["pd.DataFrame"]:
    """Of objects, so that a year stays whole beside a blank, and a reviewed 1 beside a probability."""
    import pandas as pd

    for start in range(0, len(accidents), BATCH):
        batch = accidents[start : start + BATCH]
        texts = pd.DataFrame(map(_list_texts, batch), columns=FREE_TEXT, dtype=object)
        labels = pd.DataFrame(map(_list_labels, batch), columns=FACTOR_IDS, dtype=object)
        facts = pd.DataFrame(
            map(_list_details, batch), columns=["year", "sector", "labels", "base_rates"], dtype=object
        )
        yield pd.concat([texts, labels, facts], axis="columns")[list(COLUMNS)]


def _list_texts(accident: Accident) -> tuple[str, ...]:
    notes = json.dumps(accident.notes, ensure_ascii=False) if accident.notes else ""
    return accident.id, accident.title or "", accident.group or "", accident.description, notes, accident.excerpt


def _list_labels(accident: Accident) -> list[float]:
    if accident.factors is not None:
        present = set(accident.factors)
        return [int(factor in present) for factor in FACTOR_IDS]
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
