"""Fitting a calibration and its thresholds, on signals from SVMs that had not seen the report."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from classifier.cases import Labels
from classifier.factors.layer import Calibration, Signals
from classifier.factors.prediction import round_probabilities
from classifier.svm.fitting import fit_logistic

PENALTIES = np.array([0, 2, 50, 50, 50])  # of the intercept, the factor's frequency, and the three signals
PRIOR_REPORTS = 100  # that the frequencies among all accidents are worth
RARITY_DISCOUNT, MIN_THRESHOLD = 0.3, 0.1
SHIFT_PRECISION = 4  # one over the variance that is expected of a change in a factor's log-odds


def fit_calibration(signals: Signals, labels: Labels, accidents: Labels) -> Calibration:
    """`accidents` has the labels of all accidents, with or without text, which tell how common the factors are."""
    prior, known, spreads = logit(_estimate_frequencies(accidents, labels)), np.isfinite(labels), signals.std(axis=0)
    # A factor that no report speaks of hardly varies, and its noise must not be blown up.
    scales = np.maximum(spreads, np.maximum(np.median(spreads, axis=1, keepdims=True) / 2, 1e-6))
    fitted = Calibration(signals.mean(axis=0), scales, np.zeros(3), prior, prior, prior)
    standard = fitted.standardise(signals).transpose(0, 2, 1)[known]
    features = np.c_[np.ones(known.sum()), np.broadcast_to(prior, labels.shape)[known], standard]
    intercept, prior_slope, *slopes = fit_logistic(features, labels[known], PENALTIES)
    fitted = replace(fitted, slopes=np.maximum(slopes, 0), intercepts=intercept + prior_slope * prior)

    probabilities = fitted.predict(signals)
    # The mean probability, so that on average a machine row leans neither way.
    base_rates, level = round_probabilities(probabilities.mean(axis=0)), choose_threshold(probabilities, labels)
    thresholds = np.maximum(level * np.minimum(base_rates / level, 1) ** RARITY_DISCOUNT, MIN_THRESHOLD)
    return replace(fitted, base_rates=base_rates, thresholds=thresholds)


def shift_calibration(calibration: Calibration, signals: Signals, labels: Labels) -> Calibration:
    """Move each factor's odds towards these reports' labels, and keep the rest."""
    known, log_odds = np.isfinite(labels), logit(calibration.predict(signals))
    factors = np.eye(labels.shape[1])[np.nonzero(known)[1]]
    shifts = fit_logistic(factors, labels[known], SHIFT_PRECISION, log_odds[known])
    base_rates = round_probabilities(expit(logit(calibration.base_rates) + shifts))
    return replace(calibration, intercepts=calibration.intercepts + shifts, base_rates=base_rates)


def choose_threshold(probabilities: NDArray[np.float64], labels: Labels) -> float:
    """Return half the best F1: for calibrated probabilities that is the best threshold, and steadier than a search."""
    known = np.isfinite(labels)
    tags = probabilities[known] >= np.arange(0.05, 0.7, 0.01)[:, None]
    scores = 2 * (tags @ labels[known]) / np.maximum(tags.sum(axis=1) + labels[known].sum(), 1)
    return max(float(scores.max()), 0.1) / 2


def _estimate_frequencies(accidents: Labels, reports: Labels) -> Labels:
    """All accidents tell how common the factors are; those with a report, how many factors a report has."""
    overall = (np.nansum(accidents, axis=0) + 0.5) / (np.isfinite(accidents).sum(axis=0) + 1)
    present, assessed = np.nansum(reports, axis=0), np.isfinite(reports).sum(axis=0)
    scaled = np.minimum(overall * max(present.sum(), 1) / max(overall @ assessed, 1), 0.9)
    return np.asarray((present + PRIOR_REPORTS * scaled) / (assessed + PRIOR_REPORTS))
