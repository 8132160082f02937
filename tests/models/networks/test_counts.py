from itertools import product

import numpy as np
import pytest

from corpus.errors import NeedsData
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.networks.counts import (
    SHIPPED_COUNTS,
    count_machine_tagged,
    count_reviewed,
    dump_shipped_counts,
    load_shipped_counts,
)
from models.networks.definition import BUILTIN_IDS, parse_network
from models.networks.tables import build_tables

BASE_RATES = np.linspace(0.01, 0.7, len(FACTOR_IDS))


def with_machine_rows(tables, probabilities):
    shares = count_machine_tagged(tables.network, tables.reviewed, probabilities, BASE_RATES)
    return build_tables(tables.network, tables.reviewed, shares, tables.basis)


@pytest.mark.parametrize("network", BUILTIN_IDS)
def test_a_thousand_reports_at_the_base_rates_change_no_probability(shipped, network):
    tables = shipped(network)
    mixed = with_machine_rows(tables, np.tile(BASE_RATES, (1000, 1)))
    for node in tables.network.counted_nodes:
        assert mixed.counts(node).sum() == pytest.approx(1238)
        np.testing.assert_allclose(mixed.bounds(node), tables.bounds(node), rtol=1e-12)


@pytest.mark.parametrize("network", ["general", "fpso_model_1"])
def test_a_machine_row_never_closes_a_gap(shipped, network):
    tables = shipped(network)
    certain = np.random.default_rng(0).integers(0, 2, (200, len(FACTOR_IDS))).astype(float)
    mixed = with_machine_rows(tables, certain)
    for node in tables.network.counted_nodes:
        empty, (lower, upper) = tables.empty(node), mixed.bounds(node)
        assert mixed.counts(node).sum() == pytest.approx(438)
        assert not mixed.counts(node)[empty].any() and not lower[empty].any() and (upper[empty] == 1).all()


def test_a_report_is_shared_by_count_times_likelihood_ratio_with_a_shared_factor_taken_once(own):
    text = "{id: a, nodes: [fatigue, {id: tired, factor: fatigue}, {id: fear, parents: [fatigue, tired]}]}"
    tables = own(text, ["", "", "", "fear", "fatigue", "fatigue", "fatigue fear"])
    report = BASE_RATES.copy()
    report[[FACTOR_INDEX["fatigue"], FACTOR_INDEX["fear"]]] = 0.8, 0.1

    def ratio(factor, present):
        p, b = report[FACTOR_INDEX[factor]], BASE_RATES[FACTOR_INDEX[factor]]
        return p / b if present else (1 - p) / (1 - b)

    weights = np.zeros((4, 2))
    for (tired, fear), count in zip(product((0, 1), repeat=2), (3, 1, 2, 1), strict=True):
        weights[3 * tired, fear] = count * ratio("fatigue", tired) * ratio("fear", fear)
    np.testing.assert_allclose(with_machine_rows(tables, report[None]).machine["fear"], weights / weights.sum())


def test_new_parents_need_the_rows():
    with pytest.raises(NeedsData, match="creamtag fetch"):
        load_shipped_counts(parse_network(b"{id: a, nodes: [humidity, {id: fear, parents: humidity}]}"))


def test_the_shipped_counts_are_current(matad_accidents):
    labels = np.array([[factor in accident.factors for factor in FACTOR_IDS] for accident in matad_accidents])
    assert dump_shipped_counts(labels) == SHIPPED_COUNTS.read_bytes()
    reversed_arc = parse_network(b"{id: a, nodes: [fatigue, {id: excessive_demand, parents: fatigue}]}")
    for node, counts in count_reviewed(reversed_arc, labels).items():
        assert (load_shipped_counts(reversed_arc)[node] == counts).all()
