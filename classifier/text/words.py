"""The words of sentences as numbers, with spaCy's lemmas and stop words.

A word's key is a 32-bit checksum, so that a model needs no list of words and pairs are made by arithmetic.
"""

import gzip
import json
import re
import runpy
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

STEM_LETTERS = 5
NEGATIONS = frozenset(
    {"not", "no", "never", "without", "nor", "neither", "cannot", "unable"}
    | {"lack", "lacked", "lacking", "absence", "fail", "failed", "failing"}
)
# spaCy's table knows no parts of speech, and would merge these with another word: training with trains.
KEPT_WHOLE = frozenset(
    {"bearing", "damper", "fatigued", "ground", "lighting", "sounded", "stressed", "tired", "trained", "training"}
)

Keys = NDArray[np.int64]

_WORD = re.compile(r"[a-z]+|\d[\d.,:]*")
_loading = threading.Lock()


@dataclass(frozen=True)
class Words:
    """Each array has an entry for each word, in reading order. A key of 0 stands for none."""

    sentence_count: int
    sentences: NDArray[np.int64]  # the sentence that holds the word
    stems: Keys
    long_words: Keys  # of the words that are longer than their stem
    lemmas: Keys  # stop words and numbers have none
    is_negation: NDArray[np.bool_]
    spellings: dict[int, str]  # of the lemmas


def normalise(sentence: str) -> str:
    return sentence.lower().replace("n't", " not").replace("n’t", " not")


def read_words(sentences: Sequence[str]) -> Words:
    found = [_WORD.findall(normalise(sentence)) for sentence in sentences]
    words = list(chain.from_iterable(found))
    numbers = {word: number for number, word in enumerate(dict.fromkeys(words))}
    with _loading:
        _load_spacy()
    entries = list(map(_look_up, numbers))
    table = np.array([keys for keys, _ in entries], np.int64).reshape(-1, 4)
    stems, long_words, lemmas, negations = table[np.fromiter(map(numbers.__getitem__, words), np.intp, len(words))].T
    owners = np.repeat(np.arange(len(found)), [len(each) for each in found])
    return Words(
        len(found), owners, stems, long_words, lemmas, negations > 0, {keys[2]: lemma for keys, lemma in entries}
    )


@lru_cache(maxsize=100_000)
def _look_up(word: str) -> tuple[tuple[int, int, int, int], str]:
    stop_words, lemmas = _load_spacy()
    word = "0" if word[0].isdigit() else word
    lemma = "" if word in stop_words or len(word) == 1 else word if word in KEPT_WHOLE else lemmas.get(word, word)
    long_word = word if len(word) > STEM_LETTERS else ""
    keys = crc32(word[:STEM_LETTERS].encode()), crc32(long_word.encode()), crc32(lemma.encode()), word in NEGATIONS
    return keys, lemma


@cache
def _load_spacy() -> tuple[set[str], dict[str, str]]:
    """Read the stop words and lemmas from spaCy's files, since importing all of spaCy doubles a command's start."""
    stop_words = runpy.run_path(str(_find_package("spacy") / "lang" / "en" / "stop_words.py"))["STOP_WORDS"]
    table = _find_package("spacy_lookups_data") / "data" / "en_lemma_lookup.json.gz"
    return stop_words, json.loads(gzip.decompress(table.read_bytes()))


def _find_package(name: str) -> Path:
    package = find_spec(name)
    assert package and package.origin
    return Path(package.origin).parent
