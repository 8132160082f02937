"""Repair of words whose ligatures (joined letters such as "fi" and "ti") a PDF's font maps wrongly or not at all.

The same fault recurs throughout a report, so a repair is learned from all its words, and one odd word changes nothing.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise, product

from corpus.reading.cleanup.language import SHORT_WORDS, load_dictionary

LOST = "\ufffc"  # stands for a glyph that has no letter
_LIGATURES = ("ti", "fi", "ff", "fl", "tt", "ft", "ffi", "tti", "ffl", "tf", "Th")
# Calibri's glyph numbers, taken for letters.
_KNOWN = {"Ɵ": "ti", "Ō": "ft", "Ʃ": "tt", "ƫ": "tti", "ƞ": "tf", "Į": "fi", "ī": "ff", "Ň": "fl", "ĸ": "ffi"}
_UNMAPPED = re.compile(r"[\x00\x01\x03-\x08\x0e-\x1f\x7f-\x9f\ue000-\uefff\uf100-\uf8ff]")
_PUNCTUATION = ".,;:!?()[]\"'‘’“”"
_SIGNS = ("Ɵ", "Ʃ", "Ō", "Į", LOST, "\ufffd")
_MIN_WORDS = 3  # different ones, to learn a repair from

Fault = tuple[str, str]  # what stands in the text, and the ligature that should


def mark_lost_glyphs(written: str) -> str:
    """Before `normalise_text` takes them for spaces."""
    return _UNMAPPED.sub(LOST, written)


def mend_ligatures(pages: list[str]) -> tuple[list[str], list[int]]:
    """The pages, and the indexes of those in which words were mended."""
    scarce = _find_scarce_ligatures(pages)
    suspects = [index for index, page in enumerate(pages) if scarce or _shows_fault(page)]
    mended = list(pages)
    if suspects and (repairs := _learn_repairs([pages[index] for index in suspects], scarce)):
        for index in suspects:
            mended[index] = _apply(repairs, pages[index])
    changed = [index for index, page in enumerate(pages) if mended[index] != page]
    return [re.sub(f" ?{LOST}+ ?", " ", page).strip() if LOST in page else page for page in mended], changed


def _shows_fault(page: str) -> bool:
    return (
        "fi " in page
        or "fl " in page
        or any(sign in page and re.search(f"{sign}(?:[a-z]|(?<=[a-z].))", page) for sign in _SIGNS)
    )


def _find_scarce_ligatures(pages: list[str]) -> set[str]:
    """English has "ti" once in about 110 characters, and "fi" or "fl" once in 400."""
    sample = "".join(pages[:: max(1, len(pages) // 30)])
    if len(sample) < 200:
        return set()
    scarce = set()
    if sample.count("ti") <= len(sample) / 1000:
        scarce |= {"ti", "tt", "ft", "tti", "tf"}
    if sample.count("fi") + sample.count("fl") <= len(sample) / (2000 if len(sample) > 20_000 else 8000):
        scarce |= {"fi", "ff", "fl", "ffi", "ffl"}
    return scarce


def _learn_repairs(pages: list[str], scarce: set[str]) -> dict[str, str]:
    """The right spelling of each damaged word, or of two pieces of one with the space between them."""
    known = load_dictionary()
    tokens = [word.strip(_PUNCTUATION) for page in pages for word in re.split(r"[\s/-]+", page)]
    unknown = {word for word in set(tokens) if 1 < len(word) < 30 and not _is_word(word, known)}
    pieces = {
        f"{left} {right}"
        for left, right in pairwise(tokens)
        if (left in unknown or right in unknown or left.endswith(("fi", "fl"))) and left.isalpha() and right.islower()
    }
    readings = {word: list(_find_readings(word, scarce, known)) for word in unknown | pieces}
    support: dict[Fault, set[str]] = defaultdict(set)
    for word, own in readings.items():
        for fault, _ in own:
            support[fault].add(word.lower())
    # A font that loses one ligature loses the others in the same way.
    by_mark: Counter[str] = Counter()
    for (mark, ligature), words in support.items():
        by_mark[_name_fault(mark, ligature)] += sum(len(word) >= 5 for word in words)  # short ones fit by chance
    faults = {
        fault
        for fault in support
        if fault[0] in _SIGNS or _KNOWN.get(fault[0]) == fault[1] or by_mark[_name_fault(*fault)] >= _MIN_WORDS
    }
    if not faults:
        return {}
    repairs = _damage_dictionary(sorted(faults, key=lambda fault: (len(support[fault]), fault)), known)
    repairs = {word: right for word, right in repairs.items() if not _is_phrase(word, known)}
    repairs |= {word.capitalize(): right.capitalize() for word, right in repairs.items() if word[0] == right[0]}
    for word, own in readings.items():
        # Where one mark stands for several ligatures, "fire" and "fill" are likelier than "tire" and "till".
        if sound := [(right[:2] == "fi", len(support[fault]), right) for fault, right in own if fault in faults]:
            repairs[word] = max(sound)[2]
    if any(mark in _KNOWN for mark, _ in faults):  # names and terms are in no dictionary
        repairs |= {word: right for word in unknown if (right := word.translate(str.maketrans(_KNOWN))) != word}
    return repairs


def _damage_dictionary(faults: list[Fault], known: frozenset[str]) -> dict[str, str]:
    """What the faults would make of each English word, which finds those with several ligatures."""
    marks = {ligature: mark for mark, ligature in faults}
    pattern = re.compile("|".join(sorted(marks, key=len, reverse=True)))
    words = sorted(filter(pattern.search, known), reverse=True)
    damaged = {pattern.sub(lambda ligature: marks[ligature[0]], word).strip(): word for word in words}
    return {word: right for word, right in damaged.items() if len(word) > 4}


def _is_phrase(text: str, known: frozenset[str]) -> bool:
    """Three pieces that fit one word are no accident, even if each is in the dictionary."""
    return text.count(" ") < 2 and all(_is_word(word, known) for word in text.split())


def _name_fault(mark: str, ligature: str) -> str:
    return "split" if mark == f"{ligature} " else "first letter" if mark == ligature[0] else mark


def _is_word(word: str, known: frozenset[str]) -> bool:
    """The dictionary lacks most words of two letters, and has symbols that are none."""
    return word.lower() in (SHORT_WORDS if len(word) <= 2 else known)


def _find_readings(word: str, scarce: set[str], known: frozenset[str]) -> Iterator[tuple[Fault, str]]:
    """Each way in which one fault, once or twice in the word, could have made it from an English one."""
    candidates: list[tuple[Fault, str]] = []
    if " " in word:
        left, right = word.split(" ")
        candidates += [((f"{own} ", own), left + right) for own in _LIGATURES if left.endswith(own) and own[0] == "f"]
        candidates += [((" ", own), left + own + right) for own in scarce]
    elif word.isascii() and word.isalpha() and word[1:].islower() and len(word) > 2 + word[0].isupper():
        for ligature in scarce:
            for at in range(word[0].isupper(), len(word) + 1):
                candidates.append((("", ligature), word[:at] + ligature + word[at:]))
                if word[at : at + 1] == ligature[0]:
                    candidates.append(((ligature[0], ligature), word[:at] + ligature + word[at + 1 :]))
    marks = {
        mark for at, mark in enumerate(word) if not "a" <= mark <= "z" and (at or not mark.isupper() or mark in _KNOWN)
    }
    if word[1:].islower() and word[0].isupper() and scarce:
        marks.add(word[0])
    if len(marks) == 1 and " " not in word and sum("a" <= letter <= "z" for letter in word) >= 2:
        (mark,) = marks
        options = _LIGATURES if mark in _SIGNS or mark in _KNOWN else scarce
        if mark in _SIGNS and word.count(mark) == 2:
            for one, other in product(_LIGATURES[:-1], repeat=2):
                candidates.append(((mark, one), word.replace(mark, one, 1).replace(mark, other)))
        candidates += [((mark, own), word.replace(mark, own)) for own in options if own != "Th" or word[0] == mark]
    return ((fault, right) for fault, right in candidates if len(right) > 3 and _is_word(right, known))


def _apply(repairs: dict[str, str], page: str) -> str:
    parts = re.split(r"([\s/-]+)", page)
    for at in range(0, len(parts), 2):
        for end in (at + 5, at + 3, at + 1):  # a word may be in three pieces
            written = "".join(parts[at:end])
            word = written.strip(_PUNCTUATION).replace("\n", " ")
            if word in repairs and parts[at]:
                mended = written.replace(written.strip(_PUNCTUATION), repairs[word])
                parts[at:end] = [mended] + [""] * (len(parts[at:end]) - 1)
                break
    return "".join(parts)
