"""A PDF gives the text that a person sees on its pages, in the order in which they read it."""

import io

import pypdf
import pytest
from pypdf.annotations import FreeText, Text
from pypdf.generic import NameObject, NumberObject, RectangleObject, TextStringObject
from reportlab.lib.utils import ImageReader

from corpus.errors import UnreadableReport
from tests.corpus.reading.pdf.test_text_layer import rewritten
from tests.corpus.reading.samples import (
    ANALYSIS,
    PARTS,
    SUMMARY,
    draw_lines,
    pdf,
    photographed,
    picture,
    read,
    recovered,
    section_texts,
    text_of,
    wrap,
)

UNSEEN = "A forklift struck a rack in the dark."


def form(canvas):
    draw_lines(canvas, ["Summary"], y=780)
    draw_lines(canvas, ["Shift:", "", "Weather:"], y=660)
    draw_lines(canvas, ["Findings"], y=590)
    # Fields are stored in any order.
    field = canvas.acroForm.textfield
    field(name="b", value=ANALYSIS, x=60, y=480, width=450, height=100, fieldFlags="multiline", maxlen=900)
    field(name="a", value=SUMMARY, x=60, y=680, width=450, height=90, fieldFlags="multiline", maxlen=900)
    field(name="hidden", value=UNSEEN, x=60, y=300, annotationFlags="hidden")
    field(name="prompt", value="Click here to enter text.", x=60, y=200)
    canvas.acroForm.choice(name="c", value="n", options=[("Day", "d"), ("Night", "n")], x=120, y=655, height=16)
    canvas.acroForm.choice(name="d", value="Select one", options=["Select one", "Fog"], x=120, y=625, height=16)


@pytest.mark.parametrize("rotation", [0, 90])
def test_answers_in_form_fields_follow_their_labels(tmp_path, rotation):
    document = read(rewritten(pdf(tmp_path / "a", [form]), lambda writer: writer.pages[0].rotate(rotation)))
    assert text_of(document) == f"Summary {SUMMARY} Shift: Night Weather: Findings {ANALYSIS}"
    assert not document.warnings


def test_answers_are_read_when_a_merge_has_lost_the_list_of_fields(tmp_path):
    path = rewritten(pdf(tmp_path / "a", [form]), lambda writer: writer.root_object.pop("/AcroForm"))
    assert ANALYSIS in section_texts(read(path))["findings"]


