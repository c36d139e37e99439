"""One sacrificial anode: its alloy, its shape, and the current that it gives when new and when spent."""

from dataclasses import dataclass

import numpy as np

from shared._replace import replace
from shared.arrays import Floats
from shared.ranges import Method
from shared.units import HOUR

METHOD = Method(
    "sacrificial_anodes",
    "cathodic protection",
    "Mass, resistance and output of sacrificial anodes",
    "DNV-RP-B401 (2010), from a transcription",
    "single source",
    "Counts anodes by mass, by current and by spacing. The shape of a spent anode is unverified.",
)

# Against Ag/AgCl in sea water.
PROTECTION_POTENTIAL = -0.80
FULL_STAND_OFF = 0.30

# The share of the net mass that can be used up.
UTILISATIONS = {"short_flush": 0.80, "long_flush": 0.85, "stand_off": 0.90}
SHORT_STAND_OFF_UTILISATION = 0.85


@dataclass(frozen=True)
class Alloy:
    """`capacity` in A s/kg, closed-circuit `potential` in V and `density` in kg/m3."""

    capacity: Floats
    potential: Floats
    density: float


ALLOYS = {
    "zinc": Alloy(780 * HOUR, -1.00, 7130),
    "aluminium": Alloy(2000 * HOUR, -1.05, 2750),
    "magnesium": Alloy(1100 * HOUR, -1.50, 1740),
}


@dataclass(frozen=True)
class Anode:
    """Its length lies along the flow. `gap` is to the hull, and `core_diameter` is of the steel insert."""

    material: str
    alloy: Alloy
    shape: str
    net_mass: Floats
    length: Floats
    width: Floats
    height: Floats
    gap: Floats = 0.0
    core_diameter: Floats = 0.0

    @property
    def driving_voltage(self) -> Floats:
        return PROTECTION_POTENTIAL - self.alloy.potential

    @property
    def radius(self) -> Floats:
        """Of the cylinder with the same girth."""
        return (self.width + self.height) / np.pi

    def times(self, multiple: Floats) -> "Anode":
        """The anode of the same proportions and this many times the mass."""
        scale = np.cbrt(multiple)
        return replace(
            self,
            net_mass=self.net_mass * multiple,
            length=self.length * scale,
            width=self.width * scale,
            height=self.height * scale,
        )


def short_flush_resistance(area: Floats, resistivity: Floats) -> Floats:
    return 0.315 * resistivity / np.sqrt(area)


def stand_off_resistance(length: Floats, radius: Floats, gap: Floats, resistivity: Floats) -> Floats:
    slender = np.log(4 * length / radius) - 1
    w = np.sqrt(1 + (radius / (2 * length)) ** 2)
    stubby = np.log(2 * length / radius * (1 + w)) + radius / (2 * length) - w
    nearness = np.where(gap < FULL_STAND_OFF, 1.3, 1.0)
    return nearness * resistivity / (2 * np.pi * length) * np.where(length >= 4 * radius, slender, stubby)


def new_resistance(anode: Anode, resistivity: Floats) -> Floats:
    if anode.shape == "stand_off":
        return stand_off_resistance(anode.length, anode.radius, anode.gap, resistivity)
    if anode.shape == "long_flush":
        return resistivity / (anode.length + anode.width)
    sides = 2 * (anode.length + anode.width) * anode.height
    return short_flush_resistance(anode.length * anode.width + sides, resistivity)


def spent_resistance(anode: Anode, utilisation: Floats, resistivity: Floats) -> Floats:
    """A stand-off anode ends as a cylinder, a long flush one as half of one, a short one as its footprint."""
    if anode.shape == "short_flush":
        return short_flush_resistance(anode.length * anode.width, resistivity)
    length = anode.length * (1 - 0.1 * utilisation)
    alloy_left = (1 - utilisation) * anode.net_mass / (anode.alloy.density * length)
    section = alloy_left + np.pi * anode.core_diameter**2 / 4
    if anode.shape == "long_flush":
        return resistivity / (length + np.minimum(2 * np.sqrt(2 * section / np.pi), anode.width))
    return stand_off_resistance(length, np.sqrt(section / np.pi), anode.gap, resistivity)


def net_mass(current: Floats, life: Floats, capacity: Floats, utilisation: Floats) -> Floats:
    """The alloy that gives a mean `current` for `life` seconds, in kg."""
    return current * life / (utilisation * capacity)
