"""The documents that the gateway answers with, apart from the calculations' own results."""

from datetime import UTC, datetime
from typing import Any

from marshmallow import Schema, fields, validate

from services.jobs.record import STATUSES, Job
from shared.schemas.results import AssumptionSchema, Json, WarningSchema


def _about(description: str, *, required: bool = True, **options: Any) -> dict[str, Any]:
    return {"metadata": {"description": description}, "required": required, **options}


class FaultSchema(Schema):
    field = fields.String(**_about("The dotted path of the field; empty for the request as a whole."))
    message = fields.String(**_about("What is wrong, and what to change."))


class ProblemSchema(Schema):
    """An error, as in RFC 9457."""

    type = fields.String(required=True)
    title = fields.String(required=True)
    status = fields.Integer(required=True)
    detail = fields.String(required=True)
    errors = fields.List(fields.Nested(FaultSchema), **_about("Every fault found in the request."))
    job_id = fields.String(**_about("The job concerned, if one was accepted.", required=False))


class JobProgressSchema(Schema):
    done = fields.Integer(**_about("Rows computed. A single request is one row."))
    total = fields.Integer(**_about("Rows in all."))
    seconds_left = fields.Float(**_about("At the pace so far; null until there is one.", allow_none=True))


class JobErrorSchema(Schema):
    code = fields.String(
        **_about("`refused`, `storage`, `time_limit`, `worker_lost`, `version` or `internal`.")
    )
    detail = fields.String(**_about("The cause."))
    errors = fields.List(fields.Nested(FaultSchema), **_about("The faults of a refused request."))


class JobWebhookSchema(Schema):
    url = fields.String(required=True)
    status = fields.String(required=True, validate=validate.OneOf(("pending", "delivered", "failed")))
    attempts = fields.Integer(required=True)


class JobSchema(Schema):
    job_id = fields.String(required=True)
    name = fields.String(**_about("The request's own `name`.", required=False, allow_none=True))
    kind = fields.String(required=True, validate=validate.OneOf(("single", "sweep", "batch")))
    calculation = fields.String(**_about("What is computed, once or for each row."))
    calc_version = fields.String(**_about("The version of the calculations."))
    status = fields.String(required=True, validate=validate.OneOf(STATUSES))
    progress = fields.Nested(JobProgressSchema, required=True)
    created_at = fields.DateTime(required=True)
    started_at = fields.DateTime(required=True, allow_none=True)
    finished_at = fields.DateTime(required=True, allow_none=True)
    expires_at = fields.DateTime(**_about("When the job and its rows are removed.", allow_none=True))
    error = fields.Nested(JobErrorSchema, required=True, allow_none=True)
    webhook = fields.Nested(JobWebhookSchema, required=True, allow_none=True)


class ResultDocumentSchema(Schema):
    job_id = fields.String(required=True)
    calculation = fields.String(required=True)
    calc_version = fields.String(**_about("It changes whenever a result can change."))
    result = fields.Dict(**_about("As the calculation's own route gives it, or a `SweepResult`."))
    warnings = fields.List(fields.Nested(WarningSchema), required=True)
    assumptions = fields.List(fields.Nested(AssumptionSchema), **_about("What was estimated or defaulted."))


def job_document(job: Job) -> Json:
    left = job.seconds_left
    webhook = {"url": job.webhook_url, "status": job.webhook_status, "attempts": job.webhook_attempts}
    return {
        "job_id": job.id,
        "name": job.name,
        "kind": job.plan.kind,
        "calculation": job.plan.calculation,
        "calc_version": job.calc_version,
        "status": job.status,
        "progress": {"done": job.done, "total": job.plan.rows, "seconds_left": left and round(left, 1)},
        "created_at": _timestamp(job.created_at),
        "started_at": _timestamp(job.started_at),
        "finished_at": _timestamp(job.ended_at),
        "expires_at": _timestamp(job.ended_at and job.ended_at + job.ttl_s),
        "error": job.error,
        "webhook": webhook if job.webhook_url else None,
    }


def _timestamp(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
