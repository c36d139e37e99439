"""The job routes. A caller sees only the jobs of its own key."""

from contextlib import suppress
from urllib.parse import urlencode

from flask import Blueprint, Response, request

from services._hulls.options import HULL_IMPORT
from services.gateway.access import caller
from services.gateway.backend import backend
from services.gateway.documents import JobSchema, ResultDocumentSchema, job_document
from services.gateway.messages import json_response, query
from services.gateway.operations import answer, documented, list_of
from services.gateway.problems import Problem
from services.jobs.logs import log
from services.jobs.record import JOB_ID, Job
from services.jobs.work import StoreError
from shared._stated import DefaultChoice
from shared.notices import Fault
from shared.schemas.fields import Choice, Count
from shared.schemas.results import Json
from shared.schemas.section import Section

_USUAL_PAGE = 100
_ANY_OBJECT = {"type": "object", "additionalProperties": True}

blueprint = Blueprint("jobs", __name__, url_prefix="/v1/jobs")


class _JobListQuerySchema(Section):
    offset = Count(0, 10**9, "How many of the newest jobs to skip.", default=DefaultChoice("offset", 0))
    limit = Count(1, 1000, "How many jobs to give.", default=DefaultChoice("limit", _USUAL_PAGE))
    show = Choice(
        ("all", "live"), "`live` gives only queued and running jobs.", default=DefaultChoice("show", "all")
    )


def own_job(job_id: str) -> Job:
    """The caller's job, or a 404."""
    job = backend().jobs.get(job_id) if JOB_ID.fullmatch(job_id) else None
    if job is None or job.owner != caller():
        raise _no_such_job()
    return job


def succeeded_job(job_id: str) -> Job:
    """The caller's job, or a 409 that says why it has no result."""
    job = own_job(job_id)
    if job.error is not None:
        raise Problem(409, f"The job failed. {job.error['detail']}", faults_of(job), job_id=job.id)
    if job.status != "succeeded":
        raise Problem(409, f"The job is {job.status}, so it has no result.", job_id=job.id)
    return job


def stored_request(job: Job) -> Json:
    """What was stored with the job's plan: for a single calculation, the request as it was posted."""
    if (body := backend().jobs.request(job.id)) is None:
        raise _no_such_job()
    return body


def stored_result(job: Job) -> bytes:
    """The result document of a job that succeeded, as JSON text."""
    if (document := backend().jobs.result(job.id)) is None:
        raise _no_such_job()
    return document


def result_response(job: Job) -> Response:
    return json_response(stored_result(job))


def faults_of(job: Job) -> list[Fault]:
    return [Fault(**fault) for fault in (job.error or {}).get("errors", ())]


def _no_such_job() -> Problem:
    return Problem(404, "There is no such job. It may have expired or been removed.")


@blueprint.get("")
@documented(
    "list_jobs",
    "jobs",
    "Your jobs, newest first",
    {
        200: answer(
            "A page of jobs. While it is full, the `Link` header leads to the next.", list_of(JobSchema)
        )
    },
    query=_JobListQuerySchema,
)
def _list_jobs() -> Response:
    page = {"offset": 0, "limit": _USUAL_PAGE} | query(_JobListQuerySchema)
    jobs = backend().jobs.jobs_of(caller(), page["offset"], page["limit"], page.get("show") == "live")
    response = json_response([job_document(job) for job in jobs])
    if len(jobs) == page["limit"]:
        following = urlencode(page | {"offset": page["offset"] + page["limit"]})
        response.headers["Link"] = f'<{request.script_root}{request.path}?{following}>; rel="next"'
    return response


@blueprint.get("/<job_id>")
@documented("get_job", "jobs", "A job's status and progress", {200: answer("The job.", JobSchema)})
def _get_job(job_id: str) -> Response:
    return json_response(job_document(own_job(job_id)))


@blueprint.get("/<job_id>/result")
@documented("get_result", "jobs", "A job's result", {200: answer("The result.", ResultDocumentSchema)})
def _get_result(job_id: str) -> Response:
    return result_response(succeeded_job(job_id))


@blueprint.get("/<job_id>/request")
@documented(
    "get_request",
    "jobs",
    "What was posted for a job",
    {
        200: answer(
            "The JSON that was posted. Of a batch, its `calculation`, `name` and `base`; of a hull import, "
            "its options.",
            _ANY_OBJECT,
        )
    },
)
def _get_request(job_id: str) -> Response:
    job = own_job(job_id)
    stored = stored_request(job)
    if not job.plan.has_rows:
        return json_response(stored)
    # Neither a batch's file nor the axes that were posted to release 1.0.0 are kept as they came.
    common = {key: stored[key] for key in ("calculation", "name", "base") if stored.get(key) is not None}
    return json_response(common | (stored.get("posted") or {}))


@blueprint.delete("/<job_id>")
@documented(
    "delete_job",
    "jobs",
    "Cancel a live job, or remove one that has ended",
    {200: answer("The job was live, and has now ended.", JobSchema), 204: answer("The job was removed.")},
)
def _delete_job(job_id: str) -> Response:
    job, jobs = own_job(job_id), backend().jobs
    if not job.live:
        jobs.remove(job.id)
        log.info("job removed", job_id=job.id)
        if job.plan.has_rows or job.shelved or job.plan.calculation == HULL_IMPORT:
            # The chores try again.
            with suppress(StoreError):
                backend().rows.remove(job.id)
        return Response(status=204)
    # A job that ends first keeps its result: the caller meant to cancel it, not to remove it.
    if jobs.cancel(job.id):
        log.info("job cancelled", job_id=job.id)
    return _get_job(job_id)
