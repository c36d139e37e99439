"""Turning under a side thrust at one end of the ship (Brix), beside the IMO's limits."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges, flag_unverified
from shared.units import DEGREE, KNOT
from shared.water import Water

_GREATEST_SPEED_KNOTS = 2.0

METHOD = Method(
    "brix_turning",
    "thruster",
    "First estimate of thrust, and the turning rate at rest",
    "Brix, as quoted in one design study; the limits of IMO resolution MSC.137(76)",
    "single source",
    "For a ship at rest. A tunnel thruster loses much of its force above about 2 knots.",
    (Range("speed_in_knots", 0, _GREATEST_SPEED_KNOTS, "speed_knots"),),
)

MEAN_TURNING_FACTOR = 190 * DEGREE
_SHORTEST_IMO_SHIP = 100.0
NOT_FOR_CATAMARANS = "Brix's rate of turn is for one hull, so none is given for a catamaran."


@dataclass(frozen=True)
class Circles:
    """The path if the rate at rest held at speed: kinematics, and no prediction."""

    speed: Floats
    diameter: Floats
    diameter_lengths: Floats
    advance: Floats
    within_method: Mask


@dataclass(frozen=True)
class ImoLimits:
    advance_limit: Floats
    tactical_diameter_limit: Floats
    speed_at_tactical_limit: Floats
    applies_to_ship: bool

    @property
    def note(self) -> str:
        trial = "The limits are for a rudder turn at trial speed, never for a turn on side thrust."
        if self.applies_to_ship:
            return f"Shown for comparison. {trial} The ship itself is in their scope."
        scope = "They cover ships from 100 m, and chemical and gas carriers, but no high-speed craft."
        return f"Not applicable, shown for comparison. {trial} {scope}"


@dataclass(frozen=True)
class Turning:
    basis: str
    thrust: Floats
    lpp: Floats
    rate: Floats
    full_turn: Floats
    circles: Circles
    imo: ImoLimits


def turning_rate(hull: Hull, water: Water, thrust: Floats, factor: Floats) -> Floats:
    """At rest, in rad/s. `factor` is Brix's k in radians."""
    return factor / hull.lpp * np.sqrt(thrust / (hull.lpp * hull.draught) / water.density)


def turn(hull: Hull, water: Water, thrust: Floats, factor: Floats, speed: Floats, basis: str) -> Turning:
    rate = turning_rate(hull, water, thrust, factor)
    diameter = 2 * speed / rate
    slow = np.logical_not(METHOD.ranges[0].excludes(speed / KNOT))
    in_scope = bool(np.all(hull.lpp >= _SHORTEST_IMO_SHIP)) and hull.family != "fast_craft"
    return Turning(
        basis=basis,
        thrust=thrust,
        lpp=hull.lpp,
        rate=rate,
        full_turn=2 * np.pi / rate,
        circles=Circles(speed, diameter, diameter / hull.lpp, diameter / 2, slow),
        imo=ImoLimits(4.5 * hull.lpp, 5 * hull.lpp, 5 * hull.lpp * rate / 2, in_scope),
    )


def check_speed(speed: Floats, notices: Notices) -> None:
    title = "Brix's turning rate, which is for a ship at rest; a tunnel thruster does little under way"
    check_ranges(title, METHOD.ranges, {"speed_in_knots": speed / KNOT}, notices)


def turn_on_drives(
    hull: Hull, water: Water, bollard_pull: Floats, speed: Floats, notices: Notices
) -> Turning:
    """An indication for azimuth drives, with their whole pull taken as a side thrust at the stern."""
    figure = (
        "the turning rate on azimuth drives applies Brix's bow thruster formula to their whole bollard pull, "
        "with no loss from one drive washing the other, so it is only an indication"
    )
    flag_unverified("propeller.drive", figure, notices)
    return turn(hull, water, bollard_pull, MEAN_TURNING_FACTOR, speed, "the azimuth drives' bollard pull")
