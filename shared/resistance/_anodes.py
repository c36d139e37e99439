"""The pressure drag of a hull's anodes, as one more part of its resistance."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._boundary_layer import DRAG_COEFFICIENTS, distance_for, pressure_ratio
from shared._stated import stated_or
from shared.arrays import Floats
from shared.notices import Notices
from shared.water import Water

# Inside the boundary layer, a block's drag goes with this power of its distance from the bow.
_FALLS_AS = -2 / 7


@dataclass(frozen=True)
class StatedAnodes:
    count: int
    width: Floats
    height: Floats
    gap: Floats | None = None
    from_bow: Floats | None = None
    drag_coefficient: NDArray[Any] | None = None


@dataclass(frozen=True)
class Anodes:
    """`frontal_area` is that of them all, and `reach` is how far each stands out from the plating."""

    frontal_area: Floats
    reach: Floats
    from_bow: Floats
    low_coefficient: float
    high_coefficient: float

    def drag(self, speed: Floats, water: Water) -> Floats:
        """The low figure, in N."""
        pressure = (
            0.5 * water.density * speed * speed * pressure_ratio(self.reach, self.from_bow, speed, water)
        )
        return self.low_coefficient * self.frontal_area * pressure

    def further_drag(self, speed: Floats, water: Water) -> Floats:
        """What the high figure adds to the low."""
        return self.drag(speed, water) * (self.high_coefficient / self.low_coefficient - 1)


def complete_anodes(stated: StatedAnodes, length: Floats, notices: Notices) -> Anodes:
    evenly = length * (1 + _FALLS_AS) ** (-1 / _FALLS_AS)
    from_bow = stated_or(stated.from_bow, notices, "from_bow_m", evenly, "as if spread evenly along the hull")
    drag = drag_coefficients(stated.drag_coefficient, notices)
    reach = stated.height if stated.gap is None else stated.height + stated.gap
    return Anodes(stated.count * stated.width * stated.height, reach, from_bow, *drag)


def drag_coefficients(stated: NDArray[Any] | None, notices: Notices) -> tuple[float, float]:
    """The low one and the high."""
    basis = "from a chamfered to a long sharp block"
    drag = stated_or(stated, notices, "drag_coefficient", np.array(DRAG_COEFFICIENTS), basis)
    return drag.min(), drag.max()


def equivalent_distance(height: Floats, from_bow: NDArray[Any], speed: Floats, water: Water) -> float:
    """The one distance from the bow that gives these anodes the same drag, at this speed."""
    mean = np.sum(pressure_ratio(height, from_bow, speed, water)) / from_bow.size
    return float(distance_for(mean, height, speed, water))
