"""`cpt`, `changes` and `network`, and the commands that ask a network something."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.networks import printing
from api.cli.networks.options import (
    Given,
    Level,
    NetworkId,
    NodeId,
    Reading,
    Seconds,
    State,
    Version,
    observations,
    scoped,
)
from api.cli.options import AsJson, Output, open_app
from api.cli.output import say, say_json, say_table, warn, write_result
from corpus.errors import InvalidInput
from models.networks.choices import DEFAULT_SECONDS, Format, Kind, Method, Rule

if TYPE_CHECKING:
    from service.networks.counting import Scope

commands = typer.Typer()
definitions = typer.Typer(no_args_is_help=True, help="List, show, add and remove networks.")
commands.add_typer(definitions, name="network")


@commands.command()
@scoped
def cpt(
    scope: "Scope",
    network: NetworkId,
    file_format: Annotated[
        Format | None,
        typer.Option("--format", help="By default that of --output's suffix, or json; a terminal gets plain tables."),
    ] = None,
    output: Output = None,
    empty_rows: Annotated[
        Rule | None, typer.Option(help="What bif, xmlbif, xdsl and net put in rows that have no number.")
    ] = None,
    confidence: Level = None,
) -> None:
    """Write a network's tables. They come with their counts, or as a file for other software.

    Example: creamtag cpt fpso_model_2 --format xdsl --empty-rows pooled --output venting.xdsl
    """
    from models.networks.formats.cpts import Cpts
    from service.networks import analyses

    chosen = file_format or _format_of(output)
    pull = analyses.Pull(**dict(scope), format=chosen, empty_rows=empty_rows, confidence=confidence)
    file = analyses.download(open_app(), network, pull)
    if file_format is None and output is None and sys.stdout.isatty():
        printing.cpts(Cpts.model_validate_json(file.content))
    else:
        write_result(file.content, output)


def _format_of(output: Path | None) -> Format:
    from models.networks.formats.registry import FORMATS

    name = output.name.lower() if output else ""
    for file_format, file_type in FORMATS.items():
        if name.endswith((file_type.suffix, f".{file_format}")):
            return file_format
    if name.endswith((".zip", ".xml", ".uai", ".xls")):
        raise InvalidInput(f"the name {name} does not say which format to write; give --format")
    return "json"


@commands.command()
@scoped
def query(
    scope: "Scope",
    network: NetworkId,
    node: NodeId,
    given: Given = None,
    empty_rows: Reading = None,
    confidence: Level = None,
    confidence_method: Annotated[
        Method, typer.Option(help="With rowwise the level describes each row, and not the answer.")
    ] = "propagated",
    seconds: Seconds = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Give the probability of a node's states, or bounds on it.

    Example: creamtag query fpso_model_2 task_5a --given task_2a=true
    """
    from models.networks.analysis.queries import Query
    from service.networks import analyses

    asked = Query(
        node=node,
        given=observations(given),
        empty_rows=empty_rows,
        confidence=confidence,
        confidence_method=confidence_method,
        seconds=seconds,
    )
    (say_json if as_json else printing.answer)(analyses.query(open_app(), network, scope, asked))


