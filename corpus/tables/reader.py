"""A file of labels as accidents: MATA-D, its excerpts, our own export, or an analyst's table."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from corpus.accidents import ID_PREFIX, MATAD_COLLECTION, MATAD_PREFIX, Accident, find_collection
from corpus.errors import InvalidInput
from corpus.factors import FACTOR_IDS
from corpus.limits import Limits
from corpus.tables import ids
from corpus.tables.crosswalk import Crosswalk
from corpus.tables.entries import TableEntry, TableEntryReader, join_rows
from corpus.tables.header import SKIP_MARK, Columns
from corpus.tables.labels import LabelReader, MissingFactors
from corpus.tables.layout import ColumnMeaning, describe_columns, find_layout
from corpus.tables.matad import recognition
from corpus.tables.matad.excerpts import CODE_NAME, Excerpt
from corpus.tables.sheets.files import name_file_in_errors, open_sheets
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
    missing: tuple[str, ...] = ()  # the factors that the table has no column or code for
    meanings: tuple[ColumnMeaning, ...] = ()
    is_export: bool = False


@dataclass(frozen=True)
class TableOptions:
    collection: str | None = None  # prefixes every id
    missing: MissingFactors = "absent"
    crosswalk: Crosswalk | None = None


def read_table(path: Path, name: str, limits: Limits, options: TableOptions | None = None) -> LabelledTable:
    """All of the table or an error. `name` is the user's name for the file, and by default prefixes its ids."""
    with name_file_in_errors(name), open_sheets(path, limits) as (sheets, warnings):
        table = _read(sheets, name, limits, options or TableOptions())
    return replace(table, warnings=(*table.warnings, *warnings))


def _read(sheets: list[Sheet], name: str, limits: Limits, options: TableOptions) -> LabelledTable:
    is_named = options.collection not in (None, MATAD_COLLECTION)
    prefix = ids.make_collection_prefix(str(options.collection)) if is_named else ids.make_file_prefix(name)
    crosswalk = options.crosswalk and options.crosswalk.choose_source(find_collection(f"{prefix}1"))
    faults = TableErrors()
    layout = find_layout(sheets, crosswalk, faults)
    sheet, header, columns, passed_over = layout.sheet, layout.header, layout.columns, layout.passed_over
    labels = LabelReader(columns, crosswalk, options.missing, faults)
    reader = TableEntryReader(layout, labels, faults)
    entries = reader.read(limits)
    if columns.code_lists:
        entries = join_rows(entries, "id" in columns.fields, faults)
    entries = [
        replace(each, accident=labels.apply(each.row, each.accident, each.labels)) if each.labels else each
        for each in entries
    ]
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
        identified = _identify(entries, columns, prefix, faults, is_named=is_named)
        table = LabelledTable("table", identified, columns=frozenset(carried))
    if options.collection and (table.kind == "table") != is_named:
        raise InvalidInput("only MATA-D belongs in the collection mata-d, and in no other; name no collection")
    table = replace(table, missing=labels.missing, meanings=describe_columns(columns), is_export="labels" in fields)

    warnings = _check_factor_columns(table, options, faults)
    label_warnings = labels.finish()
    faults.check(f"To leave a column out, put {SKIP_MARK} before its heading" if columns.unknown else "")
    if not entries and "labels" not in fields:
        raise InvalidInput("the table has a header but no accidents")
    warnings += [*table.warnings, *label_warnings, *reader.warnings(), *layout.warnings]
    warnings += _collect_column_warnings(table, columns)
    if passed_over:
        warnings.append(
            f"only sheet {quote_briefly(sheet.name)} was read, not {list_briefly(map(quote_briefly, passed_over))}"
        )
    return replace(table, warnings=tuple(warnings))


def _identify(
    entries: list[TableEntry],
    columns: Columns,
    prefix: str,
    faults: TableErrors,
    *,
    in_matad: bool = False,
    is_named: bool = False,
) -> tuple[Accident, ...]:
    """Give each accident its id in the dataset. Groups get the prefix too, as two tables may both have a group 1.

    In a collection that `is_named`, even an id with another prefix gets it, so that no other collection is touched.
    """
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
            elif is_named:
                full = ids.make_safe_id(prefix + own.removeprefix(prefix))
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


def _check_factor_columns(table: LabelledTable, options: TableOptions, faults: TableErrors) -> list[str]:
    """An analyst may list only the factors that occurred. The other kinds are known to have had all of them."""
    if not table.missing:
        return []
    if len(table.missing) == len(FACTOR_IDS):
        faults.add("the crosswalk leads from none of this table's codes to a factor, with strength same or narrower")
    are_absent = options.missing == "absent"
    ours = any(accident.id.startswith(MATAD_PREFIX) for accident in table.accidents)
    has_machine_rows = any(accident.factors is None for accident in table.accidents)
    if table.kind != "table" or has_machine_rows or (are_absent and (table.is_export or ours)):
        lacking = list_briefly(table.missing)
        faults.add(f"MATA-D's rows and an export need a column for every factor, and there is none for {lacking}")
    if not are_absent:
        return []
    return [
        f"{len(table.missing)} of the {len(FACTOR_IDS)} factors have no {'code' if options.crosswalk else 'column'} "
        "and count as ABSENT in every accident of this table. If nobody looked for them, that understates their "
        f"probabilities: import with `--missing not-assessed`. They are: {', '.join(table.missing)}"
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
