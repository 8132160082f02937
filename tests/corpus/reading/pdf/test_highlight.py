import io

import pypdf
import pytest
from PIL import Image, ImageChops
from pypdf.generic import RectangleObject
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from corpus.errors import NotFound, UnreadableReport
from corpus.limits import Limits
from corpus.reading.pdf.highlight import render_page
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, draw_lines, pdf, photographed, picture, save_as, wrap

PASSAGE = "The fire began during maintenance of the flare."


def shown(path, passage, page=1):
    return Image.open(io.BytesIO(render_page(path, page, passage, Limits()))).convert("RGB")


def marker(image):
    red, _, blue = image.split()
    return ImageChops.subtract(red, blue).point(lambda difference: 255 * (difference > 60))


def two_columns(canvas):
    """The passage alone is blue, and has a ligature, a hyphen and doubled type."""
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    draw_lines(canvas, wrap(SUMMARY, 40))
    draw_lines(canvas, wrap(ANALYSIS, 40), x=320, y=720)
    canvas.setFillColorRGB(0, 0, 1)
    for x in (320, 320.3):
        draw_lines(canvas, ["The ﬁre began during mainte-", "nance of the ﬂare."], x=x, font="Vera")


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_the_marker_lies_on_the_passage_and_nowhere_else(tmp_path, angle):
    writer = pypdf.PdfWriter(clone_from=pdf(tmp_path / "a", ["cover", two_columns]))
    page = writer.pages[1].rotate(angle)
    page.mediabox, page.cropbox = RectangleObject([-30, 50, 620, 900]), RectangleObject([20, 400, 580, 820])
    writer.encrypt("", owner_password="key")
    writer.write(tmp_path / "a")
    plain, marked = (shown(tmp_path / "a", passage, 2) for passage in ("", PASSAGE))
    red, _, blue = plain.split()
    words = ImageChops.subtract(blue, red).point(lambda difference: 255 * (difference > 60)).getbbox()
    assert marked.width == 1100 and marker(plain).getbbox() is None
    assert marker(marked).getbbox() == pytest.approx(words, abs=14)


def test_a_passage_that_is_not_there_gives_the_plain_page(tmp_path):
    assert marker(shown(pdf(tmp_path / "a", [SUMMARY]), ANALYSIS)).getbbox() is None


def test_a_passage_is_found_though_a_few_words_differ(tmp_path):
    assert marker(shown(pdf(tmp_path / "a", [SUMMARY]), SUMMARY[:150].replace("being", "12 still"))).getbbox()


@pytest.mark.parametrize("turn", [0, 90])
@pytest.mark.slow
def test_a_scan_is_shown_upright_with_the_passage_marked(tmp_path, turn):
    passage = "The level alarm had been silenced during maintenance"
    scan = pdf(tmp_path / "a", [picture(photographed(ANALYSIS).rotate(turn, expand=True))])
    expected = marker(shown(pdf(tmp_path / "b", [ANALYSIS]), passage)).getbbox()
    assert marker(shown(scan, passage)).getbbox() == pytest.approx(expected, abs=10)


def test_only_pages_that_exist_can_be_shown(tmp_path):
    with pytest.raises(NotFound, match="no page 4"):
        shown(save_as("pdf", tmp_path), "", 4)
    with pytest.raises(UnreadableReport, match="only the pages of a PDF"):
        shown(save_as("text", tmp_path), "")
