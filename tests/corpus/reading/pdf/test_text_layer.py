"""The ways in which a PDF's text layer misleads."""

from concurrent.futures import ThreadPoolExecutor

import pypdf
import pytest
from pypdf.generic import DecodedStreamObject, NameObject
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, draw_lines, pdf, read, recovered, text_of, wrap


def rewritten(path, change):
    writer = pypdf.PdfWriter(clone_from=path)
    change(writer)
    writer.write(path)
    return path


def with_unicode_map(path, target, page=0):
    """The page looks the same, but its font claims that each letter is `target(code)`."""

    def change(writer):
        pairs = "".join(f"1 beginbfchar <{code:02x}> <{target(code):04x}> endbfchar\n" for code in range(33, 127))
        stream = DecodedStreamObject()
        stream.set_data(f"begincmap 1 begincodespacerange <00> <ff> endcodespacerange\n{pairs}endcmap".encode())
        font = list(writer.pages[page]["/Resources"]["/Font"].values())[-1].get_object()
        font[NameObject("/ToUnicode")] = writer._add_object(stream)

    return rewritten(path, change)


@pytest.mark.slow
def test_a_long_report_comes_back_in_order_within_little_memory(tmp_path):
    pages = [f"{(SUMMARY, ANALYSIS)[n % 2].replace('the', f'the {n * 7919}')}" for n in range(400)]
    steps = []
    document = read(pdf(tmp_path / "a", pages), Limits(memory_mb=150), lambda *step: steps.append(step))
    assert [page.page for page in document.pages] == list(range(1, 401))
    assert all(f"the {n * 7919}" in page.text for n, page in enumerate(document.pages))
    assert steps == sorted(steps) and steps[-1] == (400, 400)


@pytest.mark.parametrize(
    "target", [lambda code: 0xE000 + code, lambda code: 33 + (code + 7) % 94], ids=["private", "shifted"]
)
@pytest.mark.slow
def test_a_font_without_a_true_unicode_map_is_read_by_ocr(tmp_path, target):
    garbled = lambda canvas: draw_lines(canvas, wrap(ANALYSIS), font="Times-Roman")  # noqa: E731
    path = with_unicode_map(pdf(tmp_path / "a", [SUMMARY, garbled]), target, page=1)
    document = read(path)
    assert [page.ocr for page in document.pages] == [False, True]
    assert recovered(ANALYSIS, document.pages[1].text) >= 0.95
    assert read(path, ocr=False).warnings == (
        "page 2 could not be read: there is no usable text layer, and OCR is off",
    )


def test_a_wholly_garbled_pdf_with_ocr_off_is_refused_with_advice(tmp_path):
    path = with_unicode_map(pdf(tmp_path / "a", [SUMMARY]), lambda code: 33 + (code + 7) % 94)
    with pytest.raises(UnreadableReport, match="OCR is off"):
        read(path, ocr=False)


@pytest.mark.parametrize(("letter_gap", "word_gap"), [(0, 0.9), (3, 9)], ids=["tight", "spaced"])
def test_words_neither_run_together_nor_fall_apart(tmp_path, letter_gap, word_gap):
    def draw(canvas):
        canvas.setFont("Helvetica", 10)
        for number, line in enumerate(wrap(ANALYSIS, 50)):
            x = 40
            for letter in line:
                if letter != " ":
                    canvas.drawString(x, 770 - 15 * number, letter)
                x += word_gap if letter == " " else canvas.stringWidth(letter) + letter_gap

    document = read(pdf(tmp_path / "a", [draw]), ocr=False)
    assert text_of(document) == ANALYSIS
    assert not document.warnings


def test_ligatures_become_letters(tmp_path):
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    path = pdf(tmp_path / "a", [lambda canvas: draw_lines(canvas, ["A ﬁre and a ﬂood.", *wrap(SUMMARY)], font="Vera")])
    assert text_of(read(path)).startswith("A fire and a flood.")


def test_line_end_hyphens_go_but_compounds_keep_theirs(tmp_path):
    lines = [
        "The mainte-",
        "nance crew saw a high-",
        "pressure leak of methylcyclo-",
        "pentadiene at the shut-",
        "off valve.",
    ]
    path = pdf(tmp_path / "a", ["\n".join([*lines, "The shut-off valve held.", SUMMARY])])
    assert text_of(read(path)).startswith(
        "The maintenance crew saw a high-pressure leak of methylcyclopentadiene at the shut-off valve."
    )


