"""A brief's waterjets, for each calculation that takes them: sized for an engine, a speed or a duty."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._calculations.case import Case
from shared._stated import assume, refusal, warn_unused
from shared.arrays import Floats
from shared.engine import Engine
from shared.matching._drivetrain import JUST_UNDER_WAY
from shared.matching._jet_duty import JetDuty
from shared.matching._jets import carrying, inflow_at, least_rating, remark_on_jet
from shared.matching.power_chain import PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._stated_waterjet import JetSizing, complete_sizing
from shared.propeller._waterjet import Waterjet
from shared.resistance.model import choose_model, usual_speed
from shared.solvers import find_first_crossing
from shared.units import KNOT


def jet_sizing(case: Case, *, load_given: bool = False) -> JetSizing:
    brief = case.brief
    weightless = load_given or brief.resistance.uses_table
    return complete_sizing(brief.propeller, brief.selection, case.water, case.notices, weightless=weightless)


def jet_for_speeds(case: Case, propulsion: Propulsion) -> Waterjet:
    """One jet for all the speeds: for the request's one engine, or else for the highest of them."""
    brief, sizing = case.brief, jet_sizing(case)
    speed = case.speeds
    model = choose_model(case.ship, speed, Notices())
    if not case.notices.independent_rows:
        speeds = np.atleast_1d(speed)
        speed = speeds[np.isfinite(model.total(speeds))].max(initial=0.0)
    # A ship at rest asks nothing of a jet, and one of any size will do.
    speed = np.where(speed > 0, speed, usual_speed(case.ship))[()]
    inflow, calm = inflow_at(speed, propulsion), model.total(speed)

    def usage_of(rating: Floats) -> Floats:
        jet = sizing.jet(rating, inflow)
        ship = PropelledShip(model, carrying(propulsion, jet))
        demand = ship.demand(jet, speed, case.ship.options.sea_margin, calm_resistance=calm)
        return ship.load(jet, demand).delivered_power / ((1 - propulsion.engine_margin) * rating)

    revs = None
    if len(case.engines) == 1:
        rating = case.engines[0].power * propulsion.transmission_efficiency
        if brief.gearbox.ratio is not None and (
            case.notices.independent_rows or np.size(brief.gearbox.ratio) == 1
        ):
            revs = case.engines[0].revs / np.squeeze(brief.gearbox.ratio)
    else:
        rating = least_rating(usage_of)
    jet = sizing.jet(rating, inflow, revs)
    sizing.report(jet, case.notices.under("propeller"), geared=revs is not None)
    remark_on_jet(jet, speed, inflow, case.water, case.notices)
    return jet


def jet_on_engine(case: Case, propulsion: Propulsion, engine: Engine) -> tuple[Waterjet, NDArray[Any]]:
    """The jet that takes the engine's rating, and the gear ratios to show it at."""
    brief, sizing, ratios = case.brief, jet_sizing(case), case.gear_ratios
    rating = engine.power * propulsion.transmission_efficiency
    speed = brief.requirements.speed or _speed_reached(case, sizing, propulsion, rating)
    inflow = inflow_at(speed, propulsion)
    jet, geared = sizing.jet(rating, inflow), ratios is not None
    ideal = float(engine.revs / jet.revs_for(rating))
    if ratios is None:
        basis = "the ratio at which the jet takes the engine's rating, and at least 1"
        ratios = np.array([assume(case.notices, "gearbox.ratio", max(round(ideal, 3), 1.0), basis)])
    elif ratios.size > 1 and not sizing.has_an_impeller:
        basis = "of those offered, the nearest to a jet's usual speed; each would need another impeller"
        nearest = ratios[np.abs(np.log(ratios / ideal)).argmin()]
        ratios = np.array([assume(case.notices, "gearbox.ratio", nearest, basis)])
    jet = sizing.jet(rating, inflow, engine.revs / ratios[0])
    sizing.report(jet, case.notices.under("propeller"), geared=geared or ideal < 1)
    remark_on_jet(jet, speed, inflow, case.water, case.notices)
    return jet, ratios


def settled_jet(case: Case) -> Waterjet:
    """That of a plant, which states all of it."""
    return jet_sizing(case).jet(np.nan, np.nan)


def jet_duty(case: Case, propulsion: Propulsion) -> JetDuty:
    brief, duty, notices = case.brief, case.brief.duty, case.notices
    thrust, power = duty.thrust, duty.power
    if duty.bollard_pull is not None:
        thrust = float(duty.bollard_pull / (1 - propulsion.deduction_at_rest))
    if duty.brake_power is not None:
        power = float(duty.brake_power * propulsion.transmission_efficiency)
    sizing = jet_sizing(case, load_given=thrust is not None or power is not None)
    speed = duty.speed or float((duty.advance_speed or 0.0) / inflow_at(1.0, propulsion))
    if speed == 0 and sizing.stated.velocity_ratio is not None:
        raise refusal(
            notices, "propeller.velocity_ratio", "A jet at rest has no velocity ratio. Leave it out."
        )
    revs, engine, ratios = brief.selection.revs, brief.engine, case.gear_ratios
    if sizing.has_an_impeller:
        warn_unused(notices.under("selection"), "The request gives the jet's impeller.", rpm=revs)
    if revs is None and engine is not None and ratios is not None and not sizing.has_an_impeller:
        revs = case.engine(engine).revs / ratios
    else:
        reason = "The rpm comes from `selection.rpm`, or else from `engine` and `gearbox.ratio` together."
        warn_unused(notices, reason, engine=engine)
        warn_unused(notices.under("gearbox"), reason, ratio=ratios)
    return JetDuty(sizing, propulsion, speed, case.ship if brief.hull else None, thrust, power, revs)


def _speed_reached(case: Case, sizing: JetSizing, propulsion: Propulsion, rating: Floats) -> float:
    """In calm water. A jet's thrust for a power does not depend on the rpm that this speed will set."""
    design_speed = case.brief.propulsion.design_speed
    model = choose_model(case.ship, design_speed or 0.0, Notices())
    model.hull_outcome.raise_gaps()

    def overload(speed: Floats) -> Floats:
        jet = sizing.jet(rating, inflow_at(speed, propulsion))
        ship = PropelledShip(model, carrying(propulsion, jet))
        return ship.load(jet, ship.demand(jet, speed, 0.0)).delivered_power / rating - 1

    low, high = model.speed_range()
    speed = find_first_crossing(overload, max(low, JUST_UNDER_WAY), high)[0].item()
    return max(low, KNOT) if np.isnan(speed) else speed
