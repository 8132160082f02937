"""Whether a picture shows print: thin bands of ink with clean paper between them, which a photograph seldom has."""

import io
import re
from dataclasses import dataclass
from itertools import accumulate

from PIL import Image

GLANCE_DPI = 90
_STRIP = 48  # pixels at a glance: narrow, so that lines stay apart on a skewed page
_LINE = re.compile(rb"(?<= )(?=[.]{0,6}#)[.#]{4,24}(?= )")
_MIN_PICTURE_WIDTH = 400  # pixels; narrower ones are logos and signatures


@dataclass(frozen=True)
class InkProfile:
    lines: int  # pieces of lines of print, each a word or two long
    share: float  # of the inked area, in those lines
    sideways: bool
    is_dirty: bool  # so much is inked that lines may be hidden

    @property
    def shows_lines(self) -> bool:
        return self.lines >= 4

    @property
    def is_print(self) -> bool:
        """On real reports, scanned text has shares above 0.55, and charts and photographs below 0.35."""
        return self.lines >= 150 or (self.shows_lines and self.share >= 0.45)

    @property
    def is_plain_print(self) -> bool:
        return self.lines >= 50 and self.share >= 0.8

    @property
    def is_mostly_print(self) -> bool:
        """A stricter test for a figure, where a logo's words and a chart's labels are not worth reading."""
        return self.lines >= 12 and self.share >= 0.5


def profile_ink(picture: Image.Image) -> InkProfile:
    """For a grey picture at about `GLANCE_DPI`."""
    shades = picture.histogram()
    paper = max(range(110, 256), key=shades.__getitem__)
    darkest = next(shade for shade, pixels in enumerate(accumulate(shades)) if pixels > 50 or shade == 255)
    ink = picture.point([255 * (shade < paper - max(16, (paper - darkest) / 5)) for shade in range(256)])
    inked = ink.histogram()[255] / (ink.width * ink.height)
    across, down = _count_lines(ink.transpose(Image.Transpose.TRANSPOSE)), _count_lines(ink)
    # Letters of a few lines may line up down the page too, but leave much of the ink over.
    sideways = down[0] * down[1] > across[0] * across[1]
    return InkProfile(*(down if sideways else across), sideways=sideways, is_dirty=inked > 0.02)


def _count_lines(ink: Image.Image) -> tuple[int, float]:
    """The bands that run down the picture, and their share of all that is inked."""
    strips = ink.resize((ink.width, max(1, ink.height // _STRIP)), Image.Resampling.BOX)
    marks = bytes(ord(" " if share < 12 else "." if share < 60 else "#") for share in range(256))
    profile = strips.tobytes().translate(marks)
    lines = _LINE.findall(profile)
    return len(lines), sum(map(len, lines)) / max(1, len(profile) - profile.count(b" "))


def is_picture_of_text(data: bytes) -> bool:
    """For a picture file, which is taken to be as wide as a page's text."""
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "TIFF", "BMP")) as picture:
            if picture.width < _MIN_PICTURE_WIDTH:
                return False
            picture.thumbnail((700, 3000))
            on_paper = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return False
    return profile_ink(on_paper.convert("L")).is_mostly_print
