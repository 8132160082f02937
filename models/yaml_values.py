"""Values from the YAML parser's events, within limits, and with the slips of typing that YAML would misread."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeGuard

import yaml

from corpus.errors import InvalidInput

MAX_DEPTH = 20
MAX_VALUES = 300_000  # with aliases written out

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_DECIMAL = re.compile(r"[-+]?([0-9]+\.?[0-9]{0,40}|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")
TEXT_TAG = "tag:yaml.org,2002:str"
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_COMMA_NUMBER = re.compile(r"[-+]?[0-9]{1,12}(\.[0-9]{3})*(,[0-9]{1,20})+(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?")
_LEADING_DIGITS = re.compile(r"[0-9]{1,20}([eE][-+]?[0-9]{1,2})?")
# Fields that hold prose. Between braces YAML would end their text at its first comma.
PROSE_FIELDS = {"evidence", "basis", "name", "title", "label", "issue", "scope", "author", "description", "note"}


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


def simplify_name(name: str) -> str:
    return re.sub(r"[\s_/\-\u2010-\u2015]+", "", unicodedata.normalize("NFKC", name).casefold())


def _make_input_error(event: yaml.Event, problem: str) -> InvalidInput:
    return InvalidInput(f"line {event.start_mark.line + 1 if event.start_mark else 1}: {problem}")


def parse_plain_scalar(text: str) -> object:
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


class YamlBuilder:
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
        if event.tag not in (None, TEXT_TAG):
            raise _make_input_error(event, "YAML tags are not read; quote text that starts with !")
        size_before, deepest_before, self.deepest = self.size, self.deepest, depth
        if isinstance(event, yaml.ScalarEvent):
            self.grow(event, 1 + len(event.value) // 50, depth)
            value = event.value if event.style or event.tag else parse_plain_scalar(event.value)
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

    def rest_of_line(self, event: yaml.Event) -> str:
        end = event.end_mark
        return "".join(self.lines[end.line : end.line + 1])[end.column : end.column + 2000] if end else ""

    def find_numbered_rest(self, event: yaml.Event) -> list[str]:
        """In `evidence: Alarm #4 was silenced`, YAML sees a comment and a person does not."""
        rest = self.rest_of_line(event)
        return [rest.rstrip()] if re.match(r" #[0-9]", rest) else []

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
            if last and value is None and not self.rest_of_line(key).lstrip().startswith(":"):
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
            if _is_plain(event) and key.value.lower() in PROSE_FIELDS:
                open_prose, prose[key.value] = key.value, [event.value, *self.find_numbered_rest(event)]
        content |= {name: "".join(parts) for name, parts in prose.items() if len(parts) > 1}
        inherited = content.get("<<")
        if isinstance(inherited, dict):
            del content["<<"]
            # `Stress` replaces an inherited `stress`. Short keys such as a and A are the analyst's own, and may differ.
            own = {simplify_name(key) for key in content if len(key) > 2}
            return {k: v for k, v in inherited.items() if k in content or simplify_name(k) not in own} | content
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
