"""The shipped SVMs that read every sentence, and the word weights that tell accident texts from everyday English."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from classifier.svm.linear import Floats, LinearModel, Vocabulary

SVM_FILE = Path(__file__).parents[1] / "data" / "sentence_svms.npz"
WEIGHT_STEP = 0.25  # weights are stored as one byte each


@dataclass(frozen=True)
class SentenceSVMs:
    model: LinearModel  # calibrated: its scores are log-odds
    topic_words: Vocabulary  # lemmas
    topic_log_odds: Floats  # how much commoner each is in accident texts than in everyday English
    examples: NDArray[np.uint32]  # checksums of the examples that it learnt, by which an edit is noticed

    def save(self, path: Path) -> None:
        steps = np.round(self.model.weights / WEIGHT_STEP).clip(-127, 127).astype(np.int8)
        np.savez_compressed(
            path,
            keys=self.model.vocabulary.keys,
            idf=self.model.vocabulary.idf.astype(np.float16),
            weights=steps.T.copy(),  # a factor's weights are mostly 0, and compress better side by side
            biases=self.model.biases,
            topic_keys=self.topic_words.keys,
            topic_log_odds=self.topic_log_odds.astype(np.float16),
            examples=self.examples,
        )


@cache
def load_sentence_svms() -> SentenceSVMs:
    with np.load(SVM_FILE) as file:
        vocabulary = Vocabulary(file["keys"], file["idf"].astype(np.float32))
        weights = np.ascontiguousarray(file["weights"].T) * np.float32(WEIGHT_STEP)
        topic = file["topic_log_odds"].astype(np.float32)
        topic_words = Vocabulary(file["topic_keys"], np.ones_like(topic))
        return SentenceSVMs(LinearModel(vocabulary, weights, file["biases"]), topic_words, topic, file["examples"])
