import numpy as np
import pytest
from sklearn import metrics

from classifier.evaluation.metrics import Predictions, score


@pytest.mark.parametrize("seed", range(5))
def test_the_figures_agree_with_scikit_learn(seed):
    random = np.random.default_rng(seed)
    truth = random.random((40, 6)) < 0.4
    probabilities = (0.3 * truth + 0.7 * random.random(truth.shape)).round(1)
    present = probabilities > 0.5
    scores = score([Predictions(truth, present, probabilities, probabilities, np.zeros(40, int))])
    assert (scores.micro_f1, scores.macro_f1, scores.auc, scores.average_precision, scores.brier) == pytest.approx(
        (
            metrics.f1_score(truth, present, average="micro"),
            metrics.f1_score(truth, present, average="macro"),
            metrics.roc_auc_score(truth, probabilities),
            metrics.average_precision_score(truth, probabilities, average="micro"),
            metrics.brier_score_loss(truth.ravel(), probabilities.ravel()),
        ),
        abs=1e-4,
    )


def test_auc_compares_only_reports_of_one_fold():
    truth = np.array([[True]] * 7 + [[False]] * 3 + [[True]] * 3 + [[False]] * 7)
    folds = np.repeat([0, 1], 10)
    unread = np.where(folds == 0, 0.3, 0.7)[:, None]
    assert score([Predictions(truth, unread > 0.5, unread, unread, folds)]).auc == 0.5


def test_what_was_not_assessed_changes_no_figure():
    random = np.random.default_rng(0)
    truth, probabilities = (random.random((40, 6)) < 0.4) * 1.0, random.random((40, 6))
    truth[30:] = np.nan
    every = Predictions(truth, probabilities > 0.5, probabilities, probabilities, np.zeros(40, int))
    assert score([every]) == score([every.select_texts(np.arange(40) < 30)])
