"""Whether a PDF page has pictures that may show more than its text layer holds. Nothing is drawn to find out."""

import io
from contextlib import closing
from typing import Any

import pypdfium2
from pypdfium2 import raw

_MIN_SCAN_SHARE = 0.15  # of the page
_HEADER_LENGTH = 200  # characters
_MIN_OUTLINE_SEGMENTS = 500  # segments of paths, where letters are drawn and not written
_MAX_LENGTH_ON_PICTURE = 1200  # characters; more are a scanner's own OCR, or the page has a picture for its ground
_MIN_PAPER_SHARE, _MIN_PRINT_SHARE = 0.5, 0.3
_MAX_GLANCE = 1500  # pixels


def is_mostly_drawn(page: pypdfium2.PdfPage, characters: int) -> bool:
    """For a page with little text: whether it may be a scan."""
    area = outlines = 0
    for item in page.get_objects(max_depth=1):
        if item.type in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM):
            if not characters:
                return True
            left, bottom, right, top = item.get_bounds()
            area += (right - left) * (top - bottom)
        elif item.type == raw.FPDF_PAGEOBJ_PATH and characters < _HEADER_LENGTH:
            outlines += raw.FPDFPath_CountSegments(item)
        if area >= _MIN_SCAN_SHARE * page.get_width() * page.get_height() or outlines >= _MIN_OUTLINE_SEGMENTS:
            return True
    return False


def may_have_picture_of_text(page: pypdfium2.PdfPage, min_share: float) -> bool:
    """For a page with text of its own: whether pictures that may show print cover `min_share` of it."""
    needed = min_share * page.get_width() * page.get_height()
    pictures = _list_pictures(page)
    if sum(area for area, _ in pictures) < needed:
        return False
    with closing(page.get_textpage()) as layer:
        middle = raw.FPDFText_GetTextObject(layer, layer.count_chars() // 2)
        if raw.FPDFTextObj_GetTextRenderMode(middle) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            return False
        if len(layer.get_text_bounded(*pictures[0][1].get_bounds())) > _MAX_LENGTH_ON_PICTURE:
            return False
    return bool(sum(area for area, own in pictures if area < needed / 4 or not _shows_no_print(own)) >= needed)


def _list_pictures(page: pypdfium2.PdfPage) -> list[tuple[float, pypdfium2.PdfObject]]:
    """With their areas, the largest first."""
    pictures = []
    for index in range(raw.FPDFPage_CountObjects(page.raw)):
        item = raw.FPDFPage_GetObject(page.raw, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_IMAGE or (kind == raw.FPDF_PAGEOBJ_FORM and _holds_image(item)):
            picture = pypdfium2.PdfObject(item, page=page)
            left, bottom, right, top = picture.get_bounds()
            pictures.append(((right - left) * (top - bottom), picture))
    return sorted(pictures, key=lambda own: -own[0])


def _holds_image(form: Any, depth: int = 3) -> bool:
    for index in range(min(raw.FPDFFormObj_CountObjects(form), 200)):
        item = raw.FPDFFormObj_GetObject(form, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_IMAGE or (
            kind == raw.FPDF_PAGEOBJ_FORM and depth and _holds_image(item, depth - 1)
        ):
            return True
    return False


def _shows_no_print(picture: pypdfium2.PdfObject) -> bool:
    """A JPEG file can be decoded at a fraction of its size, which is much quicker than drawing its page."""
    if picture.type != raw.FPDF_PAGEOBJ_IMAGE or "DCTDecode" not in picture.get_filters():
        return False
    from PIL.JpegImagePlugin import JpegImageFile

    from corpus.reading.pdf.ink import GLANCE_DPI, profile_ink

    left, bottom, right, top = picture.get_bounds()
    length = min(max(right - left, top - bottom) * GLANCE_DPI / 72, _MAX_GLANCE)
    try:
        small = JpegImageFile(io.BytesIO(picture.get_data(decode_simple=True)))
        if small.mode == "CMYK":  # which PDF files often store inverted
            return False
        size = tuple(max(1, round(side * length / max(small.size))) for side in small.size)
        small.draft("L", (size[0] * 3 // 4 + 1, size[1] * 3 // 4 + 1))
        grey = small.convert("L")
    except (OSError, SyntaxError, ValueError):
        return False
    # Print leaves most of its paper bare.
    shades = grey.histogram()
    if max(sum(shades[darkest : darkest + 70]) for darkest in range(130, 191, 10)) < _MIN_PAPER_SHARE * sum(shades):
        return True
    return grey.width <= 2 * size[0] and profile_ink(grey).share < _MIN_PRINT_SHARE
