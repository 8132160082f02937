"""Detection of a report that is already known: as another file, or as an imported accident."""

import heapq
import math
import re
import string
import struct
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from corpus.accidents import Accident
from corpus.document import Document
from corpus.reading.cleanup.language import load_dictionary
from corpus.reading.structure.year import find_dates

# A fingerprint is stored, so its layout is fixed: this header, then three sorted lists of 32-bit hashes.
_HEADER = struct.Struct("<B?3H")  # version, whether OCR read much of it, and the length of each list
_VERSION = 1
_PHRASES, _WORDS, _PARTICULARS = 64, 256, 128  # the smallest hashes of a set are a fair sample of it
_TOKEN = re.compile(r"[^\W_]+")


@dataclass(frozen=True)
class _Fingerprint:
    is_scan: bool
    phrases: tuple[int, ...]  # three words in a row
    words: tuple[int, ...]  # those in the dictionary, which OCR loses now and then but seldom invents
    particulars: tuple[int, ...]  # names, dates and other numbers


def compute_fingerprint(document: Document) -> bytes:
    """At most 1,800 bytes."""
    tokens = _TOKEN.findall(" ".join(page.text for page in document.pages).lower())
    distinct = set(tokens)
    words = distinct & load_dictionary()
    samples = [
        _sample(map(" ".join, zip(tokens, tokens[1:], tokens[2:], strict=False)), _PHRASES),
        _sample((word for word in words if len(word) > 3), _WORDS),
        _sample((token for token in distinct - words if len(token) > 1), _PARTICULARS),
    ]
    is_scan = 5 * sum(len(page.text) for page in document.pages if page.ocr) > sum(len(p.text) for p in document.pages)
    hashes = [value for sample in samples for value in sample]
    return _HEADER.pack(_VERSION, is_scan, *map(len, samples)) + struct.pack(f"<{len(hashes)}I", *hashes)


def _sample(items: Iterable[str], size: int) -> list[int]:
    # The multiplier scatters CRCs, which are alike for like strings.
    return heapq.nsmallest(size, {zlib.crc32(item.encode()) * 0x9E3779B1 & 0xFFFFFFFF for item in items})


def _unpack(data: bytes) -> _Fingerprint:
    _, is_scan, phrases, words, particulars = _HEADER.unpack_from(data)
    hashes = struct.unpack_from(f"<{phrases + words + particulars}I", data, _HEADER.size)
    return _Fingerprint(is_scan, hashes[:phrases], hashes[phrases : phrases + words], hashes[phrases + words :])


def find_copy(fingerprint: bytes, known: Mapping[str, bytes]) -> str | None:
    """The known report with the same text, in whatever file; of several, the nearest and then the first."""
    own = _unpack(fingerprint)
    phrases = set(own.phrases)
    nearest, most = None, len(phrases) // 2
    for key, data in known.items():
        if len(data) < _HEADER.size or data[0] != _VERSION:
            continue
        count = _HEADER.unpack_from(data)[2]
        shared = len(phrases.intersection(struct.unpack_from(f"<{count}I", data, _HEADER.size)))
        if shared > most and _is_copy(own, _unpack(data)):
            nearest, most = key, shared
    return nearest


def _is_copy(one: _Fingerprint, other: _Fingerprint) -> bool:
    """Two reports on one template share most phrases too, but each says something that the other does not.

    Another format only adds, on one side, a little: headers, page numbers, a web site's menu.
    """
    scans = one.is_scan + other.is_scan
    less, more = _measure_novelty(one.words, other.words, _WORDS)
    if less > (0.012, 0.025, 0.035)[scans] or more > 0.2:
        return False
    return _measure_novelty(one.particulars, other.particulars, _PARTICULARS)[0] <= (0.1, 0.25, 0.4)[scans]


def _measure_novelty(one: tuple[int, ...], other: tuple[int, ...], size: int) -> list[float]:
    """The share of each set that the other lacks, smaller first, judged on the range that both samples cover."""
    reach = min((sample[-1] for sample in (one, other) if len(sample) == size), default=math.inf)
    first, second = ({value for value in sample if value <= reach} for sample in (one, other))
    return sorted(len(own - rest) / max(len(own), 1) for own, rest in ((first, second), (second, first)))


