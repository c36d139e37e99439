"""The side force that wind and current put on a ship, and the bow thrust that balances it."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats
from shared.hull import Hull
from shared.ranges import Method
from shared.units import KILOGRAM_FORCE
from shared.water import Water

MOMENT_BALANCE = Method(
    "moment_balance",
    "thruster",
    "Bow thrust by moment balance",
    "One published design study of a harbour tug",
    "single source",
    "Beam wind and current about a pivot. Its friction constant is inferred, and gives about 1 % of the "
    "load.",
)
DNV = Method(
    "dnv",
    "thruster",
    "Bow thrust by DNV's lateral loads",
    "DNV-ST-0111 (December 2021), from a transcription",
    "single source",
    "Wind and current from any angle, in deep water, with the standard's 1.25 for dynamics.",
)

BEAM_ON = np.pi / 2
_DYNAMIC_FACTOR = 1.25
# The speed in m/s that the friction term adds to the water's.
_FRICTION_SPEED = 0.33


@dataclass(frozen=True)
class Exposure:
    """Side areas in m2 and speeds in m/s. The arms are about the pivot, and `angle` is from the bow."""

    air_area: Floats
    underwater_area: Floats
    wind: Floats
    current: Floats
    sway: Floats
    thruster_arm: Floats
    load_arm: Floats
    angle: Floats = BEAM_ON


@dataclass(frozen=True)
class Loads:
    wind: Floats
    friction: Floats
    cross_flow: Floats
    tunnel: Floats

    @property
    def total(self) -> Floats:
        return self.wind + self.friction + self.cross_flow + self.tunnel


@dataclass(frozen=True)
class Balance:
    """Each load over the square of its speed, and the bow thrust for each newton of air or water load."""

    wind: Floats
    friction: Floats
    cross_flow: Floats
    tunnel: Floats
    air_lever: Floats
    water_lever: Floats

    def loads(self, wind: Floats, water_speed: Floats) -> Loads:
        square = water_speed**2
        friction = self.friction * (square + _FRICTION_SPEED * water_speed)
        return Loads(self.wind * wind**2, friction, self.cross_flow * square, self.tunnel * square)

    def thrust(self, wind: Floats, water_speed: Floats) -> Floats:
        """The side force at the thruster that holds the bow, in N."""
        loads = self.loads(wind, water_speed)
        return np.abs(self.air_lever * loads.wind + self.water_lever * (loads.total - loads.wind))

    def greatest_wind(self, thrust: Floats, water_speed: Floats) -> Floats:
        """NaN where the water alone is too much."""
        spare = thrust - self.thrust(0.0, water_speed)
        return np.sqrt(_unless_negative(spare) / np.abs(self.air_lever * self.wind))

    def greatest_current(self, thrust: Floats, wind: Floats, sway: Floats) -> Floats:
        """NaN where the wind and the sway alone are too much."""
        spare = _unless_negative(thrust - self.thrust(wind, 0.0)) / np.abs(self.water_lever)
        square, linear = self.friction + self.cross_flow + self.tunnel, _FRICTION_SPEED * self.friction
        return _unless_negative((np.sqrt(linear**2 + 4 * square * spare) - linear) / (2 * square) - sway)


def lateral_area(hull: Hull) -> Floats:
    """Lpp times the draught, for each hull: the lee one of a catamaran is given no shelter."""
    return hull.hull_count * hull.lpp * hull.draught


def moment_balance(hull: Hull, water: Water, exposure: Exposure, tunnel_diameter: Floats) -> Balance:
    """The study's constants are in kgf and for sea water.

    Its friction constant is printed as 1.212 and as 0.01212. Only the 0.1212 between them gives a
    physical friction coefficient, 0.0029.
    """
    wetted = (
        hull.hull_count * 1.025 * hull.lwl * (hull.block_coefficient * hull.body_beam + 1.7 * hull.draught)
    )
    in_water = KILOGRAM_FORCE * water.density / Water.density
    lever = exposure.load_arm / exposure.thruster_arm
    return Balance(
        wind=0.0735 * KILOGRAM_FORCE * exposure.air_area,
        friction=0.1212 * in_water * wetted,
        cross_flow=73.2 * in_water * exposure.underwater_area,
        tunnel=26.4 * in_water * tunnel_diameter**2,
        air_lever=lever,
        water_lever=lever,
    )


def dnv_balance(hull: Hull, water: Water, exposure: Exposure, angle: Floats) -> Balance:
    """Wind and current from `angle` off the bow, on either side. Each acts towards the end that it meets."""
    angle = np.arccos(np.cos(angle))
    forward, side = 1 - 2 * angle / np.pi, np.sin(angle)
    air_arm = exposure.load_arm + 0.3 * forward * hull.lpp
    water_arm = exposure.load_arm + np.clip(0.4 * forward, -0.2, 0.25) * hull.lpp
    # Rounding leaves sin(pi) a hair above zero.
    side = np.where(side < 1e-7, 0.0, side)
    return Balance(
        wind=0.5 * 1.226 * 0.9 * exposure.air_area * side,
        friction=0.0,
        cross_flow=0.5 * 1026 * water.density / Water.density * 0.6 * exposure.underwater_area * side,
        tunnel=0.0,
        air_lever=_DYNAMIC_FACTOR * air_arm / exposure.thruster_arm,
        water_lever=_DYNAMIC_FACTOR * water_arm / exposure.thruster_arm,
    )


def _unless_negative(value: Floats) -> Floats:
    return np.where(value >= 0, value, np.nan)
