"""Waterjets in a ship: the rating that its loads ask for, their limit, and their thrust against speed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shared.arrays import Floats
from shared.matching._propulsor import Propulsor
from shared.matching.power_chain import PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._waterjet import (
    MOMENTUM_THEORY,
    MOST_SUCTION,
    POWER_DENSITIES,
    SPECIFIC_SPEEDS,
    JetPoint,
    Waterjet,
    molland_diameter,
    molland_efficiency,
)
from shared.ranges import check_ranges, flag_unverified
from shared.solvers import find_root
from shared.units import KILOWATT, KNOT
from shared.water import Water

_SLOWEST_FOR_JETS = 25 * KNOT
_FIRST_RATING, _LEAST_RATING = 1000 * KILOWATT, 1 * KILOWATT
_RESIZINGS = 24
# A larger jet needs less power, so a whole step would overshoot.
_DAMPING = 0.75
# The limit is known only as "about 4", so up to this far over it is a note.
_NEAR_THE_LIMIT = 1.1
_CURVE_STEP, _CURVE_REACH = 2.5 * KNOT, 1.15


class JetLimits:
    """The `Limits` of a waterjet: its pump's suction specific speed."""

    cavitation_limit = "the pump's suction specific speed of 4"

    def cavitation_ratio(self, point: JetPoint) -> Floats:
        return point.breakdown

    def cavitation_factors(self, point: JetPoint, notices: Notices) -> tuple[Floats, Floats]:
        return np.nan, np.nan

    def remark_on(self, point: JetPoint, notices: Notices) -> Floats:
        return point.breakdown

    def warn_of_cavitation(self, point: JetPoint, speed: Floats, notices: Notices) -> None:
        # A pull is held to the limit, give or take a solver's tolerance.
        ratio = np.round(point.breakdown, 4)
        if not notices.independent_rows and np.any(ratio > 1):
            worst = np.nanargmax(ratio)
            speed, ratio = (np.broadcast_to(each, np.shape(ratio)).flat[worst] for each in (speed, ratio))
        notices.warn(
            "cavitation",
            "propeller.nozzle_diameter_m",
            "At {speed:.3g} knots the jet's suction specific speed is {value:.2f}, and pumps cavitate from "
            "about 4. No loss of thrust is allowed for. Ask its maker for the limit, or fit a larger jet.",
            ratio > 1,
            speed=speed / KNOT,
            value=ratio * MOST_SUCTION,
            excess=ratio,
            minor=ratio < _NEAR_THE_LIMIT,
        )


@dataclass(frozen=True)
class JetCurve:
    """At the rating. Forces are the whole ship's; the `limited_` figures keep the pump from cavitating."""

    speed: Floats
    jet_speed: Floats
    thrust: Floats
    efficiency: Floats
    molland_efficiency: Floats
    suction_specific_speed: Floats
    limited_power_per_shaft: Floats
    limited_thrust: Floats
    needed_thrust: Floats


@dataclass(frozen=True)
class JetFigures:
    """`rated` is the point at the rating and at `speed`. Efficiencies are effective over delivered power."""

    jet: Waterjet
    speed: Floats
    rated: JetPoint
    efficiency: Floats
    molland_efficiency: Floats
    molland_diameter: Floats
    points: JetCurve


def carrying(propulsion: Propulsion, propulsor: Propulsor[Any]) -> Propulsion:
    """With the water in its jets, if it has any."""
    if not isinstance(propulsor, Waterjet):
        return propulsion
    return replace(propulsion, entrained_water=propulsor.entrained_water * propulsion.screws)


def inflow_at(speed: Floats, propulsion: Propulsion) -> Floats:
    assert propulsion.wake_fraction is not None
    return speed * (1 - propulsion.wake_fraction)


def least_rating(usage_of: Callable[[Floats], Floats]) -> Floats:
    """The rating that is wholly used. `usage_of` gives the share of a rating that its jet takes."""
    rating: Floats = np.float64(_FIRST_RATING)
    for _ in range(_RESIZINGS):
        rating = np.maximum(rating * usage_of(rating) ** _DAMPING, _LEAST_RATING)
    return rating


def remark_on_jet(jet: Waterjet, speed: Floats, inflow: Floats, water: Water, notices: Notices) -> None:
    """What a user should know of a jet that is chosen for `speed`."""
    figures = "a jet's default losses, wake and cavitation limit; no maker's thrust curve was at hand"
    flag_unverified("propeller.drive", figures, notices)
    notices.warn(
        "slow_for_a_jet",
        "propeller.drive",
        "At {speed:.3g} knots a propeller usually takes less power than a waterjet, which pays from about "
        "25.",
        speed < _SLOWEST_FOR_JETS * (1 - 1e-9),
        speed=speed / KNOT,
    )
    specific_speed = jet.at_power(jet.rated_power, inflow, water).specific_speed
    check_ranges(MOMENTUM_THEORY.title, [SPECIFIC_SPEEDS], {"specific_speed": specific_speed}, notices)
    density = jet.rated_power / (KILOWATT * jet.diameter * jet.diameter)
    notices.warn(
        "out_of_range",
        POWER_DENSITIES.field,
        "The jet has {value:,.0f} kW for each square metre of its diameter squared, where built ones have "
        "3,000 to 7,000.",
        POWER_DENSITIES.excludes(density),
        value=density,
        minor=density < POWER_DENSITIES.low,
    )


def jet_figures(
    jet: Waterjet, propulsion: Propulsion, water: Water, speed: float, ship: PropelledShip | None = None
) -> JetFigures:
    """At `speed`, and from rest to a little beyond it. The `ship` gives the thrust that it needs."""
    speeds = np.arange(np.ceil(speed * _CURVE_REACH / _CURVE_STEP) + 1) * _CURVE_STEP
    inflow, screws = inflow_at(speeds, propulsion), propulsion.screws
    full = jet.at_power(jet.rated_power, inflow, water)
    at_the_limit = find_root(
        lambda power: jet.at_power(power, inflow, water).breakdown - 1,
        1e-9 * jet.rated_power,
        jet.rated_power,
    )
    limited = jet.at_power(np.where(full.breakdown > 1, at_the_limit, jet.rated_power), inflow, water)
    needed: Floats = np.nan
    if ship is not None:
        needed = ship.demand(jet, speeds, ship.model.ship.options.sea_margin).thrust * screws

    def efficiency(point: JetPoint, speed: Floats) -> Floats:
        return (1 - (propulsion.thrust_deduction or 0.0)) * point.thrust * speed / point.power

    curve = JetCurve(
        speeds,
        full.jet_speed,
        full.thrust * screws,
        efficiency(full, speeds),
        molland_efficiency(speeds),
        full.suction_specific_speed,
        limited.power,
        limited.thrust * screws,
        needed,
    )
    rated = jet.at_power(jet.rated_power, inflow_at(speed, propulsion), water)
    return JetFigures(
        jet,
        speed,
        rated,
        efficiency(rated, speed),
        molland_efficiency(speed),
        molland_diameter(jet.rated_power),
        curve,
    )
