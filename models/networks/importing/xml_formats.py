"""Readers of XMLBIF and GeNIe's XDSL."""

import re
from contextlib import suppress
from math import prod
from xml.etree.ElementTree import Element, ParseError

import numpy as np

from corpus.errors import InvalidInput
from models.networks.importing.conversion import ForeignNetwork, ForeignNode, make_unsupported_error, parse_numbers

XDSL_NODES = {
    "noisymax": "a noisy-MAX node (in GeNIe, change its type to Chance - General)",
    "noisyadder": "a noisy-adder node (in GeNIe, change its type to Chance - General)",
    "equation": "an equation node",
    "decision": "a decision node",
    "utility": "a utility node",
    "mau": "a multi-attribute utility node",
}


def read_xml(data: bytes, text: str, decoding_warnings: list[str]) -> tuple[ForeignNetwork, list[str]]:
    """`text` is `data` decoded. Where that took a guess, the encoding that the file declares is tried first."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    if decoding_warnings and (declared := re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]{1,40})""", data)):
        with suppress(LookupError, ValueError):
            text, decoding_warnings = data.decode(declared[1].decode()), []
    try:
        root = fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    except DefusedXmlException:
        raise InvalidInput("the file declares XML entities, which are not read") from None
    except ParseError as error:
        raise InvalidInput(f"the file is not well-formed XML: {error}") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {name.lower(): value for name, value in element.attrib.items()}
    if root.tag not in ("smile", "bif"):
        raise InvalidInput(f"the XML file starts with <{root.tag[:40]}>, so it is neither XDSL nor XMLBIF")
    return (_read_xdsl if root.tag == "smile" else _read_xmlbif)(root), decoding_warnings


def _read_xdsl(root: Element) -> ForeignNetwork:
    genie = root.find("extensions/genie")
    about = {} if genie is None else genie.attrib
    network = ForeignNetwork("XDSL", about.get("name", root.get("id", "")))
    labels = {node.get("id"): node.findtext("name", "") for node in root.iterfind("extensions//node")}
    elements = root.findall("nodes/*")
    for element in elements:
        name = element.get("id", "")
        if element.tag not in ("cpt", "deterministic"):
            raise make_unsupported_error(name, XDSL_NODES.get(element.tag, f"a node of type {element.tag[:40]}"))
        if element.get("dynamic"):
            raise make_unsupported_error(name, "a temporal node of a dynamic network")
        network.add(
            ForeignNode(name, [state.get("id", "") for state in element.findall("state")], labels.get(name, ""))
        )
    # GeNIe's order has the first parent slowest, and pyAgrum writes it fastest.
    is_reversed, reordered = "agrum" in about.get("app", "").lower(), False
    for element in elements:
        node, sizes = network.start_table(element.get("id", ""), element.findtext("parents", "").split())
        if element.tag == "deterministic":
            results = element.findtext("resultingstates", "").split()
            if len(results) != prod(sizes) or set(results) - set(node.states):
                raise InvalidInput(f"{node.name[:80]!r} must name one of its states for each of its {prod(sizes)} rows")
            node.numbers = [float(state == result) for result in results for state in node.states]
            continue
        words = element.findtext("probabilities", "").split()
        node.numbers = parse_numbers(words, node.name, prod(sizes) * len(node.states))
        if is_reversed and len(sizes) > 1:
            table = np.reshape(node.numbers, (*sizes[::-1], -1))
            node.numbers, reordered = table.transpose(*reversed(range(len(sizes))), -1).ravel().tolist(), True
    if reordered:
        network.warnings.append(
            "pyAgrum wrote this file, so its tables were read in pyAgrum's order of parents (as of version 3.3), "
            "which is not GeNIe's; check a row, or save the network as XMLBIF"
        )
    return network


def _read_xmlbif(root: Element) -> ForeignNetwork:
    bodies = root.findall("network")
    if len(bodies) != 1:
        raise InvalidInput(f"an XMLBIF file must hold one network, and this one holds {len(bodies)}")
    network = ForeignNetwork("XMLBIF", bodies[0].findtext("name", "").strip())
    for variable in bodies[0].findall("variable"):
        name, kind = variable.findtext("name", "").strip(), variable.get("type", "nature").lower()
        if kind not in ("nature", "chance", "discrete"):
            raise make_unsupported_error(name, f"a {kind[:40]} node")
        properties = (each.partition("=") for each in _list_texts(variable, "property"))
        label = next((value for key, _, value in properties if key.strip() == "description"), "")
        network.add(ForeignNode(name, _list_texts(variable, "outcome") or _list_texts(variable, "value"), label))
    for definition in (*bodies[0].findall("definition"), *bodies[0].findall("probability")):
        node, sizes = network.start_table(definition.findtext("for", "").strip(), _list_texts(definition, "given"))
        words = definition.findtext("table", "").split()
        node.numbers = parse_numbers(words, node.name, prod(sizes) * len(node.states))
    return network


def _list_texts(parent: Element, tag: str) -> list[str]:
    return [(element.text or "").strip() for element in parent.findall(tag)]
