"""A user's network file in any format, which is recognised by its content."""

import re
from pathlib import PurePath

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, LimitExceeded
from corpus.limits import MEGABYTE
from models.networks.definition import Network, parse_network
from models.networks.importing.conversion import convert_network
from models.networks.importing.text_formats import read_bif, read_net
from models.networks.importing.xml_formats import read_xml
from models.yaml_input import MAX_BYTES

READ_FORMATS = "YAML, JSON, XDSL, NET, BIF and XMLBIF"

_LEADING_COMMENTS = re.compile(r"(?:\s+|(?://|%)[^\r\n]*|/\*.*?\*/)*+", re.DOTALL)
_BIF_START = re.compile(r'(network|variable)(\s++("[^"]*"|[^{:"]{1,200}))?\s*+\{')
_NET_START = re.compile(
    r"(net|(class|node|discrete|continuous|decision|utility)\s[\w\s]{1,200})\s*+(%[^\r\n]*\s*+)*+\{"
)
_OTHER_STARTS = {"Netica's DNE": re.compile(r"bnet\s"), "UAI": re.compile(r"(BAYES|MARKOV|[VH]-CREDAL)\s")}


def read_network_file(data: bytes, filename: str, network_id: str | None = None) -> tuple[Network, list[str]]:
    """The network, and warnings. Other software's file gives its name as the id, unless `network_id` does."""
    if len(data) > MAX_BYTES:
        raise LimitExceeded(f"the file is larger than {MAX_BYTES // MEGABYTE} MB, the limit for a network")
    if data.startswith((b"PK\x03\x04", b"%PDF")):
        raise InvalidInput(f"the file is a ZIP, an Office file or a PDF; networks are read from {READ_FORMATS}")
    text, doubt = decode_text(data)
    warnings = [doubt] if doubt else []
    comments = _LEADING_COMMENTS.match(text)
    start = comments.end() if comments else 0
    for name, pattern in _OTHER_STARTS.items():
        if pattern.match(text, start):
            raise InvalidInput(f"this is a file in {name} format; networks are read from {READ_FORMATS}")
    if text.startswith("<", start):
        foreign, warnings = read_xml(data, text, warnings)
    elif _BIF_START.match(text, start):
        foreign = read_bif(text)
    elif _NET_START.match(text, start):
        foreign = read_net(text)
    else:
        return parse_network(data, network_id), warnings
    network, changes = convert_network(foreign, network_id or _make_network_id(filename))
    return network, warnings + changes


def _make_network_id(filename: str) -> str:
    """Not the name inside the file: that is mostly `Network1` or `unknown`, and one would replace another."""
    name = re.sub(r"[^a-z0-9_]+", "-", PurePath(filename.replace("\\", "/")).stem.lower()).strip("-_")
    if not name:
        raise InvalidInput("the file's name gives no id for the network; give one with --id")
    return (name if name[0].isalpha() else f"network-{name}")[:64]
