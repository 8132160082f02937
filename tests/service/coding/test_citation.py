import re

from service.coding.citation import build_citation
from service.reports.editing import ReportEdit, edit_report
from tests.support import pull, review

MARKUP = "<script>alert(1)</script>"


def test_a_review_is_one_page_with_all_that_a_citation_needs(app, client, creamtag, report_id, tmp_path):
    url = f"/v1/reports/{report_id}/citation"
    assert client.get(url).status_code == 409
    review(app, report_id, ["fear"], "reviewer-1", independent=True)
    passages = [
        {"factor": "fatigue", "text": f"No sleep. {MARKUP}", "page": 1},
        {"factor": "fatigue", "text": "Rested.", "accepted": False},
    ]
    fields = {"passages": passages, "factor_notes": {"fatigue": "Third night."}, "not_assessed": ["sound"]}
    report = review(app, report_id, ["fatigue"], "reviewer-2", title=MARKUP, **fields)

    page = client.get(url)
    assert creamtag("reports", report_id, "--output", tmp_path / "review.html").returncode == 0
    assert (tmp_path / "review.html").read_bytes() == page.content
    assert not re.search(r"<script|<link|src=|Rested", page.text)
    text = " ".join(re.sub(r"<[^>]+>", " ", page.text).split())
    for part in (
        "Reviewer reviewer-2 Coders reviewer-1",
        f"{report.reviews[0].reviewed_at:%Y-%m-%d}",
        f"SHA-256 {report_id}",
        f"Revision 1 of report {report_id}; dataset version 2; suggestions by classifier {report.classifier}",
        "Third night. “No sleep. &lt;script&gt;alert(1)&lt;/script&gt;” p. 1",
        "Absent (51)",
        "Not assessed (1) Sound.",
    ):
        assert part in text
    assert client.get(url, params={"revision": 2}).status_code == 404


def test_each_revision_cites_the_dataset_as_it_left_it(app, client, report_id):
    versions = []
    for number, factors in enumerate((["fear"], ["fear"], ["sound"])):
        review(app, report_id, factors)
        versions.append(pull(app)["dataset_version"])
        edit_report(app, report_id, ReportEdit(year=2000 + number))
    assert [build_citation(app, report_id, revision).dataset_version for revision in (1, 2, 3)] == versions
    assert "Revision 3 has replaced this review" in client.get(f"/reports/{report_id}/citation?revision=1").text
