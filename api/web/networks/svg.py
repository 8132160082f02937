"""A figure in plain SVG. It uses no style sheet or HTML, so that a word processor shows it as the page does."""

import textwrap
from copy import deepcopy
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from corpus.input_checks import make_one_line

INK, MUTED, GRID, PAPER = "#1b2733", "#55626f", "#d9dee3", "#ffffff"
BLUE, PALE_BLUE, ORANGE, GREEN, PURPLE = "#1d5a85", "#a8cae3", "#c96a00", "#1c8054", "#a2559c"
FONT_SIZE, LINE_HEIGHT = 13, 17
CHARACTER_WIDTH = 6.6  # a generous mean, since the reader's font is not known
MARGIN = 12


class Figure:
    def __init__(self, caption: str, width: float, height: float) -> None:
        self.caption, self.width, self.height = caption, width, height
        self._shapes = Element("g")

    def add(self, tag: str, **attributes: object) -> Element:
        """An underscore in an attribute's name stands for a hyphen."""
        written = {
            name.replace("_", "-"): f"{value:.1f}" if isinstance(value, float) else str(value)
            for name, value in attributes.items()
        }
        return SubElement(self._shapes, tag, written)

    def add_text(self, x: float, y: float, text: str, anchor: str = "start", fill: str = INK, **more: object) -> None:
        """`y` is the middle of the line."""
        self.add("text", x=x, y=y + 4.5, text_anchor=anchor, fill=fill, **more).text = make_one_line(text)

    def add_line(self, x1: float, y1: float, x2: float, y2: float, stroke: str = GRID, **more: object) -> None:
        self.add("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **more)

    def write_inline(self) -> Markup:
        """For a page, which shows the caption itself."""
        return Markup(self._write())

    def write_file(self, citation: str) -> bytes:
        """With the caption and the citation below the drawing."""
        file = deepcopy(self)
        for text, colour in ((self.caption, INK), (citation, MUTED)):
            file.height += 6
            for line in textwrap.wrap(text, int((self.width - 2 * MARGIN) / CHARACTER_WIDTH)):
                file.add_text(MARGIN, file.height + LINE_HEIGHT / 2, line, fill=colour)
                file.height += LINE_HEIGHT
        file.height += MARGIN
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{file._write()}\n'.encode()

    def _write(self) -> str:
        size = {"width": f"{self.width:.0f}", "height": f"{self.height:.0f}"}
        font = {"font-family": "Arial, Helvetica, 'Liberation Sans', sans-serif", "font-size": str(FONT_SIZE)}
        root = Element("svg", size | font, xmlns="http://www.w3.org/2000/svg", role="img")
        root.set("viewBox", f"0 0 {size['width']} {size['height']}")
        root.set("aria-label", make_one_line(self.caption))
        SubElement(root, "rect", size, fill=PAPER)
        root.append(self._shapes)
        return tostring(root, encoding="unicode")
