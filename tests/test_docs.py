"""The manual's examples run, and it leaves out no command, route or setting."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import typer

from api.cli.main import cli
from service.reports.intake.files import EXAMPLE_REPORT, compute_report_id
from service.settings import Settings
from tests.support import COMMAND, report_text, serving

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def commands(group=None, words=("creamtag",)):
    for name, command in (group or typer.main.get_command(cli)).commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, (*words, name))
        else:
            yield " ".join((*words, name)), command


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("bash")), reason="the examples need bash and curl")
@pytest.mark.parametrize("page", ["README.md", "docs/using.md", "docs/coding.md"])
@pytest.mark.slow
def test_the_examples_run(page, tmp_path, creamtag, monkeypatch):
    folder = tmp_path / "user"
    for name in ("corpus/data/example-report.pdf", "report.pdf"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(EXAMPLE_REPORT, folder / name)
    (folder / "reports").mkdir()
    (folder / "reports" / "fire, north yard.txt").write_text(report_text(1))
    path = f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "ID": compute_report_id(EXAMPLE_REPORT), "no_proxy": "*"}
    examples = re.findall(r"```sh\n(.*?)```", text_of(page), re.DOTALL)
    assert examples
    monkeypatch.chdir(folder)
    with serving() as client:
        for example in examples:
            lines = example.replace("$ID", environment["ID"]).splitlines()
            if all(re.fullmatch(r"creamtag [^$|<>&;*`\\]*", line) for line in lines):  # they need no shell or process
                for line in lines:
                    result = creamtag(*shlex.split(line, comments=True)[1:])
                    assert result.returncode == 0, f"{line}\n{result.stderr}"
                continue
            script = example.replace("http://127.0.0.1:8000", str(client.base_url).rstrip("/"))
            script = script.replace("curl ", "curl --silent --fail-with-body ")
            result = subprocess.run(
                ["bash", "-ec", script], cwd=folder, env=environment, capture_output=True, text=True
            )
            assert result.returncode == 0, f"{example}\n{result.stdout[-500:]}\n{result.stderr}"


def test_every_command_has_help_and_is_in_the_reference():
    reference = text_of("docs/reference.md")
    assert [name for name, command in commands() if not command.help or not re.search(f"`{name}[` ]", reference)] == []


def test_the_reference_has_every_route_with_its_role(client):
    documented = {
        route: role
        for routes, role in re.findall(r"\| (`[A-Z]+ /v1/.*?) \| (\w+) \|", text_of("docs/reference.md"))
        for route in re.findall(r"`(.+?)`", routes)
    }
    assert documented == {
        f"{method.upper()} {path}": re.search(r"Role: `(\w+)`", operation["description"])[1]
        for path, operations in client.get("/openapi.json").json()["paths"].items()
        for method, operation in operations.items()
        if path.startswith("/v1/")
    }


def test_every_setting_is_documented_and_no_other():
    settings = {f"CREAMTAG_{name.upper()}" for name in Settings.model_fields}
    assert settings <= set(re.findall(r"CREAMTAG_\w+", text_of("docs/operations.md")))
    assert {name for page in PAGES for name in re.findall(r"CREAMTAG_(?!TEST_)\w+", text_of(page))} == settings


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_options_exist(page):
    text = text_of(page)
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    for name, command in commands():
        known = {"--help", *(flag for option in command.params for flag in (*option.opts, *option.secondary_opts))}
        for arguments in re.findall(rf"{name} ([^`\n|#]*)", text):
            assert set(re.findall(r"(?<!\S)--[a-z-]+", arguments)) <= known, f"{name} {arguments}"
