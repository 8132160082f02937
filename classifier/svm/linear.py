"""A linear model on tf-idf weighted bags of words, with one output for each factor."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Floats = NDArray[np.float32]


@dataclass(frozen=True)
class Vocabulary:
    keys: NDArray[np.uint32]  # sorted
    idf: Floats

    @classmethod
    def from_bags(cls, bags: csr_array, min_rows: int) -> "Vocabulary":
        keys, counts = np.unique(bags.indices, return_counts=True)
        idf = 1 + np.log(max(bags.shape[0], 1) / counts[counts >= min_rows])
        return cls(keys[counts >= min_rows].astype(np.uint32), idf.astype(np.float32))

    def find(self, keys: NDArray[np.integer]) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        """Return the positions of the keys that are known, and which keys those are."""
        keys = keys.astype(np.uint32)
        order, positions = np.argsort(keys), np.empty(len(keys), np.intp)
        positions[order] = np.searchsorted(self.keys, keys[order])  # sorted keys are found several times quicker
        known = positions < len(self.keys)
        known[known] = self.keys[positions[known]] == keys[known]
        return positions[known], known

    def weigh(self, bags: csr_array, unknown_idf: float = 0) -> csr_array:
        """Return rows of length 1 with a column for each known term. Unknown terms may take a share of the length."""
        columns, known = self.find(bags.indices)
        idf = np.full(bags.nnz, unknown_idf, np.float32)
        idf[known] = self.idf[columns]
        rows = np.repeat(np.arange(bags.shape[0]), np.diff(bags.indptr))
        # A long report has words at rates below 1. In a text of the usual length each would come once or not at all,
        # and the length is that text's, or else a report's size alone would raise its scores.
        squares = bags.data * np.maximum(bags.data, np.float32(np.log(2))) * idf**2
        lengths = np.sqrt(np.bincount(rows, squares, bags.shape[0])).astype(np.float32)
        values = (bags.data * idf)[known] / lengths[rows[known]]
        starts = np.r_[0, known.cumsum()][bags.indptr].astype(np.int32)
        return csr_array((values, columns.astype(np.int32), starts), shape=(bags.shape[0], len(self.keys)))


@dataclass(frozen=True)
class LinearModel:
    vocabulary: Vocabulary
    weights: Floats  # rows are terms
    biases: Floats

    def score(self, bags: csr_array, unknown_idf: float = 0) -> Floats:
        return np.asarray(self.vocabulary.weigh(bags, unknown_idf) @ self.weights + self.biases)
