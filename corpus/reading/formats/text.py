"""The reader of plain text, Markdown, HTML and other files that are stored as text."""

import re
from pathlib import Path

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, UnreadableReport
from corpus.limits import MEGABYTE, Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import (
    MAX_PAGE_LENGTH,
    PAGE_LENGTH,
    Extraction,
    check_page_count,
    check_text_length,
    paginate,
)
from corpus.reading.formats.detection import is_word_xml
from corpus.reading.formats.mail import is_mail, read_mail

_MARKDOWN = re.compile(
    r"^#{1,6} +\S|\w[ \r]*\n(?:===+|---+)[ \r]*$|\*\*\w|\]\([\w#./]|^\|? ?:?---+:? ?\|", re.MULTILINE
)
_NOT_CHARACTERS = b"\0" + bytes(range(0x80, 0xC0))  # the further bytes of one in UTF-16 or UTF-8
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")  # in text saved from a terminal
_FRONT_MATTER = re.compile(r"---\r?\n((?:(?:[\w-]+:|[ -] ).*\n){1,40})---\r?\n")
_DECLARED = re.compile(
    rb"""<(?:meta[^>]{0,200}charset|\?xml[^>]{0,50}encoding) *= *["']?([\w-]{3,20})""", re.IGNORECASE
)


def read_text(path: Path, is_html: bool, limits: Limits) -> Extraction:
    if not is_html and path.stat().st_size > limits.pages * PAGE_LENGTH:
        _check_length(path, limits)
    return parse_text(path.read_bytes(), is_html, limits)


def _check_length(path: Path, limits: Limits) -> None:
    """Counts too few pages rather than too many, a block at a time, so that a huge file is refused at once."""
    ended = length = 0  # the pages that form feeds have ended, and the characters since
    with path.open("rb") as file:
        while block := file.read(MEGABYTE):
            if b"base64" in block and re.search(rb";base64,|Encoding: base64", block):
                return  # pictures or attachments, which make no pages
            *whole, rest = block.translate(None, _NOT_CHARACTERS).split(b"\f")
            for page in whole:
                length += len(b" ".join(page.split()))
                ended, length = ended + (length // PAGE_LENGTH if length > MAX_PAGE_LENGTH else 1), 0
            length += len(b" ".join(rest.split()))
            check_text_length(ended * PAGE_LENGTH + length * (length > MAX_PAGE_LENGTH), limits)


def parse_text(data: bytes, is_html: bool, limits: Limits) -> Extraction:
    if is_mail(data[:MEGABYTE]):
        body, is_html, subject = read_mail(data)
        found = _parse_decoded(body, is_html, limits)
        found.titles.append(subject)
        return found
    text, warning = _decode(data, is_html)
    if is_word_xml(text[:16_384]):
        from corpus.reading.formats.docx import read_word_xml

        return read_word_xml(data, limits)
    found = _parse_decoded(text, is_html, limits)
    found.warnings += [warning] if warning else []
    return found


def _parse_decoded(text: str, is_html: bool, limits: Limits) -> Extraction:
    text = _COLOUR_CODE.sub("", text).replace("\xa0", " ")
    if is_html:
        from corpus.reading.formats.html import read_html

        found = read_html(text, limits)
    elif "\f" in text.strip():
        # Text saved from a PDF: form feeds end its pages.
        pages = text.rstrip(" \r\n").removesuffix("\f").split("\f")
        check_page_count(len(pages), limits)
        found = Extraction(paginate([normalise_text(page) for page in pages], limits), has_margins=True)
    elif _MARKDOWN.search(text):
        found = _read_markdown(text, limits)
    else:
        found = Extraction(paginate([normalise_text(text)], limits))
    return found


def _decode(data: bytes, is_html: bool) -> tuple[str, str | None]:
    try:
        text, warning = decode_text(data)
    except InvalidInput as error:
        raise UnreadableReport(str(error)) from error
    # What a page declares beats a guess, though not valid UTF-8: pages get saved again with the old declaration.
    if warning and is_html and (declared := _DECLARED.search(data[:4096])):
        name = declared[1].decode().lower()
        if name.startswith(("iso-8859", "windows-", "latin", "koi8", "shift", "gb", "big5", "euc")):
            try:
                return data.decode("cp1252" if name in ("iso-8859-1", "latin1") else name), None
            except (LookupError, UnicodeError):
                return text, warning
    return text, warning


def _read_markdown(text: str, limits: Limits) -> Extraction:
    from markdown_it import MarkdownIt

    from corpus.reading.formats.html import read_html

    front = _FRONT_MATTER.match(text)
    # Plain text may pass for Markdown, so its line ends stay and what looks like a tag or indented code is text.
    parser = MarkdownIt("commonmark", {"breaks": True, "html": bool(re.search(r"</\w+>|<br ?/?>|<img |<!--", text))})
    parser.enable(["table", "strikethrough"]).disable(["code", "list"])
    body = re.sub(r"(?m)^([ \t]*)[-*+] +(?=[^-*\s]|\*\*\w)", r"\1• ", text[front.end() if front else 0 :])
    found = read_html(parser.render(body), limits)
    if front and (title := re.search(r"(?m)^title: *(.+)", front[1])):
        found.titles.insert(0, title[1].strip("\"' \r"))
    return found
