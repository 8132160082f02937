"""The excerpts of MATA-D's reports, which name their accidents only by place, year and labels."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from corpus.accidents import MATAD_PREFIX, Accident
from corpus.errors import NeedsData
from corpus.tables.sheets.sheet import TableErrors, quote_briefly

CODE_NAME = re.compile(r"(.+?)-(\d{4})(?:-\d+)?")  # Location-Year, numbered when that is not enough
# The nearest two accidents of one place and year differ in four labels.
MAX_CHANGED_LABELS = 3


@dataclass(frozen=True)
class Excerpt:
    code: str
    text: str
    factors: tuple[str, ...]


def match_excerpts(excerpts: Iterable[Excerpt], accidents: Sequence[Accident]) -> dict[str, str]:
    """The text for each accident id. A few labels may have been edited since the import."""
    stored = {accident.id: accident for accident in accidents if accident.id.startswith(MATAD_PREFIX)}
    if not stored:
        raise NeedsData("the excerpts belong to MATA-D's accidents; import MATA-D.xlsx first, or run `creamtag fetch`")
    faults = TableErrors()
    matched: dict[str, Excerpt] = {}
    for excerpt in excerpts:
        ids = _find_candidates(excerpt, stored)
        if len(ids) != 1:
            found = f"several accidents ({', '.join(ids)})" if ids else "no MATA-D accident"
            faults.add(f"excerpt {quote_briefly(excerpt.code)} matches {found}")
        elif (other := matched.setdefault(ids[0], excerpt)) is not excerpt:
            faults.add(f"excerpts {quote_briefly(other.code)} and {quote_briefly(excerpt.code)} both match {ids[0]}")
    faults.check("Excerpts are matched by place, year and labels; import MATA-D.xlsx again first")
    return {accident_id: excerpt.text for accident_id, excerpt in matched.items()}


def _find_candidates(excerpt: Excerpt, stored: dict[str, Accident]) -> list[str]:
    code = CODE_NAME.fullmatch(excerpt.code)
    if code is None:
        return []
    wanted = _place_and_year(code[1], int(code[2]))
    changes = {
        accident.id: len(set(accident.factors or ()) ^ set(excerpt.factors))
        for accident in stored.values()
        if _place_and_year(accident.title, accident.year) == wanted
    }
    fewest = min(changes.values(), default=0)
    if fewest > MAX_CHANGED_LABELS:
        return []
    # Unless the labels are the same, being nearer by one label proves nothing.
    return [accident_id for accident_id, count in changes.items() if count <= fewest + (fewest > 0)]


def _place_and_year(title: str | None, year: int | None) -> tuple[str, int | None]:
    """The two workbooks agree only on a location's first letters."""
    return re.sub("[^a-z]", "", (title or "").casefold())[:4], year
