"""Invented files, each with a trait of real ones that is easily misread. `expected.json` says what is right."""

import json
from pathlib import Path

import pytest

from corpus.errors import UnreadableReport
from tests.corpus.reading.samples import read, section_texts, text_of

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
REFUSED = ["portfolio_own_cover.pdf", "dynamic_form.pdf", "received_mail.eml"]


@pytest.mark.parametrize("name", [name for name in EXPECTED if name not in REFUSED])
def test_the_file_is_read_as_a_person_reads_it(name):
    expected, document = EXPECTED[name], read(CASES / name)
    assert [phrase for phrase in expected.get("has", []) if phrase not in text_of(document)] == []
    assert [phrase for phrase in expected.get("lacks", []) if phrase in text_of(document)] == []
    for kind, phrase in expected.get("sections", {}).items():
        assert phrase in section_texts(document)[kind]
    assert document.year == 2019
    assert expected.get("title", "") in (document.title or "")


@pytest.mark.parametrize("name", REFUSED)
def test_a_file_that_only_wraps_a_report_is_refused(name):
    with pytest.raises(UnreadableReport, match=EXPECTED[name]["or_told"]):
        read(CASES / name)
