"""The sentence splitter."""

import re
from collections.abc import Iterator

MAX_SENTENCE_WORDS = 100  # tables and lists have no full stops, and are cut by length
PIECE_WORDS = 30

_FULL_STOP = (
    r"[.?!](?<!\b[A-Z]\.)(?<!\b(?:No|Mr|Dr|St|vs|Co)\.)(?<!\b(?:Inc|Fig|Ltd|Mrs|e\.g|i\.e)\.)"
    r"(?!(?<=\d\.)\d)[”’\")\]]*\d{0,3}"  # the digits are a footnote's
)
_END = re.compile(rf"{_FULL_STOP}(?=\s+[^a-z\s])|\n(?=[ \t]*\n\s{{0,9}}[^a-z\s]|[ \t]*[•▪●■◦·*–-]\s)")
_END_WITHOUT_CAPITALS = re.compile(rf"{_FULL_STOP}(?=\s)|\n(?=[ \t]*\n)")
# A short line that stands by itself before a sentence.
_HEADING = re.compile(
    r"\n(?<=[.?!\n]\n)(?:[\d. ]{2,9})?[A-Z][^\n.,;:]{2,55}\n"
    r"(?=(?:The|An?|In|On|At|It|This|There|During|After|Although|When|No|Both|All) )"
)


def split_sentences(text: str) -> Iterator[str]:
    """Yield the sentences and headings of a text, with single spaces between their words."""
    pattern = _END_WITHOUT_CAPITALS if text.islower() else _END
    start, text = 0, _HEADING.sub(r"\g<0>\n", "\n\n" + text)
    for end in (*(match.end() for match in pattern.finditer(text)), len(text)):
        words, start = text[start:end].split(), end
        yield from join_words(words, PIECE_WORDS if len(words) > MAX_SENTENCE_WORDS else MAX_SENTENCE_WORDS)


def join_words(words: list[str], length: int) -> Iterator[str]:
    """Yield consecutive pieces of `length` words."""
    return (" ".join(words[first : first + length]) for first in range(0, len(words), length))
