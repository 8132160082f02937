"""Detection of a file's format from its content. What is plainly no report is refused at once."""

import codecs
import os
import re
import stat
import zipfile
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO, Literal

from corpus.errors import UnreadableReport
from corpus.factors import FACTOR_IDS
from corpus.limits import MEGABYTE, Limits

Format = Literal["pdf", "docx", "html", "text", "zip"]

_SAMPLE = 16 * 1024
_SAVE_AS = "save it as PDF, DOCX or text"
_IMAGE = "image, not a report; save the pages of a scan as one PDF"
_SPREADSHEET = (
    "a spreadsheet, not a report; tag its rows with `--text-column NAME`, "
    "or load a table of labels with `creamtag import`"
)
_SIGNATURES = (
    (rb"\x89PNG\r\n", f"a PNG {_IMAGE}"),
    (rb"\xff\xd8\xff", f"a JPEG {_IMAGE}"),
    (rb"GIF8[79]a", f"a GIF {_IMAGE}"),
    (rb"II\*\x00|MM\x00\*", f"a TIFF {_IMAGE}"),
    (rb"BM.{4}\x00{4}", f"a BMP {_IMAGE}"),
    (rb"RIFF.{4}WEBP", f"a WebP {_IMAGE}"),
    (rb".{4}ftyp(hei|mif|avi)", f"a HEIF {_IMAGE}"),
    (rb"(<\?xml[^>]*>\s*)?(<![^>]*>\s*)*<svg", f"an SVG {_IMAGE}"),
    (rb".{4}ftyp|RIFF.{4}(WAVE|AVI )|ID3[\x02-\x04]|OggS\x00", "a sound or video recording, not a report"),
    (rb"\{\\rtf", f"an RTF document; {_SAVE_AS}"),
    (rb"%!PS", f"a PostScript file; {_SAVE_AS}"),
    (rb"bplist00", f"a web archive of Safari or another Apple file; {_SAVE_AS}"),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|.{257}ustar[ \x00]", "an archive that is not a ZIP; unpack it"),
    (rb"\x7fELF|MZ.\x00", "a program, not a report"),
)
_HTML = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?:<!--(?:(?!-->).)*+-->\s*)*+"
    r"<(?:!doctype\s+html|(?:html|head|body|meta|title|div|p|h[1-6]|article|section|main|table|script|style)[\s>])",
    re.IGNORECASE | re.DOTALL,
)
_XML = re.compile(r"\s*(?:<\?xml\s|<[\w:]+\s[^<>]*xmlns)")


def detect_format(path: Path, limits: Limits) -> Format:
    """Raises UnreadableReport or LimitExceeded, naming what the file is."""
    try:
        _check_size(path, limits)
        with path.open("rb") as file:
            head = file.read(_SAMPLE)
            if _is_pdf(head):
                _check_pdf_is_whole(file)
                return "pdf"
            if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                return _detect_zip_format(file, limits)
            if head.startswith(b"\xd0\xcf\x11\xe0"):
                raise UnreadableReport(f"this is {_name_old_office_file(file)}")
    except OSError as error:
        raise UnreadableReport(f"the file cannot be read: {error.strerror or error}") from error
    return detect_text_format(head)


def _check_size(path: Path, limits: Limits) -> None:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a pipe or a device"
        raise UnreadableReport(f"this is {kind}, not a file")
    if status.st_size == 0:
        raise UnreadableReport("the file is empty")
    limits.check_file_size(status.st_size)


def _is_pdf(head: bytes) -> bool:
    """Viewers allow other bytes before the signature, but a ZIP may hold a PDF and a text may mention one."""
    if head.startswith(b"%PDF-"):
        return True
    return not head.startswith(b"PK") and re.search(rb"%PDF-\d\.\d\s.*\d\s+obj", head[:2048], re.DOTALL) is not None


def _check_pdf_is_whole(file: BinaryIO) -> None:
    """PDFium would read what is left of some cut files without a word."""
    size = file.seek(0, os.SEEK_END)
    file.seek(max(0, size - MEGABYTE))
    tail = file.read()
    end = max(tail.rfind(b"%%EOF"), tail.rfind(b"startxref"))
    if end < 0 or re.search(rb"\d \d{1,5} obj\b", tail[end:]):
        raise UnreadableReport("the PDF is truncated: its end is missing; download or copy it again")


