import json
import random
import shutil

import pytest

from classifier.datasets import examples
from classifier.model import shipped_classifier
from corpus.document import Span
from corpus.errors import Conflict
from service.app import App
from service.dataset.imports import import_tables
from service.reports.catalogue import get_report
from service.training.classifiers import describe_classifier, roll_back
from service.training.retraining import get_run, start_run
from service.training.tagger import load_tagger
from tests.support import FINDINGS, add_text, drain, pull, report_text, review, table_csv


def train(app, force=False):
    run_id = start_run(app, "local", force)
    drain(app)
    return get_run(app, run_id)


def review_some(app, folder, seeds):
    for seed in seeds:
        factors = random.Random(seed).sample(sorted(FINDINGS), 3)
        review(app, add_text(app, folder, report_text(seed, factors)), factors)


def test_machine_tags_are_nothing_to_learn_from(app, tmp_path):
    add_text(app, tmp_path, report_text(1))
    assert train(app).status == "skipped"
    forced = train(app, force=True)
    assert (forced.status, "creamtag fetch" in forced.reason) == ("failed", True)


def test_too_few_reviews_keep_the_classifier_and_say_how_many_more(app, tmp_path):
    review_some(app, tmp_path, range(2))
    run = train(app)
    assert (run.status, run.verdict.reports, run.data.reports) == ("kept", 2, 2)
    assert f"{run.verdict.more_needed} more" in run.reason
    assert describe_classifier(app).id == shipped_classifier().id
    assert train(app).status == "skipped"


@pytest.mark.slow
def test_a_better_candidate_is_adopted_and_then_judged_only_by_newer_reviews(app, tmp_path):
    review_some(app, tmp_path, range(14))
    run = train(app)
    assert run.status == "adopted"
    assert run.verdict.candidate_brier < run.verdict.running_brier
    assert run.data.built_on == shipped_classifier().id
    review_some(app, tmp_path, [20])
    assert train(app).verdict.reports == 1


def test_a_switch_reaches_other_processes_retags_the_unreviewed_and_can_be_undone(app, tmp_path):
    other = App(app.settings)
    review_some(app, tmp_path, [1])
    reviewed = add_text(app, tmp_path, report_text(2))
    review(app, reviewed, ["fatigue"], passages=[{"factor": "fatigue", "text": "The crew had slept for two hours."}])
    unreviewed = add_text(app, tmp_path, report_text(3))
    shipped, before = describe_classifier(other).id, pull(app)

    run = train(app, force=True)
    assert describe_classifier(other).id == run.classifier != shipped
    assert [past.classifier for past in get_report(app, unreviewed).taggings] == [shipped, run.classifier]
    assert get_report(app, reviewed).classifier == shipped
    assert pull(app)["nodes"] != before["nodes"]
    assert pull(app, version=before["dataset_version"]) == before

    roll_back(app, "local")
    drain(app)
    assert describe_classifier(other).id == get_report(app, unreviewed).classifier == shipped
    assert pull(app)["nodes"] == before["nodes"]
    assert get_run(app, run.id).status == "rolled_back"
    with pytest.raises(Conflict, match="none before"):
        roll_back(app, "local")
    other.store.close()


def test_asking_twice_queues_one_run(app):
    assert start_run(app, "local", False) == start_run(app, "local", False) != start_run(app, "local", True)


def test_with_matad_training_starts_afresh(app, real_data, shared_svm_fits):
    import_tables(app, [(path, path.name) for path in (real_data / "mata-d").iterdir()])
    run = train(app, force=True)
    assert (run.status, run.data) == ("adopted", shipped_classifier().card.data)
    assert run.scores.brier == pytest.approx(shipped_classifier().card.scores.brier, abs=1e-3)


@pytest.mark.slow
def test_a_part_of_matad_neither_replaces_the_shipped_classifier_nor_is_learnt_twice(app, tmp_path):
    header, row = table_csv({"mata-d:1": ["fatigue"]}).decode().splitlines()
    (tmp_path / "part.csv").write_text(f"{header},excerpt,fatigue note\n{row},The crew was tired.,No sleep.\n")
    import_tables(app, [(tmp_path / "part.csv", "part.csv")])
    review_some(app, tmp_path, [1])
    data = train(app, force=True).data
    assert (data.built_on, data.accidents, data.passages) == (shipped_classifier().id, 1, 0)


@pytest.mark.slow
def test_an_edited_example_takes_effect_without_matad_or_reviews(app, tmp_path, monkeypatch):
    def list_tags():
        tagging = load_tagger(app).tag(
            [Span(1, "other", "On nights the rigger was stonkered and dropped the shackle.")]
        )
        return [factor.id for factor in tagging.factors if factor.present]

    monkeypatch.setattr(examples, "EXAMPLES_FOLDER", shutil.copytree(examples.EXAMPLES_FOLDER, tmp_path / "examples"))
    file, heading = tmp_path / "examples" / "man.yaml", "\nfatigue:\n  passages:\n"
    added = "    - The rigger was stonkered.\n    - After nights the driver was stonkered.\n"
    assert "fatigue" not in list_tags()
    file.write_text(file.read_text(encoding="utf-8").replace(heading, heading + added), encoding="utf-8")
    assert (train(app).status, "fatigue" in list_tags(), train(app).status) == ("adopted", True, "skipped")
    file.write_text("fatigue: {passage: []}")
    run = train(app, force=True)
    assert (run.status, "man.yaml" in run.reason) == ("failed", True)


@pytest.mark.slow
def test_evaluate_scores_a_teams_own_narratives_beside_both_baselines(creamtag, tmp_path):
    texts = [
        FINDINGS[name].format(role=f"operator {row}", item="pump")
        for row in range(6)
        for name in ("fatigue", "design_failure")
    ]
    rows = [f'{row},"{text}",{1 - row % 2}' for row, text in enumerate(texts)]
    (tmp_path / "plant.csv").write_text("\n".join(["id,narrative,fatigue", *rows]))
    creamtag("import", tmp_path / "plant.csv", "--missing", "not-assessed").check_returncode()
    result = json.loads(creamtag("evaluate", "--json").stdout)
    assert (result["reports"], len(result["factors"]), result["unread_baseline"]["auc"]) == (12, 53, 0.5)
    assert result["classifier"]["micro_f1"] == result["published_method"]["micro_f1"] == 1
    assert sum(result["classifier"]["confusion"].values()) == 12
    assert "has no folder" in creamtag("evaluate", "--data", tmp_path).stderr
