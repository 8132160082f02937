"""The reference of commands, from Typer's help texts."""

from collections.abc import Iterator
from typing import Any

import typer

from api.cli.main import cli
from docs.generated.markdown import describe_default, format_table, format_values, join_blocks, join_sentences


def list_commands(group: Any = None, prefix: str = "creamtag") -> Iterator[tuple[str, Any]]:
    """Yield each command with its full name, such as `creamtag network add`."""
    group = group or typer.main.get_command(cli)
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from list_commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


def render_commands() -> str:
    return join_blocks(block for name, command in list_commands() for block in _render_command(name, command))


def _render_command(name: str, command: Any) -> Iterator[str]:
    yield f"## {name}"
    for paragraph in command.help.split("\n\n"):
        example = paragraph.removeprefix("Example: ")
        yield paragraph if example == paragraph else f"```sh\n{example}\n```"
    yield format_table(["Name", "Meaning"], map(_describe_parameter, command.params))


def _describe_parameter(parameter: Any) -> tuple[str, str]:
    if parameter.param_type_name == "argument":
        name = f"`{(parameter.metavar or parameter.name).upper()}`"
    else:
        name = format_values([*parameter.opts, *parameter.secondary_opts])
    choices = parameter.type_descriptor.choices
    return name, join_sentences(
        parameter.help,
        f"One of {format_values(choices)}" if choices else "",
        "Required" if parameter.required else "" if parameter.default is False else describe_default(parameter.default),
    )
