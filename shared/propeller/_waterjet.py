"""A waterjet by momentum theory. Thrust, flow and power are those of one jet."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from shared.arrays import Floats
from shared.propeller._cavitation_losses import static_pressure
from shared.ranges import Method, Range
from shared.units import GRAVITY, KILOWATT, KNOT
from shared.water import Water

NOZZLE_LOSS = 0.02
USUAL_SPECIFIC_SPEED = 2.5
# The suction specific speed at which a commercial pump cavitates.
MOST_SUCTION = 4.0
SPECIFIC_SPEEDS = Range("specific_speed", 2, 3, "propeller.impeller_rpm")
POWER_DENSITIES = Range("power_over_diameter_squared", 3000, 7000, "propeller.diameter_m")
_FASTEST_FOR_MOLLAND = 50 * KNOT
_NEWTON_STEPS = 8

MOMENTUM_THEORY = Method(
    "waterjet",
    "propeller",
    "the momentum model of a waterjet",
    "Molland, Turnock and Hudson (2011), section 16.2.10; Bulten (2006), chapter 2, read second hand",
    "checked",
    "Waterjets. Its default losses, wake and cavitation limit are unverified, and no maker's thrust curve "
    "was at hand to test it on.",
    (SPECIFIC_SPEEDS, POWER_DENSITIES),
)


@dataclass(frozen=True)
class Waterjet:
    """A `Propulsor` whose impeller absorbs `rated_power` at `rated_revs`, whatever the ship's speed.

    `diameter` is the impeller's, and `entrained_water` is a mass.
    """

    diameter: Floats
    nozzle_diameter: Floats
    rated_power: Floats
    rated_revs: Floats
    pump_efficiency: Floats
    inlet_loss: Floats
    nozzle_height: Floats = 0.0
    entrained_water: Floats = 0.0
    nozzle_loss: Floats = NOZZLE_LOSS

    pitch_ratio = area_ratio = np.nan
    ducted = False
    name = "Waterjet"

    @property
    def nozzle_area(self) -> Floats:
        return np.pi / 4 * self.nozzle_diameter * self.nozzle_diameter

    def head(self, jet_speed: Floats, inflow: Floats) -> Floats:
        """The pump's: H = ((1 + phi) Vj^2 - (1 - eps) Vin^2) / 2g + h."""
        outlet = (1 + self.nozzle_loss) * jet_speed * jet_speed / (2 * GRAVITY)
        return outlet - self.ram_head(inflow)

    def ram_head(self, inflow: Floats) -> Floats:
        """What the ship's speed brings to the pump, less the lift to the nozzle."""
        return (1 - self.inlet_loss) * inflow * inflow / (2 * GRAVITY) - self.nozzle_height

    def giving(self, thrust: Floats, advance_speed: Floats, water: Water) -> "JetPoint":
        half = advance_speed / 2
        jet_speed = half + np.sqrt(half * half + thrust / (water.density * self.nozzle_area))
        lifted = water.density * GRAVITY * self.nozzle_area * jet_speed
        power = lifted * self.head(jet_speed, advance_speed) / self.pump_efficiency
        return JetPoint(self, water, advance_speed, jet_speed, power)

    def at_power(self, power: Floats, advance_speed: Floats, water: Water) -> "JetPoint":
        """Solves Vj^3 - b Vj = c for its one positive root, by Newton's method from above."""
        b = 2 * GRAVITY * self.ram_head(advance_speed) / (1 + self.nozzle_loss)
        c = 2 * self.pump_efficiency * power / (water.density * self.nozzle_area * (1 + self.nozzle_loss))
        speed = np.sqrt(np.maximum(b, 0)) + np.cbrt(c)
        for _ in range(_NEWTON_STEPS):
            speed = (2 * speed * speed * speed + c) / (3 * speed * speed - b)
        return JetPoint(self, water, advance_speed, speed, power)

    def turning(
        self, revs: Floats, advance_speed: Floats, water: Water, *, clipped: bool = False
    ) -> "JetPoint":
        return self.at_power(self.rated_power * (revs / self.rated_revs) ** 3, advance_speed, water)

    def revs_for(self, power: Floats) -> Floats:
        return self.rated_revs * np.cbrt(power / self.rated_power)

    def absorbing(self, power: Floats, thrust: Floats, advance_speed: Floats) -> "JetPoint":
        raise TypeError("A jet's efficiency follows from its nozzle, and cannot be stated.")

    def pitched(self, pitch_ratio: Floats) -> Self:
        return self

    def best_pitched(self, merit: Callable[[Self], Floats], *, on_a_limit: bool = False) -> Self:
        return self


@dataclass(frozen=True)
class JetPoint:
    """A jet at work. `advance_speed` is that of the water into its inlet."""

    jet: Waterjet
    water: Water
    advance_speed: Floats
    jet_speed: Floats
    power: Floats

    advance_ratio = pitch_ratio = np.nan

    @property
    def flow(self) -> Floats:
        return self.jet.nozzle_area * self.jet_speed

    @property
    def head(self) -> Floats:
        return self.jet.head(self.jet_speed, self.advance_speed)

    @property
    def thrust(self) -> Floats:
        return self.water.density * self.flow * (self.jet_speed - self.advance_speed)

    @property
    def revs(self) -> Floats:
        return self.jet.revs_for(self.power)

    @property
    def efficiency(self) -> Floats:
        return np.where(self.power == 0, 0.0, self.thrust * self.advance_speed / self.power)

    @property
    def specific_speed(self) -> Floats:
        return self._specific_speed_on(self.head)

    @property
    def suction_specific_speed(self) -> Floats:
        """The specific speed on the net positive suction head."""
        static = static_pressure(0.0, self.water) / (self.water.density * GRAVITY)
        return self._specific_speed_on(static + self.jet.ram_head(self.advance_speed))

    @property
    def breakdown(self) -> Floats:
        """Above 1 the pump cavitates, and more power gives no more thrust."""
        return self.suction_specific_speed / MOST_SUCTION

    def _specific_speed_on(self, head: Floats) -> Floats:
        """Omega sqrt(Q) / (g H)^0.75, with Omega in rad/s."""
        return 2 * np.pi * self.revs * np.sqrt(self.flow) / (GRAVITY * head) ** 0.75


def molland_efficiency(speed: Floats) -> Floats:
    """Effective over delivered power by Molland's fit to makers' data, which ends at 50 knots."""
    return np.where(speed <= _FASTEST_FOR_MOLLAND * (1 + 1e-9), speed / (speed + 8.64), np.nan)


def molland_diameter(power: Floats) -> Floats:
    return 4.05 / (1 + (11_500 * KILOWATT / power) ** 0.9)


def entrained_volume(power: Floats) -> Floats:
    """The water in one jet's duct, in m3, by Molland's fit."""
    return 0.12 * (power / (1000 * KILOWATT)) ** 1.6
