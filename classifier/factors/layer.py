"""The retrainable layer's fitted parts, which turn sentence probabilities into a report's."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from classifier.factors.texts import Form, ScoredText
from classifier.svm.linear import Floats, LinearModel

Signals = NDArray[np.float64]  # three rows (sentences, notes, whole report), and a column for each factor

TOP_SHARE = 0.015  # of a report's sentences or windows: a share, so that length alone raises no score
MIN_TOP = 3  # of them
Z_SCORE_CLIP = 5
UNKNOWN_TERM_IDF = 8.0  # in the corrections, whose vocabulary is too small to give a sentence its length


@dataclass(frozen=True)
class ReportSVMs:
    """What people's notes and labels teach about the wording of a whole report."""

    notes: LinearModel  # scores a window of lemmas
    report: LinearModel  # scores the rates of all lemmas

    @cached_property
    def keyword_weights(self) -> Floats:
        """How strongly each of the notes' terms points to any factor."""
        return np.asarray(self.notes.vocabulary.idf**2 * self.notes.weights.max(axis=1))

    def compute_signals(self, text: ScoredText, log_odds: Floats) -> Signals:
        notes, report = _average_best(self.notes.score(text.windows), TOP_SHARE), self.report.score(text.rates)[0]
        if text.form == "excerpt":
            return np.array([_average_best(log_odds, TOP_SHARE), notes, report], np.float64)
        # A longer report has better best sentences for every factor, so each factor is set against the others.
        signals = np.array([_average_best(log_odds, 0), notes, report], np.float64)
        return np.asarray(signals - signals.mean(axis=1, keepdims=True))


@dataclass(frozen=True)
class Calibration:
    """One logistic regression for all factors, since the labelled reports are too few to support 53."""

    centres: Signals
    scales: Signals
    slopes: NDArray[np.float64]  # of each signal
    intercepts: NDArray[np.float64]
    base_rates: NDArray[np.float64]
    thresholds: NDArray[np.float64]  # for F1

    def standardise(self, signals: Signals) -> Signals:
        return np.asarray(np.clip((signals - self.centres) / self.scales, -Z_SCORE_CLIP, Z_SCORE_CLIP))

    def predict(self, signals: Signals) -> NDArray[np.float64]:
        """Take the signals of one report, or of several along a first axis."""
        return np.asarray(expit(self.intercepts + self.slopes @ self.standardise(signals)))


@dataclass(frozen=True)
class FactorLayer:
    svms: ReportSVMs
    calibrations: dict[Form, Calibration]
    corrections: LinearModel | None = None  # added to each sentence's log-odds


def _average_best(scores: Floats, share: float) -> Floats:
    count = min(max(round(share * len(scores)), MIN_TOP), len(scores))
    return np.asarray(np.partition(np.ascontiguousarray(scores.T), -count)[:, -count:].mean(axis=1))
