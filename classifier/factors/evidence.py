"""The passages to quote for a factor: its likeliest sentences, without repeats."""

import numpy as np

from classifier.results import Evidence
from classifier.svm.linear import Floats
from corpus.document import Span

MAX_PASSAGES = 3
MAX_SHARED_WORDS = 0.7  # as a share of the shorter sentence; reports repeat their findings in the summary
CONCLUSIONS = ("findings", "causes")


def choose_passages(sentences: list[Span], probabilities: Floats, floor: float) -> tuple[Evidence, ...]:
    def rank(row: int) -> tuple[float, bool]:
        return -round(float(probabilities[row]), 2), sentences[row].section not in CONCLUSIONS

    chosen: list[tuple[int, set[str]]] = []
    for row in sorted(np.flatnonzero(probabilities >= floor).tolist(), key=rank):
        words = set(sentences[row].text.lower().split())
        if all(len(words & seen) < MAX_SHARED_WORDS * min(len(words), len(seen)) for _, seen in chosen):
            chosen.append((row, words))
        if len(chosen) == MAX_PASSAGES:
            break
    return tuple(Evidence(sentences[row].page, sentences[row].text, min(-rank(row)[0], 0.99)) for row, _ in chosen)
