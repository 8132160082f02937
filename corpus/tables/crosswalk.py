"""A crosswalk: the small table with which a team maps its own codes to factors."""

import fnmatch
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from corpus.errors import InvalidInput, LimitExceeded, suggest_name
from corpus.factors import FACTOR_IDS
from corpus.limits import Limits
from corpus.tables.header import match_factor
from corpus.tables.ids import parse_own_id
from corpus.tables.sheets.files import name_file_in_errors, open_sheets
from corpus.tables.sheets.sheet import SheetRow, TableErrors, quote_briefly

MAX_RULES = 10_000
MAX_CODE_LENGTH = 500
MAX_CODES = 500  # between the commas of one cell
HEADINGS = {
    "code": re.compile(r"((our|own|team|local|cause|source) )?codes?"),
    "factor": re.compile(r"(cream )?factors?( ids?| names?)?"),
    "strength": re.compile("strength"),
    "source": re.compile("source"),
}
COUNTED_STRENGTHS = {"": True, "same": True, "narrower": True, "related": False, "broader": False}
LIST_SEPARATOR = re.compile(r"""[;|\r\n]|['"]\s*,\s*['"]""")  # the last is that of a list in JSON or Python


class CrosswalkRule(NamedTuple):
    code: str  # normalised; * stands for any text. Empty for a factor's own name
    factors: tuple[str, ...]  # none for a code that is known and stands for no factor
    source: str = ""  # the coding scheme, where one file serves several


class Crosswalk:
    def __init__(self, rules: Sequence[CrosswalkRule], warnings: Sequence[str] = ()) -> None:
        self.rules, self.warnings = rules, warnings
        self._exact: defaultdict[str, list[CrosswalkRule]] = defaultdict(list)
        self._patterns: list[tuple[re.Pattern[str], CrosswalkRule]] = []
        for rule in rules:
            self._exact[rule.code].append(rule)
            if "*" in rule.code:
                self._patterns.append((re.compile(fnmatch.translate(re.sub(r"([\[?])", r"[\1]", rule.code))), rule))
        self.find_rules = lru_cache(maxsize=20_000)(self._find_rules)

    def choose_source(self, name: str) -> "Crosswalk":
        """Only that source's rules, if it has any."""
        chosen = [rule for rule in self.rules if rule.source == _normalise_code(name)]
        return Crosswalk(chosen + [rule for rule in self.rules if not rule.source], self.warnings) if chosen else self

    def list_factors(self, sources: Iterable[str]) -> set[str]:
        """Those that the codes of these sources can stand for."""
        wanted = {"", *sources}
        return {factor for rule in self.rules if rule.source in wanted for factor in rule.factors}

    def split_codes(self, cell: str) -> list[str]:
        """A comma, a slash or a space may be part of a code, so it separates only where that gives known codes."""
        pieces = LIST_SEPARATOR.split(cell.strip()[1:-1].strip().strip("'\"") if _is_list(cell) else cell)
        return [code for piece in pieces if piece.strip() for code in self._split_piece(piece.strip(), len(pieces) > 1)]

    def _split_piece(self, piece: str, is_delimited: bool) -> list[str]:
        if len(piece) <= MAX_CODE_LENGTH and (self._is_exact(piece) or (is_delimited and self.find_rules(piece))):
            return [piece]
        parts = piece.split(",", MAX_CODES)
        codes: list[str] = []
        while parts:
            length = next((n for n in (4, 3, 2) if self._is_exact(",".join(parts[:n]))), 1)
            code = ",".join(parts[:length]).strip()
            del parts[:length]
            words = [word for word in re.split(r"[\s/+&]+", code) if word]
            codes += words if not self.find_rules(code) and all(map(self._is_exact, words)) else [code]
        return codes if any(map(self.find_rules, codes)) or not self.find_rules(piece) else [piece]

    def _is_exact(self, code: str) -> bool:
        return _normalise_code(code) in self._exact

    def _find_rules(self, code: str) -> tuple[CrosswalkRule, ...]:
        """A factor's own name needs no rule, but for "Other", which every scheme has."""
        if len(code) > MAX_CODE_LENGTH:
            return ()
        key = _normalise_code(code)
        found = (*self._exact.get(key, ()), *(rule for pattern, rule in self._patterns if pattern.match(key)))
        factor = None if found or key in ("other", "others") else match_factor(code)
        return (CrosswalkRule("", (factor,)),) if factor else found


