import random
import re
from dataclasses import replace
from functools import cache

import pdfplumber
import pytest

from corpus.accidents import Accident
from corpus.document import Document, Page
from corpus.duplicates import AccidentIndex, compute_fingerprint, find_copy
from corpus.reading.cleanup.language import load_dictionary
from tests.corpus.reading.samples import ANALYSIS, BODY, FORMS, SUMMARY, read, read_real, save_as

OTHER_EVENT = (
    "On 2 July 2019 a forklift reversed into a rack of drums in the warehouse. Two drums split, and acid splashed the "
    "boots of a visiting inspector, who was treated for burns."
)


def document(text, year=None, ocr=False):
    return Document("text", (Page(1, text, ocr),), year=year)


def are_copies(one, other, ocr=False):
    return (
        find_copy(compute_fingerprint(document(one, ocr=ocr)), {"other": compute_fingerprint(document(other, ocr=ocr))})
        == "other"
    )


@cache
def list_some_words():
    return sorted(load_dictionary())[::40]


def invented(seed, words=3000):
    return " ".join(random.Random(seed).choices(list_some_words(), k=words))


@pytest.mark.slow
def test_the_same_report_in_any_two_forms_is_a_copy(tmp_path):
    prints = [compute_fingerprint(read(save_as(form, tmp_path))) for form in FORMS]
    known = {"unrelated": compute_fingerprint(document(invented(0))), "unknown layout": b"\x09"}
    assert {find_copy(one, known | {"same": other}) for one in prints for other in prints} == {"same"}
    assert {find_copy(one, known) for one in prints} == {None}


def test_a_stamp_or_a_corrected_word_makes_no_new_report():
    assert are_copies(BODY, f"Downloaded on 5 May 2024 by the records office\n{BODY}")
    assert are_copies(BODY, BODY.replace("canal", "river"))


@pytest.mark.parametrize("ocr", [False, True])
def test_two_reports_on_one_template_are_not_copies(ocr):
    assert not are_copies(BODY, BODY.replace(SUMMARY, OTHER_EVENT), ocr)
    assert not are_copies(f"{BODY * 20} {OTHER_EVENT}", f"{BODY * 20} {invented(1, 30)}", ocr)


def test_forms_that_differ_only_in_date_and_number_are_not_copies():
    assert not are_copies(f"Case 4471 {BODY}", f"Case 5120 {BODY.replace('14 March 2019', '27 March 2021')}")


def test_a_fingerprint_is_small_and_a_part_is_not_the_whole():
    text = invented(2)
    assert len(compute_fingerprint(document(text))) <= 1800
    assert not are_copies(text, text[: len(text) // 3])


def excerpt_of(text):
    return " ".join(word for word in re.sub(r"[^\w\s]", "", text.lower()).split() if len(word) > 3)


def test_an_excerpt_identifies_its_report():
    index = AccidentIndex([Accident("a:1", excerpt=invented(3)), Accident("a:2", year=2019, excerpt=excerpt_of(BODY))])
    assert index.match(document(f"{invented(4)} {BODY}", 2019)) == "a:2"
    assert index.match(document(f"{invented(4)} It recalls an earlier case. {SUMMARY}", 2019)) is None
    assert AccidentIndex([]).match(document(BODY)) is None


def test_a_report_on_several_accidents_gives_the_first():
    parts = [invented(seed, 300) for seed in (5, 6)]
    index = AccidentIndex([Accident(f"a:{n}", excerpt=part, group="a:0") for n, part in enumerate(parts)])
    assert index.match(document(" ".join(parts))) == "a:0"


def test_a_description_identifies_a_report_only_with_its_year_and_day_and_without_a_rival():
    accident = Accident("a:1", "North depot (storage)", 2019, description=f"{SUMMARY} {ANALYSIS}")
    assert AccidentIndex([accident]).match(document(BODY, 2019)) == "a:1"
    assert AccidentIndex([accident]).match(document(BODY, 2020)) is None
    assert AccidentIndex([accident]).match(document(BODY.replace("14 March", "9 June"), 2019)) is None
    assert AccidentIndex([replace(accident, description=OTHER_EVENT[15:])]).match(document(BODY, 2019)) is None
    assert AccidentIndex([accident, replace(accident, id="a:2")]).match(document(BODY, 2019)) is None


def test_real_reports_match_their_own_accidents_and_no_other_report(real_data, matad_accidents):
    accidents = matad_accidents
    index, without_excerpts = AccidentIndex(accidents), AccidentIndex([replace(one, excerpt="") for one in accidents])
    known = {}
    for path in sorted((real_data / "reports").iterdir()):
        report = read_real(path)
        expected = f"mata-d:{int(path.name[7:10])}" if path.name.startswith("mata-d") else None
        assert index.match(report) == expected
        assert without_excerpts.match(report) in (expected, None)
        assert find_copy(compute_fingerprint(report), known) is None
        known[path.name] = compute_fingerprint(report)


@pytest.mark.parametrize("name", ["oisd_furnace-explosion.pdf", "ntsb_DCA25LA091_brief.pdf"])
def test_a_real_report_saved_as_text_by_another_program_is_a_copy(real_data, tmp_path, name):
    with pdfplumber.open(real_data / "reports" / name) as pdf:
        (tmp_path / "a").write_text("\n".join(page.extract_text() for page in pdf.pages), encoding="utf-8")
    assert (
        find_copy(
            compute_fingerprint(read(tmp_path / "a")), {name: compute_fingerprint(read(real_data / "reports" / name))}
        )
        == name
    )
