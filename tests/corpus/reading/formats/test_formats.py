"""Every format gives the same report, and what is no report is refused with the cause."""

import json
import zipfile
from dataclasses import asdict

import docx
import pytest
from docx.oxml import parse_xml
from hypothesis import given
from hypothesis import strategies as st

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.cleanup.normalisation import normalise_text, rejoin_words
from corpus.reading.extraction import format_page_list, paginate
from tests.corpus.reading.samples import (
    ANALYSIS,
    BODY,
    FORMS,
    KINDS,
    SUMMARY,
    TITLE,
    pdf,
    read,
    recovered,
    save_as,
    text_of,
)

FRENCH = (
    "Le réservoir a débordé pendant la nuit parce que l'alarme de niveau était hors service. L'opérateur, seul dans la "
    "salle de contrôle, n'a pas été informé de cette situation par les équipes de maintenance. La direction du site "
    "doit réviser les procédures et la formation des conducteurs avant la reprise des livraisons."
)
FINNISH = (
    "Säiliö tulvi yöllä, koska pinnankorkeuden hälytys oli poistettu käytöstä huollon ajaksi. Valvomossa yksin "
    "työskennellyt operaattori ei saanut asiasta tietoa vuoronvaihdossa. Yhtiön tulee uudistaa ohjeensa ja kouluttaa "
    "kuljettajat ennen toimitusten jatkamista."
)
RUSSIAN = (
    "Резервуар переполнился ночью, потому что сигнализация уровня была отключена на время ремонта. Оператор работал "
    "один и не знал об этом. Компания должна пересмотреть инструкции и обучить водителей до возобновления поставок."
)


def written(tmp_path, content):
    path = tmp_path / "report"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_words_sections_title_and_year(tmp_path, form):
    document = read(save_as(form, tmp_path))
    least = 0.98 if form == "scan" else 1
    assert recovered(BODY, text_of(document)) >= least and recovered(text_of(document), BODY) >= least
    assert [section.kind for section in document.sections] == KINDS
    assert (document.title, document.year) == (TITLE, 2019)
    assert document.format == {"scan": "pdf", "markdown": "text"}.get(form, form)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_text_in_any_encoding(tmp_path, encoding, line_end):
    text = f"{BODY} The café’s wall stood at 40°."
    assert read(written(tmp_path, text.replace("\n", line_end).encode(encoding))).pages[0].text == text


def test_html_gives_what_a_reader_sees(tmp_path):
    page = (
        '<html><head><meta charset="iso-8859-2"><style>p {}</style><script>if (a < b) go()</script></head><body>'
        f"<div>Menu</div><main><p hidden>secret<p>Łódź: main<b>ten</b>ance &amp; repair<sup>3</sup>"
        "<!-- note --><![odd x]>"
        f"<table><tr><td>Cause<td>unknown</table><ol start=4><li>{SUMMARY}</ol></main><footer>Cookies</footer>"
    )
    document = read(written(tmp_path, page.encode("iso-8859-2")))
    assert text_of(document) == f"Łódź: maintenance & repair 3 Cause unknown 4. {SUMMARY}"
    assert not document.sections and not document.warnings


def test_markdown_loses_its_marks_and_nothing_else(tmp_path):
    text = (
        f"---\ntitle: Solvent tank\n---\n**Findings**\n\n- a [gauge](gauge.md) read <max level> at 2*3\n\n    {SUMMARY}"
    )
    document = read(written(tmp_path, text))
    assert text_of(document) == f"Findings • a gauge read <max level> at 2*3 {SUMMARY}"
    assert (document.title, document.sections[0].kind) == ("Solvent tank", "findings")


def test_pasted_spaces_and_colour_codes_do_not_hide_a_heading(tmp_path):
    assert text_of(read(written(tmp_path, f"\x1b[32m#\xa0Findings\x1b[0m\n{SUMMARY}"))) == f"Findings {SUMMARY}"


def test_a_guessed_encoding_is_warned_of(tmp_path):
    assert "was read as cp1252" in read(written(tmp_path, f"Café. {SUMMARY}".encode("cp1252"))).warnings[0]


def test_docx_tables_tracked_changes_and_page_breaks(tmp_path):
    source = docx.Document()
    source.add_heading("Findings", 1)
    paragraph = source.add_paragraph("The valve was ")
    space = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    paragraph._p.append(parse_xml(f"<w:del {space}><w:r><w:delText>shut</w:delText></w:r></w:del>"))
    paragraph._p.append(parse_xml(f"<w:ins {space}><w:r><w:t>open.</w:t></w:r></w:ins>"))
    source.add_paragraph().add_run("Guidance for authors").font.hidden = True
    source.add_page_break()
    source.add_heading("The weather that night", 1)
    cells = source.add_table(1, 2).rows[0].cells
    cells[0].merge(cells[1]).text = SUMMARY
    source.save(tmp_path / "a")
    document = read(tmp_path / "a")
    assert [" ".join(page.text.split()) for page in document.pages] == [
        "Findings The valve was open.",
        f"The weather that night {SUMMARY}",
    ]
    assert [(section.kind, section.page) for section in document.sections] == [("findings", 1), ("other", 2)]


