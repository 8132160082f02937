"""Routes that import and export the dataset, and manage its collections, versions and factors."""

from difflib import get_close_matches
from typing import Annotated, Self

from fastapi import File, Query, Response, UploadFile
from pydantic import ConfigDict, Field, model_validator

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
from service.app import App
from service.dataset.collections import Collection, CollectionEdit, CollectionUpdate, edit_collection, list_collections
from service.dataset.exports import DatasetExportRequest, export_dataset
from service.dataset.imports import ImportRequest, ImportResult, import_tables
from service.dataset.versions import DatasetVersion, list_versions

router = create_router("Dataset")

MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


class ImportForm(ImportRequest):
    model_config = ConfigDict(extra="allow")  # as in release 0.1.0

    file: list[UploadFile] = Field(description="MATA-D, its excerpts, or any labelled table")
    crosswalk: UploadFile | None = Field(None, description="A table that maps your own codes to factors")

    @model_validator(mode="after")
    def _refuse_misspelt_fields(self) -> Self:
        """A misspelt `preview` must not import."""
        for name in self.model_extra or ():
            if nearest := get_close_matches(name[:60].lower(), ImportForm.model_fields.keys() - {"file"}, 1, 0.7):
                raise ValueError(f"{name[:60]}: not a known field; did you mean {nearest[0]!r}?")
        return self


ImportFormBody = Annotated[ImportForm, File(media_type="multipart/form-data")]


@router.post("/imports", openapi_extra=require_role("admin", upload=True))
async def add_import(
    app: CurrentApp, form: ImportFormBody, preview: Annotated[bool, Query(description="As the form's field")] = False
) -> ImportResult:
    """Load labelled accidents: all of the files, or nothing. Importing again updates and never doubles."""
    return await run_cpu_bound(
        lambda: import_uploads(app, form.model_copy(update={"preview": preview or form.preview}))
    )


def import_uploads(app: App, form: ImportForm) -> ImportResult:
    # A browser sends a file of no name for a box that was left empty.
    crosswalks = [form.crosswalk] if form.crosswalk and form.crosswalk.filename else []
    with save_uploads(form.file) as tables, save_uploads(crosswalks) as saved:
        return import_tables(app, tables, form, saved[0] if saved else None)


@router.get(
    "/dataset", response_class=Response, responses={200: {"content": {kind: {} for kind in MEDIA_TYPES.values()}}}
)
async def get_dataset(app: CurrentApp, asked: Annotated[DatasetExportRequest, Query()]) -> Response:
    """One line an accident, which an import reads back. MATA-D's are there once they have been imported."""
    exported = await run_cpu_bound(lambda: export_dataset(app, asked))
    filename = f"dataset-v{exported.dataset_version}.{asked.format}"
    return build_download(exported.content, MEDIA_TYPES[asked.format], filename)


@router.get("/collections")
def get_collections(app: CurrentApp) -> list[Collection]:
    """MATA-D, the uploaded reports and each import, with the removed ones."""
    return list_collections(app)


@router.patch("/collections/{name}")
async def change_collection(app: CurrentApp, name: str, edit: CollectionEdit) -> CollectionUpdate:
    """Remove a collection, bring it back, or keep it out of training. Earlier dataset versions stay as they were."""
    return await run_cpu_bound(lambda: edit_collection(app, name, edit))


@router.get("/dataset/versions")
def get_versions(app: CurrentApp, limit: LimitParameter = 50, offset: OffsetParameter = 0) -> list[DatasetVersion]:
    """What made each dataset version, newest first."""
    return list_versions(app, limit, offset)


@router.get("/factors")
def get_factors() -> list[Factor]:
    """CREAM's 53 factors, with their ids and definitions."""
    return list(FACTORS)
