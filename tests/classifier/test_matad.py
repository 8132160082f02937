"""On the real data."""

import re
from dataclasses import astuple

import numpy as np
import pytest

from classifier.datasets.examples import load_examples
from classifier.datasets.reference import load_reference
from classifier.datasets.research_data import load_written_sentences
from classifier.evaluation.research import score_codes, score_test_sentences
from classifier.factors.corrections import find_edited
from classifier.model import SHIPPED_FILE, Classifier, shipped_classifier
from classifier.tagging import Tagger
from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report
from models.networks.counts import SHIPPED_COUNTS
from service.training.shipped import build_shipped_files
from tests.classifier.support import tags


def test_the_shipped_files_are_current_and_reach_the_floor_on_the_excerpts(real_data, shared_svm_fits):
    """If not: python -m service.training.shipped FOLDER. Other processors round a little differently."""
    files = build_shipped_files(real_data)
    assert files[SHIPPED_COUNTS] == SHIPPED_COUNTS.read_bytes()
    rebuilt, shipped = Classifier.from_bytes(files[SHIPPED_FILE]), shipped_classifier()
    assert (rebuilt.card.data, rebuilt.examples, find_edited(load_examples())) == (
        shipped.card.data,
        shipped.examples,
        [],
    )
    for case in load_reference()["reports"]:
        both = (
            [tag.probability for tag in tags(*case.texts[0], classifier=one).values()] for one in (rebuilt, shipped)
        )
        np.testing.assert_allclose(*both, atol=0.03)

    ours, unread = rebuilt.card.scores, rebuilt.card.unread_baseline
    assert (rebuilt.card.data.reports, unread.auc) == (78, 0.5)
    assert (unread.micro_f1, unread.brier) == pytest.approx((0.59, 0.094), abs=0.01)
    assert (np.array(astuple(ours)[:4]) >= [0.58, 0.26, 0.65, 0.62]).all()  # the two F1, AUC and average precision
    assert ours.brier <= 0.090


def test_the_svms_reach_the_floors_on_sentences_and_on_the_ntsbs_codes(real_data):
    tagger = Tagger(shipped_classifier())
    assert score_test_sentences(tagger, real_data).micro_average_precision >= 0.55
    ntsb = next(scores for scores in score_codes(tagger, real_data, lambda *_: None) if scores.database == "ntsb")
    assert ntsb.auc >= 0.79
    assert ntsb.tags_per_narrative <= 4


def test_our_own_texts_copy_no_run_of_seven_words_from_a_note_or_a_report(matad_cases):
    def runs(texts):
        lists = (re.findall(r"[a-z]+", text.lower()) for text in texts)
        return {tuple(words[start : start + 7]) for words in lists for start in range(len(words) - 6)}

    ours = [sentence.text for sentence in (*load_examples(), *load_written_sentences())]
    theirs = [text for case in matad_cases for text in (case.description, *(note for _, note in case.notes))]
    theirs += [span.text for case in matad_cases for spans in case.texts for span in spans]
    assert runs(ours) & runs(theirs) == set()


@pytest.mark.parametrize(
    ("name", "is_the_crews"),
    [("tsb_A11F0012_pitch-excursion.pdf", True), ("atsb_200200646_technical-analysis.pdf", False)],
)
def test_real_reports_on_a_crews_fatigue_and_a_fan_blades(real_data, name, is_the_crews):
    fatigue = tags(*read_report(real_data / "reports" / name, ReadOptions(ocr=False), Limits()).spans())["fatigue"]
    assert (fatigue.present, bool(fatigue.evidence)) == (is_the_crews, is_the_crews)
