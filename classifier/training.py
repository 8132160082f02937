"""Training a classifier from reviewed accidents."""

from collections.abc import Sequence

from classifier.cards import build_card, extend_card
from classifier.cases import Case
from classifier.datasets.examples import compute_checksum, load_examples
from classifier.evaluation.cross_validation import check_enough_reports
from classifier.factors.fitting import build_samples, fit_layer
from classifier.model import Classifier


def train(cases: Sequence[Case], base: Classifier | None = None) -> Classifier:
    """Train afresh, or on top of `base` when its data is not at hand. The same cases give the same classifier."""
    if not base:
        check_enough_reports(cases)
    samples, examples = build_samples(cases), load_examples()
    layer = fit_layer(samples, examples, base.layer if base else None)
    card = extend_card(base, layer, cases, len(examples)) if base else build_card(layer, samples, examples)
    return Classifier.from_parts(layer, card, compute_checksum(examples))
