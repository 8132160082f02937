"""A row's labels: each factor present, absent or not assessed, from marks in columns or from listed codes."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from corpus.accidents import Accident
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from corpus.tables import values
from corpus.tables.crosswalk import Crosswalk
from corpus.tables.header import Columns
from corpus.tables.sheets.sheet import SheetRow, TableErrors, list_briefly, quote_briefly

MissingFactors = Literal["absent", "not-assessed"]


class RowLabels(NamedTuple):
    present: frozenset[str]
    not_assessed: frozenset[str]
    blank: frozenset[str]  # what a blank means depends on the whole table
    is_marked: bool  # whether any cell says anything
    is_uncoded: bool = False  # whether its list of codes says that nobody looked

    def join(self, other: "RowLabels") -> "RowLabels":
        return RowLabels(
            self.present | other.present,
            self.not_assessed | other.not_assessed,
            self.blank & other.blank,
            self.is_marked or other.is_marked,
            self.is_uncoded or other.is_uncoded,
        )


class LabelReader:
    """First `read` every row, then `apply` each accident's labels, then `finish`."""

    def __init__(
        self, columns: Columns, crosswalk: Crosswalk | None, missing: MissingFactors, faults: TableErrors
    ) -> None:
        self._columns, self._crosswalk, self._faults = columns, crosswalk, faults
        self._missing_are_absent = missing == "absent"
        self.mark_columns = sorted(columns.factors, key=lambda column: FACTOR_INDEX[columns.factors[column][0]])
        self.says_absent = False  # whether the table marks absent factors, and not only present ones
        self._marked_factors = frozenset(factor for factors in columns.factors.values() for factor in factors)
        self._named_factors: set[str] = set()  # listed by their own names
        self._sources: set[str] = set()  # of the crosswalk, whose codes the table lists
        self._unknown_codes: Counter[str] = Counter()
        self._first_marks: dict[str, str] = {}  # where each spelling first stands
        self._rows: defaultdict[str, list[int]] = defaultdict(list)  # by what is odd about them
        self._sets: dict[frozenset[str], frozenset[str]] = {}  # so that rows share them

    def read(self, row: SheetRow) -> RowLabels:
        found: defaultdict[values.Mark | None, list[str]] = defaultdict(list)
        for column in self.mark_columns:
            cell = row.cells.get(column, "")
            try:
                mark = values.read_mark(cell)
            except ValueError as error:
                self._faults.add(f"{self._columns.place(row.number, column)}: {quote_briefly(cell)} {error}")
                found[None] += self._columns.factors[column]
                continue
            found[mark] += self._columns.factors[column]
            if cell not in self._first_marks:
                self._first_marks[cell] = self._columns.place(row.number, column)
        self.says_absent |= "absent" in found
        lists = [cell for column in self._columns.code_lists if (cell := row.cells.get(column, "").strip())]
        is_marked = bool(lists or found.keys() - {"blank"})
        is_uncoded = [self._read_codes(cell, found["present"]) for cell in lists].count(False) == len(lists) > 0
        present, not_assessed, blank = (frozenset(found[mark]) for mark in ("present", "not assessed", "blank"))
        share = self._sets.setdefault
        return RowLabels(
            share(present, present), share(not_assessed, not_assessed), share(blank, blank), is_marked, is_uncoded
        )

    @cached_property
    def missing(self) -> tuple[str, ...]:
        """The factors that the table has no column or code for."""
        return _sort_factors(frozenset(FACTOR_IDS) - self._marked_factors - self._listed_factors)

    def apply(self, row: int, accident: Accident, labels: RowLabels) -> Accident:
        not_assessed = labels.not_assessed | self._listed_factors if labels.is_uncoded else labels.not_assessed
        if not self._missing_are_absent:
            not_assessed = not_assessed.union(self.missing, labels.blank if self.says_absent else ())
        elif self.says_absent and not labels.is_marked:
            self._faults.add(f"row {row} has no labels, though other rows mark even the absent factors")
        elif self.says_absent and labels.blank:
            self._rows["gap"].append(row)
        if not labels.is_marked and not self.says_absent:
            self._rows["unmarked"].append(row)
        return replace(
            accident, factors=_sort_factors(labels.present), not_assessed=_sort_factors(not_assessed - labels.present)
        )

    def finish(self) -> list[str]:
        """Report the faults of the whole table's marks, and give the warnings."""
        warnings = []
        styles = {
            values.classify_mark_style(cell): (cell, place) for cell, place in reversed(self._first_marks.items())
        }

        def name_both(one: str, other: str) -> str:
            return " and ".join(f"{quote_briefly(styles[each][0])} in {styles[each][1]}" for each in (one, other))

        if {"cross", "tick"} <= styles.keys():
            both = name_both("tick", "cross")
            self._faults.add(f"the table mixes ticks with crosses ({both}), and a cross may mean no; write 1 and 0")
        elif {"cross", "present"} <= styles.keys():
            both = name_both("present", "cross")
            warnings.append(f"the table has {both}; both count as present, so write 0 where a cross means no")
        if {"dash", "absent"} <= styles.keys():
            both = name_both("absent", "dash")
            warnings.append(f"the table has {both}; both count as absent, so write ? where nobody looked")
        messages = {
            "unmarked": "the rows with these numbers have no mark, and count as accidents in which every factor"
            + (" was absent" if self._missing_are_absent else " of the table was absent"),
            "gap": "the table marks absent factors, yet some cells are blank; without `--missing not-assessed` "
            "they count as absent, in rows",
        }
        warnings += [f"{text}: {list_briefly(self._rows[kind])}" for kind, text in messages.items() if self._rows[kind]]
        if self._unknown_codes:
            codes = (f"{quote_briefly(code)} ({count:,})" for code, count in self._unknown_codes.most_common())
            warnings.append(f"codes that the crosswalk lacks make no factor present: {list_briefly(codes)}")
        if self._named_factors:
            names = list_briefly(_sort_factors(frozenset(self._named_factors)))
            warnings.append(f"codes that the crosswalk lacks, but that are factors' names, were read as those: {names}")
        return warnings

    @cached_property
    def _listed_factors(self) -> frozenset[str]:
        """Those that are absent from an accident whose list has no code for them."""
        if not (self._crosswalk and self._columns.code_lists):
            return frozenset()
        return frozenset(self._crosswalk.list_factors(self._sources) | self._named_factors)

    def _read_codes(self, cell: str, present: list[str]) -> bool:
        """Add the factors of a cell's codes. False if it says that nobody looked."""
        assert self._crosswalk
        if not self._crosswalk.find_rules(cell) and (mark := values.find_mark(cell)) in ("absent", "not assessed"):
            return mark == "absent"
        for code in self._crosswalk.split_codes(cell):
            rules = self._crosswalk.find_rules(code)
            if not rules and code.lower() != "none":
                self._unknown_codes[code] += 1
            for rule in rules:
                present += rule.factors
                self._named_factors.update(() if rule.code else rule.factors)
                self._sources.add(rule.source)
        return True


@lru_cache(maxsize=4096)
def _sort_factors(factors: frozenset[str]) -> tuple[str, ...]:
    return tuple(sorted(factors, key=FACTOR_INDEX.__getitem__))
