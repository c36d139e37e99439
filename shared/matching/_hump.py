"""The hump of a fast craft's resistance, and whether the thrust at the engines' limit clears it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.matching._drivetrain import Drivetrain
from shared.matching.brief import Check
from shared.notices import Notices
from shared.resistance.model import ResistanceModel
from shared.resistance.table import Table
from shared.units import GRAVITY, KILONEWTON, KNOT, RPM

# Froude numbers: those between which the resistance coefficient peaks, and that of a ship beyond its hump.
_HUMP_FROUDE_NUMBERS = (0.35, 0.7)
_BEYOND_THE_HUMP = 0.5
_SCAN = 96
_CREEP = 0.05


@dataclass(frozen=True)
class Hump:
    """The whole ship's `thrust` at the engines' limit, and what it needs there with its sea margin."""

    speed: float
    thrust: float
    needed_thrust: float
    engine_revs: float

    @property
    def reserve(self) -> float:
        return self.thrust / self.needed_thrust - 1


def may_have_a_hump(model: ResistanceModel, speed: Floats) -> bool:
    """On the way to `speed`. A table may have one anywhere."""
    return isinstance(model.predictor, Table) or bool(np.any(_froude(model, speed) > _HUMP_FROUDE_NUMBERS[0]))


def find_hump(drivetrain: Drivetrain, sea_margin: float, wanted: float | None) -> Hump | None:
    """The hardest point on the way to the `wanted` speed, or else to the highest that the engines can hold.

    It is the deepest dip in the reserve of thrust, or the peak of the resistance coefficient if that has
    less. The drivetrain has one gear ratio.
    """
    model = drivetrain.ship.model
    low, high = model.speed_range()
    low = max(low, _CREEP)
    if wanted is None:
        speeds = np.linspace(low, high, _SCAN)
        thrust, needed, _ = _thrusts(drivetrain, speeds, sea_margin)
        wanted = float(speeds[thrust >= needed].max(initial=low))
    if wanted <= low or not may_have_a_hump(model, wanted):
        return None
    speeds = np.linspace(low, min(high, wanted), _SCAN)
    thrust, needed, _ = _thrusts(drivetrain, speeds, sea_margin)
    reserve, froude = thrust / needed, _froude(model, speeds)
    dips = 1 + np.flatnonzero((reserve[1:-1] < reserve[:-2]) & (reserve[1:-1] <= reserve[2:]))
    tried = [np.linspace(speeds[dip - 1], speeds[dip + 1], 17) for dip in dips]
    near = (froude >= _HUMP_FROUDE_NUMBERS[0]) & (froude <= _HUMP_FROUDE_NUMBERS[1]) & np.isfinite(reserve)
    peak = np.where(near, needed / (speeds * speeds), -np.inf).argmax()
    if froude[-1] > _BEYOND_THE_HUMP and near.any() and peak < _SCAN - 1:
        tried.append(speeds[[peak]])
    if not tried:
        return None
    speeds = np.concatenate(tried)
    thrust, needed, revs = _thrusts(drivetrain, speeds, sea_margin)
    hardest = np.nanargmin(thrust / needed)
    return Hump(*(float(figures[hardest]) for figures in (speeds, thrust, needed, revs)))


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


def warn_of_an_unseen_hump(model: ResistanceModel, notices: Notices) -> None:
    """For a ship in which no hump was found."""
    low = model.speed_range()[0]
    notices.warn(
        "hump_not_checked",
        "resistance",
        "The resistance data begin at {speed:.3g} knots, beyond the hump, so it is not known whether the "
        "ship gets over it.",
        _froude(model, low) > _BEYOND_THE_HUMP,
        speed=low / KNOT,
    )


def _thrusts(drivetrain: Drivetrain, speeds: NDArray[Any], sea_margin: float) -> list[NDArray[Any]]:
    """At each speed: the most thrust, the thrust needed, and the engine's speed at the first."""
    demand = drivetrain.ship.demand(drivetrain.propeller, speeds[:, None], sea_margin)
    engine, screws = drivetrain.load_at_most_thrust(demand, pulling=False), drivetrain.ship.propulsion.screws
    columns = engine.load.point.thrust * screws, demand.thrust * screws, engine.engine_revs
    return [np.ravel(column) for column in np.broadcast_arrays(*columns)]


def _froude(model: ResistanceModel, speed: Floats) -> NDArray[Any]:
    return np.asarray(speed / np.sqrt(GRAVITY * model.ship.hull.lwl))
