"""Recovery of the text of PDF pages whose text layer is missing or garbled."""

import statistics
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pypdfium2

from corpus.errors import Unavailable
from corpus.reading.cleanup.language import WORD_PATTERN, is_garbled, measure_english_share
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import Extraction, ProgressCallback, format_page_list
from corpus.reading.pdf.ink import InkProfile
from corpus.reading.pdf.ocr import OcrEngine, OcrResult, is_text_on_ink, measure_ink, render_for_ocr
from corpus.reading.pdf.text_layer import CAPTION, open_pdf
from corpus.reading.sandbox.child_main import count_cores

_TRIALS = 4  # pages on which a slow remedy may fail before it is given up
_MAX_THREADS = 8
_MIN_GLANCES, _PAGES_PER_GLANCE = 2, 40  # at pages that are left out
_LEAST_CONFIDENCE, _GOOD_CONFIDENCE = 0.5, 0.8


def recover_text(
    path: Path, password: str | None, found: Extraction, skip: set[int], progress: ProgressCallback
) -> None:
    """Mends the pages with faults in place, but for those to `skip`, and adds warnings that say what was done."""
    with open_pdf(path, password) as pdf:
        recovery = _TextRecovery(pdf, found, progress)
        found.skipped = recovery.drop_photographs(skip)
        recovery.run(path, password, sorted(found.faults.keys() - skip))


