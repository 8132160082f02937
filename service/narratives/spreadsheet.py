"""A spreadsheet read as narratives, a batch at a time. A bad row comes with its reason, and stops nothing."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from pydantic import Field

from corpus.accidents import Sector
from corpus.document import Document, Page
from corpus.errors import InvalidInput, LimitExceeded, UnreadableReport
from corpus.input_checks import make_one_line
from corpus.limits import Limits
from corpus.reading.cleanup.language import detect_other_language, is_english
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.extraction import paginate
from corpus.tables.ids import parse_own_id
from corpus.tables.sectors import find_sector
from corpus.tables.sheets.files import open_sheets
from corpus.tables.sheets.sheet import Sheet, SheetRow, format_column_letters, quote_briefly
from corpus.tables.values import is_unknown, read_year
from service.fields import ReadingRequest, SingleLine, StrictRequest
from service.narratives.columns import SheetColumns, explain_missing_column, find_header, list_headings, read_columns

ROW_FORMAT = "row"  # a report's format
BATCH_ROWS = 250
BATCH_CHARACTERS = 1_000_000
TOP_ROWS = 100  # searched for the header
MIN_WORDS = 3


class ColumnChoice(StrictRequest):
    text_column: SingleLine | None = Field(
        None, description="The file is a CSV or XLSX table: each row is a report, with its text in this column"
    )
    id_column: SingleLine | None = Field(None, description="The column with the rows' ids, if not one such as `id`")

    def check(self, reading: ReadingRequest, wants_table: bool) -> None:
        """Refuse the options that would otherwise be ignored."""
        if self.text_column and (reading.sections or reading.pages or reading.password):
            raise InvalidInput("a row of a spreadsheet has no sections, pages or password; leave those options out")
        if not self.text_column and (self.id_column or wants_table):
            raise InvalidInput(
                "an id column, and results as CSV or XLSX, are for a spreadsheet of narratives; "
                "name its column with the text, as --text-column (in a request, the field text_column)"
            )


@dataclass
class Narrative:
    number: int  # of the row, as a spreadsheet shows it
    sheet: str  # empty unless several sheets are read
    cells: dict[int, str]  # by place among the spreadsheet's headings
    id: str | None = None
    title: str | None = None
    year: int | None = None
    sector: Sector | None = None
    document: Document | None = None  # None for a bad row
    error: str | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def place(self) -> str:
        return f"sheet {self.sheet}, row {self.number}" if self.sheet else f"row {self.number}"


class Spreadsheet:
    """Every visible sheet that has the text column, as one table."""

    def __init__(
        self, name: str, sheets: list[tuple[Sheet, SheetColumns]], warnings: list[str], limits: Limits
    ) -> None:
        self.name, self.warnings, self._sheets, self._limits = name, warnings, sheets, limits
        self.has_several_sheets = len(sheets) > 1
        self.columns = {key: name for _, columns in sheets[::-1] for key, name in columns.describe_columns().items()}
        self._keys = list(dict.fromkeys(key for _, columns in sheets for key in _make_keys(columns).values()))
        self.headings = [heading for heading, _ in self._keys]

    def count_rows(self) -> int:
        """This reads the whole file, so a damaged one is refused before anything is stored."""
        count = sum(row.number > columns.header_row for sheet, columns in self._sheets for row in sheet.rows())
        if not count:
            raise InvalidInput("the table has a header and no rows")
        return count

    def iter_batches(self) -> Iterator[list[Narrative]]:
        batch, size = [], 0
        for row in self._iter_rows():
            batch.append(row)
            size += sum(map(len, row.cells.values()))
            if len(batch) >= BATCH_ROWS or size >= BATCH_CHARACTERS:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def _iter_rows(self) -> Iterator[Narrative]:
        for sheet, columns in self._sheets:
            name, last = make_one_line(sheet.name) if self.has_several_sheets else "", columns.header_row
            places = {column: self._keys.index(key) for column, key in _make_keys(columns).items()}
            for row in (row for row in sheet.rows() if row.number > columns.header_row):
                cells = {places[column]: cell for column, cell in row.cells.items() if column in places}
                narrative = Narrative(row.number, name, cells)
                if row.number > last + 1:
                    empty = f"row {last + 1} is" if row.number == last + 2 else f"rows {last + 1}-{row.number - 1} are"
                    narrative.warnings.append(f"{empty} empty, just above it")
                last = row.number
                try:
                    _read_row(narrative, row, columns, self._limits)
                except (UnreadableReport, LimitExceeded) as error:
                    narrative.error = str(error)
                yield narrative


@contextmanager
def open_spreadsheet(path: Path, name: str, choice: ColumnChoice, limits: Limits) -> Iterator[Spreadsheet]:
    text_column = choice.text_column or ""
    # Closed without being told of an error: `open_sheets` would blame this file for the caller's full disk.
    with closing(ExitStack()) as stack:
        sheets, warnings = stack.enter_context(open_sheets(path, limits))
        chosen = []
        headings: list[str] = []
        for sheet in sheets:
            top = read_top_rows(sheet)
            header = find_header(top, text_column)
            if header and not sheet.hidden:
                chosen.append((sheet, read_columns(header, top, text_column, choice.id_column)))
            elif top:
                reason = "is hidden" if sheet.hidden else f"has no column {quote_briefly(text_column)}"
                warnings.append(f"sheet {quote_briefly(sheet.name)} {reason}, and is left out")
                headings += list_headings(other).values() if not sheet.hidden and (other := find_header(top)) else []
        if not chosen:
            raise explain_missing_column(text_column, list(dict.fromkeys(headings)))
        yield Spreadsheet(make_one_line(name)[-200:] or "unnamed", chosen, warnings, limits)


def read_top_rows(sheet: Sheet) -> list[SheetRow]:
    with closing(sheet.rows()) as rows:
        return list(islice(rows, TOP_ROWS))


def _make_keys(columns: SheetColumns) -> dict[int, tuple[str, int]]:
    """What tells a column from the others in any sheet: its heading, and how often that has come before."""
    headings = list(columns.headings.values())
    return {
        column: (name, headings[:place].count(name)) for place, (column, name) in enumerate(columns.headings.items())
    }


def _read_row(narrative: Narrative, row: SheetRow, columns: SheetColumns, limits: Limits) -> None:
    if row.fault:
        raise UnreadableReport(f"it {row.fault}")
    beyond = [column for column, cell in row.cells.items() if column not in columns.headings and cell.strip()]
    if beyond and columns.width:
        raise UnreadableReport(
            f"it has {row.width} cells and the header has {columns.width}; put a text that holds a separator in quotes"
        )
    if beyond:
        narrative.warnings.append(f"column {format_column_letters(beyond[0])} has no heading, and is left out")
    cells = {meaning: row.cells.get(column, "") for meaning, column in columns.by_meaning.items()}
    details = {meaning: cell for meaning, cell in cells.items() if len(cell) > 20 or not is_unknown(cell)}
    narrative.id = make_one_line(parse_own_id(details.get("id", "")))[:300] or None
    narrative.title = make_one_line(details.get("title", ""))[:300] or None
    if "year" in details:
        try:
            narrative.year = read_year(details["year"])
        except ValueError as error:
            narrative.warnings.append(f"{quote_briefly(details['year'])} {error}, so the row has no year")
    if "sector" in details:
        narrative.sector = find_sector(details["sector"][:300])
        if narrative.sector is None:
            narrative.warnings.append(f"{quote_briefly(details['sector'])} is no known sector, so the row has none")
    narrative.document = _read_text(details.get("text", ""), limits)


def _read_text(cell: str, limits: Limits) -> Document:
    text = normalise_text(cell).strip()
    if not text:
        raise UnreadableReport("its text is empty")
    if not is_english(text):
        if language := detect_other_language(text):
            raise UnreadableReport(f"its text seems to be in {language}; only English can be tagged")
        if 2 * sum(letter.isascii() and letter.isalpha() for letter in text) < sum(map(str.isalpha, text)):
            raise UnreadableReport("its text is not in English; only English can be tagged")
    if len(text.split(maxsplit=MIN_WORDS)) < MIN_WORDS:
        raise UnreadableReport(f"its text, {quote_briefly(text)}, is too short to tag")
    return Document(ROW_FORMAT, tuple(Page(number, page) for number, page in enumerate(paginate([text], limits), 1)))
