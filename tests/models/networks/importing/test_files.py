"""Networks that other software wrote. Tables are asymmetric and compared by state name, so a wrong order shows."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.errors import CreamtagError, InvalidInput, LimitExceeded
from models.networks.formats.registry import export_tables
from models.networks.importing.files import read_network_file
from models.networks.importing.linking import link_nodes

STATES = {"Tired": ["yes", "no"], "Light": ["dark", "dim", "bright"], "Alone": ["no", "yes"], "Slip": ["none", "some"]}
ROWS = list(product(*list(STATES.values())[:3]))
SLIP = {row: (number + 1) / 16 for number, row in enumerate(ROWS)}  # P(some)

BIF = """
// A comment with network { in it
network "Night shift" { property "author = x; y"; }
variable "Long shift" { type discrete[2] { "True" "False" }; property position = (1, 2); }
variable age { type discrete [ 3 ] { <30, 30-50, >=50 }; } /* ages */
variable slip { type discrete [ 2 ] { no, yes }; }
probability ( "Long shift" ) { table .25 .75; }
probability ( age | "Long shift" ) { table 0.1 0.2  0.3 0.7  0.6 0.1; }
probability ( slip | age, "Long shift" ) { default 0.9, 0.1; (>=50, True) 0.667, 0.334; }
"""
NET = """
% Hugin writes a class, with attributes of its own
class shift
{
    inputs = ();  node_size = (80 40);  HR_Desc = "100% \\"made up\\" node x {";
    discrete node Tired { label = "Tired \\n crew"; position = (1 2); states = ("yes" "no"); }
    node Count { subtype = number; states = ("" ""); state_values = (0 5); }
    potential (Tired) { data = ( 0.2 0.8 ); experience = 10; }
    potential (Count | Tired) { model_nodes = (); data = (( 0.3 0.7 )  %  Tired=yes
        ( 1e-3 0.999 )); }
} % class shift
"""
XDSL = """<?xml version="1.0" encoding="ISO-8859-1"?>
<smile version="1.0" id="Network1"><nodes>
  <cpt id="Tired"><state id="State0"/><state id="State1"/><probabilities>0.2 0.8</probabilities></cpt>
  <deterministic id="Stop"><state id="yes"/><state id="no"/><parents>Tired</parents>
    <resultingstates>no yes</resultingstates></deterministic>
