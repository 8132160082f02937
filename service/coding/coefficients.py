"""Cohen's kappa and Krippendorff's alpha for labels that are present or absent, with 95% intervals."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Interval = tuple[float, float]

KAPPA_DRAWS = 4000
ALPHA_RESAMPLES = 1000
_QUANTILES = (0.025, 0.975)


def compute_kappa(counts: Floats) -> Floats:
    """The last axis counts the pairs in which both say present, only the first, only the second, and neither."""
    both, first, second, neither = np.moveaxis(counts, -1, 0)
    by_chance = (both + first) * (first + neither) + (both + second) * (second + neither)
    return np.asarray(2 * (both * neither - first * second) / by_chance)


def compute_kappa_interval(counts: Floats) -> Interval:
    """From the Dirichlet posterior of the four counts, with Jeffreys' prior.

    The usual standard error is zero when the coders never differ, however few reports they coded.
    """
    draws = np.random.default_rng(0).dirichlet(counts + 0.5, KAPPA_DRAWS)
    lower, upper = np.quantile(compute_kappa(draws), _QUANTILES)
    kappa = float(compute_kappa(counts))
    return min(float(lower), kappa), max(float(upper), kappa)


def count_coincidences(present: Floats, absent: Floats) -> Floats:
    """From how many coders gave each label to each unit: on a new last axis, those two and their disagreements.

    A unit with fewer than two labels says nothing about agreement, and counts as zeros.
    """
    others = present + absent - 1
    counts = np.stack([present, absent, present * absent / np.maximum(others, 1)], axis=-1)
    return np.asarray(counts * (others > 0)[..., None])


def compute_alpha(coincidences: Floats) -> Floats:
    """From coincidences summed over the units, as (..., strata, 3). NaN where no stratum has both labels.

    Chance is judged within each stratum. With one stratum, this is Krippendorff's alpha for nominal data.
    """
    present, absent, observed = np.moveaxis(coincidences, -1, 0)
    expected = (present * absent / np.maximum(present + absent - 1, 1)).sum(axis=-1)
    return np.asarray(1 - observed.sum(axis=-1) / np.where(expected > 0, expected, np.nan))


def compute_alpha_interval(by_report: Floats) -> Interval:
    """A bootstrap over whole reports, given as (reports, strata, 3), since a report's labels are not independent."""
    random, reports = np.random.default_rng(0), len(by_report)
    times = (np.bincount(random.integers(reports, size=reports), minlength=reports) for _ in range(ALPHA_RESAMPLES))
    alphas = compute_alpha(np.array([np.tensordot(each, by_report, 1) for each in times]))
    lower, upper = np.nanquantile(alphas, _QUANTILES)
    return float(lower), float(upper)
