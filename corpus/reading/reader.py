"""`read_report`, which turns a report file of any format into a `Document`."""

import logging
from dataclasses import dataclass, field
from pathlib import Path

from corpus.document import Document, Page, Section
from corpus.errors import UnreadableReport
from corpus.input_checks import make_one_line
from corpus.limits import Limits
from corpus.reading.extraction import ProgressCallback, ScansToSkip
from corpus.reading.formats.detection import detect_format
from corpus.reading.sandbox.child_processes import ChildFailure, run_in_child


@dataclass(frozen=True)
class ReadOptions:
    password: str | None = field(default=None, repr=False)
    ocr: bool = True
    skip_scans: ScansToSkip = "none"  # to save time; NeedsOcr is raised if the other pages cannot be tagged


def read_report(path: Path, options: ReadOptions, limits: Limits, progress: ProgressCallback | None = None) -> Document:
    """Raises UnreadableReport or LimitExceeded. `progress` gets the pages done and the pages in all.

    The work is done in a child process, so any number of threads may call this at once.
    """
    file_format = detect_format(path, limits)
    if file_format == "zip":
        raise UnreadableReport("this is a ZIP archive, not one report; give its files singly, or use `creamtag add`")
    arguments = {
        "path": str(path.absolute()),
        "file_format": file_format,
        "password": options.password,
        "ocr": options.ocr,
        "skip_scans": options.skip_scans,
    }
    try:
        found = run_in_child("corpus.reading.pipeline:read_document", arguments, limits, progress)
    except ChildFailure as error:
        # Most likely this file alone meets the fault, and it must not stop the others of its batch.
        cause = make_one_line(str(error).strip().rpartition("\n")[2])[:200]
        logging.getLogger(__name__).info("%s", error)
        raise UnreadableReport(
            f"reading failed on an error in creamtag ({cause}); save the file in another format, and try that"
        ) from error
    return Document(
        format=file_format,
        pages=tuple(Page(**page) for page in found["pages"]),
        sections=tuple(Section(**section) for section in found["sections"]),
        title=found["title"],
        year=found["year"],
        warnings=tuple(found["warnings"]),
        skipped_pages=tuple(found["skipped_pages"]),
    )
