from service.coding.review_queue import build_review_queue
from service.dataset.collections import CollectionEdit, edit_collection
from service.dataset.imports import import_tables
from service.reports.catalogue import ReportFilter, get_report, list_reports
from service.reports.editing import ReportEdit, edit_report
from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from tests.support import add_text, counted, drain, pull, report_text, review


def test_the_same_bytes_are_one_report(app, tmp_path):
    first = add_text(app, tmp_path, report_text(1))
    assert add_text(app, tmp_path, report_text(1), year=2001) == first
    assert counted(app) == (238, 1)
    assert get_report(app, first).year == 2001


def test_a_copy_with_other_bytes_counts_only_once_it_is_called_distinct(app, tmp_path):
    first = add_text(app, tmp_path, report_text(1))
    copy = get_report(app, add_text(app, tmp_path, report_text(1).replace("\n", "\r\n")))
    assert (copy.status, copy.duplicate_of, copy.counted) == ("tagged", f"report:{first}", False)
    assert "likely a duplicate" in copy.warnings[0]
    review(app, copy.id, ["fatigue"])
    assert counted(app) == (238, 1)
    edit_report(app, copy.id, ReportEdit(distinct=True))
    assert counted(app) == (239, 1)


def test_attaching_a_copy_settles_it(app, tmp_path):
    add_text(app, tmp_path, report_text(1))
    copy = get_report(app, add_text(app, tmp_path, report_text(1) + "\n"))
    copy = edit_report(app, copy.id, ReportEdit(accident=copy.duplicate_of))
    assert (copy.duplicate_of, copy.counted, counted(app)) == (None, True, (238, 1))


def test_every_real_report_is_tagged_and_those_in_matad_are_set_aside(app, real_data):
    """Half come before the import and half after it."""
    paths = sorted((real_data / "reports").iterdir())
    for path in paths[::2]:
        submit_report(app, ReportFile(path.name, path), UploadRequest(), "local")
    drain(app)
    import_tables(app, [(path, path.name) for path in (real_data / "mata-d").iterdir()])
    for path in paths[1::2]:
        submit_report(app, ReportFile(path.name, path), UploadRequest(), "local")
    drain(app)

    reports = list_reports(app, ReportFilter()).reports
    assert [report.status for report in reports] == ["tagged"] * len(paths)
    assert {report.filename: report.duplicate_of for report in reports} == {
        path.name: f"mata-d:{int(path.name[7:10])}" if path.name.startswith("mata-d-") else None for path in paths
    }
    assert counted(app) == (238, len(paths) - 5)


def copy_of(app, folder, number):
    return add_text(app, folder, report_text(1) + "\n" * number)


def set_withdrawn(app, report_id, withdrawn=True):
    return edit_report(app, report_id, ReportEdit(withdrawn=withdrawn))


def counting(app):
    return [report.id for report in list_reports(app, ReportFilter()).reports if report.counted]


def test_a_fresh_copy_of_a_withdrawn_report_counts_until_that_comes_back(app, tmp_path):
    first = copy_of(app, tmp_path, 0)
    assert "withdrawn" in set_withdrawn(app, first).warnings[0]
    fresh, third = copy_of(app, tmp_path, 1), copy_of(app, tmp_path, 2)
    assert (counting(app), get_report(app, third).duplicate_of) == ([fresh], f"report:{fresh}")
    set_withdrawn(app, first, False)
    assert (counting(app), counted(app)) == ([first], (238, 1))
    assert {get_report(app, copy).duplicate_of for copy in (fresh, third)} == {f"report:{first}"}


def test_one_of_the_held_copies_takes_a_withdrawn_reports_place(app, tmp_path):
    first, second, third, fourth = (copy_of(app, tmp_path, number) for number in range(4))
    set_withdrawn(app, second)
    set_withdrawn(app, first)
    assert (counting(app), counted(app)) == ([third], (238, 1))
    assert get_report(app, fourth).duplicate_of == f"report:{third}"


def test_a_copy_that_was_reviewed_meanwhile_keeps_its_place(app, tmp_path):
    first = copy_of(app, tmp_path, 0)
    set_withdrawn(app, first)
    fresh = copy_of(app, tmp_path, 1)
    review(app, fresh, ["fear"])
    assert set_withdrawn(app, first, False).duplicate_of == f"report:{fresh}"
    assert counted(app) == (239, 0)


def test_a_copy_of_an_attached_report_is_held_only_while_the_accident_counts(app, tmp_path):
    main = add_text(app, tmp_path, report_text(2))
    set_withdrawn(app, add_text(app, tmp_path, report_text(1), accident=main))
    copy = copy_of(app, tmp_path, 1)
    assert get_report(app, copy).duplicate_of == f"report:{main}"
    set_withdrawn(app, main)
    assert counting(app) == [copy]


def test_a_copy_counts_once_while_the_collection_of_reports_goes_and_comes_back(app, tmp_path):
    first, _ = copy_of(app, tmp_path, 0), copy_of(app, tmp_path, 1)
    edit_collection(app, "reports", CollectionEdit(removed=True))
    assert (counting(app), build_review_queue(app, 5).total) == ([], 0)
    assert "bring-back reports" in get_report(app, first).warnings[0]
    fresh = copy_of(app, tmp_path, 2)
    assert counting(app) == [fresh]
    edit_collection(app, "reports", CollectionEdit(removed=False))
    assert counting(app) == [first]


def test_a_report_held_for_an_imported_accident_counts_while_that_is_removed(app, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    before = pull(app)["nodes"]
    (tmp_path / "plant.csv").write_text(f'id,excerpt,fatigue\n1,"{report_text(1)}",1\n')
    import_tables(app, [(tmp_path / "plant.csv", "plant.csv")])
    assert get_report(app, report).duplicate_of == "plant:1"
    edit_collection(app, "plant", CollectionEdit(removed=True))
    assert (counting(app), pull(app)["nodes"]) == ([report], before)
    edit_collection(app, "plant", CollectionEdit(removed=False))
    assert counting(app) == []
    assert [list_reports(app, ReportFilter(collection=[name])).total for name in ("plant", "reports")] == [0, 1]
    edit_report(app, report, ReportEdit(accident="plant:1"))
    assert [list_reports(app, ReportFilter(collection=[name])).total for name in ("plant", "reports")] == [1, 0]
