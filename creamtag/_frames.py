"""The routes' answers as pandas frames. What is not in a frame's rows goes into its `attrs`."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from creamtag._arguments import Json

if TYPE_CHECKING:
    from pandas import DataFrame

# A column has its type even when the frame is empty, or when all its values are null.
_TAG_COLUMNS = {
    "present": "bool",
    "probability": "float",
    "base_rate": "float",
    "basis": "str",
    "evidence": "object",
}
_ACCIDENT_COLUMNS = {
    "title": "str",
    "year": "Int64",
    "sector": "str",
    "collection": "str",
    "reviewed": "bool",
    "present": "object",
}
_CPT_COLUMNS = {
    "node": "str",
    "row": "int64",
    "given": "str",
    "state": "str",
    **dict.fromkeys(("k", "n", "k_reviewed", "n_reviewed", "probability", "lower", "upper"), "float"),
}
_QUERY_COLUMNS = {"lower": "float", "upper": "float", "exact": "bool", "inner_lower": "float", "inner_upper": "float"}
_CONFIDENCE_COLUMNS = {"confidence_lower": "float", "confidence_upper": "float"}
_ESTIMATE_COLUMNS = {
    "id": "str",
    "quantity": "str",
    "value": "float",
    "low": "float",
    "high": "float",
    "range": "str",
    "remark": "str",
}


def build_tag_frame(answer: Json) -> "DataFrame":
    stored = {"machine_present": "bool"} if "id" in answer else {}
    return _build_frame(answer["factors"], _TAG_COLUMNS | stored, _omit(answer, "factors"), index="id")


def build_factor_frame(factors: Sequence[Json]) -> "DataFrame":
    return _build_frame(factors, dict.fromkeys(("name", "group", "subgroup", "definition"), "str"), {}, index="id")


def build_accident_frame(answer: Json) -> "DataFrame":
    rows = answer["accidents"]
    matches = {name: "object" for name in ("snippet", "similarity") if any(row[name] for row in rows)}
    return _build_frame(rows, _ACCIDENT_COLUMNS | matches, _omit(answer, "accidents", "limit", "offset"), index="id")


def build_cpt_frame(answer: Json) -> "DataFrame":
    rows = [line for node in answer["nodes"] for line in _iter_cpt_lines(node)]
    columns = _CPT_COLUMNS | (_CONFIDENCE_COLUMNS if answer["confidence"] else {})
    return _build_frame(rows, columns, answer | {"nodes": [_omit(node, "rows") for node in answer["nodes"]]})


def build_query_frame(answer: Json) -> "DataFrame":
    intervals = answer["confidence"]["states"] if answer["confidence"] else {}
    rows = [
        {"state": state, **bounds, **{f"confidence_{end}": value for end, value in intervals.get(state, {}).items()}}
        for state, bounds in answer["states"].items()
    ]
    columns = _QUERY_COLUMNS | (_CONFIDENCE_COLUMNS if intervals else {})
    return _build_frame(rows, columns, _omit(answer, "states"), index="state")


def build_estimate_frame(answer: Json) -> "DataFrame":
    return _build_frame(answer["estimates"], _ESTIMATE_COLUMNS, _omit(answer, "estimates"))


def _iter_cpt_lines(node: Json) -> Iterator[Json]:
    """A counted row is one line, for the state `true`. A given row is a line for each state."""
    for number, row in enumerate(node["rows"], start=1):
        given = " ".join(f"{parent}={state}" for parent, state in row["given"].items())
        place = {"node": node["id"], "row": number, "given": given}
        if node["factor"]:
            yield row | place | {"state": "true"}
            continue
        for state, lower in row["lower"].items():
            upper = row["upper"][state]
            probability = lower if lower == upper else None
            yield place | {"state": state, "probability": probability, "lower": lower, "upper": upper}


def _build_frame(rows: Sequence[Json], columns: dict[str, str], attrs: Json, index: str | None = None) -> "DataFrame":
    import pandas

    types = ({index: "str"} if index else {}) | columns
    frame = pandas.DataFrame(
        {name: pandas.Series([row.get(name) for row in rows], dtype=dtype) for name, dtype in types.items()}
    )
    if index:
        frame = frame.set_index(index)
    frame.attrs.update(attrs)
    return frame


def _omit(answer: Json, *names: str) -> Json:
    return {name: value for name, value in answer.items() if name not in names}
