"""The beta distribution that SPAR-H puts round a probability: a fit to the constrained non-informative prior."""

from models.worksheets.common.working import WorksheetResult

SMALL_MEAN = 1e-5  # below it, the smaller parameter is 0.5 to five digits


class Uncertainty(WorksheetResult):
    """A probability of 1 is certain, and has no alpha or beta."""

    alpha: float | None
    beta: float | None
    p05: float
    median: float
    p95: float


def fit_beta_distribution(mean: float, alpha: float | None = None) -> Uncertainty:
    if mean >= 1:
        return Uncertainty(alpha=None, beta=None, p05=1, median=1, p95=1)
    alpha = alpha or mean * _compute_concentration(min(mean, 1 - mean))
    return describe_beta_distribution(alpha, alpha * (1 - mean) / mean)


def describe_beta_distribution(alpha: float, beta: float) -> Uncertainty:
    from scipy.special import betaincinv

    p05, median, p95 = (float(betaincinv(alpha, beta, share)) for share in (0.05, 0.5, 0.95))
    return Uncertainty(alpha=alpha, beta=beta, p05=p05, median=median, p95=p95)


def _compute_concentration(mean: float) -> float:
    """alpha + beta of the beta distribution with the mean and variance of the density exp(t x) / sqrt(x (1 - x))."""
    from scipy.optimize import brentq
    from scipy.special import hyp1f1, i0e, i1e

    if mean < SMALL_MEAN:
        return 0.5 / mean
    tilt = brentq(lambda t: (1 + i1e(t / 2) / i0e(t / 2)) / 2 - mean, -2 / mean - 10, 0)
    variance = 0.375 * hyp1f1(2.5, 3, tilt) / hyp1f1(0.5, 1, tilt) - mean**2
    return float(mean * (1 - mean) / variance - 1)
