import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_predict

from classifier.factors.estimator import FactorClassifier
from corpus.factors import FACTOR_INDEX
from tests.support import report_text

COLUMN = FACTOR_INDEX["inattention"]
TEXTS = [report_text(row, ())[30:200] + " It was a zorblat wibble on the gantry." * (row % 2) for row in range(40)]
LABELS = np.zeros((40, 53), int)
LABELS[1::2, COLUMN] = 1


def test_cross_val_predict_learns_a_teams_own_words_from_labels_alone():
    estimator = clone(FactorClassifier().set_params(beta=2))
    probabilities = cross_val_predict(estimator, pd.Series(TEXTS), LABELS, cv=2, method="predict_proba")
    assert probabilities.shape == LABELS.shape
    assert probabilities[1::2, COLUMN].min() > probabilities[::2, COLUMN].max()
    assert (cross_val_predict(estimator, TEXTS, LABELS, cv=2)[:, COLUMN] == LABELS[:, COLUMN]).mean() > 0.9


def test_a_factor_that_was_not_assessed_is_left_as_it_was():
    tired, labels = ["The driver was fatigued after little sleep."], np.full((20, 53), np.nan)
    before = FactorClassifier().fit(tired, labels[:1]).predict_proba(tired)[0]
    labels[:, COLUMN] = 1
    after = FactorClassifier().fit(tired * 20, labels).predict_proba(tired)[0]
    assert np.flatnonzero(before != after).tolist() == [COLUMN]


def test_bad_input_is_named():
    with pytest.raises(NotFittedError):
        FactorClassifier().predict(TEXTS)
    with pytest.raises(ValueError, match=r"shape \(40, 53\)"):
        FactorClassifier().fit(TEXTS, LABELS[:, :5])
    with pytest.raises(ValueError, match="row 1 of X is None"):
        FactorClassifier().fit(["The valve leaked.", None], LABELS[:2])
