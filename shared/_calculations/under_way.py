"""What a protection request says of the ship under way: its speeds, hours, fuel and prices."""

import numpy as np

from shared._calculations.case import Case
from shared._stated import UNKNOWN, assume, or_unknown, require, warn_unused
from shared.arrays import Floats
from shared.economics._stated_cost import Prices
from shared.economics._stated_finance import complete_finance, warn_if_undated
from shared.economics._stated_fuel import StatedFuel, complete_fuel
from shared.economics._stated_profile import mode_durations
from shared.economics.consumption import specific_consumption
from shared.economics.protection_cost import Tariff
from shared.engine import Engine
from shared.outfit._stated_protection import PROPULSIVE_EFFICIENCY, StatedProtection
from shared.outfit.protection import Passage
from shared.resistance._anodes import drag_coefficients
from shared.units import KILOWATT, KNOT, RPM

# Only its speed class matters: it stands for the engine where the request has none.
_HIGH_SPEED_DIESEL = Engine("The engine", 1000 * KILOWATT, 1800 * RPM)


def top_speed(case: Case) -> Floats:
    """`speed_knots`, or else the fastest mode; zero where there is neither."""
    brief = case.brief
    if brief.speed is not None:
        return brief.speed
    speeds = (
        [mode.speed for mode in brief.operation.profile if mode.speed is not None] if brief.operation else []
    )
    basis = "the fastest mode of the profile"
    return assume(case.notices, "speed_knots", max(speeds), basis, KNOT) if speeds else 0.0


def complete_passage(stated: StatedProtection, speed: Floats, case: Case) -> tuple[Passage | None, Floats]:
    """The passage that the anodes' drag is found for, and the price of a kilogram of its fuel."""
    brief, own = case.brief, case.notices.under("protection")
    under_way = brief.speed is not None or bool(np.any(speed > 0))
    template = "The anodes' drag needs the hull that they are spread over."
    case.notices.warn("missing_input", "hull", template, under_way and not brief.hull)
    year = _year(stated, case) if under_way and brief.hull else ()
    wants_verdict = brief.prices is not None and brief.prices.impressed_current_system is not None
    own.warn(
        "missing_input",
        "hours",
        "The yearly fuel and the comparison of costs need a `hull`, and either `speed_knots` with these "
        "hours or an `operation` whose modes have speeds.",
        not year and (wants_verdict or stated.hours is not None),
    )
    if not (under_way and brief.hull):
        warn_unused(
            own,
            "The drag needs a `hull` and `speed_knots`.",
            drag_coefficient=stated.drag_coefficient,
            propulsive_efficiency=stated.propulsive_efficiency,
        )
        return None, UNKNOWN
    sfoc, fuel_price = _consumption_and_price(case) if year else (UNKNOWN, UNKNOWN)
    drag = drag_coefficients(stated.drag_coefficient, own)
    efficiency = PROPULSIVE_EFFICIENCY.fill(stated.propulsive_efficiency, own)
    return Passage(speed, year, drag, efficiency, sfoc, case.water), fuel_price


def complete_tariff(prices: Prices, sfoc: Floats, fuel_price: Floats, case: Case) -> Tariff:
    notices, anode, system = (
        case.notices,
        or_unknown(prices.anode_per_kg),
        or_unknown(prices.impressed_current_system),
    )
    essential = {
        "prices.anode_per_kg": anode,
        "fuel.price_per_litre": fuel_price,
        "prices.impressed_current_system": system,
    }
    optional = {
        "fitting the anodes": prices.anode_fitting_each,
        "upkeep of the impressed-current system": prices.impressed_current_per_year,
    }
    missing = tuple(field for field, price in essential.items() if np.isnan(price).any())
    left_out = tuple(scope for scope, price in optional.items() if price is None)
    if prices.impressed_current_system is not None:
        for field in missing:
            notices.warn(
                "missing_price", field, "Anodes and impressed current cannot be compared without it."
            )
        template = "The comparison with impressed current leaves out: {scope}."
        notices.warn("partial_scope", "prices", template, bool(left_out), scope="; ".join(left_out))
    warn_if_undated(case.brief.finance, notices.under("finance"))
    return Tariff(
        sfoc=sfoc,
        fuel=fuel_price,
        anode=anode,
        fitting=prices.anode_fitting_each or 0.0,
        system=system,
        upkeep=or_unknown(prices.impressed_current_per_year),
        finance=complete_finance(case.brief.finance, notices.under("finance")),
        missing=missing,
        left_out=left_out,
    )


def _year(stated: StatedProtection, case: Case) -> tuple[tuple[Floats, Floats], ...]:
    """Each speed of the year, with the time spent at it."""
    speed, operation = case.brief.speed, case.brief.operation
    if stated.hours is not None:
        require(case.notices, "with `hours`", speed_knots=speed)
        return () if speed is None else ((speed, stated.hours),)
    if operation is None:
        return ()
    modes = zip(operation.profile, mode_durations(operation, case.notices.under("operation")), strict=True)
    return tuple((mode.speed, hours) for mode, hours in modes if mode.speed is not None)


def _consumption_and_price(case: Case) -> tuple[Floats, Floats]:
    """The consumption in kg/J of the fuel that is burnt, and its price for a kilogram."""
    fuel = complete_fuel(case.brief.fuel or StatedFuel(), case.notices.under("fuel"))
    engine = case.engine(case.brief.engine) if case.brief.engine else _HIGH_SPEED_DIESEL
    rated = specific_consumption(engine, engine.power, case.notices.under("engine"), case.engine_year)
    return rated * fuel.consumption_factor, fuel.price
