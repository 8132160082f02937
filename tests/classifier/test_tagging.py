import io
import json
import random
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import corpus
from classifier.datasets.reference import load_reference
from classifier.model import Classifier, shipped_classifier
from classifier.tagging import Tagger
from corpus.document import Span
from corpus.errors import InvalidInput, UnreadableReport
from corpus.factors import FACTOR_IDS
from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report
from tests.classifier.support import (
    NEGATED_FINDINGS,
    NO_EVIDENCE,
    TIRED,
    list_present,
    tag_text,
    tags,
    write_long_report,
)
from tests.support import FINDINGS, report_text

NARRATIVE = report_text(1, ())
REPORT = write_long_report(1, ("inadequate_procedure", "maintenance_failure", "insufficient_skills"))


@pytest.fixture(scope="module")
def example():
    return read_report(Path(corpus.__file__).parent / "data" / "example-report.pdf", ReadOptions(), Limits())


@pytest.mark.parametrize("factor", FINDINGS)
@pytest.mark.parametrize("parts", [0, 1], ids=["alone", "in a narrative"])
def test_one_finding_tags_its_factor_and_is_quoted_with_its_page(factor, parts):
    finding = FINDINGS[factor].format(role="operator", item="boiler")
    found = tags(*[write_long_report(1, (), parts)] * bool(parts), Span(7, "findings", finding))[factor]
    assert (found.present, found.basis, found.evidence[0].page, found.evidence[0].text) == (
        True,
        "evidence",
        7,
        finding,
    )
    assert found.probability > found.base_rate
    assert 0.5 < found.evidence[0].probability < 1


def test_one_clear_finding_tags_nearly_any_factor_among_four_thousand_sentences():
    findings = [case.texts[0][0].text for case in load_reference()["findings"][::2]]
    found = list_present(write_long_report(1, (), parts=125), Span(9, "findings", "\n\n".join(findings)))
    assert len(found) >= 48
    assert shipped_classifier().card.cannot_find == ()


def test_only_a_whole_report_has_a_tag_without_a_passage_and_only_for_a_common_factor():
    unquoted = [factor for factor in tags(REPORT).values() if factor.present and not factor.evidence]
    assert "design_failure" in [factor.id for factor in unquoted]
    assert all(factor.basis != "evidence" and factor.base_rate > 0.25 for factor in unquoted)
    for case in load_reference()["narratives"]:
        assert all(factor.evidence for factor in tags(*case.texts[0]).values() if factor.present)


@pytest.mark.parametrize(
    "text", [NARRATIVE, "The aircraft landed at 14:05 and taxied to the stand.", "Fatigue was not a factor."]
)
def test_a_short_text_that_says_nothing_has_no_tag_and_is_no_evidence_either_way(text):
    assert all(not factor.present and factor.probability == factor.base_rate for factor in tags(text).values())


def test_a_narrative_in_capitals_without_punctuation_is_not_taken_for_an_excerpt():
    assert list_present(NARRATIVE.upper().replace(".", "").replace(",", "")) == set()


def test_a_narratives_silence_on_other_factors_is_no_evidence_against_them():
    found = tags(TIRED)
    assert found["design_failure"].probability == found["design_failure"].base_rate
    assert found["fatigue"].base_rate < shipped_classifier().base_rates[FACTOR_IDS.index("fatigue")]


@pytest.mark.parametrize(("factor", "text"), NO_EVIDENCE)
def test_denials_advice_other_accidents_and_other_senses_are_no_evidence(factor, text):
    for found in (tags(text)[factor], tags(REPORT, Span(2, "findings", text))[factor]):
        assert all(evidence.text not in text for evidence in found.evidence)
    assert not tags(text)[factor].present


@pytest.mark.parametrize(("factor", "text"), NEGATED_FINDINGS)
def test_a_finding_with_a_negation_is_no_denial(factor, text):
    assert [evidence.text for evidence in tags(text)[factor].evidence] == [text]


