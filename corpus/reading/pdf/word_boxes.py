"""The words of a PDF page, and where each stands in the page's picture, so that a reader can select them."""

from contextlib import closing, suppress
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from corpus.errors import Unavailable
from corpus.limits import Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import ProgressCallback
from corpus.reading.pdf.ocr import OcrEngine, measure_ink, render_for_ocr
from corpus.reading.pdf.text_layer import check_page_size, open_pdf

WordBox = tuple[str, float, float, float, float]  # left, top, right and bottom, as shares of the picture

MAX_CHARACTERS = 100_000
_GRID = 10_000  # PDFium converts to whole pixels
_LINE_END_HYPHENS = "\x02\ufffe"


def locate_words(path: str, number: int, scanned: bool, limits: Limits, progress: ProgressCallback) -> list[WordBox]:
    """In reading order. Run it in a child process. A page that cannot be read has no words."""
    with suppress(pypdfium2.PdfiumError, Unavailable), open_pdf(Path(path), None) as pdf:
        check_page_size(pdf, number - 1, limits)
        with closing(pdf[number - 1]) as page:
            return _locate_by_ocr(page) if scanned else _locate_in_text_layer(page)
    return []


def _locate_in_text_layer(page: pypdfium2.PdfPage) -> list[WordBox]:
    converter = pypdfium2.PdfPosConv(page, (0, 0, _GRID, _GRID, 0))
    words: list[list[tuple[str, tuple[int, int], tuple[int, int]]]] = [[]]
    with closing(page.get_textpage()) as layer:
        for index in range(min(layer.count_chars(), MAX_CHARACTERS)):
            code = raw.FPDFText_GetUnicode(layer, index)
            letter = " " if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)
            is_cut = letter in _LINE_END_HYPHENS
            if not letter.isspace():
                left, bottom, right, top = layer.get_charbox(index, loose=True)
                corners = converter.to_bitmap(left, top), converter.to_bitmap(right, bottom)
                words[-1].append(("-" if is_cut else letter, *corners))
            if letter.isspace() or is_cut:
                words.append([])
    boxes = []
    for letters in filter(None, words):
        text = normalise_text("".join(letter for letter, _, _ in letters)).strip()
        across, down = zip(*(corner for _, *corners in letters for corner in corners), strict=True)
        left, top, right, bottom = (edge / _GRID for edge in (min(across), min(down), max(across), max(down)))
        if text and 0 < left + right < 2 and 0 < top + bottom < 2:
            boxes.append((text, left, top, right, bottom))
    return boxes


def _locate_by_ocr(page: pypdfium2.PdfPage) -> list[WordBox]:
    ink = measure_ink(page, with_text=True)
    scan = render_for_ocr(page, ink)
    reading = OcrEngine().read(scan, ink)
    # A scan on its side is shown upright only while a passage is marked, so no one set of places fits it.
    if reading.turn:
        return []
    width, height = scan.size
    return [
        (text, left / width, top / height, right / width, bottom / height)
        for text, (left, top, right, bottom) in reading.words
    ]
