"""XMLBIF and GeNIe's XDSL. In both, a table runs with the first parent slowest and the node's own state fastest."""

from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from models.networks.formats.precise import PreciseNetwork, PreciseNode
from models.networks.layout import HEIGHT, WIDTH


def write_xmlbif(network: PreciseNetwork) -> bytes:
    root = Element("BIF", VERSION="0.3")
    body = _add(root, "NETWORK")
    _add(body, "NAME", network.id)
    _add(body, "PROPERTY", f"note = {network.note}")
    for node in network.nodes:
        variable = _add(body, "VARIABLE", TYPE="nature")
        _add(variable, "NAME", node.id)
        for state in node.states:
            _add(variable, "OUTCOME", state)
        _add(variable, "PROPERTY", f"description = {node.label.replace('=', ' ')}")
        _add(variable, "PROPERTY", f"position = {node.position}")
    for node in network.nodes:
        definition = _add(body, "DEFINITION")
        _add(definition, "FOR", node.id)
        for parent in node.parents:
            _add(definition, "GIVEN", parent.id)
        _add(definition, "TABLE", _format_table(node))
    return _serialise(root)


def write_xdsl(network: PreciseNetwork) -> bytes:
    root = Element("smile", version="1.0", id=network.id, numsamples="10000")
    nodes = _add(root, "nodes")
    for node in network.nodes:
        table = _add(nodes, "cpt", id=node.id)
        for state in node.states:
            _add(table, "state", id=state)
        if node.parents:
            _add(table, "parents", " ".join(parent.id for parent in node.parents))
        _add(table, "probabilities", _format_table(node))

    genie = _add(_add(root, "extensions"), "genie", version="1.0", app="creamtag", name=network.title)
    _add(genie, "comment", network.note)
    labels = Counter(node.label for node in network.nodes)
    for node in network.nodes:
        drawn = _add(genie, "node", id=node.id)
        # Some readers name nodes by their labels, which must then differ.
        _add(drawn, "name", node.label if node.label and labels[node.label] == 1 else f"{node.label} ({node.id})")
        _add(drawn, "interior", color="e5f6f7")
        _add(drawn, "outline", color="000080")
        _add(drawn, "font", color="000000", name="Arial", size="8")
        left, top = node.position
        _add(drawn, "position", f"{left} {top} {left + WIDTH} {top + HEIGHT}")
    return _serialise(root)


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    element.text = text
    return element


def _format_table(node: PreciseNode) -> str:
    return " ".join(map(repr, node.table.ravel().tolist()))


def _serialise(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'.encode()
