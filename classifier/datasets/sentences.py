"""Sentences with the factors that they are evidence for."""

from collections.abc import Sequence
from dataclasses import dataclass
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from corpus.factors import FACTOR_IDS, FACTOR_INDEX

ARGUABLE = 0.35  # the target of a factor on which a careful reader could go either way
HELD_OUT_ONE_IN = 16


@dataclass(frozen=True)
class LabelledSentence:
    text: str
    factors: tuple[str, ...] = ()
    arguable: tuple[str, ...] = ()
    source: str = ""  # a file or a narrative's id; empty for an example

    @property
    def is_held_out(self) -> bool:
        """Whether it calibrates the sentence models instead of training them. A source stays on one side."""
        return bool(self.source) and crc32(self.source.encode()) % HELD_OUT_ONE_IN == 0

    @property
    def checksum(self) -> int:
        return crc32(" ".join((self.text, *self.factors)).encode())


def build_targets(sentences: Sequence[LabelledSentence]) -> NDArray[np.float32]:
    """Return a row for each sentence and a column for each factor: 1, ARGUABLE or 0."""
    targets = np.zeros((len(sentences), len(FACTOR_IDS)), np.float32)
    for row, sentence in zip(targets, sentences, strict=True):
        row[[FACTOR_INDEX[factor] for factor in sentence.arguable]] = ARGUABLE
        row[[FACTOR_INDEX[factor] for factor in sentence.factors]] = 1
    return targets


def find_certain(targets: NDArray[np.float32]) -> NDArray[np.bool_]:
    """Mark the sentence-factor pairs that are not arguable."""
    return np.asarray((targets == 0) | (targets == 1))
