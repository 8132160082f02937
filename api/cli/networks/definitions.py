"""The `network` commands, which list, show, add and remove networks."""

from pathlib import Path
from typing import Annotated

import typer

from api.cli.networks.options import DatasetVersionOption, NetworkArgument
from api.cli.options import JsonOption, open_app
from api.cli.output import print_json, print_line, print_table, print_warnings, write_result

definitions = typer.Typer(no_args_is_help=True, help="List, show, add and remove networks.")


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
def add(
    path: Annotated[Path, typer.Argument(metavar="FILE", help="YAML, JSON, XDSL, NET, BIF or XMLBIF.")],
    network_id: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="By default a YAML or JSON file's own, or the file's name.")
    ] = None,
    link: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NODE[:STATE]=FACTOR",
            help="Count this node's table from a factor; STATE is the one that means present. May be repeated.",
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Store a network, in place of any of its id.

    Example: creamtag network add venting.xdsl --id venting --link Tired=fatigue
    """
    from models.yaml_input import MAX_BYTES
    from service.networks.analyses import add_network

    with path.open("rb") as file:
        change = add_network(open_app(), file.read(MAX_BYTES + 1), path.name, network_id, link or ())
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
