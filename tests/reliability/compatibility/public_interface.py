"""The routes, commands, settings and functions that creamtag offers: how to save them, and what has been lost since.

Routes, commands and settings are all compared as JSON schemas, by shape and never by a schema's name.
"""

import inspect
import json
from pathlib import Path

import typer
from pydantic import TypeAdapter

import creamtag
from api.cli.main import cli
from service.settings import Settings

PARTS = ("openapi", "commands", "settings", "python")
# Each bound, and the sign of a change that tightens it.
BOUNDS = dict.fromkeys(("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"), 1)
BOUNDS |= dict.fromkeys(("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"), -1)


def describe_interface(client):
    settings = Settings.model_json_schema()["properties"]
    return {
        "openapi": client.get("/openapi.json").raise_for_status().json(),
        "commands": dict(describe_commands(typer.main.get_command(cli), "creamtag")),
        "settings": {f"CREAMTAG_{name.upper()}": schema for name, schema in settings.items()},
        "python": dict(describe_functions()),
    }


def describe_functions():
    """Each public name of the Python package, with its parameters."""
    public = {name: getattr(creamtag, name) for name in (*creamtag.__all__, "FactorClassifier")}
    public |= {f"Client.{name}": method for name, method in vars(creamtag.Client).items() if name[0] != "_"}
    for name, function in public.items():
        is_constructed_by_us = name in ("Client", "CreamtagError", "CreamtagWarning")
        parameters = {} if is_constructed_by_us else inspect.signature(function).parameters
        described = {
            key: {
                "position": None if each.kind is each.KEYWORD_ONLY else position,
                "default": None if each.default is each.empty else repr(each.default),
            }
            for position, (key, each) in enumerate(parameters.items())
        }
        yield name, described


def describe_commands(command, name):
    arguments, options = [], {}
    for parameter in command.params:
        described = describe_parameter(parameter)
        if parameter.param_type_name == "argument":
            arguments.append({"name": parameter.name, **described})
        else:
            options |= dict.fromkeys((*parameter.opts, *parameter.secondary_opts), described)
    yield name, {"arguments": arguments, "options": options}
    for word, below in getattr(command, "commands", {}).items():
        yield from describe_commands(below, f"{name} {word}")


def describe_parameter(parameter):
    schema = TypeAdapter(parameter.type_descriptor.annotation).json_schema()
    schema = schema.get("items", schema) | {"default": json.loads(json.dumps(parameter.default, default=str))}
    schema |= {name: end for name, end in (("minimum", parameter.min), ("maximum", parameter.max)) if end is not None}
    return {
        "required": parameter.required,
        "multiple": parameter.multiple or parameter.nargs == -1,
        "flag": getattr(parameter, "is_flag", False),
        "environment": parameter.envvar,
        "schema": schema,
    }


def save_interface(interface, folder: Path, release):
    for part in PARTS:
        (folder / f"{release}.{part}.json").write_text(json.dumps(interface[part], indent=1) + "\n", newline="\n")


def load_interface(folder: Path, release):
    """0.1.0 had no Python package."""
    parts = PARTS[:-1] if release == "0.1.0" else PARTS
    return {part: json.loads((folder / f"{release}.{part}.json").read_bytes()) for part in parts}


def find_losses(old, new):
    """A line for each thing that worked with the `old` interface and would not with the `new`."""
    settings = ({"properties": interface["settings"]} for interface in (old, new))
    return [
        *compare_routes(old["openapi"], new["openapi"]),
        *compare_commands(old["commands"], new["commands"]),
        *SchemaComparison({}, {}, is_input=True).compare(*settings, "settings"),
        *compare_functions(old.get("python", {}), new["python"]),
    ]


def compare_functions(old, new):
    for name, before in old.items():
        if (after := new.get(name)) is None:
            yield f"creamtag.{name} is gone"
            continue
        for key, now in after.items():
            if key not in before and now["default"] is None:
                yield f"creamtag.{name} {key} is now required"
        for key, then in before.items():
            if key not in after:
                yield f"creamtag.{name} {key} is gone"
                continue
            for what in ("position", "default"):
                if then[what] not in (None, after[key][what]):
                    yield f"creamtag.{name} {key} has another {what}"


def compare_routes(old, new):
    inputs, outputs = SchemaComparison(old, new, is_input=True), SchemaComparison(old, new, is_input=False)
    for path, operations in old["paths"].items():
        for method, before in operations.items():
            place, after = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
            if after is None:
                yield f"{place} is gone"
                continue
            if before["operationId"] != after["operationId"]:
                yield f"{place} has another operation id"
            yield from inputs.compare(gather_inputs(before), gather_inputs(after), place)
            yield from outputs.compare(gather_responses(before), gather_responses(after), place)


