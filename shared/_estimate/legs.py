"""The plant on each leg of a voyage: with that leg's tow, at its speed or at its engine load."""

import numpy as np

from shared._calculations.case import Case, with_tow_for_speed
from shared._estimate.estimate import Estimate
from shared.arrays import Floats
from shared.economics._stated_voyage import CURRENT, StatedLeg, check_leg
from shared.economics._voyage import Leg, Steaming
from shared.economics.consumption import specific_consumption
from shared.economics.fuels import Fuel
from shared.matching._drivetrain import Drivetrain
from shared.matching.conditions import PLANT_LIMITS, Condition, Sailing
from shared.notices import Notices, Refusal
from shared.resistance._stated_tow import complete_tow
from shared.resistance.towing import Tow
from shared.solvers import find_first_crossing
from shared.units import KNOT

# The least cost is sought among this many speeds.
_SPEEDS_TRIED = 400
_ROUNDING = 1e-6


def leg_field(position: int) -> str:
    return f"operation.voyage.legs.{position}"


def complete_leg(stated: StatedLeg, position: int, case: Case) -> Tow | None:
    """Check the leg, and give its tow."""
    own = case.notices.under(leg_field(position))
    check_leg(stated, own)
    if stated.tow is None:
        return None
    tow = with_tow_for_speed(stated.tow, stated.speed, own)
    return complete_tow(tow, case.water, case.brief.resistance.water_depth, own.under("tow"))


def sail_leg(
    stated: StatedLeg, position: int, drivetrain: Drivetrain, fuel: Fuel, estimate: Estimate
) -> tuple[Leg, str]:
    """The leg as the plant can sail it, and in words how that falls short, if it does."""
    case, field, name = estimate.case(), leg_field(position), stated.label(position)
    tow = case.complete(lambda case: complete_leg(stated, position, case))
    sailing = Sailing(
        drivetrain, [Condition(name, float(drivetrain.ship.model.ship.options.sea_margin), tow)]
    )
    top_speed, limited_by = (each.item() for each in sailing.top_speeds()[:2])
    lowest, shortfall = float(np.max(sailing.speed_limits[0])), ""
    if stated.speed is None:
        speed = _speed_at_load(sailing, stated.load or 0.0, lowest, top_speed)
        _warn_of_a_lesser_load(
            stated, speed >= top_speed * (1 - _ROUNDING), limited_by, case.notices.under(field)
        )
    elif stated.speed > top_speed * (1 + _ROUNDING) and limited_by in PLANT_LIMITS:
        speed = top_speed
        shortfall = f"asks for {stated.speed / KNOT:g} knots, and is sailed at the {speed / KNOT:.2f} reached"
    else:
        speed = float(stated.speed)
    year = case.engine_year
    sailed = _steaming(sailing, speed, fuel, year, case.notices).at(0)
    if np.isnan(sailed.brake_power_per_shaft):
        raise _no_data(stated, field, lowest, top_speed)
    in_reach = _steaming(sailing, np.linspace(lowest, top_speed, _SPEEDS_TRIED), fuel, year, Notices())
    current = CURRENT.fill(stated.current, case.notices.under(field))
    if speed + current <= 0:
        shortfall = f"makes no way against its current, at {speed / KNOT:.2f} knots through the water"
    estimate.remarks.keep(case.notices)
    return Leg(name, stated.distance, current, tow is not None, sailed, in_reach), shortfall


def _speed_at_load(sailing: Sailing, load: Floats, lowest: float, top_speed: float) -> float:
    def over_the_load(speed: Floats) -> Floats:
        return sailing.drivetrain.load_at_least_power(sailing.demand(speed)).power_share - load

    return find_first_crossing(over_the_load, lowest, top_speed)[0].item()


def _steaming(sailing: Sailing, speed: Floats, fuel: Fuel, year: int, notices: Notices) -> Steaming:
    drivetrain = sailing.drivetrain
    engine = drivetrain.load_at_least_power(sailing.demand(speed))
    power = engine.load.brake_power
    sfoc = specific_consumption(
        drivetrain.engine, power, notices.under("engine"), year, revs=engine.engine_revs
    )
    rate = drivetrain.ship.propulsion.screws * power * sfoc * fuel.consumption_factor
    columns = np.broadcast_arrays(speed, power, engine.engine_revs, engine.power_share, rate)
    return Steaming(*map(np.ravel, columns))


def _warn_of_a_lesser_load(stated: StatedLeg, at_the_top: bool, limited_by: str, notices: Notices) -> None:
    """A light tow lets the engines reach their rated rpm before they reach their power."""
    notices.warn(
        "load_not_reached",
        "load_percent",
        "The engines meet their limit of {limit} below this load, so the leg is sailed at that limit.",
        at_the_top and limited_by in PLANT_LIMITS,
        limit=limited_by,
    )
    advice = " The towage formula ends at 8 knots: give this tow a `resistance.method`."
    notices.warn(
        "top_speed_not_reached",
        "load_percent",
        "The data end below this load, so the leg is sailed at their last speed."
        + (advice if stated.tow is not None and stated.tow.by_formula else ""),
        at_the_top and limited_by not in PLANT_LIMITS,
    )


def _no_data(stated: StatedLeg, field: str, lowest: float, top_speed: float) -> Refusal:
    key = "load_percent" if stated.speed is None else "speed_knots"
    if np.isnan(top_speed):
        return Refusal.of(
            f"{field}.{key}", "The engines are over their limit at the lowest speed that has data."
        )
    return Refusal.of(
        f"{field}.{key}",
        f"There are no resistance or propeller data for this. On this leg they cover {lowest / KNOT:.3g} to "
        f"{top_speed / KNOT:.3g} knots.",
    )
