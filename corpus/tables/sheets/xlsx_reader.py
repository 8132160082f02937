"""An XLSX workbook as sheets, read as a stream.

python-calamine shows an error or a formula that was never calculated as an empty cell, which here would mean "absent",
and lays out a whole sheet in memory. openpyxl hides such a formula too, and gives comments only by loading every cell.
"""

import posixpath
import re
import time
import zipfile
import zlib
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from functools import cache, partial
from itertools import islice
from xml.parsers import expat

from corpus.errors import InvalidInput, LimitExceeded
from corpus.limits import Limits
from corpus.tables.sheets.sheet import MAX_COUNTED_ROWS, MAX_TEXT_LENGTH, CellPosition, Sheet, SheetRow

BLOCK_BYTES = 64 * 1024
MAX_DEPTH = 100
MAX_ENTRIES = 5_000_000  # shared strings, styles or comments
DAMAGED = "the workbook is truncated or damaged; save or copy it again"
DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, LookupError, ValueError, RuntimeError)

# Most of a sheet is cells with a bare value or none. Parsing a run of them as one text is several times quicker.
PLAIN_RUN = re.compile(
    rb'(?:<c r="[A-Z]+\d+"(?: s="\d+")?(?: t="[nsb]")? ?(?:/>|>(?:<v>[-+.\dEe]*</v>)?</c>))++',
)
PLAIN_CELL = re.compile(r'<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(.)")? ?><v>([^<]+)')
FILLED = re.compile(rb"<v>[^<]|</t>")
ESCAPED = re.compile(r"(?:_x[0-9A-Fa-f]{4}_)+")
DATE_FORMAT_IDS = {str(number) for number in (*range(14, 18), 22, *range(27, 32))}
NOT_FORMAT_CODE = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')
THREAD_PREAMBLE = re.compile(r"\A\[Threaded comment\].*?\nComment:", re.DOTALL)
AUTHOR_LINE = re.compile(r"Author:|[A-Z]\w+, [A-Z]\w+:")

Element = tuple[str, dict[str, str], str]  # name without prefix, attributes, text


@contextmanager
def translate_workbook_errors() -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        raise InvalidInput(DAMAGED) from error


