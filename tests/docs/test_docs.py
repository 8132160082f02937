"""The manual leaves out no command, route, setting or folder, and names none that does not exist."""

import re
from pathlib import Path

import pytest

import creamtag
from corpus.factors import FACTOR_IDS
from docs.generated.commands import list_commands
from docs.generated.pages import insert_generated_text
from docs.generated.routes import load_openapi
from service.settings import Settings

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
PACKAGES = ("api", "classifier", "corpus", "creamtag", "models", "service")
COMMANDS = dict(list_commands())


def read_page(page):
    return (ROOT / page).read_text(encoding="utf-8")


def render_page(page):
    return insert_generated_text(read_page(page))


def test_every_command_has_help_and_is_in_the_reference():
    overview, details = read_page("docs/reference.md"), render_page("docs/reference/commands.md")
    for name, command in COMMANDS.items():
        assert command.help and f"`{name.removeprefix('creamtag ')}`" in overview, name
        section = details.split(f"## {name}\n")[1].split("\n## ")[0]
        assert all(f"`{flag}`" in section for each in command.params for flag in each.opts if flag[0] == "-"), name


@pytest.mark.slow
def test_the_reference_has_every_route_with_its_role():
    routes = {f"{method.upper()} {path}" for path, methods in load_openapi()["paths"].items() for method in methods}
    assert set(re.findall(r"`([A-Z]+ /[^`]+)`", read_page("docs/reference.md"))) == routes
    sections = dict(each.split("\n", 1) for each in render_page("docs/reference/routes.md").split("\n### ")[1:])
    assert set(sections) == routes
    assert "Role: `admin`" in sections["POST /v1/imports"] and "| `file` |" in sections["POST /v1/imports"]
    assert [route for route, text in sections.items() if "Role: `" not in text] == ["GET /health"]


def test_every_setting_is_described_and_no_other_is_named():
    settings = {f"CREAMTAG_{name.upper()}" for name in Settings.model_fields}
    assert all(field.description for field in Settings.model_fields.values())
    assert set(re.findall(r"CREAMTAG_\w+", render_page("docs/reference/settings.md"))) == settings
    assert {name for page in PAGES for name in re.findall(r"CREAMTAG_(?!TEST_)\w+", read_page(page))} <= settings


def test_the_reference_has_every_factor_and_python_name():
    assert tuple(re.findall(r"^\| `(\w+)`", render_page("docs/reference/factors.md"), re.MULTILINE)) == FACTOR_IDS
    names = re.findall(r"^## (\w+)", render_page("docs/reference/python.md"), re.MULTILINE)
    assert set(names) == {*creamtag.__all__, "FactorClassifier"}


def test_the_architecture_shows_the_folders_that_exist():
    shown, parents = set(), {0: [ROOT]}
    for indent, names in re.findall(r"^( *)((?:[\w/]+/ ?)+)", read_page("docs/architecture.md"), re.MULTILINE):
        parents[len(indent) + 2] = [parents[len(indent)][0] / name for name in names.split()]
        shown.update(parents[len(indent) + 2])
    assert [folder for folder in shown if not folder.is_dir()] == []
    assert {file.parent for name in PACKAGES for file in (ROOT / name).rglob("__init__.py")} <= shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere_and_options_exist(page):
    """`make docs` checks the anchors too."""
    text = read_page(page).replace("\\\n", "")
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    for name, command in COMMANDS.items():
        known = {"--help", *(flag for option in command.params for flag in (*option.opts, *option.secondary_opts))}
        for arguments in re.findall(rf"{name} ([^`\n|#]*)", text):
            assert set(re.findall(r"(?<!\S)--[a-z-]+", arguments)) <= known, f"{name} {arguments}"


def test_the_source_names_only_pages_that_exist():
    files = [ROOT / "compose.yaml", *(file for name in PACKAGES for file in (ROOT / name).rglob("*.py"))]
    named = {page for file in files for page in re.findall(r"docs/[\w/-]+\.md", read_page(file))}
    assert [page for page in named if not (ROOT / page).exists()] == []
