"""Tagging the 230-page report and retraining on MATA-D, beside the two PDF libraries' bare text extraction."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pdfplumber

from benchmarks.harness import (
    Measurement,
    extract_with_pdfium,
    find_long_report,
    find_real_data,
    measure_in_turns,
    measure_seconds,
)
from tests.support import COMMAND, serving

PAGES_BETWEEN_COMMANDS = 20

# In a process of its own, whose children's peak is then the command's alone.
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def creamtag(*arguments: str | Path) -> None:
    subprocess.run([COMMAND, *arguments], check=True, capture_output=True)


def time_route(report: Path, reader: str) -> list[float]:
    """Return the seconds of the first request after start-up, of the later ones, and of pypdfium2 between them."""
    with serving(stderr=subprocess.DEVNULL) as client:

        def post() -> None:
            answer = client.post("/v1/classify", files={"file": report.read_bytes()}).raise_for_status()
            assert answer.json()["reader"] == reader

        return [measure_seconds(post), *measure_in_turns(post, lambda: extract_with_pdfium(report))]


def time_command(report: Path) -> tuple[float, float]:
    """Return the mean seconds of the command, and those of pdfplumber, which reads some pages between the runs."""
    command, plumber = [], 0.0
    with pdfplumber.open(report) as pdf:
        for number, page in enumerate(pdf.pages):
            plumber += measure_seconds(page.extract_text) + measure_seconds(page.close)
            if number % PAGES_BETWEEN_COMMANDS == 0:
                command.append(measure_seconds(lambda: creamtag("classify", report)))
    return statistics.fmean(command), plumber


def run() -> Iterator[Measurement]:
    report = find_long_report()
    with tempfile.TemporaryDirectory() as home:
        os.environ["CREAMTAG_HOME"] = home
        os.environ["CREAMTAG_ENCODER"] = "off"
        first, route, pdfium = time_route(report, "svm")
        command, plumber = time_command(report)
        detail = f"{route:.2f} s, and {first:.2f} s for the first request after start-up"
        yield Measurement(
            "pdfplumber / `POST /v1/classify`", plumber / route, f"{plumber:.1f} s; {detail}", at_least=25
        )
        yield Measurement(
            "`POST /v1/classify` / pypdfium2", route / pdfium, f"{route:.2f} s; {pdfium:.2f} s", at_most=3
        )
        os.environ["CREAMTAG_ENCODER"] = os.environ.get("CREAMTAG_TEST_ENCODER", "auto")
        creamtag("fetch", "--only", "encoder")
        _, refined, pdfium = time_route(report, "svm+encoder")
        yield Measurement("The same with the encoder", refined / pdfium, f"{refined:.2f} s; {pdfium:.2f} s", at_most=8)
        os.environ["CREAMTAG_ENCODER"] = "off"

        yield Measurement(
            "pdfplumber / `creamtag classify`", plumber / command, f"{plumber:.1f} s; {command:.2f} s", 15
        )
        peak = float(subprocess.check_output([sys.executable, "-c", PEAK, COMMAND, "classify", report]))
        yield Measurement("Peak MB of `creamtag classify`", round(peak), "its largest process", at_most=500)

        creamtag("import", *(find_real_data() / "mata-d").iterdir())
        training = measure_seconds(lambda: creamtag("train", "--force"))
        detail = f"{training:.1f} s, the whole command with its cross-validation; {plumber:.1f} s"
        yield Measurement("`creamtag train` on MATA-D / pdfplumber", training / plumber, detail, at_most=1)
