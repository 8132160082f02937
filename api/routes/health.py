"""The route of the health check, which needs no token."""

import anyio
from anyio import to_thread
from fastapi import APIRouter, Response

from api.access import CurrentApp
from service.health import HEALTH_DOWN, Health, check_health

router = APIRouter(tags=["Service"])

TIMEOUT_SECONDS = 5  # a database that hangs is down too

_own_threads = anyio.CapacityLimiter(4)  # so that it answers when all the others are busy


@router.get("/health", responses={503: {"model": Health, "description": "The database does not answer"}})
async def get_health(app: CurrentApp, response: Response) -> Health:
    """Whether the database answers and a worker is alive, with none stuck."""
    state = HEALTH_DOWN
    with anyio.move_on_after(TIMEOUT_SECONDS):
        state = await to_thread.run_sync(check_health, app, abandon_on_cancel=True, limiter=_own_threads)
    response.status_code = 503 if state.status == "down" else 200
    return state
