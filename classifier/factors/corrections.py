"""Corrections to the sentence models, from a team's passages and narratives and from edited examples."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.special import expit

from classifier.cases import Labels
from classifier.datasets.sentences import LabelledSentence, build_targets
from classifier.factors.layer import UNKNOWN_TERM_IDF
from classifier.factors.report_svms import Sample
from classifier.svm.fitting import fit_logistic
from classifier.svm.linear import Floats, LinearModel, Vocabulary
from classifier.svm.sentence_svms import load_sentence_svms
from classifier.text.bags import build_sentence_bags
from classifier.text.words import read_words
from corpus.factors import FACTOR_IDS, FACTOR_INDEX

# How much one text counts against the penalty on the weights. One edited example is meant to be enough to learn from.
EXAMPLE_WEIGHT, PASSAGE_WEIGHT, NARRATIVE_WEIGHT = 100, 20, 10
UNCHANGED_WEIGHT = 10  # of an unedited example, which holds the other sentences' probabilities where they were
MIN_ERROR = 0.05  # a factor whose texts are all predicted more closely than this is left alone


@dataclass(frozen=True)
class _Rows:
    bags: csr_array
    log_odds: Floats  # that the sentence SVMs give
    targets: Labels  # a row for each sentence, or one row for all of a narrative's
    weight: float


def find_edited(examples: Sequence[LabelledSentence]) -> list[LabelledSentence]:
    learnt = set(load_sentence_svms().examples.tolist())
    return [example for example in examples if example.checksum not in learnt]


def fit_corrections(samples: Sequence[Sample], examples: Sequence[LabelledSentence]) -> LinearModel | None:
    edited = find_edited(examples)
    taught = [*_list_narratives(samples), *_list_passages(samples)]
    if edited:
        taught.append(
            _Rows(*_score(tuple(one.text for one in edited)), build_targets(edited).astype(float), EXAMPLE_WEIGHT)
        )
    if not taught:
        return None
    changed = {example.text for example in edited}
    bags, log_odds = _score(tuple(example.text for example in examples if example.text not in changed))
    parts = [*taught, _Rows(bags, log_odds, expit(log_odds), UNCHANGED_WEIGHT)]
    vocabulary = _build_vocabulary(vstack([part.bags for part in taught], format="csr"))
    features = vocabulary.weigh(vstack([part.bags for part in parts], format="csr"), UNKNOWN_TERM_IDF).astype(float)
    offsets, targets = np.vstack([part.log_odds for part in parts]), np.vstack([part.targets for part in parts])
    weights = np.concatenate([np.full(len(part.targets), part.weight) for part in parts])
    sizes = np.concatenate([np.full(len(part.targets), len(part.log_odds) // len(part.targets)) for part in parts])
    errors = abs(targets - expit(np.logaddexp.reduceat(offsets, sizes.cumsum() - sizes)))

    coefficients = np.zeros((features.shape[1], len(FACTOR_IDS)), np.float32)
    for column in np.flatnonzero((errors > MIN_ERROR).any(axis=0)):
        target, known = np.nan_to_num(targets[:, column]), np.isfinite(targets[:, column])
        coefficients[:, column] = fit_logistic(features, target, 1, offsets[:, column], weights * known, sizes)
    return LinearModel(vocabulary, coefficients, np.zeros(len(FACTOR_IDS), np.float32))


def _list_narratives(samples: Sequence[Sample]) -> Iterator[_Rows]:
    """A narrative's label says that some sentence of it is evidence, or that none is."""
    for sample in samples:
        for text in sample.texts:
            # MATA-D's labels are those of the whole report, of which a short text shows only a part.
            if text.is_narrative and not sample.case.is_matad:
                yield _Rows(text.bags, text.log_odds, sample.labels[None], NARRATIVE_WEIGHT)


def _list_passages(samples: Sequence[Sample]) -> Iterator[_Rows]:
    """A passage that was accepted or rejected for one factor says nothing of the others."""
    marks = []
    for case in (sample.case for sample in samples):
        marks += [(*passage, 1) for passage in (*case.passages, *(() if case.is_matad else case.notes))]
        marks += [(*passage, 0) for passage in case.rejected]
    if marks:
        factors, texts, values = zip(*marks, strict=True)
        targets = np.full((len(marks), len(FACTOR_IDS)), np.nan)
        targets[np.arange(len(marks)), [FACTOR_INDEX[factor] for factor in factors]] = values
        yield _Rows(*_score(texts), targets, PASSAGE_WEIGHT)


@lru_cache(maxsize=4)  # every fold has the same examples
def _score(sentences: tuple[str, ...]) -> tuple[csr_array, Floats]:
    bags = build_sentence_bags(read_words(sentences))
    return bags, load_sentence_svms().model.score(bags)


def _build_vocabulary(bags: csr_array) -> Vocabulary:
    """Terms keep the rarity that the sentence SVMs found, since a team has too few texts to tell it."""
    keys = Vocabulary.from_bags(bags, min_rows=1 + bags.shape[0] // 4000).keys
    shipped, idf = load_sentence_svms().model.vocabulary, np.full(len(keys), UNKNOWN_TERM_IDF, np.float32)
    positions, known = shipped.find(keys)
    idf[known] = np.minimum(shipped.idf[positions], UNKNOWN_TERM_IDF)
    return Vocabulary(keys, idf)
