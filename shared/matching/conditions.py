"""Sailing conditions, and the top speed that a drivetrain reaches in each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.matching._drivetrain import AT_THE_LIMIT, Drivetrain, EngineLoad
from shared.matching._hump import may_have_a_hump
from shared.matching.power_chain import ShaftDemand
from shared.resistance.towing import Tow, tow_resistance
from shared.solvers import find_first_crossing

# What limits a top speed, where it is not the end of some data.
PLANT_LIMITS = ("rpm", "power", "cavitation")
# A search starts just under way: at rest there is no load to compare with a limit.
_CREEP = 0.05
_ON_THE_WAY = np.linspace(0, 1, 160, endpoint=False)


@dataclass(frozen=True)
class Condition:
    """`sea_margin` is a fraction of the ship's own resistance. A tow has its own."""

    name: str
    sea_margin: float
    tow: Tow | None = None

    @property
    def towing(self) -> bool:
        return self.tow is not None


@dataclass(frozen=True)
class Sailing:
    """A drivetrain in several conditions. Arrays run over (gear ratio, condition, speed)."""

    drivetrain: Drivetrain
    conditions: Sequence[Condition]

    def demand(self, speed: Floats) -> ShaftDemand:
        speeds = np.broadcast_to(speed, np.broadcast_shapes(np.shape(speed), (1, len(self.conditions), 1)))
        pull = None
        if any(condition.tow for condition in self.conditions):
            pull = np.stack(
                [_pull(c.tow, speeds[:, index]) for index, c in enumerate(self.conditions)], axis=1
            )
        margins = np.array([[condition.sea_margin] for condition in self.conditions])
        return self.drivetrain.ship.demand(self.drivetrain.propeller, speeds, margins, pull)

    @property
    def speed_limits(self) -> tuple[Floats, NDArray[Any]]:
        """The lowest and the highest speed with resistance data, in each condition."""
        low, high = self.drivetrain.ship.model.speed_range()
        tows = np.array([[c.tow.speed_limits if c.tow else (0, np.inf) for c in self.conditions]])
        lowest = max(low, _CREEP)
        return np.maximum(lowest, tows[..., :1]) if tows[..., 0].any() else lowest, np.minimum(
            high, tows[..., 1:]
        )

    def top_speeds(self) -> tuple[NDArray[Any], NDArray[Any], EngineLoad]:
        """The first speed at which a limit is met, what that limit is, and the engine's load there.

        The speed is NaN where the engine is over its limit at the lowest speed that has data.
        """
        low, high = self.speed_limits
        speed, beyond = find_first_crossing(self._overload, low, high)
        if may_have_a_hump(self.drivetrain.ship.model, speed):
            # That search strides over the whole range of speeds, and may have stepped over a narrow hump.
            way = low + (speed - low) * _ON_THE_WAY
            stuck = np.where(self._overload(way) > 0, way, np.inf).min(axis=-1, keepdims=True)
            if np.isfinite(stuck).any():
                speed, beyond = find_first_crossing(self._overload, low, np.minimum(stuck, high))
        load, demand = self._engine_load(speed), self.demand(beyond)
        over = self.drivetrain.load_furthest_from_limits(demand)
        limited_by = np.select(
            [
                load.limit_share > AT_THE_LIMIT,
                load.revs_share > AT_THE_LIMIT,
                load.breakdown > AT_THE_LIMIT,
                np.isnan(demand.thrust) | (speed == high) | ((beyond == low) & (low > _CREEP)),
                np.isnan(over.usage),
                over.limit_share > 1,
                over.breakdown > 1,
            ],
            ["power", "rpm", "cavitation", "resistance_data", "propeller_data", "power", "cavitation"],
            "rpm",
        )
        return speed, limited_by, load

    def _overload(self, speed: Floats) -> Floats:
        return self._engine_load(speed).usage - 1

    def _engine_load(self, speed: Floats) -> EngineLoad:
        return self.drivetrain.load_furthest_from_limits(self.demand(speed))


def _pull(tow: Tow | None, speed: NDArray[Any]) -> NDArray[Any]:
    if tow is None:
        return np.zeros_like(speed)
    return np.where(speed <= tow.speed_limits[1], tow_resistance(tow, speed), np.nan)
