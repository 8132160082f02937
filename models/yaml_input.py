"""The one reader of users' YAML and JSON files, and the wording of what is wrong in them.

Values are built from the parser's events, so no tag ever constructs an object. Scalars follow YAML 1.2, as JSON
does: `1e-3` is a number, while `no`, `1:30` and `2024-01-02` are text.
"""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import pydantic
import yaml

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, LimitExceeded
from corpus.limits import MEGABYTE
from models.yaml_values import (
    PROSE_FIELDS,
    TEXT_TAG,
    YamlBuilder,
    describe_comma_number,
    parse_plain_scalar,
    simplify_name,
    split_lines,
)

MAX_BYTES = 2 * MEGABYTE
ERRORS_SHOWN = 3

_JSON_ESCAPE = re.compile(r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_MAP_TAG = "tag:yaml.org,2002:map"


def load_mapping(data: bytes) -> dict[str, Any]:
    """The names and values of a YAML or JSON file. Keys are always text."""
    return _read(data)[0]


@contextmanager
def explain_commas(data: bytes) -> Iterator[None]:
    """Wrap the checking of a file in this. If it is refused, a comma that may be the cause is named first.

    `[0,85, 0,15]` is a sound list of four numbers, so only a refusal shows that two were meant.
    """
    try:
        yield
    except InvalidInput as error:
        try:
            doubts = _read(data)[1]
        except InvalidInput:
            raise error from None
        for symptom, advice in doubts:
            if symptom in str(error):
                raise InvalidInput(f"{advice}. As it stands, {error}") from None
        raise


def match_choice(value: object, choices: Iterable[str]) -> str | None:
    """The choice that a person means, whatever the letter case, spaces, hyphens and underscores."""
    if not isinstance(value, str):
        return None
    names = tuple(choices)
    return value if value in names else _index_choices(names).get(simplify_name(value))


@lru_cache(maxsize=256)
def _index_choices(names: tuple[str, ...]) -> dict[str, str | None]:
    """None where two choices would be typed alike."""
    index: dict[str, str | None] = {}
    for name in dict.fromkeys(names):
        index[simplify_name(name)] = None if simplify_name(name) in index else name
    return index


def _read(data: bytes) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    if len(data) > MAX_BYTES:
        raise LimitExceeded(f"the file is larger than {MAX_BYTES // MEGABYTE} MB, the limit for YAML and JSON")
    text, _ = decode_text(data)
    if text.lstrip().startswith("{"):
        text = _convert_json_to_yaml(text)
    try:
        builder = YamlBuilder(text)
        content = builder.document()
    except yaml.MarkedYAMLError as error:
        raise InvalidInput(_describe_syntax_error(error, text)) from None
    except (yaml.YAMLError, UnicodeError):
        raise InvalidInput("the file is not YAML or JSON: it holds control characters") from None
    if content is None:
        raise InvalidInput("the file is empty")
    if not isinstance(content, dict):
        raise InvalidInput("the file must be YAML or JSON with names and values at its top, such as `title: …`")
    return content, builder.doubts


def dump_mapping(content: dict[str, Any], *, one_field_a_line: bool = False) -> str:
    """YAML that `load_mapping` reads back."""

    def text(dumper: yaml.SafeDumper, value: str) -> yaml.ScalarNode:
        style = '"' if len(split_lines(value)) > 1 else None if isinstance(parse_plain_scalar(value), str) else "'"
        return dumper.represent_scalar(TEXT_TAG, value, style)

    class Dumper(yaml.SafeDumper):
        pass

    Dumper.add_representer(str, text)
    if one_field_a_line:
        Dumper.add_representer(dict, lambda dumper, value: dumper.represent_mapping(_MAP_TAG, value, flow_style=False))
    width = MAX_BYTES if one_field_a_line else 120
    return yaml.dump(content, Dumper=Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=width)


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
        elif detail["type"].endswith("_parsing") and (comma := describe_comma_number(detail["input"])):
            problem = comma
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
    line = "".join(split_lines(text)[number : number + 1])
    if "\t" in line[: len(line) - len(line.lstrip())]:
        return f"line {number + 1} is indented with a tab; YAML needs spaces"
    if line.startswith("```"):
        return f"line {number + 1} is a Markdown fence; remove the lines that start with ```"
    for row, near in enumerate(split_lines(text)[max(0, number - 1) : number + 1], start=max(1, number)):
        if re.search(r"^ *\xa0|:\xa0", near):
            return f"line {row} has a no-break space, as pasted text often does; type a plain space there"
    problem = f"line {number + 1} is not valid YAML or JSON: {error.problem}"
    if field := next((name for name in sorted(PROSE_FIELDS) if f"{name}: " in line[:500]), None):
        return f"{problem}; if the text of {field} has a comma, a colon or a bracket, put it in quotes"
    return problem
