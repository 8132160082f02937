"""Parsers of a table's cells. Each raises ValueError with the end of a sentence that begins with the cell."""

import json
import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal

from corpus.accidents import FIRST_YEAR, LAST_YEAR
from corpus.factors import FACTOR_IDS, FACTOR_INDEX

# A spreadsheet writes TRUE and FALSE to a CSV file in its own language.
PRESENT = re.compile(
    r"1([.,]0*)?(e\+?0+)?|x|×|y|yes|true|present|[✓✔☑☒✅√🗸]|wahr|vrai|verdadero|verdadeiro|vero|waar|ja|oui|s[ií]m?"
)
ABSENT = re.compile(r"0([.,]0*)?(e\+?0+)?|n|no|false|absent|[-–—☐]|falsch|faux|falso|onwaar|nein|nee|non|não")
NOT_ASSESSED = re.compile(r"\?+|#?n[/.]? ?a\.?|nan|unknown|not[ _-](assessed|coded|known)|unassessed")
# Marks that mean one thing alone, and may mean another beside a different mark.
MARK_STYLES = {"cross": re.compile("[x×☒]"), "tick": re.compile("[✓✔☑✅√🗸]"), "dash": re.compile("[-–—]")}
UNKNOWN = re.compile(r"\?*|[-–—]|unknown|n/?a|#n/a|nan|none|null")
YEAR = re.compile(r"(\d)[,. ']?(\d{3})(?:[.,]0+)?")
DATE = re.compile(
    r"(?:(\d{4})([-/.])(?:0?[1-9]|1[0-2])\2\d\d?"  # 2019-03-31
    r"|(?:\w+,? )?(?:\d\d?(?:st|nd|rd|th)?|[^\W\d]+)[-/., ]+(?:(?:\d\d?(?:st|nd|rd|th)?|[^\W\d]+)[-/., ]+)?(\d{4}))"
    r"(?:[ t]\d\d?:\d\d.*)?"
)
SHORT_DATE = re.compile(r"(\w{1,9}[-/., ]+){1,2}'?\d\d(?:[ t]\d\d?:\d\d.*)?")
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

Mark = Literal["present", "absent", "not assessed", "blank"]


def _normalise_cell(cell: str) -> str:
    """Without case, padding, or the invisible characters that come with pasted text."""
    return re.sub("[\u200b-\u200f\u2060\ufe0f\ufeff]", "", unicodedata.normalize("NFKC", cell)).strip().casefold()


@lru_cache(maxsize=256)
def read_mark(cell: str) -> Mark:
    text = _normalise_cell(cell)
    if not text:
        return "blank"
    if PRESENT.fullmatch(text):
        return "present"
    if ABSENT.fullmatch(text):
        return "absent"
    if NOT_ASSESSED.fullmatch(text):
        return "not assessed"
    if text.startswith("="):
        raise ValueError("is a formula with no saved result")
    raise ValueError("is neither present (1, x, yes, true), absent (0, no, false, blank) nor not assessed (?, n/a)")


def find_mark(cell: str) -> Mark | None:
    try:
        return read_mark(cell)
    except ValueError:
        return None


def classify_mark_style(cell: str) -> str:
    """A key of MARK_STYLES, or else what the mark means."""
    text = _normalise_cell(cell)
    return next((style for style, pattern in MARK_STYLES.items() if pattern.fullmatch(text)), read_mark(cell))


def is_unknown(cell: str) -> bool:
    return UNKNOWN.fullmatch(_normalise_cell(cell)) is not None


def read_year(cell: str) -> int | None:
    """From a year or a date. The order of day and month does not matter, but a two-digit year would be a guess."""
    if is_unknown(cell):
        return None
    text = _normalise_cell(cell)[:100]
    if number := YEAR.fullmatch(text):
        year = int(number[1] + number[2])
    elif date := DATE.fullmatch(text):
        year = int(date[1] or date[3])
    else:
        year = 0
        if SHORT_DATE.fullmatch(text) and not re.search(r"\d{4}", text):
            raise ValueError(
                "is not a date with a four-digit year, so its century is in doubt; write the year in full, "
                "or save it as XLSX, which keeps the whole date"
            )
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"is not a four-digit year from {FIRST_YEAR} to {LAST_YEAR}, or a date with one")
    return year


def read_probability(cell: str) -> float:
    try:
        number = float(cell.replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 <= number <= 1:
        raise ValueError("is not a probability from 0 to 1")
    return number


@lru_cache(maxsize=256)  # the rows of one classifier then share a tuple
def read_base_rates(cell: str) -> tuple[float, ...]:
    try:
        rates = tuple(read_probability(rate) for rate in cell.split())
    except ValueError:
        rates = ()
    if len(rates) != len(FACTOR_IDS):
        raise ValueError(f"is not the {len(FACTOR_IDS)} base rates that a machine row needs")
    return rates


def read_is_machine(cell: str) -> bool:
    text = _normalise_cell(cell)
    if text not in ("reviewed", "machine"):
        raise ValueError("is neither reviewed nor machine")
    return text == "machine"


def read_notes(cell: str) -> dict[str, str]:
    try:
        notes = json.loads(cell) if cell.strip() else {}
    except (ValueError, RecursionError):
        notes = None
    if not isinstance(notes, dict) or not all(key in FACTOR_INDEX and isinstance(notes[key], str) for key in notes):
        raise ValueError('is not JSON that gives a text for each factor id, such as {"fatigue": "..."}')
    return {factor: UNSTORABLE.sub("", note) for factor, note in notes.items()}


def tidy_text(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()
