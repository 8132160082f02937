"""The cell of a node's table in which each accident falls, for validation and resampling."""

import numpy as np
from numpy.typing import NDArray

from corpus.factors import FACTOR_INDEX
from models.networks.counts import ReviewedRows


def list_cells(rows: ReviewedRows, factors: tuple[str, ...]) -> tuple[NDArray[np.bool_], NDArray[np.intp]]:
    """Which accidents were assessed on all of a table's factors, and the cell that each of those falls in."""
    columns = [FACTOR_INDEX[factor] for factor in factors]
    assessed = np.asarray(rows.assessed[:, columns].all(axis=1))
    return assessed, rows.present[:, columns][assessed] @ (1 << np.arange(len(columns))[::-1])
