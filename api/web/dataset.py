"""The pages on the dataset and on the classifier."""

from fastapi import Request, Response

from api.access import TheApp
from api.routes.common import Offset
from api.web.rendering import new_router, render
from service.dataset.overview import Split, at_a_glance, frequencies, unread_f1
from service.dataset.versions import list_versions
from service.training.classifiers import describe_classifier
from service.training.retraining import list_runs

router = new_router()

HISTORY = 15


@router.get("/dataset")
def dataset_page(request: Request, app: TheApp, by: Split = "sector", offset: Offset = 0) -> Response:
    return render(
        request,
        "dataset.html",
        glance=at_a_glance(app),
        by=by,
        frequencies=frequencies(app, by),
        versions=list_versions(app, HISTORY, offset),
        limit=HISTORY,
        offset=offset,
    )


@router.get("/classifier")
def classifier_page(request: Request, app: TheApp) -> Response:
    classifier = describe_classifier(app)
    runs = list_runs(app, HISTORY)
    return render(request, "classifier.html", classifier=classifier, unread=unread_f1(classifier.card), runs=runs)