def test_a_damaged_docx_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a", "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("word/document.xml", "<document><body>")
    with pytest.raises(UnreadableReport, match="DOCX file is damaged"):
        read(tmp_path / "a")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n\t", "empty"),
        (b"The pump failed.", "too little text to tag: 3 words"),
        (b"pump failed " * 500, "only 2 different words"),
        (b"12 34 56\n" * 500, "too little text"),
        (b"<html><script>" + SUMMARY.encode() + b"</script></html>", "too little text"),
        (b"%PDF-1.7\nnothing of the kind\n%%EOF", "damaged"),
        (b"\x89PNG\r\n\x1a\n" + bytes(100), "PNG image"),
        (b"{\\rtf1 text}", "RTF"),
        (bytes(range(256)) * 20, "binary"),
        (b"id,fatigue,distraction\n1,1,0\n", "creamtag import"),
        (FRENCH, "not in English: it seems to be in French"),
        ("Le réservoir a débordé pendant la nuit.", "not in English: it seems to be in French"),
        ("DER TANK IST IN DER NACHT ÜBERGELAUFEN.", "not in English"),
        ("Säiliö tulvi yöllä huollon aikana.", "not in English"),
        (FINNISH, "not in English"),
        (FINNISH.upper(), "not in English"),
        (RUSSIAN, "not in English"),
        ("储罐在夜间溢出因为液位报警器在维修期间被关闭操作员独自在控制室工作。" * 9, "not in English"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_refusals_name_the_cause(tmp_path, content, cause):
    with pytest.raises(UnreadableReport, match=cause):
        read(written(tmp_path, content))


@pytest.mark.parametrize("form", ["pdf", "docx"])
@pytest.mark.parametrize("share", [0.3, 0.9])
def test_a_cut_file_is_refused(tmp_path, form, share):
    data = save_as(form, tmp_path).read_bytes()
    with pytest.raises(UnreadableReport, match="truncated"):
        read(written(tmp_path, data[: int(share * len(data))]))


@pytest.mark.parametrize("ocr", [True, False])
@pytest.mark.parametrize("text", [FRENCH, FINNISH], ids=["French", "Finnish"])
@pytest.mark.slow
def test_a_pdf_in_another_language_is_refused_as_such(tmp_path, text, ocr):
    with pytest.raises(UnreadableReport, match="not in English"):
        read(pdf(tmp_path / "a", [text]), ocr=ocr)


def test_pages_in_another_language_are_named(tmp_path):
    document = read(pdf(tmp_path / "a", [BODY, FRENCH]))
    assert document.warnings == ("text that is not English cannot be tagged: page 2",)


@pytest.mark.parametrize(
    "sentence",
    [
        "Operator fatigue caused valve misalignment.",
        "ACFT DSNDED THROUGH ASSIGNED ALT DUE TO FO DISTR.",
        "PLT RPTED TFC CONFLICT ON APCH TO RWY 27L.",
        "CTLR ISSUED WRONG HDG, FLC DID NOT READ BACK CLRNC.",
        "PSV lifted, ESD tripped, no PTW or LOTO.",
        "EDG 1A INOP DUE TO MOV FAILURE PER TS LCO.",
        "OOW asleep, BNWAS off, ECDIS alarm muted.",
    ],
)
def test_one_sentence_is_a_report(tmp_path, sentence):
    document = read(written(tmp_path, sentence))
    assert (text_of(document), document.warnings) == (sentence, ())


def test_english_needs_no_stop_words_or_punctuation(tmp_path):
    bare = " ".join(word.strip(".,") for word in BODY.lower().split() if len(word) > 4)
    assert text_of(read(written(tmp_path, bare))) == bare


def test_long_text_is_cut_into_pages_and_held_to_the_limits(tmp_path):
    path = written(tmp_path, f"{ANALYSIS} " * 4000)
    document = read(path)
    assert max(len(page.text) for page in document.pages) < 6000
    assert text_of(document) == path.read_text().strip()
    with pytest.raises(LimitExceeded, match="CREAMTAG_MAX_PAGES"):
        read(path, Limits(pages=100))
    with pytest.raises(LimitExceeded, match="CREAMTAG_MAX_FILE_MB"):
        read(path, Limits(file_mb=1))


def test_a_document_can_be_stored_as_json(tmp_path):
    stored = json.dumps(asdict(read(written(tmp_path, f"<html><h1>Fire &#0; at &#xD800; sea</h1>\0{BODY}"))))
    assert "\\u0000" not in stored and "\\ud800" not in stored


@given(st.lists(st.text(st.characters() | st.sampled_from("ab -\n\r\0\x02\ufffe\ud800\xad"))))
@pytest.mark.slow
def test_cleaned_text_holds_nothing_that_a_database_refuses(pages):
    for page in rejoin_words([normalise_text(page) for page in pages]):
        assert not {"\0", "\x02", "\ufffe", "\r", "\xad"} & set(page)
        assert page.encode().decode() == page


@given(st.text("ab .\n", max_size=40), st.integers(1, 2000))
def test_cutting_into_pages_loses_nothing(piece, times):
    assert "".join("".join(paginate([piece * times], Limits())).split()) == "".join(piece.split()) * times


def test_pages_are_named_in_runs():
    assert (format_page_list([2]), format_page_list([8, 0, 1, 2])) == ("page 3", "pages 1-3, 9")


def test_an_unexpected_error_is_that_files_refusal_and_so_stops_no_batch(tmp_path):
    """No real file is known to cause one, but a password that is no text does."""
    with pytest.raises(UnreadableReport, match=r"error in creamtag \(AttributeError"):
        read(pdf(tmp_path / "a", [SUMMARY], encrypt="secret"), password=1)
