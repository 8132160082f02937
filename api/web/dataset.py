"""The pages on the dataset and on the classifier."""

import re

from fastapi import Request, Response

from api.access import CurrentApp, require_role
from api.routes.common import OffsetParameter, run_cpu_bound
from api.routes.dataset import ImportFormBody, import_uploads
from api.web.rendering import create_page_router, render
from service.dataset.collections import list_collections
from service.dataset.overview import FrequencyGrouping, compute_baseline_f1, count_factors, summarise_dataset
from service.dataset.versions import list_versions
from service.training.classifiers import describe_classifier
from service.training.retraining import list_runs

router = create_page_router()

HISTORY_SHOWN = 15
# An import's warnings name the command's options, for which the pages have controls.
PAGE_WORDING = {
    r"`--missing not-assessed`": "the choice “Not assessed”",
    r"`--collection`": "only some collections ticked",
    r"`--collection ([^`]+)`": r"the collection \1",
    r"`creamtag collection remove ([^`]+)`": r"removing \1 on the Dataset page",
}


@router.get("/dataset")
def dataset_page(
    request: Request, app: CurrentApp, by: FrequencyGrouping = "sector", offset: OffsetParameter = 0
) -> Response:
    return render(
        request,
        "dataset.html",
        glance=summarise_dataset(app),
        collections=list_collections(app),
        by=by,
        frequencies=count_factors(app, by),
        versions=list_versions(app, HISTORY_SHOWN, offset),
        limit=HISTORY_SHOWN,
        offset=offset,
    )


@router.get("/dataset/import")
def import_page(request: Request, app: CurrentApp) -> Response:
    return render(request, "import/form.html", collections=list_collections(app))


@router.post("/dataset/import", openapi_extra=require_role("admin", upload=True))
async def import_result(request: Request, app: CurrentApp, form: ImportFormBody) -> Response:
    result = await run_cpu_bound(lambda: import_uploads(app, form))
    for warnings in (result.warnings, *(file.warnings for file in result.files)):
        for option, wording in PAGE_WORDING.items():
            warnings[:] = [re.sub(option, wording, warning) for warning in warnings]
    return render(request, "import/result.html", result=result)


@router.get("/classifier")
def classifier_page(request: Request, app: CurrentApp) -> Response:
    classifier = describe_classifier(app)
    runs = list_runs(app, HISTORY_SHOWN)
    return render(
        request, "classifier.html", classifier=classifier, unread=compute_baseline_f1(classifier.card), runs=runs
    )
