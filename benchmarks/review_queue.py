"""The review queue replayed on MATA-D's accidents with report text, beside a random order.

Each split puts a third of those reports in the queue and holds a third out. The tables and the classifier start from
the other accidents, so no report is ranked by a classifier that has seen it.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from scipy import stats

from benchmarks.harness import Measurement, find_real_data
from classifier.cases import build_case
from classifier.datasets.examples import load_examples
from classifier.datasets.research_data import add_matad_prose
from classifier.factors.fitting import build_samples, fit_layer, split_samples
from classifier.factors.layer import FactorLayer
from classifier.factors.prediction import predict
from classifier.factors.report_svms import Sample
from corpus.tables.matad.workbooks import read_matad_folder
from models.networks.counts import Floats, count_reviewed
from models.networks.definition import load_builtin_networks
from models.networks.tables import CountingBasis, build_tables
from service.coding.review_queue import EmptyStates, estimate_filled_rows, find_empty_rows

SPLITS = 12
REVIEWS = 8  # of about 30 that wait
RANDOM_ORDERS = 200
RANDOM_TRAININGS = 2

Ranking = Callable[[Floats, EmptyStates], Floats]


def stack_labels(samples: Sequence[Sample]) -> Floats:
    return np.array([sample.labels for sample in samples])


def predict_all(layer: FactorLayer, samples: Sequence[Sample]) -> Floats:
    """From the report itself where there is one, and else from the excerpt."""
    return np.array([predict(layer, sample.texts[-1]).probabilities for sample in samples])


def list_empty_rows(labels: Floats) -> EmptyStates:
    basis = CountingBasis(0, len(labels), 0)
    networks = load_builtin_networks().values()
    return find_empty_rows(build_tables(each, count_reviewed(each, labels == 1), {}, basis) for each in networks)


def fill_rows(empty: EmptyStates, labels: Floats) -> EmptyStates:
    """The rows that are still empty once these accidents are reviewed."""
    return {
        factors: states[(states[:, None] != labels[None, :, factors]).any(axis=2).all(axis=1)]
        for factors, states in empty.items()
    }


def count_filled(empty: EmptyStates, labels: Floats) -> int:
    return sum(map(len, empty.values())) - sum(map(len, fill_rows(empty, labels).values()))


def replay(rank: Ranking, probabilities: Floats, labels: Floats, empty: EmptyStates) -> list[int]:
    """The queue is ranked again after each review, as the page does."""
    waiting, reviewed = list(range(len(labels))), []
    for _ in range(REVIEWS):
        reviewed.append(waiting.pop(int(rank(probabilities[waiting], empty).argmax())))
        empty = fill_rows(empty, labels[reviewed[-1:]])
    return reviewed


def list_rankings(support: Floats) -> dict[str, Ranking]:
    def by_doubt(probabilities: Floats, empty: EmptyStates) -> Floats:
        """The variance of each tag, which weighs more where few training reports have the factor."""
        return (probabilities * (1 - probabilities) / np.sqrt(1 + support)).sum(axis=1)

    def by_both(probabilities: Floats, empty: EmptyStates) -> Floats:
        parts = estimate_filled_rows(probabilities, empty), by_doubt(probabilities, empty)
        return sum(part / part.max() for part in parts)

    return {"empty rows": estimate_filled_rows, "doubt": by_doubt, "both": by_both}


def describe_gain(gains: Sequence[float], digits: int) -> str:
    lower, upper = stats.ttest_1samp(gains, 0).confidence_interval()
    wins = sum(gain > 0 for gain in gains)
    return (
        f"gain {np.mean(gains):.{digits}f} ({lower:.{digits}f} to {upper:.{digits}f}), ahead in {wins} of {len(gains)}"
    )


def replay_split(samples: Sequence[Sample], seed: int) -> dict[str, tuple[float, float]]:
    """By order: the rows that its reviews fill, and the held-out Brier score after training on them."""
    (others, waiting), (_, held_out), _ = split_samples(samples, 3, seed)
    known = [sample for sample in others if sample.case.report not in {each.case.report for each in held_out}]
    examples, random = load_examples(), np.random.default_rng(seed)
    labels, empty = stack_labels(waiting), list_empty_rows(stack_labels(known))
    probabilities = predict_all(fit_layer(known, examples, None), waiting)

    def score(reviewed: Sequence[int]) -> float:
        layer = fit_layer([*known, *(waiting[each] for each in reviewed)], examples, None)
        return float(((predict_all(layer, held_out) - stack_labels(held_out)) ** 2).mean())

    orders = [random.permutation(len(waiting))[:REVIEWS] for _ in range(RANDOM_ORDERS)]
    filled = float(np.mean([count_filled(empty, labels[order]) for order in orders]))
    results = {"random": (filled, float(np.mean([score(order) for order in orders[:RANDOM_TRAININGS]])))}
    for name, rank in list_rankings(stack_labels([each for each in known if each.texts]).sum(axis=0)).items():
        reviewed = replay(rank, probabilities, labels, empty)
        results[name] = count_filled(empty, labels[reviewed]), score(reviewed)
    return results


def run() -> Iterator[Measurement]:
    cases = [build_case(accident) for accident in read_matad_folder(find_real_data() / "mata-d")]
    samples = build_samples(add_matad_prose(cases, find_real_data()))
    splits = [replay_split(samples, seed) for seed in range(SPLITS)]
    random_rows, random_brier = np.transpose([split.pop("random") for split in splits])
    for name in splits[0]:
        rows, brier = np.transpose([split[name] for split in splits])
        detail = f"{rows.mean():.1f} and {random_rows.mean():.1f}; {describe_gain(rows - random_rows, 1)}"
        yield Measurement(f"Rows filled, by {name} / at random", rows.mean() / random_rows.mean(), detail)
        detail = f"{brier.mean():.4f} and {random_brier.mean():.4f}; {describe_gain(random_brier - brier, 4)}"
        yield Measurement(f"Brier score, by {name} / at random", brier.mean() / random_brier.mean(), detail)
