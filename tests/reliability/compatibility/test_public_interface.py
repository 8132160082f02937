"""No route, field, command, setting or function of a release is gone or narrower. Mend the code, not the files."""

import json

import pytest

from tests.reliability.compatibility.make_release_store import RELEASES
from tests.reliability.compatibility.public_interface import describe_interface, find_losses, load_interface

GONE = object()
# Unless it is told, `classify` leaves out scanned appendices and warns of it. What was given explicitly means the same.
INTENDED = {
    "0.1.0": [
        "POST /v1/classify body multipart/form-data ocr has another default",
        "creamtag classify --no-ocr has another default",
    ]
}


@pytest.mark.parametrize("release", sorted(backup.stem for backup in RELEASES.glob("*.creamtag")))
def test_all_that_a_release_offered_is_still_offered(client, release):
    assert find_losses(load_interface(RELEASES, release), describe_interface(client)) == INTENDED.get(release, [])


def small_interface():
    def content(name):
        return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}

    def option(**schema):
        return {"required": False, "multiple": True, "flag": False, "environment": None, "schema": schema}

    limit = {"in": "query", "name": "limit", "schema": {"type": "integer", "maximum": 100, "default": 10}}
    sector = {"anyOf": [{"type": "string", "enum": ["rail", "mining"]}, {"type": "null"}]}
    post = {"operationId": "add", "parameters": [limit], "requestBody": content("In")}
    schemas = {
        "In": {"type": "object", "properties": {"sector": sector}},
        "Out": {
            "type": "object",
            "properties": {"id": {"type": "string"}, "copy": {"$ref": "#/components/schemas/Out"}},
            "required": ["id"],
        },
    }
    options = {"--sector": option(type="string", enum=["rail", "mining"]), "--year": option(type="integer", minimum=1)}
    return {
        "openapi": {
            "paths": {"reports": {"post": post | {"responses": {"200": content("Out")}}}},
            "components": {"schemas": schemas},
        },
        "commands": {"add": {"arguments": [option(type="path")], "options": options}},
        "settings": {"CREAMTAG_MAX_QUEUE": {"type": "integer", "default": 1000}},
        "python": {"add": {"file": {"position": 0, "default": None}, "year": {"position": None, "default": "None"}}},
    }


def losses_after(path, value):
    changed = holder = small_interface()
    *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in steps:
        holder = holder[step]
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value
    return find_losses(small_interface(), changed)


POST, SCHEMAS = "openapi.paths.reports.post", "openapi.components.schemas"


@pytest.mark.parametrize(
    ("path", "value", "loss"),
    [
        (POST, GONE, "POST reports is gone"),
        (f"{POST}.operationId", "create", "another operation id"),
        (f"{POST}.parameters", [], "limit is gone"),
        (f"{POST}.parameters.0.required", True, "limit is now required"),
        (f"{POST}.parameters.0.schema.maximum", 99, "tighter maximum"),
        (f"{POST}.parameters.0.schema.minimum", 1, "tighter minimum"),
        (f"{POST}.parameters.0.schema.default", 20, "another default"),
        (f"{POST}.responses", {}, "200 is gone"),
        (f"{SCHEMAS}.In.properties.sector", GONE, "sector is gone"),
        (f"{SCHEMAS}.In.properties.sector.anyOf.0.enum", ["rail"], "lost values"),
        (f"{SCHEMAS}.In.properties.sector.anyOf.1", GONE, "another type"),
        (f"{SCHEMAS}.In.required", ["year"], "year is now required"),
        (f"{SCHEMAS}.Out.properties.id", GONE, "id is gone"),
        (f"{SCHEMAS}.Out.properties.id.type", "integer", "another type"),
        (f"{SCHEMAS}.Out.properties.id", {"anyOf": [{"type": "string"}, {"type": "null"}]}, "may now be null"),
        (f"{SCHEMAS}.Out.required", [], "id is no longer required"),
        ("commands.add", GONE, "add is gone"),
        ("commands.add.arguments", [], "argument 1 is gone"),
        ("commands.add.arguments.0.multiple", False, "no longer be repeated"),
        ("commands.add.options.--year", GONE, "--year is gone"),
        ("commands.add.options.--year.required", True, "--year is now required"),
        ("commands.add.options.--year.schema.minimum", 1900, "tighter minimum"),
        ("commands.add.options.--sector.schema.enum", ["rail"], "lost values"),
        ("settings.CREAMTAG_MAX_QUEUE", GONE, "CREAMTAG_MAX_QUEUE is gone"),
        ("settings.CREAMTAG_MAX_QUEUE.default", 10, "another default"),
        ("python.add", GONE, "creamtag.add is gone"),
        ("python.add.year", GONE, "year is gone"),
        ("python.add.file.position", 1, "another position"),
        ("python.add.year.default", None, "another default"),
        ("python.add.sector", {"position": None, "default": None}, "sector is now required"),
    ],
)
def test_each_kind_of_loss_is_found(path, value, loss):
    assert loss in "\n".join(losses_after(path, value))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("openapi.paths.accidents", {"get": {}}),
        (f"{POST}.parameters.0.schema.maximum", GONE),
        (f"{SCHEMAS}.In.properties.year", {"type": "integer"}),
        (f"{SCHEMAS}.In.properties.sector.anyOf.0.enum", ["rail", "mining", "marine"]),
        (f"{SCHEMAS}.Out.properties.reader", {"type": "string"}),
        (f"{SCHEMAS}.Out.required", ["id", "copy"]),
        ("commands.validate", {}),
        ("commands.add.options.--preview", {"required": False}),
        ("settings.CREAMTAG_ENCODER", {"type": "string"}),
        ("python.add.sector", {"position": None, "default": "None"}),
    ],
)
def test_additions_pass(path, value):
    assert losses_after(path, value) == []


def test_a_schema_may_be_renamed():
    renamed = json.loads(json.dumps(small_interface()).replace("Out", "Report"))
    assert find_losses(small_interface(), renamed) == []
