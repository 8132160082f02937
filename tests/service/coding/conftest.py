import pytest

from tests.support import add_text, report_text


@pytest.fixture
def report_id(app, tmp_path):
    return add_text(app, tmp_path, report_text(1))