</nodes><extensions><genie name="Network1"><submodel id="s"><node id="Tired"><name>Fatigué</name></node></submodel>
</genie></extensions></smile>"""


def read(text, encoding="utf-8"):
    return read_network_file(text.encode(encoding), "Night shift (2).txt")


def table_of(network, name):
    node = network.by_id[name]
    return {row.given: dict(zip(node.states, row.lower, strict=True)) for row in node.table}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    import pyagrum as gum
    from pgmpy import readwrite
    from pgmpy.factors.discrete import TabularCPD
    from pgmpy.models import DiscreteBayesianNetwork

    folder, parents = tmp_path_factory.mktemp("networks"), list(STATES)[:3]
    roots = {"Tired": [0.25, 0.75], "Light": [0.5, 0.375, 0.125], "Alone": [0.625, 0.375]}
    agrum, model = gum.BayesNet(), DiscreteBayesianNetwork([(parent, "Slip") for parent in parents])
    for name, states in STATES.items():
        agrum.add(gum.LabelizedVariable(name, name, states))
    for name, numbers in roots.items():
        agrum.addArc(name, "Slip")
        agrum.cpt(name).fillWith(numbers)
        model.add_cpds(TabularCPD(name, len(numbers), np.c_[numbers], state_names={name: STATES[name]}))
    for row, some in SLIP.items():
        agrum.cpt("Slip")[dict(zip(parents, row, strict=True))] = [1 - some, some]
    some = np.array(list(SLIP.values()))
    model.add_cpds(TabularCPD("Slip", 2, [1 - some, some], parents, [2, 3, 2], state_names=STATES))
    for ending, writer in {"bif": "BIF", "bifxml": "XMLBIF", "net": "NET", "xdsl": "XDSL"}.items():
        gum.saveBN(agrum, str(folder / f"pyagrum.{ending}"))
        getattr(readwrite, f"{writer}Writer")(model).write(str(folder / f"pgmpy.{ending}"))
    return folder


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["bif", "bifxml", "net", "xdsl"])
@pytest.mark.parametrize("library", ["pgmpy", "pyagrum"])
def test_what_pgmpy_and_pyagrum_wrote_keeps_its_tables(written, library, ending):
    network, warnings = read_network_file((written / f"{library}.{ending}").read_bytes(), f"{library}.{ending}")
    parents = network.by_id["Slip"].parents
    found = {
        tuple(row[parents.index(name)] for name in list(STATES)[:3]): numbers["some"]
        for row, numbers in table_of(network, "Slip").items()
    }
    assert found == SLIP and table_of(network, "Light") == {(): {"dark": 0.5, "dim": 0.375, "bright": 0.125}}
    assert network.id == library and bool(warnings) == ((library, ending) == ("pyagrum", "xdsl"))


@pytest.mark.parametrize("format", ["bif", "xmlbif", "net", "xdsl"])
def test_our_own_files_come_back_to_the_last_digit(shipped, format):
    tables = replace(shipped("fpso_model_2"), estimator="logistic")
    file = export_tables(tables, format, "pooled")
    network, warnings = read_network_file(file.content, file.filename)
    assert (network.id, warnings) == ("fpso_model_2-v0-logistic", [])
    for node in tables.network.counted_nodes:
        assert network.by_id[node.id].parents == node.parents
        assert [list(row.lower) for row in network.by_id[node.id].table] == tables.bounds(node)[0].tolist()
    network, _ = read_network_file(export_tables(shipped("fatigue"), format, "no_data_state").content, "a.x")
    assert network.by_id["fatigue"].states == ("false", "true", "given_no_data")


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_bif_with_flat_tables_defaults_and_awkward_names(encoding, newline):
    network, (renamed, rescaled) = read(BIF.replace("\n", newline), encoding)
    assert (network.id, network.title, network.nodes[0].label) == ("night-shift-2", "Night shift", "Long shift")
    assert table_of(network, "age")["true",] == {"below_30": 0.1, "state_30_50": 0.3, "from_50": 0.6}
    assert table_of(network, "slip")["below_30", "false"]["yes"] == 0.1
    assert table_of(network, "slip")["from_50", "true"]["yes"] == pytest.approx(0.334 / 1.001)
    assert "'Long shift' is now Long_shift" in renamed and rescaled.endswith("in slip")


def test_a_hugin_class_and_a_genie_deterministic_node():
    hugin, _ = read(NET)
    assert hugin.by_id["Tired"].label == "Tired crew"
    assert table_of(hugin, "Count")["no",] == {"state_0": 0.001, "state_5": 0.999}
    genie, warnings = read(XDSL, "latin-1")
    assert (genie.by_id["Tired"].label, table_of(genie, "Stop")["State1",], warnings) == (
        "Fatigué",
        {"yes": 1, "no": 0},
        [],
    )
    assert read(XDSL, "utf-8")[0].by_id["Tired"].label == read(XDSL, "utf-16")[0].by_id["Tired"].label == "Fatigué"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (XDSL.replace("deterministic", "noisymax"), "'Stop' is a noisy-MAX node"),
        (XDSL.replace("deterministic", "decision"), "'Stop' is a decision node"),
        (XDSL.replace("deterministic", "equation"), "'Stop' is an equation node"),
        (XDSL.replace('<cpt id="Tired"', '<cpt id="Tired" dynamic="plate"'), "'Tired' is a temporal node"),
        (XDSL.replace("0.2 0.8", "0,2 0,8"), "holds '0,2'"),
        (XDSL.replace("0.2 0.8", "0.2 nan"), "holds 'nan'"),
        (XDSL.replace("0.2 0.8", "0.2 0.7"), "sum to 0.9"),
        (XDSL.replace("0.2 0.8", "1"), "1 numbers where 2"),
        (XDSL.replace("<parents>Tired", "<parents>Stop"), "cycle"),
        (XDSL.replace("<parents>Tired", "<parents>Other"), "'Other', which is not a node"),
        (XDSL[:300], "not well-formed"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><smile>&b;</smile>', "entities"),
        ("<html/>", "neither XDSL nor XMLBIF"),
        ('<BIF><NETWORK><VARIABLE TYPE="utility"><NAME>u</NAME></VARIABLE></NETWORK></BIF>', "'u' is a utility node"),
        (NET.replace("discrete node", "continuous node"), "'Tired' is a continuous node"),
        (NET.replace("node Count", "utility Count"), "'Count' is a utility node"),
        (NET.replace("node Count", "instance Part : other (a = b)"), "'Part' is an instance"),
        (NET.replace("data = ( 0.2 0.8 )", "model_data = (Binomial (1, 0.2))"), "'Tired' is defined by an expression"),
        (NET.replace("data = ( 0.2 0.8 );", ""), "no table for 'Tired'"),
        (NET[:300], "cut short"),
        (BIF.replace("default 0.9, 0.1;", ""), r"no row \(<30, True\)"),
        (BIF.replace("(>=50, True)", "(old, True)"), "does not fit"),
        (BIF.replace("[ 3 ]", "[ 4 ]"), "declares another number"),
        (BIF.replace("type discrete[2]", "type continuous"), "'Long shift' is not a discrete"),
        ("net {} " + '\\"' * 200_000, "cut short"),  # these two would hang a pattern that backtracks
        ("network" + " " * 400_000 + "x", "must be YAML"),
        (BIF + "junk", "line 10: expected"),
        ("// ~->[DNET-1]->~\nbnet a {}", "Netica"),
        ("network a {}" + "".join(f"variable v{n} {{type discrete[2] {{a b}};}}" for n in range(201)), "more than 200"),
        (
            "network a {}"
            + "".join(f"variable v{n} {{type discrete[2] {{a b}};}}" for n in range(60))
            + f"probability (v0 | {' '.join(f'v{n}' for n in range(1, 60))}) {{default 1 0;}}",
            "'v0' is too large",
        ),
    ],
    ids=lambda value: value[-30:],
)
def test_what_cannot_be_read_is_refused_by_name(text, message):
    with pytest.raises(InvalidInput, match=message):
        read(text)


def test_a_large_file_is_refused_unread():
    with pytest.raises(LimitExceeded, match="2 MB"):
        read(BIF + " " * 2**21)


@settings(max_examples=150)
@given(
    st.sampled_from([BIF, NET, XDSL]), st.integers(0, 500), st.integers(0, 30), st.text('{}();|="<>% a1', max_size=3)
)
def test_a_damaged_file_is_read_or_refused_in_words(text, start, length, put):
    try:
        assert read(text[:start] + put + text[start + length :])[0].nodes
    except CreamtagError as error:
        assert "\n" not in str(error)


def test_a_linked_node_is_counted_and_its_children_keep_their_meaning():
    network, _ = read(NET)
    linked, (change,) = link_nodes(network, ["Tired=Fatigue"])
    assert (linked.by_id["Tired"].factor, linked.by_id["Tired"].table) == ("fatigue", None)
    assert table_of(linked, "Count")["true",] == table_of(network, "Count")["yes",] and "yes is now true" in change
    both, _ = link_nodes(network, ["Count:5=wrong_time", "Tired:no=fatigue"])
    assert [(node.factor, node.kind) for node in both.nodes] == [("fatigue", "shaping_factor"), ("wrong_time", "task")]


@pytest.mark.parametrize(
    ("text", "link", "message"),
    [
        (XDSL, "Tired=fatigue", "Tired:State0=fatigue or Tired:State1=fatigue"),
        (XDSL, "Stop=wrong_time", "also link Tired"),
        (XDSL, "Stop=fatige", "did you mean 'fatigue'"),
        (XDSL, "Stop", "NODE=FACTOR"),
        (BIF, "age=fatigue", "3 states of age"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_link_that_is_unclear_is_refused(text, link, message):
    with pytest.raises(InvalidInput, match=message):
        link_nodes(read(text)[0], [link])
