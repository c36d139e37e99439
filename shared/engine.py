"""One engine: its rating, the limit of its output, and what is known of its consumption."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.units import RPM

# Two ratings this close are one: makers round them, and convert them from horsepower.
SAME_RATING = 0.005
# Below this rated speed the trade calls an engine medium-speed.
LEAST_HIGH_SPEED = 1200 * RPM
# The commonest speeds of the catalogue's engines in each class.
HIGH_SPEED, MEDIUM_SPEED = 1800 * RPM, 1000 * RPM

# Pairs of (x, y) with x rising.
Curve = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Engine:
    """Powers in W, `revs` in rev/s, `sfoc` in kg/J at rated power.

    `limit_curve` is (revs, power), `sfoc_curve` is (power, sfoc) and `sfoc_map` is (revs, power, sfoc).
    A `generic` engine is a rating to buy against, not a maker's product.
    """

    name: str
    power: float
    revs: float
    full_power_from_revs: float | None = None
    limit_curve: Curve = ()
    sfoc: float | None = None
    sfoc_curve: Curve = ()
    part_load: str | None = None
    maker: str | None = None
    model: str | None = None
    rating: str | None = None
    cylinders: int | None = None
    mass: float | None = None
    note: str | None = None
    generic: bool = False
    sfoc_map: tuple[tuple[float, float, float], ...] = ()

    @property
    def power_per_revs(self) -> float:
        """Its torque as gearboxes are rated: the rated power over the lowest speed that gives it."""
        on_the_curve = (revs for revs, power in self.limit_curve if power >= self.power * (1 - 1e-9))
        return self.power / (self.full_power_from_revs or next(on_the_curve, self.revs))

    @property
    def envelope(self) -> Curve:
        """The corners of the limit, from rest to rated speed: constant torque up to the first."""
        corners = self.limit_curve or ((self.full_power_from_revs or self.revs, self.power),)
        if corners[-1][0] < self.revs:
            corners = (*corners, (self.revs, self.power))
        return ((0.0, 0.0), *corners)

    def limit(self, revs: Floats) -> NDArray[Any]:
        """The greatest brake power at `revs`, in W."""
        corner_revs, corner_powers = zip(*self.envelope, strict=True)
        return np.asarray(np.interp(revs, corner_revs, corner_powers))
