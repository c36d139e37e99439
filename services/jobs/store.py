"""Jobs as their owners see them: accepted, listed, awaited, cancelled and removed."""

import hashlib
from contextlib import suppress

import orjson

from services.jobs._packing import packed, text_of, unpacked
from services.jobs.ledger import Ledger, job_in, job_key, milliseconds
from services.jobs.record import Job, UnknownFormat
from services.jobs.work import Json, Shelf, StoreError

# A wait is cut into slices well inside the socket's timeout, so that a frozen broker is noticed.
_WAIT_SLICE_S = 0.4
_DOCUMENTS = ("request", "result")


class TooManyLiveJobs(Exception):
    """The owner has as many queued and running jobs as are allowed."""


class BrokerFull(Exception):
    """Redis has only the memory left that its accepted jobs may need."""


class KeyReused(Exception):
    """The idempotency key belongs to a job with another request."""


class JobStore:
    """Without a `shelf`, it cannot read a job's request or result once they are shelved."""

    def __init__(self, ledger: Ledger, shelf: Shelf | None = None) -> None:
        self._ledger, self._redis, self._shelf = ledger, ledger.redis, shelf

    def create(
        self,
        job: Job,
        request: Json,
        most_live: int,
        idempotency_key: str | None = None,
        has_files: bool = False,
    ) -> Job:
        """Store the job with its first step open. A repeated key returns the earlier job instead.

        With `has_files`, or with rows, what it has in the result store is removed when it is.
        """
        repeat_key = fingerprint = ""
        if idempotency_key is not None:
            repeat_key = f"tunda:repeat:{_digest(job.owner, idempotency_key)}"
            fingerprint = _digest(job.plan.kind, job.plan.calculation, job.webhook_url, request)
        outcome, *stored = self._ledger.call(
            "create",
            job.id,
            job.owner,
            most_live,
            repeat_key,
            fingerprint,
            int(has_files or job.plan.has_rows),
            packed(request),
            *(part for pair in job.to_record().items() for part in pair),
        )
        if outcome == b"too_many":
            raise TooManyLiveJobs
        if outcome == b"full":
            raise BrokerFull
        if outcome == b"differs":
            raise KeyReused
        return job_in(stored[0])

    def get(self, job_id: str) -> Job | None:
        record = self._redis.hgetall(job_key(job_id))
        return Job.from_record(record) if record else None

    def request(self, job_id: str) -> Json | None:
        stored = self._document(job_id, "request")
        return None if stored is None else unpacked(stored)

    def result(self, job_id: str) -> bytes | None:
        """The result document as JSON text."""
        stored = self._document(job_id, "result")
        return stored and text_of(stored)

    def shelve(self, job_id: str) -> None:
        """Move an ended job's request and result from Redis to the shelf."""
        assert self._shelf is not None
        documents = self._redis.mget([job_key(job_id, name) for name in _DOCUMENTS])
        for name, stored in zip(_DOCUMENTS, documents, strict=True):
            if stored is not None:
                self._shelf.write_file(job_id, name, stored)
        if any(documents):
            self._ledger.call("shelved", job_id)

    def wait(self, job_id: str, seconds: float) -> Job | None:
        """The job once it has ended, or as it stands after `seconds` or one slice, whichever is less."""
        pipeline = self._redis.pipeline(transaction=False)
        block = max(1, milliseconds(min(seconds, _WAIT_SLICE_S)))
        _, record = (
            pipeline.xread({job_key(job_id, "ended"): 0}, block=block).hgetall(job_key(job_id)).execute()
        )
        return Job.from_record(record) if record else None

    def jobs_of(self, owner: str, offset: int, limit: int, live_only: bool = False) -> list[Job]:
        """Newest first."""
        index = f"tunda:{'live' if live_only else 'jobs'}:{owner}"
        pipeline = self._redis.pipeline(transaction=False)
        for job_id in self._redis.zrevrange(index, offset, offset + limit - 1):
            pipeline.hgetall(job_key(job_id.decode()))
        jobs = []
        for record in filter(None, pipeline.execute()):
            with suppress(UnknownFormat):
                jobs.append(Job.from_record(record))
        return jobs

    # Of these three, the first to be called for a job ends it and returns True.

    def succeed(self, job: Job, result: Json) -> bool:
        return bool(self._ledger.call("end_job", job.id, "succeeded", job.run, packed(result)))

    def fail(self, job: Job, error: Json) -> bool:
        return bool(self._ledger.call("end_job", job.id, "failed", job.run, orjson.dumps(error)))

    def cancel(self, job_id: str) -> bool:
        return bool(self._ledger.call("end_job", job_id, "cancelled"))

    def remove(self, job_id: str) -> None:
        """Forget a job that has ended."""
        self._ledger.call("remove", job_id)

    def note_webhook(self, job_id: str, status: str) -> None:
        """Count one call of the job's webhook."""
        self._ledger.call("note_webhook", job_id, status)

    def _document(self, job_id: str, name: str) -> bytes | None:
        stored = self._redis.get(job_key(job_id, name))
        if stored is None and self._shelf is not None and self._redis.hexists(job_key(job_id), "shelved"):
            stored = self._shelf.read_file(job_id, name)
            if not stored and self._redis.exists(job_key(job_id)):
                raise StoreError(
                    f"The job's {name} is missing from the result store. Does every gateway share one "
                    "TUNDA_RESULTS_URL?"
                )
        return stored


def _digest(*values: object) -> str:
    return hashlib.sha256(orjson.dumps(values, option=orjson.OPT_SORT_KEYS)).hexdigest()
