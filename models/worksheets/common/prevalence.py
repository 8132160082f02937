"""How many reviewed accidents show a group of factors: the methods' one link to the dataset's rows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from corpus.accidents import FEW_ACCIDENTS, MATAD_COLLECTION, MATAD_SIZE, SECTORS
from corpus.errors import NeedsData
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from models.worksheets.common.annotations import Label, OneOf
from models.worksheets.common.fields import NOT_BOOLEAN, WorksheetInput
from models.worksheets.common.tables import CsvRow, split_cell
from models.worksheets.common.working import Working


class AccidentSample(WorksheetInput):
    """Which accidents to count; by default all those of the current dataset version."""

    synonyms: ClassVar[dict[str, str]] = {"industry": "sector"}

    sector: Annotated[str | None, OneOf(SECTORS, "sector")] = None
    dataset_version: Annotated[
        Annotated[int, Field(ge=0, le=2**31 - 2), NOT_BOOLEAN] | None, Label(help="Blank for the current one.")
    ] = None


@dataclass(frozen=True, eq=False)
class ReviewedLabels:
    """The reviewed accidents in the store. Without `has_matad`, MATA-D's are not among them."""

    dataset_version: int
    has_matad: bool
    present: NDArray[np.bool_]  # a row for each accident and a column for each factor
    collections: tuple[str, ...] = ()  # that they are in


LabelLoader = Callable[[AccidentSample], ReviewedLabels]
NO_REVIEWED_LABELS = ReviewedLabels(0, False, np.zeros((0, len(FACTOR_IDS)), dtype=np.bool_))


def count_accidents(
    groups: Mapping[str, CsvRow], sample: AccidentSample, dataset: LabelLoader, working: Working
) -> tuple[dict[str, int], int]:
    """For each group that has `factors`, the accidents with any of them; and the number of accidents in all."""
    reviewed = dataset(sample)
    version, total = reviewed.dataset_version, len(reviewed.present)
    if sample.sector and not reviewed.has_matad:
        raise NeedsData(f"a sector needs MATA-D's rows, which dataset version {version} lacks; run `creamtag fetch`")
    counts = {}
    for name, group in groups.items():
        if columns := [FACTOR_INDEX[factor] for factor in split_cell(group["factors"])]:
            shipped = 0 if reviewed.has_matad else int(group["matad_accidents"])
            counts[name] = shipped + int(reviewed.present[:, columns].any(axis=1).sum())
    working.dataset_version = version
    if reviewed.has_matad:
        sector = f" in the sector {sample.sector}" if sample.sector else ""
        working.note(
            f"Accidents counted: the {total} reviewed ones{sector} of dataset version {version} "
            f"that were assessed on every factor."
        )
    else:
        working.note(
            f"Accidents counted: the shipped counts of MATA-D's {MATAD_SIZE}, and the {total} reviewed ones of dataset "
            f"version {version} that were assessed on every factor. That version lacks MATA-D's rows; "
            "`creamtag fetch` loads them."
        )
        total += MATAD_SIZE
    if others := [name for name in reviewed.collections if name != MATAD_COLLECTION]:
        working.note(f"Besides MATA-D's major accidents, these collections are counted: {', '.join(others)}.")
    if total < FEW_ACCIDENTS:
        working.warn(f"The counts rest on only {total} accidents.")
    return counts, total
