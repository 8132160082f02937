"""A DOCX file's text, as it reads with all tracked changes accepted."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from corpus.errors import UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import Extraction, paginate

# "Fallback" repeats a text box for older readers.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr"}
_SIGNS = {"tab": " ", "ptab": " ", "cr": "\n", "noBreakHyphen": "-", "tc": " ", "tr": "\n"}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    ValueError,
    KeyError,
    EOFError,
    RuntimeError,
    OSError,
    LookupError,
)


def read_docx(path: Path, limits: Limits) -> Extraction:
    try:
        with zipfile.ZipFile(path) as archive:
            name = next((name for name in archive.namelist() if re.fullmatch(r"word/document\d*\.xml", name)), "")
            document = _parse(archive.read(name))
            styles, footnotes, endnotes, properties = (
                _parse(archive.read(part)) if part in archive.namelist() else Element("none")
                for part in ("word/styles.xml", "word/footnotes.xml", "word/endnotes.xml", "docProps/core.xml")
            )
        body = _DocxBody(_read_heading_levels(styles), {"footnoteReference": footnotes, "endnoteReference": endnotes})
        text = "".join(body.text_of(document)) + body.take_notes()
    except _DAMAGE as error:
        raise UnreadableReport("the DOCX file is damaged; open it in Word and save it again, or as PDF") from error

    pages = [normalise_text(page) for page in re.sub(r"\f\s*\f", "\f", text.strip()).split("\f")]
    styled = [heading for heading, level in body.headings.items() if level == 0]
    found = Extraction(paginate(pages, limits), titles=[*styled[:1], properties.findtext("title") or ""])
    found.headings = {heading: level for heading, level in body.headings.items() if level}
    pictures = sum(1 for _ in document.iter("blip"))
    if pictures and len(text) < 200 * pictures:
        found.warnings.append("pictures in a DOCX file are not read; if they are scanned pages, save it as PDF")
    if document.find(".//altChunk") is not None:
        found.warnings.append("a document embedded in the DOCX file was not read; save it again in Word, or as PDF")
    return found


def _parse(xml: bytes) -> Element:
    """Without namespaces, which differ between the strict and the usual form of DOCX."""
    root: Element = fromstring(xml)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    return root


def _get_value(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else found.get("val", "true")


def _read_heading_levels(styles: Element) -> dict[str, int]:
    """By style id, which Word translates, from the style's name, which it does not. The title is level 0."""
    levels = {}
    for style in styles.iter("style"):
        name, outline = _get_value(style, "name").lower(), _get_value(style, "pPr/outlineLvl")
        if name == "title":
            levels[style.get("styleId", "")] = 0
        elif heading := re.fullmatch(r"heading ([1-9])", name):
            levels[style.get("styleId", "")] = int(heading[1])
        elif re.fullmatch("[0-8]", outline):
            levels[style.get("styleId", "")] = int(outline) + 1
    return levels


class _DocxBody:
    """A form feed stands wherever Word last ended a page, or was told to."""

    def __init__(self, levels: dict[str, int], notes: dict[str, Element]) -> None:
        self.headings: dict[str, int] = {}
        self._levels = levels
        self._notes = {(tag, note.get("id")): note for tag, part in notes.items() for note in part}
        self._due: list[Element] = []

    def text_of(self, parent: Element) -> Iterator[str]:
        for element in parent:
            tag = element.tag
            if tag in _UNSEEN or (tag == "r" and _get_value(element, "rPr/vanish") in ("true", "1", "on")):
                continue
            if tag == "t":
                yield element.text or ""
            elif tag == "p":
                yield self._paragraph(element, in_table=parent.tag == "tc")
            elif tag == "lastRenderedPageBreak" or (tag == "br" and element.get("type") == "page"):
                yield "\f"
            elif (tag, element.get("id")) in self._notes:
                self._due.append(self._notes.pop((tag, element.get("id"))))
            else:
                yield "\n" if tag in ("br", "txbxContent") else ""
                yield from self.text_of(element)
                yield _SIGNS.get(tag, "")

    def _paragraph(self, paragraph: Element, in_table: bool) -> str:
        text = "".join(self.text_of(paragraph))
        level = self._levels.get(_get_value(paragraph, "pPr/pStyle"))
        if level is not None and text.strip():
            self.headings.setdefault(normalise_text(text), level)
        if _get_value(paragraph, "pPr/pageBreakBefore") in ("true", "1", "on"):
            text = "\f" + text
        # As in a PDF, a row of short cells is one line: a cell that says "Cause" is no heading.
        if in_table and level is None and len(text) < 80:
            return f"{text} "
        return f"{text}\n\n{self.take_notes()}"

    def take_notes(self) -> str:
        """Notes follow the paragraph that cites them."""
        due, self._due = self._due, []
        return "".join(text for note in due for text in self.text_of(note))
