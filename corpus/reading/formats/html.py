"""The text that a browser would show of an HTML page, without the site's navigation."""

import re
from html.parser import HTMLParser

from corpus.limits import Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import Extraction, paginate

_UNSEEN = {"script", "style", "template", "noscript", "svg", "nav", "select", "button", "iframe", "del", "s"}
_SITE_ROLES = {"navigation", "banner", "contentinfo", "search", "dialog"}
_EMPTY = {"br", "hr", "img", "meta", "link", "input", "wbr", "col", "area", "base", "source", "embed", "track"}
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_PARAGRAPHS = {"p", "table", "ul", "ol", "dl", "pre", "blockquote", "section", "article", "main", "hr", *_HEADINGS}
_LINES = {"div", "li", "tr", "dt", "dd", "caption", "figure", "figcaption", "header", "footer", "aside", "summary"}
_ENDED_BY_THE_NEXT = {"p", "li", "tr", "td", "th", "dt", "dd", "option"}
_HIDDEN = re.compile(r"display *: *none", re.IGNORECASE)
_MAX_DEPTH = 500


def read_html(html: str, limits: Limits) -> Extraction:
    page = _VisibleTextParser()
    # Browsers take "<![" for the start of a comment, while Python's parser may fail on it.
    page.feed(html.replace("<![", "<! ["))
    page.close()
    whole, main = "".join(page.text), "".join(page.main)
    text = main if 2 * len(main) > len(whole) else whole
    first = [heading for heading, level in page.headings.items() if level == 1][:1]
    return Extraction(paginate([normalise_text(text)], limits), titles=[*first, page.title], headings=page.headings)


class _VisibleTextParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.text: list[str] = []
        self.main: list[str] = []
        self.title = ""
        self.headings: dict[str, int] = {}
        self._open: list[str] = []
        self._unseen_from: int | None = None  # a depth
        self._heading_from = 0  # an index into `text`
        self._numbers: list[int] = []  # the last item of each open ordered list

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _ENDED_BY_THE_NEXT and self._open[-1:] == [tag]:
            self.handle_endtag(tag)
        self._separate(tag)
        # Old pages leave thousands of font tags open, which must not make each step slower.
        if tag in _EMPTY or (len(self._open) >= _MAX_DEPTH and tag not in ("script", "style", *_HEADINGS)):
            return
        given = dict(attrs)
        if self._unseen_from is None and self._is_unseen(tag, given):
            self._unseen_from = len(self._open)
        if tag in _HEADINGS:
            self._heading_from = len(self.text)
        elif tag == "ol":
            start = given.get("start") or ""
            self._numbers.append(int(start) - 1 if start.isdecimal() and len(start) < 6 else 0)
        elif tag == "li" and self._open[-1:] == ["ol"]:
            self._numbers[-1] += 1
            self._write(f"{self._numbers[-1]}. ")
        self._open.append(tag)

    def _is_unseen(self, tag: str, given: dict[str, str | None]) -> bool:
        if tag in ("header", "footer") and not {"main", "article", "section"}.intersection(self._open):
            return tag == "footer"  # a header may hold the report's title
        hidden = "hidden" in given or _HIDDEN.search(given.get("style") or "") is not None
        return tag in _UNSEEN or given.get("role") in _SITE_ROLES or (hidden and tag not in ("html", "body"))

    def handle_endtag(self, tag: str) -> None:
        if tag not in self._open:
            return
        if tag in _HEADINGS and self._unseen_from is None:
            self.headings.setdefault(normalise_text("".join(self.text[self._heading_from :])), _HEADINGS[tag])
        closed = None
        while closed != tag:
            self._separate(self._open[-1])
            closed = self._open.pop()
            if closed == "ol":
                self._numbers.pop()
        if self._unseen_from is not None and len(self._open) <= self._unseen_from:
            self._unseen_from = None

    def handle_data(self, data: str) -> None:
        if self._open[-1:] == ["title"] and self._unseen_from is None:
            self.title += data
        elif "pre" in self._open:
            self._write(data)
        elif data.strip() or (self.text and not self.text[-1].endswith("\n")):
            self._write(re.sub(r"\s+", " ", data))

    def _separate(self, tag: str) -> None:
        if tag in _PARAGRAPHS:
            self._write("\n\n")
        elif tag == "br" or (tag in _LINES and self.text and not self.text[-1].endswith("\n")):
            self._write("\n")
        elif tag in ("td", "th", "sup"):
            self._write(" ")

    def _write(self, text: str) -> None:
        if self._unseen_from is None:
            self.text.append(text)
            if "main" in self._open:
                self.main.append(text)
