"""A stored report's pages, as text or as pictures, and the search for sentences in them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from corpus.document import SectionKind
from corpus.errors import NotFound, UnreadableReport
from corpus.reading.pdf.highlight import render_page
from service.app import App
from service.reports.catalogue import get_text
from service.reports.processing import open_stored_file

MAX_HITS = 100
MAX_HIT_LENGTH = 600  # characters; tables and lists have no full stops

_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[^a-z\s])|(?<=[.?!][”\"’)])\s+|\n\s*\n")


@dataclass(frozen=True)
class TextFragment:
    text: str
    marked: bool


@dataclass(frozen=True)
class SearchHit:
    page: int
    section: SectionKind
    text: str
    pieces: list[TextFragment]


@dataclass(frozen=True)
class SearchResult:
    total: int
    first: list[SearchHit]


def get_page_text(app: App, report_id: str, page: int, passage: str) -> list[TextFragment]:
    pages = get_text(app, report_id).pages
    if page > len(pages):
        raise NotFound(f"the report has no page {page}; its pages are 1-{len(pages)}")
    text = pages[page - 1].text
    found = re.search(_make_loose_pattern(passage), text, re.IGNORECASE) if passage.strip() else None
    return _split_at_matches(text, [found] if found else [])


def get_page_picture(app: App, report_id: str, page: int, passage: str) -> bytes | None:
    """None where there is only the text: for other formats, and for a PDF whose password was not kept."""
    if get_text(app, report_id).format != "pdf":
        return None
    with open_stored_file(app, report_id) as path:
        try:
            return render_page(path, page, passage, app.settings.limits)
        except UnreadableReport:
            return None


def search_report(app: App, report_id: str, query: str) -> SearchResult:
    """Sentences with every word or "phrase". A word may be the start of a longer one."""
    document = get_text(app, report_id)
    terms = [(phrase or word).strip() for phrase, word in re.findall(r'"([^"]+)"|([^\s"]+)', query)]
    patterns = [re.compile(rf"(?<!\w){_make_loose_pattern(term)}\w*", re.IGNORECASE) for term in terms if term]
    if not patterns:
        return SearchResult(0, [])
    found = [
        (span, sentence)
        for span in document.spans()
        if patterns[0].search(span.text)
        for sentence in _split_sentences(span.text)
        if all(pattern.search(sentence) for pattern in patterns)
    ]
    # What the investigators concluded is likelier to be the passage wanted than a line of the contents.
    found.sort(key=lambda hit: (hit[0].section not in ("findings", "causes"), hit[0].section == "contents"))
    any_term = re.compile("|".join(pattern.pattern for pattern in patterns), re.IGNORECASE)
    first = [
        SearchHit(span.page, span.section, sentence, _split_at_matches(sentence, any_term.finditer(sentence)))
        for span, sentence in found[:MAX_HITS]
    ]
    return SearchResult(len(found), first)


def _make_loose_pattern(text: str) -> str:
    return r"\s+".join(map(re.escape, text.split()))


def _split_sentences(text: str) -> Iterator[str]:
    for sentence in _SENTENCE_END.split(text):
        line = " ".join(sentence.split())
        yield from re.findall(rf"\S.{{0,{MAX_HIT_LENGTH}}}(?!\S)|\S{{1,{MAX_HIT_LENGTH}}}", line)


def _split_at_matches(text: str, matches: Iterable[re.Match[str]]) -> list[TextFragment]:
    pieces, done = [], 0
    for match in matches:
        pieces += [TextFragment(text[done : match.start()], False), TextFragment(match[0], True)]
        done = match.end()
    return [*pieces, TextFragment(text[done:], False)]
