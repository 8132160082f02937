"""The words that weigh most in a model, for a word cloud."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from classifier.results import Word


def list_keywords(
    keys: NDArray[np.integer], strengths: NDArray[np.floating], spellings: Mapping[int, str], count: int
) -> tuple[Word, ...]:
    """Pairs of words have no spelling, and are left out: they read oddly without their stop words."""
    order = np.argsort(-strengths, kind="stable")[: 10 * count]
    ranked = zip(keys[order].tolist(), strengths[order].tolist(), strict=True)
    best = [(spellings[key], strength) for key, strength in ranked if strength > 0 and key in spellings][:count]
    return tuple(Word(word, round(strength / best[0][1], 3)) for word, strength in best)
