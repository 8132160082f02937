"""The insertion of generated text where a page says that `make docs` inserts it, and the short generators."""

import inspect
import re
from collections.abc import Callable
from itertools import groupby

import creamtag
from corpus.factors import FACTORS
from docs.generated.commands import render_commands
from docs.generated.markdown import describe_default, format_table, join_blocks, join_sentences
from docs.generated.routes import render_json_objects, render_routes
from docs.generated.worksheets import render_worksheet_fields
from service.settings import Settings


def render_settings() -> str:
    rows = []
    for name, field in Settings.model_fields.items():
        default = "" if field.default_factory else describe_default(field.default)
        rows.append((f"`CREAMTAG_{name.upper()}`", join_sentences(field.description, default)))
    return format_table(["Variable", "Meaning"], rows)


def render_factors() -> str:
    blocks = []
    for group, factors in groupby(FACTORS, lambda factor: factor.group):
        rows = [(f"`{each.id}`", each.subgroup, f"**{each.name}.** {each.definition}") for each in factors]
        blocks += [f"## {group}", format_table(["Id", "Subgroup", "Definition"], rows)]
    return join_blocks(blocks)


def render_python() -> str:
    members = {name: getattr(creamtag, name) for name in (*creamtag.__all__, "FactorClassifier")}
    blocks = []
    for name, member in sorted(members.items(), key=lambda item: inspect.isclass(item[1])):
        blocks.append(f"## {name}")
        if not inspect.isclass(member) or name == "FactorClassifier":  # users construct no other class
            parameters = inspect.signature(member).parameters.values()
            signature = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
            blocks.append(f"```{{py:function}} creamtag.{name}{signature}\n:no-contents-entry:\n```")
        blocks.append(inspect.getdoc(member) or "")
    return join_blocks(blocks)


GENERATORS: dict[str, Callable[[], str]] = {
    "commands": render_commands,
    "factors": render_factors,
    "JSON objects": render_json_objects,
    "Python functions": render_python,
    "routes": render_routes,
    "settings": render_settings,
    "worksheet fields": render_worksheet_fields,
}


def insert_generated_text(page: str) -> str:
    return re.sub(r"\*`make docs` inserts the (.+) here\.\*", lambda mark: GENERATORS[mark[1]](), page)
