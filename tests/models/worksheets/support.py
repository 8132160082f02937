"""The published cases, and short ways to run a worksheet."""

import json
from pathlib import Path

import pytest

from corpus.errors import InvalidInput
from models.worksheets.common.prevalence import NO_REVIEWED_LABELS
from models.worksheets.methods import assess_worksheet
from models.worksheets.templates import WORKED_EXAMPLES, read_example
from models.yaml_input import load_mapping


def cases(name):
    return {case["id"]: case for case in json.loads((Path(__file__).parent / "cases" / f"{name}.json").read_text())}


def run(content, reviewed=NO_REVIEWED_LABELS):
    """The answer as a client reads it."""
    return json.loads(assess_worksheet(content, lambda sample: reviewed).model_dump_json())


def refusal(content, kind=InvalidInput):
    with pytest.raises(kind) as raised:
        run(content)
    assert "\n" not in str(raised.value)
    return str(raised.value)


def worked(name):
    return load_mapping(read_example(name).encode())


def table(answer, title):
    [found] = [table for table in answer["tables"] if table["title"].startswith(title)]
    return [dict(zip(found["columns"], row, strict=True)) for row in found["rows"]]


def warns(answer, words):
    return any(words in warning for warning in answer["warnings"])


def near(expected, **tolerance):
    """`pytest.approx` for nested values. By default, to the seven decimals in which the cases are written."""
    if isinstance(expected, dict):
        return {key: near(value, **tolerance) for key, value in expected.items()}
    if isinstance(expected, list):
        return [near(value, **tolerance) for value in expected]
    if not isinstance(expected, int | float):
        return expected
    return pytest.approx(expected, **(tolerance or {"abs": 1e-7}))


def own_files():
    """The worked examples, and files that use the parts which those leave out."""
    cases = (Path(__file__).parent / "cases").glob("*.yaml")
    return {name: read_example(name) for name in WORKED_EXAMPLES} | {
        path.stem: path.read_text(encoding="utf-8") for path in sorted(cases)
    }


def own_case(name):
    return load_mapping(own_files()[name].encode())
