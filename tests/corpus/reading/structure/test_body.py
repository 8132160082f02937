import pytest

from corpus.document import Section
from corpus.reading.structure.body import find_pages_outside_body

HEADINGS = {"F": "findings", "H": "findings", "A": "appendices", "R": "recommendations", "O": "other"}
FAULTS = {"s": "pictured", "d": "debris", "i": "illustrated"}


@pytest.mark.parametrize(
    "pages",
    [
        # A letter a page: t is text, s a scan, d debris, i text with a picture, and a capital begins a section.
        # H is a findings heading with nothing under it. A page in brackets is left out.
        "ttFR(s)(s)A(s)(d)t",
        "ttsdFR(s)",
        "ttFstR(s)",
        "F(s)(s)",
        "tHss",
        "ts",
        "tA(s)(s)(s)",
        "ttt(s)(s)",
        "tttssss",
        "ssss",
        "tFssssssssssss",
        "tsssssAs",
        "FOttsttttt(s)",
        "(s)ttt(i)ttstttF",
        "stiFi",
        "tFA(i)",
    ],
)
def test_only_pages_outside_a_body_with_text_are_left_out(pages):
    kinds = pages.replace("(", "").replace(")", "")
    left_out = {at - 2 * pages.count(")", 0, at) for at, mark in enumerate(pages) if mark == "("}
    texts = ["" if kind == "s" else "Findings" if kind == "H" else "word " * 100 for kind in kinds]
    sections = [Section(HEADINGS[kind], "Findings", at + 1, 0) for at, kind in enumerate(kinds) if kind in HEADINGS]
    faults = {at: FAULTS[kind] for at, kind in enumerate(kinds) if kind in FAULTS}
    assert find_pages_outside_body(texts, sections, faults) == left_out