def _detect_zip_format(file: BinaryIO, limits: Limits) -> Format:
    try:
        with zipfile.ZipFile(file) as archive:
            sizes = {member.filename: member.file_size for member in archive.infolist()}
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise UnreadableReport("the ZIP or DOCX file is truncated or damaged; download or copy it again") from error
    if "[Content_Types].xml" in sizes:
        folders = {name.split("/")[0] for name in sizes}
        if "word" in folders:
            limits.check_unpacked_size(sum(sizes.values()))
            return "docx"
        if "xl" in folders:
            raise UnreadableReport(f"this is {_SPREADSHEET}")
        raise UnreadableReport(f"this is a presentation or another Office file; {_SAVE_AS}")
    if "mimetype" in sizes and any(name.startswith("META-INF/") for name in sizes):
        file.seek(0)
        if b"opendocument.spreadsheet" in file.read(200):
            raise UnreadableReport(f"this is {_SPREADSHEET}, as XLSX or CSV")
        raise UnreadableReport(f"this is an OpenDocument or EPUB file; {_SAVE_AS}")
    limits.check_unpacked_size(sum(sizes.values()))
    return "zip"


def _name_old_office_file(file: BinaryIO) -> str:
    """Its directory, near one end, names its streams in UTF-16."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    ends = file.read(MEGABYTE)
    file.seek(max(0, size - MEGABYTE))
    ends += file.read()
    if "EncryptedPackage".encode("utf-16-le") in ends:
        return "an Office file with a password; save it without one, or as PDF"
    if "__substg1.0_".encode("utf-16-le") in ends:
        return f"an Outlook e-mail; save the report that is attached to it, or else {_SAVE_AS}"
    if "Workbook".encode("utf-16-le") in ends and "WordDocument".encode("utf-16-le") not in ends:
        return f"{_SPREADSHEET}, as XLSX or CSV"
    return f"an old Word (.doc) or other Office file; {_SAVE_AS}"


def detect_text_format(head: bytes) -> Format:
    """For the start of a file that is neither a PDF nor a ZIP. An e-mail and Word's XML count as text."""
    for signature, name in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            raise UnreadableReport(f"this is {name}")
    text = _decode_roughly(head)
    controls = len(re.findall(r"[\x00-\x08\x0e-\x19\x1c-\x1f]", text.rstrip("\0") or text))
    if controls > 0.03 * len(text):
        raise UnreadableReport("this is a binary file, not a report; give a PDF, DOCX, HTML, Markdown or text file")
    if len(head) < _SAMPLE and not text.strip():
        raise UnreadableReport("the file is empty but for white space")
    # Markdown may open with a tag too.
    if _HTML.match(text) and (re.search(r"(?i)<(html|body)", text) or not re.search(r"(?m)^#{1,6} \w", text)):
        return "html"
    if _XML.match(text) and not is_word_xml(text):
        if "urn:schemas-microsoft-com:office:spreadsheet" in text:
            raise UnreadableReport(f"this is {_SPREADSHEET}, as XLSX or CSV")
        if re.search(r"(?i)<html[\s>]", text):
            return "html"
        raise UnreadableReport(f"this is an XML file; {_SAVE_AS}")
    if _is_label_table(text):
        raise UnreadableReport(f"this is {_SPREADSHEET}")
    return "text"


def is_word_xml(head: str) -> bool:
    return bool(_XML.match(head) and re.search(r'<w:wordDocument|<w:document|progid="Word\.Document"', head))


def _decode_roughly(head: bytes) -> str:
    """Good enough to tell markup, tables and binary data; the reader finds the true encoding."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return head.decode("utf-32", "replace")
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return head.decode("utf-16", "replace")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > 0.4 * len(head) and min(even, odd) < 0.02 * len(head):
        return head.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    return head.decode("utf-8-sig", "replace")


def _is_label_table(text: str) -> bool:
    """A header that names factors, with a row of as many cells below it."""
    lines = [line for line in text.lower().splitlines()[:12] if line.strip()]
    for header, row in pairwise(lines):
        cells = [re.sub(r"\W+", "_", cell).strip("_") for cell in re.split(r"[,;\t]", header)]
        marks = [
            cell.strip('" ') in ("", "0", "1", "x", "yes", "no", "true", "false") for cell in re.split(r"[,;\t]", row)
        ]
        factors = sum(cell in FACTOR_IDS for cell in cells)
        if factors >= 10 or (factors >= 2 and sum(marks) >= factors):
            return True
    return False
