"""The steps of reading a report, run in a child process: extract, clean, check the language, and find the sections."""

from pathlib import Path
from typing import Any, NamedTuple

from corpus.document import Section
from corpus.errors import NeedsOcr, UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.checkboxes import drop_prompts, drop_unticked
from corpus.reading.cleanup.language import WORD_PATTERN, detect_other_language, is_english, is_garbled
from corpus.reading.cleanup.ligatures import mend_ligatures
from corpus.reading.cleanup.line_numbers import drop_line_numbers
from corpus.reading.cleanup.margins import drop_margins
from corpus.reading.cleanup.normalisation import join_spaced_letters, rejoin_words
from corpus.reading.extraction import OCR_IS_OFF, Extraction, ProgressCallback, ScansToSkip, format_page_list
from corpus.reading.structure.body import find_pages_outside_body
from corpus.reading.structure.sections import find_sections
from corpus.reading.structure.title import suggest_title
from corpus.reading.structure.year import suggest_year

MIN_WORDS = 5
MIN_DISTINCT_WORDS = 4
_MIN_WORDS_BESIDE_SCAN = 20  # fewer are a stamp or a header on the pages that could not be read
_MIN_LENGTH_FOR_LANGUAGE = 200  # characters; on less, the language is anyone's guess


class _CleanText(NamedTuple):
    pages: list[str]
    first_pages: list[str]  # with their margins
    sections: list[Section]
    warnings: list[str]


def read_document(
    path: str,
    file_format: str,
    password: str | None,
    ocr: bool,
    limits: Limits,
    progress: ProgressCallback,
    skip_scans: ScansToSkip = "none",
) -> dict[str, Any]:
    """The fields of a Document."""
    found = _extract(Path(path), file_format, password, limits, progress)
    found.no_ocr = None if ocr else OCR_IS_OFF
    text = _recover(Path(path), password, found, skip_scans, progress) if found.faults else _clean(found)
    try:
        _check_amount(text.pages, found, text.warnings)
        language_warnings = _check_language(text.pages, found)
    except UnreadableReport as error:
        if found.skipped:
            raise NeedsOcr(str(error)) from error
        raise
    progress(len(text.pages), len(text.pages))
    return {
        "pages": [
            {"page": index + 1, "text": page, "ocr": index in found.ocr, "ocr_confidence": found.ocr.get(index)}
            for index, page in enumerate(text.pages)
        ],
        "sections": [vars(section) for section in text.sections],
        # A running header often repeats the title, and takes the cover's with it when it is dropped.
        "title": suggest_title(rejoin_words(text.first_pages), found.titles),
        "year": suggest_year("\n".join(text.pages[:15]), _get_summary_text(text.pages, text.sections)),
        "warnings": found.warnings + text.warnings + language_warnings,
        "skipped_pages": [index + 1 for index in found.skipped],
    }


def _extract(
    path: Path, file_format: str, password: str | None, limits: Limits, progress: ProgressCallback
) -> Extraction:
    if file_format == "pdf":
        from corpus.reading.pdf.text_layer import read_pdf

        return read_pdf(path, password, limits, progress)
    if file_format == "docx":
        from corpus.reading.formats.docx import read_docx

        return read_docx(path, limits)
    from corpus.reading.formats.text import read_text

    return read_text(path, file_format == "html", limits)


def _recover(
    path: Path, password: str | None, found: Extraction, skip_scans: ScansToSkip, progress: ProgressCallback
) -> _CleanText:
    """The clean text of a PDF, with that of its scanned or garbled pages."""
    from corpus.reading.pdf.recovery import recover_text

    if skip_scans != "outside_body":
        recover_text(path, password, found, set(found.faults if skip_scans == "all" else ()), progress)
        return _clean(found)
    layer, text = list(found.pages), _clean(found)
    recover_text(path, password, found, find_pages_outside_body(text.pages, text.sections, found.faults), progress)
    return text if found.pages == layer else _clean(found)


