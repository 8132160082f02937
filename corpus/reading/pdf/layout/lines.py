"""The lines of a PDF page with their places, without the text that a person does not see or read."""

import math
import re
from collections import defaultdict
from ctypes import c_uint
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

_LINE = re.compile(r"(?=\S)[^\r\n\ufffe\x02]*(?:[\ufffe\x02]|\S)")
_WHITE, _PALE = 248, 150  # of 255, in the darkest of red, green and blue
_MIN_HEIGHT, _LARGE, _HUGE = 1.5, 20, 44  # points
_MAX_SHAPES = 2000
_PICTURE_SIZE = 600  # pixels


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def turn(self, degrees: int) -> "Box":
        """The box on a page that is turned clockwise."""
        box = self
        for _ in range(degrees // 90):
            box = Box(box.bottom, -box.right, box.top, -box.left)
        return box


@dataclass
class Line:
    text: str
    box: Box  # on the upright page
    start: int = -1  # the index of its first character, if it is printed on the page


class PageLines:
    """`written` has one character for each of `layer`, and `turn` puts the page upright."""

    def __init__(self, page: pypdfium2.PdfPage, layer: pypdfium2.PdfTextPage, written: str, turn: int) -> None:
        self._page, self._layer, self.turn = page, layer.raw, turn
        self.crop = Box(*page.get_bbox())
        self._rectangle, self._colour = raw.FS_RECTF(), [c_uint() for _ in range(4)]
        self.has_unseen = False
        self.lines = [line for match in _LINE.finditer(written) if (line := self._read_line(match))]

    def locate(self, index: int) -> Box:
        found = self._rectangle
        raw.FPDFText_GetLooseCharBox(self._layer, index, found)
        return Box(found.left, found.bottom, found.right, found.top)

    def _read_line(self, match: re.Match[str]) -> Line | None:
        text, start, last = match[0], match.start(), match.end() - 1
        one, other = self.locate(start), self.locate(last)
        if not (self._is_seen(start, one) and self._is_seen(last, other)):
            self.has_unseen = True
            boxes = {at: self.locate(at) for at, letter in enumerate(text, start) if not letter.isspace()}
            seen = {at: box for at, box in boxes.items() if self._is_seen(at, box)}
            if not seen:
                return None
            text = "".join(letter if at in seen else " " for at, letter in enumerate(text, start))
            one, other = seen[min(seen)], seen[max(seen)]
        box = Box(*map(min, one[:2], other[:2]), *map(max, one[2:], other[2:]))
        return Line(text, box.turn(self.turn), start)

    def _is_seen(self, index: int, box: Box) -> bool:
        size = max(box.top - box.bottom, box.right - box.left)
        if size == 0:  # a font without measures says nothing of where its letters are
            return True
        if not self.crop.overlaps(Box(box.left, box.bottom, box.right + 0.01, box.top + 0.01)):
            return False
        if not raw.FPDFText_GetFillColor(self._layer, index, *self._colour):
            return True
        red, green, blue, opacity = self._colour
        shade = 255 - (255 - min(red.value, green.value, blue.value)) * opacity.value // 255
        if (size >= _LARGE or shade >= _PALE) and self._is_diagonal(index):
            return False
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(self._layer, index))
        is_blank = mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or (shade >= _WHITE and mode == 0) or size < _MIN_HEIGHT
        # White letters show on a dark ground, and a scanner lays invisible ones over its picture.
        if is_blank:
            return self._has_backdrop(box) or (self._is_on_white_shape(box) and self._looks_dark(box))
        if size >= _HUGE and (shade >= _PALE or self._is_translucent(box)):
            return opacity.value == 255 and self._has_backdrop(box) and not self._is_translucent(box)
        return True

    def _is_diagonal(self, index: int) -> bool:
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._layer, index, matrix)
        return 15 <= math.degrees(math.atan2(matrix.b, matrix.a)) % 90 <= 75

    def _has_backdrop(self, box: Box) -> bool:
        return any(box.overlaps(own) for own in self._shapes["backdrop"])

    def _is_on_white_shape(self, box: Box) -> bool:
        return any(box.overlaps(own) for own in self._shapes["white"])

    def _is_translucent(self, box: Box) -> bool:
        return any(box.overlaps(own) for own in self._shapes["translucent text"])

    def _looks_dark(self, box: Box) -> bool:
        """PDFium reports a gradient or a pattern as white, so only a picture of the page can tell."""
        picture, converter = self._picture
        x, y = converter.to_bitmap((box.left + box.right) / 2, (box.bottom + box.top) / 2)
        area = picture.crop((x - 4, y - 4, x + 5, y + 5))
        shades = area.histogram()
        return bool(sum(shades[:_WHITE]) > sum(shades[_WHITE:]))

    @cached_property
    def _picture(self) -> tuple[Any, Any]:
        bitmap = self._page.render(scale=_PICTURE_SIZE / max(self._page.get_size()), grayscale=True)
        return bitmap.to_pil().convert("L"), bitmap.get_posconv(self._page)

    @cached_property
    def _shapes(self) -> dict[str, list[Box]]:
        """What the page draws besides its plain text."""
        found: dict[str, list[Box]] = defaultdict(list)
        colour = [c_uint() for _ in range(4)]
        for item in self._page.get_objects(max_depth=1):
            if item.type == raw.FPDF_PAGEOBJ_TEXT:
                continue
            is_known = raw.FPDFPageObj_GetFillColor(item, *colour)
            if item.type == raw.FPDF_PAGEOBJ_FORM and _holds_only_text(item):
                kind = "translucent text" if is_known and colour[3].value < 128 else "text"
            elif item.type == raw.FPDF_PAGEOBJ_PATH and is_known and min(own.value for own in colour[:3]) >= _WHITE:
                kind = "white"
            else:
                kind = "backdrop"
            found[kind].append(Box(*item.get_bounds()))
            if len(found[kind]) > _MAX_SHAPES:
                found["backdrop"] = [self.crop]
                break
        return found


def _holds_only_text(form: pypdfium2.PdfObject) -> bool:
    inside = (raw.FPDFFormObj_GetObject(form, index) for index in range(raw.FPDFFormObj_CountObjects(form)))
    return all(raw.FPDFPageObj_GetType(item) == raw.FPDF_PAGEOBJ_TEXT for item in inside)
