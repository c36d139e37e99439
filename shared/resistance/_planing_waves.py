"""Savitsky and Brown (1976): what head seas add to a planing hull's resistance.

Named as the method for waves, it gives the paper's figure. Otherwise it is taken at the nearest values within
its ranges, and fades in as the hull comes up to its speeds.
"""

import numpy as np

from shared._fading import fade
from shared._particulars.rules import rules_for
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges
from shared.resistance._bottom import assume_bottom, bottom_of
from shared.resistance.predictor import OUTSIDE_METHOD, Predictor
from shared.resistance.savitsky import Savitsky
from shared.resistance.ship import Ship, Waves, once_a_ship
from shared.units import DEGREE, FOOT, GRAVITY, KNOT

_LONG_TON = 1016.047

_HEIGHT = Range("wave_height_in_beams", 0.2, 0.7, "resistance.waves.height_m")
_LENGTH = Range("overall_length_in_beams", 3, 5, "hull.loa_m")
_TRIM = Range("trim_deg", 3, 7, "resistance.waves")
_DEADRISE = Range("deadrise_deg", 10, 30, "hull.planing.deadrise_deg")
_SPEED = Range("speed_length_ratio", 2, 6, "speed_knots")
_WEIGHT = Range("displacement_length_ratio", 100, 250, "hull.displacement_t")

SAVITSKY_BROWN = Method(
    "savitsky_brown",
    "added resistance",
    "Savitsky and Brown's formulas for waves",
    "Savitsky and Brown (1976), Procedures for hydrodynamic evaluation of planing hulls.",
    "checked",
    "A planing monohull in irregular head seas. Its two ratios are in knots, long tons and feet.",
    (_HEIGHT, _LENGTH, _TRIM, _DEADRISE, _SPEED, _WEIGHT),
)


def planing_wave_share(predictor: Predictor, waves: Waves, speed: Floats) -> Floats:
    """Its share of the resistance in waves. STAWAVE-1 has the rest."""
    if waves.method is not None:
        return float(waves.method == SAVITSKY_BROWN.name)
    share = predictor.planing_share(speed)
    return share * fade(_speed_length_ratio(predictor.ship, waves, speed), 1.5, 2.0) if np.any(share) else 0.0


def resistance_in_waves(ship: Ship, waves: Waves, speed: Floats) -> Floats:
    """In N. Where it is the named method, NaN if it has no meaning."""
    values, named = _values(ship, waves, speed), waves.method is not None
    height, length, trim, deadrise, x = (values[span.quantity] for span in SAVITSKY_BROWN.ranges[:5])
    h, cube = height, bottom_of(ship.hull).chine_beam ** 3
    if not named:
        # `fmax` also stands in for a trim that has no balance.
        length, trim, deadrise, x = (
            np.minimum(np.fmax(values[span.quantity], span.low), span.high)
            for span in (_LENGTH, _TRIM, _DEADRISE, _SPEED)
        )
        h = np.maximum(height, _HEIGHT.low)
    load = ship.hull.volume / cube
    divisor = 1 + h * (0.12 * deadrise - 21 * load * (5.6 - length) + 7.5 * (6 - length))
    at_2 = 66e-6 * (h + 0.5) * length**3 / load + 0.0043 * (trim - 4)
    at_4 = load * 0.3 * h / (1 + 2 * h) * (1.76 - trim / 6 - 2 * np.tan(deadrise * DEGREE) ** 3)
    # The divisor passes through zero on a heavy hull, even inside the ranges.
    at_6 = 0.158 * h / (np.where(divisor > 0, divisor, np.nan) if named else np.maximum(divisor, 1))
    share = at_2 * (x - 4) * (x - 6) / 8 - at_4 * (x - 2) * (x - 6) / 4 + at_6 * (x - 2) * (x - 4) / 8
    force = ship.water.density * GRAVITY * cube * share
    if named:
        return np.where(height == 0, 0.0, np.where(force >= 0, force, np.nan))
    # The formulas do not vanish with the waves, so lower ones are given their share of the lowest.
    return np.maximum(force, 0) * height / h


def void_in_waves(ship: Ship, speed: Floats, notices: Notices, where: Mask) -> None:
    waves = ship.options.waves
    if waves is not None and waves.method == SAVITSKY_BROWN.name:
        notices.void(
            OUTSIDE_METHOD,
            "resistance.waves.method",
            "At {speed:.4g} knots, Savitsky and Brown's formulas for waves have no meaning for this hull: it "
            "is too heavy or too slow for them. Leave the method out, to have them at the edge of their "
            "data.",
            where & np.isnan(resistance_in_waves(ship, waves, speed)),
            speed=speed / KNOT,
        )


def remark_on_planing_waves(ship: Ship, waves: Waves, speed: Floats, notices: Notices, share: Floats) -> None:
    where = np.greater(share, 0)
    values, title = _values(ship, waves, speed), SAVITSKY_BROWN.title
    assume_bottom(ship.hull, notices)
    if waves.loa is None:
        notices.assume("hull.loa_m", _overall_length(ship, waves), "the waterline length, by the kind's rule")
    if waves.method is not None:
        check_ranges(title, SAVITSKY_BROWN.ranges, values, notices, where)
        return
    basis = "on the plane, and STAWAVE-1 at the speeds below"
    notices.assume("resistance.waves.method", SAVITSKY_BROWN.name, basis)
    for span in SAVITSKY_BROWN.ranges:
        value = values[span.quantity]
        # Below its speeds it fades out.
        outside = np.greater(value, span.high) if span is _SPEED else span.excludes(value)
        notices.warn(
            "out_of_range",
            span.field,
            f"The {span.quantity.replace('_', ' ')} is {{value:.3g}}, outside the range of {title} "
            f"({span.low:g} to {span.high:g}). The resistance in waves is carried over from that range's "
            "edge.",
            where & outside,
            value=value,
            minor=(share < 0.5) | ((value > span.low / 1.5) & (value < span.high * 1.5)),
        )


def _values(ship: Ship, waves: Waves, speed: Floats) -> dict[str, Floats]:
    bottom, length = bottom_of(ship.hull), _overall_length(ship, waves)
    long_tons = ship.water.density * ship.hull.volume / _LONG_TON
    return {
        _HEIGHT.quantity: waves.height / bottom.chine_beam,
        _LENGTH.quantity: length / bottom.chine_beam,
        _TRIM.quantity: _balance(ship).attitude(speed).trim / DEGREE,
        _DEADRISE.quantity: bottom.deadrise / DEGREE,
        _SPEED.quantity: _speed_length_ratio(ship, waves, speed),
        _WEIGHT.quantity: long_tons / (length / FOOT / 100) ** 3,
    }


def _speed_length_ratio(ship: Ship, waves: Waves, speed: Floats) -> Floats:
    return speed / KNOT / np.sqrt(_overall_length(ship, waves) / FOOT)


def _overall_length(ship: Ship, waves: Waves) -> Floats:
    return ship.hull.lwl / rules_for(ship.hull.kind).lwl_over_loa.usual if waves.loa is None else waves.loa


@once_a_ship
def _balance(ship: Ship) -> Savitsky:
    """The running trim is Savitsky's, whatever the calm-water method."""
    return Savitsky(ship)
