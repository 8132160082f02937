"""Normalisation of text from any source: one form of each character, and whole words."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise

from corpus.reading.cleanup.language import SHORT_WORDS, load_dictionary

# PDFium puts one of these in place of a hyphen and the line end after it.
_BREAK = "\ufffe"
_UNUSUAL = re.compile(r"[^\n -~‘’“”–—•°][^\n -~‘’“”–—•°]*")  # five times as quick as with "+"
_REPLACEMENTS = {
    **dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), *range(0xE000, 0xF900)], " "),
    **dict.fromkeys([*range(0xD800, 0xE000), *range(0x200B, 0x2010), *range(0x202A, 0x202F)], ""),
    **dict.fromkeys(map(ord, "\0\u2060\ufeff\uffff"), ""),
    **dict.fromkeys(map(ord, "\r\v\f\x85\u2028\u2029"), "\n"),
    **dict.fromkeys(map(ord, "\u2010\u2011"), "-"),
    **dict.fromkeys(map(ord, "\uf0a7\uf0b7\uf0d8\uf0fc\uf076"), "•"),  # Word's bullets, in symbol fonts
    **dict.fromkeys(map(ord, "\uf0a8\uf06f\uf071"), "□"),  # its boxes, which may be bullets too
    **dict.fromkeys(map(ord, "\uf0fd\uf0fe"), "☒"),
    0x02: _BREAK,
    ord("º"): "°",  # typed for degrees, and NFKC would make it a letter
    ord("™"): "",  # NFKC would add "TM" to the word
    ord("´"): "’",
    **{ord(mark): f" {digit}" for digit, mark in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},  # footnote marks are no part of a word
}
_UNNAMED_GLYPH = re.compile(r"\(cid:\d+\)")
_LINE_END_HYPHEN = re.compile(r"-(?<=[^\W\d_]-)\n(?=[^\W\d_])")
_SOFT_HYPHEN = re.compile(r"\xad(?: *\n)?")
_LAST_WORD = re.compile(r"[^\W\d_]*\Z")
_FIRST_WORD = re.compile(r"[^\W\d_]*")
# Kerning leaves some letters in pairs.
_SPACED_LINE = re.compile(
    r"\n(?=..? ..? .|\d)(\d[\d.]*+ )?((?=(?:\S+ )*?[A-Za-z] [A-Za-z]\b)(?:\S{1,3}+ ){3,70}+\S{1,3})(?=\n|\Z)"
)
_PUNCTUATION = str.maketrans(dict.fromkeys(".,;:!?()[]\"'/", " "))


def normalise_text(text: str) -> str:
    """No ligature, control code or run of spaces is left. Line-end hyphens wait for `rejoin_words`."""
    text, unusual = _UNUSUAL.subn(lambda run: run[0].translate(_REPLACEMENTS), text.replace("\r\n", "\n"))
    if unusual:
        text = _SOFT_HYPHEN.sub("", unicodedata.normalize("NFKC", text))
    text = _UNNAMED_GLYPH.sub(" ", text)
    if "  " in text:
        text = re.sub("   *", " ", text)
    text = text.replace(" \n", "\n").replace("\n ", "\n")
    return re.sub("\n\n\n+", "\n\n", text).strip()


def join_spaced_letters(page: str) -> str:
    """Mend lines such as "R O O T C A U S E S", as which widely spaced headings come out of a PDF."""
    return _SPACED_LINE.sub(lambda line: f"\n{line[1] or ''}{_join_letters(line[2])}", "\n" + page)[1:]


def _join_letters(spaced: str) -> str:
    runs = re.findall(r"[^\W\d_]+|\d+|\S", spaced.replace(" ", ""))
    words = [_split_into_words(run) if run.isalpha() else run for run in runs]
    if not all(words) or max(len(word) for own in words for word in own.split()) < 4:
        return spaced
    return re.sub(r" (?=[:,.)])|(?<=\() ", "", " ".join(words))


def _split_into_words(letters: str) -> str:
    """The fewest English words that have these letters, or nothing."""
    known = load_dictionary()
    best: dict[int, list[str]] = {0: []}
    for end in range(1, len(letters) + 1):
        options = [
            [*words, letters[start:end]]
            for start, words in best.items()
            if (word := letters[start:end].lower()) in SHORT_WORDS or (len(word) > 2 and word in known)
        ]
        if options:
            best[end] = min(options, key=len)
    return " ".join(best.get(len(letters), []))


def rejoin_words(pages: list[str]) -> list[str]:
    """Mend words that a line end cut, keeping the hyphen of a true compound."""
    pages = [_LINE_END_HYPHEN.sub(_BREAK, page) for page in pages]
    if not any(_BREAK in page for page in pages):
        return pages
    usage: Counter[str] = Counter()
    for page in pages:
        # Translating is many times faster on ASCII.
        usage.update(page.encode("ascii", "replace").decode().lower().translate(_PUNCTUATION).split())

    def mend(page: str) -> str:
        pieces = page.split(_BREAK)
        mended = pieces[:1]
        for before, after in pairwise(pieces):
            left, right = _LAST_WORD.search(before[-40:]), _FIRST_WORD.match(after)
            assert left and right
            mended += [_choose_joint(left[0], right[0], usage), after]
        return "".join(mended)

    return [mend(page) for page in pages]


def _choose_joint(left: str, right: str, usage: Counter[str]) -> str:
    """The report's own spelling decides, and then the dictionary."""
    if not left or not right or (right[0].isupper() and not (left + right).isupper()):
        return "-"
    left, right = left.lower(), right.lower()
    solid, compound = usage[left + right], usage[f"{left}-{right}"]
    if solid or compound:
        return "-" if compound > solid else ""
    known = load_dictionary()
    if left + right in known:
        return ""
    if right in ("and", "or"):  # pre- and post-flight
        return "- "
    return "-" if len(left) == 1 or (left in known and right in known) else ""
