from functools import cache

import numpy as np
import pytest

from corpus.factors import FACTOR_IDS
from models.networks.counts import count_reviewed, load_shipped_counts
from models.networks.definition import load_builtin_networks, parse_network
from models.networks.tables import CountingBasis, build_tables


@pytest.fixture(scope="session")
def shipped():
    """A built-in network's tables on a new install."""

    @cache
    def tables(network_id):
        network = load_builtin_networks()[network_id]
        return build_tables(network, load_shipped_counts(network), {}, CountingBasis(0, 238, 0))

    return tables


@pytest.fixture(scope="session")
def own():
    """The tables of a network file, counted from accidents that are each a string of factor ids."""

    def tables(text, accidents=(), version=1):
        network = parse_network(text.encode())
        labels = np.array([[factor in accident.split() for factor in FACTOR_IDS] for accident in accidents], dtype=bool)
        counts = count_reviewed(network, labels.reshape(-1, len(FACTOR_IDS)))
        return build_tables(network, counts, {}, CountingBasis(version, len(accidents), 0))

    return tables
