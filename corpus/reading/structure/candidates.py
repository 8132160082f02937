"""The lines of a report that may be headings, by their words, their numbers and their look."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from corpus.document import SectionKind
from corpus.reading.structure.headings import classify_heading, guess_kind, is_body_heading

Style = tuple[float, str]  # the size of the type, and its font or whatever else sets the line apart

_NUMBER = (
    r"(?:(?i:chapter|section|part) )?(?P<number>\d{1,2}(?:\. ?\d{1,2})*|[IVX]{1,4}(?=[.:)]| [-–—])|"
    r"[A-H](?=[.):]| [-–—]))[.:)]?"
)
_SHORT_LINE = re.compile(
    rf"\n(?P<line>(?:{_NUMBER}(?: [-–—])? )?(?P<title>[A-Z][^\n]{{2,79}}+(?:(?<=[^\n]{{80}})[^\n]{{0,40}}\))?))(?=\n)"
)
_RUN_IN = re.compile(rf"\n(?P<line>(?:{_NUMBER} )?(?P<title>[A-Z][^\n:]{{4,50}}):) (?=[^\n]{{30}})")
ENTRY = re.compile(r"(?:\. ?){4}|[^\d\s.] (?:\d{1,3}|[ivx]{1,5})$")  # dot leaders, or a page number at the end
_UNFINISHED = re.compile(r"(?:,|\b(?:the|an?|of|in|to|and|or|see|its|their|for|with|by|from|at|as|on|that))$")
_PROSE = re.compile(r"(?: [a-z]+,?){4}")
_LABEL = re.compile(r"(?i)(?:fig(?:ure|\.)|table|photo\w*|source|note|warning|caution)\b")
_SHORT_REPORT, _MEDIUM_REPORT = 15_000, 50_000  # characters
_ROMAN, _LETTER, _CAPITALS = (-1.0, "roman"), (-2.0, "letter"), (-3.0, "capitals")  # in their order of rank


@dataclass(frozen=True)
class Heading:
    at: int  # in the whole text
    line: str
    title: str
    number: tuple[int, ...]
    kind: SectionKind | None
    marked: int | None  # its level, where the file's markup or its look says that it is a heading
    style: Style | None = None


def find_headings(text: str, marked: Mapping[str, int], styles: Mapping[str, Style]) -> list[Heading]:
    """In the order of the text, which begins and ends with a line end."""
    found = list(_find_lines(text, marked, styles))
    # A form repeats the names of its fields on each sheet.
    repeats = Counter(heading.line for heading in found)
    found = [own for own in found if own.kind or own.marked or repeats[own.line] < (2 if own.style == _CAPITALS else 3)]
    levels = _rank_styles(found)
    top = min((level for line, level in marked.items() if classify_heading(line.lstrip("0123456789. "))), default=2)
    headings = []
    for heading in found:
        if not heading.marked and not heading.number and heading.style in levels:
            heading = replace(heading, marked=levels[heading.style] + (top - 1 if marked else 0))
        if heading.kind is None and heading.marked and heading.marked <= (top if marked else 1):
            heading = replace(heading, kind=guess_kind(heading.title))
        if heading.kind or heading.number or heading.marked or is_body_heading(heading.title):
            headings.append(heading)
    # In a long report "Cause: ..." is a field of some table, not a section.
    if len(text) < _SHORT_REPORT:
        for match in _RUN_IN.finditer(text):
            if (kind := classify_heading(match["title"])) not in (None, "references", "contents", "appendices"):
                headings.append(Heading(match.start("line"), match["line"], match["title"], (), kind, None))
    return sorted(headings, key=lambda heading: heading.at)


def _find_lines(text: str, marked: Mapping[str, int], styles: Mapping[str, Style]) -> Iterator[Heading]:
    for match in _SHORT_LINE.finditer(text):
        line, title = match["line"], match["title"]
        level = marked.get(line)
        if level is None and title.partition("(")[0].count(" ") > 11:
            continue
        kind, number = classify_heading(title), _parse_number(match["number"])
        style = None if number else _get_style(match, text, styles)
        style = None if style and _LABEL.match(title) else style
        if level is None:
            if not ((kind or number or style or is_body_heading(title)) and _stands_alone(match, text, kind)):
                continue
            if kind is None and not number and _is_set_apart(match, text, style):
                kind = guess_kind(title)
        yield Heading(match.start("line"), line, title, number, kind, level, style)


def _parse_number(written: str | None) -> tuple[int, ...]:
    if not written or not written[0].isdigit():
        return ()
    parts = tuple(map(int, written.split(".")))
    return parts[:1] if parts[1:] == (0,) else parts


def _get_style(match: re.Match[str], text: str, styles: Mapping[str, Style]) -> Style | None:
    if match["number"]:
        return _ROMAN if match["number"][0] in "IVX" else _LETTER
    if match["line"] in styles:
        return styles[match["line"]]
    if len(text) < _MEDIUM_REPORT and re.fullmatch(r"[A-Z][A-Z ,/&'’()-]{5,}:?", match["title"]):
        return _CAPITALS if _PROSE.search(text, match.end(), match.end() + 120) else None
    return None


def _is_set_apart(match: re.Match[str], text: str, style: Style | None) -> bool:
    """In a short report, a short paragraph with no full stop is a heading, as is a line in a style of its own."""
    is_paragraph = text[match.start() - 1] == "\n" and match["title"].count(" ") < 8
    has_text = _PROSE.search(text, match.end(), match.end() + 200) is not None
    return len(text) < _SHORT_REPORT and (is_paragraph or style is not None) and has_text


def _stands_alone(match: re.Match[str], text: str, kind: SectionKind | None) -> bool:
    """Whether the line is neither a part of a sentence nor an entry in a list of contents or a table."""
    title, start, end = match["title"], match.start(), match.end()
    if _UNFINISHED.search(title) or (ENTRY.search(title) and not (kind == "appendices" and title.count(" ") == 1)):
        return False
    if title.endswith(".") and (kind is None or not (title.isupper() or match["number"] or text[start - 1] == "\n")):
        return False
    if kind != "contents" and len(text) > _MEDIUM_REPORT and re.match(r"\n.{0,70}(?:\. ?){5}", text[end : end + 90]):
        return False
    if match["number"] and kind:
        return True
    if title == "Cause" and len(text) > _SHORT_REPORT and not _PROSE.search(text, end, end + 100):
        return False
    goes_on = re.match(r"[a-z]+[ ,.][a-z ]", text[end + 1 : end + 30]) and not title.isupper() and title[-1] != ":"
    return not goes_on and not _UNFINISHED.search(text[max(0, start - 8) : start])


def _rank_styles(headings: list[Heading]) -> dict[Style | None, int]:
    """The styles in which the known headings are set are those of the other headings too. Numbers say more."""
    kinds: dict[Style, set[SectionKind]] = defaultdict(set)
    for heading in headings:
        if heading.kind and heading.style and not heading.marked and heading.kind not in ("contents", "appendices"):
            kinds[heading.style].add(heading.kind)
    chapters = {heading.kind for heading in headings if len(heading.number) == 1} - {None, "summary"}
    if len(chapters) > 1 or not any(len(own) > 1 for own in kinds.values()):
        return {}
    # Where one such line follows another at once, the style serves for two levels, and tells neither.
    for above, below in pairwise(headings):
        is_next = below.at - above.at <= len(above.line) + 2 and above.style == below.style
        if is_next and above.style and above.style[0] <= 0 and above.kind and not below.kind:
            kinds.pop(above.style, None)
    main = max((size for (size, _), own in kinds.items() if len(own) > 1), default=0)
    sizes = sorted({size for size, _ in kinds if size <= main}, reverse=True)
    # A line in larger type than the main headings ends a section too.
    larger = {heading.style for heading in headings if heading.style and heading.style[0] > main > 0}
    return {style: sizes.index(style[0]) + 1 if style[0] in sizes else 1 for style in {*kinds, *larger}}