def test_only_ticked_boxes_and_chosen_buttons_count(tmp_path):
    def draw(canvas):
        draw_lines(canvas, wrap(SUMMARY))
        for at, label in enumerate(["Fatigue", "Poor lighting", "Distraction", "Time pressure"]):
            x, y = 60 + 200 * (at % 2), 600 - 20 * (at // 2)
            canvas.acroForm.checkbox(name=label, x=x, y=y - 2, size=12, checked=label == "Poor lighting")
            canvas.drawString(x + 18, y, label)
        for y, question, answer in ((500, "Was the operator alone?", "Yes"), (470, "Was noise a factor?", "No")):
            canvas.drawString(60, y, question)
            for x, option in ((250, "Yes"), (320, "No")):
                canvas.acroForm.radio(name=question, value=option, selected=option == answer, x=x, y=y - 2, size=12)
                canvas.drawString(x + 16, y, option)

    document = read(pdf(tmp_path / "a", [draw]))
    assert text_of(document) == f"{SUMMARY} Poor lighting Was the operator alone? Yes"
    assert document.warnings == ("the labels of boxes that are not ticked were left out on page 1",)


def test_typed_text_is_read_and_comments_are_not(tmp_path):
    def change(writer):
        writer.add_annotation(0, FreeText(text=ANALYSIS, rect=(60, 660, 500, 760)))
        writer.add_annotation(0, Text(text=UNSEEN, rect=(60, 300, 80, 320)))

    blank = lambda canvas: (draw_lines(canvas, ["Findings"]), draw_lines(canvas, ["Causes", "Unknown."], y=600))  # noqa: E731
    assert text_of(read(rewritten(pdf(tmp_path / "a", [blank]), change))) == f"Findings {ANALYSIS} Causes Unknown."


def stamp(angle=0, size=11, grey=0.0, opacity=1.0, mode=0, at=(60, 400)):
    def draw(canvas):
        canvas.saveState()
        canvas.translate(*at)
        canvas.rotate(angle)
        canvas.setFillGray(grey, opacity)
        canvas.setFont("Helvetica", size)
        canvas.drawString(0, 0, "NOT FOR RELEASE", mode=mode)
        canvas.restoreState()

    return draw


@pytest.mark.parametrize("pages", [1, 14])
@pytest.mark.parametrize(
    "unseen",
    [
        stamp(55, 60, 0.8),
        stamp(-30, 40),
        stamp(45, 12, opacity=0.2),
        stamp(0, 50, 0.85),
        stamp(grey=1),
        stamp(mode=3),
        stamp(size=0.5),
        stamp(at=(700, 400)),
    ],
    ids=["diagonal", "black", "small", "level", "white", "invisible", "tiny", "off the page"],
)
def test_watermarks_and_unseen_text_are_left_out(tmp_path, unseen, pages):
    def page(number):
        lines = wrap(ANALYSIS.replace("the", f"the {number * 7919}")) * 3
        return lambda canvas: (draw_lines(canvas, lines[:6]), unseen(canvas), draw_lines(canvas, lines[6:], y=680))

    document = read(pdf(tmp_path / "a", [page(number) for number in range(pages)]))
    assert "RELEASE" not in text_of(document)
    assert all(recovered(ANALYSIS, page.text) == 1 for page in document.pages)


def test_white_text_on_a_dark_ground_and_a_charts_slanted_labels_are_read(tmp_path):
    def draw(canvas):
        draw_lines(canvas, wrap(SUMMARY))
        canvas.rect(50, 390, 300, 30, fill=1)
        stamp(grey=1)(canvas)
        stamp(45, 9, at=(60, 200))(canvas)

    assert text_of(read(pdf(tmp_path / "a", [draw]))).count("NOT FOR RELEASE") == 2


def test_white_text_on_a_pattern_is_read(tmp_path):
    def change(writer):
        shading = (
            "/ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 600 0]/Function<</FunctionType 2/Domain[0 1]/N 1/C1[.5]>>"
        )
        source = io.BytesIO(f"<</P<</PatternType 2/Shading<<{shading}>>>>>>".encode())
        writer.pages[0]["/Resources"][NameObject("/Pattern")] = pypdf.generic.read_object(source, writer)

    def draw(canvas):
        draw_lines(canvas, wrap(SUMMARY))
        canvas.addLiteral("q 1 g 0 0 595 600 re f /Pattern cs /P scn 50 390 300 30 re f Q")
        stamp(grey=1)(canvas)
        stamp(grey=1, at=(60, 200))(canvas)

    assert text_of(read(rewritten(pdf(tmp_path / "a", [draw]), change))) == f"{SUMMARY} NOT FOR RELEASE"


def test_a_heading_in_the_type_of_the_known_ones_ends_a_section(tmp_path):
    def draw(canvas):
        for at, (name, _, text) in enumerate(PARTS):
            draw_lines(canvas, [name.lstrip("0123456789. ")], y=780 - 100 * at, font="Helvetica-Bold")
            draw_lines(canvas, wrap(text), y=764 - 100 * at)

    assert [section.kind for section in read(pdf(tmp_path / "a", [draw])).sections] == [kind for _, kind, _ in PARTS]


def test_a_column_that_is_cropped_away_is_not_read(tmp_path):
    def draw(canvas):
        for at, line in enumerate(wrap(SUMMARY, 40)):  # row by row, so that PDFium joins the columns
            draw_lines(canvas, [line], y=770 - 15 * at)
            draw_lines(canvas, [UNSEEN], x=320, y=770 - 15 * at)

    def crop(writer):
        writer.pages[5].cropbox = RectangleObject([0, 0, 300, 842])

    pages = [ANALYSIS.replace("the", f"the {number * 7919}") for number in range(12)]
    document = read(rewritten(pdf(tmp_path / "a", [*pages[:5], draw, *pages[5:]]), crop))
    assert document.pages[5].text.split() == SUMMARY.split()


@pytest.mark.parametrize("order", ["headings first", "headings last", "backwards", "in the margin"])
def test_text_stored_out_of_order_is_read_downwards(tmp_path, order):
    def draw(canvas):
        beside = order == "in the margin"
        headings = [([name], 30, 780 - 100 * at) for at, (name, _, _) in enumerate(PARTS)]
        texts = [
            (wrap(text, 70), 170 if beside else 30, 764 + 16 * beside - 100 * at)
            for at, (_, _, text) in enumerate(PARTS)
        ]
        blocks = headings + texts if order == "headings first" else texts + headings
        for lines, x, y in sorted(blocks, key=lambda block: block[2]) if order == "backwards" else blocks:
            draw_lines(canvas, lines, x, y)

    assert text_of(read(pdf(tmp_path / "a", [draw]))) == " ".join(f"{name} {text}" for name, _, text in PARTS)


@pytest.mark.parametrize(("step", "x", "apart"), [(1, 30, True), (1, 560, False), (5, 30, False), (5, 560, False)])
def test_line_numbers_are_left_out(tmp_path, step, x, apart):
    lines = wrap(f"{SUMMARY} {ANALYSIS}", 36)

    def draw(canvas):
        items = [(at, line, 60) for at, line in enumerate(lines)]
        items += [(at, str(at + 101), x) for at in range(step - 1, len(lines), step)]
        for at, text, left in items if apart else sorted(items, key=lambda item: item[::2]):
            draw_lines(canvas, [text], left, 770 - 15 * at)

    assert text_of(read(pdf(tmp_path / "a", [draw]))) == f"{SUMMARY} {ANALYSIS}"


@pytest.mark.slow
def test_a_picture_of_text_is_read_beside_the_pages_own_text(tmp_path):
    own = f"{SUMMARY} {PARTS[1][2]}"

    def draw(canvas):
        draw_lines(canvas, wrap(own))
        canvas.drawImage(ImageReader(photographed(ANALYSIS).crop((0, 100, 1650, 500))), 20, 400, 560, 136)

    path = pdf(tmp_path / "a", [draw])
    assert text_of(read(path)).startswith(own) and recovered(ANALYSIS, text_of(read(path))) >= 0.95
    assert read(path, ocr=False).warnings == ("a picture of text on page 1 could not be read: OCR is off",)


@pytest.mark.parametrize("is_own_ocr", [False, True])
def test_a_notice_on_a_scan_is_told_from_the_scanners_own_text(tmp_path, is_own_ocr):
    def draw(canvas):
        if is_own_ocr:
            draw_lines(canvas, wrap(f"{ANALYSIS} {SUMMARY}"))
        picture(photographed(f"{ANALYSIS} {SUMMARY}"))(canvas)
        if not is_own_ocr:
            draw_lines(canvas, wrap("This copy was made for the inquiry and may not be passed on. " * 14), y=200)

    warnings = read(pdf(tmp_path / "a", [draw]), ocr=False).warnings
    assert warnings == (() if is_own_ocr else ("a picture of text on page 1 could not be read: OCR is off",))


def test_the_prompts_of_a_printed_form_are_left_out(tmp_path):
    page = f"{SUMMARY}\nShift: Choose an item.\nClick or tap here to enter text."
    assert text_of(read(pdf(tmp_path / "a", [page]))) == f"{SUMMARY} Shift:"


def test_attached_documents_are_named(tmp_path):
    def attach(writer):
        writer.add_attachment("statement.docx", b"PK")
        writer.add_attachment("press.joboptions", b"<<>>")

    (warning,) = read(rewritten(pdf(tmp_path / "a", [SUMMARY]), attach)).warnings
    assert "attached to the PDF were not read (statement.docx)" in warning


def test_a_dynamic_form_is_refused_whatever_its_cover_says(tmp_path):
    def change(writer):
        data = pypdf.generic.ArrayObject([TextStringObject("template"), NumberObject(0)])
        writer.root_object[NameObject("/AcroForm")] = pypdf.generic.DictionaryObject({NameObject("/XFA"): data})

    with pytest.raises(UnreadableReport, match="dynamic form"):
        read(rewritten(pdf(tmp_path / "a", ["Open this file with another program to see it."]), change))
