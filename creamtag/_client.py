"""`Client`, which holds the public calls. Their arguments have the names of the routes' fields."""

from __future__ import annotations

import json
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Unpack

from creamtag import _conversion, _frames
from creamtag._arguments import (
    Fields,
    FilePath,
    Json,
    Selection,
    check_report_file,
    encode_body,
    encode_fields,
    read_worksheet,
)
from creamtag._errors import CreamtagWarning

if TYPE_CHECKING:
    from pandas import DataFrame

    from creamtag._local import LocalBackend
    from creamtag._remote import RemoteBackend

Estimator = Literal["counts", "shrunk", "logistic", "idm"]
FillRule = Literal["no_data_state", "pooled", "uniform"]

PAGE_SIZE = 1000  # the most accidents that the route lists at once


def connect(url: str, token: str | None = None) -> Client:
    """Return a client of the running service at `url`, such as `http://127.0.0.1:8000`. Nothing is sent yet."""
    from creamtag._remote import RemoteBackend

    return Client(RemoteBackend(url, token))


class Client:
    """The package's calls on one service. Get it from `connect`: the constructor is not public."""

    def __init__(self, backend: LocalBackend | RemoteBackend) -> None:
        self._backend = backend

    def __repr__(self) -> str:
        return f"<creamtag.Client of {self._backend}>"

    def classify(
        self,
        file: FilePath | None = None,
        *,
        text: str | None = None,
        beta: float | None = None,
        sections: str | None = None,
        pages: str | None = None,
        password: str | None = None,
        ocr: bool | None = None,
    ) -> DataFrame:
        """Tag a report's `file`, or a `text`, and store nothing. The frame has a row for each of the 53 factors.

        `beta` above 1 favours recall, and below 1 precision. `sections` ("findings,causes") and a file's `pages`
        ("12-80") select the part to tag. Scanned appendices are left out, with a warning, unless `ocr` is true;
        false leaves out all scanned pages. These are machine tags, which need review.
        """
        if (file is None) == (text is None):
            raise TypeError("give either a file or `text`")
        options = {"beta": beta, "sections": sections, "pages": pages, "password": password, "ocr": ocr}
        if file is None:
            answer = self._backend.classify_text(encode_body(text=text, **options))
        else:
            answer = self._backend.classify_file(check_report_file(file), encode_fields(**options))
        _warn(answer)
        return _frames.build_tag_frame(answer)

    def add(
        self,
        file: FilePath,
        *,
        title: str | None = None,
        year: int | None = None,
        sector: str | None = None,
        accident: str | None = None,
        sections: str | None = None,
        pages: str | None = None,
        password: str | None = None,
        ocr: bool | None = None,
    ) -> DataFrame:
        """Store one report, wait until it is tagged, and return its tags as `classify` does. `attrs["id"]` is its id.

        `accident` attaches it to an accident that the dataset has, such as "mata-d:197". A known file is stored once.
        """
        fields = encode_fields(title=title, year=year, sector=sector, accident=accident)
        fields |= encode_fields(sections=sections, pages=pages, password=password, ocr=ocr)
        answer = self._backend.add_report(check_report_file(file), fields)
        _warn(answer)
        return _frames.build_tag_frame(answer)

    def factors(self) -> DataFrame:
        """Return CREAM's 53 factors with their definitions, in the order of `FactorClassifier`'s columns."""
        return _frames.build_factor_frame(self._backend.list_factors())

    def accidents(
        self,
        *,
        search: str | None = None,
        factor: str | Sequence[str] | None = None,
        similar_to: str | None = None,
        limit: int | None = None,
        **selection: Unpack[Selection],
    ) -> DataFrame:
        """Return a row for each accident that matches, or for the first `limit` of them.

        An accident must have every word of `search` and every `factor`. `similar_to` ranks them by their likeness to
        the accident of that id. The selection is as for `cpts`.
        """
        fields = encode_fields(selection, search=search, factor=factor, similar_to=similar_to)
        answer = self._backend.list_accidents(
            fields | encode_fields(limit=PAGE_SIZE if limit is None else min(limit, PAGE_SIZE))
        )
        found, wanted = answer["accidents"], min(answer["total"], limit or answer["total"])
        for offset in range(PAGE_SIZE, wanted, PAGE_SIZE):
            # All pages come from one dataset version, whatever is added meanwhile.
            page = encode_fields(dataset_version=answer["dataset_version"], offset=offset, limit=PAGE_SIZE)
            found += self._backend.list_accidents(fields | page)["accidents"][: wanted - offset]
        _warn(answer)
        return _frames.build_accident_frame(answer)

    def cpts(
        self,
        network: str,
        *,
        estimator: Estimator | None = None,
        confidence: float | None = None,
        **selection: Unpack[Selection],
    ) -> DataFrame:
        """Return a network's conditional probability tables, with the counts behind each row, laid out as in the CSV.

        `probability` is NaN where a row has only bounds. `confidence`, such as 0.95, adds each row's interval.
        `dataset_version`, `rows="reviewed"`, `collection`, `sector`, `year_from` and `year_to` select the accidents.
        """
        fields = encode_fields(selection, estimator=estimator, confidence=confidence)
        answer = json.loads(self._backend.export_tables(network, fields))
        _warn(answer)
        return _frames.build_cpt_frame(answer)

    def query(
        self,
        network: str,
        node: str,
        *,
        given: Mapping[str, str | bool] | None = None,
        estimator: Estimator | None = None,
        empty_rows: Literal["vacuous", "no_data_state"] | None = None,
        confidence: float | None = None,
        seconds: float | None = None,
        **selection: Unpack[Selection],
    ) -> DataFrame:
        """Return the `lower` and `upper` probability of each state of a node, `given` the states of other nodes.

        The two are equal where the answer is one number. If the search takes more than `seconds`, the bounds are
        wider than they need be, and `exact` is false. `confidence` and the selection are as for `cpts`.
        """
        body = encode_body(node=node, given=given, empty_rows=empty_rows, confidence=confidence, seconds=seconds)
        answer = self._backend.run_query(network, encode_fields(selection, estimator=estimator), body)
        if answer["impossible_evidence"]:
            answer["warnings"].append("the tables make this evidence impossible, so the answer has no rows")
        _warn(answer)
        return _frames.build_query_frame(answer)

    def assess(self, file: FilePath | Mapping[str, Any]) -> DataFrame:
        """Work out a worksheet, from a YAML or JSON file or from a dict of the same fields, and store nothing.

        The frame has a row for each final figure. `attrs["tables"]` holds the working.
        """
        answer = self._backend.assess(read_worksheet(file))
        _warn(answer)
        return _frames.build_estimate_frame(answer)

    def to_pgmpy(
        self,
        network: str,
        *,
        estimator: Estimator | None = None,
        empty_rows: FillRule | None = None,
        **selection: Unpack[Selection],
    ) -> Any:
        """Return a network as pgmpy's `DiscreteBayesianNetwork`. Its `graph["note"]` says what was counted.

        It needs a number in every row, so a network with empty rows or intervals needs a rule in `empty_rows`. The
        estimator "logistic" leaves no counted row empty. The selection is as for `cpts`.
        """
        _conversion.require_library("pgmpy")
        xmlbif = self._export_xmlbif(network, encode_fields(selection, estimator=estimator), empty_rows)
        return _conversion.build_pgmpy_model(xmlbif)

    def to_pyagrum(
        self,
        network: str,
        *,
        estimator: Estimator | None = None,
        empty_rows: FillRule | None = None,
        **selection: Unpack[Selection],
    ) -> Any:
        """Return a network as pyAgrum's `BayesNet`, as `to_pgmpy` does, with the note in `property("note")`."""
        _conversion.require_library("pyagrum")
        xmlbif = self._export_xmlbif(network, encode_fields(selection, estimator=estimator), empty_rows)
        return _conversion.build_pyagrum_model(xmlbif)

    def _export_xmlbif(self, network: str, fields: Fields, empty_rows: FillRule | None) -> bytes:
        """The file has no place for the tables' warnings, so they come from the JSON of the same version."""
        tables = json.loads(self._backend.export_tables(network, fields))
        options = encode_fields(format="xmlbif", empty_rows=empty_rows, dataset_version=tables["dataset_version"])
        xmlbif = self._backend.export_tables(network, fields | options)
        _warn(tables, stacklevel=4)
        return xmlbif


def _warn(answer: Json, stacklevel: int = 3) -> None:
    for warning in answer["warnings"]:
        warnings.warn(warning, CreamtagWarning, stacklevel)
