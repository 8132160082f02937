"""From a text's sentences to a probability and a tag for each factor.

A factor has two probabilities, and gets the higher. One comes from its best sentences alone. The other is the
calibration's, which knows how common the factor is in major investigations, and counts only for a text like those.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from classifier.encoder.inference import Encoder, choose_candidates
from classifier.factors.evidence import CONCLUSIONS
from classifier.factors.layer import UNKNOWN_TERM_IDF, FactorLayer
from classifier.factors.texts import REPORT_WORDS, ScoredText
from classifier.results import Reader
from classifier.svm.linear import Floats

# The least probability of a passage. A whole report has passages to spare, and more that mislead.
# From 0.7, nine in ten of the encoder's held-out sentences are evidence. The SVMs would then quote too few.
NARRATIVE_FLOOR, REPORT_FLOORS = 0.4, {"svm": 0.5, "svm+encoder": 0.7}
CLEAR_FINDING = 0.5  # the probability from the best sentences that tags a factor in a report, however rare it is
SECTION_LOG_ODDS = {"findings": 1, "causes": 1, "recommendations": -1, "appendices": -1.5}
FRAGMENT_LOG_ODDS = -4  # of five words or fewer, in a report but outside its conclusions
SHORT_WORDS = 250  # up to here the calibration counts for nothing
FINDING_RATES = (0.005, 0.02)  # of the sentences: the calibration counts for nothing, and in full
MAX_COUNTED_SENTENCES = 5000  # for that rate, since the encoder reads a fixed number
MIN_BASE_RATE_SHARE = 0.2  # of a whole report's base rate, for the shortest text
# Each further sentence counts half as much, as it often repeats the one before.
BEST_SENTENCE_WEIGHTS = np.array([[1], [0.5], [0.25]])
# More sentences give more false findings. This is taken from the log-odds, times the logarithm of their tens.
LENGTH_PENALTIES = {"svm": 0.4, "svm+encoder": 0.3}
EXPERT_AGREEMENT = 0.5  # in a whole report, the most that a finding alone says of how the expert would code it
# Log-odds of the topic, in all and for each lemma, below which a narrative or a report is on no accident.
OFF_TOPIC_TOTAL, OFF_TOPIC_NARRATIVE, OFF_TOPIC_REPORT = -4, -0.25, 0.2
EPSILON = 1e-4  # a probability of 0 or 1, as soft evidence, would overrule any number of reviewed accidents


@dataclass(frozen=True)
class Prediction:
    reader: Reader
    sentences: Floats  # the probability of each sentence being evidence for each factor
    probabilities: NDArray[np.float64]
    base_rates: NDArray[np.float64]
    present: NDArray[np.bool_]
    floor: float  # the least probability of a sentence that is quoted
    report_weight: float  # from 0 for a narrative to 1 for a whole investigation report
    is_off_topic: bool


def predict(layer: FactorLayer, text: ScoredText, encoder: Encoder | None = None, beta: float = 1) -> Prediction:
    # The encoder has learnt from sentences, and cannot read words without their grammar.
    encoder = encoder if text.form == "prose" else None
    reader: Reader = "svm+encoder" if encoder else "svm"
    log_odds = score_sentences(layer, text, encoder)
    finding_rate = int((log_odds.max(axis=1) > 0).sum()) / min(len(log_odds), MAX_COUNTED_SENTENCES)
    is_off_topic = _is_off_topic(text, finding_rate)
    if is_off_topic:
        log_odds = np.full_like(log_odds, -20)
    weight = 0.0 if is_off_topic else _weigh_report(text, finding_rate)
    best = -np.sort(-log_odds, axis=0)[: len(BEST_SENTENCE_WEIGHTS)]
    penalty = LENGTH_PENALTIES[reader] * np.log(max(len(log_odds) / 10, 1))
    found = 1 - np.prod(1 - expit(best - penalty) * BEST_SENTENCE_WEIGHTS[: len(best)], axis=0)

    calibration = layer.calibrations[text.form]
    expected = weight * calibration.predict(layer.svms.compute_signals(text, log_odds)) if weight else 0 * found
    from_sentences = found * (1 - weight * (1 - EXPERT_AGREEMENT))
    # That a short text is silent on a factor says nothing, so there the base rate is the probability itself.
    silent = np.maximum(weight * calibration.base_rates, (1 - weight) * from_sentences)
    spoken = max(weight, MIN_BASE_RATE_SHARE) * calibration.base_rates
    floor = NARRATIVE_FLOOR + weight * (REPORT_FLOORS[reader] - NARRATIVE_FLOOR)
    base_rates = np.where(expit(best[0]) >= floor, spoken, silent)

    # The best threshold for F-beta is the best score over 1 + beta²; that score is taken to be F1's.
    scale = 2 / (1 + beta**2)
    floor *= scale
    is_common = calibration.base_rates >= 0.5  # most major accidents have it
    needs_no_passage = (is_common & (weight == 1)) | (text.form == "excerpt")
    is_likely = (found >= min(floor, CLEAR_FINDING * scale)) | (expected >= calibration.thresholds * scale)
    present = is_likely & ((expit(best[0]) >= floor) | needs_no_passage)
    probabilities, base_rates = (
        round_probabilities(np.maximum(expected, from_sentences)),
        round_probabilities(base_rates),
    )
    return Prediction(reader, expit(log_odds), probabilities, base_rates, present, floor, weight, is_off_topic)


def score_sentences(layer: FactorLayer, text: ScoredText, encoder: Encoder | None) -> Floats:
    """Return each sentence's log-odds of being evidence for each factor."""
    shifts = layer.corrections.score(text.bags, UNKNOWN_TERM_IDF) if layer.corrections else 0 * text.log_odds
    shifts += _weigh_context(text)
    log_odds = text.log_odds + shifts
    if encoder:
        rows = [row for row in choose_candidates(log_odds).tolist() if text.assertions[row]]
        log_odds = np.minimum(log_odds, np.float32(-2))  # what the encoder has not read is not quoted
        log_odds[rows] = encoder.refine([text.assertions[row] for row in rows], text.log_odds[rows]) + shifts[rows]
    return log_odds


def _weigh_context(text: ScoredText) -> Floats:
    """The sentence models see one sentence at a time, and cannot tell a conclusion from a line in a table."""
    shifts = [
        SECTION_LOG_ODDS.get(sentence.section, 0)
        + FRAGMENT_LOG_ODDS
        * (sentence.text.count(" ") < 5 and sentence.section not in CONCLUSIONS and not text.is_narrative)
        for sentence in text.sentences
    ]
    return np.array(shifts, np.float32)[:, None]


def _is_off_topic(text: ScoredText, finding_rate: float) -> bool:
    each = text.topic_log_odds / max(len(text.lemmas), 1)
    if text.topic_log_odds < OFF_TOPIC_TOTAL and each < OFF_TOPIC_NARRATIVE:
        return True
    return not text.is_narrative and each < OFF_TOPIC_REPORT and finding_rate < FINDING_RATES[1]


def _weigh_report(text: ScoredText, finding_rate: float) -> float:
    if text.form == "excerpt":
        return 1.0
    by_length = (text.word_count - SHORT_WORDS) / (REPORT_WORDS - SHORT_WORDS)
    by_findings = (finding_rate - FINDING_RATES[0]) / (FINDING_RATES[1] - FINDING_RATES[0])
    return max(min(by_length, by_findings, 1.0), 0.0)


def round_probabilities(probabilities: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(probabilities.round(4).clip(EPSILON, 1 - EPSILON))
