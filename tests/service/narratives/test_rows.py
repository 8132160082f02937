"""A spreadsheet's rows, tagged and stored by command and by route."""

import csv
import io
import json

import pytest
from openpyxl import Workbook, load_workbook

from classifier.tagging import Tagger
from corpus.errors import LimitExceeded
from service.dataset.imports import ImportRequest, import_tables
from service.narratives import spreadsheet, tagging
from service.reports.catalogue import ReportFilter, get_report, list_reports
from service.reports.editing import ReportEdit, edit_report
from tests.support import FINDINGS, counted, drain, report_text, review

HEADER = ["id", "year", "sector", "site", "narrative"]
FORMULA = '=HYPERLINK("x")'
TEXTS = [report_text(number, [factor]) for number, factor in enumerate(FINDINGS)]
ROWS = [[f"A-{number}", "2019", "rail", FORMULA, text] for number, text in enumerate(TEXTS[:3])]
EMPTY = ["A-9", "", "", "North", ""]


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    for module in (spreadsheet, tagging):
        monkeypatch.setattr(module, "BATCH_ROWS", 2)


@pytest.fixture
def add(creamtag, write_csv):
    def run(rows, name="incidents.csv", header=HEADER):
        result = creamtag("add", write_csv([header, *rows], name), "--text-column", "narrative", "--json")
        return [json.loads(line) for line in result.stdout.splitlines()], result.stderr

    return run


def post(client, route, path, **fields):
    return client.post(f"/v1/{route}", files={"file": (path.name, path.read_bytes())}, data=fields)


def test_each_row_is_classified_alike_by_command_and_route_and_nothing_is_stored(app, client, creamtag, write_csv):
    path = write_csv([HEADER, ROWS[0], EMPTY, *ROWS[1:]])
    command = creamtag("classify", path, "--text-column", "narrative", "--json")
    answer = post(client, "classify", path, text_column="narrative").json()
    assert [json.loads(line) for line in command.stdout.splitlines()] == answer["results"]
    assert [(each["id"], each["row"], each["year"], each["sector"]) for each in answer["results"]] == [
        ("A-0", 2, 2019, "rail"),
        ("A-1", 4, 2019, "rail"),
        ("A-2", 5, 2019, "rail"),
    ]
    assert (answer["rows"], answer["refused"][0]["row"]) == ({"tagged": 3, "refused": 1}, 3)
    assert (command.returncode, "incidents.csv, row 3: its text is empty" in command.stderr) == (1, True)
    alone = post(client, "classify", write_csv([HEADER, ROWS[1]]), text_column="narrative").json()["results"][0]
    assert [tag["probability"] for tag in alone["factors"]] == pytest.approx(
        [tag["probability"] for tag in answer["results"][1]["factors"]], abs=1e-3
    )
    assert counted(app) == (238, 0)