def read_crosswalk(path: Path, name: str, limits: Limits) -> Crosswalk:
    """From a table with the columns `code` and `factor`, and perhaps `strength` and `source`."""
    with name_file_in_errors(name), open_sheets(path, limits) as (sheets, warnings):
        for sheet in sheets:
            rows = sheet.read_top(MAX_RULES + 2)
            for place, row in enumerate(rows[:100]):
                columns = _find_columns(row)
                if {"code", "factor"} <= columns.keys():
                    if len(rows) > MAX_RULES + 1:
                        raise LimitExceeded(f"a crosswalk may have {MAX_RULES:,} rows; use * for a family of codes")
                    return _read_rules(rows[place + 1 :], row, columns, warnings)
        raise InvalidInput("a crosswalk needs a header with the columns `code` and `factor`, and a row for each code")


def _find_columns(row: SheetRow) -> dict[str, int]:
    headings = {column: _normalise_code(cell[:100].replace("_", " ")) for column, cell in row.cells.items()}
    return {
        name: column
        for column in sorted(headings, reverse=True)
        for name, pattern in HEADINGS.items()
        if pattern.fullmatch(headings[column])
    }


def _read_rules(rows: list[SheetRow], header: SheetRow, columns: dict[str, int], warnings: list[str]) -> Crosswalk:
    faults, rules, loose = TableErrors(), [], 0
    for row in rows:
        code, names, strength, source = (row.cells.get(columns.get(name, -1), "").strip() for name in HEADINGS)
        if row.fault:
            faults.add(f"row {row.number} {row.fault}")
        elif row.cells == header.cells:
            continue
        elif row.width and max(row.cells) >= (header.width or 0):
            faults.add(f"row {row.number} has more cells than the header; put quotes round text with a separator")
        elif len(code) > MAX_CODE_LENGTH or (names and not code):
            faults.add(f"row {row.number} needs a code, of at most {MAX_CODE_LENGTH} characters")
        elif strength.lower() not in COUNTED_STRENGTHS:
            faults.add(f"row {row.number}: {quote_briefly(strength)} is not same, narrower, related or broader")
        elif code:
            factors = _read_factors(names, row.number, faults)
            counts = COUNTED_STRENGTHS[strength.lower()]
            loose += not counts
            rules.append(CrosswalkRule(_normalise_code(code), factors if counts else (), _normalise_code(source)))
    faults.check()
    if not any(rule.factors for rule in rules):
        raise InvalidInput("the crosswalk maps no code to a factor")
    if loose:
        warnings.append(f"the crosswalk's {loose} rows of strength 'related' or 'broader' make no factor present")
    return Crosswalk(rules, warnings)


def _read_factors(cell: str, row: int, faults: TableErrors) -> tuple[str, ...]:
    factors = []
    for name in filter(None, map(str.strip, re.split(r"[;,|\n]", cell))):
        if factor := match_factor(name):
            factors.append(factor)
        elif name.lower() not in ("-", "none"):
            faults.add(f"row {row}: {quote_briefly(name)} is not a factor{suggest_name(name, FACTOR_IDS)}")
    return tuple(factors)


def _is_list(cell: str) -> bool:
    return re.fullmatch(r"""\s*\[\s*(['"].*['"]\s*)?\]\s*""", cell, re.DOTALL) is not None


def _normalise_code(code: str) -> str:
    return parse_own_id(unicodedata.normalize("NFKC", code)).casefold()