def test_a_crews_fatigue_is_found_beside_a_metals():
    found = tags(NARRATIVE, "A fatigue crack had grown in the steel axle.", NARRATIVE, Span(9, "findings", TIRED))
    assert found["fatigue"].present
    assert {evidence.page for evidence in found["fatigue"].evidence} == {9}


def test_contents_references_and_other_accidents_are_not_read():
    skipped = [Span(2, section, TIRED) for section in ("contents", "references", "other_accidents")]
    assert tags(NARRATIVE, *skipped) == tags(NARRATIVE)


def test_findings_are_quoted_before_the_narrative_and_repeats_once():
    found = tags(Span(2, "other", TIRED), NARRATIVE, Span(8, "findings", TIRED))["fatigue"]
    assert [evidence.page for evidence in found.evidence] == [8, 8]


def test_every_quotation_stands_on_its_page(example):
    found = tag_text(*example.spans())
    assert [factor.id for factor in found.factors] == list(FACTOR_IDS)
    quoted = [evidence for factor in found.factors for evidence in factor.evidence]
    assert len(quoted) > 10
    assert all(one.text in " ".join(example.pages[one.page - 1].text.split()) for one in quoted)
    assert (found.words[0].weight, found.reader, found.warnings) == (1, "svm", ())


def test_length_alone_hardly_changes_the_probabilities():
    report = load_reference()["reports"][0].texts[0]
    once, long = tags(*report), tags(*report * 20)
    assert abs(sum(long[name].probability - once[name].probability for name in FACTOR_IDS)) / len(FACTOR_IDS) < 0.02


def test_beta_trades_precision_for_recall_and_changes_no_probability():
    strict, plain, eager = (list_present(*load_reference()["reports"][0].texts[0], beta=beta) for beta in (0.5, 1, 2))
    assert strict < plain < eager
    assert (
        len({tuple((f.probability, f.base_rate) for f in tags(TIRED, beta=beta).values()) for beta in (0.5, 1, 2)}) == 1
    )


def test_a_text_without_known_words_is_refused_and_spares_its_batch():
    with pytest.raises(UnreadableReport, match="no words"):
        tags("xqzt 12 the of")
    texts = [[Span(1, "other", text)] for text in (TIRED, "xqzt", " ", REPORT)]
    first, *refused, last = Tagger(shipped_classifier()).tag_many(texts)
    assert (first, last) == (tag_text(TIRED), tag_text(REPORT))
    assert all(isinstance(outcome, UnreadableReport) for outcome in refused)


@pytest.mark.parametrize(
    "text",
    [
        "Lunch menu. Tomato soup with bread. Grilled chicken with rice and salad. Apple pie with custard.",
        "The waiter forgot our pasta, and the restaurant was dark and noisy. We were exhausted after our holiday.",
        (Path(corpus.__file__).parents[1] / "LICENSE").read_text() * 8,
    ],
    ids=["menu", "restaurant review", "licence"],
)
def test_a_text_on_no_accident_gets_no_tag_and_a_warning(text):
    found = tag_text(text)
    assert not any(
        factor.present or factor.evidence or factor.probability != factor.base_rate for factor in found.factors
    )
    assert "hardly speaks of an accident" in found.warnings[0]


@settings(max_examples=25)
@given(st.lists(st.text(max_size=60), max_size=8), st.integers(0, 99))
def test_any_text_gets_probabilities_strictly_between_0_and_1(pieces, seed):
    pieces = [*pieces, "The valve leaked."]
    random.Random(seed).shuffle(pieces)
    assert all(0 < factor.probability < 1 and 0 < factor.base_rate < 1 for factor in tags(*pieces).values())


def test_a_damaged_or_newer_file_is_refused():
    with pytest.raises(InvalidInput, match="damaged"):
        Classifier.from_bytes(shipped_classifier().content[:-500])
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("classifier.json", json.dumps({"format": 99}))
    with pytest.raises(InvalidInput, match="newer"):
        Classifier.from_bytes(file.getvalue())
