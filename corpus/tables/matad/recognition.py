"""Recognition of MATA-D among tables in the same layout, and the details that its main sheet leaves out."""

from collections.abc import Sequence, Set
from dataclasses import replace

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, Accident
from corpus.tables.header import match_field
from corpus.tables.ids import parse_matad_number, parse_own_id
from corpus.tables.sheets.sheet import Sheet
from corpus.tables.values import tidy_text

COLUMNS = frozenset({"id", "industry", "location", "year"})
# One report covers each of these runs of accidents.
GROUPS = {number: f"{MATAD_PREFIX}{first}" for first in (95, 133, 146, 149) for number in range(first, first + 3)}
MATAD_LABELS = 1570
LEVEL_CROSSING = 206  # its industry says only "transportation"
OTHER_SHEETS = ("Incident Classification", "General Analysis", "MAN Analysis")


def is_matad(accidents: Sequence[Accident], fields: Set[str]) -> bool:
    """Its columns, all of its ids and about its number of labels. Less could be an analyst's table in its layout."""
    numbered = [accident for accident in accidents if parse_matad_number(parse_own_id(accident.id))]
    labels = sum(len(accident.factors or ()) for accident in numbered)
    return fields >= COLUMNS and len(numbered) == MATAD_SIZE and abs(labels - MATAD_LABELS) <= MATAD_LABELS / 10


def may_repeat_matad(accidents: Sequence[Accident], fields: Set[str]) -> bool:
    """Whether rows under other ids could be MATA-D's, by their layout or by the count of their labels."""
    others = [accident for accident in accidents if not accident.id.startswith(MATAD_PREFIX)]
    is_whole = len(others) == MATAD_SIZE and sum(len(accident.factors or ()) for accident in others) == MATAD_LABELS
    return is_whole or (bool(others) and fields >= COLUMNS)


def add_matad_details(accident: Accident, descriptions: dict[int, str]) -> Accident:
    number = int(accident.id.removeprefix(MATAD_PREFIX))
    return replace(
        accident,
        sector="rail" if number == LEVEL_CROSSING and accident.sector == "other" else accident.sector,
        description=accident.description or descriptions.get(number, ""),
        group=GROUPS.get(number, accident.group),
    )


def read_descriptions(sheets: Sequence[Sheet]) -> dict[int, str]:
    """From the first sheet that has descriptions by id. Some go on in a column with no heading."""
    for sheet in sheets:
        descriptions = {}
        headings: dict[int, str] = {}
        fields: dict[str | None, int] = {}
        for count, row in enumerate(sheet.rows()):
            if not {"id", "description"} <= fields.keys():
                if count == 10:
                    break
                headings, fields = row.cells, {match_field(cell): column for column, cell in row.cells.items()}
            elif number := parse_matad_number(parse_own_id(row.cells.get(fields["id"], ""))):
                columns = [fields["description"], *(column for column in row.cells if column > max(headings))]
                texts = (tidy_text(row.cells.get(column, "")) for column in columns)
                descriptions[number] = "\n\n".join(filter(None, texts))
        if descriptions:
            return descriptions
    return {}
