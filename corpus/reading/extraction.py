"""`Extraction`: the raw pages that the reader of each format returns, before they are cleaned."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from corpus.errors import LimitExceeded
from corpus.limits import Limits

ProgressCallback = Callable[[int, int], None]  # pages done, pages in all
_PAGE_LENGTH = 3500  # characters


@dataclass
class Extraction:
    pages: list[str]  # normalised, with headers, footers and line-end hyphens still in
    has_margins: bool = False  # the pages are printed ones
    titles: list[str] = field(default_factory=list)  # as the file states them, best first
    headings: dict[str, int] = field(default_factory=dict)  # the level of each line that is styled as a heading
    ocr: dict[int, float] = field(default_factory=dict)  # confidence, by index of page
    unread: list[int] = field(default_factory=list)  # pages that show text which could not be had
    warnings: list[str] = field(default_factory=list)


def check_page_count(count: int, limits: Limits) -> None:
    if count > limits.pages:
        raise LimitExceeded(
            f"the report has {count} pages, more than {limits.pages}; split it or raise CREAMTAG_MAX_PAGES"
        )


def paginate(pages: list[str], limits: Limits) -> list[str]:
    """Cut text that has no pages, or impossibly long ones, into pieces as long as a printed page."""
    longest = 2 * _PAGE_LENGTH if len(pages) == 1 else 6 * _PAGE_LENGTH
    pieces = []
    for text in pages:
        start = 0
        while len(text) > longest and len(text) - start > 1.5 * _PAGE_LENGTH:
            cuts = (
                text.rfind(mark, start + _PAGE_LENGTH // 2, start + _PAGE_LENGTH)
                for mark in ("\n\n", ".\n", "\n", ". ", " ")
            )
            end = next((cut + 1 for cut in cuts if cut > 0), start + _PAGE_LENGTH)
            pieces.append(text[start:end].strip())
            start = end
        pieces.append(text[start:].strip())
    check_page_count(len(pieces), limits)
    return pieces


def format_page_list(indexes: Iterable[int]) -> str:
    """For example "page 3" or "pages 1-4, 9"."""
    runs: list[list[int]] = []
    for index in sorted(indexes):
        if runs and runs[-1][1] == index:
            runs[-1][1] = index + 1
        else:
            runs.append([index + 1, index + 1])
    names = ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
    return f"page {names}" if names.isdigit() else f"pages {names}"
