"""Inference and counting beside pyAgrum's and pgmpy's, and the service while hard queries run."""

import io
import json
import logging
import os
import statistics
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks.harness import Measurement, measure_in_turns, measure_seconds
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.analysis.influences import InfluenceQuery, rank_influences
from models.networks.analysis.queries import ProbabilityQuery, QueryAnswer, answer_query, parse_evidence
from models.networks.analysis.what_if import WhatIfQuery, evaluate_scenarios
from models.networks.choices import DEFAULT_SECONDS, MAX_SECONDS
from models.networks.counts import count_reviewed, load_shipped_counts
from models.networks.definition import build_network, load_builtin_networks
from models.networks.formats.registry import export_tables
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import compute_ranges, refine_ranges
from models.networks.inference.variables import build_variables
from models.networks.tables import CountingBasis, NetworkTables, build_tables
from tests.support import serving

EXPECTED = Path(__file__).parents[1] / "tests" / "models" / "networks" / "expected.json"
ACCIDENTS = 100_000
SAMPLING_THREADS = 40  # with four or fewer, pyAgrum's sampling returns a lower bound of 1 and an upper bound of 0
HARD_AT_ONCE, HARD_SECONDS = 12, 8


def run() -> Iterator[Measurement]:
    logging.getLogger("pgmpy").setLevel(logging.ERROR)
    yield from _credal()
    yield from _bayesian()
    yield from _counting()
    yield from _hardest()
    yield from _scaling()
    yield from _under_load()


def _tables(network_id: str) -> NetworkTables:
    network = load_builtin_networks()[network_id]
    return build_tables(network, load_shipped_counts(network), {}, CountingBasis(0, 238, 0))


def _ask(tables: NetworkTables, node: str, given: dict[str, str]) -> QueryAnswer:
    return answer_query(tables, ProbabilityQuery(node=node, given=given), QueryBudget(DEFAULT_SECONDS))


def _credal() -> Iterator[Measurement]:
    import pyagrum as gum

    tables = _tables("fpso_model_1")
    nodes = [node.id for node in tables.network.nodes if len(node.states) == 2]
    exact = {node: _ask(tables, node, {}).states["true"] for node in nodes}
    assert all(bounds.exact for bounds in exact.values())
    ours = measure_seconds(lambda: [_ask(tables, node, {}) for node in nodes], repeats=5)

    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(export_tables(tables, "pyagrum").content)).extractall(folder)
        pair = [gum.loadBN(f"{folder}/{end}.bifxml") for end in ("lower", "upper")]
    for network in pair:
        network.erase("consequence")  # not among our queries, so it must not cost pyAgrum time
    credal = gum.CredalNet(*pair)
    credal.intervalToCredal()
    gum.setNumberOfThreads(SAMPLING_THREADS)
    samplings = [gum.CNMonteCarloSampling(credal) for _ in range(5)]
    theirs = statistics.median(measure_seconds(sampling.makeInference) for sampling in samplings)
    covered = [
        (samplings[0].marginalMax(node)[1] - samplings[0].marginalMin(node)[1]) / (bounds.upper - bounds.lower)
        for node, bounds in exact.items()
        if bounds.upper - bounds.lower > 1e-9
    ]
    yield Measurement(
        "Exact bounds for fpso_model_1's two-state nodes / pyAgrum's Monte Carlo sampling",
        ours / theirs,
        f"{len(nodes)} nodes in {ours:.3f} s; sampling {theirs:.2f} s with {SAMPLING_THREADS} threads, "
        f"covering {min(covered):.0%} to {max(covered):.0%} of the exact widths; medians of 5",
        at_most=1,
    )


def _bayesian() -> Iterator[Measurement]:
    from pgmpy.inference import VariableElimination
    from pgmpy.readwrite import XMLBIFReader

    tables = _tables("general")
    queries = [
        (entry["query"]["node"], entry["evidence"])
        for entry in json.loads(EXPECTED.read_bytes())
        if entry["kind"] == "marginal" and entry["recomputed"] != "impossible_evidence"
    ]
    inference = VariableElimination(XMLBIFReader(string=export_tables(tables, "xmlbif").content.decode()).get_model())

    def pgmpy(node: str, given: dict[str, str]) -> float:
        return float(inference.query([node], given, show_progress=False).get_value(**{node: "true"}))

    assert all(abs(pgmpy(*query) - _ask(tables, *query).states["true"].lower) < 1e-12 for query in queries)
    ours, theirs = measure_in_turns(
        lambda: [_ask(tables, *q) for q in queries], lambda: [pgmpy(*q) for q in queries], repeats=15
    )
    detail = f"{len(queries)} queries of general in {ours:.3f} s; pgmpy {theirs:.3f} s; medians of 15"
    yield Measurement("Bayesian queries / pgmpy's variable elimination", ours / theirs, detail, at_most=1)


