"""The model-written example sentences in data/examples, which a domain expert may edit."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal, TypeVar

import yaml
from pydantic import TypeAdapter, ValidationError

from classifier.datasets.sentences import LabelledSentence
from corpus.errors import InvalidInput, suggest_name
from corpus.factors import FACTOR_IDS

DATA = Path(__file__).parents[1] / "data"
EXAMPLES_FOLDER = DATA / "examples"

T = TypeVar("T")
_Lists = dict[Literal["passages", "wrong_senses", "denials", "near_misses"], list[str]]


def load_examples() -> list[LabelledSentence]:
    """Read the examples afresh, so that a running worker sees an edit."""
    neutral = load_yaml(EXAMPLES_FOLDER / "neutral.yaml", TypeAdapter(dict[Literal["passages"], list[str]]))
    shown: dict[str, set[str]] = {text: set() for texts in neutral.values() for text in texts}
    for group in ("man", "technology", "organisation"):
        path = EXAMPLES_FOLDER / f"{group}.yaml"
        for factor, lists in load_yaml(path, TypeAdapter(dict[str, _Lists])).items():
            if factor not in FACTOR_IDS:
                raise InvalidInput(f"{path}: {factor!r} is no factor{suggest_name(factor, FACTOR_IDS)}")
            for name, texts in lists.items():
                for text in texts:
                    shown.setdefault(text, set()).update([factor] if name == "passages" else [])
    return [LabelledSentence(text, tuple(sorted(factors))) for text, factors in shown.items()]


def compute_checksum(examples: Sequence[LabelledSentence]) -> int:
    """Return a number that changes with any edit, but not with the order."""
    return sum(example.checksum for example in examples)


def load_yaml(path: Path, shape: TypeAdapter[T]) -> T:
    try:
        return shape.validate_python(yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    except yaml.YAMLError as error:
        raise InvalidInput(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    except ValidationError as error:
        problem = error.errors()[0]
        place = " > ".join(str(part + 1 if isinstance(part, int) else part) for part in problem["loc"])
        raise InvalidInput(f"{path}: {place}: {problem['msg']} (a sentence with a colon needs quotes)") from None