def gather_inputs(operation):
    """An operation's parameters and body, as the fields of one object."""
    fields = {f"{each['in']}:{each['name']}": each for each in operation.get("parameters", [])}
    if body := operation.get("requestBody"):
        fields["body"] = {"required": body.get("required"), "schema": gather_media_types(body)}
    return {
        "properties": {name: field["schema"] for name, field in fields.items()},
        "required": [name for name, field in fields.items() if field.get("required")],
    }


def gather_responses(operation):
    return {"properties": {status: gather_media_types(each) for status, each in operation["responses"].items()}}


def gather_media_types(message):
    return {"properties": {name: each.get("schema", {}) for name, each in message.get("content", {}).items()}}


def compare_commands(old, new):
    schemas = SchemaComparison({}, {}, is_input=True)
    for name, command in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        # A user gives arguments by position, so their names may change.
        before, after = (
            {f"argument {number}": each for number, each in enumerate(one["arguments"], 1)} | one["options"]
            for one in (command, new[name])
        )
        for key, now in after.items():
            if now["required"] and not before.get(key, {}).get("required"):
                yield f"{name} {key} is now required"
        for key, then in before.items():
            place, now = f"{name} {key}", after.get(key)
            if now is None:
                yield f"{place} is gone"
                continue
            if then["multiple"] and not now["multiple"]:
                yield f"{place} can no longer be repeated"
            if then["flag"] != now["flag"] or then["environment"] not in (None, now["environment"]):
                yield f"{place} is given in another way"
            yield from schemas.compare(then["schema"], now["schema"], place)


class SchemaComparison:
    """Compares the schemas of two documents. An input must accept all that it did; an output must keep its fields."""

    def __init__(self, old_document, new_document, is_input):
        self.old_document, self.new_document, self.is_input = old_document, new_document, is_input

    def compare(self, old, new, place, entered=()):
        if "$ref" in old:
            if old["$ref"] in entered:  # a schema that holds itself
                return
            entered = (*entered, old["$ref"])
        if self.is_input and "default" in old and old["default"] != new.get("default"):
            yield f"{place} has another default"
        before, after = list_alternatives(old, self.old_document), list_alternatives(new, self.new_document)
        if not self.is_input and {"type": "null"} in after and {"type": "null"} not in before and before != [{}]:
            yield f"{place} may now be null"
        for one in before:
            if self.is_input or one != {"type": "null"}:
                yield from min((list(self._compare_one(one, other, place, entered)) for other in after), key=len)

    def _compare_one(self, old, new, place, entered):
        types = old.get("type"), new.get("type")
        is_wider = types[1] is None or types == ("integer", "number")
        if types[0] != types[1] and not (is_wider if self.is_input else types[0] is None):
            yield f"{place} has another type"
        before, after = ([each["const"]] if "const" in each else each.get("enum") for each in (old, new))
        if after is not None and (self.is_input if before is None else any(value not in after for value in before)):
            yield f"{place} has lost values"
        required_before, required_after = set(old.get("required", [])), set(new.get("required", []))
        if self.is_input:
            yield from (f"{place} {name} is now required" for name in sorted(required_after - required_before))
            yield from (f"{place} has a tighter {name}" for name in find_tighter_limits(old, new))
        for name, field in old.get("properties", {}).items():
            if name not in new.get("properties", {}):
                yield f"{place} {name} is gone"
                continue
            if not self.is_input and name in required_before - required_after:
                yield f"{place} {name} is no longer required"
            yield from self.compare(field, new["properties"][name], f"{place} {name}", entered)
        for key in ("items", "additionalProperties", "propertyNames"):
            if isinstance(old.get(key), dict) and isinstance(new.get(key, {}), dict):
                yield from self.compare(old[key], new.get(key, {}), f"{place} {key}", entered)
        for number, pair in enumerate(zip(old.get("prefixItems", []), new.get("prefixItems", []), strict=False)):
            yield from self.compare(*pair, f"{place} {number}", entered)


def list_alternatives(schema, document):
    """The shapes that a schema allows, with references followed and unions opened."""
    if "$ref" in schema:
        return list_alternatives(document["components"]["schemas"][schema["$ref"].rpartition("/")[2]], document)
    if union := schema.get("anyOf") or schema.get("oneOf"):
        bounds = {name: value for name, value in schema.items() if name in BOUNDS}
        shapes = [shape for member in union for shape in list_alternatives(member, document)]
        return [shape if shape == {"type": "null"} else shape | bounds for shape in shapes]
    return [schema]


def find_tighter_limits(old, new):
    for name, sign in BOUNDS.items():
        if name in new:
            # An inclusive bound is no tighter than an exclusive one at the same value.
            before = old.get(name, old.get(f"exclusive{name.title()}"))
            if before is None or sign * new[name] > sign * before:
                yield name
    for name in ("pattern", "format", "multipleOf", "uniqueItems"):
        if name in new and new[name] != old.get(name):
            yield name
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield "additionalProperties"
