"""The `evaluate` command, which cross-validates the classifier."""

from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, open_app
from api.cli.output import print_json, print_line, print_table, show_progress
from corpus.accidents import Sector

if TYPE_CHECKING:
    from classifier.results import Comparison, Evaluation, Scores

commands = typer.Typer()
FIGURES = {
    "Micro F1": "micro_f1",
    "Macro F1": "macro_f1",
    "AUC": "auc",
    "Average precision": "average_precision",
    "Brier": "brier",
    "Precision": "precision",
    "Recall": "recall",
    "Accuracy": "accuracy",
}


@commands.command()
def evaluate(
    as_json: JsonOption = False,
    sector: Annotated[Sector | None, typer.Option(help="Train and score on this sector only.")] = None,
) -> None:
    """Cross-validate the classifier, beside two baselines."""
    from service.training.retraining import evaluate_classifier

    with show_progress("Cross-validating", "rounds") as progress:
        result = evaluate_classifier(open_app(), sector, progress)
    if as_json:
        print_json(result)
    else:
        _show(result)


def _show(result: "Evaluation") -> None:
    scope = f" in {result.sector}" if result.sector else ""
    print_line(f"{result.reports} reports scored, of {result.accidents} reviewed accidents{scope}.")
    _print_section(
        "Five folds, three times",
        ["Method", *FIGURES],
        [[name, *_format_scores(one)] for name, one in _list_methods(result)],
    )
    rows = [
        [group.id, group.support, name, *_format_scores(one)]
        for group in result.groups
        for name, one in _list_methods(group)
    ]
    _print_section("By group", ["Group", "Support", "Method", *FIGURES], rows)

    rows = []
    for factor in sorted(result.factors, key=lambda factor: -factor.support):
        ours = factor.classifier
        figures = [*(one.micro_f1 for _, one in _list_methods(factor)), ours.precision, ours.recall, ours.auc]
        rows.append(
            [factor.id, factor.support, *(_format_score(value if factor.support else None) for value in figures)]
        )
    _print_section(
        "By factor", ["Factor", "Support", "F1", "Unread F1", "Published F1", "Precision", "Recall", "AUC"], rows
    )

    splits = _list_methods(result.random_splits)
    _print_section(
        "Ten 80/20 splits, as in Morais 2021",
        ["Method", *FIGURES],
        [[name, *_format_scores(one)] for name, one in splits],
    )
    rows = [
        [label, name, *(f"{count:.0f}" for count in vars(one.confusion).values())]
        for label, comparison in (("Five folds, mean", result), ("Ten splits, sum", result.random_splits))
        for name, one in _list_methods(comparison)
    ]
    _print_section("Confusion matrix", ["Of", "Method", "True tags", "False tags", "Missed", "Rightly untagged"], rows)


def _print_section(title: str, columns: list[str], rows: list[list[object]]) -> None:
    print_line("")
    print_table(columns, rows, title)


def _list_methods(comparison: "Comparison") -> list[tuple[str, "Scores"]]:
    return [
        ("creamtag", comparison.classifier),
        ("Unread baseline", comparison.unread_baseline),
        ("Published method", comparison.published_method),
    ]


def _format_scores(scores: "Scores") -> list[str]:
    return [_format_score(getattr(scores, field)) for field in FIGURES.values()]


def _format_score(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}"
