"""What the routes share: the guarded router, paging parameters, uploads and downloads."""

import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TypeVar

import anyio
from anyio import to_thread
from fastapi import APIRouter, Query, Request, Response, UploadFile, params

from api.access import GuardedRoute
from api.problems import describe_error_responses
from corpus.errors import Busy, InvalidInput
from service.fields import LARGEST_INTEGER
from service.scratch import make_scratch_folder

ResultT = TypeVar("ResultT")

WAIT_SECONDS = 600
MAX_WAITING_REQUESTS = 64
MAX_TURN_WAIT_SECONDS = 1

WaitParameter = Annotated[bool, Query(description="Answer when the work is done, or after ten minutes")]
LimitParameter = Annotated[int, Query(ge=1, le=1000)]
OffsetParameter = Annotated[int, Query(ge=0, le=LARGEST_INTEGER)]

_PROBLEMS = {
    400: "The body cannot be parsed",
    401: "A token is needed",
    403: "The token's role is too low, or the request comes from another website",
    404: "Nothing has that id",
    409: "The state of the store does not allow it",
    413: "Past a limit of size or time",
    422: "The input is wrong, or is no readable report",
    429: "Too much work in hand; see Retry-After",
    503: "The disk or the database failed",
}
_cores = anyio.CapacityLimiter(max(2, os.cpu_count() or 1))
_turn = anyio.CapacityLimiter(1)


class StrictRoute(GuardedRoute):
    """FastAPI ignores a query parameter that it does not know, and reads a bare file as a form of nonsense."""

    def check(self, request: Request) -> None:
        known = [
            name
            for field in self.dependant.query_params
            for name in getattr(field.field_info.annotation, "model_fields", [field.alias])
        ]
        for name in request.query_params:
            if name not in known:
                raise InvalidInput(
                    f"{name[:60]}: not a known field of this URL, which takes {', '.join(known) or 'none'}"
                )
        takes_files = self.body_field and isinstance(self.body_field.field_info, params.File)
        if takes_files and not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
            raise InvalidInput("send the file as the multipart field `file`, as with `curl -F file=@NAME`")


def create_router(tag: str) -> APIRouter:
    return APIRouter(prefix="/v1", tags=[tag], route_class=StrictRoute, responses=describe_error_responses(_PROBLEMS))


async def run_cpu_bound(work: Callable[[], ResultT]) -> ResultT:
    """Long work waits for a core here, not in the threads that every quick request needs."""
    if _cores.statistics().tasks_waiting >= MAX_WAITING_REQUESTS:
        raise Busy("too many long requests are in hand; try again shortly")
    return await to_thread.run_sync(work, limiter=_cores)


async def run_in_turn(work: Callable[[], ResultT]) -> ResultT:
    """Threads that store uploads side by side finish no sooner, and slow every other request down.

    So they take turns, but none waits long behind a large file.
    """
    has_turn = False
    with anyio.move_on_after(MAX_TURN_WAIT_SECONDS):
        await _turn.acquire()
        has_turn = True
    try:
        return await to_thread.run_sync(work)
    finally:
        if has_turn:
            _turn.release()


async def wait_while(is_unfinished: Callable[[], bool]) -> None:
    started = time.monotonic()
    while await to_thread.run_sync(is_unfinished) and (waited := time.monotonic() - started) < WAIT_SECONDS:
        await anyio.sleep(min(1, 0.05 + waited / 20))


@contextmanager
def save_uploads(files: list[UploadFile]) -> Iterator[list[tuple[Path, str]]]:
    """The uploads as paths of our own, each with the name that it came under."""
    with make_scratch_folder() as folder:
        for number, file in enumerate(files):
            with (folder / str(number)).open("wb") as copy:
                shutil.copyfileobj(file.file, copy)
        yield [(folder / str(number), file.filename or "unnamed") for number, file in enumerate(files)]


def build_download(content: bytes, media_type: str, filename: str) -> Response:
    """`filename` must be of our own making."""
    return Response(
        content, media_type=media_type, headers={"Content-Disposition": f'attachment; filename="{filename}"'}
    )
