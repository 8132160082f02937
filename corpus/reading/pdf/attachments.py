"""PDF files whose report is not on their pages: portfolios, dynamic forms, and files with others attached."""

import re
from contextlib import suppress
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from corpus.errors import UnreadableReport
from corpus.input_checks import make_one_line

DYNAMIC_FORM = "the PDF is a dynamic form (XFA); open it in Adobe Reader and print it to a plain PDF"
_COVER = re.compile(r"open this PDF portfolio|If this message is not eventually replaced")
_DOCUMENT = re.compile(r"(?i)\.(?:pdf|docx?|rtf|odt|txt|html?|msg|eml|zip)$")
_MAX_NAMES = 5


def check_attachments(pdf: pypdfium2.PdfDocument, path: Path, password: str | None, pages: list[str]) -> list[str]:
    """Refuses a file whose pages only stand in for its content, and warns of documents that are attached."""
    if pdf.get_formtype() == raw.FORMTYPE_XFA_FULL:
        raise UnreadableReport(DYNAMIC_FORM)
    names = _list_attachments(pdf)
    if names and _is_portfolio(path, password):
        raise UnreadableReport(
            f"the PDF is a portfolio of other files ({_join_names(names)}); save the report from it, and give that"
        )
    if len(pages) == 1 and _COVER.search(pages[0]):
        raise UnreadableReport("the PDF is a portfolio or a dynamic form; print the report in it to a plain PDF")
    documents = [name for name in names if _DOCUMENT.search(name)]
    if documents:
        return [f"files attached to the PDF were not read ({_join_names(documents)}); save them, and give them singly"]
    return []


def _list_attachments(pdf: pypdfium2.PdfDocument) -> list[str]:
    names = []
    for index in range(min(pdf.count_attachments(), 1000)):
        with suppress(pypdfium2.PdfiumError, UnicodeError):
            names.append(make_one_line(pdf.get_attachment(index).get_name())[-80:])
    return names


def _join_names(names: list[str]) -> str:
    return ", ".join(names[:_MAX_NAMES]) + (f" and {len(names) - _MAX_NAMES} more" if names[_MAX_NAMES:] else "")


def _is_portfolio(path: Path, password: str | None) -> bool:
    """PDFium does not show the file's catalogue."""
    from corpus.reading.pdf.character_layout import open_pdfplumber

    # pdfminer raises all manner of errors on files that PDFium can draw, and the warning is still to come.
    with suppress(Exception), open_pdfplumber(path, password, []) as pdf:
        return "Collection" in pdf.doc.catalog
    return False
