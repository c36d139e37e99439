"""The hump of a fast craft's resistance, and whether the thrust at the engines' limit clears it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.matching._drivetrain import JUST_UNDER_WAY, Drivetrain
from shared.matching._ships import per_ship
from shared.matching.brief import Check
from shared.notices import Notices
from shared.resistance.model import ResistanceModel
from shared.resistance.table import Table
from shared.units import GRAVITY, KILONEWTON, KNOT, RPM

# Froude numbers: those between which the resistance coefficient peaks, and that of a ship beyond its hump.
_HUMP_FROUDE_NUMBERS = (0.35, 0.7)
_BEYOND_THE_HUMP = 0.5
_SCAN = np.linspace(0, 1, 96)[:, None]
_AROUND_A_DIP = np.linspace(-1, 1, 17)[:, None] * _SCAN[1]
# A method's curve hides no dip between these points, if the reserve falls by this much from each to the next.
_GLANCE, _STEADY_FALL = _SCAN[::5], 0.95


@dataclass(frozen=True)
class Hump:
    """The whole ship's `thrust` at the engines' limit, and what it needs there with its sea margin.

    Among many ships, the figures are NaN for one that has no hump.
    """

    speed: Any
    thrust: Any
    needed_thrust: Any
    engine_revs: Any

    @property
    def reserve(self) -> Any:
        return self.thrust / self.needed_thrust - 1


def find_hump(drivetrain: Drivetrain, sea_margin: Floats, wanted: Floats | None) -> Hump | None:
    """The hardest point on the way to the `wanted` speed, or else to the highest that the engines can hold.

    It is the deepest dip in the reserve of thrust, or the peak of the resistance coefficient if that has
    less. The drivetrain has one gear ratio for each ship.
    """
    model = drivetrain.ship.model
    (low, high), tabled = model.speed_range(), isinstance(model.predictor, Table)
    low = max(low, JUST_UNDER_WAY)
    if wanted is None:
        speeds, thrust, needed, _ = _thrusts(drivetrain, _between(low, high, _SCAN), sea_margin)
        wanted = np.where(thrust >= needed, speeds, low).max(axis=0)
    # A table may have a hump anywhere.
    possible = (wanted > low) & (tabled | (_froude(model, wanted) > _HUMP_FROUDE_NUMBERS[0]))
    if not possible.any():
        return None
    end = np.minimum(high, wanted)
    beyond = _froude(model, end) > _BEYOND_THE_HUMP
    if not (tabled or beyond.any()):
        _, thrust, needed, _ = _thrusts(drivetrain, _between(low, end, _GLANCE), sea_margin)
        if np.all(thrust[1:] / needed[1:] < _STEADY_FALL * thrust[:-1] / needed[:-1]):
            return None
    speeds, thrust, needed, _ = _thrusts(drivetrain, _between(low, end, _SCAN), sea_margin)
    reserve = np.where(possible, thrust / needed, np.nan)
    tried = [dip + (end - low) * _AROUND_A_DIP for dip in _dips(speeds, reserve)]
    peak = np.where(beyond, _peak(model, speeds, np.where(np.isfinite(reserve), needed, np.nan)), np.nan)
    candidates = np.concatenate([*tried, peak[None]])
    if np.isnan(candidates).all():
        return None
    figures = _thrusts(drivetrain, candidates, sea_margin)
    hardest = np.nan_to_num(figures[1] / figures[2], nan=np.inf).argmin(axis=0), np.arange(peak.size)
    return Hump(*(per_ship(each[hardest]) for each in figures))


def _dips(speeds: NDArray[Any], reserve: NDArray[Any]) -> list[NDArray[Any]]:
    """The speed of each ship's first dip, of its second, and so on; NaN where it has no more."""
    dips = (reserve[1:-1] < reserve[:-2]) & (reserve[1:-1] <= reserve[2:])
    numbers = np.where(dips, dips.cumsum(axis=0), 0)
    return [
        np.fmax.reduce(np.where(numbers == number + 1, speeds[1:-1], np.nan))
        for number in range(numbers.max())
    ]


def _peak(model: ResistanceModel, speeds: NDArray[Any], needed: NDArray[Any]) -> NDArray[Any]:
    """The speed at which the resistance coefficient peaks; NaN where it is still rising at the last."""
    froude = _froude(model, speeds)
    near = (froude >= _HUMP_FROUDE_NUMBERS[0]) & (froude <= _HUMP_FROUDE_NUMBERS[1]) & ~np.isnan(needed)
    peak = np.where(near, needed / (speeds * speeds), -np.inf).argmax(axis=0)
    return np.where(near.any(axis=0) & (peak < len(speeds) - 1), speeds[peak, np.arange(peak.size)], np.nan)


def hump_check(hump: Hump) -> Check:
    speed, rpm = hump.speed / KNOT, hump.engine_revs / RPM
    thrust, needed = hump.thrust / KILONEWTON, hump.needed_thrust / KILONEWTON
    if hump.reserve >= 0:
        detail = (
            f"At the hump, {speed:.1f} knots, the engines at their limit ({rpm:.0f} rpm) give a thrust of "
            f"{thrust:.1f} kN, which is {hump.reserve:.0%} more than the {needed:.1f} kN needed."
        )
        return Check("hump", True, detail)
    detail = (
        f"The ship cannot get over its hump at {speed:.1f} knots: the engines at their limit ({rpm:.0f} rpm) "
        f"give a thrust of {thrust:.1f} kN, and {needed:.1f} kN is needed. Less weight, more power, or a "
        "load that lets the engines reach their rated speed there would lift it."
    )
    return Check("hump", False, detail)


def begins_beyond_the_hump(model: ResistanceModel) -> Mask:
    return _froude(model, model.speed_range()[0]) > _BEYOND_THE_HUMP


def warn_of_an_unseen_hump(model: ResistanceModel, hump: Hump | None, notices: Notices) -> None:
    notices.warn(
        "hump_not_checked",
        "resistance",
        "The resistance data begin at {speed:.3g} knots, beyond the hump, so it is not known whether the "
        "ship gets over it.",
        begins_beyond_the_hump(model) & (hump is None or np.isnan(hump.speed)),
        speed=model.speed_range()[0] / KNOT,
    )


def _between(low: float, high: Floats, shares: NDArray[Any]) -> NDArray[Any]:
    return np.minimum(low + (high - low) * shares, high)


def _thrusts(drivetrain: Drivetrain, speeds: NDArray[Any], sea_margin: Floats) -> tuple[NDArray[Any], ...]:
    """Over (speed, ship): the speed, the most thrust, the thrust needed, and the engine's speed."""
    demand = drivetrain.ship.demand(drivetrain.propeller, speeds, sea_margin)
    engine, screws = drivetrain.load_at_most_thrust(demand, pulling=False), drivetrain.ship.propulsion.screws
    columns = speeds, engine.load.point.thrust * screws, demand.thrust * screws, engine.engine_revs
    return tuple(column.reshape(len(speeds), -1) for column in np.broadcast_arrays(*columns))


def _froude(model: ResistanceModel, speed: Floats) -> NDArray[Any]:
    return np.asarray(speed / np.sqrt(GRAVITY * model.ship.hull.lwl))
