"""The text of a Word document's XML, as it reads with all tracked changes accepted."""

import re
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from corpus.reading.cleanup.checkboxes import TICKED, UNTICKED
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import CELL_END, is_prompt

# "Fallback" repeats a text box for older readers.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr", "annotation"}
_SIGNS = {"tab": " ", "ptab": " ", "cr": "\n", "noBreakHyphen": "-", "tc": CELL_END, "tr": "\n"}
_EMBEDDED = {"altChunk", "relIds", "blip", "imagedata", "OLEObject"}
_SYMBOLS = {
    "wingdings": {**dict.fromkeys(("A8", "6F", "70", "71", "72"), "□"), **dict.fromkeys(("FE", "FD", "78"), TICKED)},
    "wingdings 2": {**dict.fromkeys(("A3", "2A"), "□"), **dict.fromkeys(("51", "52", "53", "54"), TICKED)},
}
_MAX_CELL_LINE = 80  # characters
_ON = ("true", "1", "on")


def get_value(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else found.get("val", "true")


class DocxStyles:
    """A style's id is translated by Word, but its name is not."""

    def __init__(self, styles: Element) -> None:
        self._styles = {style.get("styleId", ""): style for style in styles.iter("style")}
        self._values: dict[tuple[str, str], str] = {}

    def get(self, style_id: str, path: str) -> str:
        """The style's own value, or that of one which it is based on."""
        if (style_id, path) not in self._values:
            values = (get_value(style, path) for style in self._iter_bases(style_id))
            self._values[style_id, path] = next(filter(None, values), "")
        return self._values[style_id, path]

    def get_level(self, style_id: str) -> int | None:
        """The title is level 0."""
        name, outline = self.get(style_id, "name").lower(), self.get(style_id, "pPr/outlineLvl")
        if heading := re.fullmatch(r"title|heading ([1-9])", name):
            return int(heading[1] or 0)
        return int(outline) + 1 if re.fullmatch("[0-8]", outline) else None

    def _iter_bases(self, style_id: str) -> Iterator[Element]:
        for _ in range(10):  # a damaged file may have a loop
            if (style := self._styles.get(style_id)) is None:
                return
            yield style
            style_id = get_value(style, "basedOn")


class DocxBody:
    """A form feed stands wherever Word last ended a page, or was told to."""

    def __init__(self, styles: DocxStyles, notes: dict[str, Element], read_embedded: Callable[[Element], str]) -> None:
        self.headings: dict[str, int] = {}
        self.styles: dict[str, tuple[float, str]] = {}
        self.has_boxes = False
        self._styles, self._read_embedded = styles, read_embedded
        self._notes = {(tag, note.get("id")): note for tag, part in notes.items() for note in part}
        self._due: list[Element] = []

    def read(self, body: Element) -> str:
        is_white = body.find("background") is None
        return "".join(self._iter_text(body, "", is_white)) + self._take_notes()

    def _iter_text(self, parent: Element, style: str, on_white: bool) -> Iterator[str]:
        for element in parent:
            tag = element.tag
            if tag in _UNSEEN or (tag == "r" and self._is_hidden(element, style, on_white)):
                continue
            if tag == "t":
                yield element.text or ""
            elif tag == "p":
                yield self._read_paragraph(element, parent.tag == "tc", on_white)
            elif tag == "lastRenderedPageBreak" or (tag == "br" and element.get("type") == "page"):
                yield "\f"
            elif (tag, element.get("id")) in self._notes:
                self._due.append(self._notes.pop((tag, element.get("id"))))
            elif tag in _EMBEDDED:
                yield self._read_embedded(element)
            elif (answer := self._read_control(element)) is not None:
                yield answer
            else:
                yield "\n" if tag in ("br", "txbxContent") else ""
                yield from self._iter_text(element, style, on_white and tag not in ("tbl", "txbxContent"))
                yield _SIGNS.get(tag, "")

    def _read_control(self, element: Element) -> str | None:
        """What a form's control shows, if that is not the text inside it."""
        if element.tag == "sdt":
            if (box := element.find("sdtPr/checkbox")) is not None and element.find("sdtContent/tc") is None:
                return self._write_box(get_value(box, "checked"))
            self.has_boxes = self.has_boxes or box is not None
            if get_value(element, "sdtPr/showingPlcHdr") in _ON:
                return "\n" * (element.find("sdtContent/p") is not None)
        elif element.tag == "checkBox":
            return self._write_box(get_value(element, "checked") or get_value(element, "default"))
        elif element.tag == "ddList":
            entries = {str(at): entry.get("val", "") for at, entry in enumerate(element.iter("listEntry"))}
            chosen = entries.get(get_value(element, "result") or get_value(element, "default") or "0", "")
            return "" if is_prompt(chosen) else chosen
        elif element.tag == "sym":
            return _SYMBOLS.get(element.get("font", "").lower(), {}).get(element.get("char", "")[-2:].upper(), " ")
        return None

    def _write_box(self, checked: str) -> str:
        self.has_boxes = True
        return f" {TICKED if checked in _ON else UNTICKED} "

    def _get_format(self, run: Element, style: str, name: str) -> str:
        path = f"rPr/{name}"
        return (
            get_value(run, path)
            or self._styles.get(get_value(run, "rPr/rStyle"), path)
            or self._styles.get(style, path)
        )

    def _is_hidden(self, run: Element, style: str, on_white: bool) -> bool:
        if run.find("rPr") is None and not style:
            return False
        if any(self._get_format(run, style, name) in _ON for name in ("vanish", "strike", "dstrike")):
            return True
        if self._styles.get(get_value(run, "rPr/rStyle"), "name").lower() == "placeholder text":
            return is_prompt("".join(run.itertext()))  # what is typed over a prompt may keep its style
        # Only a run's own white is believed: a style's is meant for a cover with a picture behind it.
        is_shaded = any(self._get_format(run, style, name) for name in ("shd", "highlight"))
        return on_white and not is_shaded and get_value(run, "rPr/color").upper() == "FFFFFF"

    def _read_paragraph(self, paragraph: Element, in_table: bool, on_white: bool) -> str:
        style, outline = get_value(paragraph, "pPr/pStyle"), get_value(paragraph, "pPr/outlineLvl")
        level = int(outline) + 1 if re.fullmatch("[0-8]", outline) else self._styles.get_level(style)
        is_shaded = get_value(paragraph, "pPr/shd") or self._styles.get(style, "pPr/shd")
        text = "".join(self._iter_text(paragraph, style, on_white and not is_shaded and level is None))
        if is_prompt(text.strip()) and re.match(r"(?i)\s*[\[<]|\s*click", text):
            text = "\f" * text.count("\f")
        if level is not None and text.strip():
            self.headings.setdefault(normalise_text(text), level)
        elif 2 < len(text) < _MAX_CELL_LINE:
            self._note_style(paragraph, style, text)
        if get_value(paragraph, "pPr/pageBreakBefore") in _ON:
            text = "\f" + text
        # As in a PDF, a row of short cells is one line: a cell that says "Cause" is no heading.
        if in_table and level is None and len(text) < _MAX_CELL_LINE:
            return text + CELL_END
        return f"{text}\n\n{self._take_notes()}"

    def _note_style(self, paragraph: Element, style: str, text: str) -> None:
        """Many authors make a heading by setting a line in bold or in larger type."""
        looks = {
            (self._get_format(run, style, "sz"), *(self._get_format(run, style, name) for name in ("b", "u", "caps")))
            for run in paragraph.iter("r")
            if run.findtext("t", "").strip()
        }
        if len(looks) == 1:
            size, *marks = looks.pop()
            points = int(size) / 2 if size.isdecimal() and len(size) < 5 else 0
            if points >= 14 or any(mark not in ("", "0", "false", "none") for mark in marks):
                self.styles[normalise_text(text)] = (points, "/".join(marks))

    def _take_notes(self) -> str:
        """Notes follow the paragraph that cites them."""
        due, self._due = self._due, []
        return "".join(text for note in due for text in self._iter_text(note, "", False))