@commands.command()
@scoped
def influences(
    scope: "Scope",
    network: NetworkId,
    node: NodeId,
    state: State = None,
    kind: Annotated[Kind | None, typer.Option(help="Rank only the nodes of this kind.")] = None,
    empty_rows: Reading = None,
    seconds: Seconds = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Rank the tasks and shaping factors that drive a node.

    Example: creamtag influences fpso_model_2 consequence --state fire
    """
    from models.networks.analysis.influences import InfluenceQuery
    from service.networks import analyses

    asked = InfluenceQuery(node=node, state=state, kind=kind, empty_rows=empty_rows, seconds=seconds)
    (say_json if as_json else printing.influences)(analyses.influences(open_app(), network, scope, asked))


@commands.command()
@scoped
def gaps(
    scope: "Scope",
    network: NetworkId,
    node: NodeId,
    state: State = None,
    given: Given = None,
    limit: Annotated[int, typer.Option(help="How many to list.")] = 10,
    seconds: Seconds = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """List the empty rows that widen a query's interval most.

    Example: creamtag gaps fpso_model_2 task_5a
    """
    from models.networks.analysis.gaps import GapQuery
    from service.networks import analyses

    asked = GapQuery(node=node, state=state, given=observations(given), limit=limit, seconds=seconds)
    (say_json if as_json else printing.gaps)(analyses.gaps(open_app(), network, scope, asked))


@commands.command()
@scoped
def what_if(
    scope: "Scope",
    network: NetworkId,
    node: NodeId,
    state: State = None,
    empty_rows: Reading = None,
    seconds: Seconds = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Vary each shaping factor, and each group of them.

    Example: creamtag what-if general observation_missed
    """
    from models.networks.analysis.what_if import WhatIfQuery
    from service.networks import analyses

    asked = WhatIfQuery(node=node, state=state, empty_rows=empty_rows, seconds=seconds)
    (say_json if as_json else printing.what_if)(analyses.what_if(open_app(), network, scope, asked))


@commands.command()
@scoped
def compare(
    scope: "Scope",
    network: NetworkId,
    empty_rows: Reading = None,
    seconds: Seconds = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Set a network's error probabilities beside CREAM's.

    Example: creamtag compare general
    """
    from models.networks.analysis import queries
    from service.networks import analyses

    asked = queries.Reading(empty_rows=empty_rows, seconds=seconds)
    (say_json if as_json else printing.comparison)(analyses.comparison(open_app(), network, scope, asked))


@commands.command()
@scoped
def changes(
    scope: "Scope",
    network: NetworkId,
    since: Annotated[
        int | None, typer.Option(metavar="N", help="The dataset version to compare with; by default the one before.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show what changed in a network's tables.

    Example: creamtag changes fpso_model_2 --since 0
    """
    from service.networks import analyses

    (say_json if as_json else printing.changes)(analyses.changes(open_app(), network, scope, since))


@definitions.command("list")
def list_(version: Version = None, as_json: AsJson = False) -> None:
    """List the built-in networks and your own."""
    from service.networks.analyses import list_networks

    found = list_networks(open_app(), version)
    if as_json:
        say_json(found)
    else:
        rows = [(n.id, n.nodes, n.empty_rows, "yes" if n.builtin else "no", n.title) for n in found]
        say_table(("Network", "Nodes", "Empty rows", "Built in", "Title"), rows)


@definitions.command()
def show(network: NetworkId, version: Version = None, as_json: AsJson = False) -> None:
    """Print a network as a file that you can edit and add.

    Example: creamtag network show fpso_model_2 > venting.yaml
    """
    from models.networks.definition import network_file
    from service.networks.analyses import get_network

    found = get_network(open_app(), network, version)
    if as_json:
        say_json(found)
    else:
        write_result(network_file(found).encode(), None)


@definitions.command()
def add(path: Annotated[Path, typer.Argument(metavar="FILE")], as_json: AsJson = False) -> None:
    """Store a YAML or JSON network, in place of any of its id.

    Example: creamtag network add venting.yaml
    """
    from models.yaml_input import MAX_BYTES
    from service.networks.analyses import define

    with path.open("rb") as file:
        change = define(open_app(), file.read(MAX_BYTES + 1))
    if as_json:
        say_json(change)
    else:
        say(f"Stored {change.network}, as of dataset version {change.dataset_version}.")
        warn(change.warnings)


@definitions.command()
def remove(network: NetworkId, as_json: AsJson = False) -> None:
    """Remove a network of your own. Earlier dataset versions keep it."""
    from service.networks import analyses

    change = analyses.remove(open_app(), network)
    if as_json:
        say_json(change)
    else:
        say(f"Removed {change.network}, as of dataset version {change.dataset_version}.")