@pytest.mark.parametrize(("command", "route"), [("classify", "classify"), ("add", "reports")])
def test_the_tags_are_written_beside_the_users_columns(client, creamtag, write_csv, tmp_path, command, route):
    path = write_csv([HEADER, ROWS[0], EMPTY])
    result = creamtag(command, path, "--text-column", "narrative", "--json", "--output", tmp_path / "tags.xlsx")
    header, *cells = load_workbook(tmp_path / "tags.xlsx").active.rows
    first, second = ({name.value: cell.value for name, cell in zip(header, row, strict=True)} for row in cells)
    assert ([first[name] for name in HEADER], cells[0][3].data_type) == (ROWS[0], "s")
    assert (second["site"], second["machine remarks"]) == ("North", "not tagged: its text is empty")
    tags = json.loads(result.stdout)["factors"]
    assert set(filter(None, (first["machine tags"] or "").split(", "))) == {tag["id"] for tag in tags if tag["present"]}
    for tag in tags:
        best = tag["evidence"][0]["text"] if tag["evidence"] else "(no passage found)"
        assert first[f"{tag['id']} probability"] == tag["probability"]
        assert first[f"{tag['id']} passage"] == (best if tag["present"] else None)

    answer = post(client, route, path, text_column="narrative", format="csv")
    as_csv = next(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"))))
    assert (as_csv["site"], as_csv["machine tags"]) == (f"'{FORMULA}", first["machine tags"] or "")


def test_a_negative_number_in_the_users_columns_stays_a_number(client, write_csv):
    path = write_csv([["temperature", "sum", "narrative"], ["-5.5", "-5+A1", TEXTS[0]]])
    answer = post(client, "classify", path, text_column="narrative", format="csv")
    assert answer.text.splitlines()[1].startswith("-5.5,'-5+A1,")


def test_a_table_without_the_option_names_it(client, creamtag, write_csv, tmp_path):
    path = write_csv([HEADER, *ROWS])
    creamtag("classify", path, "--text-column", "narrative", "--output", tmp_path / "book.xlsx")
    for table in (path, tmp_path / "book.xlsx"):
        for command, route in (("classify", "classify"), ("add", "reports")):
            assert "--text-column" in creamtag(command, table).stderr
            assert "--text-column" in post(client, route, table).json()["detail"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--text-column", "narrative", "--output", "incidents.csv"], "would replace the spreadsheet"),
        (["--text-column", "narrative", "--output", "tags.pdf"], ".csv or .xlsx"),
        (["--text-column", "narrative", "--output", "nowhere/tags.csv"], "could not write"),
        (["--text-column", "narrative", "--pages", "2"], "no sections, pages"),
        (["--text-column", "narrative", "--title", "All", "--output", "tags.csv"], "accident of its own"),
        (["--id-column", "id"], "--text-column"),
    ],
)
def test_a_wrong_option_stores_and_writes_nothing(app, creamtag, write_csv, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    result = creamtag("add", write_csv([HEADER, *ROWS]), *options)
    assert (result.returncode, cause in result.stderr) == (1, True)
    assert (counted(app), list(tmp_path.glob("tags*"))) == ((238, 0), [])


def test_the_route_queues_the_rows_and_a_worker_tags_them(app, client, write_csv):
    path = write_csv([HEADER, *ROWS, ["A-3", "", "", "", TEXTS[3]]])
    answer = post(client, "reports", path, text_column="narrative", sector="marine")
    assert (answer.status_code, {report["status"] for report in answer.json()["reports"]}) == (202, {"queued"})
    drain(app)
    assert counted(app) == (238, 4)
    again = post(client, "reports", path, text_column="narrative")
    assert (again.status_code, again.json()["rows"]) == (200, {"known": 4})
    reports = again.json()["reports"]
    assert [(each["row_id"], each["sector"]) for each in reports[2:]] == [("A-2", "rail"), ("A-3", "marine")]
    review(app, reports[0]["id"], ["fatigue"])
    assert "incidents.csv, row 2 (id A-0)" in client.get(f"/v1/reports/{reports[0]['id']}/citation").text
    assert "Findings" in client.get(f"/reports/{reports[0]['id']}/pages/1").text


def test_sending_the_file_again_adds_only_what_is_new_and_undoes_no_correction(app, add):
    first, _ = add([["A-0", "2019", "", "", TEXTS[0]]])
    edit_report(app, first[0]["id"], ReportEdit(year=2018))
    reports, notes = add([ROWS[1], ROWS[1], [*ROWS[0][:4], TEXTS[0].replace("\n\n", "\r\n")]], "export (2).csv")
    assert "1 added, 2 known already" in notes
    assert "row 3: it repeats row 2" in notes
    assert "keeps its year, 2018" in notes
    assert (reports[2]["id"], reports[2]["year"], reports[2]["sector"]) == (first[0]["id"], 2018, "rail")
    assert counted(app) == (238, 2)


def test_an_edited_or_renumbered_row_does_not_count_twice(app, add):
    [old], _ = add(ROWS[:1])
    edited, renumbered = [*ROWS[0][:4], TEXTS[0] + " He was taken to hospital."], ["B-1", *ROWS[0][1:]]
    reports, notes = add([edited, renumbered], "other.csv")
    assert [report["duplicate_of"] for report in reports] == [old["accident"]] * 2
    assert "likely a duplicate" in notes
    edit_report(app, old["id"], ReportEdit(withdrawn=True))
    assert (get_report(app, reports[0]["id"]).counted, counted(app)) == (True, (238, 1))


def test_short_texts_and_ids_that_recur_are_other_incidents(app, add):
    short, other = "The operator slipped on the wet stairs.", "A crane driver dropped his load during maintenance."
    add([["1", short], ["2", short]], "north.csv", ["id", "narrative"])
    add([["1", other]], "south.csv", ["id", "narrative"])
    assert counted(app) == (238, 3)


def test_sheets_that_each_number_their_rows_from_one_hold_other_incidents(app, creamtag, tmp_path):
    book = Workbook(write_only=True)
    for year, text in ((2023, "The driver was tired."), (2024, "A valve had been left open.")):
        sheet = book.create_sheet(str(year))
        sheet.append(["No", "narrative"])
        sheet.append([1, text])
    book.save(tmp_path / "log.xlsx")
    assert "duplicate" not in creamtag("add", tmp_path / "log.xlsx", "--text-column", "narrative").stderr
    assert counted(app) == (238, 2)


def test_a_row_that_is_imported_with_its_labels_counts_once_in_either_order(app, add, write_csv):
    add(ROWS[:1])
    coded = write_csv([["id", "description", "fatigue"], ["1", TEXTS[0], "1"], ["2", TEXTS[1], "0"]], "coded.csv")
    import_tables(app, [(coded, coded.name)])
    assert [report["duplicate_of"] for report in add(ROWS)[0]] == ["coded:1", "coded:2", None]


@pytest.mark.slow
def test_an_import_and_its_preview_say_which_reviews_it_sets_aside(app, add, write_csv):
    first, *_ = add(ROWS)[0]
    review(app, first["id"], ["fear"])
    path = write_csv([["id", "narrative", "fatigue"], [1, TEXTS[0], 1], [2, TEXTS[1], 0]], "coded.csv")
    for preview, accidents in ((True, (239, 2)), (False, (240, 1))):
        result = import_tables(app, [(path, path.name)], ImportRequest(preview=preview, missing="not-assessed"))
        assert f"not to count twice: 2; the reviews of {first['id']} then count in no table" in result.warnings[0]
        assert counted(app, network="general") == accidents


def test_a_batch_that_cannot_be_tagged_fails_alone_and_can_be_sent_again(app, add, monkeypatch):
    def fail_first_batch(tagger, documents):
        if len(documents) == 2:
            raise LimitExceeded("too much")
        return tag_many(tagger, documents)

    tag_many = Tagger.tag_many
    with monkeypatch.context() as patch:
        patch.setattr(Tagger, "tag_many", fail_first_batch)
        assert "2 refused, 1 added" in add(ROWS)[1]
    assert list_reports(app, ReportFilter(status="failed")).total == 2
    assert "2 added, 1 known already" in add(ROWS)[1]
    assert counted(app) == (238, 3)


def test_a_warning_that_many_rows_share_is_printed_once(add):
    _, notes = add([[name, "19", sector, "", text] for (name, _, _, _, text), sector in zip(ROWS, "xy ", strict=True)])
    assert (notes.count("has no year"), "every row: '19' is not" in notes) == (1, True)
    assert "row 2: 'x' is no known sector, so the row has none (likewise row 3)" in notes
