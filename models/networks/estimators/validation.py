"""How well each estimator's tables predict accidents that they were not fitted to."""

from collections.abc import Iterator
from typing import Literal, get_args

import numpy as np
from pydantic import Field

from corpus.accidents import FEW_ACCIDENTS
from corpus.errors import InvalidInput, NeedsData
from models.networks.choices import Estimator
from models.networks.counts import Floats, ReviewedRows
from models.networks.definition import Node
from models.networks.estimators.accidents import list_cells
from models.networks.estimators.rows import estimate_table
from models.networks.inference.budget import QueryBudget
from models.networks.tables import NetworkResult, NetworkTables, Provenance

Predictor = Literal["counts", "shrunk", "logistic", "idm", "no_parents"]

FOLDS, REPEATS = 10, 5
CLIP = 0.001  # a table that says 0 of an accident that then happens would otherwise lose without bound
BIN_EDGES = (0.0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0)
NEGLIGIBLE_GAIN = 0.005  # of the log loss: other folds move it by as much


class CalibrationBin(NetworkResult):
    """The predictions from `lower` up to `upper`."""

    lower: float
    upper: float
    predictions: float = Field(description="One for each held-out accident and table; the mean over the repeats")
    predicted: float = Field(description="Their mean")
    observed: float = Field(description="The share of them in which the factor was present")


class PredictionScores(NetworkResult):
    """Lower is better."""

    log_loss: float
    brier: float
    calibration_error: float = Field(description="The mean distance from predicted to observed, over the bins")
    calibration: list[CalibrationBin]


class NodeValidation(NetworkResult):
    node: str
    accidents: int = Field(description="How many were held out and predicted")
    estimators: dict[Predictor, PredictionScores]


class Validation(Provenance):
    estimator: Estimator = Field(description="The single-number estimator with the lowest log loss")
    recommendation: str
    method: str
    test_from: int | None
    estimators: dict[Predictor, PredictionScores] = Field(description="Over the distinct tables")
    nodes: list[NodeValidation]
    warnings: list[str]


def validate_network(
    tables: NetworkTables, rows: ReviewedRows | None, test_from: int | None, clock: QueryBudget
) -> Validation:
    """Without `rows`, each table's counts are split by themselves, which needs no more than the shipped counts."""
    network = tables.network
    if test_from and not rows:
        raise NeedsData(
            "predicting later years needs MATA-D's rows, which this dataset version lacks; run `creamtag fetch`"
        )
    with_parents = [node for node in network.counted_nodes if node.parents]
    copies = [node.id for node in with_parents if node.factor in network.table_factors(node)[:-1]]
    candidates = [node for node in with_parents if node.id not in copies]
    if not candidates:
        raise InvalidInput(f"network {network.id} has no counted table with parents, so there is nothing to validate")

    distinct: dict[object, dict[Predictor, Floats]] = {}
    nodes, unscored = [], []
    folds = _assign_folds(rows) if rows else None
    for node in candidates:
        clock.tick()
        if (family := (network.table_factors(node), node.priors)) not in distinct:
            training, held_out = _split_counts(tables, node, rows, folds, test_from)
            held_out = held_out * training.any(axis=(1, 2), keepdims=True)
            if not held_out.any():
                unscored.append(node.id)
                continue
            distinct[family] = {name: _sum_errors(each, held_out) for name, each in _predict(node, training)}
        accidents = round(distinct[family]["counts"][0].sum())
        scores = {name: _score([sums]) for name, sums in distinct[family].items()}
        nodes.append(NodeValidation(node=node.id, accidents=accidents, estimators=scores))
    if not nodes:
        both = f"both before {test_from} and from then on" if test_from else "from at least two reports"
        raise InvalidInput(
            f"validation needs reviewed accidents {both} that were assessed on all the factors of a table, "
            "and the selection has none such"
        )

    overall = {name: _score([sums[name] for sums in distinct.values()]) for name in get_args(Predictor)}
    choices: tuple[Estimator, ...] = ("logistic", "shrunk", "counts")
    best = min(choices, key=lambda name: overall[name].log_loss)
    left_out = {
        "left out, as they only copy a parent": copies,
        "left out, as too few accidents were assessed on their factors": unscored,
        "scored without their anchors, as accidents cannot test a rate per opportunity": [
            node.id for node in candidates if node.anchor
        ],
    }
    warnings = [f"these nodes are {what}: {', '.join(names)}" for what, names in left_out.items() if names]
    if (fewest := min(node.accidents for node in nodes)) < FEW_ACCIDENTS:
        warnings.append(f"a table is scored on very few accidents ({fewest}), so the differences may be chance")
    if overall["idm"].log_loss < overall[best].log_loss:
        warnings.append(f"the midpoints of idm's bounds predict better than {best} here, so give those bounds too")
    if any(node.priors for node in candidates):
        warnings.append("the priors are applied, and flatter the scores if they were taken from these accidents")
    return Validation(
        **dict(tables.provenance(node.id for node in candidates if not node.anchor)) | {"estimator": best},
        recommendation=_recommend(best, overall),
        method=_describe_method(rows, test_from, len(distinct)),
        test_from=test_from,
        estimators=overall,
        nodes=nodes,
        warnings=[*tables.basis.warnings, *warnings],
    )


