"""The reference of routes and of their JSON, from the OpenAPI document."""

from collections.abc import Iterator
from functools import cache
from typing import Any, cast

from api.app import create_api
from docs.generated.markdown import describe_default, format_table, format_values, join_blocks, join_sentences
from service.app import App

Json = dict[str, Any]
Field = tuple[str, str, str]

_HEADINGS = ("Type", "Meaning")


@cache
def load_openapi() -> Json:
    # Only a request uses the application, and making one would open the store of whoever builds the site.
    return create_api(cast(App, None)).openapi()


def render_routes() -> str:
    by_subject: dict[str, list[str]] = {}
    for path, operations in load_openapi()["paths"].items():
        for method, operation in operations.items():
            subject = operation["tags"][0]
            by_subject.setdefault(subject, [f"## {subject}"]).extend(_render_route(method, path, operation))
    return join_blocks(block for blocks in by_subject.values() for block in blocks)


def render_json_objects() -> str:
    blocks = []
    for name, schema in load_openapi()["components"]["schemas"].items():
        if not name.startswith("Body_") and not name.endswith("Form"):  # uploads, whose fields their routes list
            fields = format_table(["Field", *_HEADINGS], _list_fields(schema, is_input=False))
            blocks += [f"(json-{name})=\n## {name}", schema.get("description", ""), fields or _describe_type(schema)]
    return join_blocks(blocks)


def _render_route(method: str, path: str, operation: Json) -> Iterator[str]:
    yield f"### {method.upper()} {path}"
    yield operation["description"]
    for place, heading in (("query", "In the URL"), ("header", "Header")):
        parameters = [each for each in operation.get("parameters", []) if each["in"] == place]
        fields = (_describe_input(each["name"], each | each["schema"], each["required"]) for each in parameters)
        yield format_table([heading, *_HEADINGS], fields)
    for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
        heading = "In the form" if media_type == "multipart/form-data" else "In the JSON"
        yield format_table([heading, *_HEADINGS], _list_fields(body["schema"], is_input=True))
    answers = {
        _describe_type(content["schema"]) if media_type == "application/json" else f"`{media_type}`": None
        for status, response in operation["responses"].items()
        for media_type, content in response.get("content", {}).items()
        if status.startswith("2")
    }
    yield f"Answer: {', '.join(answers)}." if answers else ""


def _list_fields(schema: Json, *, is_input: bool) -> Iterator[Field]:
    for option in schema.get("anyOf", []):
        yield from _list_fields(option, is_input=is_input)
    if "$ref" in schema:
        schema = load_openapi()["components"]["schemas"][_get_name(schema)]
    fields, required = schema.get("properties", {}), schema.get("required", ())
    if is_input:
        for name in sorted(fields, key=lambda name: name not in required):
            yield _describe_input(name, fields[name], name in required)
    else:
        for name, field in fields.items():
            yield f"`{name}`", _describe_type(field), join_sentences(field.get("description"))


def _describe_input(name: str, schema: Json, is_required: bool) -> Field:
    need = "Required" if is_required else describe_default(schema.get("default"))
    kind = _describe_type(schema).removesuffix(" or null")  # a caller leaves the field out instead
    return f"`{name}`", kind, join_sentences(schema.get("description"), need)


def _describe_type(schema: Json) -> str:
    if "$ref" in schema:
        return f"[{_get_name(schema)}](#json-{_get_name(schema).lower()})"
    if options := schema.get("anyOf") or schema.get("oneOf"):
        return " or ".join(map(_describe_type, options))
    if "enum" in schema or "const" in schema:
        return format_values(schema.get("enum") or [schema["const"]])
    if "items" in schema:
        return f"list of {_describe_type(schema['items'])}"
    if isinstance(schema.get("additionalProperties"), dict):
        return f"map of {_describe_type(schema['additionalProperties'])}"
    return "file" if "contentMediaType" in schema or schema.get("format") == "binary" else schema.get("type", "any")


def _get_name(reference: Json) -> str:
    return str(reference["$ref"]).rpartition("/")[2]
