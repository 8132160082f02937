"""The reader of Word documents: the parts of a DOCX file, and what is embedded in them."""

import io
import posixpath
import re
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from corpus.errors import UnreadableReport
from corpus.limits import MEGABYTE, Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import Extraction, check_text_length, format_page_list, join_cells, paginate
from corpus.reading.formats.docx_body import DocxBody, DocxStyles

_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, ValueError, EOFError, RuntimeError, OSError, LookupError)
_MAX_NESTING = 2
_MAX_PICTURES = 200
# These two, which Unicode leaves to programs, stand in the text until its pages are known.
_UNREAD = {
    "\ufdd0": "a document embedded in the DOCX file was not read ({}); save that document, and give it",
    "\ufdd1": "a picture of text in the DOCX file was not read ({}); save the file as PDF, which OCR can read",
}
_EMBEDDED, _PICTURE = _UNREAD


def read_docx(path: Path, limits: Limits) -> Extraction:
    try:
        return _Package(path, limits, _MAX_NESTING).read()
    except _DAMAGE as error:
        raise UnreadableReport("the DOCX file is damaged; open it in Word and save it again, or as PDF") from error


def read_word_xml(xml: bytes, limits: Limits) -> Extraction:
    """Word can save a document as one XML file, which has the same elements as a DOCX file."""
    try:
        root = _parse(xml)
        body = DocxBody(DocxStyles(root), {}, lambda _: "")
        text = body.read(next(root.iter("body"), Element("none")))
    except _DAMAGE as error:
        raise UnreadableReport("the Word XML file is damaged; open it in Word and save it as DOCX or PDF") from error
    return _build_extraction(text, body, "", limits)


def _build_extraction(text: str, body: DocxBody, stated_title: str, limits: Limits) -> Extraction:
    written = re.sub(r"\f[ \t\r\n\f]*\f", "\f", join_cells(text).strip(" \n\f")).split("\f")
    styled = [heading for heading, level in body.headings.items() if level == 0]
    found = Extraction([], titles=[*styled[:1], stated_title], styles=body.styles)
    found.headings = {heading: level for heading, level in body.headings.items() if level}
    pages = paginate([normalise_text(page) for page in written], limits)
    for mark, warning in _UNREAD.items():
        if marked := [index for index, page in enumerate(pages) if mark in page]:
            found.warnings.append(warning.format(format_page_list(marked)))
    found.pages = [re.sub(rf"[{_EMBEDDED}{_PICTURE}]\s*", "", page).strip() for page in pages]
    found.forms = set(range(len(pages))) if body.has_boxes else set()
    return found


def _parse(xml: bytes) -> Element:
    """Without namespaces, which differ between the strict and the usual form of DOCX."""
    root: Element = fromstring(xml)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    return root


class _Package:
    def __init__(self, file: Path | IO[bytes], limits: Limits, nesting: int) -> None:
        self._archive, self._limits, self._nesting = zipfile.ZipFile(file), limits, nesting
        self._names = set(self._archive.namelist())
        self._targets: dict[str, str] = {}  # the part that each relationship leads to, until it has been read
        self._inner: list[Extraction] = []
        self._pictures = 0

    def read(self) -> Extraction:
        with self._archive:
            self._limits.check_unpacked_size(sum(member.file_size for member in self._archive.infolist()))
            name = min((name for name in self._names if re.fullmatch(r"word/document\d*\.xml", name)), default="")
            self._check_length(name)
            for link in self._parse_part(f"word/_rels/{posixpath.basename(name)}.rels"):
                target = posixpath.normpath(posixpath.join("word", unquote(link.get("Target", ""))))
                self._targets[link.get("Id", "")] = target.lstrip("/")
            notes = {f"{kind}Reference": self._parse_part(f"word/{kind}s.xml") for kind in ("footnote", "endnote")}
            body = DocxBody(DocxStyles(self._parse_part("word/styles.xml")), notes, self._read_embedded)
            text = body.read(_parse(self._archive.read(name)))
            title = self._parse_part("docProps/core.xml").findtext("title") or ""
        for inner in self._inner:
            body.headings, body.styles = inner.headings | body.headings, inner.styles | body.styles
            body.has_boxes = body.has_boxes or bool(inner.forms)
        found = _build_extraction(text, body, title, self._limits)
        found.titles += [title for inner in self._inner[:1] for title in inner.titles]
        found.warnings += dict.fromkeys(warning for inner in self._inner for warning in inner.warnings)
        if self._pictures and len(text) < 200 * self._pictures and not found.warnings:
            found.warnings.append("pictures in a DOCX file are not read; if they are scanned pages, save it as PDF")
        return found

    def _parse_part(self, name: str) -> Element:
        return _parse(self._archive.read(name)) if name in self._names else Element("none")

    def _check_length(self, name: str) -> None:
        """Before the slow parsing of a large part."""
        length = 0
        with self._archive.open(name) as part:
            while self._archive.getinfo(name).file_size > MEGABYTE and (block := part.read(MEGABYTE)):
                length += sum(map(len, re.findall(rb"<w:t(?: [^<>]*)?>([^<]*)", block)))
                check_text_length(length, self._limits)

    def _read_embedded(self, element: Element) -> str:
        """The text of an inserted document or a diagram, or else a mark for a warning."""
        if element.tag == "OLEObject":
            return _EMBEDDED * bool(re.match("Word|Acro|Excel|Package", element.get("ProgID", "")))
        name = self._targets.pop(element.get("embed") or element.get("dm") or element.get("id", ""), "")
        if element.tag in ("blip", "imagedata"):
            self._pictures += 1
            is_examined = name in self._names and self._pictures <= _MAX_PICTURES
            return _PICTURE * (is_examined and _shows_print(self._archive.read(name)))
        if element.tag == "relIds":  # SmartArt
            lines = ("".join(line.itertext()) for line in self._parse_part(name).iter("p"))
            return "".join(f"\n{line}\n" for line in lines if line.strip())
        inner = self._read_inserted(self._archive.read(name)) if name in self._names and self._nesting else None
        if inner is None:
            return _EMBEDDED
        self._inner.append(inner)
        return "\n\n".join(["", *inner.pages, ""])

    def _read_inserted(self, data: bytes) -> Extraction | None:
        """Programs that export to Word often wrap a web page, which Word converts on opening."""
        from corpus.reading.formats.detection import detect_text_format
        from corpus.reading.formats.text import parse_text

        try:
            if data.startswith(b"PK"):
                limits = replace(self._limits, unpacked_mb=max(1, self._limits.unpacked_mb // 20))
                return _Package(io.BytesIO(data), limits, self._nesting - 1).read()
            return parse_text(data, detect_text_format(data[:16_384]) == "html", self._limits)
        except (UnreadableReport, *_DAMAGE):
            return None


def _shows_print(data: bytes) -> bool:
    from corpus.reading.pdf.ink import is_picture_of_text

    return is_picture_of_text(data)
