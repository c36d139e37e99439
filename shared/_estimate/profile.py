"""The power of each operating mode, for the fuel stage to burn."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._calculations.brief import Brief
from shared._calculations.matching import powering_request
from shared._estimate.estimate import Estimate
from shared._estimate.settled import known
from shared.arrays import Floats
from shared.economics._stated_profile import StatedMode
from shared.matching.conditions import PLANT_LIMITS
from shared.matching.match import Match
from shared.matching.powering import predict_power
from shared.notices import Refusal
from shared.resistance.ship import AUTO
from shared.units import KILOWATT, KNOT


def takes_the_matched_power(mode: StatedMode, brief: Brief) -> bool:
    """Whether the mode's power follows from its speed, with every engine running."""
    return mode.goes_by_speed and mode.engines_running in (None, brief.propeller.count)


def speeds_of_modes(brief: Brief) -> NDArray[Any]:
    profile = brief.operation.profile if brief.operation else ()
    return np.unique([mode.speed or 0.0 for mode in profile if takes_the_matched_power(mode, brief)])


def power_the_modes(estimate: Estimate, match: Match) -> None:
    """`match` has a point at each of `speeds_of_modes`. A mode out of reach gets the nearest power."""
    brief = estimate.brief
    if brief.operation is None or not brief.operation.profile:
        return
    profile, out_of_reach = [], []
    for position, mode in enumerate(brief.operation.profile):
        if takes_the_matched_power(mode, brief):
            powered, shortfall = _at_its_speed(mode, position, match, estimate)
        else:
            powered, shortfall = _within_the_rating(mode, match.engine.power)
        profile.append(powered)
        if shortfall:
            out_of_reach.append(f"{mode.label(position)!r} {shortfall}")
    estimate.settled.profile = tuple(profile)
    if out_of_reach or speeds_of_modes(brief).size:
        detail = "; ".join(out_of_reach) or "Every mode is within the engine's limits"
        estimate.check("operating_profile", not out_of_reach, f"{detail}.")


def _within_the_rating(mode: StatedMode, rating: float) -> tuple[StatedMode, str]:
    """The mode as the engine can run it, and in words how that falls short, if it does."""
    power = mode.brake_power_per_shaft or 0
    if power <= rating * (1 + 1e-9):
        return mode, ""
    shortfall = (
        f"asks for {power / KILOWATT:g} kW a shaft, and is costed at the engine's {rating / KILOWATT:g} kW"
    )
    return replace(mode, brake_power_per_shaft=rating), shortfall


def _at_its_speed(
    mode: StatedMode, position: int, match: Match, estimate: Estimate
) -> tuple[StatedMode, str]:
    """As `_within_the_rating`, for a mode that gives only its speed."""
    name, speed = "towing" if mode.towing else "service", mode.speed or 0.0
    sailed = next(each for each in match.selected.conditions if each.condition.name == name)
    top_speed = known(sailed.top.speed)
    if sailed.limited_by in PLANT_LIMITS and top_speed and speed > top_speed:
        shortfall = f"asks for {speed / KNOT:g} knots, and is costed at the {top_speed / KNOT:.2f} reached"
        return replace(
            mode,
            speed=top_speed,
            brake_power_per_shaft=known(sailed.top.brake_power_per_shaft),
            revs_share=_share(sailed.top.revs_share),
        ), shortfall
    point = sailed.points.pick(int(np.searchsorted(sailed.points.speed, speed)))
    if point.status.ok:
        power, mode = float(point.brake_power_per_shaft), replace(mode, revs_share=_share(point.revs_share))
        shortfall = "" if point.within_limits else "is outside the engine's limits"
    else:
        power, shortfall = _by_another_method(mode, position, estimate), ""
    return replace(mode, brake_power_per_shaft=min(power, match.engine.power)), shortfall


def _share(of_rated_speed: Floats) -> float | None:
    """None where the engine is all but at rest, or over its speed."""
    return known(of_rated_speed) if 0.01 <= of_rated_speed <= 1 else None


def _by_another_method(mode: StatedMode, position: int, estimate: Estimate) -> float:
    """One shaft's power at a speed that the design's method does not cover, as a planing boat's patrol."""
    brief, field, speed = estimate.as_settled, f"operation.profile.{position}.speed_knots", mode.speed or 0.0
    no_data = Refusal.of(
        field,
        f"There are no resistance or propeller data at {speed / KNOT:g} knots. "
        "Give this mode a power or a load.",
    )
    if brief.resistance.table or mode.towing:
        raise no_data
    case = estimate.case(
        speed=np.array([speed]),
        resistance=replace(brief.resistance, method=AUTO, compare=False),
        propulsion=replace(brief.propulsion, design_speed=None),
    )
    try:
        powering = case.answer(powering_request, predict_power)
    except Refusal:
        raise no_data from None
    template = "`{method}` has no answer at this speed, so its power is by `{other}`."
    estimate.warn("other_method", field, template, method=brief.resistance.method, other=powering.method)
    return float(np.ravel(powering.points.brake_power)[0]) / (brief.propeller.count or 1)
