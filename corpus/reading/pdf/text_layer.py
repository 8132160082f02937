"""A PDF's text layer, by PDFium, and which pages need more than that."""

import math
import os
import re
import statistics
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.language import is_garbled
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import Extraction, ProgressCallback, check_page_count, format_page_list
from corpus.reading.sandbox.child_main import count_cores, run_in_forks

POINTS_PER_INCH = 72
_MIN_PAGES_PER_PROCESS = 20
_MAX_PROCESSES = 4
_SPARSE_PAGE_LENGTH = 400  # characters: no more than a header or a stamp on a scan
_MIN_PICTURE_SHARE = 0.15  # of the page
_HEADER_LENGTH = 200  # characters
_MIN_OUTLINE_SEGMENTS = 500  # segments of paths, where letters are drawn and not written
_CAPTION = re.compile(
    r"(?im)^[\d ]*(?:fig(?:ure|s?\.?)|photo(?:graph)?|plate|image|picture|illustration) ?[A-Z]?[-.]?\d"
)
_WRAPPER = re.compile(r"open this PDF portfolio|If this message is not eventually replaced")


@contextmanager
def open_pdf(path: Path, password: str | None) -> Iterator[pypdfium2.PdfDocument]:
    with closing(_open(path, password)) as pdf:
        yield pdf


def _open(path: Path, password: str | None) -> pypdfium2.PdfDocument:
    # Most locked reports have only an owner password, and a password given for a whole folder must not shut those out.
    for attempt in (None, password) if password else (None,):
        handle = raw.FPDF_LoadDocument(os.fsencode(path) + b"\0", attempt and attempt.encode(errors="replace") + b"\0")
        if handle:
            return pypdfium2.PdfDocument(handle)
        cause = raw.FPDF_GetLastError()
    if cause == raw.FPDF_ERR_PASSWORD:
        advice = "the one given is wrong" if password else "give it with --password, or in the field `password`"
        raise UnreadableReport(f"the PDF needs a password: {advice}")
    if cause == raw.FPDF_ERR_SECURITY:
        raise UnreadableReport("the PDF is encrypted with a certificate or by rights management; get an open copy")
    raise UnreadableReport("the PDF is damaged or truncated and cannot be opened; download or copy it again")


def check_page_size(pdf: pypdfium2.PdfDocument, index: int, limits: Limits) -> None:
    inches = max(pdf.get_page_size(index)) / POINTS_PER_INCH
    if inches > limits.page_inches:
        raise LimitExceeded(
            f"page {index + 1} is {inches:.0f} inches long, more than {limits.page_inches}; "
            "scale it down or raise CREAMTAG_MAX_PAGE_INCHES"
        )


def read_pdf(path: Path, password: str | None, ocr: bool, limits: Limits, progress: ProgressCallback) -> Extraction:
    with open_pdf(path, password) as pdf:
        count = len(pdf)
        if count == 0:
            raise UnreadableReport("the PDF is empty: it has no pages")
        check_page_count(count, limits)
        progress(0, count)
        layers = _read_layers(path, password, count, limits, progress)
        found = Extraction([text for text, _ in layers], has_margins=True)
        if count == 1 and _WRAPPER.search(found.pages[0]):
            raise UnreadableReport("the PDF is a portfolio or a dynamic form; print the report in it to a plain PDF")
        with suppress(UnicodeError):
            found.titles.append(pdf.get_metadata_value("Title"))

        damaged, debris, pictured = (
            [index for index, (_, own) in enumerate(layers) if own == fault]
            for fault in ("damaged", "debris", "pictured")
        )
        if len(damaged) == count:
            raise UnreadableReport("the PDF is damaged: none of its pages can be opened; download or copy it again")
        if damaged:
            found.warnings.append(f"{format_page_list(damaged)} could not be read: the PDF is damaged there")
        pictured += [index for index in _find_stamp_only_pages(layers) if _holds_picture(pdf, index)]
        if debris or pictured:
            from corpus.reading.pdf.recovery import TextRecovery

            TextRecovery(pdf, found, progress).run(path, password, debris, pictured, ocr)
    return found


