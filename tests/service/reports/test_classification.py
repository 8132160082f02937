"""Which scanned pages `classify` reads."""

import re

import pytest

from service.fields import ReadingRequest
from service.reports.classification import classify
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, pdf, photographed, picture, printed_pages
from tests.support import report_text


def describe_scans(app, path, **fields):
    """The pages that were left out, and those that OCR read."""
    warnings = " ".join(classify(app, path, path.name, ReadingRequest(**fields)).warnings)
    found = [re.search(each, warnings) for each in (r"time: (.*?); .* --ocr .* ocr=true", r"OCR read (.*?), with")]
    return tuple(each and each[1] for each in found)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, ("page 4", None)),
        ({"sections": "findings"}, ("page 4", None)),
        ({"pages": "1-3"}, (None, None)),
        ({"ocr": False}, (None, None)),
        ({"ocr": True}, (None, "page 4")),
        ({"pages": "4"}, (None, "page 4")),
        ({"sections": "appendices"}, (None, "page 4")),
    ],
)
@pytest.mark.slow
def test_a_scanned_appendix_is_named_and_left_out_unless_it_is_asked_for(app, tmp_path, fields, expected):
    path = pdf(tmp_path / "a.pdf", [*printed_pages(), picture(photographed(f"Appendix A\n\n{ANALYSIS}"))])
    assert describe_scans(app, path, **fields) == expected


def test_a_scan_within_the_body_is_read(app, tmp_path):
    first, *others = printed_pages()
    scan = picture(photographed(ANALYSIS))
    assert describe_scans(app, pdf(tmp_path / "a.pdf", [first, scan, *others, scan])) == ("page 5", "page 2")


@pytest.mark.slow
def test_a_scanned_report_behind_a_typed_page_is_read(app, tmp_path):
    path = pdf(tmp_path / "a.pdf", [SUMMARY, picture(photographed(report_text(1)))])
    assert describe_scans(app, path) == (None, "page 2")
