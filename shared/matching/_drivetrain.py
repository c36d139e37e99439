"""Engine, gearbox and propeller as one: how hard a demand works the engine, and the most that it gives."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shared._first_crossing import first_crossing
from shared.arrays import Floats, Mask
from shared.engine import Engine
from shared.matching._propulsor import Propulsor, WorkingPoint
from shared.matching.power_chain import Load, PropelledShip, ShaftDemand

# A point this close to a limit is on it.
_TOLERANCE = 1e-5
# Where a search for a speed starts, in m/s: at rest there is no load to compare with a limit.
JUST_UNDER_WAY = 0.05
# From this share of a limit, a top speed or a pull is said to be limited by it.
AT_THE_LIMIT = 0.999
_OVERLOAD_PENALTY = 100
# Shares of the rated speed. A load meets a constant torque once, and may meet a maker's curve anywhere.
_REVS, _REVS_ON_A_CURVE = np.linspace(0.01, 1, 9), np.linspace(0.01, 1, 33)


@dataclass(frozen=True)
class EngineLoad:
    """One engine's share of a load. Shares are fractions; `limit_share` is of the limit at this rpm.

    `breakdown` is the share of a jet's cavitation limit. That limit is too uncertain to stop a ship that
    runs free, and counts only for a pull.
    """

    load: Load[WorkingPoint]
    engine_revs: Floats
    revs_share: Floats
    power_share: Floats
    limit_share: Floats
    breakdown: Floats = 0.0

    @property
    def usage(self) -> Floats:
        """Above 1 it cannot be done, for want of speed or power, or because the thrust breaks down."""
        return np.maximum(np.maximum(self.revs_share, self.limit_share), self.breakdown)

    @property
    def over_breakdown(self) -> list[Floats]:
        """By how much, for a search; nothing where there is no such limit."""
        return [self.breakdown - 1] if np.ndim(self.breakdown) else []

    def held_to_breakdown(self, where: Mask) -> "EngineLoad":
        breakdown = getattr(self.load.point, "breakdown", None)
        return self if breakdown is None else replace(self, breakdown=np.where(where, breakdown, 0.0))

    @property
    def within_limits(self) -> Floats:
        return np.asarray(self.usage <= 1 + _TOLERANCE)


def engine_load(engine: Engine, gear_ratio: Floats, load: Load[WorkingPoint]) -> EngineLoad:
    revs = load.point.revs * gear_ratio
    limit = np.maximum(engine.limit(revs), 1e-30)
    return EngineLoad(
        load, revs, revs / engine.revs, load.brake_power / engine.power, load.brake_power / limit
    )


@dataclass(frozen=True)
class Drivetrain:
    """With `controllable_pitch`, the pitch is set anew for each load, within the series' range."""

    ship: PropelledShip
    propeller: Propulsor[Any]
    engine: Engine
    gear_ratio: Floats
    controllable_pitch: bool = False

    def load_at_least_power(self, demand: ShaftDemand) -> EngineLoad:
        """The engine's load for a demand; a controllable pitch takes the least power within the limits."""

        def economy(load: EngineLoad) -> Floats:
            return -load.power_share - _OVERLOAD_PENALTY * np.maximum(load.usage - 1, 0)

        return self._pitched(lambda propeller: self._load(propeller, demand), economy)

    def load_furthest_from_limits(self, demand: ShaftDemand) -> EngineLoad:
        """The engine's load for a demand; a controllable pitch keeps as far from the limits as it can."""
        return self._pitched(lambda propeller: self._load(propeller, demand), lambda load: -load.usage)

    def load_at_most_thrust(self, demand: ShaftDemand, *, pulling: bool = True) -> EngineLoad:
        """The most thrust at the demand's speed."""

        def at_limit(propeller: Propulsor[Any]) -> EngineLoad:
            def turning(revs: Floats, clipped: bool) -> EngineLoad:
                point = propeller.turning(revs, demand.advance_speed, self.ship.water, clipped=clipped)
                load = self.ship.driving(point, demand.interaction)
                return engine_load(self.engine, self.gear_ratio, load).held_to_breakdown(pulling)

            def excesses(revs: Floats) -> list[Floats]:
                load = turning(revs, True)
                return [load.limit_share - 1, *load.over_breakdown]

            rated = self.engine.revs / self.gear_ratio
            shares = _REVS_ON_A_CURVE if self.engine.limit_curve else _REVS
            axes = max(1, *map(np.ndim, (rated, demand.thrust, propeller.pitch_ratio)))
            return turning(first_crossing(excesses, rated * shares.reshape(-1, *[1] * axes))[0], False)

        return self._pitched(at_limit, lambda load: load.load.point.thrust)

    def _load(self, propeller: Propulsor[Any], demand: ShaftDemand) -> EngineLoad:
        load = engine_load(self.engine, self.gear_ratio, self.ship.load(propeller, demand))
        return load if demand.pull is None else load.held_to_breakdown(demand.pull > 0)

    def _pitched(
        self, load_with: Callable[[Propulsor[Any]], EngineLoad], score: Callable[[EngineLoad], Floats]
    ) -> EngineLoad:
        if not self.controllable_pitch:
            return load_with(self.propeller)
        return load_with(self.propeller.best_pitched(lambda each: score(load_with(each)), on_a_limit=True))
