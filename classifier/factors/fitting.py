"""Training the layer that turns sentence probabilities into tags, afresh or on top of another."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import GroupKFold

from classifier.cases import Case
from classifier.datasets.sentences import LabelledSentence
from classifier.factors.calibration_fitting import fit_calibration, shift_calibration
from classifier.factors.corrections import fit_corrections
from classifier.factors.layer import Calibration, FactorLayer, ReportSVMs
from classifier.factors.report_svms import Sample, fit_report_svms, fit_whole_reports
from classifier.factors.texts import Form, ScoredText, score_texts
from classifier.model import shipped_classifier
from classifier.svm.linear import LinearModel, Vocabulary
from corpus.accidents import MATAD_SIZE

CALIBRATION_FOLDS = 3
# With fewer texts of a form, the shipped calibration is shifted instead.
MIN_TEXTS_TO_CALIBRATE: dict[Form, int] = {"excerpt": 5, "prose": 25}


def build_samples(cases: Sequence[Case]) -> list[Sample]:
    scored = iter(score_texts([spans for case in cases for spans in case.texts]))
    return [Sample(case, [text for text in islice(scored, len(case.texts)) if text.sentences]) for case in cases]


def split_samples(samples: Sequence[Sample], folds: int, seed: int) -> Iterator[tuple[list[Sample], list[Sample]]]:
    """Yield training and test samples. Only accidents with text are tested, and one report's stay on one side."""
    tested = [sample for sample in samples if sample.texts]
    reports = [sample.case.report for sample in tested]
    for _, rows in GroupKFold(folds, shuffle=True, random_state=seed).split(reports, groups=reports):
        held_out = {reports[row] for row in rows}
        yield [sample for sample in samples if sample.case.report not in held_out], [tested[row] for row in rows]


def fit_layer(samples: Sequence[Sample], examples: Sequence[LabelledSentence], base: FactorLayer | None) -> FactorLayer:
    """`base` stands in for training data that is not at hand."""
    # Narratives are another population than major accidents, so they teach the corrections alone.
    major = [sample for sample in samples if sample.case.is_matad or sample.reports or not sample.texts]
    layer = _adapt(base, major) if base else _fit_afresh(major, examples)
    return replace(layer, corrections=fit_corrections(samples, examples))


def _fit_afresh(samples: Sequence[Sample], examples: Sequence[LabelledSentence]) -> FactorLayer:
    unseen: list[tuple[Sample, ScoredText, NDArray[np.float64]]] = []
    if len({sample.case.report for sample in samples if sample.texts}) >= CALIBRATION_FOLDS:
        for training, test in split_samples(samples, CALIBRATION_FOLDS, seed=0):
            svms = fit_report_svms(training, examples)
            unseen += [(one, text, svms.compute_signals(text, text.log_odds)) for one in test for text in one.texts]
    calibrations: dict[Form, Calibration] = {}
    for form, least in MIN_TEXTS_TO_CALIBRATE.items():
        signals = np.array([signals for _, text, signals in unseen if text.form == form])
        labels = np.array([sample.labels for sample, text, _ in unseen if text.form == form])
        if len(labels) >= least and np.nansum(labels):
            calibrations[form] = fit_calibration(signals, labels, np.array([sample.labels for sample in samples]))
        else:
            shipped = shipped_classifier().layer.calibrations[form]
            calibrations[form] = shift_calibration(shipped, signals, labels) if len(labels) else shipped
    return FactorLayer(fit_report_svms(samples, examples), calibrations)


def _adapt(base: FactorLayer, samples: Sequence[Sample]) -> FactorLayer:
    reports = [(text, sample.labels) for sample in samples for text in sample.reports]
    if not reports:
        return base
    calibrations = dict(base.calibrations)
    for form in {text.form for text, _ in reports}:
        # The base never saw these reports, so its errors on them are fair.
        signals = np.array([base.svms.compute_signals(text, text.log_odds) for text, _ in reports if text.form == form])
        labels = np.array([labels for text, labels in reports if text.form == form])
        calibrations[form] = shift_calibration(calibrations[form], signals, labels)
    report = _add_weights(base.svms.report, fit_whole_reports(samples), len(samples) / (len(samples) + MATAD_SIZE))
    # Only the differences between reports are learnt here, since the calibration has moved the odds of all.
    drift = np.mean([report.score(text.rates) - base.svms.report.score(text.rates) for text, _ in reports], axis=(0, 1))
    return FactorLayer(ReportSVMs(base.svms.notes, replace(report, biases=report.biases - drift)), calibrations)


def _add_weights(old: LinearModel, own: LinearModel, share: float) -> LinearModel:
    """Of a word that the base knows, the team's reports have their share of the say; of a new one, all of it."""
    keys = np.union1d(old.vocabulary.keys, own.vocabulary.keys)
    old_rows, own_rows = (np.searchsorted(keys, model.vocabulary.keys) for model in (old, own))
    idf, weights = np.zeros(len(keys), np.float32), np.zeros((len(keys), len(old.biases)), np.float32)
    idf[own_rows], weights[own_rows] = own.vocabulary.idf, own.weights
    idf[old_rows], weights[old_rows] = old.vocabulary.idf, old.weights + share * weights[old_rows]
    return LinearModel(Vocabulary(keys, idf), weights, old.biases)
