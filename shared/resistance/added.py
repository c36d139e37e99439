"""What wind, head waves and shallow water add to the calm-water resistance."""

from functools import cache
from typing import NamedTuple

import numpy as np

from shared._fading import mix
from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges, flag_unverified
from shared.resistance._air import AIR_DENSITY
from shared.resistance._planing_waves import planing_wave_share, remark_on_planing_waves, resistance_in_waves
from shared.resistance.friction import STANDARD_ROUGHNESS, friction_coefficient
from shared.resistance.predictor import ONE_HULL, Predictor
from shared.resistance.ship import Ship, Waves, Wind
from shared.tables import read_table
from shared.units import GRAVITY, KNOT

_SHORT_SHIP = 50.0

BLENDERMANN = Method(
    "blendermann",
    "added resistance",
    "Blendermann (1994)",
    "Blendermann (1994), Parameter identification of wind loads on ships.",
    "single source",
    "Wind from any direction. It has no coefficients for tugs or barges.",
)
STAWAVE = Method(
    "stawave_1",
    "added resistance",
    "STAWAVE-1",
    "STAWAVE-1, of the ITTC's procedure for the analysis of speed trials.",
    "checked",
    "Waves within 45 degrees of the bow and shorter than about half the ship.",
    (Range("wave_height_over_its_limit", 0, 1, "resistance.waves.height_m"),),
)
RAVEN = Method(
    "raven",
    "added resistance",
    "Raven's shallow-water method",
    "Raven's method, of the ITTC's procedure for speed trials (2017) and ISO 15016:2025.",
    "checked",
    "Open shallow water, well below the critical speed. It does not cover banks or canals.",
    (
        Range("draught_depth_ratio", 0, 0.4, "resistance.water_depth_m"),
        Range("depth_froude_number", 0, 0.645, "resistance.water_depth_m"),
    ),
)


class Added(NamedTuple):
    """What each of the surroundings adds to the resistance, in N."""

    wind: Floats = 0.0
    waves: Floats = 0.0
    shallow_water: Floats = 0.0


@cache
def wind_profiles() -> dict[str, dict[str, float]]:
    return {
        row["vessel"]: {key: float(value) for key, value in row.items() if key != "vessel"}
        for row in read_table("wind_blendermann")
    }


def added_resistance(predictor: Predictor, speed: Floats, calm: Floats) -> Added:
    options = predictor.ship.options
    wind, waves, depth = options.wind, options.waves, options.water_depth
    has_air_drag = predictor.includes_air_drag or options.air is not None
    return Added(
        0.0 if wind is None else _wind_resistance(wind, speed, has_air_drag),
        0.0 if waves is None else _in_head_waves(predictor, waves, speed),
        0.0 if depth is None else _shallow_water_resistance(predictor, depth, speed, calm),
    )


def critical_speed(depth: Floats) -> Floats:
    """The speed of the longest waves that this depth carries."""
    return np.sqrt(GRAVITY * depth)


def lackenby_speed_loss(hull: Hull, depth: Floats, speed: Floats) -> Floats:
    """The share of `speed` that shallow water costs at equal power (Schlichting and Lackenby)."""
    blockage = 0.1242 * np.maximum(hull.midship_area / depth**2 - 0.05, 0)
    return blockage + 1 - np.sqrt(np.tanh(GRAVITY * depth / np.square(speed)))


def typical_bow_length(hull: Hull) -> Floats:
    """An estimate of the length from the stem to 95 % of the beam, for a waterline with parabolic ends."""
    end = hull.lwl * np.clip(1.5 * (1 - hull.waterplane_coefficient), 0.01, 0.5)
    return (1 - np.sqrt(0.05)) * end


def void_supercritical(ship: Ship, speed: Floats, notices: Notices) -> None:
    if ship.options.water_depth is not None:
        critical = critical_speed(ship.options.water_depth)
        notices.void(
            "supercritical",
            "resistance.water_depth_m",
            "{speed:.4g} knots is not below the critical speed of this depth, {critical:.4g} knots, where "
            "the shallow-water correction has no meaning.",
            speed >= critical,
            speed=speed / KNOT,
            critical=critical / KNOT,
        )


def remark_on_surroundings(ship: Ship, speed: Floats, notices: Notices, where: Mask) -> None:
    hull, depth = ship.hull, ship.options.water_depth
    if hull.hull_count == 2:
        _remark_on_two_hulls(ship, notices, where)
    if depth is not None:
        values = {
            "draught_depth_ratio": hull.draught / depth,
            "depth_froude_number": speed / critical_speed(depth),
        }
        check_ranges(RAVEN.title, RAVEN.ranges, values, notices, where)


