"""Sections, margins, title and year."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.document import Document, Page, ReportSelection
from corpus.errors import InvalidInput
from corpus.reading.cleanup.headings import classify_heading
from corpus.reading.cleanup.margins import drop_margins
from corpus.reading.cleanup.sections import find_sections
from corpus.reading.cleanup.title_and_year import suggest_title, suggest_year
from tests.corpus.reading.samples import ANALYSIS, KINDS, PARTS, SUMMARY, wrap

PROSE = "\n".join(wrap(ANALYSIS))
CHAPTERS = ["\n".join([heading, *wrap(text)]) for heading, _, text in PARTS]


def outline(*pages, marked=None):
    return [(section.kind, section.page) for section in find_sections(list(pages), marked or {})]


def kinds(*lines, marked=None):
    return [kind for kind, _ in outline("\n".join(lines), marked=marked)]


@pytest.mark.parametrize(
    ("title", "kind"),
    [
        ("EXECUTIVE SUMMARY", "summary"),
        ("Key findings:", "findings"),
        ("Probable Cause(s)", "causes"),
        ("Root & Contributing Causes", "causes"),
        ("Findings as to causes and contributing factors", "causes"),
        ("Lessons learnt", "lessons"),
        ("Safety recommendations", "recommendations"),
        ("Recommendations and learning points", "recommendations"),
        ("Annex 2: Photographs", "appendices"),
        ("Safety Recommendation 2019-04", None),
        ("Appendix B shows the valve", None),
        ("Analysis of the fuel samples", None),
    ],
)
def test_names_of_sections(title, kind):
    assert classify_heading(title) == kind


@pytest.mark.parametrize("entry", ["{} ........ 7", "{} 7", "{}", "{}\n7"])
@pytest.mark.parametrize("heading", ["Contents\n", "Table of contents\n"])
def test_the_contents_list_is_not_taken_for_the_sections(entry, heading):
    contents = heading + "\n".join(entry.format(name) for name, _, _ in PARTS)
    assert outline(contents, *CHAPTERS) == list(zip(["contents", *KINDS], range(1, 9), strict=True))
    assert kinds(contents, *CHAPTERS) == ["contents", *KINDS]


def test_a_web_page_lists_its_contents_in_the_very_words_of_its_headings():
    names = [name for name, _, _ in PARTS]
    assert kinds("Contents", *names, *CHAPTERS, marked=dict.fromkeys(["Contents", *names], 2)) == ["contents", *KINDS]


def test_a_contents_list_needs_no_heading():
    assert kinds(*(name for name, _, _ in PARTS), *CHAPTERS) == ["contents", *KINDS]


def test_contents_end_where_prose_begins_even_without_a_known_heading():
    pages = ["Contents\nThe night shift .... 2\nFindings .... 3", f"The night shift\n{PROSE}", f"Findings\n{PROSE}"]
    assert outline(*pages) == [("contents", 1), ("other", 2), ("findings", 3)]


def test_contents_of_a_tank_do_not_swallow_a_report_without_sentences():
    lines = ["Contents", "Solvent", *["Valve Left Open By Night Crew"] * 2000]
    document = Document("text", (Page(1, "\n".join(lines)),), tuple(find_sections(["\n".join(lines)], {})))
    assert sum(len(span.text) for span in document.spans() if span.section == "contents") < 100


def test_words_in_a_sentence_and_items_of_a_list_are_no_headings():
    assert kinds(PROSE, "as is shown in", "Appendix A", "and in the", "Findings", "of the inquiry.") == []
    items = ["1. The gauge stuck", "2. The alarm was off", "3. Nobody was told"]
    assert kinds("1. Findings", *items, PROSE, "2. Recommendations", PROSE) == ["findings", "recommendations"]


def test_a_subsection_ends_where_the_next_begins():
    lines = ["1. Analysis", PROSE, "1.1 Root cause", PROSE, "1.2 Weather", PROSE, "1.3 Summary", PROSE]
    assert kinds(*lines) == ["analysis", "causes", "analysis"]


def test_an_appendix_keeps_its_own_headings():
    assert kinds(*CHAPTERS, "Appendix A: Tests", "Summary", PROSE, "1. Findings", PROSE) == [*KINDS, "appendices"]


def test_a_short_report_may_run_its_headings_in():
    assert kinds(f"Summary: {SUMMARY}", f"Root cause: {ANALYSIS}") == ["summary", "causes"]


def test_selecting_sections_and_pages():
    pages = tuple(Page(number, text) for number, text in enumerate(CHAPTERS, 1))
    document = Document("pdf", pages, tuple(find_sections(CHAPTERS, {})))
    assert [span.text for span in document.spans(ReportSelection(("analysis", "causes"), last_page=4))] == [CHAPTERS[2]]
    with pytest.raises(InvalidInput, match="sections found: summary"):
        document.spans(ReportSelection(("references",)))
    assert document.list_warnings(ReportSelection(("analysis", "causes"))) == []
    assert document.list_warnings(ReportSelection(("analysis", "causes", "references"), last_page=4)) == [
        "no section of these kinds was found in the chosen pages: causes, references"
    ]


LINES = [
    "Contents",
    "Summary",
    "1. Findings",
    "2. Analysis",
    "2.1 Causes",
    "Appendix A",
    "Cause: " + SUMMARY,
    "7",
    "",
    PROSE,
]


@given(st.lists(st.lists(st.sampled_from(LINES), max_size=8).map("\n".join), min_size=1, max_size=6))
def test_sections_cut_the_text_without_loss(texts):
    texts = drop_margins([f"{SUMMARY}\n{texts[0]}", *texts[1:]])
    sections = find_sections(texts, {})
    document = Document("text", tuple(Page(n, text) for n, text in enumerate(texts, 1)), tuple(sections))
    assert "".join("".join(span.text for span in document.spans()).split()) == "".join("".join(texts).split())
    assert all(texts[section.page - 1][section.offset :].startswith(section.heading) for section in sections)


@pytest.mark.parametrize(
    "dress",
    [
        lambda n, text: f"Depot inquiry 2019/4\n{text}\n- {n} -",
        lambda n, text: f"{('Depot inquiry', 'Safety office')[n % 2]}\n{text}\nPage {n + 10} of 99",
        lambda n, text: f"{['Site', 'Events', 'Outcome'][n // 3]} {n} Final Report\n{text}",
        lambda n, text: f"{text}\n{['i', 'ii', 'iii', 1, 2, 3, 4][n]}",
    ],
)
def test_running_headers_and_footers_go(dress):
    assert drop_margins([dress(n, text) for n, text in enumerate(CHAPTERS)]) == CHAPTERS


def test_a_header_that_ocr_misread_goes_too():
    pages = [
        f"{'Depot safety office' if n else 'Depot safety offlce'} inquiry\n{text}" for n, text in enumerate(CHAPTERS)
    ]
    assert drop_margins(pages, by_ocr=range(7)) == CHAPTERS


def test_what_only_looks_like_a_margin_stays():
    figures = [f"Figure {n}\n{text}\n{n * n * 37}" for n, text in enumerate(CHAPTERS, 1)]
    assert drop_margins(figures) == figures
    assert drop_margins([PROSE] * 5) == [PROSE] * 5


def test_a_heading_that_goes_on_as_a_header_stays_once():
    pages = [f"Findings\n{text}" for text in CHAPTERS[:3]]
    assert drop_margins(pages + CHAPTERS[3:]) == [pages[0], *CHAPTERS[1:]]


def test_a_stale_title_property_gives_way_to_the_cover():
    cover = ["Marine Accident Investigation Report\nGrounding of a ferry in\nthe outer harbour\n2 May 2020"]
    for stale in ("Microsoft Word - draft_7.doc", "Fire in a bakery", "untitled"):
        assert suggest_title(cover, [stale]) == "Grounding of a ferry in the outer harbour"
    assert suggest_title([PROSE], []) is None


@pytest.mark.parametrize(
    ("opening", "year"),
    [
        ("Published on 3 May 2021\nFire of June 9th, 2019", 2019),
        ("Report date: 2021-05-03\nDate of incident: 09/06/2019", 2019),
        ("A ship built in 1987 sank on 2 Feb 2004.", 2004),
        ("Issued 15/10/2024. Pump 2012 ran at 1950 rpm.", None),
    ],
)
def test_the_year_is_that_of_the_accident(opening, year):
    assert suggest_year(opening, "") == year
