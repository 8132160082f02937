"""The dataset in and out, its history, and the factors."""

from typing import Annotated

from fastapi import File, Response, UploadFile

from api.access import TheApp, needs
from api.routes.common import Limit, Offset, download, heavy, new_router, saved
from corpus.factors import FACTORS, Factor
from service.dataset.imports import Import, TableFormat, export_dataset, import_tables
from service.dataset.versions import DatasetVersion, list_versions

router = new_router("Dataset")

MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


@router.post("/imports", openapi_extra=needs("admin", upload=True))
async def add_import(
    app: TheApp, file: Annotated[list[UploadFile], File(description="MATA-D, its excerpts, or any labelled table")]
) -> Import:
    """Load labelled accidents: all of the files, or nothing. Importing again updates and never doubles."""

    def work() -> Import:
        with saved(file) as tables:
            return import_tables(app, tables)

    return await heavy(work)


@router.get(
    "/dataset", response_class=Response, responses={200: {"content": {kind: {} for kind in MEDIA_TYPES.values()}}}
)
async def get_dataset(app: TheApp, format: TableFormat = "csv") -> Response:
    """One line an accident, which an import reads back. MATA-D's are there once they have been imported."""
    content, version = await heavy(lambda: export_dataset(app, format))
    return download(content, MEDIA_TYPES[format], f"dataset-v{version}.{format}")


@router.get("/dataset/versions")
def get_versions(app: TheApp, limit: Limit = 50, offset: Offset = 0) -> list[DatasetVersion]:
    """What made each dataset version, newest first."""
    return list_versions(app, limit, offset)


@router.get("/factors")
def get_factors() -> list[Factor]:
    """CREAM's 53 factors, with their ids and definitions."""
    return list(FACTORS)
