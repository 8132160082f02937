"""The package in a user's own script and folder, and the example script."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::creamtag.CreamtagWarning")]


def run_script(folder, code, *arguments):
    (folder / "script.py").write_text(code)
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [sys.executable, "script.py", *arguments], cwd=folder, env=environment, capture_output=True, text=True
    )


def test_the_import_loads_only_the_standard_library(tmp_path):
    code = (
        "import sys; before = set(sys.modules); from creamtag import *\n"
        "print({name.partition('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    assert run_script(tmp_path, code).stdout == "{'creamtag'}\n"


@pytest.mark.parametrize(
    ("file", "code"),
    [
        ("models.py", "creamtag.cpts('fatigue')"),
        ("models.py", "import models; creamtag.FactorClassifier"),
        ("api/__init__.py", "creamtag.factors()"),
    ],
)
def test_a_module_of_the_same_name_is_named(tmp_path, file, code):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("print('it ran')")
    result = run_script(tmp_path, f"import creamtag; {code}")
    assert f"ImportError: {tmp_path.resolve() / file} is in the way" in result.stderr
    assert ("it ran" in result.stdout) == ("import models" in code)


def test_a_plain_folder_of_the_same_name_is_not_in_the_way(tmp_path):
    for name in ("models", "corpus", "creamtag"):
        (tmp_path / name).mkdir()
    assert run_script(tmp_path, "import creamtag; print(len(creamtag.factors()))").stdout == "53\n"


def test_the_example_gives_the_same_on_the_store_and_on_a_service_in_any_folder(
    service, remote, tmp_path, monkeypatch, capsys
):
    example = ROOT / "examples" / "analysis.py"
    monkeypatch.setattr(sys, "argv", [str(example)])
    runpy.run_path(str(example))
    printed = capsys.readouterr().out
    assert re.search(r"(?m)^fatigue +[01]\.\d+", printed) and re.search(r"(?m)^idm +0\.\d+ +0\.\d+", printed)

    for name in ("api", "service", "classifier", "models", "corpus"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    monkeypatch.setenv("TOKEN", service["read"])
    result = run_script(tmp_path, example.read_text(encoding="utf-8"), service["url"])
    assert result.stdout == printed, result.stderr
