import pytest

from corpus.errors import InvalidInput
from service.reports.catalogue import get_report
from tests.support import add_text, pull, report_text


def test_a_known_file_takes_its_sections_and_details_together_or_not_at_all(app, tmp_path):
    report_id = add_text(app, tmp_path, report_text(1))
    before = get_report(app, report_id)
    with pytest.raises(InvalidInput, match="no accident"):
        add_text(app, tmp_path, report_text(1), sections="findings", accident="nowhere:1")
    assert get_report(app, report_id) == before

    add_text(app, tmp_path, report_text(1), sections="findings", year=2001)
    after = get_report(app, report_id)
    assert (after.selection.sections, after.year, pull(app)["dataset_version"]) == (("findings",), 2001, 2)
