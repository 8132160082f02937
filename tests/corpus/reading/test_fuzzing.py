from collections import Counter

import pytest

from tests.corpus.reading.fuzzing import collect_samples, try_mutation


@pytest.mark.slow
def test_a_damaged_file_ends_in_a_document_or_a_refusal(tmp_path):
    samples = collect_samples(tmp_path)
    outcomes = Counter(try_mutation(samples, seed, tmp_path) for seed in range(4 * len(samples)))
    assert outcomes["read"] >= 20 and outcomes["refused"] >= 10
