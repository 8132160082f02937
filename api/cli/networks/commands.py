"""Commands on networks: `cpt`, `changes`, `validate`, and the queries and analyses."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.networks import printing
from api.cli.networks.definitions import definitions
from api.cli.networks.options import (
    ConfidenceOption,
    EmptyRowsOption,
    GivenOption,
    NetworkArgument,
    NodeArgument,
    SecondsOption,
    StateOption,
    add_accident_options,
    parse_observations,
)
from api.cli.options import JsonOption, OutputOption, open_app
from api.cli.output import print_json, print_warnings, write_result
from corpus.errors import InvalidInput
from models.networks.choices import (
    DEFAULT_RESAMPLINGS,
    DEFAULT_SECONDS,
    ConfidenceMethod,
    ExportFormat,
    FillRule,
    InfluenceKind,
)

if TYPE_CHECKING:
    from service.networks.analyses import TableRequest

commands = typer.Typer()
commands.add_typer(definitions, name="network")


@commands.command()
@add_accident_options
def cpt(
    scope: "TableRequest",
    network: NetworkArgument,
    file_format: Annotated[
        ExportFormat | None,
        typer.Option("--format", help="By default that of --output's suffix, or json; a terminal gets plain tables."),
    ] = None,
    output: OutputOption = None,
    empty_rows: Annotated[
        FillRule | None, typer.Option(help="What bif, xmlbif, xdsl and net put in rows that have no number.")
    ] = None,
    confidence: ConfidenceOption = None,
) -> None:
    """Write a network's tables. They come with their counts, or as a file for other software.

    Example: creamtag cpt fpso_model_2 --format xdsl --empty-rows pooled --output venting.xdsl
    """
    from models.networks.formats.cpts import build_cpts, list_table_warnings
    from models.networks.formats.registry import export_tables
    from service.networks import analyses

    chosen = file_format or _format_of(output)
    pull = analyses.ExportRequest(**dict(scope), format=chosen, empty_rows=empty_rows, confidence=confidence)
    tables = analyses.estimate_tables(open_app(), network, pull)
    file = export_tables(tables, pull.format, pull.empty_rows, pull.confidence)
    if file_format is None and output is None and sys.stdout.isatty():
        printing.print_cpts(build_cpts(tables, pull.confidence))
    else:
        write_result(file.content, output)
        print_warnings(list_table_warnings(tables))


def _format_of(output: Path | None) -> ExportFormat:
    from models.networks.formats.registry import EXPORT_FORMATS

    name = output.name.lower() if output else ""
    for file_format, file_type in EXPORT_FORMATS.items():
        if name.endswith((file_type.suffix, f".{file_format}")):
            return file_format
    if output is None or not output.suffix:
        return "json"
    endings = ", ".join(file_type.suffix for file_type in EXPORT_FORMATS.values())
    raise InvalidInput(
        f"tables are not written as {output.suffix[:40]}; end the name in one of {endings}, or give --format"
    )


@commands.command()
@add_accident_options
def query(
    scope: "TableRequest",
    network: NetworkArgument,
    node: NodeArgument,
    given: GivenOption = None,
    empty_rows: EmptyRowsOption = None,
    confidence: ConfidenceOption = None,
    confidence_method: Annotated[
        ConfidenceMethod, typer.Option(help="With rowwise the level describes each row, and not the answer.")
    ] = "propagated",
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Give the probability of a node's states, or bounds on it.

    Example: creamtag query fpso_model_2 task_5a --given task_2a=true
    """
    from models.networks.analysis.queries import ProbabilityQuery
    from service.networks import analyses

    asked = ProbabilityQuery(
        node=node,
        given=parse_observations(given),
        empty_rows=empty_rows,
        confidence=confidence,
        confidence_method=confidence_method,
        seconds=seconds,
    )
    (print_json if as_json else printing.print_answer)(analyses.run_query(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def influences(
    scope: "TableRequest",
    network: NetworkArgument,
    node: NodeArgument,
    state: StateOption = None,
    kind: Annotated[InfluenceKind | None, typer.Option(help="Rank only the nodes of this kind.")] = None,
    resamplings: Annotated[
        int, typer.Option(metavar="N", help="How often to resample the accidents, to test the lead.")
    ] = DEFAULT_RESAMPLINGS,
    empty_rows: EmptyRowsOption = None,
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Rank the tasks and shaping factors that drive a node.

    Example: creamtag influences fpso_model_2 consequence --state fire
    """
    from models.networks.analysis.influences import InfluenceQuery
    from service.networks import analyses

    asked = InfluenceQuery(
        node=node, state=state, kind=kind, resamplings=resamplings, empty_rows=empty_rows, seconds=seconds
    )
    (print_json if as_json else printing.print_influences)(analyses.run_influences(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def gaps(
    scope: "TableRequest",
    network: NetworkArgument,
    node: NodeArgument,
    state: StateOption = None,
    given: GivenOption = None,
    limit: Annotated[int, typer.Option(help="How many to list.")] = 10,
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """List the empty rows that widen a query's interval most.

    Example: creamtag gaps fpso_model_2 task_5a
    """
    from models.networks.analysis.gaps import GapQuery
    from service.networks import analyses

    asked = GapQuery(node=node, state=state, given=parse_observations(given), limit=limit, seconds=seconds)
    (print_json if as_json else printing.print_gaps)(analyses.run_gaps(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def what_if(
    scope: "TableRequest",
    network: NetworkArgument,
    node: NodeArgument,
    state: StateOption = None,
    empty_rows: EmptyRowsOption = None,
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Vary each shaping factor, and each group of them.

    Example: creamtag what-if general observation_missed
    """
    from models.networks.analysis.what_if import WhatIfQuery
    from service.networks import analyses

    asked = WhatIfQuery(node=node, state=state, empty_rows=empty_rows, seconds=seconds)
    (print_json if as_json else printing.print_what_if)(analyses.run_what_if(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def compare(
    scope: "TableRequest",
    network: NetworkArgument,
    empty_rows: EmptyRowsOption = None,
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Set a network's error probabilities beside CREAM's.

    Example: creamtag compare general
    """
    from models.networks.analysis import queries
    from service.networks import analyses

    asked = queries.EmptyRowsQuery(empty_rows=empty_rows, seconds=seconds)
    (print_json if as_json else printing.print_comparison)(analyses.run_comparison(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def changes(
    scope: "TableRequest",
    network: NetworkArgument,
    since: Annotated[
        int | None, typer.Option(metavar="N", help="The dataset version to compare with; by default the one before.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show what changed in a network's tables.

    Example: creamtag changes fpso_model_2 --since 0
    """
    from service.networks import analyses

    (print_json if as_json else printing.print_changes)(analyses.list_changes(open_app(), network, scope, since))


@commands.command()
@partial(add_accident_options, without=("rows", "estimator"))
def validate(
    scope: "TableRequest",
    network: NetworkArgument,
    test_from: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Fit to the years before this, and predict the others.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Measure how well each estimator predicts held-out accidents.

    Example: creamtag validate fpso_model_2
    """
    from service.networks import analyses

    asked = analyses.ValidationRequest(**scope.model_dump(exclude={"estimator"}), test_from=test_from)
    (print_json if as_json else printing.print_validation)(analyses.run_validation(open_app(), network, asked))
