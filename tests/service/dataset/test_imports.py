import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from corpus.errors import InvalidInput, NeedsData, Unavailable
from corpus.tables.matad.workbooks import RemoteFile
from service.app import App
from service.dataset.exports import DatasetExportRequest, export_dataset
from service.dataset.fetching import fetch_matad
from service.dataset.imports import import_tables
from service.dataset.rows import load_current_accidents
from service.reports.editing import ReportEdit, edit_report
from service.settings import Settings
from tests.support import add_text, counted, free_port, import_csv, pull, report_text, review, table_csv


def accidents(app):
    with app.store.read() as session:
        return load_current_accidents(session)


def exported(app, folder, table_format="csv"):
    (folder / "export").write_bytes(export_dataset(app, DatasetExportRequest(format=table_format)).content)
    return [(folder / "export", f"export.{table_format}")]


def test_importing_again_updates_and_never_doubles(app, tmp_path):
    import_csv(app, tmp_path, {1: ["fear"], 2: ["fatigue"]})
    [file] = import_csv(app, tmp_path, {1: ["fear"], 2: ["distraction"], 3: []}).files
    assert (file.added, file.updated, file.unchanged) == (1, 1, 1)
    assert [accident.factors for accident in accidents(app)] == [("fear",), ("distraction",), ()]
    assert counted(app) == (241, 0)


def test_a_file_without_a_field_leaves_that_field_alone(app, tmp_path):
    import_csv(app, tmp_path, {1: (["fear"], 1999, "rail")})
    (tmp_path / "plant.csv").write_text("id,fear,fatigue\n1,0,1\n")
    import_tables(app, [(tmp_path / "plant.csv", "plant.csv")])
    [accident] = accidents(app)
    assert (accident.factors, accident.year, accident.sector) == (("fatigue",), 1999, "rail")


def test_one_bad_file_imports_nothing(app, tmp_path):
    (tmp_path / "good.csv").write_bytes(table_csv({1: ["fear"]}))
    (tmp_path / "bad.csv").write_text("id,fear,fatigue\n1,perhaps,1\n")
    with pytest.raises(InvalidInput, match=r"bad\.csv.*perhaps"):
        import_tables(app, [(tmp_path / name, name) for name in ("good.csv", "bad.csv")])
    assert pull(app)["dataset_version"] == 0


@pytest.mark.parametrize("table_format", ["csv", "xlsx"])
@pytest.mark.slow
def test_an_export_rebuilds_the_dataset_elsewhere(app, tmp_path, table_format):
    import_csv(app, tmp_path, {1: (["fear"], 1999, "rail")})
    add_text(app, tmp_path, report_text(1), title="=1+1")
    review(app, add_text(app, tmp_path, report_text(2)), ["fatigue"])
    other = App(Settings(home=tmp_path / "other", database_url=None, redis_url=None))
    import_tables(other, exported(app, tmp_path, table_format))
    assert accidents(other) == accidents(app)
    assert (counted(other), pull(other)["nodes"]) == ((240, 1), pull(app)["nodes"])

    add_text(other, tmp_path, report_text(1))
    add_text(other, tmp_path, report_text(2))
    assert counted(other) == (240, 1)
    other.store.close()


def test_a_store_reads_its_own_export_as_no_change(app, tmp_path):
    report_id = add_text(app, tmp_path, report_text(1))
    files = exported(app, tmp_path)
    assert import_tables(app, files).dataset_version == 1

    review(app, report_id, ["fatigue"])
    import_tables(app, files)
    assert counted(app) == (239, 0)
    edit_report(app, report_id, ReportEdit(withdrawn=True))
    import_tables(app, files)
    assert counted(app) == (238, 0)


def test_an_older_exports_machine_row_does_not_replace_a_persons_labels(app, tmp_path):
    report_id = add_text(app, tmp_path, report_text(1))
    older = exported(app, tmp_path)
    (tmp_path / "labels.csv").write_text(f"id,fear,fatigue\nreport:{report_id},1,0\n")
    import_tables(app, [(tmp_path / "labels.csv", "labels.csv")])
    assert counted(app) == (239, 0)
    import_tables(app, older)
    assert counted(app) == (239, 0)


def test_the_excerpts_need_their_accidents(app, real_data):
    path = real_data / "mata-d" / "MATA_D_VirtRaph_Complete.xlsx"
    with pytest.raises(NeedsData, match=r"MATA-D\.xlsx first"):
        import_tables(app, [(path, path.name)])


@pytest.fixture
def published(tmp_path, monkeypatch):
    """A table on a loopback server."""
    monkeypatch.setenv("no_proxy", "*")
    content = table_csv({1: ["fear"]})
    (tmp_path / "plant.csv").write_bytes(content)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        url = f"http://127.0.0.1:{server.server_port}/plant.csv"
        yield RemoteFile("plant.csv", url, hashlib.sha256(content).hexdigest())
        server.shutdown()


def test_fetch_shows_progress_and_imports(app, published):
    steps = []
    fetch_matad(app, [published], lambda *step: steps.append(step))
    name, done, size = steps[-1]
    assert (name, done) == ("plant.csv", size)
    assert counted(app) == (239, 0)


def test_fetch_imports_nothing_if_a_digest_is_wrong(app, published):
    with pytest.raises(Unavailable, match="SHA-256"):
        fetch_matad(app, [published, RemoteFile("other.csv", published.url, "0" * 64)], lambda *_: None)
    assert counted(app) == (238, 0)


def test_fetch_says_what_to_do_offline(app, published):
    nowhere = RemoteFile("plant.csv", f"http://127.0.0.1:{free_port()}/plant.csv", published.sha256)
    with pytest.raises(Unavailable, match=r"get http://127.* `creamtag import plant\.csv`"):
        fetch_matad(app, [nowhere], lambda *_: None)
