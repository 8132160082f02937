"""Measuring the classifier on the store's reviewed accidents, and on the research data."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from classifier.cases import build_case
from classifier.datasets.research_data import add_matad_prose
from classifier.evaluation.cross_validation import evaluate
from classifier.evaluation.research import score_codes, score_test_sentences
from classifier.results import Evaluation, ResearchEvaluation
from corpus.accidents import Sector
from corpus.errors import InvalidInput
from corpus.tables.matad.workbooks import read_matad_folder
from service.app import App
from service.training.retraining import load_training_data
from service.training.tagger import load_tagger

Progress = Callable[[int, int], None]
RESEARCH_FOLDERS = ("mata-d", "mata-d-prose", "prose", "sentences", "coded")


def evaluate_on_store(app: App, sector: Sector | None, progress: Progress) -> Evaluation:
    """Cross-validate what retraining would make of the store's reviewed accidents."""
    with app.store.read() as session:
        cases, base = load_training_data(session)
    return evaluate(cases, sector, base.layer if base else None, progress)


def evaluate_on_research_data(app: App, folder: Path, sector: Sector | None, progress: Progress) -> ResearchEvaluation:
    """Cross-validate on the folder's MATA-D, and score the running classifier on its sentences and narratives."""
    if missing := [name for name in RESEARCH_FOLDERS if not (folder / name).is_dir()]:
        raise InvalidInput(f"{folder} is not the research data: it has no folder {', '.join(missing)}")
    tagger = load_tagger(app)
    taggers = [replace(tagger, encoder=None), *([tagger] if tagger.encoder else [])]
    sentences = tuple(score_test_sentences(each, folder) for each in taggers)
    codes = tuple(scores for each in taggers for scores in score_codes(each, folder, progress))
    cases = add_matad_prose([build_case(accident) for accident in read_matad_folder(folder / "mata-d")], folder)
    return ResearchEvaluation(**vars(evaluate(cases, sector, None, progress)), sentences=sentences, codes=codes)
