"""On the real data."""

import json
import re

import numpy as np
import pytest

from classifier.examples import factor_examples, neutral_passages
from classifier.model import SHIPPED_FILE, Classifier, shipped_classifier
from classifier.tagging import tag
from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report
from models.networks.counts import SHIPPED_COUNTS
from service.training.shipped import build_shipped_files


def test_the_shipped_files_are_current(real_data):
    """If not: python -m service.training.shipped FOLDER. Other processors round a little differently."""
    files = build_shipped_files(real_data / "mata-d")
    assert files[SHIPPED_COUNTS] == SHIPPED_COUNTS.read_bytes()
    rebuilt, shipped = Classifier.from_bytes(files[SHIPPED_FILE]), shipped_classifier()
    assert (rebuilt.terms, rebuilt.card.data) == (shipped.terms, shipped.card.data)
    for part in ("weights", "calibration"):
        for name, array in vars(getattr(shipped, part)).items():
            np.testing.assert_allclose(getattr(getattr(rebuilt, part), name), array, atol=0.02, err_msg=name)


def test_evaluate_reaches_the_floor_and_beats_both_baselines(creamtag, real_data):
    creamtag("import", *(real_data / "mata-d").iterdir())
    result = json.loads(creamtag("evaluate", "--json").stdout)
    ours, unread = result["classifier"], result["unread_baseline"]
    assert (result["reports"], len(result["factors"]), unread["auc"]) == (78, 53, 0.5)
    assert (unread["micro_f1"], unread["brier"]) == pytest.approx((0.59, 0.094), abs=0.003)
    for figure, floor in {"micro_f1": 0.58, "macro_f1": 0.24, "auc": 0.65, "average_precision": 0.62}.items():
        assert ours[figure] >= floor
        assert ours[figure] > result["published_method"][figure]
    assert ours["brier"] <= 0.090


def test_the_examples_copy_no_run_of_seven_words_from_a_note_or_a_report(matad_cases):
    def runs(texts):
        lists = (re.findall(r"[a-z]+", text.lower()) for text in texts)
        return {tuple(words[start : start + 7]) for words in lists for start in range(len(words) - 6)}

    ours = [text for one in factor_examples().values() for text in one.passages + one.wrong_senses + one.denials]
    theirs = [text for case in matad_cases for text in (case.description, *(note for _, note in case.passages))]
    theirs += [span.text for case in matad_cases for span in case.spans]
    assert runs(ours + neutral_passages()) & runs(theirs) == set()


@pytest.mark.parametrize(
    ("name", "is_the_crews"),
    [("tsb_A11F0012_pitch-excursion.pdf", True), ("atsb_200200646_technical-analysis.pdf", False)],
)
def test_real_reports_on_a_crews_fatigue_and_a_fan_blades(real_data, name, is_the_crews):
    spans = read_report(real_data / "reports" / name, ReadOptions(ocr=False), Limits()).spans()
    fatigue = next(factor for factor in tag(shipped_classifier(), spans).factors if factor.id == "fatigue")
    assert (fatigue.present, bool(fatigue.evidence)) == (is_the_crews, is_the_crews)
