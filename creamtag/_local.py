"""The answers from the local store, as the routes would give them. Imports wait until the package names are checked."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from creamtag._arguments import Fields, Json
from creamtag._errors import CreamtagError

if TYPE_CHECKING:
    from service.app import App

PACKAGES = ("api", "service", "classifier", "models", "corpus")


class LocalBackend:
    def __str__(self) -> str:
        return "the local store"

    def classify_file(self, path: Path, fields: Fields) -> Json:
        with _open_app() as app:
            from service.fields import ReadingRequest
            from service.reports.classification import FScoreBeta, classify
            from service.reports.intake.files import iter_report_files

            class ClassifyRequest(ReadingRequest):
                beta: FScoreBeta = 1.0

            request = ClassifyRequest.model_validate(fields)
            [file] = iter_report_files(app, path, path.name)
            return classify(app, file.open(), file.name, request, request.beta).model_dump(mode="json")

    def classify_text(self, body: Json) -> Json:
        with _open_app() as app:
            from service.reports.texts import TextRequest, classify_text

            return classify_text(app, TextRequest.model_validate(body)).model_dump(mode="json")

    def add_report(self, path: Path, fields: Fields) -> Json:
        with _open_app() as app:
            from api.cli.options import get_user_name
            from service.reports.intake.adding import add_and_wait
            from service.reports.intake.files import iter_report_files
            from service.reports.intake.uploads import UploadRequest

            upload = UploadRequest.model_validate(fields)
            [file] = iter_report_files(app, path, path.name)
            report, _ = add_and_wait(app, file, upload, get_user_name())
            return report.model_dump(mode="json")

    def list_factors(self) -> list[Json]:
        check_package_names()
        from dataclasses import asdict

        from corpus.factors import FACTORS

        return [asdict(factor) for factor in FACTORS]

    def list_accidents(self, fields: Fields) -> Json:
        with _open_app() as app:
            from service.accidents.listing import AccidentQuery, list_accidents

            return list_accidents(app, AccidentQuery.model_validate(fields)).model_dump(mode="json")

    def export_tables(self, network: str, fields: Fields) -> bytes:
        with _open_app() as app:
            from service.networks.analyses import ExportRequest, export_if_changed

            _, file = export_if_changed(app, network, ExportRequest.model_validate(fields), known=[])
            assert file
            return file.content

    def run_query(self, network: str, fields: Fields, body: Json) -> Json:
        with _open_app() as app:
            from models.networks.analysis.queries import ProbabilityQuery
            from service.networks.analyses import TableRequest, run_query

            answer = run_query(app, network, TableRequest.model_validate(fields), ProbabilityQuery.model_validate(body))
            return answer.model_dump(mode="json")

    def assess(self, worksheet: bytes) -> Json:
        with _open_app() as app:
            from service.assessments.worksheets import assess_file

            return assess_file(app, worksheet).model_dump(mode="json")


def check_package_names() -> None:
    """Raise ImportError if another module has the name of one of our packages. That module is not run."""
    ours = Path(__file__).parents[1]
    for name in PACKAGES:
        if name in sys.modules:
            found = getattr(sys.modules[name], "__file__", None) or repr(sys.modules[name])
        elif spec := find_spec(name):
            found = spec.origin or name
        else:
            continue  # importing it will say that it is missing
        if Path(found).resolve() != (ours / name / "__init__.py").resolve():
            raise ImportError(
                f"{found} is in the way of creamtag's own package {name!r}. Rename it or work in another folder, and "
                "restart Python; or run `creamtag serve` and use creamtag.connect(), which works beside it",
                name=name,
            )


@contextmanager
def _open_app() -> Iterator["App"]:
    """Each call reads the settings and closes the store again, as a command does, so a notebook holds nothing open."""
    check_package_names()
    from pydantic import ValidationError

    from api.formatting import describe_validation_errors
    from corpus import errors
    from service.app import App
    from service.settings import load_settings

    try:
        with closing(App(load_settings())) as app:
            yield app
    except ValidationError as error:
        raise CreamtagError(describe_validation_errors(error.errors())) from None
    except errors.CreamtagError as error:
        from api.problems import build_problem

        problem = build_problem(error)
        raise CreamtagError(problem.detail, problem.type) from None
