"""A tow: its resistance in calm water, the pull that holds it in weather, and the tug that gives that pull.

No rule text was read for these figures. They are estimates, and show no compliance with any rule.
"""

from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices, Outcome
from shared.ranges import Method, Range, check_ranges, flag_unverified
from shared.resistance.added import critical_speed
from shared.resistance.curve import Curve
from shared.resistance.friction import friction_coefficient
from shared.resistance.predictor import ONE_HULL, OUTSIDE_METHOD
from shared.solvers import find_root
from shared.tables import read_table
from shared.units import GRAVITY, KILONEWTON, KNOT, TONNE_FORCE
from shared.water import Water

HIGHEST_TOW_SPEED = 8 * KNOT

_MARGIN = 1.15
_AIR_DENSITY = 1.22
_HIGH_WINDAGE_WIND = 20.6

_MILLWARD = Method(
    "millward",
    "towing",
    "Millward's shallow-water term",
    "Millward (1989), as quoted by Zentari (2023), whose tests of pushed barges give these ranges.",
    "single source",
    "Added to the towage formula. It has no wave effect, and close to the bottom it can be half the truth.",
    (
        Range("draught_depth_ratio", 0, 0.67, "resistance.water_depth_m"),
        Range("depth_froude_number", 0, 0.4, "resistance.water_depth_m"),
    ),
)

TOWING_METHODS = (
    Method(
        "ccs_towage",
        "towing",
        "the CCS towage formula",
        "China Classification Society, Guidelines for Towage at Sea.",
        "single source",
        "Tug and tow in calm water. Speed is in the exponent, so it is for towing speeds alone.",
        (Range("speed_knots", 0, HIGHEST_TOW_SPEED / KNOT, "speed_knots"),),
    ),
    Method(
        "holding_pull",
        "towing",
        "the pull that holds a tow",
        "IMO MSC/Circ.884, Noble Denton 0030 and DNV-ST-N001, as quoted second-hand.",
        "single source",
        "A tow held at zero ground speed, with wind, waves and current from ahead.",
    ),
    Method(
        "tug_efficiency",
        "towing",
        "tug efficiency and towline strength",
        "Noble Denton 0030 and DNV-ST-N001, not checked against their text.",
        "unverified",
        "A guide to what a small tug keeps of its pull in waves, and to its towline.",
    ),
    _MILLWARD,
)


@dataclass(frozen=True)
class Tow:
    """A towed hull. `windage` is its frontal area above water, times its shape and height coefficients.

    With a `curve`, that is its resistance in place of the towage formula. `sea_margin` is a fraction.
    """

    hull: Hull
    wetted_area: Floats
    bow: str
    current_drag_coefficient: Floats
    windage: Floats | None = None
    curve: Curve | None = None
    sea_margin: Floats = 0.0
    water_depth: Floats | None = None
    water: Water = field(default_factory=Water)

    @property
    def speed_limits(self) -> tuple[float, float]:
        """The lowest and highest speed at which its resistance is known."""
        if self.curve is not None:
            low, high = self.curve.speed_limits
            return float(np.min(low)), float(np.max(high))
        critical = np.inf if self.water_depth is None else np.max(critical_speed(self.water_depth))
        return 0.0, float(min(HIGHEST_TOW_SPEED, critical * (1 - 1e-6)))


@dataclass(frozen=True)
class Weather:
    wind: Floats
    wave_height: Floats
    current: Floats


@dataclass(frozen=True)
class TowingPoints:
    speed: Floats
    status: Outcome
    tow: Floats
    tug: Floats
    total: Floats
    high_windage: Floats | None
    effective_power: Floats


@dataclass(frozen=True)
class Holding:
    """The loads on a tow that is held at rest in weather, and the pull that a tug needs for them.

    `small_tug_bollard_pull` allows for the efficiency that Noble Denton gives a tug of that very pull.
    """

    wind: Floats
    wave: Floats
    current: Floats
    total: Floats
    tug_efficiency: Floats
    bollard_pull: Floats
    small_tug_bollard_pull: Floats | None
    towline_breaking_load: Floats


@dataclass(frozen=True)
class TugCheck:
    """One tug against the weather. `efficiency` is the user's, or else Noble Denton's."""

    bollard_pull: Floats
    efficiency: Floats
    noble_denton_efficiency: Floats
    dnv_efficiency: Floats | None
    effective_pull: Floats
    holds: bool
    towline_breaking_load: Floats


@dataclass(frozen=True)
class Towage:
    points: TowingPoints
    holding: Holding
    tug: TugCheck | None


@cache
def wave_reflections() -> dict[str, float]:
    """The reflection coefficient of each kind of bow."""
    return {row["bow"]: float(row["r"]) for row in read_table("towing_wave_reflection")}


