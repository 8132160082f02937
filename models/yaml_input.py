"""The one reader of users' YAML and JSON files, and the wording of what is wrong in them.

Values are built from the parser's events, so no tag ever constructs an object. Scalars follow YAML 1.2, as JSON
does: `1e-3` is a number, while `no`, `1:30` and `2024-01-02` are text.
"""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any, TypeGuard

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
_MAP_TAG = "tag:yaml.org,2002:map"
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_COMMA_NUMBER = re.compile(r"[-+]?[0-9]{1,12}(\.[0-9]{3})*(,[0-9]{1,20})+(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?")
_LEADING_DIGITS = re.compile(r"[0-9]{1,20}([eE][-+]?[0-9]{1,2})?")
# Fields that hold prose. Between braces YAML would end their text at its first comma.
_PROSE_FIELDS = {"evidence", "basis", "name", "title", "label", "issue", "scope", "author", "description", "note"}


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
    names = list(choices)
    if value in names:
        return value
    typed = _simplify(value)
    found = [name for name in names if _simplify(name) == typed]
    return found[0] if len(found) == 1 else None


def describe_comma_number(value: object) -> str | None:
    """What to write in place of a number such as 0,33. It is never guessed at, as 1,000 may be 1 or a thousand."""
    if not isinstance(value, str) or not _COMMA_NUMBER.fullmatch(text := value.strip()):
        return None
    decimal, whole = text.replace(".", "").replace(",", "."), text.replace(",", "")
    if text.count(",") > 1 or text.rfind(".") > text.rfind(","):
        return f"{text} has a comma between its thousands; write {whole}"
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", text):
        return f"{text} has a comma; write {decimal} if it is a decimal comma, or {whole} if it marks thousands"
    return f"{text} has a decimal comma; write {decimal}"


def split_lines(text: str) -> list[str]:
    """As YAML counts them."""
    return _LINE_BREAK.split(text)


def _simplify(name: str) -> str:
    return re.sub(r"[\s_/\-\u2010-\u2015]+", "", name.casefold())


def _read(data: bytes) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    if len(data) > MAX_BYTES:
        raise LimitExceeded(f"the file is larger than {MAX_BYTES // MEGABYTE} MB, the limit for YAML and JSON")
    text, _ = decode_text(data)
    if text.lstrip().startswith("{"):
        text = _convert_json_to_yaml(text)
    try:
        builder = _YamlBuilder(text)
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
        style = '"' if _LINE_BREAK.search(value) else None if isinstance(_parse_plain_scalar(value), str) else "'"
        return dumper.represent_scalar(_TEXT_TAG, value, style)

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
    problem = f"line {number + 1} is not valid YAML or JSON: {error.problem}"
    if field := next((name for name in sorted(_PROSE_FIELDS) if f"{name}: " in line[:500]), None):
        return f"{problem}; if the text of {field} has a comma, a colon or a bracket, put it in quotes"
    return problem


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


def _is_plain(event: yaml.Event | None) -> TypeGuard[yaml.ScalarEvent]:
    return isinstance(event, yaml.ScalarEvent) and not event.style and bool(event.value)


def _are_joined_by_comma(left: yaml.Event, right: yaml.Event) -> bool:
    """With no space after it."""
    end, start = left.end_mark, right.start_mark
    return bool(end and start and (end.line, end.column + 1) == (start.line, start.column))


def _find_split_number(left: yaml.Event | None, right: yaml.Event) -> str | None:
    """The text of a number such as 0,33, which YAML has taken for two values."""
    if _is_plain(left) and _is_plain(right) and _INTEGER.fullmatch(left.value) and _are_joined_by_comma(left, right):
        digits = _LEADING_DIGITS.match(right.value)
        if digits and not right.value[digits.end() :].startswith("."):
            return f"{left.value},{digits[0]}"
    return None


class _YamlBuilder:
    def __init__(self, text: str) -> None:
        self.events: Iterator[yaml.Event] = yaml.parse(text, Loader=_PARSER)
        self.lines = split_lines(text)
        self.doubts: list[tuple[str, str]] = []  # words that a refusal would hold, and the advice to give then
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
            value = self.mapping(depth + 1) if is_mapping else self.sequence(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def items(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def sequence(self, depth: int) -> list[object]:
        items = [(event, self.value(event, depth)) for event in self.items()]
        pairs = list(pairwise(event for event, _ in items))
        is_spaced = not all(_are_joined_by_comma(*pair) for pair in pairs)
        for left, right in pairs:
            # A list with no spaces at all, such as [1,0,0], is how programs write it.
            number = _find_split_number(left, right)
            if number and (is_spaced or re.match(r"0,(?![01]$)", number)):
                self.doubts.append(("", str(_make_input_error(left, str(describe_comma_number(number))))))
                break
        return [value for _, value in items]

    def has_colon(self, key: yaml.Event) -> bool:
        end = key.end_mark
        return not end or "".join(self.lines[end.line : end.line + 1])[end.column :][:80].lstrip().startswith(":")

    def mapping(self, depth: int) -> dict[str, object]:
        content: dict[str, object] = {}
        last: yaml.Event | None = None
        prose: dict[str, list[str]] = {}
        open_prose = None  # the field whose unquoted text the last comma may belong to
        for key in self.items():
            if not isinstance(key, yaml.ScalarEvent):
                raise _make_input_error(key, "a key must be a plain name")
            event = next(self.events)
            value = self.value(event, depth)
            if last and value is None and not self.has_colon(key):
                if open_prose:
                    prose[open_prose].append(("," if _are_joined_by_comma(last, key) else ", ") + key.value)
                    content[open_prose], last = None, key
                    continue
                if number := _find_split_number(last, key):
                    raise _make_input_error(key, str(describe_comma_number(number)))
            if key.value in content:
                raise _make_input_error(key, f"{key.value[:60]!r} is given twice")
            if open_prose and last and last.end_mark and key.start_mark and last.end_mark.line == key.start_mark.line:
                advice = _make_input_error(key, f"a comma ends the text of {open_prose}; put that text in quotes")
                self.doubts.append((f"{key.value[:60]}: is not a known field", str(advice)))
            content[key.value], last, open_prose = value, event, None
            if _is_plain(event) and key.value.lower() in _PROSE_FIELDS:
                open_prose, prose[key.value] = key.value, [event.value]
        content |= {name: "".join(parts) for name, parts in prose.items() if len(parts) > 1}
        inherited = content.get("<<")
        if isinstance(inherited, dict):
            del content["<<"]
            # `Stress` replaces an inherited `stress`. Short keys such as a and A are the analyst's own, and may differ.
            own = {_simplify(key) for key in content if len(key) > 2}
            return {k: v for k, v in inherited.items() if k in content or _simplify(k) not in own} | content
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
