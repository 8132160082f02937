"""Training the sentence SVMs from labelled sentences."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from classifier.datasets.sentences import LabelledSentence, build_targets, find_certain
from classifier.svm.fitting import fit_logistic, fit_svms
from classifier.svm.linear import Floats, LinearModel, Vocabulary
from classifier.svm.sentence_svms import WEIGHT_STEP, SentenceSVMs
from classifier.text.bags import build_sentence_bags
from classifier.text.words import Words, read_words

# These were chosen on training sentences held out by source.
C, MIN_SENTENCES = 0.3, 3
ARGUABLE_WEIGHT = 0.2
ANY_FINDING_WEIGHT = 0.2  # of the SVM that tells any finding from other sentences, which is added to each factor's
EVERYDAY_WORDS = 40_000


def train_sentence_svms(sentences: Sequence[LabelledSentence]) -> tuple[SentenceSVMs, Floats]:
    """Return the SVMs, and the log-odds that a fit without the held-out sentences gives to those."""
    words, targets = read_words([sentence.text for sentence in sentences]), build_targets(sentences)
    bags, held_out = build_sentence_bags(words), np.array([sentence.is_held_out for sentence in sentences])
    scores, certain = _fit(bags[~held_out], targets[~held_out]).score(bags[held_out]), find_certain(targets[held_out])
    features = np.c_[scores[certain], np.ones(certain.sum())]
    slope, intercept = fit_logistic(features, targets[held_out][certain], 0).astype(np.float32)

    model = _fit(bags, targets)
    # The smallest weights are most of the file and add nothing.
    weights = np.where(abs(slope * model.weights) < 1.5 * WEIGHT_STEP, 0, slope * model.weights).astype(np.float32)
    calibrated = LinearModel(model.vocabulary, weights, slope * model.biases + intercept)
    examples = np.unique(np.array([sentence.checksum for sentence in sentences if not sentence.source], np.uint32))
    return SentenceSVMs(calibrated, *_weigh_topic_words(words), examples), slope * scores + intercept


def _fit(bags: csr_array, targets: Floats) -> LinearModel:
    targets = np.c_[targets, targets.max(axis=1)]
    rarity = np.clip(3 * np.sqrt(500 / np.maximum((targets == 1).sum(axis=0), 1)), 1.5, 10)
    weights = np.select([targets == 1, targets > 0], [rarity, ARGUABLE_WEIGHT * rarity], 1).astype(np.float32)
    model = fit_svms(bags, targets > 0, weights, C, MIN_SENTENCES)
    coefficients, biases = (
        part[..., :-1] + ANY_FINDING_WEIGHT * part[..., -1:] for part in (model.weights, model.biases)
    )
    return LinearModel(model.vocabulary, coefficients, biases)


def _weigh_topic_words(words: Words) -> tuple[Vocabulary, Floats]:
    """Compare each lemma's share of our sentences with its share of everyday English, which spaCy's data gives."""
    from spacy.util import load_language_data, registry

    table = load_language_data(registry.lookups.get("en")["lexeme_prob"])
    assert isinstance(table, dict)
    common = sorted(filter(str.isalpha, table), key=table.__getitem__, reverse=True)[:EVERYDAY_WORDS]
    everyday = read_words(common)
    lemmas = np.r_[words.lemmas, everyday.lemmas]
    keys, positions = np.unique(lemmas, return_inverse=True)
    ours = np.bincount(positions[: len(words.lemmas)], minlength=len(keys))[1:]
    chances = np.exp([table[word] for word in common])[everyday.sentences]
    theirs = np.bincount(positions[len(words.lemmas) :], chances, len(keys))[1:]
    log_odds = np.log((ours + 2) / (theirs / theirs.sum() * ours.sum() + 2)).clip(-3, 3).round(1).astype(np.float32)
    return Vocabulary(keys[1:].astype(np.uint32), np.ones_like(log_odds)), log_odds
