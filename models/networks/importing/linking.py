"""Linking a node with a given table to a factor, so that the dataset fills its table."""

from collections.abc import Iterable

from corpus.errors import InvalidInput, suggest_name
from corpus.factors import FACTOR_IDS
from models.networks.definition import Network, Node, build_network
from models.networks.definition_checks import parse_state_id
from models.networks.importing.conversion import make_identifier
from models.yaml_input import match_choice

# Pairs of states whose meaning is plain: absent, then present. GeNIe's State0 and State1 are used either way round.
PLAIN_STATES = (("false", "true"), ("no", "yes"), ("absent", "present"), ("f", "t"), ("n", "y"))


def link_nodes(network: Network, links: Iterable[str]) -> tuple[Network, list[str]]:
    """The network, and what changed in it. A link is `NODE=FACTOR`, or `NODE:STATE=FACTOR`."""
    nodes = {node.id: node.model_dump(mode="json") for node in network.nodes}
    changes = {}
    for link in links:
        node, present, factor = _parse_link(network, link)
        if node.id in changes:
            raise InvalidInput(f"{node.id} is linked twice")
        for child in nodes.values():
            for row in child["table"] or () if node.id in child["parents"] else ():
                place = child["parents"].index(node.id)
                row["given"][place] = row["given"][place] == present
        nodes[node.id] |= {"factor": factor, "table": None, "states": None}
        if node.table and node.kind != "task":
            nodes[node.id]["kind"] = None  # the factor now tells whether it is a task
        renamed = "" if present == "true" else f", and its state {present} is now true"
        changes[node.id] = f"{node.id} is now counted from the factor {factor} among accidents{renamed}"
    if not changes:
        return network, []
    for name in changes:
        if unlinked := [parent for parent in nodes[name]["parents"] if not nodes[parent]["factor"]]:
            raise InvalidInput(
                f"{name} can be counted only if the accidents record its parents too; also link {', '.join(unlinked)}"
            )
    return build_network(network.model_dump(mode="json") | {"nodes": list(nodes.values())}), list(changes.values())


def find_present_state(node: Node) -> str | None:
    """The state that means that a factor is present, where the names make that plain."""
    names = {state.lower(): state for state in node.states}
    return next((names[pair[1]] for pair in PLAIN_STATES if set(pair) == set(names)), None)


def _parse_link(network: Network, link: str) -> tuple[Node, str, str]:
    named, equals, written = (part.strip() for part in link.rpartition("="))
    if not equals:
        raise InvalidInput(f"a link is NODE=FACTOR or NODE:STATE=FACTOR, such as Tired:yes=fatigue, not {link[:80]!r}")
    name, _, state = (part.strip() for part in named.partition(":"))
    node = network.node(make_identifier(name, "node"))
    if not (factor := match_choice(written, FACTOR_IDS)):
        advice = suggest_name(written, FACTOR_IDS) or "; `creamtag factors` lists them"
        raise InvalidInput(f"there is no factor {written[:80]!r}{advice}")
    if len(node.states) != 2:
        raise InvalidInput(
            f"a factor is present or absent, so it cannot fill the {len(node.states)} states of {node.id}"
        )
    present = str(parse_state_id(make_identifier(state, "state"))) if state else find_present_state(node)
    if present is None or present not in node.states:
        choices = " or ".join(f"{node.id}:{each}={factor}" for each in node.states)
        raise InvalidInput(f"say which state of {node.id} means that the factor is present: {choices}")
    return node, present, factor
