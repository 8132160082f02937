"""Bags of words: sparse rows with a column for every possible key of a term."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from classifier.text.words import Keys, Words

KEY_COUNT = 2**32
NEGATION_SCOPE = 5  # words
WINDOW = 16  # lemmas; windows overlap by half
USUAL_LENGTH = 4000  # lemmas, as in one of MATA-D's excerpts

_START, _NEGATED, _NEAR = 1, 2, 3  # stand in for a word's key

Terms = tuple[NDArray[np.int64], Keys]  # the row and the key of each occurrence


def build_sentence_bags(words: Words) -> csr_array:
    """Mark each sentence's stems, long words, pairs of stems, pairs without stop words, and negated stems."""
    rows, stems, place = words.sentences, words.stems, np.arange(len(words.stems))
    is_first = np.diff(rows, prepend=-1) > 0
    pairs = _combine(np.where(is_first, _START, np.roll(stems, 1)), stems)
    near_rows, near = _pair_within_rows(rows[words.lemmas > 0], stems[words.lemmas > 0])
    negation = np.maximum.accumulate(np.where(words.is_negation, place, -1))
    negated = (negation >= 0) & (negation < place) & (place - negation <= NEGATION_SCOPE) & (rows[negation] == rows)
    terms = [(rows, stems), (rows, words.long_words), (rows, pairs), (near_rows, _combine(_NEAR, near))]
    return _mark([*terms, (rows[negated], _combine(_NEGATED, stems[negated]))], words.sentence_count)


def build_lemma_bags(words: Words) -> csr_array:
    """Mark each sentence's lemmas and pairs of lemmas."""
    rows, lemmas = words.sentences[words.lemmas > 0], words.lemmas[words.lemmas > 0]
    return _mark([(rows, lemmas), _pair_within_rows(rows, lemmas)], words.sentence_count)


def build_window_bags(lemmas: Keys) -> csr_array:
    """Mark the lemmas and pairs in each window of a text, which need no punctuation."""
    half = np.arange(len(lemmas)) // (WINDOW // 2)
    count, pairs = max(int(half.max(initial=0)), 1), _combine(lemmas[:-1], lemmas[1:])
    rows = [np.clip(half - back, 0, count - 1) for back in (0, 1)]
    return _mark([(row[: len(keys)], keys) for row in rows for keys in (lemmas, pairs)], count)


def build_rate_bag(lemmas: Keys, length: int | None = None) -> csr_array:
    """Give one row of damped counts, scaled to a text of `length` lemmas if that is given."""
    keys, counts = np.unique(lemmas, return_counts=True)
    rates = counts * (length / max(len(lemmas), 1) if length else 1)
    return csr_array((np.log1p(rates).astype(np.float32), keys, [0, len(keys)]), shape=(1, KEY_COUNT))


def _combine(first: Keys | int, second: Keys) -> Keys:
    mixed = (np.asarray(first, np.int64) << 32 | second).view(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(32)) * np.uint64(0xBF58476D1CE4E5B9)
    return np.asarray(mixed >> np.uint64(32), np.int64)


def _pair_within_rows(rows: NDArray[np.int64], keys: Keys) -> Terms:
    same = rows[1:] == rows[:-1]
    return rows[1:][same], _combine(keys[:-1][same], keys[1:][same])


def _mark(terms: list[Terms], row_count: int) -> csr_array:
    cells = np.sort(np.concatenate([(rows << 32 | keys)[keys > 0] for rows, keys in terms]))
    cells = cells[np.diff(cells, prepend=-1) > 0]
    starts = np.searchsorted(cells, np.arange(row_count + 1) << 32)
    return csr_array((np.ones(len(cells), np.float32), cells % KEY_COUNT, starts), shape=(row_count, KEY_COUNT))
