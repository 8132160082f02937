"""An accident with its labels: one line of a labelled table, and one row of the dataset."""

import re
from dataclasses import dataclass, field
from typing import Literal, get_args

Sector = Literal[
    "upstream",
    "refining",
    "chemicals",
    "storage",
    "nuclear",
    "utilities",
    "construction",
    "manufacturing",
    "aviation",
    "rail",
    "marine",
    "other",
]
SECTORS: tuple[Sector, ...] = get_args(Sector)

MATAD_PREFIX = "mata-d:"
MATAD_SIZE = 238
REPORT_PREFIX = "report:"  # of an accident that comes from an uploaded report
MATAD_COLLECTION, REPORTS_COLLECTION = "mata-d", "reports"
ID_PREFIX = re.compile(r"(?=[\d-]*[^\W\d_])([\w.-]+):(?=\S)")  # a letter tells a prefix from a time of day
FEW_ACCIDENTS = 30  # below this, a factor that is never seen may still be in over a tenth of accidents (at 95%)
FIRST_YEAR, LAST_YEAR = 1800, 2200


@dataclass(frozen=True)
class Accident:
    """Either `factors` (reviewed) or `probabilities` with `base_rates` (machine) is set, never both."""

    id: str  # "mata-d:197", "report:3fa4c2d19b07", or a table's own, as "plant-a:12"
    title: str | None = None
    year: int | None = None
    sector: Sector | None = None
    factors: tuple[str, ...] | None = None  # those present, in the order of FACTOR_IDS
    probabilities: tuple[float, ...] | None = None  # all 53
    base_rates: tuple[float, ...] | None = None  # of the classifier that gave the probabilities
    description: str = ""
    excerpt: str = ""  # text from the accident's report
    notes: dict[str, str] = field(default_factory=dict)  # by factor: why the person says that it applies
    group: str | None = None  # shared by accidents that one report covers
    not_assessed: tuple[str, ...] = ()  # of a reviewed accident: factors that are neither present nor absent


def find_collection(accident_id: str) -> str:
    """An accident's collection is named by the prefix of its id."""
    found = ID_PREFIX.match(accident_id)
    prefix = found[1] if found else "unnamed"  # only an edited export can give an id without one
    return {"report": REPORTS_COLLECTION, REPORTS_COLLECTION: "reports-table"}.get(prefix, prefix)
