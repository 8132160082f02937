"""Errors as RFC 9457 problem documents."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from api.formatting import describe_validation_errors
from corpus import errors
from corpus.input_checks import make_one_line

MEDIA_TYPE = "application/problem+json"
RETRY_SECONDS = 10

# The first that fits, so subclasses come before their parents.
KINDS: Sequence[tuple[type[errors.CreamtagError], int, str]] = (
    (errors.UnreadableReport, 422, "unreadable-report"),
    (errors.InvalidInput, 422, "invalid-input"),
    (errors.LimitExceeded, 413, "limit-exceeded"),
    (errors.NotFound, 404, "not-found"),
    (errors.NeedsData, 409, "needs-data"),
    (errors.Conflict, 409, "conflict"),
    (errors.Busy, 429, "busy"),
    (errors.CreamtagError, 503, "unavailable"),
)

log = logging.getLogger("creamtag.http")


class Problem(BaseModel):
    type: str = Field(examples=["urn:creamtag:unreadable-report"])
    title: str = Field(examples=["Unreadable report"])
    status: int = Field(examples=[422])
    detail: str = Field(examples=["the PDF is truncated: its end is missing; download or copy it again"])


def build_problem(error: Exception) -> Problem:
    status, name, detail = 500, "fault", "a fault in creamtag; the service's log has the details"
    if isinstance(error, errors.CreamtagError):
        status, name = next((status, name) for kind, status, name in KINDS if isinstance(error, kind))
        detail = str(error)
    elif isinstance(error, RequestValidationError):
        status, name, detail = 422, "invalid-input", describe_validation_errors(error.errors(), skip=1)
    elif isinstance(error, HTTPException) and isinstance(error.__cause__, OSError):
        # FastAPI blames the request for whatever goes wrong while it reads the body.
        status, name, detail = 503, "unavailable", f"could not keep the upload: {error.__cause__.strerror}; see TMPDIR"
    elif isinstance(error, HTTPException):
        status, detail = error.status_code, error.detail
        name = "limit-exceeded" if status == 413 else HTTPStatus(status).phrase.lower().replace(" ", "-")
    return Problem(
        type=f"urn:creamtag:{name}",
        title=name.replace("-", " ").capitalize(),
        status=status,
        detail=make_one_line(detail),
    )


def add_problem_handlers(api: FastAPI) -> None:
    for kind in (errors.CreamtagError, RequestValidationError, HTTPException, Exception):
        api.add_exception_handler(kind, _respond_with_problem)


def describe_error_responses(statuses: Mapping[int, str]) -> dict[int | str, dict[str, Any]]:
    """Entries for a route's `responses`."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": description, "content": content} for status, description in statuses.items()}


async def _respond_with_problem(request: Request, error: Exception) -> JSONResponse:
    problem = build_problem(error)
    if problem.detail == HTTPStatus.NOT_FOUND.phrase:
        problem.detail = "there is no such route; /docs lists them"
    headers = dict(error.headers or {}) if isinstance(error, HTTPException) else {}
    if problem.status in (429, 503):
        headers["Retry-After"] = str(RETRY_SECONDS)
    if problem.status == 503:
        log.warning("%s", problem.detail)
    return JSONResponse(problem.model_dump(), problem.status, headers, MEDIA_TYPE)
