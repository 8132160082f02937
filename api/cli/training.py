"""`train`, `classifier` and `rollback`."""

from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import AsJson, open_app, user_name
from api.cli.output import say, say_json, say_table
from corpus.errors import Conflict

if TYPE_CHECKING:
    from service.training.retraining import TrainingRun

commands = typer.Typer()


@commands.command()
def train(
    force: Annotated[bool, typer.Option("--force", help="Train and adopt, whatever the comparison says.")] = False,
    as_json: AsJson = False,
) -> None:
    """Retrain from the reviewed labels. The result is adopted if it is no worse."""
    from service.jobs.runner import complete
    from service.training.retraining import get_run, start_run

    app = open_app()
    run_id = start_run(app, user_name(), force)
    complete(app, "train", str(run_id))
    complete(app, "retag")
    run = get_run(app, run_id)
    if run.status == "failed":
        raise Conflict(f"training failed: {run.reason}")
    if as_json:
        say_json(run)
    else:
        say(f"Run {run.id}: {_outcome(run)}: {run.reason}")


@commands.command()
def classifier(as_json: AsJson = False) -> None:
    """Show the running classifier and the latest training runs."""
    from service.training.classifiers import describe_classifier
    from service.training.retraining import list_runs

    app = open_app()
    running = describe_classifier(app)
    if as_json:
        say_json(running)
        return
    card, origin = running.card, f"from run {running.training_run}" if running.training_run else "as shipped"
    say(f"Classifier {running.id}, {origin}" + (f", built on {card.data.built_on}" if card.data.built_on else ""))
    learnt = f"{card.data.accidents} accidents, {card.data.reports} reports and {card.data.passages} passages"
    if card.data.built_on:
        say(f"Learnt besides from {learnt}. It has no cross-validated scores, only the verdict of its run.")
    else:
        say(f"Learnt from {learnt}.")
    for name, scores in (("Cross-validated", card.scores), ("Unread baseline", card.unread_baseline)):
        if scores:
            say(f"{name}: micro F1 {scores.micro_f1:.2f}, macro F1 {scores.macro_f1:.2f}, Brier {scores.brier:.3f}")
    if card.cannot_find:
        say(f"It cannot yet find: {', '.join(card.cannot_find)}")
    if runs := list_runs(app, 10):
        rows = [(run.id, f"{run.created_at:%Y-%m-%d %H:%M}", run.started_by, _outcome(run), run.reason) for run in runs]
        say_table(("Run", "Time (UTC)", "By", "Outcome", "Reason"), rows, "\nTraining runs")


@commands.command()
def rollback(as_json: AsJson = False) -> None:
    """Return to the classifier before this one. Unreviewed reports are tagged again."""
    from service.jobs.runner import complete
    from service.training.classifiers import roll_back

    app = open_app()
    running = roll_back(app, user_name())
    complete(app, "retag")
    if as_json:
        say_json(running)
    else:
        say(f"Classifier {running.id} is running again.")


def _outcome(run: "TrainingRun") -> str:
    words = {"adopted": f"adopted classifier {run.classifier}", "kept": "kept the running classifier"}
    return words.get(run.status, run.status.replace("_", " "))
