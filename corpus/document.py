"""A report as it was read: its pages of text, and where its sections begin."""

from dataclasses import dataclass
from typing import Literal, get_args

from corpus.errors import InvalidInput

SectionKind = Literal[
    "summary",
    "findings",
    "causes",
    "analysis",
    "recommendations",
    "lessons",
    "other_accidents",
    "contents",
    "references",
    "appendices",
    "other",
]
SECTION_KINDS: tuple[SectionKind, ...] = get_args(SectionKind)


@dataclass(frozen=True)
class Page:
    page: int  # counted from 1, as a PDF viewer does
    text: str
    ocr: bool = False
    ocr_confidence: float | None = None  # 0 to 1


@dataclass(frozen=True)
class Section:
    """Runs until the next section begins. Text before the first one is `other`."""

    kind: SectionKind
    heading: str
    page: int
    offset: int  # into the page's text


@dataclass(frozen=True)
class Span:
    """The text of one section on one page: what the classifier reads."""

    page: int
    section: SectionKind
    text: str


@dataclass(frozen=True)
class ReportSelection:
    """The part of a report to tag; by default all of it."""

    sections: tuple[SectionKind, ...] = ()
    first_page: int = 1
    last_page: int | None = None

    @property
    def has_page_range(self) -> bool:
        return (self.first_page, self.last_page) != (1, None)


WHOLE_REPORT = ReportSelection()


@dataclass(frozen=True)
class Document:
    format: str  # pdf, docx, html or text
    pages: tuple[Page, ...]
    sections: tuple[Section, ...] = ()  # in reading order
    title: str | None = None  # a suggestion, like the year
    year: int | None = None
    warnings: tuple[str, ...] = ()
    skipped_pages: tuple[int, ...] = ()  # that may be scans, and were left out to save time

    def spans(self, selection: ReportSelection = WHOLE_REPORT) -> list[Span]:
        """The selected text, cut wherever a page or a section ends."""
        spans = [
            span
            for span in self._select_pages(selection)
            if not selection.sections or span.section in selection.sections
        ]
        if not spans:
            found = ", ".join(dict.fromkeys(section.kind for section in self.sections)) or "none"
            raise InvalidInput(
                f"the chosen pages and sections hold no text (pages: 1-{len(self.pages)}; sections found: {found})"
            )
        return spans

    def list_warnings(self, selection: ReportSelection = WHOLE_REPORT) -> list[str]:
        """The warnings from reading, and one if a section that was asked for is not in the chosen pages."""
        if not (missing := self._list_missing_sections(selection)):
            return list(self.warnings)
        where = "chosen pages" if selection.has_page_range else "report"
        return [*self.warnings, f"no section of these kinds was found in the {where}: {', '.join(missing)}"]

    def may_lack(self, selection: ReportSelection) -> bool:
        """Whether pages or sections that were asked for by name may be among the skipped pages."""
        last_page = selection.last_page or len(self.pages)
        if not any(selection.first_page <= page <= last_page for page in self.skipped_pages):
            return False
        is_named = selection.has_page_range or "appendices" in selection.sections
        return is_named or bool(self._list_missing_sections(selection))

    def _list_missing_sections(self, selection: ReportSelection) -> list[SectionKind]:
        found = {span.section for span in self._select_pages(selection)} if selection.sections else set()
        return [kind for kind in selection.sections if kind not in found]

    def _select_pages(self, selection: ReportSelection) -> list[Span]:
        last_page = selection.last_page or len(self.pages)
        return [
            span for span in self._all_spans() if selection.first_page <= span.page <= last_page and span.text.strip()
        ]

    def _all_spans(self) -> list[Span]:
        starts: dict[int, list[Section]] = {}
        for section in self.sections:
            starts.setdefault(section.page, []).append(section)
        spans = []
        kind: SectionKind = "other"
        for page in self.pages:
            offset = 0
            for section in starts.get(page.page, ()):
                spans.append(Span(page.page, kind, page.text[offset : section.offset]))
                kind, offset = section.kind, section.offset
            spans.append(Span(page.page, kind, page.text[offset:]))
        return spans
