"""Detection of imported accidents that the dataset already has under other ids."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from corpus.accidents import MATAD_COLLECTION, MATAD_PREFIX, REPORTS_COLLECTION, Accident, find_collection

MIN_TEXT_LENGTH = 40  # a shorter text, such as "Slipped on the stairs", may well describe two events
MIN_SAME_LABELS = 0.8
MIN_ALIKE_ROWS = 5
SERIAL_ID = re.compile(r"(?=.*\d{3})(?=.*[^\W\d]).{8,}")  # such as INC-2019-004, unlike a row's number


@dataclass(frozen=True)
class LikelyDuplicate:
    id: str
    duplicate_of: str
    reason: str


def find_likely_duplicates(accidents: Sequence[Accident], new_ids: Set[str]) -> dict[str, LikelyDuplicate]:
    """Compare each new accident with the others, and with the new ones before it."""
    ordered = sorted(accidents, key=lambda accident: accident.id in new_ids)
    found: dict[str, LikelyDuplicate] = {}
    for duplicate in (*_match_particulars(ordered, new_ids), *_match_collections(ordered, new_ids)):
        found.setdefault(duplicate.id, duplicate)
    return found


def describe_duplicates(duplicates: Sequence[LikelyDuplicate]) -> str:
    first = duplicates[0]
    own, other = find_collection(first.id), find_collection(first.duplicate_of)
    remedy = f"`creamtag collection remove {own}` takes that whole collection out"
    if other not in (own, MATAD_COLLECTION, REPORTS_COLLECTION):
        remedy += f", and importing with `--collection {other}` updates the other instead"
    return (
        f"likely duplicates count twice: {len(duplicates):,}, such as {first.id} of {first.duplicate_of} "
        f"({first.reason}); {remedy}"
    )


def _match_particulars(accidents: Sequence[Accident], new_ids: Set[str]) -> Iterator[LikelyDuplicate]:
    known_ids = {accident.id for accident in accidents}
    first: dict[tuple[str, object], Accident] = {}
    for accident in accidents:
        collection, own = find_collection(accident.id), _get_own_id(accident)
        if accident.id in new_ids and own != accident.id and (own in known_ids or own.startswith(MATAD_PREFIX)):
            yield LikelyDuplicate(accident.id, own, "the same id")
        texts = (_normalise_text(text) for text in (accident.description, accident.excerpt))
        keys: list[tuple[str, object]] = [
            ("the same text", hash(text)) for text in texts if len(text) >= MIN_TEXT_LENGTH
        ]
        if accident.title:
            # Without a year, a title such as "Fire" needs the labels too.
            keys.append(
                ("the same title and year", (_normalise_text(accident.title), accident.year or accident.factors))
            )
        if SERIAL_ID.fullmatch(own):
            keys.append(("the same id", own))
        for key in keys:
            other = first.setdefault(key, accident)
            if other is accident or accident.id not in new_ids:
                continue
            # Within a collection, its keeper has told the accidents apart; only a whole text is suspect.
            is_repeated_text = key[0] == "the same text" and not accident.group and collection != MATAD_COLLECTION
            if is_repeated_text or find_collection(other.id) != collection:
                yield LikelyDuplicate(accident.id, other.id, key[0])


def _match_collections(accidents: Sequence[Accident], new_ids: Set[str]) -> Iterator[LikelyDuplicate]:
    """Rows of numbers and marks say little one by one, but two whole tables do not agree by chance."""
    collections: defaultdict[str, dict[str, Accident]] = defaultdict(dict)
    for accident in accidents:
        collections[find_collection(accident.id)][_get_own_id(accident)] = accident
    tables = list(collections.values())
    for place, table in enumerate(tables):
        new = {own: accident for own, accident in table.items() if accident.id in new_ids}
        for other in tables[:place] if new else ():
            pairs = [(new[own], other[own]) for own in new if own in other]
            same = [pair for pair in pairs if _describe_row(pair[0]) == _describe_row(pair[1])]
            labelled, agreeing = (
                sum(any(each.factors != () for each in pair) for pair in group) for group in (pairs, same)
            )
            if 2 * len(pairs) >= min(len(new), len(other)) and agreeing >= MIN_SAME_LABELS * labelled:
                yield from (LikelyDuplicate(one.id, known.id, "the same id and labels") for one, known in same)
            elif len(new) == len(other) >= MIN_ALIKE_ROWS:
                rows = {_describe_row(accident): accident.id for accident in other.values()}
                if Counter(map(_describe_row, new.values())) == Counter(map(_describe_row, other.values())):
                    reason = "a table with the same labels"
                    yield from (LikelyDuplicate(each.id, rows[_describe_row(each)], reason) for each in new.values())


def _describe_row(accident: Accident) -> object:
    return accident.factors, accident.probabilities


def _get_own_id(accident: Accident) -> str:
    return accident.id.partition(":")[2] or accident.id


def _normalise_text(text: str) -> str:
    return " ".join(text.casefold().split())
