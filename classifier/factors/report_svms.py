"""Training the SVMs on people's notes and on whole reports."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from classifier.cases import Case, Labels, build_labels
from classifier.datasets.sentences import LabelledSentence, build_targets
from classifier.factors.layer import ReportSVMs
from classifier.factors.texts import ScoredText
from classifier.svm.fitting import fit_svms
from classifier.svm.linear import LinearModel
from classifier.text.bags import build_lemma_bags, build_rate_bag
from classifier.text.words import read_words
from corpus.factors import FACTOR_IDS, FACTOR_INDEX

NOTES_C, REPORT_C = 0.3, 0.5
MIN_NOTES, MIN_REPORTS = 2, 4  # that must hold a term, for the SVMs to use it
BACKGROUND_WINDOWS, BACKGROUND_WEIGHT = 2000, 0.5  # from the reports; most windows show no factor


class Sample:
    """A case with all that training reads of it, worked out once for every fold."""

    def __init__(self, case: Case, texts: Sequence[ScoredText]) -> None:
        self.case, self.texts, self.labels = case, texts, build_labels([case])[0]
        self.reports = [text for text in texts if not text.is_narrative]
        notes = [*case.notes, *case.passages]
        self.note_factors = [FACTOR_INDEX[factor] for factor, _ in notes]
        self.bags: tuple[csr_array, csr_array] | None = None  # of each note, and of the description with all notes
        if notes or case.description:
            words = read_words([case.description, *(text for _, text in notes)])
            self.bags = build_lemma_bags(words)[1:], build_rate_bag(words.lemmas[words.lemmas > 0])


def fit_report_svms(samples: Sequence[Sample], examples: Sequence[LabelledSentence]) -> ReportSVMs:
    return ReportSVMs(_fit_notes(samples, tuple(examples)), fit_whole_reports(samples))


def fit_whole_reports(samples: Sequence[Sample]) -> LinearModel:
    """Descriptions and notes stand in for the reports that are missing."""
    rows = [(sample.bags[1], sample.labels) for sample in samples if sample.bags]
    rows += [(text.rates, sample.labels) for sample in samples for text in sample.reports]
    labels = np.array([labels for _, labels in rows]).reshape(-1, len(FACTOR_IDS))
    known = np.isfinite(labels).astype(np.float32)
    model = fit_svms(_stack([bag for bag, _ in rows]), labels == 1, known, REPORT_C, MIN_REPORTS)
    # The calibration adds each factor's frequency, so the score must not hold it too.
    frequencies = compute_frequencies(np.array([sample.labels for sample in samples for _ in sample.reports]))
    biases = np.where(model.weights.any(axis=0), model.biases - (2 * frequencies - 1), 0)
    return LinearModel(model.vocabulary, model.weights, biases.astype(np.float32))


def compute_frequencies(labels: Labels) -> Labels:
    labels = labels.reshape(-1, len(FACTOR_IDS))
    return np.asarray(np.nansum(labels, axis=0) / np.maximum(np.isfinite(labels).sum(axis=0), 1))


def _fit_notes(samples: Sequence[Sample], examples: tuple[LabelledSentence, ...]) -> LinearModel:
    reports = [text.windows for sample in samples for text in sample.reports]
    each = min(-(-BACKGROUND_WINDOWS // max(len(reports), 1)), 50)
    background = [rows[np.unique(np.linspace(0, rows.shape[0] - 1, each).astype(int))] for rows in reports]
    example_bags, example_labels = _read_examples(examples)
    bags = _stack([example_bags, *(sample.bags[0] for sample in samples if sample.bags), *background])
    notes = np.eye(len(FACTOR_IDS), dtype=bool)[[factor for sample in samples for factor in sample.note_factors]]
    labelled = len(example_labels) + len(notes)
    labels = np.vstack([example_labels, notes, np.zeros((bags.shape[0] - labelled, len(FACTOR_IDS)), bool)])
    weights = np.full(labels.shape, BACKGROUND_WEIGHT, np.float32)
    weights[:labelled] = 1
    model = fit_svms(bags, labels, weights, NOTES_C, MIN_NOTES)
    return LinearModel(model.vocabulary, model.weights, 0 * model.biases)


@lru_cache(maxsize=1)  # every fold has the same examples
def _read_examples(examples: tuple[LabelledSentence, ...]) -> tuple[csr_array, NDArray[np.bool_]]:
    """Without their stop words, denials and advice read like findings, so only one in four of those is used."""
    used = [example for example in examples if example.factors or example.checksum % 4 == 0]
    return build_lemma_bags(read_words([example.text for example in used])), build_targets(used) > 0


def _stack(bags: Sequence[csr_array]) -> csr_array:
    return vstack([build_rate_bag(np.zeros(0, np.int64))[:0], *bags], format="csr")
