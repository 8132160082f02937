"""Cross-validated scores beside two baselines. A held-out accident gives training no text, note or label."""

from collections.abc import Callable, Sequence

import numpy as np

from classifier.cases import Case, count_reports
from classifier.datasets.examples import load_examples
from classifier.evaluation.methods import predict_published, predict_samples, predict_unread
from classifier.evaluation.metrics import Predictions, score
from classifier.factors.fitting import build_samples, fit_layer, split_samples
from classifier.factors.layer import FactorLayer
from classifier.factors.texts import ScoredText
from classifier.results import Breakdown, Comparison, Evaluation
from corpus.accidents import Sector
from corpus.errors import NeedsData
from corpus.factors import FACTORS

FOLDS, MIN_REPORTS = 5, 10
REPEATS = 3
SPLITS = 10  # of 80/20: each is the first fold of a repeat
FULL_REPORT_WORDS = 5000


def check_enough_reports(cases: Sequence[Case]) -> None:
    if (reports := count_reports(cases)) < MIN_REPORTS:
        raise NeedsData(
            f"this needs at least {MIN_REPORTS} reviewed accidents with report text, and there are {reports}; "
            "review more, or run `creamtag fetch` for MATA-D's"
        )
    # Fewer could all fall in one fold, and leave its training with nothing.
    if count_reports([case for case in cases if case.factors]) <= -(-reports // FOLDS):
        raise NeedsData("too few of the reviewed reports have any factor to learn from")


def evaluate(
    cases: Sequence[Case],
    sector: Sector | None = None,
    base: FactorLayer | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Evaluation:
    cases = [case for case in cases if sector in (None, case.sector)]
    reports = sum(bool(case.texts) for case in cases)
    if sector and count_reports(cases) < MIN_REPORTS:
        raise NeedsData(f"scoring needs {MIN_REPORTS} reports, and the {sector} sector has too few ({reports})")
    check_enough_reports(cases)
    samples, examples = build_samples(cases), load_examples()
    repeats: list[list[Predictions]] = []  # each has our answers, the unread baseline's and the published method's
    splits, kinds = [], []
    for seed in range(SPLITS):
        folds = list(split_samples(samples, FOLDS, seed))[: FOLDS if seed < REPEATS else 1]
        answers = [
            (
                predict_samples(fit_layer(training, examples, base), test),
                predict_unread(training, test),
                predict_published(training, test),
            )
            for training, test in folds
        ]
        splits.append(answers[0])
        if seed < REPEATS:
            repeats.append([Predictions.join(method) for method in zip(*answers, strict=True)])
            kinds.append(np.array([_name_kind(text) for _, test in folds for one in test for text in one.texts]))
        if progress:
            progress(seed + 1, SPLITS)

    def break_down(name: str, selected: list[list[Predictions]]) -> Breakdown:
        ours, unread, published = (score(method) for method in zip(*selected, strict=True))
        return Breakdown(ours, unread, published, name, int(np.nansum(selected[0][0].truth)))

    def by_factors(name: str, columns: list[int]) -> Breakdown:
        return break_down(name, [[method.select_factors(columns) for method in repeat] for repeat in repeats])

    def by_kind(kind: str) -> Breakdown:
        pairs = zip(repeats, kinds, strict=True)
        return break_down(kind, [[method.select_texts(names == kind) for method in repeat] for repeat, names in pairs])

    overall, groups = break_down("all", repeats), dict.fromkeys(factor.group for factor in FACTORS)
    return Evaluation(
        overall.classifier,
        overall.unread_baseline,
        overall.published_method,
        accidents=len(cases),
        reports=reports,
        sector=sector,
        groups=tuple(by_factors(name, [i for i, one in enumerate(FACTORS) if one.group == name]) for name in groups),
        factors=tuple(by_factors(factor.id, [column]) for column, factor in enumerate(FACTORS)),
        random_splits=Comparison(*(score([Predictions.join(method)]) for method in zip(*splits, strict=True))),
        texts=tuple(map(by_kind, np.unique(kinds[0]).tolist())),
    )


def _name_kind(text: ScoredText) -> str:
    return (
        "excerpts"
        if text.form == "excerpt"
        else "full reports"
        if text.word_count >= FULL_REPORT_WORDS
        else "short texts"
    )
