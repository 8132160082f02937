"""Removal of running headers, footers and page numbers: lines that recur at the edges of neighbouring pages."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from corpus.reading.structure.headings import is_section_name

_TOP, _BOTTOM = 6, 4  # lines that may be in a margin
_MAX_LINE_LENGTH = 200
_MAX_NUMBERED_WORDS = 12
_NEARBY_PAGES = 6  # pages that hold three of a header, even if it is on every second page
_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_ASCII_TOKEN = re.compile(r"[a-z]+|[0-9]+")  # the same, and quicker
_ROMAN = {
    tens + units: 10 * ten + unit
    for ten, tens in enumerate(["", "x", "xx", "xxx"])
    for unit, units in enumerate(["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"])
}
# These count up from page to page too.
_NUMBERED_ITEMS = {"figure", "fig", "table", "photo", "appendix", "annex", "finding", "recommendation", "chapter"}
_HEADER_AND_HEADING = re.compile(r"(.{8,80}) (\d{1,2}\.? [A-Z][a-z ]{4,30})")
_PAGE_NUMBER, _ANYTHING = "#", "*"

Pattern = tuple[str, ...]


class _MarginLine(NamedTuple):
    at: int
    words: Pattern
    numbered: list[tuple[Pattern, int]]  # the line with one number masked, and how far that runs ahead of the page


def drop_margins(pages: list[str], by_ocr: Container[int] = ()) -> list[str]:
    """On the pages whose indexes are in `by_ocr`, a header may be slightly misread."""
    if len(pages) < 2:
        return pages
    lines = [page.split("\n") for page in pages]
    _part_headers_from_headings(lines)
    edges = [list(_iter_edge_lines(own, page)) for page, own in enumerate(lines)]
    running = _RecurringMargins(edges)
    found = [running.lines_of(page, edge, lines[page], page in by_ocr) for page, edge in enumerate(edges)]
    for page, own in enumerate(lines):
        if 0 not in found[page]:
            own[:2] = [running.after_header(page, line) for line in own[:2]]
    kept = [
        "\n".join(line for i, line in enumerate(own) if i not in drop) for own, drop in zip(lines, found, strict=True)
    ]
    # Where most of the text recurs, as in a set of forms, it is the body.
    return pages if 2 * sum(map(len, kept)) < sum(map(len, pages)) else [page.strip() for page in kept]


def _part_headers_from_headings(pages: list[list[str]]) -> None:
    """A header that comes on one line with the first text of each page would hide a chapter's heading."""
    tops = ["".join(lines[0].split()) for lines in pages]
    for lines in pages:
        joined = _HEADER_AND_HEADING.fullmatch(lines[0])
        if joined and is_section_name(joined[2]):
            header = "".join(joined[1].split())
            if sum(header in top for top in tops) >= 3:
                lines[0] = joined[2]


def _iter_edge_lines(lines: list[str], page: int) -> Iterator[_MarginLine]:
    filled = [index for index, line in enumerate(lines) if line]
    for index in filled[:_TOP] + filled[_TOP:][-_BOTTOM:]:
        if len(lines[index]) > _MAX_LINE_LENGTH:
            continue
        lower = lines[index].lower()
        words = tuple((_ASCII_TOKEN if lower.isascii() else _TOKEN).findall(lower))
        numbered = []
        is_prose = len(words) > _MAX_NUMBERED_WORDS and " the " in lower and index not in (filled[0], filled[-1])
        has_number = not is_prose and (not _ROMAN.keys().isdisjoint(words) or not "".join(words).isalpha())
        for at, word in enumerate(words) if has_number else ():
            if word not in _ROMAN and not (word.isdecimal() and len(word) < 5):
                continue
            if (at == 1 and words[0] in _NUMBERED_ITEMS) or (len(words) > 1 and "".join(words).isdecimal()):
                continue
            lead = (_ROMAN.get(words[at]) or int(words[at])) - page
            before, after = words[:at], words[at + 1 :]
            numbered.append(((*before, _PAGE_NUMBER, *after), lead))
            # The chapter's name may stand on one side of the number.
            if index in (filled[0], filled[-1]) and len(words) <= 12:
                if len(after) >= 2 and len(before) <= 5:
                    numbered.append(((_ANYTHING, _PAGE_NUMBER, *after), lead))
                if len(before) >= 2 and len(after) <= 5:
                    numbered.append(((*before, _PAGE_NUMBER, _ANYTHING), lead))
        yield _MarginLine(index, words, numbered)


