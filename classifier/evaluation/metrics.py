"""The figures by which a classifier is judged. Rows are texts and columns are factors."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, fields
from statistics import fmean

import numpy as np
from numpy.typing import NDArray
from sklearn import config_context, metrics

from classifier.cases import Labels
from classifier.results import Confusion, Scores

AUC_SUPPORT = 5
DIGITS = 4


@dataclass(frozen=True)
class Predictions:
    """One pass over texts that were each held out of training."""

    truth: Labels
    present: NDArray[np.bool_]
    probabilities: NDArray[np.float64]
    ranking: NDArray[np.float64]  # the probabilities, or the margins of a method that has none
    folds: NDArray[np.int64]

    @classmethod
    def join(cls, parts: Sequence["Predictions"]) -> "Predictions":
        """Each part becomes a fold."""
        tables = (np.concatenate([getattr(part, table.name) for part in parts]) for table in fields(cls)[:-1])
        truth, present, probabilities, ranking = tables
        folds = np.repeat(np.arange(len(parts)), [len(part.truth) for part in parts])
        return cls(truth, present, probabilities, ranking, folds)

    def select_factors(self, columns: Sequence[int]) -> "Predictions":
        truth, present = self.truth[:, columns], self.present[:, columns]
        return Predictions(truth, present, self.probabilities[:, columns], self.ranking[:, columns], self.folds)

    def select_texts(self, rows: NDArray[np.bool_]) -> "Predictions":
        return Predictions(*(getattr(self, table.name)[rows] for table in fields(self)))


def score(repeats: Sequence[Predictions]) -> Scores:
    """Return the mean of each figure over the repeats of a cross-validation. What was not assessed is left out."""
    with config_context(skip_parameter_validation=True):
        each = [_score(repeat) for repeat in repeats]
    aucs = [one.auc for one in each if one.auc is not None]
    pooled = [field.name for field in fields(Scores) if field.name not in ("auc", "confusion")]
    return Scores(
        auc=_average(aucs) if aucs else None,
        confusion=Confusion(*map(_average, zip(*(astuple(one.confusion) for one in each), strict=True))),
        **{name: _average([getattr(one, name) for one in each]) for name in pooled},
    )


def _average(values: Sequence[float]) -> float:
    return round(fmean(values), DIGITS)


def _score(predictions: Predictions) -> Scores:
    known = np.isfinite(predictions.truth)
    if not known.any():
        return Scores(0, 0, None, 0, 0, 0, 0, 0, Confusion(0, 0, 0, 0))
    truth, present = predictions.truth[known] == 1, predictions.present[known]
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(
        truth, present, average="binary", zero_division=0
    )
    (rightly_absent, false), (missed, right) = metrics.confusion_matrix(truth, present, labels=[False, True]).tolist()
    occurring = np.flatnonzero((predictions.truth == 1).any(axis=0))
    table, tags = (predictions.truth == 1)[:, occurring], (predictions.present & known)[:, occurring]
    return Scores(
        micro_f1=f1,
        macro_f1=metrics.f1_score(table, tags, average="macro") if len(occurring) > 1 else f1 * len(occurring),
        auc=_compute_auc(predictions),
        average_precision=metrics.average_precision_score(truth, predictions.ranking[known]) if truth.any() else 0,
        brier=metrics.brier_score_loss(truth, predictions.probabilities[known], pos_label=True),
        precision=precision,
        recall=recall,
        accuracy=(right + rightly_absent) / len(truth),
        confusion=Confusion(right, false, missed, rightly_absent),
    )


def _compute_auc(predictions: Predictions) -> float | None:
    """Compare only texts of one fold: across folds, the training frequencies alone would rank them wrongly.

    `roc_auc_score` knows no folds, and a call for each fold and factor would take most of an evaluation's time.
    """
    aucs = []
    for truth, ranking in zip(predictions.truth.T, predictions.ranking.T, strict=True):
        wins, pairs = 0.0, 0
        for fold in np.unique(predictions.folds) if np.nansum(truth) >= AUC_SUPPORT else ():
            inside = predictions.folds == fold
            positives, negatives = ranking[inside & (truth == 1)], np.sort(ranking[inside & (truth == 0)])
            wins += (np.searchsorted(negatives, positives) + np.searchsorted(negatives, positives, "right")).sum() / 2
            pairs += len(positives) * len(negatives)
        if pairs:
            aucs.append(wins / pairs)
    return fmean(aucs) if aucs else None
