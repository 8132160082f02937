"""What a classifier says of itself: its data, its cross-validated scores and each factor's keywords."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from classifier.cases import Case
from classifier.datasets.reference import load_reference
from classifier.datasets.sentences import LabelledSentence
from classifier.evaluation.cross_validation import FOLDS
from classifier.evaluation.methods import predict_samples, predict_unread
from classifier.evaluation.metrics import Predictions, score
from classifier.factors.fitting import build_samples, fit_layer, split_samples
from classifier.factors.layer import FactorLayer
from classifier.factors.report_svms import Sample
from classifier.model import Classifier
from classifier.results import Card, FactorCard, TrainingData
from classifier.text.keywords import list_keywords
from classifier.text.words import read_words
from corpus.factors import FACTOR_IDS

FACTOR_KEYWORDS = 12
MIN_SUPPORT = 3  # reports with a factor, for it to be scored


def describe_data(cases: Sequence[Case], examples: int, built_on: str | None) -> TrainingData:
    passages = sum(len(case.notes) + len(case.passages) + len(case.rejected) for case in cases)
    return TrainingData(len(cases), sum(bool(case.texts) for case in cases), passages, examples, built_on)


def build_card(layer: FactorLayer, samples: Sequence[Sample], examples: Sequence[LabelledSentence]) -> Card:
    """Cross-validate a layer that was trained afresh."""
    folds, cases = list(split_samples(samples, FOLDS, seed=0)), [sample.case for sample in samples]
    ours = Predictions.join([predict_samples(fit_layer(training, examples, None), test) for training, test in folds])
    unread = Predictions.join([predict_unread(training, test) for training, test in folds])
    texts = [text for case in cases for _, text in (*case.notes, *case.passages)]
    spellings = read_words([*texts, *(example.text for example in examples)]).spellings
    notes, factors = layer.svms.notes, []
    for column, (factor, support, passages) in enumerate(_count_by_factor(cases)):
        scores = score([ours.select_factors([column])]) if support >= MIN_SUPPORT else None
        figures = (scores.precision, scores.recall, scores.micro_f1, scores.auc) if scores else (None, None, None, None)
        precision, recall, f1, auc = figures
        words = list_keywords(notes.vocabulary.keys, notes.weights[:, column], spellings, FACTOR_KEYWORDS)
        factors.append(FactorCard(factor, support, passages, precision, recall, f1, auc, words))
    data = describe_data(cases, len(examples), None)
    return Card(data, score([ours]), score([unread]), tuple(factors), _list_missed(layer, ours))


def extend_card(base: Classifier, layer: FactorLayer, cases: Sequence[Case], examples: int) -> Card:
    """A layer that was built on another has no cross-validated scores, since the base's data is not at hand."""
    factors = tuple(
        replace(
            old,
            support=old.support + support,
            passages=old.passages + passages,
            precision=None,
            recall=None,
            f1=None,
            auc=None,
        )
        for old, (_, support, passages) in zip(base.card.factors, _count_by_factor(cases), strict=True)
    )
    return Card(describe_data(cases, examples, base.id), None, None, factors, _list_missed(layer))


def _count_by_factor(cases: Sequence[Case]) -> list[tuple[str, int, int]]:
    reports = Counter(factor for case in cases if case.texts for factor in case.factors)
    passages = Counter(factor for case in cases for factor, _ in (*case.notes, *case.passages))
    return [(factor, reports[factor], passages[factor]) for factor in FACTOR_IDS]


def _list_missed(layer: FactorLayer, *held_out: Predictions) -> tuple[str, ...]:
    reference = predict_samples(layer, build_samples([case for cases in load_reference().values() for case in cases]))
    found = np.any([((one.truth == 1) & one.present).any(axis=0) for one in (reference, *held_out)], axis=0)
    return tuple(factor for factor, is_found in zip(FACTOR_IDS, found, strict=True) if not is_found)
