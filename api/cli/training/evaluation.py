"""The `evaluate` command, which cross-validates the classifier."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.options import JsonOption, open_app
from api.cli.output import print_json, print_line, print_table, show_progress
from corpus.accidents import Sector

if TYPE_CHECKING:
    from classifier.results import Comparison, Evaluation, ResearchEvaluation, Scores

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
    data: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Score on the research data instead: reports, sentences and narratives."),
    ] = None,
) -> None:
    """Cross-validate the classifier, beside two baselines."""
    from classifier.results import ResearchEvaluation
    from service.training.evaluation import evaluate_on_research_data, evaluate_on_store

    app = open_app()
    with show_progress("Scoring", "done") as progress:
        result = (
            evaluate_on_research_data(app, data, sector, progress) if data else evaluate_on_store(app, sector, progress)
        )
    if as_json:
        print_json(result)
        return
    _show(result)
    if isinstance(result, ResearchEvaluation):
        _show_research(result)


def _show_research(result: "ResearchEvaluation") -> None:
    rows: list[list[object]] = [
        [one.reader, one.sentences, *map(_format_score, (one.micro_average_precision, one.macro_average_precision))]
        for one in result.sentences
    ]
    _print_section("Model-labelled test sentences", ["Reader", "Sentences", "Micro AP", "Macro AP"], rows)
    rows = [
        [
            one.database,
            one.reader,
            one.narratives,
            one.factors,
            *map(_format_score, (one.auc, one.average_precision, one.tags_per_narrative)),
        ]
        for one in result.codes
    ]
    columns = ["Database", "Reader", "Narratives", "Factors", "AUC", "Average precision", "Tags a narrative"]
    _print_section("Against the codes that people gave", columns, rows)


def _show(result: "Evaluation") -> None:
    scope = f" in {result.sector}" if result.sector else ""
    print_line(f"{result.reports} reports scored, of {result.accidents} reviewed accidents{scope}.")
    _print_section(
        "Five folds, three times",
        ["Method", *FIGURES],
        [[name, *_format_scores(one)] for name, one in _list_methods(result)],
    )
    for heading, parts in (("Text", result.texts), ("Group", result.groups)):
        rows = [
            [part.id, part.support, name, *_format_scores(one)] for part in parts for name, one in _list_methods(part)
        ]
        if len(parts) > 1:
            _print_section(f"By {heading.lower()}", [heading, "Support", "Method", *FIGURES], rows)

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
