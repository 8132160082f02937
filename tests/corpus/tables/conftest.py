import pytest

from corpus.errors import InvalidInput
from corpus.limits import Limits
from corpus.tables.reader import read_table
from tests.corpus.tables.samples import as_csv, as_xlsx


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "upload"

    def read(data, name="Plant A.csv", **limits):
        path.write_bytes(data)
        return read_table(path, name, Limits(**limits))

    return read


@pytest.fixture(scope="session")
def refusal(read):
    def refusal(data, name="Plant A.csv"):
        with pytest.raises(InvalidInput) as caught:
            read(data, name)
        assert "\n" not in str(caught.value)
        return str(caught.value)

    return refusal


@pytest.fixture(params=[as_csv, as_xlsx], ids=["csv", "xlsx"])
def save(request):
    return request.param
