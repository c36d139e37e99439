"""`POST /v1/<calculation>`, for each entry of the registry."""

import re
import time
from collections.abc import Callable
from typing import Any

from flask import Blueprint, Response, request
from marshmallow import Schema, fields
from redis import RedisError

from services.gateway.backend import backend
from services.gateway.documents import ResultDocumentSchema
from services.gateway.jobs import faults_of, result_response
from services.gateway.messages import json_body
from services.gateway.operations import answer, documented, header
from services.gateway.problems import Problem, broker_away, refused
from services.gateway.submit import ACCEPTED, SUBMIT_HEADERS, SUBMIT_PROBLEMS, accepted, submit
from services.jobs.record import Job
from services.jobs.work import Plan
from shared.notices import Notices
from shared.schemas.calculation import Calculation
from shared.schemas.registry import CALCULATIONS

_Route = Callable[[], Response]

_USUAL_WAIT_S = 30
_LONGEST_WAIT_S = 300
_WAIT_WHILE_STOPPING_S = 3
_WAIT = re.compile(r'\bwait\s*=\s*"?([0-9]+(?:\.[0-9]+)?)')
_PREFER = header(
    "Prefer",
    f"`respond-async` for a 202 at once, or `wait=N` for the result within N seconds ({_USUAL_WAIT_S} by "
    f"default, {_LONGEST_WAIT_S} at most).",
)

blueprint = Blueprint("calculations", __name__)


def documented_calculation(
    name: str, summary: str, result: type[Schema], **request: Any
) -> Callable[[_Route], _Route]:
    """`documented`, for a route that gives `answered`. `request` has its `body` and any `query`."""
    document = ResultDocumentSchema.from_dict(
        {"result": fields.Nested(result, required=True)},
        name=f"{name.title().replace('-', '')}DocumentSchema",
    )
    return documented(
        name.replace("-", "_"),
        "calculations",
        summary,
        {200: answer("The result.", document), 202: ACCEPTED},
        problems=(*SUBMIT_PROBLEMS, 409),
        parameters=(_PREFER, *SUBMIT_HEADERS),
        **request,
    )


def answered(job: Job) -> Response:
    """The job's result if it ends while the caller cares to wait, and otherwise a 202."""
    seconds = _seconds_to_wait()
    if not seconds:
        return accepted(job)
    try:
        return _outcome(_awaited(job, seconds))
    except RedisError:
        raise broker_away(job.id) from None


def _route_for(calculation: Calculation) -> _Route:
    plan = Plan("single", calculation.name, calculation.services)

    @documented_calculation(
        calculation.name,
        calculation.summary,
        calculation.result,
        body={"application/json": {"schema": calculation.request, "example": calculation.example}},
    )
    def calculate() -> Response:
        body = json_body(lambda body: calculation.load(body, Notices(), backend().catalogue))
        return answered(submit(plan, body))

    return calculate


def _seconds_to_wait() -> float:
    preferences = request.headers.get("Prefer", "").lower()
    if wait := _WAIT.search(preferences):
        return min(float(wait[1]), _LONGEST_WAIT_S)
    return 0 if "respond-async" in preferences else _USUAL_WAIT_S


def _awaited(job: Job, seconds: float) -> Job:
    parts, deadline = backend(), time.monotonic() + seconds
    if not parts.waiting_places.acquire(blocking=False):
        return job
    try:
        while job.live and (left := deadline - time.monotonic()) > 0:
            if parts.is_stopping():
                deadline = min(deadline, time.monotonic() + _WAIT_WHILE_STOPPING_S)
            latest = parts.jobs.wait(job.id, left)
            if latest is None:
                raise Problem(409, "The job was removed while this request waited.", job_id=job.id)
            job = latest
        return job
    finally:
        parts.waiting_places.release()


def _outcome(job: Job) -> Response:
    if job.live:
        return accepted(job)
    if job.status == "succeeded":
        return result_response(job)
    if job.error is None:
        raise Problem(409, "The job was cancelled.", job_id=job.id)
    if job.error["code"] == "refused":
        raise refused(faults_of(job), job.id)
    raise Problem(500, job.error["detail"], job_id=job.id)


for _calculation in CALCULATIONS.values():
    blueprint.post(f"/v1/{_calculation.name}", endpoint=_calculation.name)(_route_for(_calculation))
