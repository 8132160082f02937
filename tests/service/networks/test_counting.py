import random

import pytest

from classifier.model import shipped_classifier
from corpus.accidents import Accident
from corpus.errors import NeedsData, NotFound
from corpus.factors import FACTOR_IDS
from corpus.tables.writer import write_table
from service.app import App
from service.dataset.imports import import_tables
from service.networks import running_counts
from service.reports.editing import ReportEdit, edit_report
from tests.support import add_text, counted, import_csv, pull, report_text, review


def rows_of(tables):
    return [row for node in tables["nodes"] for row in node["rows"] if "k" in row]


def import_machine_rows(app, folder, probabilities):
    rates = shipped_classifier().base_rates
    accidents = [Accident(f"m:{key}", probabilities=tuple(row), base_rates=rates) for key, row in probabilities.items()]
    (folder / "machine.csv").write_bytes(write_table(accidents, "csv"))
    import_tables(app, [(folder / "machine.csv", "machine.csv")])


def test_a_new_install_counts_matad_without_its_rows(app):
    assert counted(app) == (238, 0)
    assert pull(app)["dataset_version"] == 0


def test_a_machine_row_moves_the_numbers_and_closes_no_gap(app, tmp_path):
    before = pull(app, "fpso_model_2")
    add_text(app, tmp_path, report_text(1))
    after = pull(app, "fpso_model_2")
    assert after["accidents"] == {"reviewed": 238, "machine": 1}
    assert [row["probability"] for row in rows_of(after)] != [row["probability"] for row in rows_of(before)]
    assert [row["n"] == 0 for row in rows_of(after)] == [row["n"] == 0 for row in rows_of(before)]
    assert pull(app, "fpso_model_2", rows="reviewed")["nodes"] == before["nodes"]


@pytest.mark.slow
def test_a_thousand_rows_at_the_base_rates_change_no_probability(app, tmp_path):
    before = pull(app, "fpso_model_1")
    import_machine_rows(app, tmp_path, dict.fromkeys(range(1000), shipped_classifier().base_rates))
    after = pull(app, "fpso_model_1")
    assert after["accidents"]["machine"] == 1000
    for field in ("lower", "upper"):
        assert [row[field] for row in rows_of(after)] == pytest.approx(
            [row[field] for row in rows_of(before)], abs=1e-12
        )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_every_version_can_be_had_again_to_the_last_digit(app, tmp_path, monkeypatch, seed):
    """Tables kept up step by step equal those that another process counts afresh, later."""
    monkeypatch.setattr(running_counts, "BLOCK_ROWS", 4)
    chance, reports, seen = random.Random(seed), [], []
    for step in range(25):
        action = chance.choice(["add", "add", "machine", "machine", "table", "review", "withdraw"])
        if action == "add" or not reports:
            reports.append(add_text(app, tmp_path, report_text(step)))
        elif action == "machine":
            import_machine_rows(app, tmp_path, {chance.randrange(6): [chance.random() for _ in FACTOR_IDS]})
        elif action == "table":
            import_csv(app, tmp_path, {chance.randrange(3): chance.sample(FACTOR_IDS, 20)})
        elif action == "review":
            review(app, chance.choice(reports), chance.sample(FACTOR_IDS, 20))
        else:
            edit_report(app, chance.choice(reports), ReportEdit(withdrawn=chance.random() < 0.6))
        seen.append(pull(app))
    other = App(app.settings)
    assert [pull(other, version=tables["dataset_version"]) for tables in seen] == seen
    other.store.close()


def test_a_version_from_the_future_is_refused(app):
    with pytest.raises(NotFound, match="the current one is 0"):
        pull(app, version=1)


def test_a_sector_needs_matads_rows(app):
    with pytest.raises(NeedsData, match="creamtag fetch"):
        pull(app, sector="rail")


def test_sectors_and_years_select_rows(app, tmp_path):
    accidents = {f"mata-d:{n}": (["fatigue"], 1990 + n, "rail" if n % 2 else "marine") for n in range(1, 7)}
    result = import_csv(app, tmp_path, accidents)
    assert "only 6 of MATA-D's 238" in result.warnings[0]
    add_text(app, tmp_path, report_text(1), sector="rail")
    assert counted(app) == (6, 1)
    assert counted(app, sector="rail") == (3, 1)
    assert counted(app, sector="rail", year_from=1992, year_to=1995) == (2, 0)
    assert pull(app, sector="rail", year_to=1995)["selection"] == "sector rail, up to 1995"


def test_importing_matad_twice_changes_no_table(app, real_data):
    networks = ("general", "fpso_model_1", "fpso_model_2", "fatigue")
    shipped = [pull(app, network)["nodes"] for network in networks]
    workbooks = [(path, path.name) for path in sorted((real_data / "mata-d").iterdir(), reverse=True)]
    first, second = import_tables(app, workbooks), import_tables(app, workbooks)
    assert [(file.kind, file.added) for file in first.files] == [("mata-d", 238), ("excerpts", 78)]
    assert [file.unchanged for file in second.files] == [238, 78]
    assert first.dataset_version == second.dataset_version == 1
    assert [pull(app, network)["nodes"] for network in networks] == shipped
    assert counted(app) == (238, 0)


def test_the_rows_of_the_first_release_are_shared_alike(app, tmp_path, monkeypatch):
    """They keep their own arithmetic, which may differ from today's only by rounding."""
    chance = random.Random(0)
    rows = {key: [chance.choice([0, 1, chance.random()]) for _ in FACTOR_IDS] for key in range(300)}
    import_machine_rows(app, tmp_path, rows)
    today = [row["k"] for row in rows_of(pull(app, "general"))]
    monkeypatch.setattr(running_counts, "FIRST_POSITION", 2**40)
    other = App(app.settings)
    assert [row["k"] for row in rows_of(pull(other, "general"))] == pytest.approx(today, rel=1e-9)
    other.store.close()
