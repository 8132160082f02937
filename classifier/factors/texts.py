"""A report or a narrative as sentences that the SVMs have scored."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy.sparse import csr_array

from classifier.svm.linear import Floats
from classifier.svm.sentence_svms import load_sentence_svms
from classifier.text.assertions import keep_assertions
from classifier.text.bags import USUAL_LENGTH, build_rate_bag, build_sentence_bags, build_window_bags
from classifier.text.words import Keys, read_words
from corpus.document import Span
from corpus.sentences import join_words, split_sentences

Form = Literal["prose", "excerpt"]  # MATA-D's excerpts have no stop words or punctuation

SKIPPED_SECTIONS = ("contents", "references", "other_accidents")
EXCERPT_PIECE_WORDS = 14  # an average sentence, less its stop words
REPORT_WORDS = 1000  # a text of this length counts as a whole report, and a shorter one as a narrative


@dataclass(frozen=True, eq=False)
class ScoredText:
    form: Form
    sentences: list[Span]
    assertions: list[str]  # what the models read of each sentence
    log_odds: Floats  # of each sentence being evidence for each factor
    word_count: int
    lemmas: Keys  # in reading order, without stop words
    spellings: dict[int, str]
    topic_log_odds: float  # that it is on an accident rather than everyday English
    has_known_words: bool
    _batch_bags: csr_array
    _rows: slice

    @property
    def is_narrative(self) -> bool:
        return self.form == "prose" and self.word_count < REPORT_WORDS

    @property
    def bags(self) -> csr_array:
        return self._batch_bags[self._rows]

    @cached_property
    def windows(self) -> csr_array:
        return build_window_bags(self.lemmas)

    @cached_property
    def rates(self) -> csr_array:
        return build_rate_bag(self.lemmas, USUAL_LENGTH)


def score_texts(texts: Sequence[Sequence[Span]]) -> list[ScoredText]:
    """Score all sentences in one pass, which is much quicker than text by text when the texts are short."""
    return score_split_texts([_split(spans) for spans in texts])


def score_split_texts(split: Sequence[tuple[Form, list[Span]]]) -> list[ScoredText]:
    assertions = [keep_assertions(sentence.text) for _, sentences in split for sentence in sentences]
    words = read_words(assertions)
    svms, bags = load_sentence_svms(), build_sentence_bags(words)
    log_odds = svms.model.score(bags)
    positions, known = svms.topic_words.find(words.lemmas)
    topic = np.zeros(len(known))
    topic[known] = svms.topic_log_odds[positions]
    starts = np.cumsum([0, *(len(sentences) for _, sentences in split)])
    word_starts = np.searchsorted(words.sentences, starts).tolist()
    scored = []
    for number, (form, sentences) in enumerate(split):
        rows, own = slice(starts[number], starts[number + 1]), slice(*word_starts[number : number + 2])
        lemmas = words.lemmas[own]
        # A text that only denies has no words left, but was understood.
        is_known = bool(known[own].any()) or "" in assertions[rows]
        parts = (len(lemmas), lemmas[lemmas > 0], words.spellings, float(topic[own].sum()), is_known)
        scored.append(ScoredText(form, sentences, assertions[rows], log_odds[rows], *parts, bags, rows))
    return scored


def _split(spans: Sequence[Span]) -> tuple[Form, list[Span]]:
    # Whoever asks for the contents list alone gets it read.
    spans = [span for span in spans if span.section not in SKIPPED_SECTIONS] or spans
    form: Form = "excerpt" if _is_excerpt(spans) else "prose"
    return form, [
        Span(span.page, span.section, text)
        for span in spans
        for text in (
            split_sentences(span.text) if form == "prose" else join_words(span.text.split(), EXCERPT_PIECE_WORDS)
        )
    ]


def _is_excerpt(spans: Sequence[Span]) -> bool:
    """Even a narrative in note form has capitals or punctuation, and prose has "the" every 15 words."""
    if any(mark in span.text for span in spans for mark in ".,"):
        return False
    words = [word for span in spans for word in span.text.split()]
    return len(words) >= 200 and sum(word == "the" or word != word.lower() for word in words) < len(words) / 100
