"""5,000 narratives as rows of a spreadsheet, beside the same words as one report; and their memory beside 500."""

import csv
import gzip
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import Measurement, find_real_data
from tests.support import COMMAND

ROWS = 5000
FEW_ROWS = 500  # two batches

# In a process of its own, whose children are then the command's alone.
USAGE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


def load_narratives() -> list[dict[str, str]]:
    """The NTSB's 4,843, made up to 5,000 with the first of NASA's."""
    narratives = []
    for name in ("ntsb", "asrs"):
        with gzip.open(find_real_data() / "coded" / f"{name}.jsonl.gz", "rt", encoding="utf-8") as file:
            narratives += map(json.loads, file)
    return narratives[:ROWS]


def write_table(path: Path, narratives: list[dict[str, str]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, ["id", "year", "text"], extrasaction="ignore")
        table.writeheader()
        table.writerows(narratives)
    return path


def measure_command(*arguments: str | Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes, on an empty store."""
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"CREAMTAG_HOME": home}
        usage = subprocess.check_output([sys.executable, "-c", USAGE, COMMAND, *arguments], env=environment)
    seconds, megabytes = map(float, usage.split())
    return seconds, megabytes


def run() -> Iterator[Measurement]:
    narratives = load_narratives()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        many, few = write_table(folder / "many.csv", narratives), write_table(folder / "few.csv", narratives[:FEW_ROWS])
        (folder / "one.txt").write_text("\n\n".join(each["text"] for each in narratives), encoding="utf-8")
        for command in ("classify", "add"):
            options = ("--text-column", "text", "--output", folder / "tags.csv")
            whole, _ = measure_command(command, folder / "one.txt")
            seconds, peak = measure_command(command, many, *options)
            _, small_peak = measure_command(command, few, *options)
            detail = f"{seconds:.1f} s and {whole:.1f} s of CPU"
            yield Measurement(f"`{command}`: {ROWS:,} rows / one file", seconds / whole, detail, at_most=2)
            detail = f"{peak:.0f} MB and {small_peak:.0f} MB"
            yield Measurement(
                f"`{command}`: memory, {ROWS:,} rows / {FEW_ROWS}", peak / small_peak, detail, at_most=1.2
            )