def _counting() -> Iterator[Measurement]:
    import pandas as pd
    from pgmpy.models import DiscreteBayesianNetwork

    network = load_builtin_networks()["general"]
    labels = np.random.default_rng(0).random((ACCIDENTS, len(FACTOR_IDS))) < 0.2
    frame = pd.DataFrame({node.id: labels[:, FACTOR_INDEX[node.id]].astype(int) for node in network.nodes})
    model = DiscreteBayesianNetwork([(parent, node.id) for node in network.nodes for parent in node.parents])

    def count() -> None:
        tables = build_tables(network, count_reviewed(network, labels), {}, CountingBasis(0, ACCIDENTS, 0))
        for node in network.nodes:
            tables.bounds(node)

    ours, theirs = measure_seconds(count, repeats=5), measure_seconds(lambda: model.copy().fit(frame), repeats=3)
    detail = f"general, random rows in memory: {ours:.3f} s; pgmpy {theirs:.2f} s"
    yield Measurement(f"Counting the tables of {ACCIDENTS:,} accidents / pgmpy's fit", ours / theirs, detail, at_most=1)


def _hardest() -> Iterator[Measurement]:
    """Every query of the thesis's Table 3-9: a state of model 1's consequence, given one node."""
    tables = _tables("fpso_model_1")
    slack, times = [], []
    for entry in json.loads(EXPECTED.read_bytes()):
        query = entry["query"]
        if (entry["network"], query.get("node")) == ("fpso_model_1", "consequence") and entry["evidence"]:
            start, clock = time.perf_counter(), QueryBudget(DEFAULT_SECONDS)
            evidence = parse_evidence(tables, entry["evidence"], "vacuous")
            state = tables.network.by_id["consequence"].states.index(query["state"])
            if found := compute_ranges(
                build_variables(tables, "vacuous", ["consequence"]), "consequence", [state], evidence, clock
            ):
                refine_ranges(found, clock)
                bounds = found[0].bounds()
                times.append(time.perf_counter() - start)
                if not bounds.exact:
                    slack.append((bounds.upper - bounds.lower) / (bounds.inner_upper - bounds.inner_lower) - 1)
    yield Measurement(
        f"Share of the hardest credal queries that are exact within {DEFAULT_SECONDS:g} s",
        1 - len(slack) / len(times),
        f"one state of fpso_model_1's consequence, given one node: {len(times) - len(slack)} of {len(times)}, "
        f"median {statistics.median(times):.2f} s, longest {max(times):.2f} s; "
        f"the others' outer bounds at most {max(slack, default=0):.1%} wider than their inner",
    )


def _make_chain(nodes: int) -> NetworkTables:
    """Half are factors with no parents. Each of the others has one of those, and the node before it, as parents."""
    written = []
    for number in range(nodes // 2):
        parents = [f"factor_{number}", *([f"task_{number - 1}"] if number else [])]
        written.append({"id": f"factor_{number}", "factor": FACTOR_IDS[20 + number % 30]})
        written.append({"id": f"task_{number}", "factor": FACTOR_IDS[number % 10], "parents": parents, "kind": "task"})
    network = build_network({"id": "chain", "nodes": written})
    labels = np.random.default_rng(0).random((238, len(FACTOR_IDS))) < 0.3
    return build_tables(network, count_reviewed(network, labels), {}, CountingBasis(0, 238, 0))


def _scaling() -> Iterator[Measurement]:
    analyses = {"influences": (rank_influences, InfluenceQuery), "what-if": (evaluate_scenarios, WhatIfQuery)}
    for name, (analyse, query) in analyses.items():
        times = {20: [], 200: []}
        for nodes in (20, 200) * 3:
            tables, start = _make_chain(nodes), time.process_time()
            analyse(tables, query(node=tables.network.nodes[-1].id), QueryBudget(MAX_SECONDS))
            times[nodes].append(time.process_time() - start)
        small, large = map(statistics.median, times.values())
        detail = f"a chain with a number in every row: {large:.3f} s and {small:.3f} s of CPU time; medians of 3"
        yield Measurement(f"{name} with 200 nodes / with 20", large / small, detail, at_most=15)


def _under_load() -> Iterator[Measurement]:
    hard = {"node": "consequence", "given": {"task_3a": "true"}, "seconds": HARD_SECONDS}
    with (
        tempfile.TemporaryDirectory() as home,
        serving("--no-worker", env=os.environ | {"CREAMTAG_HOME": home}, stderr=subprocess.DEVNULL) as client,
        ThreadPoolExecutor(HARD_AT_ONCE) as pool,
    ):

        def quick() -> None:
            client.post("/v1/networks/fpso_model_2/query", json={"node": "task_2a"}).raise_for_status()

        idle = measure_seconds(quick, repeats=50)
        running = [pool.submit(client.post, "/v1/networks/fpso_model_1/query", json=hard) for _ in range(HARD_AT_ONCE)]
        times = []
        while not all(each.done() for each in running):
            times.append(measure_seconds(quick))
        statuses = [each.result().status_code for each in running]
    assert set(statuses) <= {200, 429}
    yield Measurement(
        f"A quick query while {HARD_AT_ONCE} hard ones are sent / on an idle service",
        statistics.median(times) / idle,
        f"median {statistics.median(times) * 1000:.0f} ms, longest {max(times) * 1000:.0f} ms, idle {idle * 1000:.0f} "
        f"ms; {statuses.count(200)} hard ones were answered and {statuses.count(429)} were told to retry",
    )
