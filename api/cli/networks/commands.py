"""Commands on networks: `cpt`, `changes`, `network`, and the queries and analyses."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.networks import printing
from api.cli.networks.options import (
    ConfidenceOption,
    DatasetVersionOption,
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
from api.cli.output import print_json, print_line, print_table, print_warnings, write_result
from corpus.errors import InvalidInput
from models.networks.choices import DEFAULT_SECONDS, ConfidenceMethod, ExportFormat, FillRule, InfluenceKind

if TYPE_CHECKING:
    from service.networks.counting import AccidentSelection

commands = typer.Typer()
definitions = typer.Typer(no_args_is_help=True, help="List, show, add and remove networks.")
commands.add_typer(definitions, name="network")


@commands.command()
@add_accident_options
def cpt(
    scope: "AccidentSelection",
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
    from models.networks.formats.cpts import Cpts
    from service.networks import analyses

    chosen = file_format or _format_of(output)
    pull = analyses.ExportRequest(**dict(scope), format=chosen, empty_rows=empty_rows, confidence=confidence)
    file = analyses.export_network(open_app(), network, pull)
    if file_format is None and output is None and sys.stdout.isatty():
        printing.print_cpts(Cpts.model_validate_json(file.content))
    else:
        write_result(file.content, output)


def _format_of(output: Path | None) -> ExportFormat:
    from models.networks.formats.registry import EXPORT_FORMATS

    name = output.name.lower() if output else ""
    for file_format, file_type in EXPORT_FORMATS.items():
        if name.endswith((file_type.suffix, f".{file_format}")):
            return file_format
    if name.endswith((".zip", ".xml", ".uai", ".xls")):
        raise InvalidInput(f"the name {name} does not say which format to write; give --format")
    return "json"


@commands.command()
@add_accident_options
def query(
    scope: "AccidentSelection",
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
    scope: "AccidentSelection",
    network: NetworkArgument,
    node: NodeArgument,
    state: StateOption = None,
    kind: Annotated[InfluenceKind | None, typer.Option(help="Rank only the nodes of this kind.")] = None,
    empty_rows: EmptyRowsOption = None,
    seconds: SecondsOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Rank the tasks and shaping factors that drive a node.

    Example: creamtag influences fpso_model_2 consequence --state fire
    """
    from models.networks.analysis.influences import InfluenceQuery
    from service.networks import analyses

    asked = InfluenceQuery(node=node, state=state, kind=kind, empty_rows=empty_rows, seconds=seconds)
    (print_json if as_json else printing.print_influences)(analyses.run_influences(open_app(), network, scope, asked))


@commands.command()
@add_accident_options
def gaps(
    scope: "AccidentSelection",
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
    scope: "AccidentSelection",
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
    scope: "AccidentSelection",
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
    scope: "AccidentSelection",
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


@definitions.command("list")
def list_(version: DatasetVersionOption = None, as_json: JsonOption = False) -> None:
    """List the built-in networks and your own."""
    from service.networks.analyses import list_networks

    found = list_networks(open_app(), version)
    if as_json:
        print_json(found)
    else:
        rows = [(n.id, n.nodes, n.empty_rows, "yes" if n.builtin else "no", n.title) for n in found]
        print_table(("Network", "Nodes", "Empty rows", "Built in", "Title"), rows)


@definitions.command()
def show(network: NetworkArgument, version: DatasetVersionOption = None, as_json: JsonOption = False) -> None:
    """Print a network as a file that you can edit and add.

    Example: creamtag network show fpso_model_2 > venting.yaml
    """
    from models.networks.definition import dump_network
    from service.networks.analyses import get_network

    found = get_network(open_app(), network, version)
    if as_json:
        print_json(found)
    else:
        write_result(dump_network(found).encode(), None)


@definitions.command()
def add(path: Annotated[Path, typer.Argument(metavar="FILE")], as_json: JsonOption = False) -> None:
    """Store a YAML or JSON network, in place of any of its id.

    Example: creamtag network add venting.yaml
    """
    from models.yaml_input import MAX_BYTES
    from service.networks.analyses import add_network

    with path.open("rb") as file:
        change = add_network(open_app(), file.read(MAX_BYTES + 1))
    if as_json:
        print_json(change)
    else:
        print_line(f"Stored {change.network}, as of dataset version {change.dataset_version}.")
        print_warnings(change.warnings)


@definitions.command()
def remove(network: NetworkArgument, as_json: JsonOption = False) -> None:
    """Remove a network of your own. Earlier dataset versions keep it."""
    from service.networks import analyses

    change = analyses.remove_network(open_app(), network)
    if as_json:
        print_json(change)
    else:
        print_line(f"Removed {change.network}, as of dataset version {change.dataset_version}.")
