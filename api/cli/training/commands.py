"""Commands on the classifier: `train`, `classifier` and `rollback`."""

from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, get_user_name, open_app
from api.cli.output import print_json, print_line, print_table, print_warnings
from corpus.errors import Conflict

if TYPE_CHECKING:
    from service.training.retraining import TrainingRun

commands = typer.Typer()


@commands.command()
def train(
    force: Annotated[bool, typer.Option("--force", help="Train and adopt, whatever the comparison says.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Retrain from the reviewed labels. The result is adopted if it is no worse."""
    from service.jobs.runner import complete_jobs
    from service.training.retraining import get_run, start_run

    app = open_app()
    run_id = start_run(app, get_user_name(), force)
    complete_jobs(app, "train", str(run_id))
    complete_jobs(app, "retag")
    run = get_run(app, run_id)
    if run.status == "failed":
        raise Conflict(f"training failed: {run.reason}")
    if as_json:
        print_json(run)
    else:
        print_line(f"Run {run.id}: {_describe_outcome(run)}: {run.reason}")


@commands.command()
def classifier(as_json: JsonOption = False) -> None:
    """Show the running classifier and the latest training runs."""
    from service.training.classifiers import describe_classifier
    from service.training.retraining import list_runs

    app = open_app()
    running = describe_classifier(app)
    if as_json:
        print_json(running)
        return
    print_warnings(running.warnings)
    card, origin = running.card, f"from run {running.training_run}" if running.training_run else "as shipped"
    print_line(
        f"Classifier {running.id}, {origin}" + (f", built on {card.data.built_on}" if card.data.built_on else "")
    )
    learnt = f"{card.data.accidents} accidents, {card.data.reports} reports and {card.data.passages} passages"
    if card.data.built_on:
        print_line(f"Learnt besides from {learnt}. It has no cross-validated scores, only the verdict of its run.")
    else:
        print_line(f"Learnt from {learnt}.")
    for name, scores in (("Cross-validated", card.scores), ("Unread baseline", card.unread_baseline)):
        if scores:
            print_line(
                f"{name}: micro F1 {scores.micro_f1:.2f}, macro F1 {scores.macro_f1:.2f}, Brier {scores.brier:.3f}"
            )
    if card.cannot_find:
        print_line(f"It cannot yet find: {', '.join(card.cannot_find)}")
    if runs := list_runs(app, 10):
        rows = [
            (run.id, f"{run.created_at:%Y-%m-%d %H:%M}", run.started_by, _describe_outcome(run), run.reason)
            for run in runs
        ]
        print_table(("Run", "Time (UTC)", "By", "Outcome", "Reason"), rows, "\nTraining runs")


@commands.command()
def rollback(as_json: JsonOption = False) -> None:
    """Return to the classifier before this one. Unreviewed reports are tagged again."""
    from service.jobs.runner import complete_jobs
    from service.training.classifiers import roll_back

    app = open_app()
    running = roll_back(app, get_user_name())
    complete_jobs(app, "retag")
    if as_json:
        print_json(running)
    else:
        print_line(f"Classifier {running.id} is running again.")


def _describe_outcome(run: "TrainingRun") -> str:
    words = {"adopted": f"adopted classifier {run.classifier}", "kept": "kept the running classifier"}
    return words.get(run.status, run.status.replace("_", " "))
