"""The rendering of a PDF page with a passage highlighted, which `highlight` runs in a child process."""

import base64
import io
import unicodedata
from collections.abc import Sequence
from contextlib import closing, suppress
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import pypdfium2
from PIL import Image, ImageChops, ImageDraw

from corpus.errors import NotFound, Unavailable, UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import ProgressCallback
from corpus.reading.pdf.character_layout import open_pdfplumber_pages
from corpus.reading.pdf.ocr import BoundingBox, OcrEngine, measure_ink, render_for_ocr
from corpus.reading.pdf.text_layer import check_page_size, open_pdf, read_text_layer

_WIDTH, _MOST_HEIGHT = 1100, 6000  # pixels
_MARKER, _RULE = (255, 232, 110), (190, 130, 0)
_MIN_MATCH_LENGTH = 6  # letters in a row that do not match by chance
_MAX_PASSAGE_LENGTH = 5000

Piece = tuple[str, BoundingBox]  # a letter or a word, and where it stands in the picture


def render_highlighted_page(path: str, number: int, passage: str, limits: Limits, progress: ProgressCallback) -> str:
    with open_pdf(Path(path), None) as pdf:
        if not 1 <= number <= len(pdf):
            raise NotFound(f"the report has no page {number}; its pages are 1-{len(pdf)}")
        try:
            check_page_size(pdf, number - 1, limits)
            picture, boxes = _render_and_locate(pdf, Path(path), number - 1, _keep_letters(passage), limits)
        except pypdfium2.PdfiumError as error:
            raise UnreadableReport(f"page {number} cannot be shown: the PDF is damaged there") from error
    png = io.BytesIO()
    _draw_highlights(picture, boxes).save(png, "PNG", compress_level=3)
    return base64.b64encode(png.getvalue()).decode()


def _render_and_locate(
    pdf: pypdfium2.PdfDocument, path: Path, index: int, wanted: str, limits: Limits
) -> tuple[Image.Image, list[BoundingBox]]:
    boxes: list[BoundingBox] = []
    with closing(pdf[index]) as page:
        bitmap = _render(page)
        picture = bitmap.to_pil().convert("RGB")
        if wanted:
            # pdfminer raises all manner of errors on files that PDFium can draw; the plain page is still of use.
            with suppress(Exception):
                boxes = _find(wanted, _locate_letters(path, index, bitmap.get_posconv(page)))
    if boxes or not wanted or not read_text_layer(pdf, index, limits).fault:
        return picture, boxes
    with closing(pdf[index]) as page:
        ink = measure_ink(page, with_text=True)
        scan = render_for_ocr(page, ink)
        try:
            reading = OcrEngine().read(scan, ink)
        except Unavailable:
            return picture, []
    boxes = _find(wanted, reading.words)
    if not boxes:
        return picture, []
    with closing(pdf[index]) as page:
        picture = _render(page, reading.turn).to_pil().convert("RGB")
    scale = max(picture.size) / max(scan.size)
    return picture, [(left * scale, top * scale, right * scale, low * scale) for left, top, right, low in boxes]


def _render(page: pypdfium2.PdfPage, turn: int = 0) -> pypdfium2.PdfBitmap:
    width, height = page.get_size()[:: -1 if turn % 180 else 1]
    return page.render(scale=min((_WIDTH - 0.01) / width, _MOST_HEIGHT / height), rotation=-turn % 360)


def _keep_letters(text: str) -> str:
    """Without spaces, hyphens and accents, cleaned text and the page's own are the same."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", normalise_text(text)).lower()))[
        :_MAX_PASSAGE_LENGTH
    ]


def _locate_letters(path: Path, index: int, converter: Any) -> list[Piece]:
    """In the order in which they are written, which follows columns and rotation as PDFium's text does."""
    pieces: list[Piece] = []
    printed: set[tuple[str, int, int]] = set()
    with open_pdfplumber_pages(path, None, [index]) as (page,):
        left, bottom, right, top = page.page_obj.mediabox

        def to_picture(x: float, y: float) -> tuple[int, int]:
            """pdfplumber measures on the turned media box, while the picture shows the crop box."""
            x -= page.mediabox[0]
            unturned = {90: (right - y, bottom + x), 180: (right - x, top - y), 270: (left + y, top - x)}
            point: tuple[int, int] = converter.to_bitmap(*unturned.get(page.rotation, (left + x, bottom + y)))
            return point

        for char in page.chars:
            text, x, y = char["text"], round(char["x0"] * 2), round(char["y0"] * 2)
            if text.isspace():
                continue
            # Bold is imitated by printing twice.
            if any((text, x + right_by, y + up_by) in printed for right_by in (-1, 0, 1) for up_by in (-1, 0, 1)):
                continue
            printed.add((text, x, y))
            (x0, y0), (x1, y1) = to_picture(char["x0"], char["y0"]), to_picture(char["x1"], char["y1"])
            pieces.append((text, (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))))
    return pieces


def _find(wanted: str, pieces: Sequence[Piece]) -> list[BoundingBox]:
    """One box for each line of the passage."""
    letters = [_keep_letters(text) for text, _ in pieces]
    owners = [index for index, own in enumerate(letters) for _ in own]
    boxes: list[BoundingBox] = []
    for start, end in _find_matches(wanted, "".join(letters)):
        lines: list[BoundingBox] = []
        for _, box in pieces[owners[start] : owners[end - 1] + 1]:
            if lines and (joined := _merge_on_line(lines[-1], box)):
                lines[-1] = joined
            else:
                lines.append(box)
        boxes += lines
    return boxes


def _find_matches(wanted: str, page: str) -> list[tuple[int, int]]:
    """The whole passage, or else most of it in pieces, as when a footnote or a header comes between."""
    if (start := page.find(wanted)) >= 0:
        return [(start, start + len(wanted))]
    own, theirs = [
        [text[at : at + _MIN_MATCH_LENGTH] for at in range(len(text) - _MIN_MATCH_LENGTH + 1)]
        for text in (wanted, page)
    ]
    blocks = SequenceMatcher(None, own, theirs, autojunk=False).get_matching_blocks()
    found = [
        (block.b, block.b + block.size + _MIN_MATCH_LENGTH - 1) for block in blocks if block.size >= _MIN_MATCH_LENGTH
    ]
    return found if sum(end - start for start, end in found) >= 0.6 * len(wanted) else []


def _merge_on_line(line: BoundingBox, box: BoundingBox) -> BoundingBox | None:
    """Both as one box, if `box` carries the line on, across the page or up or down it."""
    joined = (min(line[0], box[0]), min(line[1], box[1]), max(line[2], box[2]), max(line[3], box[3]))
    for along, across in ((0, 1), (1, 0)):
        thickness = max(one[across + 2] - one[across] for one in (line, box))
        gap = max(box[along] - line[along + 2], line[along] - box[along + 2])
        is_long = line[across + 2] - line[across] > 3 * (line[along + 2] - line[along]) + 30
        if not is_long and joined[across + 2] - joined[across] <= 1.4 * thickness and gap <= 1.5 * thickness:
            return joined
    return None


def _draw_highlights(picture: Image.Image, boxes: list[BoundingBox]) -> Image.Image:
    """Like a marker pen, which leaves the ink dark, and with a rule round it, so as not to rest on colour alone."""
    if not boxes:
        return picture
    marker = Image.new("RGB", picture.size, "white")
    for left, top, right, bottom in boxes:
        ImageDraw.Draw(marker).rectangle((left - 2, top - 2, right + 2, bottom + 1), _MARKER, _RULE)
    return ImageChops.multiply(picture, marker)
