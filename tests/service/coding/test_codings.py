import json
import tracemalloc

import pytest

from corpus.errors import Conflict, InvalidInput
from service.coding.codings import get_codings
from service.reports.catalogue import ReportFilter, list_reports
from service.tokens import create_token
from service.training.cases import load_reviewed_cases
from tests.support import counted, pull, review


def code(app, report_id, by, factors, **fields):
    return review(app, report_id, factors, by, independent=True, **fields)


def test_codings_change_no_table_until_a_review_settles_them_and_all_are_kept(app, report_id):
    before = pull(app)
    code(app, report_id, "reviewer-1", ["sound"])
    passages = [{"factor": "fatigue", "text": "No sleep."}, {"factor": "fear", "text": "Afraid."}]
    code(app, report_id, "reviewer-1", ["fatigue", "fear", "distraction"], passages=passages)
    report = code(
        app, report_id, "reviewer-2", ["fatigue"], not_assessed=["distraction"], factor_notes={"fatigue": "Nights."}
    )
    assert (report.status, report.reviews, report.unsettled) == ("tagged", [], ["reviewer-1", "reviewer-2"])
    assert pull(app) == before
    with app.store.read() as session:
        assert load_reviewed_cases(session) == []
    assert get_codings(app, report_id).differences == ["fear"]
    assert list_reports(app, ReportFilter(unsettled=True)).total == 1

    with pytest.raises(Conflict, match="is now 3"):
        review(app, report_id, ["fatigue"], "reviewer-3", codings=2)
    report = review(app, report_id, ["fatigue"], "reviewer-3", codings=3)
    assert (counted(app), report.unsettled) == ((239, 0), [])
    assert [passage.text for passage in report.reviews[0].passages] == ["No sleep."]
    assert report.reviews[0].factor_notes == {"fatigue": "Nights."}
    kept = [(each.reviewer, each.replaced, each.settled_by) for each in get_codings(app, report_id).codings]
    assert kept == [("reviewer-1", True, 1), ("reviewer-1", False, 1), ("reviewer-2", False, 1)]
    assert list_reports(app, ReportFilter(unsettled=True)).total == 0


def test_a_reviewed_report_keeps_its_labels_while_it_is_coded_again(app, report_id):
    review(app, report_id, ["fear"], "reviewer-1", passages=[{"factor": "fear", "text": "Afraid."}])
    before = pull(app)
    assert code(app, report_id, "reviewer-2", ["fear", "sound"]).present == ["fear"]
    code(app, report_id, "reviewer-1", ["fear"])
    assert pull(app) == before
    assert [(each.passages, each.saw_machine) for each in get_codings(app, report_id).codings] == [
        ([], False),
        ([], True),
    ]


def test_a_coding_needs_a_name_and_sets_no_details(app, report_id):
    with pytest.raises(InvalidInput, match="needs your name"):
        code(app, report_id, "local", [])
    with pytest.raises(InvalidInput, match="edit the report to set its year"):
        code(app, report_id, "reviewer-1", [], year=2019)


def test_with_tokens_nobody_reviews_under_another_name(app, client, creamtag, report_id):
    url, body = f"/v1/reports/{report_id}/review", {"factors": [], "independent": True}
    for name in ("Reviewer-1", "reviewer-1 "):
        assert client.put(url, json=body | {"reviewer": name}).json()["unsettled"] == ["Reviewer-1"]

    client.headers["Authorization"] = f"Bearer {create_token(app, 'rail-team', 'contribute')}"
    for independent in (True, False):
        assert client.put(url, json=body | {"reviewer": "air-team", "independent": independent}).status_code == 403
    assert client.get(f"/reports/{report_id}/coding?reviewer=Reviewer-1").status_code == 403
    assert client.put(url, json=body).json()["unsettled"] == ["Reviewer-1", "rail-team"]

    refused = creamtag("review", report_id, "none", "--independent", "--reviewer", "Rail-Team")
    assert (refused.returncode, "name of a token" in refused.stderr) == (1, True)
    marked = json.loads(creamtag("review", report_id, "none", "--by", "rail-team", "--json").stdout)
    assert marked["reviews"][0]["reviewer"] == "rail-team (no token)"


def test_the_commands_code_compare_and_settle(client, creamtag, report_id):
    creamtag("review", report_id, "fatigue", "fear", "--independent", "--reviewer", "reviewer-1")
    notes = ("--factor-note", "fatigue=Sleep = 3 h", "--not-assessed", "sound,distraction")
    second = creamtag("review", report_id, "fatigue", "--independent", "--reviewer", "reviewer-2", *notes)
    assert "coded by reviewer-1, reviewer-2" in second.stdout
    assert "fear" not in second.stdout
    lines = [line.split() for line in creamtag("codings", report_id).stdout.splitlines()]
    assert ["fear", "differ", "present", "absent"] in lines
    for command, route in ((("codings", report_id), f"reports/{report_id}/codings"), (("agreement",), "agreement")):
        assert json.loads(creamtag(*command, "--json").stdout) == client.get(f"/v1/{route}").json()
    assert "too rare to judge" in creamtag("agreement").stdout
    assert "fatigue: Sleep = 3 h" in creamtag("review", report_id, "fatigue").stdout


def test_a_note_on_one_factor_keeps_the_earlier_notes_on_others(creamtag, report_id):
    def note(text):
        result = creamtag("review", report_id, "fatigue", "fear", "--factor-note", text, "--json")
        return json.loads(result.stdout)["reviews"][-1]["factor_notes"]

    note("fatigue=Slept 3 h")
    assert note("fear=Alone") == {"fatigue": "Slept 3 h", "fear": "Alone"}
    assert note("fatigue=") == {"fear": "Alone"}


def test_an_oversized_review_file_is_refused_unread(creamtag, tmp_path):
    with (tmp_path / "review.yaml").open("wb") as file:
        file.truncate(2**26)
    tracemalloc.start()
    result = creamtag("review", "any", "--file", tmp_path / "review.yaml")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (result.returncode, "review.yaml: the file is larger than 2 MB" in result.stderr) == (1, True)
    assert peak < 2**24
