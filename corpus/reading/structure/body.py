"""Which scanned pages lie outside a report's body, judged from the sections of its text layer."""

from collections.abc import Mapping

from corpus.document import Section
from corpus.reading.extraction import SHORT_REPORT

_MIN_PAGE_LENGTH = 150  # characters; fewer are a stamp or a heading
_MIN_FINDINGS_LENGTH = 80  # characters; fewer, and the findings themselves are likely in a scan
_MIN_BODY_PAGES = 3  # where no findings show that the body is complete
_MAX_COVER_PAGES = 2


def find_pages_outside_body(pages: list[str], sections: list[Section], faults: Mapping[int, str]) -> set[int]:
    """Those of the pages with `faults` that a quick reading may leave out. None, unless the body has text."""
    scans = {index for index, fault in faults.items() if fault != "illustrated"}
    appendix = next((section.page - 1 for section in sections if section.kind == "appendices"), len(pages))
    written = [i for i, text in enumerate(pages[: appendix + 1]) if i not in scans and len(text) >= _MIN_PAGE_LENGTH]
    if not written:
        return set()
    is_long = len(pages) > SHORT_REPORT
    first = written[0] if is_long and written[0] <= _MAX_COVER_PAGES else 0
    last = _find_last_page(pages, sections, written, sum(index < appendix for index in scans))
    last = appendix - 1 if last is None else min(last, appendix - 1)
    if sum(first <= index <= last for index in scans) > len(written):
        return set()
    figures = {index for index in faults.keys() - scans if is_long or index > appendix}
    return figures | {index for index in scans if not first <= index <= last}


def _find_last_page(pages: list[str], sections: list[Section], written: list[int], scans: int) -> int | None:
    """Where the body ends, since a scanned appendix has its heading in the scan. None if the text does not show it."""
    ends = [*((after.page, after.offset) for after in sections[1:]), (len(pages), len(pages[-1]))]
    last, findings_length = 0, 0
    for section, (end_page, end_offset) in zip(sections, ends, strict=False):
        if section.kind == "appendices":
            break
        if section.kind in ("findings", "causes"):
            length = sum(map(len, pages[section.page - 1 : end_page - 1])) + end_offset - section.offset
            findings_length += length - len(section.heading)
        if section.kind in ("analysis", "findings", "causes"):
            last = max((index for index in written if index < end_page), default=0)
        elif section.kind in ("recommendations", "lessons"):
            last = section.page - 1
    # Many more scans than written pages are rather the report itself, behind a typed summary.
    if findings_length >= _MIN_FINDINGS_LENGTH and scans <= max(SHORT_REPORT, 3 * len(written)):
        return last if last >= written[len(written) // 2] else written[-1]
    return written[-1] if len(written) >= max(_MIN_BODY_PAGES, scans) else None
