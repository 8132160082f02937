"""Ridge logistic regression of a node on its parents, fitted to the counts of its table.

The model is scikit-learn's `LogisticRegression(C=1)`. It is fitted here because validation needs thousands of fits at
once, and the intervals need the Hessian.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.networks.counts import Floats

RIDGE_PENALTY = 1.0  # 1 / C, on each parent's coefficient; the intercept has none
MAX_ITERATIONS = 100
MAX_STEP = 2.0  # in log odds, since Newton's method can overshoot from a rare factor's frequency
TOLERANCE = 1e-10


@dataclass(frozen=True, eq=False)
class LogisticFit:
    """Any leading axes of the counts are kept, with one regression for each."""

    coefficients: Floats  # the intercept, then each parent's log odds ratio
    covariance: Floats
    fitted: NDArray[np.bool_]  # false where the factor is in no accident or in all; the coefficients are then 0

    def predict(self) -> Floats:
        """The probability of true in each row."""
        from scipy.special import expit

        return np.asarray(expit(self.coefficients @ build_design(self.coefficients.shape[-1] - 1).T))

    def compute_log_odds_ratios(self, parent_states: Floats, level: float) -> tuple[Floats, Floats]:
        """Of each combination against all parents false: the estimate, and the half-width of its Wald interval."""
        from scipy.special import ndtri

        variances = np.einsum("rp,pq,rq->r", parent_states, self.covariance[1:, 1:], parent_states)
        return parent_states @ self.coefficients[1:], ndtri((1 + level) / 2) * np.sqrt(variances)


def build_design(parents: int) -> Floats:
    """For each row of a table: 1 for the intercept, then the state of each parent."""
    states = (np.arange(2**parents)[:, None] >> np.arange(parents)[::-1]) & 1
    return np.column_stack([np.ones(2**parents), states])


def fit_logistic(counts: Floats) -> LogisticFit:
    """`counts` ends in a table's axes: (row, [false, true])."""
    from scipy.special import expit, logit

    design = build_design(counts.shape[-2].bit_length() - 1)
    fitted = np.asarray((counts.sum(axis=-2) > 0).all(axis=-1))
    counts = np.where(fitted[..., None, None], counts, 1 / counts.shape[-2])
    present, totals = counts[..., 1], counts.sum(axis=-1)
    penalty = np.diag([0.0] + [RIDGE_PENALTY] * (design.shape[1] - 1))
    coefficients = np.zeros((*fitted.shape, design.shape[1]))
    coefficients[..., 0] = logit(present.sum(axis=-1) / totals.sum(axis=-1))
    for _ in range(MAX_ITERATIONS):
        predicted = expit(coefficients @ design.T)
        gradient = (present - totals * predicted) @ design - coefficients @ penalty
        hessian = (design.T * (totals * predicted * (1 - predicted))[..., None, :]) @ design + penalty
        step = np.linalg.solve(hessian, gradient[..., None])[..., 0]
        length = abs(step).max(axis=-1, keepdims=True)
        coefficients += step / np.maximum(length / MAX_STEP, 1)
        if length.max() < TOLERANCE:
            break
    return LogisticFit(coefficients, np.linalg.inv(hessian), fitted)
