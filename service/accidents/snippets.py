"""The part of a text in which a search found its words."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice

from pydantic import BaseModel, Field

from service.accidents.texts import AccidentText, TextKind
from service.accidents.words import WORD, Term, fold_text, stem_word

SNIPPET_LENGTH = 240  # characters, roughly
LEAD_LENGTH = 60  # of those, before the first match


class SnippetPiece(BaseModel):
    text: str = Field(description="Plain text, never markup")
    marked: bool


class Snippet(BaseModel):
    source: TextKind
    factor: str | None = Field(description="Of a note or a passage")
    report: str | None
    page: int | None
    pieces: list[SnippetPiece]


def find_snippet(texts: Iterable[AccidentText], terms: Sequence[Term]) -> Snippet | None:
    """From the first text that has all the terms close together, or else from the one that has most."""
    # Stemming changes at most the last two letters, and most pages need not be cut into words to be ruled out.
    starts = [term[0][: max(2, len(term[0]) - 2)] for term in terms]
    best, most = None, 0
    for each in texts:
        folded = fold_text(each.text)
        if sum(start in folded for start in starts) <= most:
            continue
        line = " ".join(unicodedata.normalize("NFC", each.text).split())
        matches = _find_matches(line, terms)
        for place, (first, _, _) in enumerate(matches):
            near = [match for match in matches[place : place + 40] if match[0] < first + SNIPPET_LENGTH - LEAD_LENGTH]
            if (found := len({term for _, _, term in near})) > most:
                pieces = _cut_pieces(line, near)
                best = Snippet(source=each.kind, factor=each.factor, report=each.report, page=each.page, pieces=pieces)
                if (most := found) == len(terms):
                    return best
    return best


def _find_matches(line: str, terms: Sequence[Term]) -> list[tuple[int, int, Term]]:
    firsts = {term[0] for term in terms}
    spellings = [word for word in set(WORD.findall(line)) if stem_word(word) in firsts]
    matches = []
    for spelling in spellings:
        for found in re.finditer(re.escape(spelling), line):
            start = found.start()
            for term in terms if not (start and line[start - 1].isalnum()) else ():
                words = list(islice((word for word in WORD.finditer(line, start) if stem_word(word[0])), len(term)))
                if tuple(stem_word(word[0]) for word in words) == term:
                    matches.append((start, words[-1].end(), term))
    return sorted(set(matches))


def _cut_pieces(line: str, matches: list[tuple[int, int, Term]]) -> list[SnippetPiece]:
    first, last = matches[0][0], max(end for _, end, _ in matches)
    start = 0 if first <= LEAD_LENGTH else line.find(" ", first - LEAD_LENGTH, first) + 1 or first
    stop = len(line) if len(line) <= start + SNIPPET_LENGTH else max(last, line.rfind(" ", 0, start + SNIPPET_LENGTH))
    pieces, done = [("…" if start else "", False)], start
    for begin, end, _ in matches:
        if end > done:
            pieces += [(line[done:begin], False), (line[max(begin, done) : end], True)]
            done = end
    pieces.append((line[done:stop] + ("…" if stop < len(line) else ""), False))
    return [SnippetPiece(text=text, marked=marked) for text, marked in pieces if text]
