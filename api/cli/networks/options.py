"""The arguments and options that the commands about networks share."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, Literal

import typer

from corpus.accidents import Sector
from corpus.errors import InvalidInput
from models.networks.choices import EmptyRows, Estimator

NetworkArgument = Annotated[str, typer.Argument(metavar="NETWORK", help="An id from `creamtag network list`.")]
NodeArgument = Annotated[str, typer.Argument(metavar="NODE", help="An id from `creamtag network show NETWORK`.")]
StateOption = Annotated[str | None, typer.Option("--state", metavar="STATE", help="The node's state; by default true.")]
GivenOption = Annotated[list[str] | None, typer.Option(metavar="NODE=STATE", help="An observation; may be repeated.")]
EmptyRowsOption = Annotated[
    EmptyRows | None,
    typer.Option(help="Read empty rows as [0, 1] (credal) or as no_data (Bayesian); by default as the network says."),
]
SecondsOption = Annotated[float, typer.Option(help="How long to search before settling for outer bounds.")]
DatasetVersionOption = Annotated[
    int | None, typer.Option("--dataset-version", metavar="N", min=0, help="An earlier version of the dataset.")
]
SectorFilter = Annotated[Sector | None, typer.Option(help="Only this sector's accidents.")]
YearFromOption = Annotated[int | None, typer.Option(metavar="YEAR", help="Only accidents from this year.")]
YearToOption = Annotated[int | None, typer.Option(metavar="YEAR", help="Only accidents up to this year.")]
CollectionOption = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help="Only this collection; may be repeated.")
]
RowsOption = Annotated[Literal["all", "reviewed"], typer.Option(help="Which accidents to take.")]
ConfidenceOption = Annotated[
    float | None, typer.Option(metavar="LEVEL", help="Add confidence intervals, such as at 0.95.")
]


def _scope_options(
    rows: RowsOption = "all",
    sector: SectorFilter = None,
    year_from: YearFromOption = None,
    year_to: YearToOption = None,
    collection: CollectionOption = None,
    dataset_version: DatasetVersionOption = None,
    estimator: Annotated[
        Estimator, typer.Option(help="How counts become probabilities; `creamtag validate` compares the ways.")
    ] = "counts",
) -> None:
    """Only the signature is used."""


def add_accident_options(command: Callable[..., None], without: tuple[str, ...] = ()) -> Callable[..., None]:
    """Give a command the options that select accidents and the estimator. Its first argument is a `TableRequest`."""
    options = {name: each for name, each in inspect.signature(_scope_options).parameters.items() if name not in without}

    @wraps(command)
    def run(**arguments: Any) -> None:
        from service.networks.analyses import TableRequest

        command(TableRequest(**{name: arguments.pop(name) for name in options}), **arguments)

    _, *own = inspect.signature(command).parameters.values()
    parameters = [*own, *options.values()]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return run


def parse_observations(given: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in given or ():
        node, equals, state = (part.strip() for part in text.partition("="))
        if not equals or "=" in state:
            raise InvalidInput(f"--given takes one NODE=STATE, such as fatigue=true, not {text[:80]!r}")
        if found.setdefault(node, state) != state:
            raise InvalidInput(f"{node[:80]} is given as both {found[node][:80]} and {state[:80]}")
    return found
