"""A picture of a PDF page with a passage highlighted."""

import base64
from pathlib import Path

from corpus.errors import UnreadableReport
from corpus.limits import Limits
from corpus.reading.formats.detection import detect_format
from corpus.reading.sandbox.child_processes import run_in_child


def render_page(path: Path, page: int, passage: str, limits: Limits) -> bytes:
    """A PNG about 1,100 pixels wide. An empty or unfound passage gives the plain page.

    Raises NotFound for a page that the PDF lacks, and what `read_report` raises for a file that cannot be read.
    """
    if detect_format(path, limits) != "pdf":
        raise UnreadableReport("only the pages of a PDF can be shown as pictures")
    arguments = {"path": str(path.absolute()), "number": page, "passage": passage}
    return base64.b64decode(
        run_in_child("corpus.reading.pdf.page_rendering:render_highlighted_page", arguments, limits)
    )
