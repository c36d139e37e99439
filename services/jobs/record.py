"""A job as it is stored, and the steps that it is made of."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import NamedTuple

import orjson

from services.jobs.work import Json, Plan

# The layout of a stored job. A release that changes it must still read the earlier ones.
# Format 2 compresses long JSON, shelves large documents, and numbers a job's runs.
FORMAT = 2
_READABLE_FORMATS = ("1", "2")

JOB_ID = re.compile(r"[0-9a-f]{32}")

LIVE_STATUSES = ("queued", "running")
ERROR_CODES = ("refused", "storage", "time_limit", "worker_lost", "version", "internal")
STATUSES = (*LIVE_STATUSES, "succeeded", "failed", "cancelled")


class UnknownFormat(Exception):
    """The job was stored by a later release."""


class Versions(NamedTuple):
    """What a job is computed by: the calculations, and the JSON that passes between its stages."""

    calc: str
    schema: int

    def is_later_than(self, other: "Versions") -> bool:
        mine, theirs = (([*map(int, re.findall(r"\d+", each.calc))], each.schema) for each in (self, other))
        return mine > theirs


class Step(NamedTuple):
    """One stage of one chunk. The chunk after the last one is the job's conclusion."""

    job_id: str
    chunk: int
    stage: int

    def __str__(self) -> str:
        return f"{self.job_id}:{self.chunk}:{self.stage}"

    def concludes(self, plan: Plan) -> bool:
        return self.chunk == plan.chunks

    def service_in(self, plan: Plan) -> str:
        return plan.services[-1 if self.concludes(plan) else self.stage]

    @classmethod
    def parse(cls, text: str | bytes) -> "Step":
        job_id, chunk, stage = (text.decode() if isinstance(text, bytes) else text).split(":")
        return cls(job_id, int(chunk), int(stage))


@dataclass(frozen=True)
class Job:
    """Times are seconds since 1970 on the broker's clock. `done` counts rows.

    `error` has a `code`, a `detail` and the refused fields in `errors`. `run` counts how often the job was
    started again. With `shelved`, its request and result are in the result store. `name` is the user's own.
    """

    id: str
    owner: str
    plan: Plan
    calc_version: str
    schema_version: int
    ttl_s: float
    webhook_url: str | None = None
    status: str = "queued"
    done: int = 0
    created_at: float | None = None
    started_at: float | None = None
    progressed_at: float | None = None
    ended_at: float | None = None
    error: Json | None = None
    webhook_status: str = "pending"
    webhook_attempts: int = 0
    run: int = 0
    shelved: bool = False
    name: str | None = None

    @property
    def versions(self) -> Versions:
        return Versions(self.calc_version, self.schema_version)

    @property
    def live(self) -> bool:
        return self.status in LIVE_STATUSES

    @property
    def seconds_left(self) -> float | None:
        """At the pace of the rows done so far; None until there is a pace."""
        if not self.live or self.started_at is None or self.progressed_at is None:
            return None
        return (self.progressed_at - self.started_at) * (self.plan.rows - self.done) / self.done

    def to_record(self) -> dict[str, str | bytes | int]:
        """The fields of a new job. ledger.lua adds the others as the job goes on."""
        record: dict[str, str | bytes | int] = {
            "format": FORMAT,
            "id": self.id,
            "owner": self.owner,
            "plan": orjson.dumps(asdict(self.plan)),
            "chunks": self.plan.chunks,
            "calc_version": self.calc_version,
            "schema_version": self.schema_version,
            "ttl_ms": max(1, round(self.ttl_s * 1000)),
        }
        optional = {"webhook_url": self.webhook_url, "name": self.name}
        return record | {key: text for key, text in optional.items() if text}

    @classmethod
    def from_record(cls, stored: Mapping[bytes, bytes]) -> "Job":
        record = {name.decode(): value.decode() for name, value in stored.items()}
        if record.get("format") not in _READABLE_FORMATS:
            raise UnknownFormat(
                f"The job is stored in format {record.get('format')}; this release reads up to format "
                f"{FORMAT}."
            )
        plan = orjson.loads(record["plan"])

        def time_of(event: str) -> float | None:
            return int(record[f"{event}_us"]) / 1e6 if f"{event}_us" in record else None

        return cls(
            id=record["id"],
            owner=record["owner"],
            plan=Plan(**plan | {"services": tuple(plan["services"])}),
            calc_version=record["calc_version"],
            schema_version=int(record["schema_version"]),
            ttl_s=int(record["ttl_ms"]) / 1000,
            webhook_url=record.get("webhook_url"),
            status=record["status"],
            done=int(record["done"]),
            created_at=time_of("created"),
            started_at=time_of("started"),
            progressed_at=time_of("progressed"),
            ended_at=time_of("ended"),
            error=orjson.loads(record["error"]) if "error" in record else None,
            webhook_status=record.get("webhook_status", "pending"),
            webhook_attempts=int(record.get("webhook_attempts", 0)),
            # A worker of format 1 that wakes after a restart can still end the job, with its own run's rows.
            run=int(record.get("run" if record["status"] in LIVE_STATUSES else "ended_run", 0)),
            shelved="shelved" in record,
            name=record.get("name"),
        )
