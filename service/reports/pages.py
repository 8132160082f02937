"""A stored report's pages, as text or as pictures, and the search for sentences in them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import pairwise

from corpus.document import Document, Page, SectionKind
from corpus.errors import NotFound, UnreadableReport
from corpus.reading.pdf.highlight import render_page
from corpus.reading.sandbox.child_processes import run_in_child
from corpus.sentences import split_sentences
from service.app import App
from service.reports.catalogue import get_text
from service.reports.intake.processing import open_stored_file

MAX_HITS = 100
MIN_LIKENESS = 0.6  # of two spellings of one word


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


@dataclass
class PageWord:
    """Its edges are shares of the page's picture."""

    text: str  # with the space after it, unless the word goes on in the next line
    left: float
    top: float
    right: float
    bottom: float


def get_page_text(app: App, report_id: str, page: int, passage: str) -> list[TextFragment]:
    text = _get_page(get_text(app, report_id), page).text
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


def get_page_words(app: App, report_id: str, page: int) -> list[PageWord]:
    """The words in the page's picture, spelt as the stored text has them, so that a selection is a quotation of it."""
    document = get_text(app, report_id)
    stored = _get_page(document, page)
    if document.format != "pdf":
        return []
    with open_stored_file(app, report_id) as path:
        arguments = {"path": str(path), "number": page, "scanned": stored.ocr}
        try:
            found = run_in_child("corpus.reading.pdf.word_boxes:locate_words", arguments, app.settings.limits)
        except UnreadableReport:
            return []
    words = [PageWord(f"{text} ", *(round(edge, 4) for edge in edges)) for text, *edges in found]
    _respell(words, [f"{word} " for word in stored.text.split()])
    return words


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
        for sentence in split_sentences(span.text)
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


def _get_page(document: Document, page: int) -> Page:
    if page > len(document.pages):
        raise NotFound(f"the report has no page {page}; its pages are 1-{len(document.pages)}")
    return document.pages[page - 1]


def _respell(words: list[PageWord], stored: list[str]) -> None:
    """Reading has mended ligatures, and words that the end of a line cut."""
    known = set(stored)
    for word, following in pairwise(words):
        if word.text.endswith("- ") and word.text not in known:
            joined = (start for start in (word.text[:-2], word.text[:-1]) if start and start + following.text in known)
            word.text = next(joined, word.text)
    matcher = SequenceMatcher(None, [word.text for word in words], stored)
    for change, start, end, first, last in matcher.get_opcodes():
        if change == "replace" and end - start == last - first:
            for word, text in zip(words[start:end], stored[first:last], strict=True):
                if word.text.endswith(" ") and SequenceMatcher(None, word.text, text).ratio() > MIN_LIKENESS:
                    word.text = text


def _make_loose_pattern(text: str) -> str:
    return r"\s+".join(map(re.escape, text.split()))


def _split_at_matches(text: str, matches: Iterable[re.Match[str]]) -> list[TextFragment]:
    pieces, done = [], 0
    for match in matches:
        pieces += [TextFragment(text[done : match.start()], False), TextFragment(match[0], True)]
        done = match.end()
    return [*pieces, TextFragment(text[done:], False)]
