"""Classification of a report that is not stored."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pydantic import BaseModel, Field

from classifier.results import FactorTag, Reader, Word
from corpus.document import Document, ReportSelection
from corpus.errors import NeedsOcr
from corpus.reading.extraction import ProgressCallback, format_page_list
from corpus.reading.reader import read_report
from service.app import App
from service.fields import ReadingRequest

if TYPE_CHECKING:
    from classifier.tagging import Tagger

FScoreBeta = Annotated[float, Field(ge=0.1, le=10, description="Above 1 favours recall, below 1 precision (F-beta)")]


class Classification(BaseModel):
    filename: str
    title: str | None = Field(description="A suggestion, like the year")
    suggested_year: int | None
    classifier: str
    reader: Reader = Field(description="Whether the optional encoder read the best sentences again")
    pages: int
    warnings: list[str]
    factors: list[FactorTag]
    words: list[Word] = Field(description="The most telling words, for a word cloud")


def classify(
    app: App,
    path: Path,
    filename: str,
    reading: ReadingRequest,
    beta: float = 1.0,
    progress: ProgressCallback | None = None,
) -> Classification:
    selection = reading.selection()
    with ThreadPoolExecutor(1) as pool:
        tagger = pool.submit(_prepare_tagger, app)
        document = _read_needed_pages(app, path, reading, progress)
    tagging = tagger.result().tag(document.spans(selection), beta)
    return Classification(
        filename=filename,
        title=document.title,
        suggested_year=document.year,
        classifier=tagging.classifier,
        reader=tagging.reader,
        pages=len(document.pages),
        warnings=[*_explain_skipping(document, selection), *document.list_warnings(selection), *tagging.warnings],
        factors=list(tagging.factors),
        words=list(tagging.words),
    )


def _prepare_tagger(app: App) -> "Tagger":
    """The first time, this and its imports take as long as reading a long report, which another process does."""
    from service.training.tagger import load_tagger, warm_up

    warm_up(app)
    return load_tagger(app)


def _read_needed_pages(app: App, path: Path, reading: ReadingRequest, progress: ProgressCallback | None) -> Document:
    """Scanned appendices are left out, unless the request has `ocr` or selects them."""
    if reading.ocr is None:
        with suppress(NeedsOcr):
            options = replace(reading.options(), skip_scans="outside_body")
            document = read_report(path, options, app.settings.limits, progress)
            if not document.may_lack(reading.selection()):
                return document
    return read_report(path, reading.options(), app.settings.limits, progress)


def _explain_skipping(document: Document, selection: ReportSelection) -> list[str]:
    if not document.skipped_pages or selection.has_page_range:
        return []
    pages = format_page_list(page - 1 for page in document.skipped_pages)
    return [
        f"scans or pictures outside the report's main text were not read, to save time: {pages}; "
        "to include them, use --ocr (in a request, ocr=true)"
    ]
