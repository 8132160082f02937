"""PDF pages read by pdfplumber, which is slow but knows where each character stands."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pdfplumber
from pdfplumber.page import Page
from pdfplumber.pdf import PDF
from pdfplumber.utils.exceptions import PdfminerException

# A gap of this share of the type size is a space. The default of 3 points runs small or tight type together.
SPACE = 0.12


@contextmanager
def open_pdfplumber_pages(path: Path, password: str | None, indexes: list[int]) -> Iterator[list[Page]]:
    """The pages, in the order of the file. Close each after use, or its layout stays in memory."""
    with open_pdfplumber(path, password, indexes) as pdf:
        yield pdf.pages


def open_pdfplumber(path: Path, password: str | None, indexes: list[int]) -> PDF:
    numbers = [index + 1 for index in indexes]
    try:
        return pdfplumber.open(path, pages=numbers)
    except PdfminerException:
        return pdfplumber.open(path, pages=numbers, password=password)


def extract_alternative_texts(page: Page) -> Iterator[str]:
    """The page's text with narrow gaps as spaces, for words that ran together; then with wide ones only."""
    single = page.dedupe_chars()
    for ratio in (SPACE, SPACE / 2, 3 * SPACE, 5 * SPACE):
        yield single.extract_text(x_tolerance_ratio=ratio, use_text_flow=True)
