"""A file of labels as accidents: MATA-D, its excerpts, our own export, or an analyst's table."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from corpus.accidents import ID_PREFIX, MATAD_PREFIX, Accident
from corpus.errors import InvalidInput, LimitExceeded
from corpus.factors import FACTOR_IDS
from corpus.limits import Limits
from corpus.tables import ids
from corpus.tables.entries import TableEntry, TableEntryReader
from corpus.tables.header import SEARCHED_ROWS, SKIP_MARK, Columns, Header, find_header, read_columns
from corpus.tables.matad import recognition
from corpus.tables.matad.excerpts import CODE_NAME, Excerpt
from corpus.tables.sheets.files import open_sheets
from corpus.tables.sheets.sheet import Sheet, TableErrors, list_briefly, quote_briefly

# The field of an Accident that each kind of column fills.
FILLS = {
    "title": ("title", "code", "location"),
    "year": ("year", "date"),
    "sector": ("sector", "industry"),
    "description": ("description", "remarks"),
    "excerpt": ("excerpt",),
    "notes": ("factor_notes",),
    "group": ("group",),
}


@dataclass(frozen=True)
class LabelledTable:
    kind: Literal["mata-d", "excerpts", "table"]
    accidents: tuple[Accident, ...] = ()
    excerpts: tuple[Excerpt, ...] = ()
    columns: frozenset[str] = frozenset()  # the fields of Accident that the file carries, besides id and labels
    warnings: tuple[str, ...] = ()


def read_table(path: Path, name: str, limits: Limits) -> LabelledTable:
    """All of the table or an error. `name` is the user's name for the file, and prefixes its ids."""
    try:
        with open_sheets(path, limits) as (sheets, warnings):
            table = _read(sheets, ids.make_file_prefix(name), limits)
    except (InvalidInput, LimitExceeded) as error:
        shown = name if name.isprintable() else ascii(name)
        raise type(error)(f"{shown}: {error}") from error
    return replace(table, warnings=(*table.warnings, *warnings))


def _read(sheets: list[Sheet], prefix: str, limits: Limits) -> LabelledTable:
    sheet, header, passed_over = _choose_sheet(sheets)
    faults = TableErrors()
    columns = read_columns(header, faults)
    reader = TableEntryReader(sheet, header, columns, faults)
    entries = reader.read(limits)
    accidents = [entry.accident for entry in entries]

    fields = columns.fields.keys()
    carried = {field for field, sources in FILLS.items() if fields & set(sources)}
    if columns.notes or any(accident.notes for accident in accidents):
        carried.add("notes")
    if fields == {"code", "description"} and any(CODE_NAME.fullmatch(each.title or "") for each in accidents):
        excerpts = tuple(Excerpt(each.title or "", each.description, each.factors or ()) for each in accidents)
        table = LabelledTable("excerpts", excerpts=excerpts, columns=frozenset({"excerpt"}))
    elif "labels" not in fields and recognition.is_matad(accidents, fields):
        for column in columns.fields.get("remarks", []):
            columns.unknown.add(column)
            faults.add(f"{columns.place(header.row.number, column)}: would replace MATA-D's descriptions")
        others = [other for other in sheets if other is not sheet]
        table = _build_matad_table(_identify(entries, columns, prefix, faults, in_matad=True), others, carried)
        passed_over = [name for name in passed_over if name not in recognition.OTHER_SHEETS]
    else:
        table = LabelledTable("table", _identify(entries, columns, prefix, faults), columns=frozenset(carried))

    warnings = _check_factor_columns(table, columns, faults)
    faults.check(f"To leave a column out, put {SKIP_MARK} before its heading" if columns.unknown else "")
    if not entries and "labels" not in fields:
        raise InvalidInput("the table has a header but no accidents")
    warnings += [*table.warnings, *reader.warnings(), *_collect_column_warnings(table, columns)]
    if passed_over:
        warnings.append(
            f"only sheet {quote_briefly(sheet.name)} was read, not {list_briefly(map(quote_briefly, passed_over))}"
        )
    return replace(table, warnings=tuple(warnings))


def _choose_sheet(sheets: list[Sheet]) -> tuple[Sheet, Header, list[str]]:
    """The sheet with the most factors, and the names of the others that may hold labels too."""
    found = [(sheet, header) for sheet in sheets if (header := find_header(sheet))]
    if not found:
        raise InvalidInput(
            f"no header names a factor in the first {SEARCHED_ROWS} rows; a table of labels has a row for each "
            "accident and a column for each factor, headed by its name or id, such as 'Wrong Time' or 'wrong_time'"
        )
    shown = [(sheet, header) for sheet, header in found if not sheet.hidden] or found
    most = max(header.factor_count for _, header in shown)
    chosen = [(sheet, header) for sheet, header in shown if header.factor_count == most]
    if len(chosen) > 1:
        names = list_briefly(quote_briefly(sheet.name) for sheet, _ in chosen)
        raise InvalidInput(f"several sheets hold labels ({names}); join them, or save each as a file of its own")
    others = [sheet.name for sheet, header in found if sheet is not chosen[0][0] and header.factor_count > 1]
    return *chosen[0], others


