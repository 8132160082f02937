"""Between a worksheet file's content and its form's values, with no value lost.

A form's values are the content spelt out: proper names, no shorthand, and each item with all of its fields. A map is
a list of keys with values, since a browser would sort keys that look like numbers.
"""

from collections.abc import Iterator
from typing import Any

from corpus.errors import InvalidInput
from models.worksheets.common.annotations import check_keys
from models.worksheets.common.fields import WorksheetItem, list_items, split_fields
from models.worksheets.common.labels import name_in_words
from models.worksheets.forms.description import FormField, FormGroup, describe_forms
from models.worksheets.methods import METHODS, split_header
from models.yaml_input import match_choice

WORKSHEET = FormField("worksheet")


def fill_form(content: dict[str, Any]) -> dict[str, Any]:
    """A wrong or missing value is carried over. Only content that has no place in the form is refused."""
    values: dict[str, Any] = _expand(WORKSHEET, content, "")
    return values


def read_form(values: dict[str, Any]) -> dict[str, Any]:
    """The content, in the short forms that a person would type."""
    try:
        content: dict[str, Any] = _shorten(WORKSHEET, values)
    except (AttributeError, KeyError, TypeError, RecursionError):
        raise InvalidInput("these are not the values of a worksheet's form; load the page again") from None
    return content


def assume_neutral_levels(values: dict[str, Any]) -> list[str]:
    """Sets each missing rating to its neutral level, for a provisional result. Gives the ratings that it set."""
    assumed = []
    for field, holder, place in _walk(WORKSHEET, values, ""):
        if field.neutral and not {"level", "multiplier"} & set(holder.get(field.name, {})):
            holder[field.name] = holder.get(field.name, {}) | {"level": field.neutral}
            assumed.append(place)
    return assumed


def list_blanks(values: dict[str, Any]) -> list[str]:
    """The required fields that are still empty, by their labels."""
    return [
        place
        for field, holder, place in _walk(WORKSHEET, values, "")
        if (field.required or (field.unless and not any(holder.get(other) for other in field.unless)))
        and field.kind != "rating"
        and holder.get(field.name) in (None, [], "")
    ]


def list_entries(values: dict[str, Any]) -> dict[str, str]:
    """Every value in words, by the labels that lead to it."""
    entries = {}
    for field, holder, place in _walk(WORKSHEET, values, ""):
        value = holder.get(field.name)
        if value is not None and not isinstance(value, dict) and not any(_iter_parts(field, value, place)):
            labels = {option.value: option.label for option in (field.entry or field).options}
            parts = value if isinstance(value, list) else [value]
            entries[place] = ", ".join(labels.get(str(part), str(part)) for part in parts)
    return {place: value for place, value in entries.items() if value}


def _get_group(field: FormField, value: dict[str, Any]) -> FormGroup:
    return describe_forms().groups[value["method"] if field.kind == "worksheet" else field.group]


def _list_fields(field: FormField, value: dict[str, Any]) -> list[FormField]:
    """A rating's levels depend on its factor, so they are not in the group that all ratings share."""
    group = _get_group(field, value)
    if field.kind != "rating":
        return group.fields
    level = FormField("choice", str(group.shorthand), options=field.options)
    return [level, *(each for each in group.fields if each.name != level.name)]


def _join(place: str, label: str) -> str:
    return " › ".join(filter(None, (place, label)))


def _iter_parts(field: FormField, value: Any, place: str) -> Iterator[tuple[FormField, dict[str, Any], str]]:
    """What lies directly below a field, each with the values that hold it and its place in words."""
    if field.kind in ("worksheet", "group", "rating"):
        for each in _list_fields(field, value):
            yield each, value, _join(place, each.label)
    elif field.entry and (field.kind == "map" or field.entry.kind in ("group", "worksheet")):
        for number, item in enumerate(value, start=1):
            if field.kind == "map":
                yield field.entry, {"": item["value"]}, _join(place, name_in_words(item["key"]))
            else:
                unnamed = f"{METHODS[item['method']].name} ({number})" if "method" in item else f"{field.item} {number}"
                name = item.get("id") or item.get("name") or item.get("issue") or unnamed
                yield field.entry, {"": item}, _join(place.rpartition(" › ")[0], str(name))


