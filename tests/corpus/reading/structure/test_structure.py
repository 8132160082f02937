"""Sections, margins, title and year."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.document import Document, Page, ReportSelection
from corpus.errors import InvalidInput
from corpus.reading.cleanup.margins import drop_margins
from corpus.reading.structure.headings import classify_heading
from corpus.reading.structure.sections import find_sections
from corpus.reading.structure.title import suggest_title
from corpus.reading.structure.year import suggest_year
from tests.corpus.reading.samples import ANALYSIS, KINDS, PARTS, SUMMARY, wrap

PROSE = "\n".join(wrap(ANALYSIS))
CHAPTERS = ["\n".join([heading, *wrap(text)]) for heading, _, text in PARTS]


def outline(*pages, marked=None, styles=None):
    return [(section.kind, section.page) for section in find_sections(list(pages), marked or {}, styles or {})]


def kinds(*lines, marked=None, styles=None):
    return [kind for kind, _ in outline("\n".join(lines), marked=marked, styles=styles)]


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
        ("Key facts and analysis", "analysis"),
        ("Summary of conclusions", "findings"),
        ("Identification of the immediate cause", "causes"),
        ("LIST THE CONTRIBUTING CAUSE(S) OF ACCIDENT:", "causes"),
        ("Corrective actions planned or completed", "recommendations"),
        ("E XECUTIVE S UMMARY", "summary"),
        ("R E COMME N D ATION S", "recommendations"),
        ("Abstract (limit to 15 lines)", "summary"),
        ("Previous occurrences of a similar character", "other_accidents"),
        ("Similar incidents", "other_accidents"),
        ("Previous events", None),
        ("Safety issues and remedial actions", "other"),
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
    document = Document("text", (Page(1, "\n".join(lines)),), tuple(find_sections(["\n".join(lines)], {}, {})))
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


def test_a_main_heading_is_known_by_its_meaning():
    lines = ["1. The site", PROSE, "2. Analysis of the filling operation", PROSE, "3. Conclusions of the panel", PROSE]
    lines += ["4. Job hazard analysis", PROSE, "5. Recommendations to the operator", PROSE]
    assert kinds(*lines) == ["analysis", "findings", "other", "recommendations"]


@pytest.mark.parametrize("dress", ["type", "capitals", "roman"])
def test_a_heading_that_looks_like_the_known_ones_ends_a_section(dress):
    names = ["Summary", "The site", "Findings", "The weather", "Advice and recommendations for depots"]
    styles = dict.fromkeys(names, (14, "Bold")) | {"The gauge": (11, "Bold")} if dress == "type" else {}
    if dress == "capitals":
        names = [name.upper() for name in names]
    elif dress == "roman":
        names = [f"{number}. {name}" for number, name in zip(["I", "II", "III", "IV", "V"], names, strict=True)]
    pages = [f"{name}\n{PROSE}\nThe gauge\n{PROSE}" for name in names]
    expected = ["summary", "other", "findings", "other", "recommendations"]
    assert outline(*pages, styles=styles) == list(zip(expected, range(1, 6), strict=True))


def test_a_section_on_other_accidents_ends():
    lines = ["1. Analysis", PROSE, "1.1.1 Similar incidents", PROSE, "1.2 Weather", PROSE]
    assert kinds(*lines) == ["analysis", "other_accidents", "analysis"]
    assert kinds("Previous occurrences", *[PROSE] * 40) == ["other_accidents", "other"]


def test_a_header_on_the_line_of_a_heading_does_not_hide_it():
    pages = [f"Inquiry 19-104 {text}" for text in CHAPTERS]
    assert "analysis" in dict(outline(*drop_margins(pages)))


def test_a_short_report_may_run_its_headings_in():
    assert kinds(f"Summary: {SUMMARY}", f"Root cause: {ANALYSIS}") == ["summary", "causes"]


def test_selecting_sections_and_pages():
    pages = tuple(Page(number, text) for number, text in enumerate(CHAPTERS, 1))
    document = Document("pdf", pages, tuple(find_sections(CHAPTERS, {}, {})))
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
    sections = find_sections(texts, {}, {})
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


@pytest.mark.parametrize(
    ("cover", "title"),
    [
        ("Ministry of Transport\nReport 7/2020\nJune 2020\nWrong routing of a tram", "Wrong routing of a tram"),
        ("Final report\nFreight train 268\nDerailment\n2 July 2019", "Freight train 268, Derailment"),
        ("3. Page\n1 of 2\n4. Title\nPump started by mistake\n5. Event date", "Pump started by mistake"),
    ],
)
def test_the_title_is_found_among_other_lines(cover, title):
    assert suggest_title([cover], []) == title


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
        ("On 3 May 2021 I opened an inquest into the death of a fitter, who died on 9 June 2019.", 2019),
        ("On 3 May 2021 the company was fined. A fitter had been injured in June 2019.", 2019),
        ("News\n3 May 2021\nLast updated 4 May 2022\nOn 9 June 2019 the hose came off its coupling.", 2019),
        ("The valve was last inspected on 3 May 2017. On 9 June 2019 it failed at its seat.", 2019),
        ("Tank overflow\n3 May 2021\n\nThe tank overflowed last winter.", None),
        ("The inquest concluded on 3 May 2021. The fitter fell from a ladder.", None),
        ("Issued 15/10/2024. Pump 2012 ran at 1950 rpm.", None),
    ],
)
def test_the_year_is_that_of_the_accident(opening, year):
    assert suggest_year(opening, "") == year