def _read_layers(
    path: Path, password: str | None, count: int, limits: Limits, progress: ProgressCallback
) -> list[list[str]]:
    """Each page's text, and its fault if it has one."""
    step = max(1, min(count_cores(), _MAX_PROCESSES, count // _MIN_PAGES_PER_PROCESS))

    def read_share(first: int) -> list[list[str]]:
        layers = []
        sound = 0
        with open_pdf(path, password) as pdf:  # anew, because forks would share one position in the file
            for index in range(first, count, step):
                layers.append(read_text_layer(pdf, index, limits))
                sound += len(layers[-1][0]) >= _SPARSE_PAGE_LENGTH and not layers[-1][1]
                if first == 0 and len(layers) % 100 == 0:
                    progress(sound, count)
        return layers

    shares = run_in_forks(read_share, range(step), limits)
    return [shares[index % step][index // step] for index in range(count)]


def read_text_layer(pdf: pypdfium2.PdfDocument, index: int, limits: Limits) -> list[str]:
    try:
        check_page_size(pdf, index, limits)
        with closing(pdf[index]) as page:
            written = _read_upright_text(page)
            text = normalise_text(written)
            if is_garbled(written):
                return [text, "debris"]
            is_pictured = (
                len(text) < _SPARSE_PAGE_LENGTH and not _CAPTION.search(text) and _is_mostly_drawn(page, len(text))
            )
            return [text, "pictured" if is_pictured else ""]
    except pypdfium2.PdfiumError:
        return ["", "damaged"]


def _read_upright_text(page: pypdfium2.PdfPage) -> str:
    """PDFium runs the lines of sideways text together, or gives the last first, unless the page is turned to suit."""
    with closing(page.get_textpage()) as layer:
        count, rotation = layer.count_chars(), page.get_rotation()
        angles = [raw.FPDFText_GetCharAngle(layer, count * eighth // 8) for eighth in range(1, 8)] if count else [0]
        upright = statistics.mode(-round(angle / (math.pi / 2)) % 4 * 90 for angle in angles)
        if upright == rotation:
            return str(layer.get_text_range())
    page.set_rotation(upright)
    with closing(page.get_textpage()) as layer:
        text = str(layer.get_text_range())
    page.set_rotation(rotation)
    return text


def _find_stamp_only_pages(layers: list[list[str]]) -> list[int]:
    """Pages whose text is their neighbour's but for numbers: a long notice that may be printed over a scan."""
    stamped = set()
    for index in range(1, len(layers)):
        one, other = layers[index - 1][0], layers[index][0]
        if (
            len(one) >= _SPARSE_PAGE_LENGTH
            and abs(len(one) - len(other)) < 4
            and re.sub(r"\d", "", one) == re.sub(r"\d", "", other)
        ):
            stamped |= {index - 1, index}
    return sorted(index for index in stamped if not layers[index][1])


def _holds_picture(pdf: pypdfium2.PdfDocument, index: int) -> bool:
    with closing(pdf[index]) as page:
        return _is_mostly_drawn(page, _SPARSE_PAGE_LENGTH)


def _is_mostly_drawn(page: pypdfium2.PdfPage, characters: int) -> bool:
    """Whether the page may show more than its text layer holds."""
    area = outlines = 0
    for item in page.get_objects(max_depth=1):
        if item.type in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM):
            if not characters:
                return True
            left, bottom, right, top = item.get_bounds()
            area += (right - left) * (top - bottom)
        elif item.type == raw.FPDF_PAGEOBJ_PATH and characters < _HEADER_LENGTH:
            outlines += raw.FPDFPath_CountSegments(item)
        if area >= _MIN_PICTURE_SHARE * page.get_width() * page.get_height() or outlines >= _MIN_OUTLINE_SEGMENTS:
            return True
    return False
