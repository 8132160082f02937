"""Routes that import and export the dataset, and list its versions and the factors."""

from typing import Annotated

from fastapi import File, Response, UploadFile

from api.access import CurrentApp, require_role
from api.routes.common import (
    LimitParameter,
    OffsetParameter,
    build_download,
    create_router,
    run_cpu_bound,
    save_uploads,
)
from corpus.factors import FACTORS, Factor
from service.dataset.imports import ImportResult, TableFormat, export_dataset, import_tables
from service.dataset.versions import DatasetVersion, list_versions

router = create_router("Dataset")

MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


@router.post("/imports", openapi_extra=require_role("admin", upload=True))
async def add_import(
    app: CurrentApp, file: Annotated[list[UploadFile], File(description="MATA-D, its excerpts, or any labelled table")]
) -> ImportResult:
    """Load labelled accidents: all of the files, or nothing. Importing again updates and never doubles."""

    def work() -> ImportResult:
        with save_uploads(file) as tables:
            return import_tables(app, tables)

    return await run_cpu_bound(work)


@router.get(
    "/dataset", response_class=Response, responses={200: {"content": {kind: {} for kind in MEDIA_TYPES.values()}}}
)
async def get_dataset(app: CurrentApp, format: TableFormat = "csv") -> Response:
    """One line an accident, which an import reads back. MATA-D's are there once they have been imported."""
    content, version = await run_cpu_bound(lambda: export_dataset(app, format))
    return build_download(content, MEDIA_TYPES[format], f"dataset-v{version}.{format}")


@router.get("/dataset/versions")
def get_versions(app: CurrentApp, limit: LimitParameter = 50, offset: OffsetParameter = 0) -> list[DatasetVersion]:
    """What made each dataset version, newest first."""
    return list_versions(app, limit, offset)


@router.get("/factors")
def get_factors() -> list[Factor]:
    """CREAM's 53 factors, with their ids and definitions."""
    return list(FACTORS)
