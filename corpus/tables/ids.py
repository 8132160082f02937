"""Accident ids for a table's rows: the same on every import, and safe in a URL."""

import hashlib
import re
import unicodedata
from collections import Counter

from corpus.accidents import ID_PREFIX, MATAD_PREFIX, MATAD_SIZE, REPORT_PREFIX, REPORTS_COLLECTION, Accident
from corpus.errors import InvalidInput

MAX_ID_LENGTH = 200
RESERVED_PREFIXES = (MATAD_PREFIX, REPORT_PREFIX)
UNSAFE = re.compile(r"[/\\\x00-\x1f\x7f-\x9f\u2028\u2029]")


def make_file_prefix(name: str) -> str:
    """`Plant A.xlsx` and `plant_a.csv` both give `plant-a:`."""
    stem = re.sub(r"\.[A-Za-z]\w{1,4}$", "", re.split(r"[/\\]", name)[-1])
    slug = _make_slug(stem, 60) or "table"
    # A prefix must hold a letter, and a file's name alone must not let it overwrite MATA-D or a report.
    if f"{slug}:" in RESERVED_PREFIXES or not ID_PREFIX.match(f"{slug}:1"):
        slug += "-table"
    return f"{slug}:"


def make_collection_prefix(name: str) -> str:
    """A name that can stand in an id is kept, and `Near misses` gives `near-misses:`."""
    name = unicodedata.normalize("NFC", name.strip())
    prefix = (name if re.fullmatch(r"\w[\w.-]{0,59}", name) else _make_slug(name, 60)) + ":"
    if not ID_PREFIX.match(f"{prefix}1"):
        raise InvalidInput(f"a collection's name needs a letter, as in incidents-2024, and {name[:60]!r} has none")
    if prefix.lower() in (*RESERVED_PREFIXES, f"{REPORTS_COLLECTION}:"):
        raise InvalidInput(f"the collection {name} is reserved for MATA-D or the uploaded reports; choose another name")
    return prefix


def parse_own_id(cell: str) -> str:
    """A spreadsheet or pandas may have turned 12 into 12.0."""
    return re.sub(r"^(\d+)\.0+$", r"\1", unicodedata.normalize("NFC", " ".join(cell.split())))


def make_full_id(own: str, prefix: str) -> str:
    if own.lower().startswith(MATAD_PREFIX):
        if parse_matad_number(own[len(MATAD_PREFIX) :]) is None:
            raise ValueError(f"is not one of MATA-D's ids, which run from 1 to {MATAD_SIZE}")
        return f"{MATAD_PREFIX}{int(own[len(MATAD_PREFIX) :])}"
    return make_safe_id(own if ID_PREFIX.match(own[:MAX_ID_LENGTH]) else prefix + own)


def make_safe_id(text: str) -> str:
    safe = UNSAFE.sub("_", text)
    return safe if len(safe) <= MAX_ID_LENGTH else f"{safe[: MAX_ID_LENGTH - 13]}-{_hash_text(text)}"


def parse_matad_number(own: str) -> int | None:
    return int(own) if re.fullmatch(r"[0-9]{1,6}", own) and 1 <= int(own) <= MATAD_SIZE else None


class IdGenerator:
    """Ids for a table without any. They leave the labels out, since those are what people correct."""

    def __init__(self) -> None:
        self._seen: Counter[str] = Counter()

    def next(self, accident: Accident) -> str:
        if accident.title:
            name = "-".join(filter(None, (_make_slug(accident.title, 100), str(accident.year or "")))) or "row"
        elif text := accident.description or accident.excerpt:
            name = _hash_text(" ".join(text.casefold().split()))
        else:
            name = "row"
        self._seen[name] += 1
        # No slug holds a full stop, so a second "Fire" cannot meet a first "Fire 2".
        return name if self._seen[name] == 1 and name != "row" else f"{name}.{self._seen[name]}"


def _make_slug(text: str, longest: int) -> str:
    slug = "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))
    return slug if len(slug) <= longest else f"{slug[: longest - 13]}-{_hash_text(slug)}"


def _hash_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]
