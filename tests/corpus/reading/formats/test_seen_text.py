"""Word documents, web pages and e-mails give what a person sees in them, and nothing that nobody chose."""

import io
import zipfile
from email.message import EmailMessage

import docx
import pytest
from docx.oxml import parse_xml

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from tests.corpus.reading.formats.test_formats import written
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, photographed, read, section_texts, text_of

SPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" xmlns:r="r"'
)


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def word(tmp_path, body, **parts):
    with zipfile.ZipFile(tmp_path / "a", "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        xml = f"<w:document {SPACES}><w:body><w:p>{run(SUMMARY)}</w:p>{body}</w:body></w:document>"
        archive.writestr("word/document.xml", xml)
        links = "".join(f'<Relationship Id="{name}" Target="/word/{name}"/>' for name in parts)
        archive.writestr("word/_rels/document.xml.rels", f"<Relationships>{links}</Relationships>")
        for name, data in parts.items():
            archive.writestr(f"word/{name}", data)
    return tmp_path / "a"


def control(ticked):
    box = f'<w14:checkbox><w14:checked w14:val="{ticked}"/></w14:checkbox>'
    return f"<w:sdt><w:sdtPr>{box}</w:sdtPr><w:sdtContent>{run('o')}</w:sdtContent></w:sdt>"


def row(*cells):
    return "<w:tr>" + "".join(f"<w:tc><w:p>{cell}</w:p></w:tc>" for cell in cells) + "</w:tr>"


@pytest.mark.parametrize(
    ("body", "seen"),
    [
        (f"<w:p>{control(0)}{run('Fatigue')}{control(1)}{run('Noise')}</w:p>", "Noise"),
        (f"<w:tbl>{row(run('Fatigue'), control(0))}{row(run('Noise'), control(1))}</w:tbl>", "Noise"),
        (
            f'<w:p><w:r><w:sym w:font="Wingdings" w:char="F0A8"/></w:r>{run("Fatigue")}</w:p>'
            f'<w:p><w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>{run("Noise")}</w:p>',
            "Noise",
        ),
        (
            '<w:p><w:r><w:fldChar><w:ffData><w:ddList><w:result w:val="1"/><w:listEntry w:val="Fatigue"/>'
            '<w:listEntry w:val="Noise"/></w:ddList></w:ffData></w:fldChar></w:r></w:p>',
            "Noise",
        ),
        (f"<w:p>{run('[Describe any fatigue]')}</w:p><w:p>{run('Noise')}</w:p>", "Noise"),
        (
            "<w:p>"
            + run("Fatigue", "<w:strike/>")
            + run("Dust", '<w:color w:val="FFFFFF"/>')
            + run("Noise")
            + "</w:p>",
            "Noise",
        ),
        (
            '<w:p><w:pPr><w:shd w:fill="000080"/></w:pPr>' + run("Noise", '<w:color w:val="FFFFFF"/>') + "</w:p>",
            "Noise",
        ),
    ],
    ids=["controls", "table", "symbols", "list", "prompt", "struck and white", "white on blue"],
)
def test_a_word_form_gives_what_was_chosen(tmp_path, body, seen):
    assert text_of(read(word(tmp_path, body))) == f"{SUMMARY} {seen}"


def test_text_is_hidden_by_its_style_too(tmp_path):
    source = docx.Document()
    source.styles.add_style("Guidance", 1).font.hidden = True
    source.styles.add_style("Tip", 1).base_style = source.styles["Guidance"]
    source.add_paragraph("Say whether fatigue played a part.", "Tip")
    source.add_paragraph(SUMMARY)
    source.element.body.append(parse_xml(f"<w:p {SPACES}/>"))
    source.save(tmp_path / "a")
    assert text_of(read(tmp_path / "a")) == SUMMARY


def mail(body, subtype="plain", **options):
    message = EmailMessage()
    message["Subject"] = "Fwd: Tank overflowed"
    message.set_content(body, subtype=subtype, **options)
    return message


def as_docx(text):
    source = docx.Document()
    source.add_paragraph(text)
    source.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("kind", ["text", "html", "mhtml", "docx"])
def test_a_document_inserted_into_a_word_file_is_read(tmp_path, kind):
    page = f"<html><p>{ANALYSIS}"
    data = {"text": ANALYSIS, "html": page, "mhtml": bytes(mail(page, "html")), "docx": as_docx(ANALYSIS)}[kind]
    document = read(word(tmp_path, '<w:altChunk r:id="chunk"/>', chunk=data))
    assert (text_of(document), document.warnings) == (f"{SUMMARY} {ANALYSIS}", ())


def test_what_a_word_file_shows_but_we_cannot_read_is_named(tmp_path):
    photographed(ANALYSIS).crop((0, 100, 1650, 500)).save(scan := io.BytesIO(), "PNG")
    body = '<w:altChunk r:id="rtf"/><w:p><w:r><w:br w:type="page"/><w:blip r:embed="scan"/></w:r></w:p>'
    document = read(word(tmp_path, body, rtf=b"{\\rtf1 text}", scan=scan.getvalue()))
    assert [warning.split(";")[0] for warning in document.warnings] == [
        "a document embedded in the DOCX file was not read (page 1)",
        "a picture of text in the DOCX file was not read (page 2)",
    ]
    assert text_of(document) == SUMMARY


@pytest.mark.parametrize(
    "page",
    [
        "<details><summary>Findings</summary>{}</details>",
        '<h2><button aria-controls="a">Findings</button></h2><div id="a" hidden>{}</div>',
        '<button class="accordion">Findings</button><div style="display: none">{}</div>',
        '<style>.collapse {{display: none}}</style><h2>Findings</h2><div class="collapse">{}</div>',
        '<h2>Findings</h2><section role="tabpanel" hidden>{}</section>',
        "<table><tr><th>Findings<td>{}</table>",
        "<table><tr><td>3.</td><td><b>Findings</b></td><td><p>{}</p></td></tr></table>",
        "<label>Findings</label><textarea placeholder='Say why'>{}</textarea>",
    ],
)
def test_folded_sections_and_sections_in_tables_are_read(tmp_path, page):
    document = read(written(tmp_path, f"<html><p>{SUMMARY}</p>{page.format(ANALYSIS)}"))
    assert section_texts(document)["findings"].endswith(f"Findings {ANALYSIS}") and not document.warnings


def test_a_web_form_gives_what_was_chosen(tmp_path):
    page = (
        "<html><style>.note, #x {display:none} @media print {.shift {display:none}}</style><p class=note>Dust</p>"
        f"<div class='cookie-banner'>Accept</div><p>{SUMMARY}<p class=shift>Shift: <select><option>Day"
        "<option selected>Night</select> <input value=Late><input type=hidden value=token><button>Send</button>"
        "<p><label><input type=checkbox>Fatigue</label><label><input type=checkbox checked>Noise</label>"
    )
    assert text_of(read(written(tmp_path, page))) == f"{SUMMARY} Shift: Night Late Noise"


def test_a_page_that_a_script_would_show_is_read(tmp_path):
    page = f"<html><style>#app {{display: none}}</style><div id=app class=has-breadcrumbs>{SUMMARY} {ANALYSIS}</div>"
    assert text_of(read(written(tmp_path, page))) == f"{SUMMARY} {ANALYSIS}"


def test_much_hidden_text_and_an_embedded_document_are_warned_of(tmp_path):
    page = f"<html><p>{SUMMARY}</p><p hidden>{ANALYSIS} {ANALYSIS}</p><iframe src='report.pdf'></iframe>"
    document = read(written(tmp_path, page))
    assert text_of(document) == SUMMARY
    assert "hidden text" in document.warnings[0] and "embedded" in document.warnings[1]


@pytest.mark.parametrize("encoding", ["base64", "quoted-printable"])
@pytest.mark.parametrize("subtype", ["plain", "html"])
def test_an_email_gives_its_body(tmp_path, subtype, encoding):
    text = f"{SUMMARY} The café was shut."
    document = read(written(tmp_path, bytes(mail(text, subtype, cte=encoding, charset="latin-1"))))
    assert (text_of(document), document.title) == (text, "Tank overflowed")


@pytest.mark.parametrize("line_end", [b"\r", b"=  \r\n"])
def test_an_email_with_odd_line_ends(tmp_path, line_end):
    data = bytes(mail(SUMMARY, cte="quoted-printable")).replace(b"=\n" if b"=" in line_end else b"\n", line_end)
    assert text_of(read(written(tmp_path, data))) == SUMMARY


def test_a_memo_is_no_email(tmp_path):
    memo = f"From: Safety office\nTo: All staff\nReceived: by post\n\n{SUMMARY}"
    assert read(written(tmp_path, memo)).pages[0].text == memo


@pytest.mark.parametrize("start", ['<?xml version="1.0"?><report>', '<office:document xmlns:office="o">'])
def test_other_xml_is_refused(tmp_path, start):
    with pytest.raises(UnreadableReport, match="XML file"):
        read(written(tmp_path, f"{start}{SUMMARY}"))


@pytest.mark.parametrize("kind", ["text", "pages", "html", "docx"])
def test_too_much_text_is_refused_before_it_is_all_read(tmp_path, kind):
    """The message of the later check has the number of pages."""
    paragraph = {"text": "{}\n", "pages": "{}\f", "html": "<p>{}", "docx": f"<w:p>{run('{}')}</w:p>"}[kind]
    text = paragraph.format(ANALYSIS) * 4000
    with pytest.raises(LimitExceeded, match="has more than 100 pages"):
        read(word(tmp_path, text) if kind == "docx" else written(tmp_path, text), Limits(pages=100))
