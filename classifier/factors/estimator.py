"""A scikit-learn estimator that predicts the factors from texts."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin, MultiOutputMixin
from sklearn.utils.validation import check_is_fitted

from classifier.cases import Case
from classifier.datasets.examples import load_examples
from classifier.factors.fitting import build_samples, fit_layer
from classifier.factors.prediction import Prediction, predict
from classifier.factors.texts import score_texts
from classifier.model import shipped_classifier
from corpus.document import Span
from corpus.factors import FACTOR_IDS


class FactorClassifier(MultiOutputMixin, ClassifierMixin, BaseEstimator):  # type: ignore[misc]
    """Predict CREAM's 53 factors from texts. It works with `clone` and `cross_val_predict`.

    `X` holds one text for each accident. `y` has a column for each factor, in the order of `creamtag.factors()`: 1 for
    present, 0 for absent, and in `fit` NaN for not assessed.

    With `from_shipped`, the labels adjust the shipped classifier, which has learnt from MATA-D. To cross-validate on
    MATA-D's own accidents, turn that off. `beta` above 1 favours recall, and below 1 precision.
    """

    def __init__(self, *, from_shipped: bool = True, beta: float = 1.0) -> None:
        self.from_shipped = from_shipped
        self.beta = beta

    def fit(self, X: Iterable[str], y: ArrayLike) -> Self:
        texts, labels = _check_texts(X), np.asarray(y, float)
        if labels.shape != (len(texts), len(FACTOR_IDS)) or not np.isin(labels[~np.isnan(labels)], (0, 1)).all():
            raise ValueError(f"y must hold 0, 1 or NaN in shape {(len(texts), len(FACTOR_IDS))}, not {labels.shape}")
        names = np.array(FACTOR_IDS)
        cases = [
            Case(f"row:{row}", tuple(names[marks == 1]), tuple(names[np.isnan(marks)]), texts=(text,))
            for row, (text, marks) in enumerate(zip(texts, labels, strict=True))
        ]
        base = shipped_classifier().layer if self.from_shipped else None
        self.layer_ = fit_layer(build_samples(cases), load_examples(), base)
        self.classes_ = np.arange(len(FACTOR_IDS))
        return self

    def predict_proba(self, X: Iterable[str]) -> NDArray[np.float64]:
        return np.array([prediction.probabilities for prediction in self._predict(X)])

    def predict(self, X: Iterable[str]) -> NDArray[np.int64]:
        return np.array([prediction.present for prediction in self._predict(X)], np.int64)

    def _predict(self, X: Iterable[str]) -> list[Prediction]:
        check_is_fitted(self)
        return [predict(self.layer_, text, beta=self.beta) for text in score_texts(_check_texts(X))]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags = replace(tags.input_tags, string=True, two_d_array=False)
        tags.classifier_tags.multi_label = True
        return tags


def _check_texts(X: Iterable[str]) -> list[tuple[Span, ...]]:
    if isinstance(X, str) or getattr(X, "ndim", 1) != 1:
        raise ValueError("X must be a list or a column of texts, with one for each accident")
    texts = list(X)
    for row, text in enumerate(texts):
        if not isinstance(text, str) or not text.strip():
            raise ValueError(f"row {row} of X is {text!r}, and a text is expected")
    return [(Span(1, "other", text),) for text in texts]