def typical_wetted_area(hull: Hull, shape: str) -> Floats:
    """The guideline's estimate for a `box`, a `barge` with shaped ends, or a `ship`."""
    if hull.hull_count == 2:
        return 2 * typical_wetted_area(hull.demihull, shape)
    if shape == "box":
        return hull.lwl * (hull.beam + 2 * hull.draught)
    if shape == "barge":
        return 0.92 * hull.lwl * (hull.beam + 1.81 * hull.draught)
    return hull.lwl * (1.7 * hull.draught + hull.block_coefficient * hull.beam)


def height_coefficient(height: Floats) -> Floats:
    """The growth of wind pressure with height above the sea."""
    return np.array([1.0, 1.1, 1.2, 1.3, 1.37])[np.searchsorted([15.3, 30.5, 46, 61], height)]


def tow_resistance(tow: Tow, speed: Floats) -> Floats:
    """The tow alone, in N, with its own sea margin. It holds within `tow.speed_limits`."""
    calm = _by_formula(tow.hull, tow.wetted_area, tow, speed) if tow.curve is None else tow.curve.total(speed)
    return calm * (1 + tow.sea_margin)


def towing_points(
    tow: Tow, tug: Hull | None, speed: Floats, notices: Notices, tug_curve: Curve | None = None
) -> TowingPoints:
    """With `tug_curve`, the tug's own resistance is that, with its sea margin, and not the formula's."""
    if tow.curve is None:
        _remark_on_formula(tow, speed, notices)
    else:
        _remark_on_curve(tow.curve, speed, notices)
    towed = tow_resistance(tow, speed)
    if tug_curve is not None:
        own = tug_curve.points(speed, notices).service_total
    else:
        _remark_on_two_hulls(tug, "hull", notices)
        own = 0.0 if tug is None else _by_formula(tug, _tug_area(tug, notices), tow, speed)
    high_windage = None
    if tow.windage is not None:
        flag_unverified("tow.windage_area_m2", "the guideline's figure for tows of high windage", notices)
        bare = towed / _MARGIN if tow.curve is None else towed
        high_windage = 0.7 * bare + _wind_load(tow.windage, _HIGH_WINDAGE_WIND) + own
    total = towed + own
    return TowingPoints(speed, notices.outcome(), towed, own, total, high_windage, total * speed)


def hold(tow: Tow, weather: Weather, water: Water, efficiency: Floats, notices: Notices) -> Holding:
    hull = tow.hull
    if tow.windage is None:
        notices.warn(
            "missing_input",
            "tow.windage_area_m2",
            "Without the tow's windage area, the holding pull leaves out the wind.",
            weather.wind > 0,
        )
    wind = 0.0 if tow.windage is None else _wind_load(tow.windage, weather.wind)
    beam = hull.hull_count * hull.body_beam
    template = (
        "The holding formulas know one hull. Waves and current act on each demihull alone, with nothing for "
        "what meets the deck between them."
    )
    notices.warn(ONE_HULL, "tow.hull.hull_count", template, hull.hull_count == 2)
    wave = water.density * GRAVITY * beam * (wave_reflections()[tow.bow] * weather.wave_height) ** 2 / 8
    current = 0.5 * water.density * tow.current_drag_coefficient * beam * hull.draught * weather.current**2
    total = wind + wave + current
    figure = "towline strength, and the efficiency of small tugs in waves"
    flag_unverified("tug_efficiency", figure, notices)
    small_tug = None if notices.independent_rows else _pull_that_holds(total, weather.wave_height)
    pull = total / efficiency
    return Holding(wind, wave, current, total, efficiency, pull, small_tug, _towline_breaking_load(pull))


def check_tug(
    bollard_pull: Floats, hull: Hull | None, efficiency: Floats | None, weather: Weather, holding: Holding
) -> TugCheck:
    tabled = _noble_denton_efficiency(bollard_pull, weather.wave_height)
    dnv = None if hull is None else _dnv_efficiency(bollard_pull, hull.lwl, weather.wave_height)
    efficiency = tabled if efficiency is None else efficiency
    pull = bollard_pull * efficiency
    holds = bool(np.all(pull >= holding.total))
    return TugCheck(bollard_pull, efficiency, tabled, dnv, pull, holds, _towline_breaking_load(bollard_pull))


def _by_formula(hull: Hull, wetted_area: Floats, tow: Tow, speed: Floats) -> Floats:
    """The towage formula with the guideline's 1.15, and Millward's (1989) term for shallow water."""
    deep = _MARGIN * _hull_resistance(hull, wetted_area, speed)
    if tow.water_depth is None:
        return deep
    cf = friction_coefficient(speed * hull.lwl / tow.water.kinematic_viscosity)
    friction = 0.5 * tow.water.density * speed * speed * wetted_area * cf
    return deep + 0.644 * (hull.draught / tow.water_depth) ** 1.72 * friction