def _walk(field: FormField, value: Any, place: str) -> Iterator[tuple[FormField, dict[str, Any], str]]:
    for part, holder, inner in _iter_parts(field, value, place):
        yield part, holder, inner
        if holder.get(part.name) is not None:
            yield from _walk(part, holder[part.name], inner)


def _expand(field: FormField, given: Any, place: str) -> Any:
    try:
        return _expand_value(field, given, place)
    except ValueError as error:
        raise InvalidInput(f"{place}: {error}" if place else str(error)) from None


def _expand_value(field: FormField, given: Any, place: str) -> Any:
    if field.kind in ("worksheet", "group", "rating"):
        named = _spell_out(field, given)
        fields = {each.name: each for each in _list_fields(field, named)}
        values = {
            name: _expand(fields[name], value, f"{place}.{name}".removeprefix("."))
            for name, value in check_keys(named, fields, "field").items()
            if value is not None
        }
        is_always_there = (each for each in fields.values() if each.kind == "group" and not each.optional)
        return values | {each.name: {} for each in is_always_there if each.name not in values}
    if field.kind == "map" and field.entry:
        if not isinstance(given, dict):
            raise ValueError("needs names and values")
        return [
            {
                "key": key if field.free_keys else _match(key, field),
                "value": _expand(field.entry, value, f"{place}.{key}"),
            }
            for key, value in given.items()
        ]
    if field.kind in ("list", "numbers"):
        entry, items = field.entry or FormField("number"), given if isinstance(given, list) else [given]
        return [_expand(entry, item, f"{place}[{number}]") for number, item in enumerate(items, start=1)]
    if isinstance(given, dict | list):
        raise ValueError("needs one value")
    if field.kind in ("text", "choice") and isinstance(given, int | float) and not isinstance(given, bool):
        given = f"{given:g}" if field.kind == "choice" else str(given)
    return _match(given, field) if field.kind == "choice" else given


def _match(given: Any, field: FormField) -> Any:
    return match_choice(given, (option.value for option in field.options)) or given


def _spell_out(field: FormField, given: Any) -> dict[str, Any]:
    if model := describe_forms().models.get(field.group):
        return model.spell_out(given)
    if not isinstance(given, dict):
        raise ValueError("needs names and values")
    if field.kind != "worksheet":
        return given
    header, fields = split_header(given)
    name, method = str(header.method), METHODS[str(header.method)]
    if method.item and issubclass(method.model, WorksheetItem):
        key = f"{method.item}s"
        outer, items = split_fields(
            fields, [each.name for each in describe_forms().groups[name].fields if each.name != key]
        )
        fields = {key: list_items(method.model, items, method.item)} | outer
    return split_fields(given, type(header).model_fields)[0] | {"method": name} | fields


def _shorten(field: FormField, value: Any) -> Any:
    if value is None:
        return None
    if field.kind in ("worksheet", "group", "rating"):
        content, fields = {}, _list_fields(field, value)
        if field.kind == "group" and field.group not in describe_forms().models:
            # Ratings keep the analyst's order, which the working follows.
            fields = sorted(fields, key=lambda each: [*value, each.name].index(each.name))
        for each in fields:
            short = _shorten(each, value.get(each.name))
            if short not in (None, "", [], {}) or (short == {} and each.optional):
                content[each.name] = short
        shorthand = _get_group(field, value).shorthand
        return content[shorthand] if shorthand and list(content) == [shorthand] else content
    if field.kind == "map" and field.entry:
        pairs = {str(pair["key"]): _shorten(field.entry, pair.get("value")) for pair in value}
        if len(pairs) < len(value):
            raise InvalidInput(f"two entries under “{field.label}” have the same name; give each its own")
        return pairs
    if field.kind == "list" and field.entry:
        return [_shorten(field.entry, item) for item in value]
    return int(value) if field.kind == "choice" and value in ("1", "2", "3", "4", "5") else value
