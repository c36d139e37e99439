"""The zero of a function that is nearly a straight line, by the secant method, whose steps cost little."""

from collections.abc import Callable

import numpy as np

from shared._elementwise import anywhere, clamp, either
from shared.arrays import Floats
from shared.solvers import find_root

_MOST_STEPS = 10


@np.errstate(divide="ignore", invalid="ignore")
def find_smooth_root(
    function: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float
) -> Floats:
    """As `find_root`, which is left the rows that the secant method does not settle. `low` is the lower."""
    before, x, at_before, at_x = low, high, function(low), function(high)
    crosses, resolution = np.multiply(at_before, at_x) <= 0, tolerance * (high - low)
    moving = crosses
    for _ in range(_MOST_STEPS):
        step = either(moving, np.divide(at_x * (x - before), at_x - at_before), 0.0)
        before, x, at_before = x, clamp(x - step, low, high), at_x
        moving = moving & ~(np.abs(step) <= resolution)
        if not anywhere(moving):
            break
        at_x = function(x)
    else:
        x = np.where(moving, find_root(function, low, high, tolerance), x)
    return np.where(crosses, x, np.nan)[()]
