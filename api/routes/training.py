"""Routes for the active classifier and its training runs."""

from typing import Annotated

from anyio import to_thread
from fastapi import Path, Query, Response
from pydantic import Field

from api.access import CurrentApp, CurrentCaller
from api.routes.common import LimitParameter, OffsetParameter, WaitParameter, create_router, wait_while
from service.fields import LARGEST_INTEGER, StrictRequest
from service.training.classifiers import ActiveClassifier, describe_classifier, roll_back
from service.training.retraining import TrainingRun, get_run, list_runs, start_run

router = create_router("Classifier")

_FORCE = "Train and adopt, whatever the comparison says"


class TrainingRunRequest(StrictRequest):
    force: bool = Field(False, description=_FORCE)


@router.post(
    "/training-runs", status_code=202, responses={200: {"model": TrainingRun, "description": "`wait` saw it end"}}
)
async def add_run(
    app: CurrentApp,
    caller: CurrentCaller,
    response: Response,
    request: TrainingRunRequest | None = None,
    force: Annotated[bool, Query(description=_FORCE)] = False,
    wait: WaitParameter = False,
) -> TrainingRun:
    """Retrain from the reviewed labels. The result is adopted only if it is no worse than the running classifier."""
    run_id = await to_thread.run_sync(start_run, app, caller.name, force or bool(request and request.force))
    await to_thread.run_sync(app.notifier.notify)
    if wait:
        await wait_while(lambda: get_run(app, run_id).finished_at is None)
    run = await to_thread.run_sync(get_run, app, run_id)
    response.status_code = 200 if wait and run.finished_at else 202
    response.headers["Location"] = f"/v1/training-runs/{run_id}"
    return run


@router.get("/training-runs")
def get_runs(app: CurrentApp, limit: LimitParameter = 50, offset: OffsetParameter = 0) -> list[TrainingRun]:
    """Training runs, newest first."""
    return list_runs(app, limit, offset)


@router.get("/training-runs/{id}")
def show_run(app: CurrentApp, id: Annotated[int, Path(ge=1, le=LARGEST_INTEGER)]) -> TrainingRun:
    """A run's data, scores and verdict."""
    return get_run(app, id)


@router.get("/classifier")
def show_classifier(app: CurrentApp) -> ActiveClassifier:
    """The running classifier's data and scores, each factor's telling words, and the factors that it cannot find."""
    return describe_classifier(app)


@router.post("/classifier/rollback")
def roll_classifier_back(app: CurrentApp, caller: CurrentCaller) -> ActiveClassifier:
    """Return to the classifier that ran before this one. Unreviewed reports are tagged again."""
    classifier = roll_back(app, caller.name)
    app.notifier.notify()
    return classifier
