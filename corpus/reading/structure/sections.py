"""Detection of where a report's sections begin: which of its headings count, and how they nest."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate

from corpus.document import Section, SectionKind
from corpus.reading.structure.candidates import ENTRY, Heading, Style, find_headings
from corpus.reading.structure.headings import guess_kind, normalise_heading

_LOWER_WORD = re.compile(r" [a-z]")
_SUBSECTIONS = ("findings", "causes", "recommendations", "lessons")
_LOWEST_LEVEL = 9
_MAX_OTHER_ACCIDENTS = 6000  # characters


def find_sections(pages: list[str], marked: Mapping[str, int], styles: Mapping[str, Style]) -> list[Section]:
    """`marked` has the level of each line that the file calls a heading, `styles` the look of lines set apart."""
    text = "\n" + "\n".join(pages) + "\n"
    starts = list(accumulate((len(page) + 1 for page in pages), initial=1))
    headings = find_headings(text, marked, styles)
    headings = _drop_contents_entries(headings, text, set(starts))
    sections: list[Section] = []
    page = 0
    for heading, kind in _limit_other_accidents(list(_build_outline(headings, text)), text):
        while starts[page + 1] <= heading.at:
            page += 1
        if kind != (sections[-1].kind if sections else "other"):
            sections.append(Section(kind, heading.line, page + 1, heading.at - starts[page]))
    return sections


def _drop_contents_entries(headings: list[Heading], text: str, page_starts: set[int]) -> list[Heading]:
    """Entries without page numbers look just like headings. A list of contents ends where prose begins."""
    last = {normalise_heading(heading.title): heading.at for heading in headings}
    kept: list[Heading] = []
    index = 0
    while index < len(headings):
        first = headings[index]
        if first.kind != "contents" and not _opens_bare_list(headings[index : index + 3], last):
            kept.append(first)
            index += 1
            continue
        end = _start_of_prose(text, first.at)
        if end - first.at > max(3000, len(text) / 2):  # the contents of a tank, in a report that has no prose
            return kept + [heading for heading in headings[index:] if heading.kind != "contents"]
        listed = [heading for heading in headings[index : index + 2000] if heading.at < end]
        index += max(1, len(listed))
        kept.append(Heading(first.at, first.line, first.title, (), "contents", first.marked))
        real = _find_real_headings(listed, end, text, last, page_starts)
        if end < len(text):
            # Whatever follows, it is no longer the list.
            kept += (
                real if real and real[0].kind else [Heading(real[0].at if real else end, "", "", (), "other", 1), *real]
            )
    return kept


def _opens_bare_list(run: list[Heading], last: dict[str, int]) -> bool:
    """Three headings on end, each of which comes again."""
    return (
        len(run) == 3
        and len({heading.kind for heading in run} - {None}) >= 2
        and run[2].at - run[0].at <= len(run[0].line) + len(run[1].line) + 4
        and all(last[normalise_heading(heading.title)] > heading.at for heading in run)
    )


def _find_real_headings(
    listed: list[Heading], prose: int, text: str, last: dict[str, int], page_starts: set[int]
) -> list[Heading]:
    """Those just above the first prose, from the first that the list has named, that tops a page or that is unique."""
    for index, heading in enumerate(listed[1:], 1):
        name, lines_above_prose = normalise_heading(heading.title), text.count("\n", heading.at, prose)
        if heading.kind == "contents" or (heading.kind == "appendices" and last[name] > heading.at):
            continue
        named = any(
            normalise_heading(entry.title) == name and entry.number == heading.number for entry in listed[:index]
        )
        if named and (heading.kind or heading.marked or len(heading.number) == 1) and lines_above_prose <= 60:
            return listed[index:]
        is_unique = last[name] == heading.at and heading.kind != "appendices"
        opens_prose = heading.kind == "summary" and lines_above_prose <= (15 if heading.at in page_starts else 2)
        if opens_prose or (lines_above_prose <= 6 and (is_unique or heading.at in page_starts)):
            return listed[index:]
    return []


def _start_of_prose(text: str, start: int) -> int:
    """The first of three lines, or a paragraph, of ordinary sentences with no page number after them."""
    begin = length = 0
    position = text.index("\n", start) + 1
    while position < len(text):
        end = text.index("\n", position)
        line = text[position:end]
        is_entry = ENTRY.search(line) or re.match(r"(?i)(fig(ure|\.)|table|photo\w*|appendix) \w{1,3}\b", line)
        is_abbreviation = len(line) < 100 and re.match(r"[A-Z][A-Z/&-]+ .*[^.]$", line)
        if is_entry or is_abbreviation or len(_LOWER_WORD.findall(line)) < max(1 if length else 5, line.count(" ") / 2):
            length = 0
        else:
            begin, length = begin if length else position, length + len(line)
            if length >= 240 or (length >= 50 and line.endswith(".") and not ENTRY.search(text[end : end + 12])):
                return begin
        position = end + 1
    return len(text)


def _build_outline(headings: list[Heading], text: str) -> Iterator[tuple[Heading, SectionKind]]:
    """Each heading that counts, with the kind of the text below it."""
    open_sections: list[tuple[int, SectionKind]] = []  # level and kind, outermost first
    chapter = item = 0  # the numbers of the last chapter, and of the last item of a list within it
    concluded = in_appendices = False
    for heading in headings:
        kind, number = heading.kind, heading.number
        current = open_sections[-1][1] if open_sections else "other"
        is_next_chapter = len(number) == 1 and 0 < number[0] - chapter <= 2
        if kind == "appendices":
            if heading.at < (0.15 if concluded else 0.4) * len(text) and not heading.marked:
                continue
            in_appendices, level = True, 1
        elif in_appendices:
            # Appendices have summaries and chapters of their own.
            if kind != "references" and not (kind and chapter > 1 and number == (chapter + 1,)):
                continue
            in_appendices, level = kind == "references", 1
        elif len(number) == 1 and kind == "summary" and number[0] > 3 and not concluded:
            chapter, level = 0, heading.marked or 1  # a form's field, after which the report numbers its own parts
        elif len(number) == 1:
            if not (
                kind
                or heading.marked
                or (is_next_chapter and _is_chapter(heading, item, text))
                or _is_field(heading, chapter)
            ):
                item = number[0]
                continue
            kind = kind or guess_kind(heading.title)
            if kind and number[0] <= chapter and not heading.marked and open_sections and number[0] != 1:
                level = _LOWEST_LEVEL
            else:
                chapter, item, level = number[0], 0, heading.marked or 1
        elif number:
            if number[0] != chapter and not (kind or heading.marked):
                continue
            if number[0] > chapter and len(number) == 2:  # its chapter's heading was missed
                chapter, open_sections = number[0], []
            level = heading.marked or len(number)
            is_part = len(number) == 2 and (kind in _SUBSECTIONS or current == "other")
            if not (is_part or kind == "other_accidents" or (kind == "causes" and current == "findings")):
                kind = None
        elif kind is None and heading.marked is None:
            if current != "summary":
                continue
            level = 1
        else:
            if kind == "summary" and current in ("analysis", *_SUBSECTIONS) and (heading.marked or 3) > 2:
                continue
            within_chapter = chapter and kind in (*_SUBSECTIONS, "summary", "analysis") and current != "contents"
            level = heading.marked or (
                _LOWEST_LEVEL if within_chapter or (kind == "other_accidents" and chapter) else 1
            )
            if kind == "other" and chapter and heading.line and not heading.marked and current == "analysis":
                continue
        open_sections = [(above, own) for above, own in open_sections if above < level and own != "contents"]
        inherited = open_sections[-1][1] if open_sections else "other"
        open_sections.append((level, kind if kind and (kind != "other" or not number) else inherited))
        concluded = concluded or kind in ("analysis", *_SUBSECTIONS)
        yield heading, open_sections[-1][1]


def _limit_other_accidents(
    outline: list[tuple[Heading, SectionKind]], text: str
) -> Iterator[tuple[Heading, SectionKind]]:
    """The heading that ends such a section is easily missed, and the report's own accident would pass for another."""
    outer: SectionKind = "other"
    for (heading, kind), end in zip(outline, [*(own.at for own, _ in outline[1:]), len(text)], strict=False):
        yield heading, kind
        if kind != "other_accidents":
            outer = kind
        elif not heading.marked and (cut := text.find(".\n", heading.at + _MAX_OTHER_ACCIDENTS, end - 3)) > 0:
            yield Heading(cut + 2, "", "", (), outer, None), outer


def _is_field(heading: Heading, chapter: int) -> bool:
    """A form's fields are numbered, in capitals and with a colon, and some numbers may be missing."""
    return 0 < chapter < heading.number[0] and heading.title.isupper() and heading.title.endswith(":")


def _is_chapter(heading: Heading, last_item: int, text: str) -> bool:
    """Items of a list and footnotes begin with a number too."""
    words = heading.title.split()
    if re.match(r"\d+\.0 |\D", heading.line):
        return True
    if re.search(r"[,;]|\b\d{4}\b|\. ", heading.title):
        return False
    number, below = heading.number[0], heading.at + len(heading.line)
    in_a_list = 0 < last_item == number - 1 or re.match(rf"\n+{number + 1}[.)]? ", text[below : below + 8])
    capitalised = all(not word[0].islower() for word in words if len(word) > 4)
    return len(words) <= (8 if capitalised or guess_kind(heading.title) else 5) and (
        not in_a_list or heading.title.isupper()
    )
