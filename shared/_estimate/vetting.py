"""The check of a brief before any stage runs: every section that a stage will read is completed once."""

from collections.abc import Callable
from dataclasses import replace

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.cost import cost_request
from shared._calculations.fuel import complete_year, engine_count, fuel_for
from shared._calculations.matching import matching_request
from shared._calculations.protection import protection_request
from shared._calculations.thruster import thruster_request
from shared._estimate.design import asks_for_a_design, design_request
from shared._estimate.legs import complete_leg
from shared._estimate.matching import gives_a_plant
from shared._estimate.profile import takes_the_matched_power
from shared._stated import require
from shared.economics._stated_profile import StatedOperation, mode_durations
from shared.notices import Fault, Notices, Refusal
from shared.propeller._stated_propeller import screw_count
from shared.resistance.model import usual_speed

_Check = Callable[[Case], object]


def vet(case: Case) -> None:
    """Raise a `Refusal` with the faults of all its sections, or else of its alternatives'."""
    faults = _faults_of(case, _checks_for(case.brief))
    if not faults:
        for position, brief in enumerate(case.brief.alternatives):
            other = Case(brief, Notices(), case.catalogue)
            found = _faults_of(other, _checks_for(other.brief))
            faults += [Fault(f"alternatives.{position}.{each.field}", each.message) for each in found]
    if faults:
        raise Refusal(faults)


def vet_beside_the_stages(case: Case) -> None:
    """As `vet` for one design, less the hull and the search, whose stages are sure to meet their faults."""
    case.notices.raise_faults()
    checks = [check for check in _checks_for(case.brief) if check is not design_request]
    if checks and (faults := _faults_of(case.amended(case.brief, Notices()), checks)):
        raise Refusal(faults)


def _checks_for(brief: Brief) -> list[_Check]:
    wanted: dict[_Check, object] = {
        _vet_tow: brief.tow or brief.requirements.tow_speed is not None,
        design_request if asks_for_a_design(brief) else _vet_plant: True,
        _vet_operation: brief.operation,
        _vet_voyage: brief.operation,
        cost_request: brief.ship_price,
        thruster_request: brief.thruster,
        _vet_protection: brief.protection or brief.fuel,
    }
    return [check for check, section in wanted.items() if section]


def _faults_of(case: Case, checks: list[_Check]) -> list[Fault]:
    faults = _faults_from(lambda case: case.ship, case)
    if faults:
        # These are judged against the hull's dimensions, which must first be sound.
        checks = [check for check in checks if check not in (thruster_request, _vet_protection)]
    for check in checks:
        # Each has notices of its own, so that a check which cannot go on stops no other.
        faults += _faults_from(check, case.amended(case.brief, Notices()))
    return faults


def _faults_from(check: _Check, case: Case) -> list[Fault]:
    try:
        case.complete(check)
    except Refusal as refusal:
        return refusal.faults
    return []


def _will_have_a_plant(brief: Brief) -> bool:
    return asks_for_a_design(brief) or gives_a_plant(brief)


def _vet_tow(case: Case) -> None:
    if case.tow is None and case.brief.requirements.tow_speed is not None:
        require(case.notices, "with `requirements.tow_speed_knots`", tow=None)


def _vet_plant(case: Case) -> None:
    brief = case.brief
    if gives_a_plant(brief):
        matching_request(case)
    else:
        _ = case.engines  # Completing them is their check.
        if brief.has_propeller:
            screw_count(brief.propeller, case.notices.under("propeller"))


def _vet_operation(case: Case) -> None:
    brief, notices = case.brief, case.notices.under("operation")
    if brief.operation is None:
        return
    if brief.operation.voyage is not None and not brief.operation.profile:
        notices.refuse(
            "total_hours",
            "The voyage gives the year's hours. Leave this out.",
            brief.operation.total is not None,
        )
        if brief.propeller.count:
            engine_count(brief.operation, brief.propeller.count, notices)
        return
    for position, mode in enumerate(brief.operation.profile):
        lacks_a_tow = (
            bool(mode.towing) and mode.load is None and mode.brake_power_per_shaft is None and not brief.tow
        )
        notices.refuse(f"profile.{position}.towing", "A towing mode needs the request's `tow`.", lacks_a_tow)
    if _will_have_a_plant(brief) and brief.propeller.count:
        complete_year(_as_if_matched(brief.operation, brief), case)
    else:
        mode_durations(brief.operation, notices)


def _vet_voyage(case: Case) -> None:
    brief, operation = case.brief, case.brief.operation
    if operation is None or operation.voyage is None:
        return
    for position, leg in enumerate(operation.voyage.legs):
        complete_leg(leg, position, case)
    if brief.fuel is not None and _will_have_a_plant(brief):
        tanks = operation.bunker is not None and operation.bunker.capacity is not None
        fuel_for(brief.fuel, case.notices.under("fuel"), tanks=tanks)


def _as_if_matched(operation: StatedOperation, brief: Brief) -> StatedOperation:
    """With a power, any power, for each mode that the matching stage will give one."""
    profile = tuple(
        replace(mode, brake_power_per_shaft=0.0) if takes_the_matched_power(mode, brief) else mode
        for mode in operation.profile
    )
    return replace(operation, profile=profile, thruster=None if brief.thruster else operation.thruster)


def _vet_protection(case: Case) -> None:
    brief = case.brief
    # A plant will have a top speed, which no fault of these sections depends on.
    speed = brief.requirements.speed or (usual_speed(case.ship) if _will_have_a_plant(brief) else None)
    year = brief.operation if brief.operation and brief.operation.profile else None
    protection_request(case.amended(replace(brief, speed=speed, operation=year), case.notices))
