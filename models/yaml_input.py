"""The one reader of users' YAML and JSON files, and the wording of what is wrong in them.

Values are built from the parser's events, so no tag ever constructs an object. Scalars follow YAML 1.2, as JSON
does: `1e-3` is a number, while `no`, `1:30` and `2024-01-02` are text.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

import pydantic
import yaml

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, LimitExceeded
from corpus.limits import MEGABYTE

MAX_BYTES = 2 * MEGABYTE
MAX_DEPTH = 20
MAX_VALUES = 300_000  # with aliases written out
ERRORS_SHOWN = 3

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_DECIMAL = re.compile(r"[-+]?([0-9]+\.?[0-9]{0,40}|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")
_JSON_ESCAPE = re.compile(r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_TEXT_TAG = "tag:yaml.org,2002:str"


def load_mapping(data: bytes) -> dict[str, Any]:
    """The names and values of a YAML or JSON file. Keys are always text."""
    if len(data) > MAX_BYTES:
        raise LimitExceeded(f"the file is larger than {MAX_BYTES // MEGABYTE} MB, the limit for YAML and JSON")
    text, _ = decode_text(data)
    if text.lstrip().startswith("{"):
        text = _convert_json_to_yaml(text)
    try:
        content = _YamlBuilder(yaml.parse(text, Loader=_PARSER)).document()
    except yaml.MarkedYAMLError as error:
        raise InvalidInput(_describe_syntax_error(error, text)) from None
    except yaml.YAMLError:
        raise InvalidInput("the file is not YAML or JSON: it holds control characters") from None
    if content is None:
        raise InvalidInput("the file is empty")
    if not isinstance(content, dict):
        raise InvalidInput("the file must be YAML or JSON with names and values at its top, such as `title: …`")
    return content


def dump_mapping(content: dict[str, Any]) -> str:
    """YAML that `load_mapping` reads back."""

    def text(dumper: yaml.SafeDumper, value: str) -> yaml.ScalarNode:
        return dumper.represent_scalar(_TEXT_TAG, value, None if isinstance(_parse_plain_scalar(value), str) else "'")

    class Dumper(yaml.SafeDumper):
        pass

    Dumper.add_representer(str, text)
    return yaml.dump(content, Dumper=Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)


def explain_validation_error(error: pydantic.ValidationError) -> InvalidInput:
    """One line that names the first few wrong fields. Items of a list are counted from 1."""
    problems = []
    # A misspelt field is also reported as missing, and the misspelling is the more useful half.
    details = sorted(error.errors(include_url=False), key=lambda detail: detail["type"] != "extra_forbidden")
    for detail in details[:ERRORS_SHOWN]:
        place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part[:60]}" for part in detail["loc"])
        if detail["type"] == "missing":
            problem = "is missing"
        elif detail["type"] == "extra_forbidden":
            problem = "is not a known field"
        elif detail["type"] == "value_error":
            problem = detail["msg"].removeprefix("Value error, ")
        else:
            problem = detail["msg"][0].lower() + detail["msg"][1:]
            if isinstance(detail["input"], str | int | float):
                problem += f", not {repr(detail['input'])[:60]}"
        problems.append(f"{place.removeprefix('.')}: {problem}" if place else problem)
    if len(details) > ERRORS_SHOWN:
        problems.append(f"and {len(details) - ERRORS_SHOWN} more")
    return InvalidInput(" ".join("; ".join(problems).split()))


def _convert_json_to_yaml(text: str) -> str:
    """YAML reads all of JSON except tabs as indentation, and characters escaped as two halves."""

    def join_halves(escape: re.Match[str]) -> str:
        return escape[0] if escape[0] == "\\\\" else str(json.loads(f'"{escape[0].lower()}"'))

    return _JSON_ESCAPE.sub(join_halves, text.replace("\t", " "))


def _describe_syntax_error(error: yaml.MarkedYAMLError, text: str) -> str:
    number = error.problem_mark.line if error.problem_mark else 0
    line = "".join(text.splitlines()[number : number + 1])
    if "\t" in line[: len(line) - len(line.lstrip())]:
        return f"line {number + 1} is indented with a tab; YAML needs spaces"
    return f"line {number + 1} is not valid YAML or JSON: {error.problem}"


def _make_input_error(event: yaml.Event, problem: str) -> InvalidInput:
    return InvalidInput(f"line {event.start_mark.line + 1 if event.start_mark else 1}: {problem}")


def _parse_plain_scalar(text: str) -> object:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    if len(text) < 100 and _DECIMAL.fullmatch(text):
        return float(text)
    return text


class _YamlBuilder:
    def __init__(self, events: Iterator[yaml.Event]) -> None:
        self.events = events
        self.size = 0
        self.deepest = 0
        self.anchors: dict[str | None, tuple[object, int, int]] = {}  # the value, its size and its depth

    def document(self) -> object:
        content = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self.value(next(self.events), depth=0)
                if content is not None and value is not None:
                    raise _make_input_error(event, "a second document starts here; a file holds one")
                content = content if value is None else value
        return content

    def value(self, event: yaml.Event, depth: int) -> object:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise _make_input_error(
                    event, f"*{event.anchor} names no earlier anchor; quote text that starts with *"
                )
            value, size, height = self.anchors[event.anchor]
            self.grow(event, size, depth + height)
            return value
        assert isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent)
        if event.tag not in (None, _TEXT_TAG):
            raise _make_input_error(event, "YAML tags are not read; quote text that starts with !")
        size_before, deepest_before, self.deepest = self.size, self.deepest, depth
        if isinstance(event, yaml.ScalarEvent):
            self.grow(event, 1 + len(event.value) // 50, depth)
            value = event.value if event.style or event.tag else _parse_plain_scalar(event.value)
        else:
            self.grow(event, 1, depth)
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            value = self.mapping(depth + 1) if is_mapping else [self.value(item, depth + 1) for item in self.items()]
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def items(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def mapping(self, depth: int) -> dict[str, object]:
        content: dict[str, object] = {}
        for key in self.items():
            if not isinstance(key, yaml.ScalarEvent):
                raise _make_input_error(key, "a key must be a plain name")
            if key.value in content:
                raise _make_input_error(key, f"{key.value[:60]!r} is given twice")
            content[key.value] = self.value(next(self.events), depth)
        inherited = content.get("<<")
        if isinstance(inherited, dict):
            del content["<<"]
            return inherited | content
        return content

    def grow(self, event: yaml.Event, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise _make_input_error(event, f"values are nested more than {MAX_DEPTH} deep")
        if self.size > MAX_VALUES:
            raise _make_input_error(
                event, f"the file holds more than {MAX_VALUES:,} values, with its aliases written out"
            )
