"""The check of a brief before any stage runs: every section that a stage will read is completed once."""

from collections.abc import Callable
from dataclasses import replace

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.cost import cost_request
from shared._calculations.fuel import complete_year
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

# Every fault of these is met by the resistance stage or the design stage.
_SECTIONS_OF_A_DESIGN = frozenset(
    {"name", "note", "project", "hull", "water", "resistance", "requirements", "propeller", "selection"}
    | {"propulsion", "gearbox", "engine", "engines"}
)


def is_vetted_by_its_stages(brief: Brief) -> bool:
    """Whether the stages meet a fault wherever `vet` would find one, so that it need not run first."""
    lacks_a_tow = brief.requirements.tow_speed is not None
    return brief.written <= _SECTIONS_OF_A_DESIGN and asks_for_a_design(brief) and not lacks_a_tow


def vet(case: Case) -> None:
    """Raise a `Refusal` with the faults of all its sections, or else of its alternatives'."""
    faults = _faults_of(case)
    if not faults:
        for position, brief in enumerate(case.brief.alternatives):
            found = _faults_of(Case(brief, Notices(), case.catalogue))
            faults += [Fault(f"alternatives.{position}.{each.field}", each.message) for each in found]
    if faults:
        raise Refusal(faults)


def _faults_of(case: Case) -> list[Fault]:
    checks: list[Callable[[Case], object]] = [
        _vet_tow,
        _vet_plant,
        _vet_operation,
        _vet_voyage,
        _vet_ship_price,
    ]
    faults = _faults_from(lambda case: case.ship, case)
    if not faults:
        # These are judged against the hull's dimensions, which must first be sound.
        checks += [_vet_thruster, _vet_protection]
    for check in checks:
        # Each has notices of its own, so that a check which cannot go on stops no other.
        faults += _faults_from(check, case.amended(case.brief, Notices()))
    return faults


def _faults_from(check: Callable[[Case], object], case: Case) -> list[Fault]:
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
    if asks_for_a_design(brief):
        design_request(case)
    elif gives_a_plant(brief):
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
    operation = case.brief.operation
    for position, leg in enumerate(operation.voyage.legs if operation and operation.voyage else ()):
        complete_leg(leg, position, case)


def _as_if_matched(operation: StatedOperation, brief: Brief) -> StatedOperation:
    """With a power, any power, for each mode that the matching stage will give one."""
    profile = tuple(
        replace(mode, brake_power_per_shaft=0.0) if takes_the_matched_power(mode, brief) else mode
        for mode in operation.profile
    )
    return replace(operation, profile=profile, thruster=None if brief.thruster else operation.thruster)


def _vet_thruster(case: Case) -> None:
    if case.brief.thruster is not None:
        thruster_request(case)


def _vet_protection(case: Case) -> None:
    brief = case.brief
    if brief.protection is not None or brief.fuel is not None:
        # A plant will have a top speed, which no fault of these sections depends on.
        speed = brief.requirements.speed or (usual_speed(case.ship) if _will_have_a_plant(brief) else None)
        year = brief.operation if brief.operation and brief.operation.profile else None
        protection_request(case.amended(replace(brief, speed=speed, operation=year), case.notices))


def _vet_ship_price(case: Case) -> None:
    if case.brief.ship_price is not None:
        cost_request(case)
