"""Fitting linear models: one SVM for each factor, and logistic regression on top of given log-odds."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array
from sklearn import config_context
from sklearn.svm import LinearSVC

from classifier.svm.linear import Floats, LinearModel, Vocabulary


def fit_svms(bags: csr_array, labels: NDArray[np.bool_], weights: Floats, c: float, min_rows: int) -> LinearModel:
    """Fit an SVM for each column of `labels`. `weights` has the same shape, with 0 for a label that is unknown."""
    vocabulary = Vocabulary.from_bags(bags, min_rows)
    rows = vocabulary.weigh(bags).astype(np.float64)
    coefficients, biases = np.zeros((rows.shape[1], labels.shape[1]), np.float32), np.zeros(labels.shape[1], np.float32)
    with config_context(assume_finite=True, skip_parameter_validation=True):
        for column, (label, weight) in enumerate(zip(labels.T, weights.T, strict=True)):
            # With one class there is nothing to learn, and the factor stays untrained.
            if rows.nnz and weight[label].any() and weight[~label].any():
                svm = LinearSVC(C=c, dual=True, tol=0.02, random_state=0).fit(rows, label, sample_weight=weight)
                coefficients[:, column], biases[column] = svm.coef_[0], svm.intercept_[0]
    return LinearModel(vocabulary, coefficients, biases)


def fit_logistic(
    features: NDArray[np.floating] | csr_array,
    targets: NDArray[np.floating],
    penalty: float | NDArray[np.floating],
    offsets: NDArray[np.floating] | float = 0,
    weights: NDArray[np.floating] | float = 1,
    sizes: NDArray[np.intp] | None = None,
) -> NDArray[np.float64]:
    """Return ridge-penalised coefficients. scikit-learn's takes neither offsets nor targets between 0 and 1.

    With `sizes`, each target and weight belongs to that many consecutive rows, whose odds add up.
    """
    transposed = features.T
    sizes = np.ones(len(targets), np.intp) if sizes is None else sizes
    starts = sizes.cumsum() - sizes

    def compute_loss(coefficients: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        each = np.exp(np.clip(offsets + features @ coefficients, -200, 200))
        odds = np.add.reduceat(each, starts)
        loss = np.sum(weights * (np.log1p(odds) - targets * np.log(odds))) + np.sum(penalty * coefficients**2) / 2
        errors = np.repeat(weights * (odds / (1 + odds) - targets) / odds, sizes) * each
        return float(loss), transposed @ errors + penalty * coefficients

    start, options = np.zeros(features.shape[1]), {"maxiter": 200, "gtol": 1e-3, "ftol": 1e-8}
    return np.asarray(minimize(compute_loss, start, jac=True, method="L-BFGS-B", options=options).x)