class Workbook:
    def __init__(self, package: zipfile.ZipFile, limits: Limits) -> None:
        self._package = package
        self._limits = limits
        self._deadline = time.monotonic() + limits.seconds
        self._strings: list[str] = []
        self._unread_strings: Iterator[str] = iter(())  # a header needs only the first few
        self._date_styles: set[str] = set()
        self._day_zero = date(1899, 12, 30)

    @translate_workbook_errors()
    def sheets(self) -> list[Sheet]:
        main = dict(self._links("").values())["officeDocument"]
        links = self._links(main)
        for kind, part in links.values():
            if kind == "sharedStrings":
                self._unread_strings = (text for _, text in self._rich_texts(part, "si"))
            elif kind == "styles":
                self._date_styles = self._find_date_styles(part)
        sheets = []
        for name, attributes, _ in self._elements(main):
            if name == "workbookPr" and attributes.get("date1904") in ("1", "true"):
                self._day_zero = date(1904, 1, 1)
            elif name == "sheet":
                kind, part = links[{key.rpartition(":")[2]: value for key, value in attributes.items()}["id"]]
                if kind == "worksheet":
                    merged: set[CellPosition] = set()
                    count = partial(self._count_rows, part)
                    hidden = attributes.get("state", "visible") != "visible"
                    rows, comments = partial(self._rows, part, merged), partial(self._comments, part)
                    sheets.append(Sheet(attributes["name"], rows, count, comments, hidden, merged))
        return sheets

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if part and listing not in self._package.NameToInfo:
            return {}
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for name, link, _ in self._elements(listing)
            if name == "Relationship"
        }

    def _find_date_styles(self, part: str) -> set[str]:
        date_formats, formats = set(DATE_FORMAT_IDS), []
        for name, attributes, _ in self._elements(part):
            if name == "numFmt" and "yy" in NOT_FORMAT_CODE.sub("", attributes["formatCode"]).lower():
                date_formats.add(attributes["numFmtId"])
            elif name == "xf":
                formats.append(attributes.get("numFmtId"))
            elif name == "cellStyleXfs":  # named styles, to which cells do not refer
                formats.clear()
            elif name == "cellXfs":
                break
        return {str(style) for style, number in enumerate(formats) if number in date_formats}

    def _rich_texts(self, part: str, holder: str) -> Iterator[tuple[dict[str, str], str]]:
        pieces: list[str] = []
        count = 0
        for name, attributes, text in self._elements(part):
            if name == "t":
                pieces.append(text)
            elif name == "rPh":  # a guide to pronunciation, not part of the text
                del pieces[-1:]
            elif name == holder:
                count += 1
                if count > MAX_ENTRIES:
                    raise LimitExceeded(f"the workbook holds more than {MAX_ENTRIES:,} texts; split it")
                yield attributes, _unescape("".join(pieces))
                pieces.clear()

    @translate_workbook_errors()
    def _comments(self, sheet: str) -> dict[CellPosition, str]:
        comments = {}
        for kind, part in self._links(sheet).values():
            if kind == "comments":
                authors = {f"{text}:" for name, _, text in self._elements(part) if name == "author"}
                for attributes, text in self._rich_texts(part, "comment"):
                    first, _, rest = text.strip().partition("\n")
                    if first.strip() in authors or AUTHOR_LINE.fullmatch(first.strip()):
                        text = rest
                    comments[_parse_position(attributes["ref"])] = THREAD_PREAMBLE.sub("", text)
        return comments

    def _rows(self, part: str, merged: set[CellPosition]) -> Generator[SheetRow]:
        with translate_workbook_errors():
            yield from self._parse_rows(part, merged)

    @translate_workbook_errors()
    def _count_rows(self, part: str) -> int:
        count, rest = 0, b""
        for block in self._read_blocks(part):
            *rows, rest = (rest[-BLOCK_BYTES:] + block).split(b"</row>")
            count += sum(map(bool, map(FILLED.search, rows)))
            if count > MAX_COUNTED_ROWS:
                break
        return count

    def _read_blocks(self, part: str) -> Iterator[bytes]:
        # zipfile expands the other methods without bound.
        if self._package.getinfo(part).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InvalidInput(DAMAGED)
        with self._package.open(part) as file:
            while block := file.read(BLOCK_BYTES):
                if time.monotonic() > self._deadline:
                    raise LimitExceeded(f"the workbook takes over {self._limits.seconds} seconds to read; split it")
                yield block

    def _parse_rows(self, part: str, merged: set[CellPosition]) -> Iterator[SheetRow]:
        number, column = 0, -1
        cells: dict[int, str] = {}
        value: str | None = None
        formula: str | None = None
        pieces: list[str] = []
        for name, attributes, text in self._elements(part):
            if name == "run":
                for letters, style, kind, plain in PLAIN_CELL.findall(text):
                    if kind or style in self._date_styles:
                        plain = self._shown(plain, kind, style)
                    if plain:
                        cells[_parse_column(letters)] = plain
                column = _parse_position(text.rpartition('<c r="')[2].partition('"')[0])[1]
            elif name == "v":
                value = text
            elif name == "c":
                reference = attributes.get("r")
                column = _parse_column(reference.rstrip("0123456789")) if reference else column + 1
                if pieces:
                    cells[column] = _unescape("".join(pieces))
                    pieces.clear()
                elif value:
                    cells[column] = self._shown(value, attributes.get("t", ""), attributes.get("s", ""))
                elif formula is not None and (value is None or attributes.get("t") != "str"):
                    cells[column] = f"={formula}"
                if not cells.get(column, True):
                    del cells[column]
                value = formula = None
            elif name == "row":
                number = int(attributes.get("r", number + 1))
                if any(not cell.isspace() for cell in cells.values()):
                    yield SheetRow(number, cells)
                cells, column = {}, -1
            elif name == "t":
                pieces.append(text)
            elif name == "rPh":
                del pieces[-1:]
            elif name == "f":
                formula = text
            elif name == "mergeCell":
                merged.add(_parse_position(attributes["ref"]))

    def _shown(self, value: str, kind: str, style: str) -> str:
        if kind in ("", "n"):
            if style in self._date_styles:
                with suppress(OverflowError):
                    return (self._day_zero + timedelta(float(value))).isoformat()
            return value
        if kind == "s":
            index = int(value)
            if index >= len(self._strings):
                self._strings += islice(self._unread_strings, index + 1 - len(self._strings))
            return self._strings[index]
        if kind == "b":
            return "TRUE" if value in ("1", "true") else "FALSE"
        return _unescape(value)

    def _elements(self, part: str) -> Iterator[Element]:
        """Each element as it ends, so children come before their parent."""
        ended: list[Element] = []
        parents: list[dict[str, str]] = []
        text: list[str] = []

        def start(_: str, attributes: dict[str, str]) -> None:
            parents.append(attributes)
            text.clear()

        def end(name: str) -> None:
            ended.append((name.rpartition(":")[2] if ":" in name else name, parents.pop(), "".join(text)))
            text.clear()

        def refuse(*_: object) -> None:  # no workbook declares entities
            raise InvalidInput(DAMAGED)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, refuse
        unended = 0
        for block in self._read_blocks(part):
            parser.Parse(PLAIN_RUN.sub(lambda run: b"<run><![CDATA[%b]]></run>" % run[0], block))
            unended = 0 if ended else unended + len(block)
            if len(parents) > MAX_DEPTH:
                refuse()
            if unended > MAX_TEXT_LENGTH:
                raise LimitExceeded(f"a cell holds more than {MAX_TEXT_LENGTH:,} characters; shorten it")
            yield from ended
            ended.clear()
        parser.Parse(b"", True)
        yield from ended


@cache
def _parse_column(letters: str) -> int:
    if not re.fullmatch(r"[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _parse_position(reference: str) -> CellPosition:
    corner = reference.partition(":")[0]
    letters = corner.rstrip("0123456789")
    return int(corner[len(letters) :]), _parse_column(letters)


def _unescape(text: str) -> str:
    """A character that XML cannot hold is written _xHHHH_, in UTF-16. PostgreSQL takes no NUL or lone surrogate."""

    def characters(match: re.Match[str]) -> str:
        return bytes.fromhex(re.sub("[_x]", "", match[0])).decode("utf-16-be", "replace").replace("\x00", "")

    return ESCAPED.sub(characters, text) if "_x" in text else text
