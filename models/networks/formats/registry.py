"""The list of export formats, and the function that writes a network's tables in any of them."""

from dataclasses import dataclass
from typing import Literal

from corpus.errors import InvalidInput
from models.networks.choices import ExportFormat, FillRule
from models.networks.formats.cpts import build_cpts
from models.networks.formats.credal import write_crema, write_pyagrum
from models.networks.formats.precise import make_precise
from models.networks.formats.spreadsheets import write_csv, write_xlsx
from models.networks.formats.text_formats import write_bif, write_net
from models.networks.formats.xml_formats import write_xdsl, write_xmlbif
from models.networks.tables import NetworkTables


@dataclass(frozen=True)
class FileType:
    title: str
    suffix: str
    media_type: str
    holds: Literal["counts", "numbers", "intervals"]  # only `numbers` needs a rule for empty rows


TEXT = "text/plain; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
EXPORT_FORMATS: dict[ExportFormat, FileType] = {
    "json": FileType("JSON", ".json", "application/json", "counts"),
    "csv": FileType("CSV", ".csv", "text/csv; charset=utf-8", "counts"),
    "xlsx": FileType("Excel workbook", ".xlsx", XLSX, "counts"),
    "bif": FileType("BIF", ".bif", TEXT, "numbers"),
    "xmlbif": FileType("XMLBIF", ".bifxml", "application/xml", "numbers"),
    "xdsl": FileType("GeNIe XDSL", ".xdsl", "application/xml", "numbers"),
    "net": FileType("Hugin NET", ".net", TEXT, "numbers"),
    "pyagrum": FileType("Lower and upper pair for pyAgrum", "-pyagrum.zip", "application/zip", "intervals"),
    "crema": FileType("V-CREDAL for CREMA", "-crema.zip", "application/zip", "intervals"),
}


@dataclass(frozen=True)
class ExportedFile:
    content: bytes
    media_type: str
    filename: str


def export_tables(
    tables: NetworkTables, format: ExportFormat, empty_rows: FillRule | None = None, confidence: float | None = None
) -> ExportedFile:
    file_type = EXPORT_FORMATS[format]
    if empty_rows and file_type.holds != "numbers":
        raise InvalidInput(
            f"{format} keeps empty rows as they are; a rule for them goes with {_list_formats_holding('numbers')}"
        )
    if confidence and file_type.holds != "counts":
        raise InvalidInput(
            f"{format} has no place for confidence intervals; they go with {_list_formats_holding('counts')}"
        )
    if format == "json":
        content = build_cpts(tables, confidence).model_dump_json().encode() + b"\n"
    elif file_type.holds == "counts":
        content = {"csv": write_csv, "xlsx": write_xlsx}[format](build_cpts(tables, confidence))
    elif file_type.holds == "numbers":
        writers = {"bif": write_bif, "xmlbif": write_xmlbif, "xdsl": write_xdsl, "net": write_net}
        content = writers[format](make_precise(tables, empty_rows))
    else:
        content = {"pyagrum": write_pyagrum, "crema": write_crema}[format](tables)
    return ExportedFile(content, file_type.media_type, name_file(tables) + file_type.suffix)


def name_file(tables: NetworkTables) -> str:
    """Without its ending."""
    estimator = "" if tables.estimator == "counts" else f"-{tables.estimator}"
    return f"{tables.network.id}-v{tables.basis.dataset_version}{estimator}"


def _list_formats_holding(what: str) -> str:
    return ", ".join(format for format, file_type in EXPORT_FORMATS.items() if file_type.holds == what)
