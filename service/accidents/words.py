"""The words of a text and of a search, reduced to stems.

The databases' own stemmers differ from each other, and PostgreSQL's parser skips what looks like markup. So both are
given stems, and find the same accidents. A change here needs a migration that empties the search index.
"""

import re
import unicodedata
from functools import lru_cache

WORD = re.compile(r"[^\W_]+")
MAX_WORD_LENGTH = 60

Term = tuple[str, ...]  # the stems of one word, or of a phrase

_SHORT_SYLLABLE = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")
_VERB_ENDING = re.compile(r"(.*[aeiouy].*?)(?:(?<!e)ed|ing)")


def parse_search(search: str) -> list[Term]:
    """Words in quotation marks, or joined by punctuation, make a phrase."""
    parts = re.findall(r'["“”„]([^"“”„]*)["“”„]|([^\s"“”„]+)', search)
    return list(dict.fromkeys(term for phrase, word in parts if (term := tuple(list_stems(phrase or word)))))


def list_stems(text: str) -> list[str]:
    return list(filter(None, map(stem_word, WORD.findall(unicodedata.normalize("NFC", text)))))


def fold_text(text: str) -> str:
    """Without capitals and accents."""
    return (
        text.lower()
        if text.isascii()
        else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text).casefold())
    )


@lru_cache(maxsize=100_000)
def stem_word(word: str) -> str:
    """Only inflections go, as in the first and last steps of Porter's algorithm: an operator is no operation."""
    word = "".join(WORD.findall(fold_text(word)))[:MAX_WORD_LENGTH]
    if len(word) <= 3 or not (word.isascii() and word.isalpha()):
        return word
    if len(word) > 4 and word.endswith(("ies", "ied")):
        return word[:-3] + "y"
    if not word.endswith(("ss", "us", "is")):
        word = word.removesuffix("s")
    if found := _VERB_ENDING.fullmatch(word):
        word = found[1]
        if _SHORT_SYLLABLE.fullmatch(word):
            word += "e"
        elif len(word) > 3 and word[-1] == word[-2] and word[-1] in "bdgmnprt":
            word = word[:-1]
    if word.endswith("e") and not _SHORT_SYLLABLE.fullmatch(word[:-1]):
        word = word[:-1]
    # British and American spellings meet: pressurise, vapour, signalled.
    return re.sub(r"(?<=...)(?:iz|our|(?<=.{4})ll)$", lambda end: {"iz": "is", "our": "or", "ll": "l"}[end[0]], word)
