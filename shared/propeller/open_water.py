"""The open-water diagram of one propeller."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats
from shared.notices import Notices, Outcome
from shared.propeller.cavitation import warn_of_losses
from shared.propeller.operating_point import Propeller, check_series_ranges
from shared.solvers import find_root
from shared.water import Water

_DIAGRAM_STEP = 0.025


@dataclass(frozen=True)
class OpenWaterPoints:
    """`kt` is of the propeller and its nozzle together, and `kt_nozzle` is the nozzle's part."""

    advance_ratio: Floats
    status: Outcome
    kt: Floats
    kt_nozzle: Floats
    kq: Floats
    efficiency: Floats


def open_water(
    propeller: Propeller, advance_ratio: Floats, water: Water, notices: Notices, revs: Floats | None = None
) -> OpenWaterPoints:
    """KT, KQ and efficiency. The Reynolds correction needs `revs`, in rev/s, as do losses in cavitation."""
    curves = propeller.curves
    if revs is not None:
        curves = propeller.curves_at(revs, advance_ratio * revs * propeller.diameter, water)
    kt, kq = curves.thrust(advance_ratio), curves.torque(advance_ratio)
    if revs is not None and propeller.loses_thrust:
        kt, kq = _in_cavitation(propeller, advance_ratio, revs, water, notices)
    efficiency = advance_ratio * kt / (2 * np.pi * kq)
    low, high = curves.span
    past_zero = np.logical_and(advance_ratio >= low, curves.thrust(np.minimum(advance_ratio, high)) <= 0)
    outside = ~past_zero & np.logical_or(advance_ratio < low, advance_ratio > high)
    notices.void(
        "past_zero_thrust",
        "advance_ratio",
        "At an advance ratio of {value:.4g} the propeller gives no thrust.",
        past_zero,
        value=advance_ratio,
    )
    notices.void(
        "outside_data",
        "advance_ratio",
        "This propeller has no data at an advance ratio of {value:.4g}: they span {low:.3g} to {high:.3g}.",
        outside,
        value=advance_ratio,
        low=low,
        high=high,
    )
    notices.void(
        "no_solution",
        "propeller",
        "This propeller is so far outside its series that the efficiency comes out impossible.",
        ~past_zero & ~outside & ~np.logical_and(kq > 0, efficiency < 1),
    )
    check_series_ranges(propeller, advance_ratio, notices)
    return OpenWaterPoints(
        advance_ratio, notices.outcome(), kt, curves.nozzle_thrust(advance_ratio), kq, efficiency
    )


def _in_cavitation(
    propeller: Propeller, advance_ratio: Floats, revs: Floats, water: Water, notices: Notices
) -> tuple[Floats, Floats]:
    assert propeller.shaft_depth is not None
    point = propeller.turning(revs, advance_ratio * revs * propeller.diameter, water, clipped=True)
    warn_of_losses(point, propeller.shaft_depth, water, notices)
    template = "At an advance ratio of {value:.4g} cavitation takes all of the thrust."
    all_lost = np.logical_and(point.kt <= 0, point.kt + point.lost_kt > 0)
    notices.void("past_zero_thrust", "advance_ratio", template, all_lost, value=advance_ratio)
    return point.kt, point.kq


def _round_advance_ratios(propeller: Propeller) -> Floats:
    """Round advance ratios from the start of one propeller's data to its zero thrust."""
    low, high = (np.asarray(end).item() for end in propeller.curves.span)
    zero_thrust = find_root(propeller.curves.thrust, low, high, tolerance=1e-3).item()
    last = high if np.isnan(zero_thrust) else zero_thrust
    steps = np.arange(np.ceil(low / _DIAGRAM_STEP), np.floor(last / _DIAGRAM_STEP) + 1)
    return np.unique(np.clip(np.append(steps * _DIAGRAM_STEP, low), low, high))


@dataclass(frozen=True)
class OpenWater:
    name: str
    points: OpenWaterPoints


def open_water_diagram(
    propeller: Propeller,
    advance_ratio: Floats | None,
    water: Water,
    notices: Notices,
    revs: Floats | None = None,
) -> OpenWater:
    """The curves of one propeller; without advance ratios, over the whole of its data."""
    if advance_ratio is None:
        advance_ratio = _round_advance_ratios(propeller)
        notices.assume("advance_ratio", advance_ratio, "round steps up to zero thrust")
    name = propeller.name
    return OpenWater(name, open_water(propeller, advance_ratio, water, notices, revs))
