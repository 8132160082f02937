"""Request fields about a report, checked in the same way for commands, routes and pages."""

import re
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from corpus.accidents import FIRST_YEAR, LAST_YEAR, Sector
from corpus.document import SECTION_KINDS, ReportSelection
from corpus.errors import InvalidInput, suggest_name
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from corpus.input_checks import make_one_line, refuse_boolean
from corpus.reading.reader import ReadOptions

ANONYMOUS = "local"  # whoever uses a service that has no tokens
LARGEST_INTEGER = 2**31 - 1


def _check_factor(factor: str) -> str:
    if factor not in FACTOR_INDEX:
        raise ValueError(f"unknown factor {factor[:60]!r}{suggest_name(factor, FACTOR_IDS)}")
    return factor


SingleLine = Annotated[str, Field(max_length=300), AfterValidator(make_one_line)]
FactorId = Annotated[str, AfterValidator(_check_factor), Field(json_schema_extra={"enum": list(FACTOR_IDS)})]
Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
PageNumber = Annotated[int, Field(ge=1, le=LARGEST_INTEGER), BeforeValidator(refuse_boolean)]


class StrictRequest(BaseModel):
    """A misspelt field is refused, not ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class ReportDetails(StrictRequest):
    title: SingleLine | None = Field(None, examples=["Fire at a gas compressor"])
    year: Year | None = Field(None, description="Of the accident", examples=[2019])
    sector: Sector | None = None


class ReadingRequest(StrictRequest):
    """How to read a file, and which part of it to tag."""

    password: str | None = Field(None, max_length=300, repr=False, description="Of a PDF that needs one to open")
    ocr: bool | None = Field(
        None,
        description="True reads all scanned pages, and false none. By default, scanned appendices are left out "
        "if the report's body has text",
    )
    sections: str | None = Field(
        None, max_length=300, description=f"Only these, with commas: {', '.join(SECTION_KINDS)}"
    )
    pages: str | None = Field(None, max_length=30, description="Only this range: `12-80`, `12-` or `12`")

    def options(self) -> ReadOptions:
        return ReadOptions(self.password, self.ocr is not False)

    def selection(self) -> ReportSelection:
        names = [name for name in re.split(r"[,\s]+", (self.sections or "").lower()) if name]
        for name in names:
            if name not in SECTION_KINDS:
                raise InvalidInput(f"unknown section {name[:60]!r}; choose from {', '.join(SECTION_KINDS)}")
        sections = tuple(kind for kind in SECTION_KINDS if kind in names)
        if not self.pages:
            return ReportSelection(sections)
        if found := re.fullmatch(r"\s*([0-9]{1,9})?\s*([-–])?\s*([0-9]{1,9})?\s*", self.pages):
            first = int(found[1] or 1)
            last = (int(found[3]) if found[3] else None) if found[2] else first
            if (found[2] or (found[1] and not found[3])) and first >= 1 and (last is None or last >= first):
                return ReportSelection(sections, first, last)
        raise InvalidInput(f"pages must be a range such as 12-80, counted from 1, not {self.pages!r}")
