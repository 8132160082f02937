"""Routes that list, search and open accidents, and describe a factor by them."""

from typing import Annotated

from fastapi import File, Query, UploadFile
from pydantic import Field

from api.access import CurrentApp, require_role
from api.routes.common import create_router, run_cpu_bound, save_uploads
from service.accidents.details import AccidentDetails, get_accident
from service.accidents.factor_profiles import FactorProfile, describe_factor
from service.accidents.filters import AccidentFilter
from service.accidents.listing import AccidentList, AccidentQuery, list_accidents, list_similar_to_file
from service.fields import LARGEST_INTEGER, ReadingRequest
from service.networks.counting import AccidentSelection

router = create_router("Accidents")

VersionParameter = Annotated[int | None, Query(ge=0, lt=LARGEST_INTEGER, description="By default the current one")]


class SimilarityForm(ReadingRequest):
    file: list[UploadFile] = Field(min_length=1, max_length=1, description="One report")
    ocr: bool = Field(True, description="Whether to read scanned pages")


@router.get("/accidents")
def get_accidents(app: CurrentApp, query: Annotated[AccidentQuery, Query()]) -> AccidentList:
    """List or search the accidents of any dataset version, or rank them by their likeness to one."""
    return list_accidents(app, query)


@router.get("/accidents/{id:path}")
def get_one_accident(app: CurrentApp, id: str, dataset_version: VersionParameter = None) -> AccidentDetails:
    """An accident's factors with their notes and passages, its reports, and who coded it."""
    return get_accident(app, id, dataset_version)


@router.post("/similar-accidents", openapi_extra=require_role("read", upload=True))
async def find_similar_accidents(
    app: CurrentApp,
    form: Annotated[SimilarityForm, File(media_type="multipart/form-data")],
    wanted: Annotated[AccidentFilter, Query()],
) -> AccidentList:
    """The accidents that resemble a report, which is tagged and not stored."""

    def work() -> AccidentList:
        with save_uploads(form.file) as [(path, _)]:
            return list_similar_to_file(app, path, form, wanted)

    return await run_cpu_bound(work)


@router.get("/factors/{id}")
def get_factor(app: CurrentApp, id: str, selection: Annotated[AccidentSelection, Query()]) -> FactorProfile:
    """How often a factor occurs by sector and decade, what it occurs with, and passages that show it."""
    return describe_factor(app, id, selection)
