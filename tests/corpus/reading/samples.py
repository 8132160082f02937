"""An invented report, and ways to save text as the files that users bring."""

import html
import io
import re
import textwrap
from collections import Counter
from functools import cache

import docx
import pypdfium2
from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report

rl_config.useA85 = False  # reportlab would spell out every picture in ASCII, in slow Python

TITLE = "Overflow of a solvent tank at the north depot"
SUMMARY = (
    "On 14 March 2019 a storage tank overflowed while it was being filled from a road tanker. About nine tonnes of "
    "solvent ran into the bund, and the vapour spread to the workshop. Nobody was hurt, but the depot was closed for "
    "three weeks while the ground was cleaned."
)
ANALYSIS = (
    "The operator had worked eleven night shifts in a row and was alone in the control room. The level alarm had been "
    "silenced during maintenance, and the handover log did not mention it. The written procedure described an older "
    "gauge, so the crew had learned to estimate the level from the delivery note."
)
PARTS = [
    ("Summary", "summary", SUMMARY),
    (
        "1. The site",
        "other",
        "The depot holds twelve vertical tanks beside a canal. Deliveries arrive at any hour, and a driver connects "
        "the hose himself once the gate has been opened. Each tank has a float gauge and an independent switch that "
        "should stop the transfer pump.",
    ),
    ("2. Analysis", "analysis", ANALYSIS),
    (
        "3. Findings",
        "findings",
        "Supervisors knew that the gauge often stuck, yet no repair was ordered. Training for relief staff consisted "
        "of watching a colleague for one afternoon. The lighting at the loading bay was too poor for the driver to "
        "see the vent of the tank.",
    ),
    (
        "4. Root causes",
        "causes",
        "Management had no system for tracking equipment that was out of service. Pressure to shorten the turnaround "
        "of vehicles discouraged people from checking the free space before a delivery began.",
    ),
    (
        "5. Recommendations",
        "recommendations",
        "The company should limit consecutive night shifts, test every trip monthly, and rewrite the filling procedure "
        "with the people who use it. Any inhibited alarm should be shown on a board in the control room.",
    ),
    (
        "6. Lessons learned",
        "lessons",
        "A safeguard that nobody tests gives false comfort. When workers invent their own method, it is usually a sign "
        "that the official one cannot be followed.",
    ),
]
KINDS = [kind for _, kind, _ in PARTS]
BODY = "\n\n".join([TITLE, *(f"{heading}\n\n{text}" for heading, _, text in PARTS)])


def read(path, limits=Limits(), progress=None, **options):  # noqa: B008
    return read_report(path, ReadOptions(**options), limits, progress)


@cache
def read_real(path):
    """A real report without OCR, read once for all tests."""
    return read(path, ocr=False)


def text_of(document):
    return " ".join(" ".join(page.text for page in document.pages).split())


def section_texts(document):
    texts = {}
    for span in document.spans():
        texts[span.section] = " ".join([texts.get(span.section, ""), *span.text.split()]).strip()
    return texts


def recovered(wanted, found):
    """The share of the words of `wanted` that are in `found`."""
    wanted, found = (Counter(re.findall(r"[a-z]+", text.lower())) for text in (wanted, found))
    return (wanted & found).total() / wanted.total()


def wrap(text, width=85):
    return [line for paragraph in text.split("\n") for line in textwrap.wrap(paragraph, width) or [""]]


def draw_lines(canvas, lines, x=60, y=770, font="Helvetica", size=11):
    canvas.setFont(font, size)
    for number, line in enumerate(lines):
        canvas.drawString(x, y - 15 * number, line)


def pdf(path, pages, **options):
    """Each page is text, or a function that draws on the canvas."""
    canvas = Canvas(str(path), pagesize=A4, **options)
    for page in pages:
        page(canvas) if callable(page) else draw_lines(canvas, wrap(page))
        canvas.showPage()
    canvas.save()
    return path


def picture(image):
    def draw(canvas):
        size = A4 if image.height > image.width else A4[::-1]
        canvas.setPageSize(size)
        canvas.drawImage(ImageReader(image), 0, 0, *size)

    return draw


def photographed(text, dpi=200):
    """A page of text as a scanner sees it."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=A4)
    draw_lines(canvas, wrap(text))
    canvas.showPage()
    canvas.save()
    with pypdfium2.PdfDocument(file.getvalue()) as document:
        return document[0].render(scale=dpi / 72, grayscale=True).to_pil().convert("L")


def printed_pages(parts=PARTS):
    pages = [
        "\n\n".join(f"{heading}\n{text}" for heading, _, text in parts[start : start + 3])
        for start in range(0, len(parts), 3)
    ]
    pages[0] = f"{TITLE}\n\n{pages[0]}"
    return [f"Depot safety office\n\n{page}\n\nPage {number} of 3" for number, page in enumerate(pages, 1)]


def save_as(form, folder):
    """The invented report, under a name that says nothing of its form."""
    path = folder / f"report-{FORMS.index(form)}.dat"
    if form == "pdf":
        return pdf(path, printed_pages())
    if form == "scan":
        return pdf(path, [picture(photographed(page)) for page in printed_pages()])
    if form == "docx":
        document = docx.Document()
        document.sections[0].header.paragraphs[0].text = "Depot safety office"
        document.add_heading(TITLE, 0)
        for heading, _, text in PARTS:
            document.add_heading(heading, 1)
            document.add_paragraph(text)
        document.save(path)
        return path
    sections = "".join(f"<h2>{heading}</h2><p>{html.escape(text)}" for heading, _, text in PARTS)
    texts = {
        "html": f"<!doctype html><title>Depot</title><nav><a>Home</a></nav><h1>{TITLE}</h1>{sections}",
        "markdown": f"# {TITLE}\n\n" + "\n\n".join(f"## {heading}\n\n{text}" for heading, _, text in PARTS),
        "text": BODY,
    }
    path.write_text(texts[form], encoding="utf-8")
    return path


FORMS = ["pdf", "docx", "html", "markdown", "text", "scan"]
