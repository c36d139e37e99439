"""The voyage stage: a trip, a year of them, a tonne of cargo, and the speeds of least cost."""

from dataclasses import dataclass, replace

import numpy as np

from shared._calculations.case import Case
from shared._estimate.estimate import Estimate, Skipped, without_a_plant
from shared._estimate.legs import sail_leg
from shared._estimate.sailing import drivetrain_of
from shared._estimate.settled import known
from shared._stated import UNKNOWN, assume, or_unknown
from shared.arrays import Floats
from shared.economics._stated_fuel import StatedFuel, complete_fuel
from shared.economics._stated_operation import complete_generators, complete_reserve
from shared.economics._stated_profile import LEAP_YEAR_HOURS, StatedMode, StatedOperation
from shared.economics._stated_voyage import PORT_HOURS, StatedVoyage
from shared.economics._voyage import Spent, Terms, Trip, sail, sail_at_least_cost
from shared.economics.fuels import Fuel
from shared.engine import Engine
from shared.notices import Notices
from shared.units import HOUR, TONNE, YEAR


@dataclass(frozen=True)
class Voyage(Trip):
    """One trip as it was asked for. `year` is `trips_per_year` of them."""

    cargo: Floats
    trips_per_year: Floats
    year: Spent | None
    least_cost: Trip | None


def sail_voyage(estimate: Estimate) -> Voyage:
    operation = estimate.brief.operation
    if operation is None or operation.voyage is None:
        raise Skipped("Give `operation.voyage`, with the distance and the speed or load of each leg.")
    if estimate.settled.plant is None:
        raise without_a_plant()
    case, stated = estimate.case(), operation.voyage
    drivetrain = drivetrain_of(estimate.case())
    fuel = complete_fuel(case.brief.fuel or StatedFuel(), case.notices.under("fuel"))
    sailed = [sail_leg(leg, at, drivetrain, fuel, estimate) for at, leg in enumerate(stated.legs)]
    legs, faults = [leg for leg, _ in sailed], [f"{leg.name!r} {fault}" for leg, fault in sailed if fault]
    terms = _terms(stated, fuel, case)
    hours = sail(legs, terms).hours
    trips = _trips_that_fit(stated, hours, faults)
    terms = replace(terms, generator_rate=_generator_rate(operation, trips * hours, fuel, case))
    trip = sail(legs, terms)
    estimate.remarks.keep(case.notices)
    _check(trip, operation, faults, estimate)
    _hand_on(trip, trips, operation, drivetrain.engine, estimate)
    year = None if np.isnan(trips) else trip.times(trips)
    return Voyage(
        **vars(trip),
        cargo=terms.cargo,
        trips_per_year=trips,
        year=year,
        least_cost=sail_at_least_cost(legs, terms),
    )


def _terms(stated: StatedVoyage, fuel: Fuel, case: Case) -> Terms:
    """Without the generators, whose hours may follow from the trip's."""
    own, operation = case.notices.under("operation.voyage"), case.brief.operation
    assert operation is not None
    template = "The fuel has no price, so its cost is null."
    case.notices.warn("missing_price", "fuel.price_per_litre", template, np.isnan(fuel.price))
    own.warn(
        "missing_price",
        "cost_per_day",
        "Without the cost of the ship's time, the slowest speed is always the cheapest, so `least_cost` is "
        "null.",
        stated.cost_per_day is None,
        minor=True,
    )
    reserve = complete_reserve(operation, case.notices.under("operation"))
    port_hours = PORT_HOURS.fill(stated.port, own)
    return Terms(fuel, 0.0, port_hours, or_unknown(stated.cost_per_day), _cargo(stated, case), reserve)


def _cargo(stated: StatedVoyage, case: Case) -> Floats:
    own = case.notices.under("operation.voyage")
    if stated.cargo is not None:
        return stated.cargo
    hulls = [leg.tow.hull for leg in stated.legs if leg.tow] or [case.sheet]
    if deadweight := max(hull.deadweight or 0 for hull in hulls):
        return assume(
            own, "cargo_t", deadweight, "the deadweight of the hull that carries it, once a trip", TONNE
        )
    own.warn("missing_input", "cargo_t", "Without the cargo there are no figures for a tonne.", minor=True)
    return UNKNOWN


def _trips_that_fit(stated: StatedVoyage, hours: Floats, faults: list[str]) -> Floats:
    trips = or_unknown(stated.trips_per_year)
    if trips * hours <= LEAP_YEAR_HOURS * HOUR or np.isnan(trips * hours):
        return trips
    faults.append(
        f"A year has room for {YEAR / hours:.3g} trips of {hours / HOUR:.0f} hours, which are costed, not "
        f"{trips:g}"
    )
    return YEAR / hours


def _generator_rate(operation: StatedOperation, yearly_hours: Floats, fuel: Fuel, case: Case) -> Floats:
    """A set that runs for fewer hours than the ship works counts in proportion."""
    hours = YEAR if np.isnan(yearly_hours) else yearly_hours
    # With a profile the fuel stage reports on the sets, whose hours are then the profile's.
    notices = Notices() if operation.profile else case.notices
    sets = complete_generators(case.brief.operation or operation, hours, notices.under("operation"))
    rates = (each.count * each.power * each.sfoc * np.minimum(each.hours / hours, 1) for each in sets)
    return sum(rates) * fuel.consumption_factor


def _check(trip: Trip, operation: StatedOperation, faults: list[str], estimate: Estimate) -> None:
    capacity = operation.bunker.capacity if operation.bunker else None
    if capacity is not None and trip.bunker_volume > capacity:
        faults.append(
            f"The tanks hold {capacity:.1f} m3, and a trip with its reserve needs {trip.bunker_volume:.1f}"
        )
    detail = "; ".join(faults) or f"Every leg is in reach, and a trip takes {trip.hours / HOUR:.0f} hours"
    estimate.check("voyage", not faults, f"{detail}.")


def _hand_on(
    trip: Trip, trips: Floats, operation: StatedOperation, engine: Engine, estimate: Estimate
) -> None:
    """Without a profile of its own, the ship's year is its trips."""
    summary = estimate.summary
    summary.trip, summary.trip_fuel, summary.trip_cost = known(trip.hours), known(trip.fuel), known(trip.cost)
    if trip.per_tonne is not None:
        summary.fuel_cost_per_t, summary.total_cost_per_t = (
            known(trip.per_tonne.cost),
            known(trip.per_tonne.total_cost),
        )
    if operation.profile:
        template = (
            "The year's fuel and cost are those of `operation.profile`. The voyage's own are in "
            "`voyage.year`."
        )
        estimate.warn("profile_and_voyage", "operation.profile", template)
    elif np.isfinite(trips * trip.hours):
        legs = (
            StatedMode(
                leg.name,
                leg.hours * trips,
                brake_power_per_shaft=min(float(leg.steaming.brake_power_per_shaft), engine.power),
                speed=float(leg.steaming.speed),
                towing=leg.towing,
                revs_share=min(leg.steaming.engine_revs / engine.revs, 1),
            )
            for leg in trip.legs
        )
        port = [StatedMode("in port", trip.port.hours * trips, engines_running=0)] if trip.port.hours else []
        estimate.settled.profile = (*legs, *port)
    elif (bunker := operation.bunker) and (bunker.range or bunker.endurance):
        template = "Tanks are sized for a range or an endurance only with a `profile` or `trips_per_year`."
        estimate.warn("unused_input", "operation.bunker", template)
