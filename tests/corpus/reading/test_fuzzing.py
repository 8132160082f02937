import pytest

from tests.corpus.reading.fuzzing import fuzz


@pytest.mark.slow
def test_a_damaged_file_ends_in_a_document_or_a_refusal(tmp_path):
    outcomes = fuzz(tmp_path, first=0, count=150)
    assert outcomes["read"] >= 50 and outcomes["refused"] >= 20
