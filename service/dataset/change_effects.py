"""What a change to the dataset does to the factors' frequencies and to the networks' tables."""

from contextlib import suppress

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from corpus.accidents import FEW_ACCIDENTS, MATAD_COLLECTION, MATAD_SIZE, REPORTS_COLLECTION
from corpus.errors import NeedsData
from corpus.factors import FACTOR_IDS
from corpus.tables.sheets.sheet import list_briefly
from models.networks.analysis.changes import find_changes
from models.networks.counts import count_shipped_factors
from service.dataset.rows import has_matad, match_version
from service.networks.counting import count_versions
from service.networks.definitions import load_networks
from service.networks.running_counts import unpack_masks
from service.store.schema import RowRecord

MAX_SHIFTS = 10
FAR_SHIFT = 0.1
FAR_RATIO, SMALL_SHIFT = 2, 0.02  # a rare factor has also moved far if it doubles or halves, by at least this much


class FrequencyShift(BaseModel):
    """The share of the accidents that have a factor, among the reviewed ones that were assessed on it."""

    factor: str
    before: float
    after: float
    assessed_before: int
    assessed_after: int


class TableRowShift(BaseModel):
    network: str
    node: str
    given: dict[str, str]
    before: float | None = Field(description="The probability of true; null in an empty row")
    after: float | None
    n_before: int = Field(description="Reviewed accidents in the row")
    n_after: int

    def describe_parents(self) -> str:
        """Briefly, since a node may have nine parents."""
        present = [parent for parent, state in self.given.items() if state == "true"]
        if len(present) == len(self.given):
            return ", ".join(present) or "(it has no parents)"
        return f"{', '.join(present)}, and no other parent" if present else "none of its parents"


def compare_frequencies(session: Session, before: int, after: int) -> list[FrequencyShift]:
    """Those that differ between two dataset versions, the largest shift first."""
    if before == after:
        return []
    old, new = _count_factors(session, before), _count_factors(session, after)
    shifts = [
        FrequencyShift(
            factor=factor,
            before=k / n,
            after=new[factor][0] / new[factor][1],
            assessed_before=n,
            assessed_after=new[factor][1],
        )
        for factor, (k, n) in old.items()
        if factor in new
    ]
    return sorted(
        (each for each in shifts if each.before != each.after), key=lambda each: -abs(each.after - each.before)
    )


def warn_of_shifts(shifts: list[FrequencyShift], collections: list[str], lacks_factors: bool) -> list[str]:
    far = [f"{each.factor} from {each.before:.2f} to {each.after:.2f}" for each in shifts if _is_far(each)]
    if not far:
        return []
    own = [name for name in collections if name not in (MATAD_COLLECTION, REPORTS_COLLECTION)]
    remedies = ["if these are another kind of event, such as near misses, ask for tables with `--collection`"]
    if lacks_factors:
        remedies.insert(0, "if nobody looked for the factors that it lacks, import with `--missing not-assessed`")
    if len(own) == 1:
        remedies.append(f"`creamtag collection remove {own[0]}` takes the collection out again")
    return [f"the import moves these frequencies far: {list_briefly(far)}; {'; '.join(remedies)}"]


def compare_tables(session: Session, before: int, after: int) -> list[TableRowShift]:
    """The rows that move most, in all networks. Of tables that several networks share, the first is shown."""
    shifts: dict[object, TableRowShift] = {}
    for network in load_networks(session, after).values() if before != after else ():
        with suppress(NeedsData):
            for row in find_changes(*count_versions(session, network, (before, after))).rows:
                if row.change != "recounted":
                    shift = TableRowShift(
                        network=network.id,
                        node=row.node,
                        given=row.after.given,
                        before=row.before.probability,
                        after=row.after.probability,
                        n_before=row.before.n_reviewed,
                        n_after=row.after.n_reviewed,
                    )
                    shifts.setdefault((row.node, frozenset(shift.given.items())), shift)
    # A row of one or two accidents moves far with any new one, and says little.
    return sorted(
        shifts.values(),
        key=lambda row: (min(row.n_before, FEW_ACCIDENTS) * -abs((row.after or 0) - (row.before or 0)), -row.n_after),
    )[:MAX_SHIFTS]


def _is_far(shift: FrequencyShift) -> bool:
    low, high = sorted((shift.before, shift.after))
    is_far = high - low >= FAR_SHIFT or (high - low >= SMALL_SHIFT and high >= FAR_RATIO * low)
    return is_far and shift.assessed_before >= FEW_ACCIDENTS


def _count_factors(session: Session, version: int) -> dict[str, tuple[int, int]]:
    """How many accidents have each factor, and how many were assessed on it. The shipped counts lack six factors."""
    masks = select(RowRecord.factors, RowRecord.not_assessed).where(
        RowRecord.factors.is_not(None), match_version(version)
    )
    rows = session.connection().execute(masks).all()
    present = unpack_masks([row[0] or 0 for row in rows]).sum(axis=0).tolist()
    assessed = (~unpack_masks([row[1] for row in rows])).sum(axis=0).tolist()
    counts = dict(zip(FACTOR_IDS, zip(present, assessed, strict=True), strict=True))
    if not has_matad(session, version):
        shipped = count_shipped_factors()
        counts = {key: (k + shipped[key], n + MATAD_SIZE) for key, (k, n) in counts.items() if key in shipped}
    return {factor: (k, n) for factor, (k, n) in counts.items() if n}
