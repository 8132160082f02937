import pytest
from pydantic import ValidationError

from corpus.errors import Conflict, InvalidInput
from corpus.factors import FACTOR_IDS
from service.reports.catalogue import get_report
from service.reports.editing import ReportEdit, edit_report
from service.training.cases import load_reviewed_cases
from tests.support import add_text, counted, import_csv, pull, report_text, review


def cases(app):
    with app.store.read() as session:
        return {case.id: case for case in load_reviewed_cases(session)}


@pytest.fixture
def report_id(app, tmp_path):
    return add_text(app, tmp_path, report_text(1))


def test_a_review_makes_a_whole_accident_and_keeps_what_came_before(app, report_id):
    machine = get_report(app, report_id)
    review(app, report_id, ["fear"], note="first")
    report = review(app, report_id, ["fatigue", "irregular_working_hours"], by="rail-team", year=2019)
    assert counted(app) == (239, 0)
    assert (report.status, report.year, report.revision) == ("reviewed", 2019, 2)
    assert [(past.reviewer, past.factors, past.note) for past in report.reviews] == [
        ("local", ["fear"], "first"),
        ("rail-team", ["fatigue", "irregular_working_hours"], ""),
    ]
    assert [tag.id for tag in report.factors if tag.present] == ["fatigue", "irregular_working_hours"]
    assert [(tag.probability, tag.machine_present) for tag in report.factors] == [
        (tag.probability, tag.present) for tag in machine.factors
    ]
    assert counted(app, version=1) == (238, 1)


def test_nobody_replaces_a_review_that_they_have_not_seen(app, report_id):
    review(app, report_id, ["fear"], by="rail-team", revision=0)
    for stale in ({}, {"revision": 0}):
        with pytest.raises(Conflict, match=r"rail-team reviewed .* give revision 1"):
            review(app, report_id, ["fatigue"], by="air-team", **stale)
    assert review(app, report_id, ["fatigue"], by="air-team", revision=1).revision == 2


def test_a_wrong_review_stores_nothing(app, report_id):
    with pytest.raises(ValidationError, match="did you mean 'fatigue'"):
        review(app, report_id, ["fatige"])
    with pytest.raises(InvalidInput, match="not among the factors"):
        review(app, report_id, [], passages=[{"factor": "fear", "text": "Afraid."}])
    with pytest.raises(InvalidInput, match="page 99"):
        review(app, report_id, ["fear"], passages=[{"factor": "fear", "text": "Afraid.", "page": 99}])
    assert get_report(app, report_id).status == "tagged"


def test_only_reviewed_labels_and_the_latest_passages_train(app, tmp_path, report_id):
    add_text(app, tmp_path, report_text(2))
    assert cases(app) == {}
    review(app, report_id, ["fear"], passages=[{"factor": "fear", "text": "Afraid."}])
    passages = [{"factor": "fatigue", "text": "No sleep."}, {"factor": "fear", "text": "Calm.", "accepted": False}]
    review(app, report_id, ["fatigue"], passages=passages)
    [case] = cases(app).values()
    assert (case.factors, case.passages) == (("fatigue",), (("fatigue", "No sleep."),))
    assert case.rejected == (("fear", "Calm."),)
    assert "Findings" in " ".join(span.text for span in case.texts[0])


def test_a_withdrawn_report_leaves_the_tables_and_training_and_comes_back(app, report_id):
    empty = pull(app, version=0)["nodes"]
    review(app, report_id, ["fatigue"])
    reviewed = pull(app)["nodes"]
    assert not edit_report(app, report_id, ReportEdit(withdrawn=True)).counted
    assert (pull(app)["nodes"], cases(app)) == (empty, {})
    assert edit_report(app, report_id, ReportEdit(withdrawn=False)).counted
    assert pull(app)["nodes"] == reviewed != empty


def test_an_attached_report_adds_text_and_no_row(app, tmp_path):
    import_csv(app, tmp_path, {1: ["fear"]})
    before = pull(app)
    report_id = add_text(app, tmp_path, report_text(1), accident="plant:1")
    assert pull(app)["nodes"] == before["nodes"]
    assert (cases(app)["plant:1"].factors, len(cases(app)["plant:1"].texts)) == (("fear",), 1)
    edit_report(app, report_id, ReportEdit(accident=None))
    assert counted(app) == (239, 1)


def test_a_link_to_matad_waits_for_its_import(app, tmp_path):
    report_id = add_text(app, tmp_path, report_text(1), accident="mata-d:197")
    review(app, report_id, ["fatigue"])
    assert counted(app) == (238, 0)
    assert "creamtag fetch" in get_report(app, report_id).warnings[0]
    import_csv(app, tmp_path, {"mata-d:197": ["fear"]})
    assert get_report(app, report_id).counted
    assert len(cases(app)["mata-d:197"].texts) == 1


