"""`read_page_text`, which gives a page's text as stored, or line by line as seen where the two may differ."""

import math
import re
import statistics
from contextlib import closing
from ctypes import create_string_buffer
from dataclasses import dataclass

import pypdfium2
from pypdfium2 import raw

from corpus.reading.cleanup.checkboxes import TICKED, UNTICKED
from corpus.reading.cleanup.normalisation import join_spaced_letters, normalise_text
from corpus.reading.pdf.layout.annotations import add_annotations, read_annotations
from corpus.reading.pdf.layout.lines import PageLines
from corpus.reading.pdf.layout.order import sort_lines
from corpus.reading.structure.headings import is_section_name

_SHORT_LINE = re.compile(r"\n([A-Z][^\r]{2,74}+)(?<![.,;\d])(?<![.,;\d] )(?=\r)")
_SHORT_LINE_ABOVE_TEXT = re.compile(_SHORT_LINE.pattern + r"(?=\r\n(?:[^\r]{0,60}\r\n)?[^\r]{36})")
_LETTER = re.compile(r"[a-z](?=[^\r]{32})")  # of a line too long for most headings
_MAX_SHORT_LINES = 12  # more on a page are a table or a list
_MAX_INSPECTED_LENGTH = 50_000  # characters
_MIN_CROP = 20  # points


@dataclass(frozen=True)
class PageText:
    text: str
    styles: dict[str, tuple[float, str]]  # the size and font of short lines that are not set like the page's text
    has_unseen: bool = False
    has_annotations: bool = False
    has_boxes: bool = False


def read_page_text(page: pypdfium2.PdfPage, inspect: bool) -> PageText:
    """Inspecting each line doubles a page's cost, so without `inspect` that waits for a sign of trouble."""
    rotation = page.get_rotation()
    with closing(page.get_textpage()) as layer:
        angles = _sample_angles(layer, 8)
        if len(set(angles)) > 1:
            angles = _sample_angles(layer, 32)
        straight = [round(angle / 90) % 4 * 90 for angle in angles if not 25 < angle % 90 < 65]
        upright, inspect = statistics.mode(straight or [rotation]), inspect or len(straight) < len(angles)
        if upright == rotation:
            return _read_upright(page, layer, upright, inspect)
    # PDFium runs the lines of sideways text together, or gives the last first, unless the page is turned to suit.
    page.set_rotation(upright)
    try:
        with closing(page.get_textpage()) as layer:
            return _read_upright(page, layer, upright, inspect)
    finally:
        page.set_rotation(rotation)


def _sample_angles(layer: pypdfium2.PdfTextPage, parts: int) -> list[int]:
    """Clockwise, from the first character to the last. Spaces that PDFium has added have no angle of their own."""
    last = layer.count_chars() - 1
    samples = (last * part // parts for part in range(parts + 1)) if last >= 0 else ()
    angles = ((index, raw.FPDFText_GetCharAngle(layer.raw, index)) for index in samples)
    return [
        -round(math.degrees(angle))
        for index, angle in angles
        if angle or not raw.FPDFText_IsGenerated(layer.raw, index)
    ]


def _read_upright(page: pypdfium2.PdfPage, layer: pypdfium2.PdfTextPage, turn: int, inspect: bool) -> PageText:
    written: str = layer.get_text_range()
    count, annotations = layer.count_chars(), read_annotations(page)
    is_doubtful = inspect or _is_cropped(page) or _has_stray_headings(written)
    styles = _read_styles(layer, written, _SHORT_LINE if is_doubtful else _SHORT_LINE_ABOVE_TEXT)
    if not annotations and (not is_doubtful or count > _MAX_INSPECTED_LENGTH):
        return PageText(written, styles)
    if len(written) != count:  # PDFium leaves some characters out of the text, but counts them
        written = "".join(chr(min(raw.FPDFText_GetUnicode(layer.raw, index), 0x10FFFF)) for index in range(count))
    seen = PageLines(page, layer, written, turn)
    lines = sort_lines(seen.lines)
    if annotations:
        add_annotations(seen, lines, annotations)
    # A line that ends in a hyphen has a mark in its place, and no line end.
    text = "".join(line.text + "\n" * (line.text[-1:] not in "\ufffe\x02") for line in lines)
    has_boxes = any(own.text in (TICKED, UNTICKED) for own in annotations)
    return PageText(text, styles, seen.has_unseen, bool(annotations), has_boxes)


def _is_cropped(page: pypdfium2.PdfPage) -> bool:
    media = page.get_mediabox(fallback_ok=False)
    return bool(media) and any(abs(one - other) > _MIN_CROP for one, other in zip(page.get_bbox(), media, strict=True))


def _has_stray_headings(written: str) -> bool:
    """A page does not end with a heading, nor begin with several, unless they are stored apart from their text."""
    last, first = written[-150:].splitlines()[1:][-2:], written[:150].splitlines()[:-1]
    return any(map(is_section_name, last)) or (len(first) > 2 and sum(map(is_section_name, first)) > 1)


def _read_styles(layer: pypdfium2.PdfTextPage, written: str, lines: re.Pattern[str]) -> dict[str, tuple[float, str]]:
    short = list(lines.finditer("\n" + written))
    if not 0 < len(short) <= _MAX_SHORT_LINES:
        return {}
    is_aligned = len(written) == layer.count_chars()
    matrix, name = raw.FS_MATRIX(), create_string_buffer(128)

    def read_style(at: int) -> tuple[float, str]:
        index = at if is_aligned else raw.FPDFText_GetCharIndexFromTextIndex(layer.raw, at)
        raw.FPDFText_GetMatrix(layer.raw, index, matrix)
        raw.FPDFText_GetFontInfo(layer.raw, index, name, len(name), None)
        size = abs(raw.FPDFText_GetFontSize(layer.raw, index)) * math.hypot(matrix.a, matrix.b)
        return round(size, 0), name.value.decode("latin-1").rpartition("+")[2]

    samples = (_LETTER.search(written, len(written) * quarter // 4) for quarter in (2, 1, 3))
    seen = (read_style(letter.start()) for letter in samples if letter)
    body = next(seen, (0, ""))
    unlike = [(match, own) for match in short if (own := read_style(match.start())) != body]
    if unlike and (second := next(seen, body)) != body:
        body = second if next(seen, body) == second else body
    styles = {}
    for match, own in unlike:
        line = match[1].rstrip()
        if own != body and own[0] >= body[0] and own[1] == read_style(match.start() + len(line) - 1)[1]:
            styles[join_spaced_letters(normalise_text(line))] = own
    return styles
