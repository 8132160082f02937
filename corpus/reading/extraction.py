"""`Extraction`: the raw pages that the reader of each format returns, before they are cleaned."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal

from corpus.errors import LimitExceeded
from corpus.limits import Limits
from corpus.reading.structure.headings import is_body_heading, is_section_name

ProgressCallback = Callable[[int, int], None]  # pages done, pages in all
ScansToSkip = Literal["none", "outside_body", "all"]
SHORT_REPORT = 10  # pages
PAGE_LENGTH = 3500  # characters
MAX_PAGE_LENGTH = 6 * PAGE_LENGTH  # of a page that the file itself ends
OCR_IS_OFF = "OCR is off"
CELL_END = "\x1f"  # until `join_cells`
_MIN_CELL_PROSE = 40  # characters
_PROMPT = re.compile(
    r"(?i)\W*(?:(?:please )?(?:select|choose|pick)(?: (?:one|an? \w+|from .{0,20}))?|(?:click|tap) .{0,20}to "
    r"(?:enter|add|select|type)\b.{0,60}|(?:enter|type|insert|describe) .{0,100}\bhere)\W*|"
    r"[\[<](?:please )?(?:enter|type|insert|describe|explain|list|state|say|provide|give|add)\b[^\]>]*[\]>]"
)


@dataclass
class Extraction:
    pages: list[str]  # normalised, with headers, footers and line-end hyphens still in
    has_margins: bool = False  # the pages are printed ones
    titles: list[str] = field(default_factory=list)  # as the file states them, best first
    headings: dict[str, int] = field(default_factory=dict)  # the level of each line that is styled as a heading
    styles: dict[str, tuple[float, str]] = field(default_factory=dict)  # size and font of short lines that stand out
    forms: set[int] = field(default_factory=set)  # pages whose check boxes are a form's controls
    # By index of page: debris (not words), pictured (may be a scan) or illustrated (may have a picture of text).
    faults: dict[int, str] = field(default_factory=dict)
    skipped: list[int] = field(default_factory=list)  # pages with faults that were left out to save time
    no_ocr: str | None = None  # why OCR was not used, as the end of a sentence
    ocr: dict[int, float] = field(default_factory=dict)  # confidence, by index of page
    unread: list[int] = field(default_factory=list)  # pages that show text which could not be had
    warnings: list[str] = field(default_factory=list)


def check_page_count(count: int, limits: Limits) -> None:
    if count > limits.pages:
        raise LimitExceeded(
            f"the report has {count} pages, more than {limits.pages}; split it or raise CREAMTAG_MAX_PAGES"
        )


def check_text_length(characters: int, limits: Limits) -> None:
    """Refuses what `paginate` would, before the rest of the text has been read."""
    if characters > (limits.pages + 1) * PAGE_LENGTH:
        raise LimitExceeded(f"the report has more than {limits.pages} pages; split it or raise CREAMTAG_MAX_PAGES")


def is_prompt(text: str) -> bool:
    """Whether a form's field holds only what asks for an answer, such as "Choose an item"."""
    return len(text) < 500 and _PROMPT.fullmatch(text) is not None


def join_cells(text: str) -> str:
    """A table's row is one line, unless it is a heading in one cell and the section's text in the next."""
    if CELL_END not in text:
        return text
    lines = text.split("\n")
    for at, line in enumerate(lines):
        if CELL_END in line:
            cells = [cell.strip(" ") for cell in line.split(CELL_END) if cell.strip(" ")]
            named = 2 if cells[1:] and re.fullmatch(r"[\dA-Z.]{1,4}", cells[0]) else 1
            name, rest = " ".join(cells[:named]), cells[named:]
            is_text = any(len(cell) >= _MIN_CELL_PROSE or cell.endswith(".") for cell in rest)
            is_heading = is_text and (is_section_name(name) or is_body_heading(name))
            lines[at] = f"\n{name}\n\n{' '.join(rest)}" if is_heading else " ".join(cells)
    return "\n".join(lines)


def paginate(pages: list[str], limits: Limits) -> list[str]:
    """Cut text that has no pages, or impossibly long ones, into pieces as long as a printed page."""
    longest = 2 * PAGE_LENGTH if len(pages) == 1 else MAX_PAGE_LENGTH
    pieces = []
    for text in pages:
        start = 0
        while len(text) > longest and len(text) - start > 1.5 * PAGE_LENGTH:
            cuts = (
                text.rfind(mark, start + PAGE_LENGTH // 2, start + PAGE_LENGTH)
                for mark in ("\n\n", ".\n", "\n", ". ", " ")
            )
            end = next((cut + 1 for cut in cuts if cut > 0), start + PAGE_LENGTH)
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
