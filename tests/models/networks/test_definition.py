import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.errors import CreamtagError, InvalidInput
from corpus.factors import FACTOR_IDS
from models.networks.definition import Network, dump_network, load_builtin_networks, parse_network

ROOT = "{id: x, table: [{probabilities: [0.5, 0.5]}]}"


def parse(nodes):
    return parse_network(f"{{id: mine, nodes: [{nodes}]}}".encode())


@pytest.mark.parametrize("network", load_builtin_networks().values(), ids=list(load_builtin_networks()))
def test_a_network_survives_the_store_and_its_own_file(network):
    stored = network.model_dump_json()
    assert Network.model_validate_json(stored).model_dump_json() == stored
    assert parse_network(stored.encode()).model_dump_json() == stored
    assert parse_network(dump_network(network).encode()).model_dump_json() == stored


@pytest.mark.parametrize("label", ["1e3", "no", "1.50", "NuLL", "TRUE", "a: b # c", "é → 日本"])
def test_a_label_survives_the_networks_own_file(label):
    network = parse(f"{{id: fatigue, label: {json.dumps(label)}}}")
    assert parse_network(dump_network(network).encode()).nodes[0].label == label


def test_short_forms_and_any_order():
    network = parse(
        """{id: leak, parents: slip, states: [none, small], table: [
              {given: {slip: TRUE}, lower: {small: 0.1, none: 0.7}, upper: {small: 0.3, none: 0.9}},
              {given: [false], probabilities: [0.999, 1e-3]}]},
           {id: slip, factor: wrong_time, parents: [fatigue]}, fatigue"""
    )
    assert [(node.id, node.factor, node.kind) for node in network.nodes] == [
        ("fatigue", "fatigue", "shaping_factor"),
        ("slip", "wrong_time", "task"),
        ("leak", None, "outcome"),
    ]
    assert [(row.given, row.lower) for row in network.nodes[2].table] == [
        (("false",), (0.999, 0.001)),
        (("true",), (0.7, 0.1)),
    ]


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ("", "at least one node"),
        ("fatige", "unknown factor 'fatige'; did you mean 'fatigue'"),
        ("{id: fear, parents: fatigue}, {id: fatigue, parents: fear}", "cycle: f.* -> f.* -> f"),
        ("{id: fear, parents: fear}", "cycle: fear -> fear"),
        ("{id: fear, parents: fatigue}", "'fatigue', which is not a node; add it"),
        ("{id: fear, parent: fatigue}", "unknown field 'parent'; did you mean 'parents'"),
        ("fear, fear", "the node fear twice"),
        ("fear, {id: Fear, factor: fear}", "ignore case"),
        ("{id: night shift, factor: fatigue}", "cannot be an id"),
        (f"{', '.join(FACTOR_IDS[:13])}, {{id: x, factor: fear, parents: {list(FACTOR_IDS[:13])}}}", "8,192 rows"),
        ("{id: x, table: [{probabilities: [0.5, 0.4]}]}", "sum to 0.9, not 1"),
        ("{id: x, table: [{probabilities: [50, 50]}]}", "less than or equal to 1"),
        ("{id: x, table: [{probabilities: [nan, 1]}]}", "less than or equal to 1"),
        ("{id: x, table: [{lower: [0.6, 0.6], upper: [1, 1]}]}", "no probabilities within the bounds"),
        ("{id: x, table: [{lower: [0.6, 0], upper: [0.5, 1]}]}", "lower probability above its upper"),
        ("{id: x, states: [a, no_data], table: [{probabilities: [1, 0]}]}", "no_data"),
        (
            "fear, {id: x, parents: fear, table: [{given: [true], probabilities: [1, 0]}]}",
            r"no row with given: \[false",
        ),
        (f"{ROOT}, {{id: fear, parents: x}}", "do not record its parent 'x'"),
    ],
)
def test_a_faulty_network_is_refused_with_its_cause(nodes, message):
    with pytest.raises(InvalidInput, match=message):
        parse(nodes)


def test_shared_factors_are_warned_of():
    first, second = parse("fear, {id: a, factor: fear, parents: fear}, {id: fatigue, parents: [fear, a]}").warnings()
    assert "a only copies its parent fear" in first and "fear and a share the factor fear" in second


WORDS = st.sampled_from(
    ["id", "parents", "table", "states", "given", "lower", "upper", "probabilities", "factor", "role"]
)
VALUES = st.recursive(
    st.sampled_from([None, True, 0, 1, 0.5, "fear", "x", "", "true"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=4),
    max_leaves=12,
)


@given(st.dictionaries(WORDS, VALUES, max_size=4), st.dictionaries(WORDS, VALUES, max_size=3))
@pytest.mark.slow
def test_any_file_gives_a_network_or_one_line(fields, row):
    try:
        network = parse("fear, " + json.dumps({"id": "x", "table": [row]} | fields))
    except CreamtagError as error:
        assert "\n" not in str(error)
    else:
        assert len(network.nodes) == 2
