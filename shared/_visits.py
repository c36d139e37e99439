"""An estimate's way through the services: each visit loads its JSON, runs its stages, and writes JSON."""

import secrets
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from shared._answer import Answer
from shared._estimate.economics import compare_costs
from shared._estimate.estimate import Estimate, Footing, Skipped
from shared._estimate.stages import VISITS, Visit
from shared._estimate.vetting import vet_beside_the_stages
from shared._remarks import Remarks
from shared.catalogue import Catalogue
from shared.notices import Fault, Notices, Refusal
from shared.schemas._direct import dump_field
from shared.schemas.estimate import ESTIMATE
from shared.schemas.estimate._handover import Handover, load_settled
from shared.schemas.estimate.result import EstimateResultSchema
from shared.schemas.results import Json, dump_warnings
from shared.schemas.section import instance

# Enough for the chunks of a sweep that are under way at once.
_MOST_KEPT = 256
# What this process has loaded of the estimates under way, by a ticket that each has to itself.
_footings: dict[str, list[Footing]] = {}


def visit(step: int, payload: Json, catalogue: Catalogue, summary_only: bool) -> Json | Answer:
    """Run one service's stages for the design and each of its alternatives.

    The first payload is the request, and each later one is what the visit before returned.
    """
    if step == 0:
        payload = {"request": payload, "ticket": secrets.token_hex(12)}
    request = payload["request"]
    footings = _footings.pop(payload["ticket"], None) or _footings_of(request, catalogue)
    try:
        output = _visit(step, payload, footings, summary_only)
    except Exception:
        # A stage stops at its first fault, where the vetting lists them all.
        ESTIMATE.load(request, Notices(), catalogue)
        raise
    if not isinstance(output, Answer):
        _keep(payload["ticket"], footings)
    return output


@np.errstate(all="ignore")
def prepare_visits(step: int, payloads: Iterable[Json], catalogue: Catalogue) -> None:
    """Do at once what the rows of a chunk can share of their next `visit`. That does the rest, or all."""
    if together := VISITS[step].together:
        together([each for payload in payloads for each in _estimates_in(payload, catalogue)])


def _estimates_in(payload: Json, catalogue: Catalogue) -> Iterator[Estimate]:
    footings = _footings.pop(payload["ticket"], None) or _footings_of(payload["request"], catalogue)
    _keep(payload["ticket"], footings)
    for footing, design in zip(footings, payload["designs"], strict=True):
        # The row's own visit reports this.
        with suppress(Refusal):
            yield Estimate(footing, load_settled(design["settled"], footing.loaded), Remarks(), True)


def _keep(ticket: str, footings: list[Footing]) -> None:
    _footings[ticket] = footings
    if len(_footings) > _MOST_KEPT:
        _footings.pop(next(iter(_footings)), None)


def _footings_of(request: Json, catalogue: Catalogue) -> list[Footing]:
    brief = ESTIMATE.load_brief(request)
    return [Footing(each, catalogue) for each in (brief, *brief.alternatives)]


def _visit(step: int, payload: Json, footings: list[Footing], summary_only: bool) -> Json | Answer:
    results, handovers, estimates = dict(payload.get("results", {"stages": []})), [], []
    for position, footing in enumerate(footings):
        try:
            handover = Handover(payload["designs"][position] if step else None, footing.loaded)
            estimate = Estimate(footing, handover.settled, handover.remarks, summary_only)
            if step == 0:
                vet_beside_the_stages(footing.case)
                if position == 0:
                    ESTIMATE.warn_of_readings(
                        payload["request"], footing.case.catalogue, footing.case.notices
                    )
                estimate.remarks.keep(footing.case.notices)
            _run_stages(VISITS[step], estimate, None if position or summary_only else results)
        except Refusal as refusal:
            prefix = f"alternatives.{position - 1}." if position else ""
            raise Refusal(Fault(prefix + fault.field, fault.message) for fault in refusal.faults) from None
        handovers.append(handover)
        estimates.append(estimate)
    if step == len(VISITS) - 1:
        return _answer(estimates, results)
    return payload | {"designs": [each.onward() for each in handovers], "results": results}


def _run_stages(stages: Visit, estimate: Estimate, results: Json | None) -> None:
    """There are no `results` to write for an alternative or a sweep's row, which show only their outcome."""
    for name, stage in stages.stages.items():
        record = {"name": name, "service": stages.service, "status": "done", "reason": None}
        try:
            result = stage(estimate)
        except Skipped as skipped:
            result, record = None, record | {"status": "skipped", "reason": str(skipped)}
        if results is not None:
            results |= {
                key: _dump(key, each) for key, each in {name: result, **estimate.other_results}.items()
            }
            results["stages"] = [*results["stages"], record]
        estimate.other_results.clear()


def _answer(estimates: list[Estimate], results: Json) -> Answer:
    first, *others = estimates
    comparison = compare_costs(estimates) if others else None
    if first.summary_only:
        return Answer({"summary": _summary(first)}, first.remarks)
    document = dict.fromkeys(instance(EstimateResultSchema).fields) | results | _outcome(first)
    document["calibration"] = _dump("calibration", first.settled.calibration)
    document["fullness"] = _dump("fullness", first.settled.fullness)
    document["alternatives"] = [
        _outcome(other) | {"warnings": dump_warnings(other.remarks.warnings)} for other in others
    ]
    document["comparison"] = _dump("comparison", comparison)
    return Answer(document, first.remarks)


def _summary(estimate: Estimate) -> Json | None:
    settled = estimate.settled
    settled.summary.checks_passed = all(check.passed for check in settled.checks) if settled.checks else None
    return _dump("summary", settled.summary)


def _outcome(estimate: Estimate) -> Json:
    settled = estimate.settled
    return {
        "name": estimate.brief.name,
        "summary": _summary(estimate),
        "checks": _dump("checks", settled.checks),
        "design": _dump("design", estimate.as_settled if settled.plant else None),
    }


def _dump(key: str, value: object) -> Json | None:
    """`value` as the result's field `key` writes it."""
    return dump_field(instance(EstimateResultSchema).fields[key], value)
