"""A block in the hull's boundary layer, after Hoerner: what the resistance and the outfit share of anodes."""

import numpy as np

from shared.arrays import Floats
from shared.water import Water

# On the frontal area: a chamfered block, and a long sharp one.
DRAG_COEFFICIENTS = (0.3, 0.74)


def pressure_ratio(height: Floats, from_bow: Floats, speed: Floats, water: Water) -> Floats:
    """The mean dynamic pressure over a block's height, as a share of that outside the boundary layer."""
    immersed = height * _per_thickness(from_bow, speed, water)
    return np.where(immersed <= 1, 0.75 * np.cbrt(immersed), 1 - 0.25 / np.maximum(immersed, 1))


def distance_for(ratio: float, height: Floats, speed: Floats, water: Water) -> Floats:
    """The distance from the bow at which a block has this `pressure_ratio`."""
    immersed = (ratio / 0.75) ** 3 if ratio <= 0.75 else 0.25 / (1 - ratio)
    return (height * _per_thickness(1.0, speed, water) / immersed) ** (7 / 6)


def _per_thickness(from_bow: Floats, speed: Floats, water: Water) -> Floats:
    """One over the boundary layer's thickness, which has no bound at rest."""
    return (speed * from_bow / water.kinematic_viscosity) ** (1 / 7) / (0.16 * from_bow)