def _clean(found: Extraction) -> _CleanText:
    """Takes out what is no part of the report's words, and warns where the result may be wrong."""
    pages, mended = mend_ligatures([drop_prompts(join_spaced_letters(drop_line_numbers(page))) for page in found.pages])
    pages, unticked, doubtful = drop_unticked(pages, found.forms)
    problems = (
        (mended, 'a font gave wrong letters for pairs such as "fi" and "ti" on {}; the words were mended where known'),
        (unticked, "the labels of boxes that are not ticked were left out on {}"),
        (doubtful, "no box on {} seems to be ticked, so the labels of all were read as the report's words"),
    )
    warnings = [warning.format(format_page_list(indexes)) for indexes, warning in problems if indexes]
    clean = rejoin_words(drop_margins(pages, found.ocr) if found.has_margins else pages)
    return _CleanText(clean, pages[:5], find_sections(clean, found.headings, found.styles), warnings)


def _check_amount(pages: list[str], found: Extraction, warnings: list[str]) -> None:
    needed = _MIN_WORDS_BESIDE_SCAN if found.unread or found.skipped else MIN_WORDS
    words: list[str] = []
    different: set[str] = set()
    for page in pages:
        own = WORD_PATTERN.findall(page.lower())
        words += own
        different.update(own)
        if len(words) >= needed and len(different) >= max(MIN_DISTINCT_WORDS, needed // 2):
            return
    if found.unread and not found.no_ocr:
        raise UnreadableReport("OCR found too little text to tag: the scan is too poor, handwritten or not in English")
    if found.unread:
        advice = "; read it again with OCR on" * (found.no_ocr == OCR_IS_OFF)
        raise UnreadableReport(f"the PDF is a scan or has no usable text, and {found.no_ocr}{advice}")
    if sum(map(len, words)) > 10 * MIN_WORDS and not "".join(words).isascii():  # a script without spaces
        return
    count = f"{len(words)} words" if len(words) < MIN_WORDS else f"only {len(different)} different words"
    count = count.replace("1 words", "1 word", len(words) == 1)
    raise UnreadableReport("; ".join([f"the file holds too little text to tag: {count}", *found.warnings, *warnings]))


def _check_language(pages: list[str], found: Extraction) -> list[str]:
    """Refuses a report that is not English, and warns of one that is so only in part."""
    judged = {index: page for index, page in enumerate(pages) if len(page) >= _MIN_LENGTH_FOR_LANGUAGE}
    if 2 * sum(map(len, judged.values())) < sum(map(len, pages)):
        judged = {0: "\n".join(pages)}
    # Tables of figures and codes are in no language.
    weights = {index: len(page) for index, page in judged.items() if not is_english(page)}
    if not weights:
        return []
    foreign = [index for index in weights if detect_other_language(judged[index]) or is_garbled(judged[index])]
    english = sum(len(page) for index, page in judged.items() if index not in weights)
    if english == 0 or english < sum(weights[index] for index in foreign) / 2:
        language = detect_other_language(" ".join(judged[index] for index in list(weights)[:20]))
        cause = f"it seems to be in {language}" if language else "few of its words are English ones"
        advice = "only English reports can be tagged"
        if found.unread and found.no_ocr and not language:
            advice = f"if it looks English, its fonts are faulty and it needs OCR, but {found.no_ocr}"
        raise UnreadableReport(f"the report is not in English: {cause}; {advice}")
    foreign = sorted(set(foreign) - {*found.unread, *found.skipped})
    return [f"text that is not English cannot be tagged: {format_page_list(foreign)}"] if foreign else []


def _get_summary_text(pages: list[str], sections: list[Section]) -> str:
    first = next((section for section in sections if section.kind == "summary"), None)
    return "\n".join(pages[first.page - 1 : first.page + 1])[first.offset :] if first else ""
