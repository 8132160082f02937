"""A call's arguments in the form in which a request carries them, so that the store and a service get the same."""

import json
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypedDict

from creamtag._errors import CreamtagError

FilePath = str | PathLike[str]
Json = dict[str, Any]
Fields = dict[str, str | list[str]]  # of a URL or a form

_REPEATABLE = ("collection", "factor")


class Selection(TypedDict, total=False):
    """Which accidents to count."""

    dataset_version: int | None
    rows: Literal["all", "reviewed"]
    collection: str | Sequence[str] | None
    sector: str | None
    year_from: int | None
    year_to: int | None


def encode_fields(selection: Selection | None = None, /, **others: object) -> Fields:
    """What is None is left out, and so takes the route's default."""
    for name in selection or ():
        if name not in Selection.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
    fields: Fields = {}
    for name, value in encode_body(**(selection or {}), **others).items():
        if name in _REPEATABLE:
            fields[name] = [str(each) for each in (value if isinstance(value, list) else [value])]
        else:
            fields[name] = value if isinstance(value, str) else json.dumps(value)
    return fields


def encode_body(**values: object) -> Json:
    body: Json = json.loads(dump_json({name: value for name, value in values.items() if value is not None}))
    return body


def dump_json(value: object) -> bytes:
    try:
        return json.dumps(value, default=_simplify, ensure_ascii=False).encode()
    except UnicodeEncodeError:
        raise CreamtagError("a text holds a broken character (a lone surrogate); check how it was decoded") from None


def check_report_file(file: FilePath) -> Path:
    path, unreadable = Path(file).expanduser(), "urn:creamtag:unreadable-report"
    try:
        if path.exists() and not path.is_file():
            raise CreamtagError(f"{path} is not a file; give one report at a time", unreadable)
        with path.open("rb") as content:
            is_zip = content.read(2) == b"PK"
    except OSError as error:
        name = str(file)
        advice = "; to classify a text, pass it as `text=`" if " " in name and not path.suffix[1:].isalnum() else ""
        raise CreamtagError(f"cannot read the file {name[:200]!r}: {error.strerror}{advice}", unreadable) from None
    if is_zip and _holds_files(path):
        raise CreamtagError(f"{path} is a ZIP archive; give one report at a time, or use `creamtag add`", unreadable)
    return path


def read_worksheet(worksheet: FilePath | Mapping[str, Any]) -> bytes:
    if isinstance(worksheet, Mapping):
        return dump_json(worksheet)
    try:
        return Path(worksheet).expanduser().read_bytes()
    except OSError as error:
        raise CreamtagError(f"cannot read the file {str(worksheet)[:200]!r}: {error.strerror}") from None


def _holds_files(path: Path) -> bool:
    """An office document is a ZIP too. The reader says what is wrong with a damaged one."""
    with suppress(zipfile.BadZipFile, ValueError, NotImplementedError), zipfile.ZipFile(path) as archive:
        return {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())
    return False


def _simplify(value: object) -> object:
    """In a notebook, values often come from NumPy and pandas."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return sorted(value)
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"expected text, a number, a list or a dict, not {type(value).__name__}")
