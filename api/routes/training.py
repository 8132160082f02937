"""The running classifier and its retraining."""

from typing import Annotated

from anyio import to_thread
from fastapi import Path, Query, Response
from pydantic import Field

from api.access import TheApp, TheCaller
from api.routes.common import Limit, Offset, Wait, new_router, wait_while
from service.fields import LARGEST_INTEGER, Input
from service.training.classifiers import RunningClassifier, describe_classifier, roll_back
from service.training.retraining import TrainingRun, get_run, list_runs, start_run

router = new_router("Classifier")

_FORCE = "Train and adopt, whatever the comparison says"


class RunRequest(Input):
    force: bool = Field(False, description=_FORCE)


@router.post(
    "/training-runs", status_code=202, responses={200: {"model": TrainingRun, "description": "`wait` saw it end"}}
)
async def add_run(
    app: TheApp,
    caller: TheCaller,
    response: Response,
    request: RunRequest | None = None,
    force: Annotated[bool, Query(description=_FORCE)] = False,
    wait: Wait = False,
) -> TrainingRun:
    """Retrain from the reviewed labels. The result is adopted only if it is no worse than the running classifier."""
    run_id = await to_thread.run_sync(start_run, app, caller.name, force or bool(request and request.force))
    await to_thread.run_sync(app.doorbell.ring)
    if wait:
        await wait_while(lambda: get_run(app, run_id).finished_at is None)
    run = await to_thread.run_sync(get_run, app, run_id)
    response.status_code = 200 if wait and run.finished_at else 202
    response.headers["Location"] = f"/v1/training-runs/{run_id}"
    return run


@router.get("/training-runs")
def get_runs(app: TheApp, limit: Limit = 50, offset: Offset = 0) -> list[TrainingRun]:
    """Training runs, newest first."""
    return list_runs(app, limit, offset)


@router.get("/training-runs/{id}")
def show_run(app: TheApp, id: Annotated[int, Path(ge=1, le=LARGEST_INTEGER)]) -> TrainingRun:
    """A run's data, scores and verdict."""
    return get_run(app, id)


@router.get("/classifier")
def show_classifier(app: TheApp) -> RunningClassifier:
    """The running classifier's data and scores, each factor's telling words, and the factors that it cannot find."""
    return describe_classifier(app)


@router.post("/classifier/rollback")
def roll_classifier_back(app: TheApp, caller: TheCaller) -> RunningClassifier:
    """Return to the classifier that ran before this one. Unreviewed reports are tagged again."""
    classifier = roll_back(app, caller.name)
    app.doorbell.ring()
    return classifier
