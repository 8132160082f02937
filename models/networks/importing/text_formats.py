"""Readers of BIF and Hugin's NET."""

import re
from itertools import product
from math import prod

from corpus.errors import InvalidInput
from models.networks.importing.conversion import ForeignNetwork, ForeignNode, make_unsupported_error, parse_numbers

# A comment, or else a token: a string, a sign or a word.
_STRING = r'"(?:[^"\\]|\\.)*+"?'  # one that is never closed runs to the end, or each quote would start a new search
BIF_TOKEN = re.compile(
    rf'//[^\r\n]*|/\*.*?(?:\*/|\Z)|({_STRING}|[][{{}}();|]|(?:(?!//|/\*)[^][{{}}();|,\s"])+)', re.DOTALL
)
NET_TOKEN = re.compile(rf'%[^\r\n]*|({_STRING}|[{{}}();|=]|[^{{}}();|=%\s"]+)', re.DOTALL)
NET_NODES = {
    "continuous": "a continuous node",
    "decision": "a decision node",
    "utility": "a utility node",
    "function": "a function node",
    "instance": "an instance of another class",
    "temporal": "a temporal node of a dynamic network",
}


class _Tokens:
    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self._text = text
        self._matches = (match for match in pattern.finditer(text) if match[1])
        self._place = 0
        self._next = next(self._matches, None)

    def peek(self) -> str | None:
        return self._next[1] if self._next else None

    def take(self, *expected: str) -> str:
        if self._next is None:
            raise InvalidInput("the file ends in the middle of a definition; it may be cut short")
        token, self._place, self._next = self._next[1], self._next.start(), next(self._matches, None)
        if expected and token not in expected:
            raise self.make_error(f"expected {' or '.join(map(repr, expected))}, not {token[:40]!r}")
        return token

    def take_until(self, end: str) -> list[str]:
        """Takes `end` too, and leaves it out."""
        return list(iter(self.take, end))

    def make_error(self, problem: str) -> InvalidInput:
        line = len(re.findall("\r\n?|\n", self._text[: self._place])) + 1
        return InvalidInput(f"line {line}: {problem}")


def _unquote(token: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", token[1:-1].replace("\\n", " ")) if token.startswith('"') else token


def _list_words(tokens: list[str]) -> list[str]:
    return [_unquote(token) for token in tokens if token not in ("(", ")", "|")]


def read_bif(text: str) -> ForeignNetwork:
    tokens, network = _Tokens(text, BIF_TOKEN), ForeignNetwork("BIF")
    tables = []
    while tokens.peek():
        keyword = tokens.take("network", "variable", "probability")
        heading, statements = _list_words(tokens.take_until("{")), _take_statements(tokens)
        if keyword == "network":
            network.title = " ".join(heading)
        elif not heading:
            raise tokens.make_error(f"a {keyword} block has no name")
        elif keyword == "probability":
            tables.append((heading, statements))
        else:
            name, declared = " ".join(heading), next((each for each in statements if each[0] == "type"), [])
            if "discrete" not in declared[:2] or "{" not in declared:
                raise make_unsupported_error(name, "not a discrete variable with named states")
            states = _list_words(declared[declared.index("{") + 1 : -1])
            if declared[2:5] != ["[", str(len(states)), "]"]:
                raise InvalidInput(f"{name[:80]!r} lists {len(states)} states, and declares another number of them")
            network.add(ForeignNode(name, states))
    for (name, *parents), statements in tables:
        _read_bif_table(network, name, parents, statements)
    return network


def _read_bif_table(network: ForeignNetwork, name: str, parents: list[str], statements: list[list[str]]) -> None:
    node, _ = network.start_table(name, parents)
    wanted = list(product(*(network.nodes[parent].states for parent in parents)))
    size, known = len(node.states), set(wanted)
    rows: dict[tuple[str, ...], list[float]] = {}
    default = None
    for first, *rest in statements:
        if first == "table" and not rows:
            numbers = parse_numbers(rest, name, size * len(wanted))  # the node's own state is slowest here
            rows = {given: numbers[number :: len(wanted)] for number, given in enumerate(wanted)}
        elif first == "default":
            default = parse_numbers(rest, name, size)
        elif first == "(" and ")" in rest:
            given = tuple(_list_words(rest[: rest.index(")")]))
            if given not in known or given in rows:
                problem = "twice" if given in rows else "that does not fit its parents' states"
                raise InvalidInput(f"the table of {name[:80]!r} has a row ({', '.join(given)[:200]}) {problem}")
            rows[given] = parse_numbers(rest[rest.index(")") + 1 :], name, size)
        elif first != "property":
            raise InvalidInput(f"the table of {name[:80]!r} has an entry that cannot be read, at {first[:40]!r}")
    node.numbers = []
    for given in wanted:
        if not (row := rows.get(given, default)):
            raise InvalidInput(f"the table of {name[:80]!r} has no row ({', '.join(given)[:200]})")
        node.numbers += row


def read_net(text: str) -> ForeignNetwork:
    tokens, network = _Tokens(text, NET_TOKEN), ForeignNetwork("NET")
    if in_class := tokens.peek() == "class":
        network.title = " ".join(tokens.take_until("{")[1:])
    tables = []
    while (first := tokens.peek()) and not (in_class and first == "}"):
        heading = [tokens.take()]
        if in_class and tokens.peek() == "=":  # an attribute of the class
            tokens.take_until(";")
            continue
        heading += tokens.take_until("{")
        if first != "potential" and (kind := next((word for word in heading[:-1] if word in NET_NODES), None)):
            raise make_unsupported_error(heading[1 if kind == "instance" else -1], NET_NODES[kind])
        attributes = {each[0]: _list_words(each[2:]) for each in _take_statements(tokens) if each[1:2] == ["="]}
        if heading == ["net"]:
            network.title = " ".join(attributes.get("name", []))
        elif first == "potential" and (family := _list_words(heading[1:])):
            tables.append((family, attributes))
        elif heading[:-1] in (["node"], ["discrete", "node"]):
            states = attributes.get("states", [])
            if not any(states):  # a numbered or interval node may have only values
                states = attributes.get("state_values", [])[: len(states)] or [str(n) for n in range(len(states))]
            network.add(ForeignNode(heading[-1], states, " ".join(attributes.get("label", []))))
        else:
            raise tokens.make_error(f"expected a node or a potential, not {' '.join(heading)[:60]!r}")
    if in_class and tokens.take("}") and tokens.peek():
        raise InvalidInput("the file holds several classes, and creamtag cannot represent an object-oriented network")
    for (name, *parents), attributes in tables:
        node, sizes = network.start_table(name, parents)
        if "data" in attributes:
            node.numbers = parse_numbers(attributes["data"], name, prod(sizes) * len(node.states))
        elif "model_data" in attributes:
            raise make_unsupported_error(name, "defined by an expression with no table (in Hugin, generate it)")
    return network


def _take_statements(tokens: _Tokens) -> list[list[str]]:
    """The rest of a block, split at its semicolons."""
    statements: list[list[str]] = [[]]
    depth = 0
    while (token := tokens.take()) != "}" or depth:
        depth += (token == "{") - (token == "}")
        if token == ";":
            statements.append([])
        else:
            statements[-1].append(token)
    return [statement for statement in statements if statement]
