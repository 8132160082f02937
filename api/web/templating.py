"""The Jinja environment over `templates/`, set up alike for the pages and for a worksheet's printable report."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined


def create_environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
