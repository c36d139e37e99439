"""How far a ship's resistance may lie from the blend's, by its errors against tanks and built vessels."""

import numpy as np

from shared._fading import mix
from shared._fleet import fitted as store
from shared.arrays import Floats
from shared.resistance._blend import Blend


def factor_of_tanks() -> float:
    return float(store.fitted()["tanks"]["likely_factor"])


def likely_factor(blend: Blend) -> Floats:
    """Four measurements in five are meant to lie within this factor of the blend, either way.

    A monohull of a kind with an allowance has the scatter of the vessels that gave it. Any other hull has
    that of the tank tests, growing to that of all built vessels as it leaves the methods' data.
    """
    fit = store.fitted()
    if blend.hull.hull_count == 1 and (own := fit["allowances"].get(blend.hull.kind)):
        return float(own["likely_factor"])
    tanks, ships = np.log([factor_of_tanks(), fit["ships"]["likely_factor"]])
    # A tank's model is known to the last appendage. Where they are assumed, the ship is at best halfway.
    # So is any catamaran, since no tank test of one outside the series has checked the blend.
    least = 0.0 if "hull.appendages" in blend.ship.stated and blend.hull.hull_count == 1 else 0.5
    return np.exp(mix(tanks, ships, np.maximum(blend.strangeness, least)))