# Excerpts have lost their stop words and punctuation, so a report must lose its own. Short words go in any case.
_STOP_WORDS = frozenset(
    _TOKEN.findall(
        """about above after again against because before being below between doing during further having herself
        himself itself myself other ourselves should their theirs themselves there these those through under until where
        which while yourself"""
    )
)
_PUNCTUATION = re.compile(f"[{re.escape(string.punctuation)}]")
_LONG_WORD = re.compile(r"[a-z]{5,}")
_MIN_PHRASES = 25
_OPENING_LENGTH = 6000  # characters


def _find_distinctive_words(text: str) -> list[str]:
    return [word for word in _LONG_WORD.findall(_PUNCTUATION.sub("", text.lower())) if word not in _STOP_WORDS]


def _hash_phrases(text: str) -> set[int]:
    words = _find_distinctive_words(text)
    return set(map(hash, zip(words, words[1:], words[2:], strict=False)))


class AccidentIndex:
    """Finds the accident that a report is about. It would rather say nothing than name a wrong one."""

    def __init__(self, accidents: Sequence[Accident]) -> None:
        self._accidents = list(accidents)
        self._excerpts = [(accident, _hash_phrases(accident.excerpt)) for accident in accidents if accident.excerpt]
        by_report: dict[str, set[int]] = {}
        for accident, phrases in self._excerpts:
            by_report.setdefault(accident.group or accident.id, set()).update(phrases)
        uses = Counter(phrase for phrases in by_report.values() for phrase in phrases)
        boilerplate = {phrase for phrase, count in uses.items() if count > 2}
        for _, phrases in self._excerpts:
            phrases -= boilerplate
        self._mentions = Counter(
            word for accident in accidents for word in set(_find_distinctive_words(accident.description))
        )

    def match(self, document: Document) -> str | None:
        """Of the accidents that one report covers, the first."""
        found = self._by_excerpt(document) or self._by_description(document)
        if len({accident.group or accident.id for accident in found}) != 1:
            return None
        return found[0].id

    def _by_excerpt(self, document: Document) -> list[Accident]:
        if not self._excerpts:
            return []
        own = _hash_phrases(" ".join(page.text for page in document.pages))
        shares = []
        for accident, phrases in self._excerpts:
            share = len(phrases & own) / max(len(phrases), _MIN_PHRASES)
            other_year = accident.year and document.year and accident.year != document.year
            if share >= (0.9 if other_year else 0.6):
                shares.append((share, accident))
        best = max(shares, key=lambda pair: pair[0], default=None)
        # The same excerpt may be imported twice, under two ids; either will do.
        return [one for _, one in shares if best and (one.group or one.id) == (best[1].group or best[1].id)]

    def _by_description(self, document: Document) -> list[Accident]:
        """The year must agree. The more of the place and the day do too, the less of the description need recur."""
        candidates = [one for one in self._accidents if one.year and one.year == document.year and one.description]
        if not candidates:
            return []
        spans = [span for span in document.spans() if span.section != "contents"]
        summary = " ".join(span.text for span in spans if span.section == "summary")
        opening = " ".join(span.text for span in spans)[:_OPENING_LENGTH] + " " + summary[:_OPENING_LENGTH]
        words, tokens, days = (
            set(_find_distinctive_words(opening)),
            set(_TOKEN.findall(opening.lower())),
            find_dates(opening),
        )
        found = []
        for accident in candidates:
            its_days = [day for day in find_dates(accident.description)[:1] if day[0] == accident.year]
            if its_days and days and its_days[0] not in days:
                continue
            place = _TOKEN.findall(re.split(r"[,(]", accident.title or "")[0].lower())
            same_place, same_day = bool(place) and tokens.issuperset(place), bool(its_days and days)
            needed = {2: 0.35, 1: 0.6, 0: 0.9}[same_place + same_day]
            if self._share_of_description(accident, words) >= needed:
                found.append(accident)
        return found

    def _share_of_description(self, accident: Accident, words: set[str]) -> float:
        """A word counts for less the more descriptions use it. A few shared words say nothing."""
        weights = {
            word: 1 / math.sqrt(self._mentions[word]) for word in set(_find_distinctive_words(accident.description))
        }
        shared = [weight for word, weight in weights.items() if word in words]
        return sum(shared) / sum(weights.values()) if len(shared) >= 12 else 0