def test_only_a_review_made_while_attached_relabels_an_accident(app, tmp_path, report_id):
    import_csv(app, tmp_path, {1: ["fear"]})
    review(app, report_id, ["fatigue"])
    report = edit_report(app, report_id, ReportEdit(accident="plant:1"))
    assert counted(app) == (239, 0)
    assert cases(app)["plant:1"].factors == ("fear",)
    assert "other factors" in report.warnings[0]

    review(app, report_id, ["distraction"])
    import_csv(app, tmp_path, {1: ["fear"]})
    assert cases(app)["plant:1"].factors == ("distraction",)
    import_csv(app, tmp_path, {1: ["inattention"]})
    assert cases(app)["plant:1"].factors == ("inattention",)


def test_reports_follow_the_accident_that_they_were_attached_to(app, tmp_path, report_id):
    import_csv(app, tmp_path, {1: ["fear"]})
    annex = add_text(app, tmp_path, report_text(2), accident=report_id)
    assert get_report(app, annex).accident == f"report:{report_id}"
    edit_report(app, report_id, ReportEdit(accident="plant:1"))
    assert get_report(app, annex).accident == "plant:1"
    assert counted(app) == (239, 0)


@pytest.mark.parametrize("accident", ["mata-d:239", "mata-d:0", "plant:9", "197"])
def test_an_unknown_accident_is_refused(app, report_id, accident):
    with pytest.raises(InvalidInput, match="no accident"):
        edit_report(app, report_id, ReportEdit(accident=accident))


def test_a_later_review_keeps_what_it_leaves_out_as_far_as_it_fits(app, report_id):
    passages = [
        {"factor": "fatigue", "text": "No sleep."},
        {"factor": "fear", "text": "Afraid."},
        {"factor": "sound", "text": "Quiet.", "accepted": False},
    ]
    notes = {"fatigue": "Third night.", "fear": "He said so.", "sound": "Measured."}
    review(
        app,
        report_id,
        ["fatigue", "fear"],
        passages=passages,
        factor_notes=notes,
        not_assessed=["distraction", "humidity"],
    )
    second = review(app, report_id, ["fatigue", "humidity"], year=2019).reviews[-1]
    assert [passage.text for passage in second.passages] == ["No sleep.", "Quiet."]
    assert (second.factor_notes, second.not_assessed) == (
        {"fatigue": "Third night.", "sound": "Measured."},
        ["distraction"],
    )
    [case] = cases(app).values()
    assert ("fatigue", "No sleep.") in case.passages

    third = review(app, report_id, ["fatigue"], passages=[], factor_notes={}, not_assessed=[]).reviews[-1]
    assert (third.passages, third.factor_notes, third.not_assessed) == ([], {}, [])


def test_a_review_names_what_it_assessed_or_what_it_did_not(app, report_id):
    report = review(app, report_id, ["fatigue"], assessed=["fear"])
    assert set(FACTOR_IDS) - set(report.not_assessed) == {"fatigue", "fear"}
    for factors, fields, cause in [
        (["fear"], {"not_assessed": ["fear"]}, "both present and not assessed"),
        ([], {"assessed": ["fear"], "not_assessed": ["sound"]}, "not both"),
        ([], {"assessed": []}, "at least one factor"),
    ]:
        with pytest.raises(InvalidInput, match=cause):
            review(app, report_id, factors, **fields)


@pytest.mark.parametrize(("field", "value"), [("year", 2004), ("sector", "marine"), ("title", "Corrected")])
def test_a_detail_of_an_attached_report_that_its_accident_overrules_is_named(app, tmp_path, field, value):
    first = add_text(app, tmp_path, report_text(1), year=2005, sector="rail")
    annex = add_text(app, tmp_path, report_text(2), accident=first)
    warnings = edit_report(app, annex, ReportEdit(**{field: value})).warnings
    [warning] = [each for each in warnings if f"keeps its {field}" in each]
    assert f"{value!r} is not used; to change the accident's, edit report {first}" in warning
    edit_report(app, first, ReportEdit(**{field: value}))
    assert "keeps its" not in str(edit_report(app, annex, ReportEdit(**{field: value})).warnings)


def test_an_attached_reports_year_fills_a_gap_and_is_otherwise_named_by_upload_and_review(app, tmp_path):
    import_csv(app, tmp_path, {1: (["fear"], 2005, ""), 2: ["fear"]})
    filling = add_text(app, tmp_path, report_text(1), accident="plant:2", year=2004)
    assert "keeps its" not in str(get_report(app, filling).warnings)
    overruled = add_text(app, tmp_path, report_text(2), accident="plant:1", year=2004)
    assert "keeps its year, 2005" in get_report(app, overruled).warnings[0]
    assert "import it again" in review(app, overruled, ["fear"], year=2003).warnings[0]


def test_a_review_of_one_factor_leaves_the_tables_without_it_as_they_were(app, report_id):
    before = pull(app, "general", version=0)["nodes"]
    review(app, report_id, ["design_failure"], assessed=[])
    changed = [now["id"] for now, then in zip(pull(app, "general")["nodes"], before, strict=True) if now != then]
    assert set(changed) <= {"design_failure"}
    assert counted(app) == (239, 0)
