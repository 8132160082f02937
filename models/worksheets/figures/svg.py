"""A small SVG canvas. It uses no styles or scripts, so a figure looks the same in a page, a file and print."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree import ElementTree

from corpus.input_checks import make_one_line

WIDTH = 680
FONT_SIZE = 12
LINE_HEIGHT = 14
LETTER_WIDTH = 0.54  # of an average letter, in font sizes
INK, MUTED, GRID, PAPER = "#1b2733", "#55626f", "#d9dee3", "#ffffff"
BLUE, PALE_BLUE = "#1d5a85", "#e7f0f7"
ORANGE, PALE_ORANGE = "#b8501a", "#fbe9dc"
GREEN, PALE_GREEN = "#1c6644", "#e6f4ec"
# Each series has its own dashes too, for a print in black and white.
SERIES = ((BLUE, "none"), (ORANGE, "7 3"), (GREEN, "2 3"), ("#6b3f94", "9 3 2 3"))

Point = tuple[float, float]


@dataclass(frozen=True)
class WorksheetFigure:
    title: str
    caption: str
    svg: str


def wrap_text(text: str, width: float, lines: int, size: float = FONT_SIZE) -> list[str]:
    """What does not fit ends in an ellipsis; the tables have it in full."""
    letters = max(4, int(width / (size * LETTER_WIDTH)))
    wrapped = textwrap.wrap(make_one_line(text), letters)
    if len(wrapped) > lines:
        return [*wrapped[: lines - 1], wrapped[lines - 1][: letters - 1] + "…"]
    return wrapped


class Canvas:
    def __init__(self, height: float, width: float = WIDTH, heading: str = "") -> None:
        self.root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg", role="img", fill=INK)
        above = 22 if heading else 0
        self.root.set("viewBox", f"0 {-above} {width:.0f} {height + above:.0f}")
        self.root.set("font-family", "Arial, 'Liberation Sans', Helvetica, sans-serif")
        self.root.set("font-size", str(FONT_SIZE))
        self.write(0, -12, wrap_text(heading, width - 60, 1), font_weight="bold", fill=BLUE)

    def add(self, tag: str, **attributes: str | float) -> ElementTree.Element:
        written = {
            name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 2):g}"
            for name, value in attributes.items()
        }
        return ElementTree.SubElement(self.root, tag, written)

    def write(self, x: float, y: float, text: str | Sequence[str], anchor: str = "start", **style: str | float) -> None:
        """One line or several, centred on `y`."""
        lines = [text] if isinstance(text, str) else text
        for number, line in enumerate(lines):
            middle = y + (number - (len(lines) - 1) / 2) * LINE_HEIGHT
            self.add("text", x=x, y=middle + 4, text_anchor=anchor, **style).text = line

    def line(self, points: Sequence[Point], stroke: str = MUTED, **style: str | float) -> None:
        self.add("polyline", points=format_points(points), fill="none", stroke=stroke, **style)

    def arrow(self, start: Point, end: Point) -> None:
        """Straight down, or straight to the right."""
        x, y = end
        corners = [(x - 4, y - 7), (x + 4, y - 7)] if start[0] == x else [(x - 7, y - 4), (x - 7, y + 4)]
        self.line([start, end])
        self.add("polygon", points=format_points([end, *corners]), fill=MUTED)

    def box(
        self,
        centre: Point,
        size: Point,
        heading: Sequence[str],
        details: Sequence[str] = (),
        colours: tuple[str, str] = (BLUE, PALE_BLUE),
    ) -> None:
        (x, y), (width, height) = centre, size
        self.add(
            "rect",
            x=x - width / 2,
            y=y - height / 2,
            width=width,
            height=height,
            rx=3,
            stroke=colours[0],
            fill=colours[1],
        )
        self.write(x, y - len(details) * LINE_HEIGHT / 2, heading, "middle", font_weight="bold")
        self.write(x, y + len(heading) * LINE_HEIGHT / 2, details, "middle", font_size=11)

    def finish(self, title: str, caption: str) -> WorksheetFigure:
        self.root.set("aria-label", title)
        return WorksheetFigure(title, caption, ElementTree.tostring(self.root, encoding="unicode"))


def format_points(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
