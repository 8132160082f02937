"""Writing a form's content as YAML, with the comments of the file that the form was filled from."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import yaml

from corpus.errors import CreamtagError
from models.yaml_input import dump_mapping, load_mapping
from models.yaml_values import split_lines

Path = tuple[str, ...]
_NAMING_KEYS = ("id", "name", "method")


def write_worksheet(content: dict[str, Any], previous: str = "") -> str:
    """A comment stays with its field. If the field has gone, the comment moves to what held the field."""
    text = dump_mapping(content, one_field_a_line=True)
    try:
        load_mapping(previous.encode())  # within the limits, and so safe to take apart
    except CreamtagError:
        return text
    lines, rows = split_lines(text), dict(_locate_fields(text))
    above: dict[int, list[str]] = {}
    for path, comment, is_trailing in _find_comments(previous):
        known = next((path[:length] for length in range(len(path), 0, -1) if path[:length] in rows), None)
        row = rows[known] if known else len(lines) - 1 if path else 0
        if is_trailing and known == path:
            lines[row] += f"  {comment}"
        else:
            above.setdefault(row, []).append(" " * (len(lines[row]) - len(lines[row].lstrip())) + comment)
    return "\n".join(line for row, own in enumerate(lines) for line in (*above.get(row, ()), own))


def _find_comments(text: str) -> Iterator[tuple[Path, str, bool]]:
    """Each with the field that it ends the line of, or else the one that follows it."""
    lines, first_fields = split_lines(text), dict[int, Path]()
    ends = [0] * (len(lines) + 1)  # where each line's last value ends: a # before that is part of the value
    with suppress(yaml.YAMLError):  # JSON that only our own reader takes has no comments
        for path, row in _locate_fields(text):
            first_fields.setdefault(row, path)
        for token in yaml.scan(text, Loader=yaml.SafeLoader):
            if isinstance(token, yaml.ScalarToken):
                for row in range(token.start_mark.line, token.end_mark.line):
                    ends[row] = len(lines[row])
                ends[token.end_mark.line] = token.end_mark.column
        following: Path = ("the end of the file",)
        found, top = [], min(first_fields, default=0)
        for row in reversed(range(len(lines))):
            following = first_fields.get(row, following)
            if comment := re.compile(r"(?<!\S)#.*").search(lines[row], ends[row]):
                found.append((following if row >= top else (), comment[0], row in first_fields))
        yield from reversed(found)


def _locate_fields(text: str) -> Iterator[tuple[Path, int]]:
    """An item of a list is known by its name, so that its comments follow it when it is moved."""

    def walk(node: yaml.Node, path: Path) -> Iterator[tuple[Path, int]]:
        if id(node) in seen:
            return
        seen.add(id(node))
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                yield (*path, key.value), key.start_mark.line
                yield from walk(value, (*path, key.value))
        elif isinstance(node, yaml.SequenceNode):
            for number, item in enumerate(node.value):
                if isinstance(item, yaml.MappingNode):
                    names = [str(value.value) for key, value in item.value if key.value in _NAMING_KEYS]
                    inner = (*path, names[0] if names else str(number))
                    yield inner, item.start_mark.line
                    yield from walk(item, inner)

    seen: set[int] = set()
    if root := yaml.compose(text, Loader=yaml.SafeLoader):
        yield from walk(root, ())
