"""The tags and probabilities that the classifier and its two baselines give to held-out texts."""

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.svm import LinearSVC

from classifier.cases import Labels
from classifier.encoder.inference import Encoder
from classifier.evaluation.metrics import Predictions
from classifier.factors.calibration_fitting import choose_threshold
from classifier.factors.layer import FactorLayer
from classifier.factors.prediction import predict
from classifier.factors.report_svms import Sample, compute_frequencies

MAX_PROJECTED_TEXTS = 500


def list_labels(samples: Sequence[Sample]) -> Labels:
    """Return a row for each text."""
    return np.array([sample.labels for sample in samples for _ in sample.texts])


def predict_samples(layer: FactorLayer, test: Sequence[Sample], encoder: Encoder | None = None) -> Predictions:
    found = [predict(layer, text, encoder) for sample in test for text in sample.texts]
    probabilities = np.array([one.probabilities for one in found])
    return _collect(test, np.array([one.present for one in found]), probabilities, probabilities)


def predict_unread(training: Sequence[Sample], test: Sequence[Sample]) -> Predictions:
    """Answer with the factors' frequencies among the training accidents that have text."""
    seen = np.array([sample.labels for sample in training if sample.texts])
    frequencies = np.broadcast_to(compute_frequencies(seen), list_labels(test).shape)
    threshold = choose_threshold(np.broadcast_to(frequencies[0], seen.shape), seen)
    return _collect(test, frequencies >= threshold, frequencies, frequencies)


def predict_published(training: Sequence[Sample], test: Sequence[Sample]) -> Predictions:
    """Answer by the method of Morais 2021: word counts, and one linear SVM for each factor."""
    counter, labels = CountVectorizer(stop_words="english", dtype=float), list_labels(training)
    known, unknown = counter.fit_transform(_list_texts(training)), counter.transform(_list_texts(test))
    if len(labels) <= MAX_PROJECTED_TEXTS:
        # The texts span few dimensions, and in those the same SVM is far quicker to fit.
        values, vectors = np.linalg.eigh((known @ known.T).toarray())
        basis = vectors[:, values > 1e-6] / np.sqrt(values[values > 1e-6])
        known, unknown = ((rows @ known.T) @ basis for rows in (known, unknown))
    has_present, has_absent = (labels == 1).any(axis=0), (labels == 0).any(axis=0)
    margins = np.tile(np.where(has_present, 9.0, -9.0), (unknown.shape[0], 1))
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        for column in np.flatnonzero(has_present & has_absent):
            rows = np.isfinite(labels[:, column])
            svm = LinearSVC(dual=len(labels) > MAX_PROJECTED_TEXTS, random_state=0).fit(
                known[rows], labels[rows, column]
            )
            margins[:, column] = svm.decision_function(unknown)
    return _collect(test, margins > 0, (margins > 0).astype(float), margins)


def _list_texts(samples: Sequence[Sample]) -> list[str]:
    return [" ".join(sentence.text for sentence in text.sentences) for sample in samples for text in sample.texts]


def _collect(
    test: Sequence[Sample], present: NDArray[np.bool_], probabilities: NDArray[np.float64], ranking: NDArray[np.float64]
) -> Predictions:
    return Predictions(list_labels(test), present, probabilities, ranking, np.zeros(len(present), np.int64))
