"""`python -m benchmarks [NAME…]` runs the named benchmarks, or all, and prints a Markdown table."""

import importlib
import pkgutil
import sys

import benchmarks
from benchmarks.harness import Measurement


def goal(figure: Measurement) -> str:
    if figure.at_least is not None:
        return f"≥ {figure.at_least:g}" + ("" if figure.value >= figure.at_least else " **missed**")
    if figure.at_most is not None:
        return f"≤ {figure.at_most:g}" + ("" if figure.value <= figure.at_most else " **missed**")
    return ""


if __name__ == "__main__":
    everything = [m.name for m in pkgutil.iter_modules(benchmarks.__path__) if m.name not in ("harness", "__main__")]
    print("| Figure | Value | Goal | Measured |\n|---|---|---|---|")
    for name in sys.argv[1:] or everything:
        for figure in importlib.import_module(f"benchmarks.{name}").run():
            print(f"| {figure.name} | {round(figure.value, 3):g} | {goal(figure)} | {figure.detail} |", flush=True)
