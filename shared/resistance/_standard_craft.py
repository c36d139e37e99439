"""The craft of 100,000 lb for which the American series of fast hulls give their resistance."""

import numpy as np

from shared.arrays import Floats
from shared.resistance.friction import friction_coefficient

_VOLUME, _VISCOSITY = 44.2, 1.19e-6


def standard_craft_friction(speed: Floats, length: Floats, volume: Floats) -> Floats:
    """Its friction coefficient at a ship's Froude number, where it differs in both length and speed."""
    return friction_coefficient(speed * (length * np.sqrt(_VOLUME / volume) / _VISCOSITY))