def test_bold_imitated_by_printing_twice_is_read_once(tmp_path):
    def draw(canvas):
        draw_lines(canvas, ["Findings"], y=790)
        draw_lines(canvas, ["Findings"], x=60.3, y=790)
        draw_lines(canvas, wrap(ANALYSIS))

    document = read(pdf(tmp_path / "a", [draw]))
    assert text_of(document) == f"Findings {ANALYSIS}"
    assert [section.kind for section in document.sections] == ["findings"]


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_rotated_pages_read_forwards(tmp_path, angle):
    path = rewritten(pdf(tmp_path / "a", [ANALYSIS]), lambda writer: writer.pages[0].rotate(angle))
    assert text_of(read(path)) == ANALYSIS


@pytest.mark.parametrize("rotation", [0, 90])
@pytest.mark.parametrize("angle", [90, 180, 270])
def test_text_set_at_a_turn_keeps_its_lines(tmp_path, angle, rotation):
    def draw(canvas):
        canvas.translate(300, 400)
        canvas.rotate(angle)
        draw_lines(canvas, wrap(ANALYSIS), x=-220, y=100)

    path = rewritten(pdf(tmp_path / "a", [draw]), lambda writer: writer.pages[0].rotate(rotation))
    assert read(path).pages[0].text.split("\n") == wrap(ANALYSIS)


def test_columns_do_not_interleave(tmp_path):
    def draw(canvas):
        draw_lines(canvas, wrap(SUMMARY, 40))
        draw_lines(canvas, wrap(ANALYSIS, 40), x=320)

    assert text_of(read(pdf(tmp_path / "a", [draw]))) == f"{SUMMARY} {ANALYSIS}"


@pytest.mark.parametrize("password", [None, "meant for another file"])
def test_an_owner_password_is_no_obstacle(tmp_path, password):
    path = rewritten(pdf(tmp_path / "a", [SUMMARY]), lambda writer: writer.encrypt("", "owner", algorithm="AES-128"))
    assert text_of(read(path, password=password)) == SUMMARY


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_a_user_password_is_asked_for(tmp_path, algorithm):
    path = rewritten(pdf(tmp_path / "a", [SUMMARY]), lambda writer: writer.encrypt("sésame", algorithm=algorithm))
    with pytest.raises(UnreadableReport, match="needs a password: give it with --password"):
        read(path)
    with pytest.raises(UnreadableReport, match="the one given is wrong"):
        read(path, password="barley\udc80")
    assert text_of(read(path, password="sésame")) == SUMMARY


def test_many_threads_each_get_their_own_report(tmp_path):
    paths = [pdf(tmp_path / str(n), [f"Case {n}. {SUMMARY}"]) for n in range(16)]
    with ThreadPoolExecutor(4) as pool:
        assert [text_of(document) for document in pool.map(read, paths)] == [f"Case {n}. {SUMMARY}" for n in range(16)]


def test_a_damaged_page_is_named_and_the_rest_is_read(tmp_path):
    def change(writer):
        writer.root_object["/Pages"]["/Kids"][1] = pypdf.generic.NullObject()

    document = read(rewritten(pdf(tmp_path / "a", [SUMMARY, "lost", ANALYSIS]), change))
    assert text_of(document) == f"{SUMMARY} {ANALYSIS}"
    assert document.warnings == ("page 2 could not be read: the PDF is damaged there",)


def test_too_many_or_too_large_pages_are_refused(tmp_path):
    with pytest.raises(LimitExceeded, match=r"3 pages, more than 2.*CREAMTAG_MAX_PAGES"):
        read(pdf(tmp_path / "a", [SUMMARY] * 3), Limits(pages=2))
    poster = lambda canvas: canvas.setPageSize((600, 72 * 300))  # noqa: E731
    with pytest.raises(LimitExceeded, match=r"page \d+ is 300 inches.*CREAMTAG_MAX_PAGE_INCHES"):
        read(pdf(tmp_path / "b", [SUMMARY, poster, *[ANALYSIS] * 60]))
