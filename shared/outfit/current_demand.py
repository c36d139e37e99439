"""The current that a ship's wetted surfaces draw. Densities are in A/m2."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats
from shared.hull import Hull, rudder_area
from shared.ranges import Method, Range
from shared.units import YEAR

METHOD = Method(
    "current_demand",
    "cathodic protection",
    "Current demand of a coated steel hull",
    "ABS Guidance Notes on Cathodic Protection of Ships (2017), from a transcription",
    "single source",
    "By docking interval and speed. The densities for rudders and nozzles are unverified.",
    (Range("docking_interval_in_years", 0, 5, "protection.life_years"),),
)

COATED_KINDS = ("hull", "stern")
# The usual span for bare or scoured metal.
FITTING_DENSITIES = {"propellers": (0.45, 0.50), "rudders": (0.10, 0.25), "nozzles": (0.10, 0.25)}
KINDS = (*COATED_KINDS, *FITTING_DENSITIES)
STERN_SHARE = 0.1

# The ends of the classes of docking interval and of speed, and the low and high density in each.
_DOCKING_YEARS, _SPEEDS = np.array([1.5, 3]) + 1e-9, np.array([1.0, 10.0])
_BY_DOCKING = np.array([[0.015, 0.026, 0.046], [0.025, 0.045, 0.075]])
_BY_SPEED = np.array([[0.007, 0.011, 0.018], [0.020, 0.028, 0.040]])

# In ohm m, by salinity, at 10, 20 and 30 C (PSS-78).
_SALINITIES = np.array([0.5, 2, 5, 10, 20, 30, 32, 35])
_RESISTIVITIES = np.array(
    [
        [13.9, 3.72, 1.57, 0.825, 0.436, 0.302, 0.285, 0.263],
        [11.0, 2.93, 1.24, 0.652, 0.346, 0.240, 0.226, 0.209],
        [8.93, 2.39, 1.01, 0.533, 0.283, 0.197, 0.186, 0.171],
    ]
)


@dataclass(frozen=True)
class Zone:
    """The mean density consumes the anodes; the final one is what they must still give when spent."""

    name: str
    kind: str
    area: Floats
    current_density: Floats
    final_current_density: Floats

    @property
    def current(self) -> Floats:
        return self.area * self.current_density

    @property
    def final_current(self) -> Floats:
        return self.area * self.final_current_density


def coated_densities(life: Floats, speed: Floats) -> tuple[Floats, Floats]:
    """ABS's low and high density for this docking interval, or for this speed in m/s where that is more."""
    docking = _DOCKING_YEARS.searchsorted(life / YEAR, "right")
    service = _SPEEDS.searchsorted(speed, "right")
    low, high = (np.maximum(_BY_DOCKING[end, docking], _BY_SPEED[end, service]) for end in (0, 1))
    return low, high


def blade_area(diameter: Floats, area_ratio: Floats) -> Floats:
    """Both faces of one propeller's blades."""
    return 2 * area_ratio * np.pi * diameter**2 / 4


def nozzle_area(diameter: Floats) -> Floats:
    """The inside and outside of a 19A nozzle, which is half a diameter long."""
    return 2 * np.pi * diameter * diameter / 2


def wetted_rudder_area(hull: Hull, screws: int) -> Floats:
    """Both faces of all the rudders, by BKI's rule for their profile area."""
    return 2 * (0.8 if screws > 1 else 1.0) * rudder_area(hull.lpp, hull.draught, hull.kind)


def water_resistivity(salinity: Floats, temperature: Floats) -> Floats:
    """In ohm m. Conductivity is near linear in temperature, so the ends of the table are extended."""
    cold, mild, warm = (
        np.exp(-np.interp(np.log(salinity), np.log(_SALINITIES), np.log(row))) for row in _RESISTIVITIES
    )
    slope = np.where(temperature < 20, mild - cold, warm - mild) / 10
    return 1 / (mild + slope * (temperature - 20))
