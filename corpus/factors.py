"""CREAM's 53 factors, in the order of MATA-D's columns. Every array of factors follows this order."""

import csv
from dataclasses import dataclass
from pathlib import Path

from corpus.errors import InvalidInput, suggest_name

FACTOR_TABLE = Path(__file__).parent / "data" / "factors.csv"


@dataclass(frozen=True)
class Factor:
    id: str
    name: str
    group: str
    subgroup: str
    definition: str


with FACTOR_TABLE.open(encoding="utf-8", newline="") as _table:
    FACTORS = tuple(
        Factor(row["id"], row["name"], row["group"], row["subgroup"], row["definition"])
        for row in csv.DictReader(_table)
    )

FACTOR_IDS = tuple(factor.id for factor in FACTORS)
FACTOR_INDEX = {factor_id: index for index, factor_id in enumerate(FACTOR_IDS)}


def find_factor(factor_id: str) -> Factor:
    if factor_id not in FACTOR_INDEX:
        raise InvalidInput(f"unknown factor {factor_id!r}{suggest_name(factor_id, FACTOR_IDS)}")
    return FACTORS[FACTOR_INDEX[factor_id]]
