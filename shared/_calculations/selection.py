"""The calculation `propeller-selection`."""

from dataclasses import replace

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.ship import report_series_searched, usual_series
from shared._calculations.waterjet import jet_duty
from shared._stated import assume, require, stated_or, warn_unused
from shared.arrays import Floats
from shared.hull import Hull
from shared.matching._jet_duty import JetDuty, JetSelection, select_jet
from shared.matching._stated_drive import complete_propulsion
from shared.matching.duty import SelectionRequest, select_for_duty
from shared.matching.wake import taylor
from shared.notices import Notices, Refusal
from shared.propeller._stated_selection import BEHIND_HULL_FACTOR, complete_search
from shared.propeller._stern import ScrewLoad
from shared.propeller.selection import Search, Selection
from shared.units import RPM


def selection_request(case: Case) -> SelectionRequest | JetDuty:
    brief, notices, duty = case.brief, case.notices, case.brief.duty
    _check_duty(brief, notices)
    ship = case.ship if brief.hull else None
    hull = ship.hull if ship else None
    propulsion = complete_propulsion(
        brief.propulsion,
        brief.propeller,
        brief.gearbox,
        notices,
        losses=duty.brake_power is not None,
        at_bollard=duty.bollard_pull is not None or duty.advance_speed == 0,
        margin=False,
        as_built=duty.bollard_pull is not None and brief.pulls_as_built,
    )
    if brief.propeller.is_waterjet:
        return jet_duty(case, propulsion)
    if duty.brake_power is not None and duty.speed is None:
        field, basis = "propulsion.relative_rotative_efficiency", "no hull's speed was given"
        stated_or(brief.propulsion.relative_rotative_efficiency, notices, field, 1.0, basis)
    speed = _ship_speed(brief, hull, propulsion.screws)
    series = usual_series(brief)
    search = complete_search(
        brief.propeller,
        brief.selection,
        hull,
        case.water,
        series,
        speed,
        ScrewLoad((duty.bollard_pull or 0.0) / propulsion.screws),
        notices,
    )
    report_series_searched(search, brief, notices)
    thrust = duty.thrust
    if duty.bollard_pull is not None:
        thrust = np.float64(duty.bollard_pull / (1 - propulsion.deduction_at_rest))
    return SelectionRequest(
        _reduced_behind_the_hull(_at_geared_revs(search, case), brief, notices),
        propulsion,
        ship,
        duty.speed,
        duty.advance_speed or np.float64(0),
        thrust,
        duty.power,
        duty.brake_power,
    )


def select(request: SelectionRequest | JetDuty, notices: Notices) -> Selection | JetSelection:
    return select_jet(request, notices) if isinstance(request, JetDuty) else select_for_duty(request, notices)


def _check_duty(brief: Brief, notices: Notices) -> None:
    duty, own = brief.duty, notices.under("duty")
    stated = {
        "thrust_kn": duty.thrust,
        "power_kw": duty.power,
        "brake_power_kw": duty.brake_power,
        "bollard_pull_t": duty.bollard_pull,
    }
    loads = [key for key, load in stated.items() if load is not None]
    for extra in loads[1:]:
        own.refuse(extra, f"Give one load. The duty already has `{loads[0]}`.")
    if duty.speed is not None:
        reason = "with `duty.speed_knots`; without a hull, give `duty.advance_speed_knots`"
        require(notices, reason, hull=brief.hull)
        own.refuse(
            "advance_speed_knots", "Give this or `speed_knots`, not both.", duty.advance_speed is not None
        )
    elif not loads:
        notices.refuse(
            "duty",
            "Give `thrust_kn`, `power_kw`, `brake_power_kw` or `bollard_pull_t`, or `speed_knots` "
            "with a hull.",
        )
    elif duty.bollard_pull is None:
        require(
            own, "with a thrust or a power; it is 0 at the bollard", advance_speed_knots=duty.advance_speed
        )
    if duty.bollard_pull is not None and (duty.speed or duty.advance_speed):
        own.refuse("bollard_pull_t", "A bollard pull is at rest. Leave the speed out, or give `thrust_kn`.")
    notices.raise_faults()


def _ship_speed(brief: Brief, hull: Hull | None, screws: int) -> Floats | None:
    """For the clearance rule, which hardly feels the difference between one wake estimate and another."""
    duty, wake = brief.duty, brief.propulsion.wake_fraction
    if duty.advance_speed is None:
        return duty.speed
    if wake is None and hull is not None:
        wake = np.maximum(taylor(hull, screws).wake_fraction, 0)
    return None if wake is None else duty.advance_speed / (1 - wake)


def _at_geared_revs(search: Search, case: Case) -> Search:
    """With the rpm that the engine and its gearbox give, where the request names none."""
    engine, ratios = case.brief.engine, case.gear_ratios
    if search.revs is None and ratios is not None and engine is not None:
        revs, basis = case.engine(engine).revs / ratios, "the engine's rated speed over each ratio"
        return replace(search, revs=assume(case.notices, "selection.rpm", revs, basis, RPM))
    reason = "The rpm comes from `selection.rpm`, or else from `engine` and `gearbox.ratio` together."
    warn_unused(case.notices, reason, engine=engine)
    warn_unused(case.notices.under("gearbox"), reason, ratio=ratios)
    return search


def _reduced_behind_the_hull(search: Search, brief: Brief, notices: Notices) -> Search:
    own, factor = notices.under("selection"), brief.selection.behind_hull_factor
    if search.diameter is None and search.revs is None and np.isinf(search.site.largest_diameter):
        message = "Without an rpm or a diameter the largest propeller is best, so give this, or a `hull`."
        raise Refusal.of("selection.max_diameter_m", message)
    controllable = bool(brief.propeller.controllable_pitch)
    notices.warn("unused_input", "propeller.controllable_pitch", "One duty needs one pitch.", controllable)
    if search.diameter is None and (search.pitch_ratio is None or search.revs is None):
        return replace(search, behind_hull_factor=float(BEHIND_HULL_FACTOR.fill(factor, own)))
    reason = "This reduces an optimised diameter, and here the diameter is given or follows from the pitch."
    warn_unused(own, reason, factor != 1, behind_hull_factor=factor)
    return search
