"""Writers of BIF and Hugin's NET."""

import re
import textwrap

import numpy as np

from corpus.errors import InvalidInput
from models.networks.formats.precise import PreciseNetwork, PreciseNode
from models.networks.layout import HEIGHT, WIDTH

# Neither format can quote a name.
BIF_WORDS = {"network", "variable", "probability", "property", "type", "discrete", "table", "default"}
NET_WORDS = {"net", "class", "node", "potential", "discrete", "continuous", "decision", "utility", "data", "states"}


def write_bif(network: PreciseNetwork) -> bytes:
    """Every row names its parents' states, since readers disagree on the order of a flat table."""
    _refuse(BIF_WORDS, [name for node in network.nodes for name in (node.id, *node.states)], "BIF")
    # pgmpy takes these two words for the start of a block, even inside the network's name.
    name = "creamtag" if re.search("variable|probability", network.id) or network.id in BIF_WORDS else network.id
    lines = [*_format_comment("//", network), f"network {name} {{", "}"]
    for node in network.nodes:
        lines += [
            f"variable {node.id} {{",
            f"  type discrete [ {len(node.states)} ] {{ {', '.join(node.states)} }};",
            "}",
        ]
    for node in network.nodes:
        lines.append(f"probability ( {_format_family(node, ', ')} ) {{")
        for given, numbers in node.rows():
            lines.append(f"  {'(' + ', '.join(given) + ')' if given else 'table'} {', '.join(numbers)};")
        lines.append("}")
    return "\n".join([*lines, ""]).encode()


def write_net(network: PreciseNetwork) -> bytes:
    _refuse(NET_WORDS, [node.id for node in network.nodes], "NET")
    lowest = max(node.position[1] for node in network.nodes)
    lines = ["net", "{", f"  node_size = ({WIDTH} {HEIGHT});", f'  name = "{network.id}";']
    lines += [f'  HR_Desc = "{_escape_net_text(network.note)}";', "}"]
    for node in network.nodes:
        states = " ".join(f'"{state}"' for state in node.states)
        lines += [f"node {node.id}", "{", f"  states = ({states});", f'  label = "{_escape_net_text(node.label)}";']
        lines += [f"  position = ({node.position[0]} {lowest - node.position[1]});", "}"]  # Hugin's y points up
    for node in network.nodes:
        rows = np.array([f"({' '.join(numbers)})" for _, numbers in node.rows()], dtype=object)
        for parent in reversed(node.parents):
            groups = rows.reshape(-1, len(parent.states))
            rows = np.array(["(" + "\n    ".join(group) + ")" for group in groups], dtype=object)
        lines += [f"potential ({_format_family(node, ' ')})", "{", f"  data = {rows[0]};", "}"]
    return "\n".join([*lines, ""]).encode()


def _format_family(node: PreciseNode, separator: str) -> str:
    return f"{node.id} | {separator.join(parent.id for parent in node.parents)}" if node.parents else node.id


def _format_comment(mark: str, network: PreciseNetwork) -> list[str]:
    return [f"{mark} {line}" for line in textwrap.wrap(network.note, 110)]


def _escape_net_text(text: str) -> str:
    """pgmpy looks for keywords and comments inside strings too."""
    plain = " ".join(re.sub(r"[^\w ,.:()'+-]", " ", text).split())
    return re.sub(r"node |potential ?\(", lambda word: word[0].capitalize(), plain)


def _refuse(reserved: set[str], names: list[str], format_name: str) -> None:
    for name in names:
        if name in reserved:
            raise InvalidInput(f"{name!r} is a keyword of {format_name} files; rename it, or use the format xmlbif")
