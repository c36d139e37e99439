"""Sailing conditions, and the top speed that a drivetrain reaches in each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._first_crossing import first_crossing
from shared.arrays import Floats
from shared.matching._drivetrain import AT_THE_LIMIT, JUST_UNDER_WAY, Drivetrain, EngineLoad
from shared.matching._ships import stacked
from shared.matching.power_chain import ShaftDemand
from shared.resistance.table import Table
from shared.resistance.towing import Tow, tow_resistance

# What limits a top speed, where it is not the end of some data.
PLANT_LIMITS = ("rpm", "power", "cavitation")
# Shares of the range of speeds. Up to 100 knots, these are under a knot apart as far as a boat's hump.
_SCAN = np.linspace(0, 1, 97).reshape(-1, 1, 1, 1) ** 1.5
# The points up to 14 knots, and for a fast craft up to 35.
_AT_FIRST, _AT_FIRST_IF_FAST = 27, 48
# A table may have a hump of any width.
_SCAN_OF_A_TABLE = np.linspace(0, 1, 321).reshape(-1, 1, 1, 1) ** 1.5


@dataclass(frozen=True)
class Condition:
    """`sea_margin` is a fraction of the ship's own resistance. A tow has its own."""

    name: str
    sea_margin: Floats
    tow: Tow | None = None

    @property
    def towing(self) -> bool:
        return self.tow is not None


@dataclass(frozen=True)
class Sailing:
    """A drivetrain in several conditions. Arrays run over (gear ratio, condition, speed).

    For many ships the last axis is theirs, and several speeds lie along an axis before the others.
    """

    drivetrain: Drivetrain
    conditions: Sequence[Condition]
    _resistances: dict[Any, Floats] = field(default_factory=dict, init=False, repr=False, compare=False)

    def varied(self, gear_ratio: Floats, conditions: Sequence[Condition]) -> "Sailing":
        """The same ship, which keeps the resistances that are already worked out."""
        other = Sailing(replace(self.drivetrain, gear_ratio=gear_ratio), conditions)
        object.__setattr__(other, "_resistances", self._resistances)
        return other

    def calm_resistance(self, speed: Floats) -> Floats:
        """Conditions that are tried at the same speeds share it."""
        key = np.shape(speed), np.asarray(speed, dtype=float).tobytes()
        if key not in self._resistances:
            self._resistances[key] = self.drivetrain.ship.model.total(speed)
        return self._resistances[key]

    def demand(self, speed: Floats) -> ShaftDemand:
        speeds = np.broadcast_to(speed, np.broadcast_shapes(np.shape(speed), (1, len(self.conditions), 1)))
        ship, pull = self.drivetrain.ship, None
        if any(condition.tow for condition in self.conditions):
            pulls = (_pull(c.tow, speeds[..., index, :]) for index, c in enumerate(self.conditions))
            pull = np.stack(np.broadcast_arrays(*pulls), axis=-2)
        return ship.demand(
            self.drivetrain.propeller, speeds, self._margins, pull, self.calm_resistance(speed)
        )

    @cached_property
    def speed_limits(self) -> tuple[Floats, NDArray[Any]]:
        """The lowest and the highest speed with resistance data, in each condition."""
        low, high = self.drivetrain.ship.model.speed_range()
        tows = np.array([[c.tow.speed_limits if c.tow else (0, np.inf) for c in self.conditions]])
        lowest = max(low, JUST_UNDER_WAY)
        return np.maximum(lowest, tows[..., :1]) if tows[..., 0].any() else lowest, np.minimum(
            high, tows[..., 1:]
        )

    def top_speeds(self) -> tuple[NDArray[Any], NDArray[Any], EngineLoad]:
        """The first speed at which a limit is met, what that limit is, and the engine's load there.

        The speed is NaN where the engine is over its limit at the lowest speed that has data.
        """
        speed, beyond = self.speeds_reached()
        load = self._engine_load(speed)
        return speed, self._limits_met(speed, beyond, load), load

    def speeds_reached(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """The top speeds alone, and speeds just beyond them."""
        low, high = self.speed_limits
        end = high[:, :1] if (high == high[:, :1]).all() else high
        shares = _SCAN_OF_A_TABLE if isinstance(self.drivetrain.ship.model.predictor, Table) else _SCAN
        scan = np.where(shares < 1, np.minimum(low + (end - low) * shares, end), end)
        fast = self.drivetrain.ship.hull.family == "fast_craft"
        return first_crossing(self._overloads, scan, _AT_FIRST_IF_FAST if fast else _AT_FIRST)

    def _limits_met(self, speed: NDArray[Any], beyond: NDArray[Any], load: EngineLoad) -> NDArray[Any]:
        """Where the load is at no limit, the cause is what happens just `beyond` that speed."""
        power, revs = load.limit_share > AT_THE_LIMIT, load.revs_share > AT_THE_LIMIT
        if np.all(power | revs):
            return np.where(power, "power", "rpm")
        (low, high), demand = self.speed_limits, self.demand(beyond)
        over = self.drivetrain.load_furthest_from_limits(demand)
        return np.select(
            [
                power,
                revs,
                load.breakdown > AT_THE_LIMIT,
                np.isnan(demand.thrust) | (speed == high) | ((beyond == low) & (low > JUST_UNDER_WAY)),
                np.isnan(over.usage),
                over.limit_share > 1,
                over.breakdown > 1,
            ],
            ["power", "rpm", "cavitation", "resistance_data", "propeller_data", "power", "cavitation"],
            "rpm",
        )

    @cached_property
    def _margins(self) -> NDArray[Any]:
        return stacked([condition.sea_margin for condition in self.conditions])

    def _overloads(self, speed: Floats) -> list[Floats]:
        load = self._engine_load(speed)
        share = load.limit_share
        if self.drivetrain.engine.full_power_from_revs is None:
            # Past the rated speed, which is a limit too, the torque is held on so as to leave no corner.
            share = share / np.maximum(load.revs_share, 1)
        return [load.revs_share - 1, share - 1, *load.over_breakdown]

    def _engine_load(self, speed: Floats) -> EngineLoad:
        return self.drivetrain.load_furthest_from_limits(self.demand(speed))


def _pull(tow: Tow | None, speed: NDArray[Any]) -> NDArray[Any]:
    if tow is None:
        return np.zeros_like(speed)
    return np.where(speed <= tow.speed_limits[1], tow_resistance(tow, speed), np.nan)
