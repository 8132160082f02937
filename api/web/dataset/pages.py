"""The pages on the dataset and on the classifier."""

import re
from typing import Any, Literal

from fastapi import Request, Response

from api.access import CurrentApp, require_role
from api.routes.common import OffsetParameter, run_cpu_bound
from api.routes.dataset import ImportFormBody, import_uploads
from api.web.dataset.accidents import parse_selection
from api.web.rendering import create_page_router, render
from corpus.errors import InvalidInput, NotFound
from service.accidents.frequencies import Grouping, compare_selections, get_labelled
from service.app import App
from service.dataset.collections import list_collections
from service.dataset.overview import compute_baseline_f1, summarise_dataset
from service.dataset.versions import list_versions
from service.networks.counting import AccidentSelection
from service.training.classifiers import describe_classifier
from service.training.retraining import list_runs

router = create_page_router()

HISTORY_SHOWN = 15
MATRIX_FACTORS = 20  # until all are asked for
# An import's warnings name the command's options, for which the pages have controls.
PAGE_WORDING = {
    r"`--missing not-assessed`": "the choice “Not assessed”",
    r"`--collection`": "only some collections ticked",
    r"`--collection ([^`]+)`": r"the collection \1",
    r"`creamtag collection remove ([^`]+)`": r"removing \1 on the Dataset page",
}


@router.get("/dataset")
def dataset_page(
    request: Request,
    app: CurrentApp,
    by: Grouping = "sector",
    matrix: Literal["commonest", "all"] = "commonest",
    offset: OffsetParameter = 0,
) -> Response:
    glance = summarise_dataset(app)
    accidents = get_labelled(app, glance.version)
    seen = [factor for factor in accidents.rank_factors() if accidents.counts[factor][0]]
    return render(
        request,
        "dataset/page.html",
        glance=glance,
        collections=list_collections(app),
        by=by,
        accidents=accidents,
        parts=accidents.split(by),
        matrix=matrix,
        paired=seen if matrix == "all" else seen[:MATRIX_FACTORS],
        **_compare(request, app, glance.version),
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


def _compare(request: Request, app: App, version: int) -> dict[str, Any]:
    """A selection that makes no sense keeps the page, so that the analyst can change it."""
    if "compare" not in request.query_params:
        return {"comparison": None, "problem": None}
    try:
        first, second = (
            parse_selection(AccidentSelection, request, prefix).model_copy(update={"dataset_version": version})
            for prefix in ("first_", "second_")
        )
        return {"comparison": compare_selections(app, first, second), "sides": (first, second), "problem": None}
    except (InvalidInput, NotFound) as error:
        return {"comparison": None, "problem": str(error)}
