"""The probabilities in a counted table's rows, by each estimator, with the analyst's priors or anchor.

Counts end in the axes (row, [false, true]). Any axes before those hold several tables, such as one for each fold.
"""

import numpy as np

from models.networks.choices import Estimator
from models.networks.counts import Floats
from models.networks.definition import Node
from models.networks.estimators.logistic import build_design, fit_logistic

SHRINKAGE_WEIGHT = 10.0  # accidents
IDM_WEIGHT = 1.0  # Walley's s


def estimate_table(node: Node, estimator: Estimator, reviewed: Floats, machine: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest probability of each state in each row. Where no row is an interval, they are one array."""
    if node.anchor:
        table = _add_false_state(anchor_rows(node, weigh_counts(reviewed, machine))[0])
        return table, table
    if estimator == "counts" and not node.priors:
        return _divide_counts(reviewed + machine)
    weighed, prior = weigh_counts(reviewed, machine), build_prior_counts(node)
    if estimator == "idm":
        totals = (weighed + prior).sum(axis=-1, keepdims=True) + IDM_WEIGHT
        return (weighed + prior) / totals, (weighed + prior + IDM_WEIGHT) / totals
    # A row's figures, in proportion. With no accident at all there is no frequency, and every row stays empty.
    shares = reviewed + machine
    frequency = _divide_counts(shares.sum(axis=-2, keepdims=True))[0]
    if estimator == "shrunk":
        shares = weighed + SHRINKAGE_WEIGHT * frequency
    elif estimator == "logistic":
        fit = fit_logistic(weighed)
        shares = np.where(fit.fitted[..., None, None], _add_false_state(fit.predict()), frequency)
    return _divide_counts(np.where(prior.any(axis=-1, keepdims=True), weighed + prior, shares))


def weigh_counts(reviewed: Floats, machine: Floats) -> Floats:
    """Each row's `k / n` with machine rows included, at the weight of its reviewed accidents alone.

    At their full weight, reports that say nothing would undo the shrinkage and narrow the intervals.
    """
    counts = reviewed + machine
    totals = counts.sum(axis=-1, keepdims=True)
    return np.asarray(counts * (reviewed.sum(axis=-1, keepdims=True) / np.where(totals > 0, totals, 1)))


def build_prior_counts(node: Node) -> Floats:
    """The priors as accidents in each row. A row's own prior takes the place of the node's."""
    counts = np.zeros((2 ** len(node.parents), 2))
    for prior in sorted(node.priors, key=lambda prior: prior.given is not None):
        bits = "".join("1" if state == "true" else "0" for state in prior.given or ())
        counts[int(bits, 2) if bits else slice(None)] = prior.weight * _add_false_state(np.array(prior.probability))
    return counts


def anchor_rows(node: Node, weighed: Floats, level: float = 0.95) -> tuple[Floats, Floats, Floats]:
    """The anchor's odds times each row's odds ratio, as probabilities: the estimate, and its confidence interval."""
    from scipy.special import expit, logit

    assert node.anchor
    shift, margin = fit_logistic(weighed).compute_log_odds_ratios(build_design(len(node.parents))[:, 1:], level)
    rows = expit(logit(node.anchor.probability) + np.stack([shift, shift - margin, shift + margin]))
    rows[:, 0] = node.anchor.probability  # as written, with no rounding error
    return rows[0], rows[1], rows[2]


def _divide_counts(counts: Floats) -> tuple[Floats, Floats]:
    totals = counts[..., :1] + counts[..., 1:]
    if totals.all():
        frequencies = counts / totals
        return frequencies, frequencies
    empty = totals == 0  # machine rows have no share in a row without a reviewed accident
    frequencies = counts / (totals + empty)
    return frequencies, frequencies + empty


def _add_false_state(true: Floats) -> Floats:
    return np.stack([1 - true, true], axis=-1)
