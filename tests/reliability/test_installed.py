"""creamtag as users have it, from outside the checkout. CI names a wheel's command in CREAMTAG_TEST_COMMAND."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from service.reports.intake.files import EXAMPLE_REPORT
from tests.reliability.support import CPTS, ROOT
from tests.support import COMMAND, serving

INSTALLED = os.environ.get("CREAMTAG_TEST_COMMAND")
PACKAGES = ("creamtag", "api", "service", "classifier", "models", "corpus")


@pytest.mark.slow
@pytest.mark.sqlite
def test_it_works_in_a_folder_whose_folders_have_its_packages_names(tmp_path):
    def run(*arguments):
        result = subprocess.run([INSTALLED or COMMAND, *arguments], cwd=tmp_path, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return result.stdout

    for package in PACKAGES:
        (tmp_path / package).mkdir()
        (tmp_path / package / "__init__.py").write_text("raise SystemExit('the wrong package')")
    with serving(command=INSTALLED or COMMAND, cwd=tmp_path) as service:
        report = service.post("/v1/reports?wait=true", files={"file": EXAMPLE_REPORT.read_bytes()}).json()
        assert (report["status"], len(report["factors"])) == ("tagged", 53)
        assert service.get(CPTS).json()["accidents"] == {"reviewed": 238, "machine": 1}
        for path in ("/docs", "/openapi.json", "/v1/assessments/templates/bora", f"{CPTS}?format=xlsx"):
            service.get(path).raise_for_status()
        run("review", report["id"], "fatigue")
        assert json.loads(run("train", "--force", "--json"))["status"] == "adopted"


@pytest.mark.skipif(not INSTALLED, reason="needs an installed wheel: set CREAMTAG_TEST_COMMAND")
def test_the_wheel_holds_every_file_of_the_packages():
    tracked = subprocess.check_output(["git", "ls-files", "-z", *PACKAGES], cwd=ROOT, text=True)
    site = next(Path(INSTALLED).parents[1].glob("lib/python*/site-packages"))
    assert [name for name in re.findall("[^\0]+", tracked) if not (site / name).is_file()] == []
