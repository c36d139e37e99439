"""Accepting a job: stored first, then sent."""

import uuid
from collections.abc import Mapping
from contextlib import suppress

from flask import Response, request

import shared
from services.gateway.access import caller
from services.gateway.backend import backend
from services.gateway.documents import JobSchema, job_document
from services.gateway.messages import json_response
from services.gateway.operations import answer, header
from services.gateway.problems import RETRY_SOON, Problem, broker_full
from services.gateway.webhooks import WEBHOOK_HEADER, allowed_url
from services.jobs.logs import log
from services.jobs.queues import send_steps
from services.jobs.record import Job, Step
from services.jobs.store import BrokerFull, KeyReused, TooManyLiveJobs
from services.jobs.work import Plan, StoreError
from shared.notices import Refusal
from shared.schemas.registry import SCHEMA_VERSION
from shared.schemas.results import Json

_KEY_HEADER = "Idempotency-Key"
_LONGEST_KEY = 255

# What a route that submits a job adds to its description.
SUBMIT_HEADERS = (
    header(
        _KEY_HEADER, "A repeat with the same key and request gives the same job, for as long as it is kept."
    ),
    header(WEBHOOK_HEADER, "Where to post the job document when the job ends. Its host must be allowed."),
)
SUBMIT_PROBLEMS = (413, 422)
ACCEPTED = answer("The job is stored, and will end whichever process stops.", JobSchema) | {
    "headers": {"Location": {"description": "The job's address.", "schema": {"type": "string"}}}
}


def submit(plan: Plan, body: Json, files: Mapping[str, bytes] | None = None) -> Job:
    """The caller's new job, or the earlier one that had the same `Idempotency-Key`.

    `files` go to the result store first, by name, so that they are there for the job's first step.
    """
    parts, settings = backend(), backend().settings
    webhook_url = request.headers.get(WEBHOOK_HEADER) or None
    new = Job(
        uuid.uuid4().hex,
        caller(),
        plan,
        shared.__version__,
        SCHEMA_VERSION,
        settings.job_ttl_s,
        webhook_url and str(allowed_url(webhook_url, settings.webhook_hosts)),
        name=body.get("name"),
    )
    key = _idempotency_key()
    for name, content in (files or {}).items():
        parts.rows.write_file(new.id, name, content)
    try:
        job = _created(new, body, key, bool(files))
    except (Problem, Refusal):
        # After any other error the job may be stored. If it is not, the chores find its files.
        _discard(new, files)
        raise
    if job.id == new.id:
        send_steps(parts.celery, job, [Step(job.id, 0, 0)])
        log.info("job accepted", job_id=job.id, owner=job.owner, calculation=plan.calculation, rows=plan.rows)
    else:
        _discard(new, files)
    return job


def _created(job: Job, body: Json, key: str | None, has_files: bool) -> Job:
    most_live = backend().settings.max_live_jobs
    try:
        return backend().jobs.create(job, body, most_live, key, has_files)
    except KeyReused:
        raise Refusal.of(_KEY_HEADER, "This key was used with a different request. Use a new key.") from None
    except BrokerFull:
        raise broker_full() from None
    except TooManyLiveJobs:
        detail = f"A key may have {most_live} jobs queued or running. Wait, or cancel some."
        raise Problem(429, detail, headers=RETRY_SOON) from None


def _discard(job: Job, files: Mapping[str, bytes] | None) -> None:
    if files:
        with suppress(StoreError):
            backend().rows.remove(job.id)


def accepted(job: Job) -> Response:
    return json_response(job_document(job), 202, {"Location": f"{request.script_root}/v1/jobs/{job.id}"})


def _idempotency_key() -> str | None:
    key = request.headers.get(_KEY_HEADER) or None
    if key is not None and len(key) > _LONGEST_KEY:
        raise Refusal.of(_KEY_HEADER, f"Use at most {_LONGEST_KEY} characters, not {len(key)}.")
    return key