def remark_on_waves(predictor: Predictor, speed: Floats, notices: Notices, where: Mask) -> None:
    hull, waves = predictor.hull, predictor.ship.options.waves
    if waves is None:
        return
    share = planing_wave_share(predictor, waves, speed)
    if np.any(share):
        remark_on_planing_waves(predictor.ship, waves, speed, notices, np.where(where, share, 0.0))
    where = where & np.less(share, 1)
    if np.any(where):
        values = {"wave_height_over_its_limit": waves.height / (2.25 * np.sqrt(hull.lpp / 100))}
        check_ranges(STAWAVE.title, STAWAVE.ranges, values, notices, where)
        flag_unverified(
            "resistance.waves", "STAWAVE-1's bow length and its limit on wave height", notices, where
        )
        notices.warn(
            "pitching_hull",
            "resistance.waves",
            "A hull of {length:.3g} m pitches in ordinary waves, which STAWAVE-1 leaves out. Expect more "
            "added resistance than this.",
            (hull.lpp < _SHORT_SHIP) & (waves.height > 0) & where,
            length=hull.lpp,
        )


def _remark_on_two_hulls(ship: Ship, notices: Notices, where: Mask) -> None:
    if ship.options.waves is not None:
        template = (
            "STAWAVE-1 knows one hull. It was applied to each demihull alone, so it has nothing for the "
            "waves between them or for slamming under the deck."
        )
        notices.warn(ONE_HULL, "resistance.waves", template, where)
    if ship.options.water_depth is not None:
        template = (
            "The shallow-water methods know one hull. Both demihulls are counted, but not how shallow water "
            "changes the interference between them."
        )
        notices.warn(ONE_HULL, "resistance.water_depth_m", template, where)
    if ship.options.wind is not None:
        template = (
            "Blendermann tested no catamaran. A monohull's coefficients are used on the whole ship's areas."
        )
        notices.warn(ONE_HULL, "resistance.wind", template, where, minor=True)


def _in_head_waves(predictor: Predictor, waves: Waves, speed: Floats) -> Floats:
    reflected, share = _wave_resistance(predictor.ship, waves), planing_wave_share(predictor, waves, speed)
    if not np.any(share):
        return reflected
    return mix(reflected, resistance_in_waves(predictor.ship, waves, speed), share)


def _wind_resistance(wind: Wind, speed: Floats, less_still_air: bool) -> Floats:
    """Blendermann's wind force in N, positive aft.

    Where the calm-water method holds the drag of still air, that part is taken off.
    """
    row = wind_profiles()[wind.profile]
    along, across = speed + wind.speed * np.cos(wind.angle), wind.speed * np.sin(wind.angle)
    angle = np.arctan2(across, along)
    drag_area = np.where(along >= 0, row["cd_head"], row["cd_stern"]) * wind.frontal_area
    cross_force = 0.5 * row["delta"] * (1 - drag_area / (wind.side_area * row["cd_beam"]))
    load = (along**2 + across**2) * drag_area * np.cos(angle) / (1 - cross_force * np.sin(2 * angle) ** 2)
    if less_still_air:
        load = load - speed**2 * (row["cd_head"] * wind.frontal_area)
    return 0.5 * AIR_DENSITY * load


def _wave_resistance(ship: Ship, waves: Waves) -> Floats:
    """STAWAVE-1's added resistance in head waves, in N."""
    beam = ship.hull.body_beam
    one_bow = ship.water.density * GRAVITY * waves.height**2 * beam * np.sqrt(beam / waves.bow_length) / 16
    return ship.hull.hull_count * one_bow


def _shallow_water_resistance(predictor: Predictor, depth: Floats, speed: Floats, deep: Floats) -> Floats:
    """Raven's method in the form of ISO 15016: more viscous resistance, and the cost of sinkage."""
    hull = predictor.hull.demihull
    reynolds = speed * hull.lpp / predictor.water.kinematic_viscosity
    form = 1.017 + 20 * hull.block_coefficient * (hull.beam / hull.lpp) ** 2 / np.sqrt(
        hull.beam_draught_ratio
    )
    roughness = 0.044 * (np.cbrt(STANDARD_ROUGHNESS / hull.lpp) - 10 / np.cbrt(reynolds)) + 0.000125
    coefficient = np.maximum(1.06 * friction_coefficient(reynolds) * form + roughness, 0)
    viscous = predictor.pressure(speed) * predictor.wetted_area * coefficient

    def squat(water_depth: Floats) -> Floats:
        froude_squared = speed**2 / (GRAVITY * water_depth)
        return froude_squared / np.sqrt(1 - froude_squared)

    # From 0.3 Lpp the water counts as deep. Fast boats pass that depth's critical speed, so stop there.
    sinkage = 1.46 * hull.volume / hull.lpp**2 * (squat(depth) - squat(np.maximum(0.3 * hull.lpp, depth)))
    waterplane = hull.waterplane_coefficient * hull.lwl * hull.beam
    growth = (1 + np.minimum(0.05, sinkage * waterplane / hull.volume)) ** (2 / 3)
    return deep * (growth - 1) + 0.57 * viscous * (hull.draught / depth) ** 1.79
