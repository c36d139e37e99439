"""The `thruster` section: the weather to hold the bow against, the tunnel, and the units on offer."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shared._geometry.lines import Outline, Profile
from shared._stated import (
    UNKNOWN,
    Default,
    DefaultChoice,
    assume,
    or_unknown,
    require,
    stated_or,
    warn_unused,
)
from shared.arrays import Floats
from shared.catalogue import ThrusterUnit
from shared.hull import Hull
from shared.notices import Notices
from shared.outfit import tunnel_thrust
from shared.outfit._openings import Openings
from shared.outfit.side_loads import BEAM_ON, Exposure, lateral_area
from shared.outfit.thruster import ThrusterRequest
from shared.outfit.tunnel import Site, Unit
from shared.outfit.turning import MEAN_TURNING_FACTOR
from shared.units import DEGREE, KILONEWTON, KNOT
from shared.water import Water

_BEAUFORT_5 = "DNV's pairing of Beaufort 5 with a current of 0.75 m/s"
METHOD = DefaultChoice("method", "moment_balance")
WIND = Default("wind_m_s", 10.7, _BEAUFORT_5)
CURRENT = Default("current_m_s", 0.75, _BEAUFORT_5)
SWAY = Default("sway_m_s", 0, "holding station")
ANGLE = Default("angle_deg", 90, "on the beam", DEGREE)
INLET = DefaultChoice("inlet", "rounded")
TUNNEL_COUNT = DefaultChoice("count", 1)
_TUNNEL_IN_EACH_BOW = DefaultChoice("count", 2, "one in each demihull")
SPECIFIC_THRUST = Default(
    "specific_thrust_kn_m2", 0.1275, "the middle of the customary 12 to 14 kgf/m2", KILONEWTON
)
TURNING_FACTOR = Default("turning_factor_deg", MEAN_TURNING_FACTOR / DEGREE, "Brix's mean value", DEGREE)
TURNING_SPEEDS = np.array([0.5, 1, 1.5, 2]) * KNOT
_BOW_STATION = 0.9
# Offsets with less of their profile above the water than this end at the waterline, and not at the deck.
_LEAST_TOPSIDES = 0.02


@dataclass(frozen=True)
class StatedThrusterUnit:
    power: Floats
    diameter: Floats
    name: str | None = None
    thrust: Floats | None = None
    revs: Floats | None = None


@dataclass(frozen=True)
class StatedThruster:
    method: str | None = None
    air_area: Floats | None = None
    underwater_area: Floats | None = None
    wind: Floats | None = None
    current: Floats | None = None
    sway: Floats | None = None
    angle: Floats | None = None
    thruster_arm: Floats | None = None
    load_arm: Floats | None = None
    installation_factors: Floats | None = None
    tunnel_diameter: Floats | None = None
    axis_depth: Floats | None = None
    tunnel_length: Floats | None = None
    inlet: str | None = None
    lip_radius: Floats | None = None
    cone_angle: Floats | None = None
    cone_breadth: Floats | None = None
    count: int | None = None
    specific_thrust: Floats | None = None
    installed_thrust: Floats | None = None
    turning_factor: Floats | None = None
    candidates: tuple[StatedThrusterUnit, ...] | None = None


def complete_thruster(
    stated: StatedThruster,
    hull: Hull,
    water: Water,
    listed: Sequence[ThrusterUnit],
    notices: Notices,
    turning_speeds: Floats | None = None,
) -> ThrusterRequest:
    method = METHOD.fill(stated.method, notices)
    specific_thrust = SPECIFIC_THRUST.fill(stated.specific_thrust, notices)
    site = _complete_site(stated, hull, notices)
    return ThrusterRequest(
        hull=hull,
        water=water,
        method=method,
        exposure=_complete_exposure(stated, hull, method, notices),
        site=site,
        tunnel_diameter=stated.tunnel_diameter,
        installation_factor=_installation_factor(stated, method, notices),
        specific_thrust=specific_thrust,
        least_thrust=specific_thrust * lateral_area(hull) if stated.air_area is None else 0.0,
        units=_units_on_offer(stated, listed, site, water, notices),
        installed_thrust=stated.installed_thrust,
        turning_factor=_turning_factor(stated, hull, notices),
        speed=TURNING_SPEEDS if turning_speeds is None else turning_speeds,
    )


def _turning_factor(stated: StatedThruster, hull: Hull, notices: Notices) -> Floats:
    if hull.hull_count == 1:
        return TURNING_FACTOR.fill(stated.turning_factor, notices)
    warn_unused(
        notices, "No rate of turn is given for a catamaran.", turning_factor_deg=stated.turning_factor
    )
    return UNKNOWN


def _complete_exposure(stated: StatedThruster, hull: Hull, method: str, notices: Notices) -> Exposure:
    outline = None if hull.offsets is None else Profile(hull).points
    key, area = "underwater_area_m2", _underwater_area(stated, hull, outline, notices)
    rectangle = hull.hull_count * hull.lwl * np.maximum(hull.draught_fore, hull.draught_aft)
    notices.warn(
        "unlikely_value",
        key,
        "{area:.4g} m2 is {share:.0%} of the hull's length times its draught. Is it for another draught?",
        ((area > 1.05 * rectangle) | (area < 0.4 * rectangle))
        & (stated.underwater_area is not None or outline is None),
        area=area,
        share=area / rectangle,
    )
    air_area, wind = _windage(stated, outline, notices)
    angle = ANGLE.fill(stated.angle, notices) if method == "dnv" else BEAM_ON
    warn_unused(
        notices, "The moment balance has the weather on the beam.", method != "dnv", angle_deg=stated.angle
    )
    thruster_arm, load_arm = _arms(stated, hull, notices)
    current, sway = CURRENT.fill(stated.current, notices), SWAY.fill(stated.sway, notices)
    return Exposure(air_area, area, wind, current, sway, thruster_arm, load_arm, angle)


def _underwater_area(stated: StatedThruster, hull: Hull, outline: Outline | None, notices: Notices) -> Floats:
    if stated.underwater_area is not None:
        return stated.underwater_area
    area = lateral_area(hull) if outline is None else hull.hull_count * np.float64(outline.underwater_area)
    if hull.hull_count == 1:
        basis = "Lpp times the draught" if outline is None else "the profile of the offsets"
    elif outline is None:
        basis = "Lpp times the draught for each demihull, with no shelter for the lee one"
    else:
        basis = "the profile of the offsets for each demihull, with no shelter for the lee one"
    return assume(notices, "underwater_area_m2", area, basis)


def _windage(stated: StatedThruster, outline: Outline | None, notices: Notices) -> tuple[Floats, Floats]:
    """The side area above water, which no hull particular gives, and the wind on it."""
    if stated.air_area is not None:
        return stated.air_area, WIND.fill(stated.wind, notices)
    if outline is not None and outline.air_area > _LEAST_TOPSIDES * outline.underwater_area:
        notices.warn(
            "missing_input",
            "air_area_m2",
            "The side area is that of the offsets alone, {area:.4g} m2, with no deckhouse, bulwark or cargo. "
            "The wind's load is too small by those.",
            area=outline.air_area,
        )
        area = assume(notices, "air_area_m2", np.float64(outline.air_area), "the profile of the offsets")
        return area, WIND.fill(stated.wind, notices)
    notices.refuse("air_area_m2", "A wind needs the side area that it blows on.", or_unknown(stated.wind) > 0)
    notices.warn(
        "missing_input",
        "air_area_m2",
        "Without the side area there is no wind load, and the first estimate stands as the least thrust.",
    )
    return np.float64(0), np.float64(0)


def _arms(stated: StatedThruster, hull: Hull, notices: Notices) -> tuple[Floats, Floats]:
    if (stated.thruster_arm is None) != (stated.load_arm is None):
        reason = "with the other arm, since they share a pivot"
        require(notices, reason, thruster_arm_m=stated.thruster_arm, load_arm_m=stated.load_arm)
    pivot, bow_station = "from a pivot at the aft perpendicular", _BOW_STATION * hull.lpp
    thruster = stated_or(stated.thruster_arm, notices, "thruster_arm_m", bow_station, f"0.9 Lpp {pivot}")
    load = stated_or(stated.load_arm, notices, "load_arm_m", hull.lpp / 2, f"amidships, {pivot}")
    length = np.maximum(hull.lwl, hull.lpp)
    for key, arm in (("thruster_arm_m", thruster), ("load_arm_m", load)):
        notices.refuse(key, "This is longer than the ship, {length:.4g} m.", arm > length, length=length)
    notices.warn(
        "unlikely_value",
        "load_arm_m",
        "The load acts further from the pivot than the bow thruster does. Are the two arms exchanged?",
        load > thruster,
    )
    return thruster, load


def _installation_factor(stated: StatedThruster, method: str, notices: Notices) -> Floats:
    factors = stated.installation_factors
    if factors is None or method == "dnv":
        warn_unused(notices, "The chart factors belong to the moment balance.", installation_factors=factors)
        return 1.0
    return np.float64(np.prod(factors))


def _complete_site(stated: StatedThruster, hull: Hull, notices: Notices) -> Site:
    if stated.axis_depth is None:
        basis = "each unit's axis one diameter above the keel, at the draught forward"
        notices.assume("axis_depth_m", None, basis)
    else:
        notices.refuse(
            "axis_depth_m",
            "The axis would be below the keel: the draught forward is {draught:.4g} m.",
            stated.axis_depth >= hull.draught_fore,
            draught=hull.draught_fore,
        )
    if stated.tunnel_length is not None:
        template = "The tunnel is longer than the hull is wide, {beam:.4g} m."
        notices.refuse(
            "tunnel_length_m", template, stated.tunnel_length > hull.body_beam, beam=hull.body_beam
        )
    count = (TUNNEL_COUNT if hull.hull_count == 1 else _TUNNEL_IN_EACH_BOW).fill(stated.count, notices)
    openings = _openings(stated, notices)
    # With the openings' own shape, the best inlet is only where the search for a generic unit begins.
    inlet = INLET.value if openings else INLET.fill(stated.inlet, notices)
    return Site(hull.draught_fore, count, inlet, stated.axis_depth, stated.tunnel_length, openings)


def _openings(stated: StatedThruster, notices: Notices) -> Openings | None:
    shape = stated.lip_radius, stated.cone_angle, stated.cone_breadth
    if all(figure is None for figure in shape):
        return None
    if (stated.cone_angle is None) != (stated.cone_breadth is None):
        require(notices, "for a cone", cone_angle_deg=stated.cone_angle, cone_breadth_m=stated.cone_breadth)
    warn_unused(notices, "The openings' own shape decides the inlet.", inlet=stated.inlet)
    return Openings(*map(or_unknown, shape))


def _units_on_offer(
    stated: StatedThruster, listed: Sequence[ThrusterUnit], site: Site, water: Water, notices: Notices
) -> tuple[Unit, ...]:
    if stated.candidates is not None:
        return tuple(
            _complete_unit(unit, position, site, water, notices.under(f"candidates.{position}"))
            for position, unit in enumerate(stated.candidates)
        )
    units = tuple(
        Unit(
            " ".join(filter(None, (unit.maker, unit.model))),
            np.float64(unit.power),
            np.float64(unit.diameter),
        )
        for unit in listed
        if unit.kind == "tunnel" and unit.power and unit.diameter
    )
    notices.assume("candidates", [unit.name for unit in units], "the catalogue's tunnel thrusters")
    return units


def _complete_unit(
    stated: StatedThrusterUnit, position: int, site: Site, water: Water, notices: Notices
) -> Unit:
    power, diameter, thrust = stated.power, stated.diameter, or_unknown(stated.thrust)
    ideal = tunnel_thrust.ideal_thrust(power, diameter, water.density)
    usual = tunnel_thrust.nominal_thrust(power, diameter, site.inlet)
    notices.refuse(
        "thrust_kn",
        "Even a tunnel without losses gives only {ideal:.1f} kN from this power and diameter. Is this the "
        "thrust that is required, and not the unit's?",
        thrust > ideal,
        ideal=ideal / KILONEWTON,
    )
    notices.warn(
        "unlikely_value",
        "thrust_kn",
        "DNV's formula gives {usual:.1f} kN for this power and diameter. Check the figure with the maker.",
        thrust > 1.2 * usual,
        usual=usual / KILONEWTON,
    )
    return Unit(stated.name or f"unit {position + 1}", power, diameter, thrust, or_unknown(stated.revs))