def _assign_folds(rows: ReviewedRows) -> np.ndarray[tuple[int, int], np.dtype[np.intp]]:
    """(repeat, accident). Accidents of one report share a fold."""
    reports, report_of = np.unique(rows.groups, return_inverse=True)
    return _shuffle_folds(len(reports))[:, report_of]


def _shuffle_folds(size: int) -> np.ndarray[tuple[int, int], np.dtype[np.intp]]:
    return np.stack([np.random.default_rng(seed).permutation(size) % FOLDS for seed in range(REPEATS)])


def _split_counts(
    tables: NetworkTables,
    node: Node,
    rows: ReviewedRows | None,
    folds: np.ndarray[tuple[int, int], np.dtype[np.intp]] | None,
    test_from: int | None,
) -> tuple[Floats, Floats]:
    """The counts to fit to, and those to predict, as (split, row, state). A held-out accident weighs 1 in all."""
    counts = tables.reviewed[node.id]
    if rows is None or folds is None:
        cells = np.repeat(np.arange(counts.size), counts.ravel().astype(int))
        splits = _shuffle_folds(len(cells))
    else:
        assessed, cells = list_cells(rows, tables.network.table_factors(node))
        splits = folds[:, assessed]
        if test_from:
            years = rows.years[assessed]
            earlier, later = (
                np.bincount(cells, chosen, counts.size).reshape(1, -1, 2)
                for chosen in ((years > 0) & (years < test_from), years >= test_from)
            )
            return earlier.astype(np.float64), later.astype(np.float64)
    by_fold = [np.bincount(split * counts.size + cells, minlength=FOLDS * counts.size) for split in splits]
    held_out = np.reshape(by_fold, (REPEATS * FOLDS, -1, 2)).astype(np.float64)
    return held_out[:FOLDS].sum(axis=0) - held_out, held_out / REPEATS


def _predict(node: Node, training: Floats) -> Iterator[tuple[Predictor, Floats]]:
    """The probability of true, as (split, row)."""
    totals = training.sum(axis=1, keepdims=True)
    frequency = np.broadcast_to(totals[..., 1] / np.maximum(totals.sum(axis=-1), 1), training.shape[:2])
    unanchored = node.model_copy(update={"anchor": None})
    for estimator in get_args(Estimator):
        lower, upper = (end[..., 1] for end in estimate_table(unanchored, estimator, training, np.zeros(1)))
        yield estimator, (lower + upper) / 2 if estimator == "idm" else np.where(lower == upper, lower, frequency)
    yield "no_parents", frequency


def _sum_errors(predicted: Floats, held_out: Floats) -> Floats:
    """For each bin: the number of predictions, their sum, the factors present, the log loss and the squared error."""
    absent, present = held_out[..., 0], held_out[..., 1]
    clipped = predicted.clip(CLIP, 1 - CLIP)
    terms = (
        absent + present,
        (absent + present) * predicted,
        present,
        -present * np.log(clipped) - absent * np.log1p(-clipped),
        present * (1 - predicted) ** 2 + absent * predicted**2,
    )
    bins = np.digitize(predicted.ravel(), BIN_EDGES[1:-1])
    return np.stack([np.bincount(bins, term.ravel(), len(BIN_EDGES) - 1) for term in terms]).astype(np.float64)


def _score(by_table: list[Floats]) -> PredictionScores:
    predictions, predicted, present, log_loss, squared_error = np.sum(by_table, axis=0)
    total = predictions.sum()
    return PredictionScores(
        log_loss=log_loss.sum() / total,
        brier=squared_error.sum() / total,
        calibration_error=abs(predicted - present).sum() / total,
        calibration=[
            CalibrationBin(
                lower=BIN_EDGES[place],
                upper=BIN_EDGES[place + 1],
                predictions=round(predictions[place], 6),
                predicted=predicted[place] / predictions[place],
                observed=present[place] / predictions[place],
            )
            for place in np.flatnonzero(predictions)
        ],
    )


def _recommend(best: Estimator, scores: dict[Predictor, PredictionScores]) -> str:
    loss, baseline = scores[best].log_loss, scores["no_parents"].log_loss
    counts = "" if best == "counts" else f"{scores['counts'].log_loss:.3f} for counts and "
    figures = f"its log loss is {loss:.3f}, against {counts}{baseline:.3f} with no parents"
    if loss < baseline * (1 - NEGLIGIBLE_GAIN):
        return f"Use {best}: {figures}, so the parents improve the prediction by {1 - loss / baseline:.1%}."
    return f"Use {best} if you need these arcs, but they do not help to predict: {figures}."


def _describe_method(rows: ReviewedRows | None, test_from: int | None, tables: int) -> str:
    split = f"{FOLDS}-fold cross-validation, repeated {REPEATS} times"
    if test_from:
        split = (
            f"Fitted to the accidents before {test_from} and scored on the later ones, without those of no known year"
        )
    elif rows:
        split += ", with the accidents of one report in one fold"
    else:
        split += ", on each table's counts; after `creamtag fetch`, the accidents of one report share a fold"
    return (
        f"{split}. Each node is predicted from its parents, in reviewed accidents only, and the scores are means over "
        f"the distinct tables ({tables}). An empty row of counts takes the factor's frequency, idm is scored at its "
        f"midpoint, and for the log loss a prediction stays {CLIP} away from 0 and 1."
    )
