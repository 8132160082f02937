import pytest

from corpus.errors import InvalidInput
from corpus.limits import Limits
from corpus.tables.crosswalk import read_crosswalk
from corpus.tables.reader import TableOptions, read_table
from tests.corpus.tables.samples import as_csv, as_xlsx


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "upload"

    def read(data, name="Plant A.csv", *, collection=None, missing="absent", crosswalk=None, **limits):
        if crosswalk is not None:
            path.write_bytes(crosswalk)
            crosswalk = read_crosswalk(path, "crosswalk.csv", Limits())
        path.write_bytes(data)
        return read_table(path, name, Limits(**limits), TableOptions(collection, missing, crosswalk))

    return read


@pytest.fixture(scope="session")
def refusal(read):
    def refusal(data, name="Plant A.csv", **options):
        with pytest.raises(InvalidInput) as caught:
            read(data, name, **options)
        assert "\n" not in str(caught.value)
        return str(caught.value)

    return refusal


@pytest.fixture(params=[as_csv, as_xlsx], ids=["csv", "xlsx"])
def save(request):
    return request.param
