"""A report is tagged from its text layer at once, and again when OCR has read its scans."""

import pytest

from corpus.errors import Busy, UnreadableReport
from service.jobs import runner
from service.jobs.queue import claim_job
from service.jobs.runner import run_job, run_next_job
from service.reports.catalogue import ReportFilter, get_report, get_text, has_unfinished_reports, list_reports
from service.reports.intake import processing
from service.reports.intake.adding import add_and_wait
from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from tests.corpus.reading.samples import ANALYSIS, SUMMARY, pdf, photographed, picture
from tests.support import FINDINGS, counted, drain, report_text, review

IN_THE_SCAN = "Appendix A\n\n" + FINDINGS["maintenance_failure"].format(role="fitter", item="pump")


def scan(text):
    return picture(photographed(text))


def submit(app, path, **fields):
    return submit_report(app, ReportFile(path.name, path), UploadRequest(**fields), "local").id


@pytest.fixture
def mixed(tmp_path):
    return pdf(tmp_path / "mixed.pdf", [report_text(1), scan(f"{IN_THE_SCAN} {ANALYSIS}")])


@pytest.fixture
def plain(tmp_path):
    return pdf(tmp_path / "plain.pdf", [report_text(2)])


def test_the_text_layer_is_tagged_at_once_and_ocr_disturbs_no_review(app, mixed):
    report_id = submit(app, mixed)
    run_next_job(app)
    first = get_report(app, report_id)
    assert (first.status, first.ocr_pending, first.counted, "fatigue" in first.present) == ("tagged", True, True, True)
    assert first.warnings[-1].startswith("OCR has yet to read page 2;")
    assert has_unfinished_reports(app, [report_id])
    with pytest.raises(Busy, match="still being read"):
        submit(app, mixed, pages="2")

    job = claim_job(app)
    assert [list_reports(app, ReportFilter(status=each)).total for each in ("tagged", "processing")] == [1, 0]
    reviewed = review(app, report_id, ["fear"])
    run_job(app, job)
    last = get_report(app, report_id)
    assert (last.status, last.ocr_pending, last.present, last.reviews) == (
        "reviewed",
        False,
        ["fear"],
        reviewed.reviews,
    )
    assert [warning[:15] for warning in last.warnings if "OCR" in warning] == ["OCR read page 2"]
    assert (len(last.taggings), counted(app), has_unfinished_reports(app, [report_id])) == (2, (239, 0), False)
    chances = [next(f.probability for f in each.factors if f.id == "maintenance_failure") for each in (first, last)]
    assert chances[1] > chances[0]


def test_a_report_without_scans_has_no_second_job_even_with_a_blank_picture(app, tmp_path):
    report_id = submit(app, pdf(tmp_path / "a.pdf", [report_text(1), scan("")]))
    assert [run_next_job(app), run_next_job(app)] == [True, False]
    assert not any("OCR" in warning for warning in get_report(app, report_id).warnings)


@pytest.mark.slow
def test_ocr_waits_for_later_uploads_and_a_whole_scan_has_no_tags_until_then(app, tmp_path, plain):
    scanned = submit(app, pdf(tmp_path / "scan.pdf", [scan(report_text(1))]))
    run_next_job(app)
    later = submit(app, plain)
    run_next_job(app)
    reports = [get_report(app, each) for each in (scanned, later)]
    assert [(each.status, each.ocr_pending) for each in reports] == [("queued", True), ("tagged", False)]
    drain(app)
    assert "fatigue" in get_report(app, scanned).present


@pytest.mark.slow
def test_an_upload_that_comes_during_ocr_is_tagged_before_the_ocr_is_stored(app, mixed, plain, monkeypatch):
    scanned, later = submit(app, mixed), []
    run_next_job(app)

    def upload_and_run(app, job, progress=None):
        later.append(submit(app, plain))
        run_job(app, job, progress)

    monkeypatch.setattr(runner, "run_job", upload_and_run)
    run_next_job(app)
    assert get_report(app, later[0]).taggings[0].tagged_at < get_report(app, scanned).taggings[1].tagged_at


@pytest.mark.slow
def test_add_returns_the_finished_result_and_the_password_lasts_until_then(app, tmp_path):
    path = pdf(tmp_path / "a.pdf", [report_text(1), scan(ANALYSIS)], encrypt="secret")
    report, _ = add_and_wait(app, ReportFile(path.name, path), UploadRequest(password="secret"), "local")
    assert not report.ocr_pending and get_text(app, report.id).pages[1].ocr
    with app.store.read() as session:
        assert session.get_one(processing.ReportRecord, report.id).password is None


@pytest.mark.slow
def test_chosen_pages_that_are_all_scans_wait_for_ocr(app, mixed):
    report, _ = add_and_wait(app, ReportFile(mixed.name, mixed), UploadRequest(pages="2"), "local")
    assert {passage.page for factor in report.factors for passage in factor.evidence} == {2}


@pytest.mark.slow
def test_if_ocr_fails_the_report_keeps_its_tags_and_says_so_and_can_be_added_again(app, mixed, monkeypatch):
    def read_without_ocr(path, options, *arguments):
        if options.skip_scans == "none":
            raise UnreadableReport("the reading process stopped")
        return read_report(path, options, *arguments)

    read_report, file = processing.read_report, ReportFile(mixed.name, mixed)
    with monkeypatch.context() as patch:
        patch.setattr(processing, "read_report", read_without_ocr)
        report, _ = add_and_wait(app, file, UploadRequest(), "local")
    assert (report.status, report.ocr_pending, report.counted) == ("tagged", False, True)
    assert report.warnings[-1].endswith("process stopped; add the file again to have page 2 read")
    report, _ = add_and_wait(app, file, UploadRequest(), "local")
    assert report.error is None and get_text(app, report.id).pages[1].ocr


@pytest.mark.slow
def test_ocr_settles_whether_a_report_is_a_copy(app, tmp_path):
    """Two reports share a typed cover, and the second is a scan of a third."""
    covered = [pdf(tmp_path / f"{seed}.pdf", [SUMMARY + ANALYSIS, scan(report_text(seed))]) for seed in (1, 2)]
    typed = submit(app, pdf(tmp_path / "typed.pdf", [SUMMARY + ANALYSIS, report_text(2)]))
    first, second = (submit(app, path) for path in covered)
    drain(app)
    assert [get_report(app, each).duplicate_of for each in (typed, first, second)] == [None, None, f"report:{typed}"]
    assert counted(app) == (238, 2)
