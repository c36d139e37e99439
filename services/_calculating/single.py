"""One request as work for the job mechanism: a job of one chunk."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from services._calculating.service import Service
from services.jobs.work import Assignment, Json
from shared.catalogue import Catalogue


@dataclass(frozen=True)
class SingleWork:
    """`from_files` answers the calculations whose input is a file in the result store, by name."""

    services: Mapping[str, Service]
    catalogue: Catalogue
    from_files: Mapping[str, Callable[[Assignment], Json]] = field(default_factory=dict)

    def run_step(self, job: Assignment, chunk: int, step: int, carried: Json | None) -> Json:
        if answer := self.from_files.get(job.plan.calculation):
            return answer(job)
        service, payload = self.services[job.plan.services[step]], job.request if carried is None else carried
        return service.run(job.plan.calculation, step, payload, self.catalogue)

    def conclude(self, job: Assignment, outputs: Iterable[Json]) -> Json:
        return next(iter(outputs))
