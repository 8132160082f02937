"""The text that a browser would show of an HTML page, with its folded parts open and without the site's navigation."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from corpus.limits import Limits
from corpus.reading.cleanup.checkboxes import TICKED, UNTICKED
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import CELL_END, Extraction, check_text_length, is_prompt, join_cells, paginate
from corpus.reading.formats.html_visibility import Attributes, Visibility, is_site_part, is_toggle

_EMPTY = {"br", "hr", "img", "meta", "link", "input", "wbr", "col", "area", "base", "source", "embed", "track", "frame"}
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_PARAGRAPHS = {"p", "table", "ul", "ol", "dl", "pre", "blockquote", "section", "article", "main", "hr", *_HEADINGS}
_LINES = {"div", "li", "tr", "dt", "dd", "caption", "figure", "figcaption", "header", "footer", "aside", "summary"}
_LINES |= {"legend", "fieldset", "textarea", "button", "center", "address"}
_ENDED_BY_THE_NEXT = {"p", "li", "tr", "td", "th", "dt", "dd", "option"}
_EMPHASES = {"b", "strong", "summary", "button", "dt", "legend"}  # a line of nothing else may be a heading
_TYPED_INPUTS = {"text", "date", "datetime-local", "time", "number"}
_DOCUMENT = re.compile(r"(?i)\.(?:pdf|docx?)\b")
_MAX_DEPTH = 500
_MIN_PAGE_LENGTH = 100  # characters
_MIN_HIDDEN_LENGTH = 300  # characters; less is a hint or a message


def read_html(html: str, limits: Limits) -> Extraction:
    page = _parse(html, limits, show_hidden=False)
    if page.is_mostly_hidden():  # until a script has run
        page = _parse(html, limits, show_hidden=True)
    first = [heading for heading, level in page.headings.items() if level == 1][:1]
    found = Extraction(paginate([page.get_text()], limits), titles=[*first, page.title], headings=page.headings)
    found.styles, found.warnings = page.styles, page.list_warnings()
    found.forms = set(range(len(found.pages))) if page.has_boxes else set()
    return found


def _parse(html: str, limits: Limits, show_hidden: bool) -> "_VisibleTextParser":
    page = _VisibleTextParser(limits, show_hidden)
    # Browsers take "<![" for the start of a comment, while Python's parser may fail on it.
    page.feed(html.replace("<![", "<! ["))
    page.close()
    return page


class _Element(NamedTuple):
    given: Attributes
    start: int  # an index into the parser's pieces of text


class _VisibleTextParser(HTMLParser):
    def __init__(self, limits: Limits, show_hidden: bool) -> None:
        super().__init__()
        self.title = ""
        self.headings: dict[str, int] = {}
        self.styles: dict[str, tuple[float, str]] = {}
        self.has_boxes = False
        self._limits, self._visibility, self._show_hidden = limits, Visibility(), show_hidden
        self._text: list[str] = []
        self._main: list[str] = []
        self._open: list[str] = []
        self._elements: list[_Element] = []  # one for each of `_open`
        self._unseen_from: int | None = None  # a depth
        self._is_hidden = self._has_embedded = False
        self._length = self._hidden_length = 0
        self._heading_end = -1  # `_length` when a heading or a button last ended
        self._numbers: list[int] = []  # the last item of each open ordered list

    def get_text(self) -> str:
        whole, main = "".join(self._text), "".join(self._main)
        return normalise_text(join_cells(main if 2 * len(main) > len(whole) else whole))

    def is_mostly_hidden(self) -> bool:
        return self._length < _MIN_PAGE_LENGTH and self._hidden_length >= _MIN_HIDDEN_LENGTH

    def list_warnings(self) -> list[str]:
        warnings = []
        if self._hidden_length >= _MIN_HIDDEN_LENGTH:
            warnings.append("hidden text in the web page was not read; if a browser can show it, print it to a PDF")
        if self._has_embedded:
            warnings.append("a document embedded in the web page was not read; save that document, and give it")
        return warnings

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _ENDED_BY_THE_NEXT and self._open[-1:] == [tag]:
            self.handle_endtag(tag)
        if tag in _HEADINGS and self._open and self._open[-1] in _HEADINGS:
            self.handle_endtag(self._open[-1])
        self._separate(tag)
        given = {name: value or "" for name, value in attrs}
        if tag == "frame" or (
            tag in ("iframe", "embed", "object") and _DOCUMENT.search(given.get("src", given.get("data", "")))
        ):
            self._has_embedded = True
        if tag == "input" and not self._visibility.is_hidden(tag, given):
            self._read_input(given)
        # Old pages leave thousands of font tags open, which must not make each step slower.
        is_too_deep = len(self._open) >= _MAX_DEPTH + 10 * (tag in _HEADINGS) and tag not in ("script", "style")
        if tag in _EMPTY or is_too_deep:
            return
        self._visibility.note_targets(given)
        if self._unseen_from is None and self._is_unseen(tag, given):
            self._unseen_from = len(self._open)
        if tag == "ol":
            start = given.get("start", "")
            self._numbers.append(int(start) - 1 if start.isdecimal() and len(start) < 6 else 0)
        elif tag == "li" and self._open[-1:] == ["ol"]:
            self._numbers[-1] += 1
            self._write(f"{self._numbers[-1]}. ")
        self._open.append(tag)
        self._elements.append(_Element(given, len(self._text)))

    def _read_input(self, given: Attributes) -> None:
        kind = given.get("type", "text").lower()
        if kind in ("checkbox", "radio") and not re.search("accordi|toggle|tab|menu|collaps", str(given.values())):
            self.has_boxes = self.has_boxes or self._unseen_from is None
            self._write(f" {TICKED if 'checked' in given else UNTICKED} ")
        elif kind in _TYPED_INPUTS and not is_prompt(given.get("value", "")):
            self._write(f" {given.get('value', '')} ")

    def _is_unseen(self, tag: str, given: Attributes) -> bool:
        self._is_hidden = False
        if tag == "footer" and not {"main", "article", "section"}.intersection(self._open):
            return True
        if tag == "option":
            return "selected" not in given or "disabled" in given
        if tag == "button":  # that of an accordion holds the heading
            return not (is_toggle(given) or _HEADINGS.keys() & self._open)
        if is_site_part(tag, given):
            return True
        if self._show_hidden or not self._visibility.is_hidden(tag, given):
            return False
        # What a script unfolds on a click lies just below the heading, with no hidden attribute.
        is_panel = self._heading_end == self._length and tag in ("div", "section", "dd") and "hidden" not in given
        parent = self._elements[-1].given if self._elements else {}
        self._is_hidden = not (self._visibility.can_unfold(given, parent) or is_panel)
        return self._is_hidden

    def handle_endtag(self, tag: str) -> None:
        if tag not in self._open:
            return
        closed = None
        while closed != tag:
            if self._unseen_from is None:
                self._note_heading(self._open[-1], self._elements[-1])
            self._separate(self._open[-1], is_end=True)
            closed = self._open.pop()
            self._elements.pop()
            if closed == "ol":
                self._numbers.pop()
        if self._unseen_from is not None and len(self._open) <= self._unseen_from:
            self._unseen_from = None

    def _note_heading(self, tag: str, element: _Element) -> None:
        stated = element.given.get("aria-level", "2") if element.given.get("role") == "heading" else ""
        level = int(stated) if stated in tuple("123456") else _HEADINGS.get(tag)
        if (level or tag in _EMPHASES) and len(self._text) - element.start < 100:
            line = normalise_text("".join(self._text[element.start :]))
            if level:
                self.headings.setdefault(line, level)
            else:
                self.styles[line] = (0, tag)
        if "onclick" in element.given or tag in ("button", "dt") or is_toggle(element.given):
            self._heading_end = self._length

    def handle_data(self, data: str) -> None:
        inside = self._open[-1] if self._open else ""
        if inside == "style":
            self._visibility.add_style_sheet(data)
        elif self._unseen_from is not None:
            self._hidden_length += len(data.strip()) * (self._is_hidden and inside not in ("script", "a"))
        elif inside == "title":
            self.title += data
        elif inside in ("option", "textarea") and is_prompt(data.strip()):
            return
        elif inside == "textarea" or "pre" in self._open:
            self._write(data)
        elif data.strip() or (self._text and not self._text[-1].endswith("\n")):
            self._write(" ".join(f"-{data}-".split())[1:-1])

    def _separate(self, tag: str, is_end: bool = False) -> None:
        if tag in _PARAGRAPHS:
            self._write("\n\n")
        elif tag == "br" or (tag in _LINES and self._text and not self._text[-1].endswith("\n")):
            self._write("\n")
        elif tag in ("td", "th"):
            self._write(CELL_END if is_end or self._open[-1:] in (["td"], ["th"]) else " ")
        elif tag in ("sup", "option"):
            self._write(" ")

    def _write(self, text: str) -> None:
        if self._unseen_from is None:
            self._text.append(text)
            self._length += len(text.strip())
            check_text_length(self._length, self._limits)
            if "main" in self._open:
                self._main.append(text)