class _RecurringMargins:
    """What recurs in the margins of one report."""

    def __init__(self, edges: list[list[_MarginLine]]) -> None:
        fixed: dict[Pattern, set[int]] = defaultdict(set)
        counting: dict[tuple[Pattern, int], set[int]] = defaultdict(set)
        for page, edge in enumerate(edges):
            for line in edge:
                fixed[line.words].add(page)
                for key in line.numbered:
                    counting[key].add(page)
        self._pages = sum(map(bool, edges))
        self._least = 2 if self._pages <= 3 else 3
        self._fixed = {
            words: pages for words, pages in fixed.items() if self._recurs(pages) and len("".join(words)) > 3
        }
        self._everywhere = [" ".join(words) for words, on in self._fixed.items() if len(on) >= 0.4 * self._pages]
        self._counting = {key for key, pages in counting.items() if self._recurs(pages)}
        self._patterns = {pattern for pattern, _ in self._counting}
        self._leads = {lead for _, lead in self._counting}
        self._named: set[Pattern] = set()

    def _recurs(self, pages: set[int]) -> bool:
        if len(pages) < self._least:
            return False
        order = sorted(pages)
        return any(last - first < _NEARBY_PAGES for first, last in zip(order, order[self._least - 1 :], strict=False))

    def lines_of(self, page: int, edge: list[_MarginLine], lines: list[str], by_ocr: bool) -> set[int]:
        """Call it for the pages in order."""
        drop: set[int] = set()
        seen: set[Pattern] = set()
        for line in edge:
            if self._counts_pages(line) or (line.words not in seen and self._is_everywhere(line, by_ocr)):
                drop.add(line.at)
                seen.add(line.words)
        # A chapter's name above the rest of the header.
        if len(edge) > 3 and len(edge[0].words) <= 5 and all(line.at in drop for line in edge[1:4]):
            drop.add(edge[0].at)
        # What recurs in only a part of the report must touch the edge, or a line that does.
        for side, outermost in ((edge[:_TOP], 0), (edge[::-1][:_BOTTOM], len(lines) - 1)):
            if not side or side[0].at != outermost:
                continue
            for line in side:
                if line.at in drop:
                    continue
                is_number = line.at == outermost and any(key[0] in self._patterns for key in line.numbered)
                recurs = page in self._fixed.get(line.words, ()) and not lines[line.at][0].islower()
                if not is_number and (line.words in seen or not recurs):
                    break
                drop.add(line.at)
                seen.add(line.words)
        # A heading that goes on as the running header is a heading the first time.
        for line in edge:
            if line.at in drop and line.words in self._fixed and line.words not in self._named:
                self._named.add(line.words)
                is_local = len(self._fixed[line.words]) < 0.8 * self._pages
                if is_local and is_section_name(lines[line.at]) and line.at + 1 not in drop:
                    drop.remove(line.at)
        return drop

    def after_header(self, page: int, line: str) -> str:
        """A header may come on one line with the body, as when a page of another PDF was pasted in sideways."""
        if not any(int(number) - page in self._leads for number in re.findall(r"\d+", line[:100])):
            return line
        for token in reversed(list(_TOKEN.finditer(line[:100]))[2:]):
            (start,) = _iter_edge_lines([line[: token.end()]], page)
            if any(key in self._counting and key[0][-1] != _ANYTHING for key in start.numbered):
                return line[token.end() :]
        return line

    def _counts_pages(self, line: _MarginLine) -> bool:
        if line.words[:1] == ("page",) and line.words[2:3] == ("of",) and len(line.words) == 4:
            return True
        # Front matter is numbered apart, so a pattern with words in it needs no particular number.
        return any(key in self._counting or (len(key[0]) > 2 and key[0] in self._patterns) for key in line.numbered)

    def _is_everywhere(self, line: _MarginLine, by_ocr: bool) -> bool:
        text = " ".join(line.words)
        if by_ocr and len(text) >= 20:
            return bool(get_close_matches(text, self._everywhere, n=1, cutoff=0.9))
        return text in self._everywhere