def _remark_on_curve(curve: Curve, speed: Floats, notices: Notices) -> None:
    """A tow has no speed of its own, so what is said of that is said of its method."""
    curve.points(speed, notices.under("tow"))
    for said in (notices.gaps, notices.warnings):
        said[:] = [
            replace(each, field="tow.resistance.method") if each.field == "tow.speed_knots" else each
            for each in said
        ]


def _remark_on_two_hulls(hull: Hull | None, field: str, notices: Notices) -> None:
    template = (
        "The towage formula knows one hull. Both demihulls are counted, with no interference between them. "
        "Give `tow.resistance` the method `blend` to have that."
    )
    notices.warn(ONE_HULL, f"{field}.hull_count", template, hull is not None and hull.hull_count == 2)


def _remark_on_formula(tow: Tow, speed: Floats, notices: Notices) -> None:
    _remark_on_two_hulls(tow.hull, "tow.hull", notices)
    notices.void(
        OUTSIDE_METHOD,
        "speed_knots",
        f"The towage formula has no meaning at {{speed:.4g}} knots: it ends at {HIGHEST_TOW_SPEED / KNOT:g}. "
        "Give the tow a method or a table in `tow.resistance`.",
        speed > HIGHEST_TOW_SPEED * (1 + 1e-9),
        speed=speed / KNOT,
    )
    flag_unverified("tow.hull", "the towage formula's section is taken as the immersed midship area", notices)
    if tow.water_depth is not None:
        critical = critical_speed(tow.water_depth)
        template = "{speed:.4g} knots is not below the critical speed of this depth, {critical:.4g} knots."
        field = "resistance.water_depth_m"
        notices.void(
            "supercritical", field, template, speed >= critical, speed=speed / KNOT, critical=critical / KNOT
        )
        values = {
            "draught_depth_ratio": tow.hull.draught / tow.water_depth,
            "depth_froude_number": speed / critical,
        }
        check_ranges(_MILLWARD.title, _MILLWARD.ranges, values, notices)


def _hull_resistance(hull: Hull, wetted_area: Floats, speed: Floats) -> Floats:
    friction = 1.67e-3 * wetted_area * speed**1.83
    residuary = 0.147 * hull.block_coefficient * hull.midship_area * speed ** (1.74 + 0.15 * speed)
    return (friction + residuary) * KILONEWTON


def _tug_area(tug: Hull, notices: Notices) -> Floats:
    if tug.wetted_area is not None:
        return tug.wetted_area
    area = typical_wetted_area(tug, "ship")
    notices.assume("hull.wetted_area_m2", area, "the towage guideline's estimate for a ship")
    return area


def _wind_load(windage: Floats, wind: Floats) -> Floats:
    return 0.5 * _AIR_DENSITY * wind**2 * windage


def _noble_denton_efficiency(bollard_pull: Floats, wave_height: Floats) -> Floats:
    """The share of its pull that a tug keeps in waves: linear between 0, 2, 3 and 5 m, then constant."""
    tonnes = bollard_pull / TONNE_FORCE
    at_2, at_3, at_5 = (
        np.interp(tonnes, (0, 30, 90), percents) for percents in ((50, 80, 80), (30, 60, 75), (0, 30, 75))
    )
    percent = (
        80
        + (at_2 - 80) * np.clip(wave_height / 2, 0, 1)
        + (at_3 - at_2) * np.clip(wave_height - 2, 0, 1)
        + (at_5 - at_3) * np.clip((wave_height - 3) / 2, 0, 1)
    )
    return percent / 100


def _dnv_efficiency(bollard_pull: Floats, length: Floats, wave_height: Floats) -> Floats:
    size = 0.0417 * np.minimum(length, 45) * np.sqrt(np.clip(bollard_pull / TONNE_FORCE, 20, 100) - 20)
    return (80 - (18 - size) * (np.clip(wave_height, 1, 5) - 1)) / 100


def _pull_that_holds(load: Floats, wave_height: Floats) -> Floats:
    def surplus(pull: Floats) -> Floats:
        return pull * _noble_denton_efficiency(pull, wave_height) - load

    # The efficiency lies between nothing and 0.8, and is at least 0.75 from 90 t.
    return find_root(surplus, load, np.maximum(90 * TONNE_FORCE, load / 0.7), tolerance=1e-6)


def _towline_breaking_load(bollard_pull: Floats) -> Floats:
    return bollard_pull * np.clip(3.8 - bollard_pull / TONNE_FORCE / 50, 2, 3)
