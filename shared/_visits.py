"""An estimate's way through the services: each visit loads its JSON, runs its stages, and writes JSON."""

from collections.abc import Iterator
from contextlib import contextmanager

from shared._answer import Answer
from shared._calculations.case import Case
from shared._estimate.economics import compare_costs
from shared._estimate.estimate import Estimate, Skipped
from shared._estimate.settled import Settled
from shared._estimate.stages import VISITS, Visit
from shared._remarks import Remarks
from shared.catalogue import Catalogue
from shared.notices import Fault, Notices, Refusal
from shared.schemas.estimate import ESTIMATE
from shared.schemas.estimate._handover import SettledSchema, dump_remarks, load_remarks
from shared.schemas.estimate.result import EstimateResultSchema
from shared.schemas.results import Json, dump_warnings
from shared.schemas.section import instance, load_checked, typed


def visit(step: int, payload: Json, catalogue: Catalogue, summary_only: bool) -> Json | Answer:
    """Run one service's stages for the design and each of its alternatives.

    The first payload is the request, and each later one is what the visit before returned.
    """
    if step == 0:
        request, brief = payload, ESTIMATE.load_brief(payload)
        Case(brief, Notices(), catalogue).complete(ESTIMATE.complete)
        estimates = [
            Estimate(each, Settled(), Remarks(), catalogue, summary_only)
            for each in (brief, *brief.alternatives)
        ]
        ESTIMATE.warn_of_readings(request, catalogue, readings := Notices())
        estimates[0].remarks.keep(readings)
        results: list[Json] = [{"stages": []} for _ in estimates]
    else:
        request, brief = payload["request"], ESTIMATE.load_brief(payload["request"])
        estimates, results = [], [dict(design["results"]) for design in payload["designs"]]
        for position, (each, design) in enumerate(
            zip((brief, *brief.alternatives), payload["designs"], strict=True)
        ):
            with _faults_of_design(position):
                estimates.append(
                    Estimate(
                        each, _load_settled(design["settled"]), load_remarks(design), catalogue, summary_only
                    )
                )
    for position, (estimate, result) in enumerate(zip(estimates, results, strict=True)):
        with _faults_of_design(position):
            _run_stages(VISITS[step], estimate, result, shown=position == 0 and not summary_only)
    if step == len(VISITS) - 1:
        return _answer(estimates, results[0])
    designs = [
        {
            "settled": instance(SettledSchema).dump(each.settled),
            "results": result,
            **dump_remarks(each.remarks),
        }
        for each, result in zip(estimates, results, strict=True)
    ]
    return {"request": request, "designs": designs}


def _run_stages(stages: Visit, estimate: Estimate, results: Json, shown: bool) -> None:
    """Of an alternative only the outcome is `shown`, so its stages' results are not written."""
    for name, stage in stages.stages.items():
        record = {"name": name, "service": stages.service, "status": "done", "reason": None}
        try:
            result = stage(estimate)
        except Skipped as skipped:
            result, record = None, record | {"status": "skipped", "reason": str(skipped)}
        if shown:
            results |= {
                key: _dump(key, each) for key, each in {name: result, **estimate.other_results}.items()
            }
            results["stages"] = [*results["stages"], record]
        estimate.other_results.clear()


def _answer(estimates: list[Estimate], results: Json) -> Answer:
    first, *others = estimates
    if first.summary_only:
        return Answer({"summary": _summary(first)}, first.remarks)
    document = dict.fromkeys(instance(EstimateResultSchema).fields) | results | _outcome(first)
    document["calibration"] = _dump("calibration", first.settled.calibration)
    document["fullness"] = _dump("fullness", first.settled.fullness)
    document["alternatives"] = [
        _outcome(other) | {"warnings": dump_warnings(other.remarks.warnings)} for other in others
    ]
    document["comparison"] = _dump("comparison", compare_costs(estimates) if others else None)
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
    return instance(EstimateResultSchema).fields[key].serialize(key, {key: value})


def _load_settled(carried: Json) -> Settled:
    schema = instance(SettledSchema)
    try:
        return typed(schema, load_checked(schema, carried))
    except Refusal as refusal:
        # The designer may come to a plant that no request could state, such as an engine of 20,000 rpm.
        raise Refusal(
            Fault(each.field.removeprefix("plant."), each.message) for each in refusal.faults
        ) from None


@contextmanager
def _faults_of_design(position: int) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        prefix = f"alternatives.{position - 1}." if position else ""
        raise Refusal(Fault(prefix + fault.field, fault.message) for fault in refusal.faults) from None
