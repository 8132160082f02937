"""The expected values are model-labelled, from the reports' own covers and headings."""

import pytest

from tests.corpus.reading.samples import read, read_real, text_of

# The year, a word of the title, the page on which each section first begins, and words of the running header.
EXPECTED = {
    "aaib": (2006, "G-BLUN", {"summary": 1, "findings": 2, "recommendations": 4}, "Crown copyright"),
    "atsb_2": (2002, "Turbofan", {"contents": 2, "analysis": 21}, "1 – BO/"),
    "atsb_RO": (2021, "Collision", {"summary": 3, "contents": 5, "analysis": 16, "causes": 19}, "ATSB – RO"),
    "colombia": (1995, "Cali", {"analysis": 28, "findings": 51, "causes": 53, "recommendations": 54}, "calirep.html ("),
    "mata-d-077": (2004, "VINYL", {"summary": 7, "findings": 45, "causes": 47, "references": 52}, "Corp. March 2007"),
    "mata-d-117": (2008, "SUGAR", {"summary": 6, "analysis": 27, "findings": 68, "appendices": 77}, None),
    "mata-d-171": (2007, None, {"summary": 9, "analysis": 31, "causes": 48, "appendices": 53}, "Inc. Board Voting"),
    "mata-d-197": (
        2006,
        "Comair",
        {"summary": 12, "analysis": 69, "findings": 115, "causes": 117},
        "AIRCRAFT Accident",
    ),
    "mata-d-205": (2013, "UPS", {"summary": 13, "analysis": 77, "causes": 107, "references": 169}, "NTSB Aircraft Acc"),
    "ntsb_AAR": (1999, "1420", {"analysis": 127, "findings": 181, "appendices": 189}, "8 Aircraft Accident Report"),
    "ntsb_DCA": (2024, "DCA25LA091", {"analysis": 1, "causes": 2}, " of 6 "),
    "oisd": (None, "furnace", {"summary": 1, "causes": 3, "recommendations": 3}, "information purpose only"),
    "taic": (2004, "derailment", {"summary": 3, "contents": 5, "analysis": 18, "findings": 19}, "04-121 Page"),
    "tsb": (2011, "PITCH", {"summary": 2, "analysis": 15, "causes": 18, "appendices": 20}, " -7- "),
}
SCANNED = {"mata-d-197": "pages 122-131", "mata-d-205": "pages 167-168"}


@pytest.mark.parametrize("name", EXPECTED)
def test_real_report(real_data, name):
    year, title, starts, header = EXPECTED[name]
    document = read_real(next((real_data / "reports").glob(f"{name}*")))
    assert document.year == year
    assert title in document.title if title else document.title is None
    assert starts.items() <= {section.kind: section.page for section in reversed(document.sections)}.items()
    assert not header or header not in text_of(document)
    assert [warning.split(" could")[0] for warning in document.warnings] == ([SCANNED[name]] if name in SCANNED else [])


def test_every_excerpt_is_accepted_as_english(matad_accidents, tmp_path):
    for accident in matad_accidents:
        if accident.excerpt:
            (tmp_path / "a").write_text(accident.excerpt, encoding="utf-8")
            document = read(tmp_path / "a")
            assert "English" not in str(document.warnings), accident.id
            assert len(text_of(document)) > 0.9 * len(accident.excerpt), accident.id