class _TextRecovery:
    def __init__(self, pdf: pypdfium2.PdfDocument, found: Extraction, progress: ProgressCallback) -> None:
        self._pdf, self._found, self._progress = pdf, found, progress
        self._waiting: set[int] = set()
        self._ink: dict[int, InkProfile] = {}
        self._illustrated = {index for index, fault in found.faults.items() if fault == "illustrated"}
        self._is_scan = 2 * list(found.faults.values()).count("pictured") > len(pdf)

    def drop_photographs(self, indexes: set[int]) -> list[int]:
        """A glance takes as long as reading twenty pages, so only a few get one, and none within a run of scans."""
        faults = self._found.faults
        pictured = {index for index in indexes if faults[index] == "pictured"}
        in_run = {
            each for index in pictured if {index - 1, index + 1} <= pictured for each in (index - 1, index, index + 1)
        }
        doubtful = sorted(index for index in indexes - in_run if faults[index] != "debris")
        glances = doubtful[: _MIN_GLANCES + len(self._pdf) // _PAGES_PER_GLANCE]
        return sorted(indexes - {index for index in glances if not self._shows_print(index)})

    def run(self, path: Path, password: str | None, indexes: list[int]) -> None:
        """OCR replaces the text of debris and pictured pages, and adds to that of illustrated ones."""
        self._waiting = set(indexes)
        debris = [index for index in indexes if self._found.faults[index] == "debris"]
        scans = []
        for index in sorted(self._waiting.difference(debris)):
            if self._shows_print(index):
                scans.append(index)
            else:
                self._finish(index)
        if debris:
            self._try_pdfplumber(path, password, debris)
        if self._waiting and not self._found.no_ocr:
            try:
                self._run_ocr(scans, [index for index in debris if index in self._waiting])
            except Unavailable as error:  # the rest of the report, and of its batch, is still of use
                self._found.no_ocr = str(error)
        self._found.unread += sorted(self._waiting)
        self._found.warnings += _collect_warnings(self._found, self._illustrated)

    def _run_ocr(self, scans: list[int], debris: list[int]) -> None:
        engine = OcrEngine()
        trials = debris[:: max(1, len(debris) // _TRIALS)][:_TRIALS]
        self._recognise(engine, sorted(scans + trials))
        # A report in Finnish or Greek is debris too, on every page, and OCR will not make it English.
        if 2 * len(debris) < len(self._pdf) or any(index in self._found.ocr for index in trials):
            self._recognise(engine, [index for index in debris if index not in trials])

    def _finish(self, index: int) -> None:
        self._waiting.discard(index)
        self._progress(len(self._pdf) - len(self._waiting), len(self._pdf))

    def _glance(self, index: int) -> InkProfile:
        if index not in self._ink:
            with closing(self._pdf[index]) as page:
                self._ink[index] = measure_ink(page, with_text=self._found.faults[index] == "debris")
        return self._ink[index]

    def _shows_print(self, index: int) -> bool:
        seen = self._glance(index)
        if index in self._illustrated:
            return seen.is_mostly_print and not self._repeats_picture(index)
        # In a scan even the caption of a photograph is in the picture, and a poor page is worth a try.
        return seen.is_print or (self._is_scan and (seen.shows_lines or seen.is_dirty))

    def _repeats_picture(self, index: int) -> bool:
        with closing(self._pdf[index]) as page:
            return is_text_on_ink(page)

    def _try_pdfplumber(self, path: Path, password: str | None, indexes: list[int]) -> None:
        from corpus.reading.pdf.character_layout import extract_alternative_texts, open_pdfplumber_pages

        failures = 0
        # pdfminer raises all manner of errors on files that PDFium can draw, and OCR is still to come.
        with suppress(Exception), open_pdfplumber_pages(path, password, indexes) as pages:
            for page in pages:
                text = max(extract_alternative_texts(page), key=measure_english_share)
                page.close()
                failures += 1
                if measure_english_share(text) >= 0.7:
                    self._found.pages[page.page_number - 1], failures = normalise_text(text), 0
                    self._finish(page.page_number - 1)
                elif failures == _TRIALS:
                    return

    def _recognise(self, engine: OcrEngine, indexes: list[int]) -> None:
        """PDFium stays in this thread, and draws only a page ahead of the threads that read."""
        threads = min(count_cores(), _MAX_THREADS)
        pending: deque[tuple[int, Future[OcrResult]]] = deque()
        with ThreadPoolExecutor(threads) as pool:
            for index in indexes:
                ink = self._glance(index)
                with closing(self._pdf[index]) as page:
                    picture = render_for_ocr(page, ink, with_text=index not in self._illustrated)
                pending.append((index, pool.submit(engine.read, picture, ink)))
                while pending and (len(pending) > 2 * threads or pending[0][1].done() or index == indexes[-1]):
                    done, reading = pending.popleft()
                    self._take(done, reading.result())
                    self._finish(done)

    def _take(self, index: int, reading: OcrResult) -> None:
        written, seen = (set(WORD_PATTERN.findall(text.lower())) for text in (self._found.pages[index], reading.text))
        if seen and len(seen & written) >= 0.8 * len(seen):
            return  # the text layer was right after all, as in a table of names or codes
        if reading.confidence >= _LEAST_CONFIDENCE and (
            reading.confidence >= _GOOD_CONFIDENCE or not is_garbled(reading.text)
        ):
            own = self._found.pages[index] if index in self._illustrated else ""
            self._found.pages[index], self._found.ocr[index] = (
                _insert_picture_text(own, reading.text),
                reading.confidence,
            )
        else:
            self._found.unread.append(index)


def _insert_picture_text(page: str, picture: str) -> str:
    """Above the caption, or else at the end but for a footer."""
    caption, last_line = CAPTION.search(page), page.rfind("\n") + 1
    has_footer = last_line and len(page) - last_line < 60 and not page.endswith(".")
    at = caption.start() if caption else last_line if has_footer else len(page)
    return f"{page[:at].strip()}\n\n{picture}\n\n{page[at:]}".strip()


def _collect_warnings(found: Extraction, illustrated: set[int]) -> list[str]:
    warnings = []
    if found.ocr:
        mean = statistics.fmean(found.ocr.values())
        warnings.append(f"OCR read {format_page_list(found.ocr)}, with a mean confidence of {mean:.0%}")
    if poor := [index for index, confidence in found.ocr.items() if confidence < _GOOD_CONFIDENCE]:
        warnings.append(
            f"OCR was less than {_GOOD_CONFIDENCE:.0%} sure of {format_page_list(poor)}: expect wrong words there"
        )
    illegible = "OCR found no legible English there"
    if whole := set(found.unread) - illustrated:
        cause = f"there is no usable text layer, and {found.no_ocr}" if found.no_ocr else illegible
        warnings.append(f"{format_page_list(whole)} could not be read: {cause}")
    if partly := illustrated.intersection(found.unread):
        warnings.append(
            f"a picture of text on {format_page_list(partly)} could not be read: {found.no_ocr or illegible}"
        )
    return warnings
