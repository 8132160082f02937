import random

import pytest

from classifier.cases import Case, build_case
from corpus.document import Span
from tests.classifier.support import write_long_report
from tests.support import FINDINGS


@pytest.fixture(scope="session")
def made_up_cases():
    cases = []
    for seed in range(15):
        factors = tuple(random.Random(seed).sample(sorted(FINDINGS), 3))
        passages = tuple((factor, FINDINGS[factor].format(role="driver", item=f"unit {seed}")) for factor in factors)
        text = (Span(1, "other", write_long_report(seed, factors)),)
        cases.append(Case(f"plant:{seed}", factors, description="A fire.", passages=passages, texts=(text,)))
    return cases


@pytest.fixture(scope="session")
def matad_cases(matad_accidents):
    return [build_case(accident) for accident in matad_accidents]