def _identify(
    entries: list[TableEntry], columns: Columns, prefix: str, faults: TableErrors, in_matad: bool = False
) -> tuple[Accident, ...]:
    """Give each accident its id in the dataset. Groups get the prefix too, as two tables may both have a group 1."""
    is_export = "labels" in columns.fields
    stand_ins = ids.IdGenerator()
    first_rows: dict[str, int] = {}
    accidents = []
    for entry in entries:
        accident, own = entry.accident, ids.parse_own_id(entry.accident.id)
        try:
            if "id" not in columns.fields:
                full = prefix + stand_ins.next(accident)
            elif not own:
                raise ValueError("is blank, and each accident needs an id")
            elif is_export and not own.lower().startswith(MATAD_PREFIX):
                full = ids.make_safe_id(accident.id)
            else:
                full = ids.make_full_id(own, MATAD_PREFIX if in_matad and ids.parse_matad_number(own) else prefix)
            if first_rows.setdefault(full, entry.row) != entry.row:
                raise ValueError(f"is also the id in row {first_rows[full]}")
        except ValueError as error:
            faults.add(f"{columns.place(entry.row, columns.fields['id'][0])}: {quote_briefly(own)} {error}")
            continue
        group = accident.group
        if group and not is_export and not ID_PREFIX.match(group):
            group = ids.make_safe_id(prefix + ids.parse_own_id(group))
        accidents.append(replace(accident, id=full, group=group))
    return tuple(accidents)


def _build_matad_table(identified: tuple[Accident, ...], others: list[Sheet], carried: set[str]) -> LabelledTable:
    descriptions = recognition.read_descriptions(others)
    own = [recognition.add_matad_details(each, descriptions) for each in identified if each.id.startswith(MATAD_PREFIX)]
    own.sort(key=lambda accident: int(accident.id.removeprefix(MATAD_PREFIX)))
    added = [each for each in identified if not each.id.startswith(MATAD_PREFIX)]
    carried = carried | {"group"} | ({"description"} if descriptions else set())

    warnings = []
    if added:
        warnings.append(f"accidents that MATA-D lacks have ids of their own: {list_briefly(each.id for each in added)}")
    if lost := [field for field in ("notes", "description") if field not in carried]:
        names = " or ".join(field.removesuffix("s") + "s" for field in lost)
        warnings.append(f"this copy of MATA-D has no {names}, which the classifier learns from; see `creamtag fetch`")
    return LabelledTable("mata-d", (*own, *added), columns=frozenset(carried), warnings=tuple(warnings))


def _check_factor_columns(table: LabelledTable, columns: Columns, faults: TableErrors) -> list[str]:
    """An analyst may list only the factors that occurred. The other kinds are known to have had all of them."""
    missing = [factor for factor in FACTOR_IDS if factor not in columns.factors.values()]
    if not missing:
        return []
    ours = any(accident.id.startswith(MATAD_PREFIX) for accident in table.accidents)
    if table.kind != "table" or "labels" in columns.fields or ours:
        faults.add(
            f"MATA-D's rows and an export need a column for every factor, and there is none for {list_briefly(missing)}"
        )
    return [
        f"{len(missing)} of the {len(FACTOR_IDS)} factors have no column and count as ABSENT in every accident of this "
        f"table, which understates their probabilities if they were never assessed: {', '.join(missing)}"
    ]


def _collect_column_warnings(table: LabelledTable, columns: Columns) -> list[str]:
    warnings = []
    if table.kind == "table" and "id" not in columns.fields:
        warnings.append(
            "the table has no id column, so an accident is known by its title and year, or else its text or its "
            "place in the table; if you change those, the next import adds it again"
        )
    if table.kind == "table" and recognition.may_repeat_matad(table.accidents, columns.fields.keys()):
        warnings.append(
            "these were read as accidents of your own; any that are MATA-D's would count twice, "
            "so to update those, write their ids as mata-d:197"
        )
    if "remarks" in columns.fields:
        heading = quote_briefly(columns.headings[columns.fields["remarks"][0]])
        warnings.append(f"column {heading} is not about one factor, so it was kept as part of the description")
    if {"title", "location"} <= columns.fields.keys():
        warnings.append("a location is kept only as the title of an accident that has none")
    return warnings
