"""What the benchmarks share. Each benchmark module has `run() -> Iterator[Measurement]`."""

import os
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pypdfium2


@dataclass(frozen=True)
class Measurement:
    name: str
    value: float
    detail: str  # the measurements behind the value
    at_least: float | None = None
    at_most: float | None = None


def find_real_data() -> Path:
    folder = os.environ.get("CREAMTAG_TEST_DATA")
    if not folder or not (Path(folder) / "mata-d").is_dir():
        raise SystemExit("needs the real data: set CREAMTAG_TEST_DATA to a folder with mata-d/ and reports/")
    return Path(folder).resolve()


def find_long_report() -> Path:
    """230 pages."""
    return find_real_data() / "reports" / "ntsb_AAR0102_american-1420.pdf"


def measure_seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The median wall time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def measure_in_turns(*works: Callable[[], object], repeats: int = 7) -> list[float]:
    """The median wall time of each. They take turns, so that a change in the machine's speed falls on all alike."""
    rounds = [[measure_seconds(work) for work in works] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def build_environment(home: Path) -> dict[str, str]:
    """For a command or a service with a store of its own, and the default settings but for retraining."""
    others = {name: value for name, value in os.environ.items() if not name.startswith("CREAMTAG_")}
    return others | {"CREAMTAG_HOME": str(home), "CREAMTAG_RETRAIN_SCHEDULE": "off"}


def extract_with_pdfium(report: Path | bytes) -> None:
    with pypdfium2.PdfDocument(report) as pdf:
        for page in pdf:
            page.get_textpage().get_text_range()
