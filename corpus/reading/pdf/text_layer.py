"""A PDF's text layer, by PDFium, and which pages need more than that."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.language import is_garbled
from corpus.reading.cleanup.ligatures import mark_lost_glyphs
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import SHORT_REPORT, Extraction, ProgressCallback, check_page_count, format_page_list
from corpus.reading.pdf.attachments import DYNAMIC_FORM, check_attachments
from corpus.reading.pdf.layout.page_text import read_page_text
from corpus.reading.pdf.pictures import is_mostly_drawn, may_have_picture_of_text
from corpus.reading.sandbox.child_main import count_cores, run_in_forks

POINTS_PER_INCH = 72
_MIN_PAGES_PER_PROCESS = 20
_MAX_PROCESSES = 4
_SPARSE_PAGE_LENGTH = 400  # characters: no more than a header or a stamp on a scan
_SHORT_PAGE_LENGTH = 1500  # characters: a full page has twice as many
_SMALL_PICTURE, _LARGE_PICTURE = 0.06, 0.45  # shares of the page
CAPTION = re.compile(
    r"(?im)^[\d ]*(?:fig(?:ure|s?\.?)|photo(?:graph)?|plate|image|picture|illustration) ?[A-Z]?[-.]?\d"
)


class TextLayer(NamedTuple):
    text: str
    fault: str  # as in `Extraction.faults`, or damaged, or empty
    styles: dict[str, tuple[float, str]]
    has_answers: bool = False
    has_boxes: bool = False


@contextmanager
def open_pdf(path: Path, password: str | None) -> Iterator[pypdfium2.PdfDocument]:
    with closing(_open(path, password)) as pdf:
        if pdf.get_formtype() != raw.FORMTYPE_XFA_FULL:
            with suppress(pypdfium2.PdfiumError):
                pdf.init_forms()  # without it, fields are neither read nor drawn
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


def read_pdf(path: Path, password: str | None, limits: Limits, progress: ProgressCallback) -> Extraction:
    """The text layer alone. `recovery` reads the pages that have faults."""
    with open_pdf(path, password) as pdf:
        count = len(pdf)
        if count == 0:
            raise UnreadableReport("the PDF is empty: it has no pages")
        check_page_count(count, limits)
        progress(0, count)
        layers = _read_layers(path, password, count, count <= SHORT_REPORT or _has_unseen_text(pdf), limits, progress)
        found = Extraction([layer.text for layer in layers], has_margins=True)
        found.warnings += check_attachments(pdf, path, password, found.pages)
        found.styles = {line: (size, font) for layer in layers for line, (size, font) in layer.styles.items()}
        found.forms = {index for index, layer in enumerate(layers) if layer.has_boxes}
        with suppress(UnicodeError):
            found.titles.append(pdf.get_metadata_value("Title"))
        if pdf.get_formtype() == raw.FORMTYPE_XFA_FOREGROUND:
            if count == 1 and not raw.FPDFPage_GetAnnotCount(pdf[0]) and len(found.pages[0]) < _SHORT_PAGE_LENGTH:
                raise UnreadableReport(DYNAMIC_FORM)
            if not any(layer.has_answers for layer in layers):
                found.warnings.append("no answers could be read from the form fields (XFA); print it to a plain PDF")

        damaged = [index for index, layer in enumerate(layers) if layer.fault == "damaged"]
        if len(damaged) == count:
            raise UnreadableReport("the PDF is damaged: none of its pages can be opened; download or copy it again")
        if damaged:
            found.warnings.append(f"{format_page_list(damaged)} could not be read: the PDF is damaged there")
        found.faults = {index: layer.fault for index, layer in enumerate(layers) if layer.fault not in ("", "damaged")}
        found.faults |= {index: "pictured" for index in _find_stamp_only_pages(layers) if _holds_picture(pdf, index)}
    return found


def _read_layers(
    path: Path, password: str | None, count: int, inspect: bool, limits: Limits, progress: ProgressCallback
) -> list[TextLayer]:
    step = max(1, min(count_cores(), _MAX_PROCESSES, count // _MIN_PAGES_PER_PROCESS))

    def read_share(first: int) -> list[TextLayer]:
        layers = []
        sound = 0
        with open_pdf(path, password) as pdf:  # anew, because forks would share one position in the file
            for index in range(first, count, step):
                layers.append(read_text_layer(pdf, index, limits, inspect or index == 0))
                sound += len(layers[-1].text) >= _SPARSE_PAGE_LENGTH and not layers[-1].fault
                if first == 0 and len(layers) % 100 == 0:
                    progress(sound, count)
        return layers

    shares = run_in_forks(read_share, range(step), limits)
    return [TextLayer(*shares[index % step][index // step]) for index in range(count)]


def _has_unseen_text(pdf: pypdfium2.PdfDocument) -> bool:
    """A watermark or a hidden layer is on most pages or none, so two tell whether to inspect them all."""
    for index in (len(pdf) // 3, 2 * len(pdf) // 3):
        with suppress(pypdfium2.PdfiumError), closing(pdf[index]) as page:
            if read_page_text(page, inspect=True).has_unseen:
                return True
    return False


def read_text_layer(pdf: pypdfium2.PdfDocument, index: int, limits: Limits, inspect: bool = True) -> TextLayer:
    try:
        with closing(pdf[index]) as page:
            if max(page.get_size()) > limits.page_inches * POINTS_PER_INCH:
                check_page_size(pdf, index, limits)
            seen = read_page_text(page, inspect)
            text, fault = normalise_text(mark_lost_glyphs(seen.text)), ""
            is_sparse = len(text) < _SPARSE_PAGE_LENGTH and not seen.has_annotations and not CAPTION.search(text)
            if is_garbled(seen.text):
                text, fault = normalise_text(seen.text), "debris"
            elif is_sparse:
                fault = "pictured" if is_mostly_drawn(page, len(text)) else ""
            # Looking at a picture takes as long as reading ten pages, so a long report's small ones are passed over.
            elif len(pdf) <= SHORT_REPORT:
                fault = "illustrated" if may_have_picture_of_text(page, _SMALL_PICTURE) else ""
            elif len(text) < _SHORT_PAGE_LENGTH:
                fault = "illustrated" if may_have_picture_of_text(page, _LARGE_PICTURE) else ""
            return TextLayer(text, fault, seen.styles, seen.has_annotations, seen.has_boxes)
    except pypdfium2.PdfiumError:
        return TextLayer("", "damaged", {})


def _find_stamp_only_pages(layers: list[TextLayer]) -> list[int]:
    """Pages whose text is their neighbour's but for numbers: a long notice that may be printed over a scan."""
    stamped = set()
    for index in range(1, len(layers)):
        one, other = layers[index - 1].text, layers[index].text
        if (
            len(one) >= _SPARSE_PAGE_LENGTH
            and abs(len(one) - len(other)) < 4
            and re.sub(r"\d", "", one) == re.sub(r"\d", "", other)
        ):
            stamped |= {index - 1, index}
    return sorted(index for index in stamped if layers[index].fault in ("", "illustrated"))


def _holds_picture(pdf: pypdfium2.PdfDocument, index: int) -> bool:
    with closing(pdf[index]) as page:
        return is_mostly_drawn(page, _SPARSE_PAGE_LENGTH)
