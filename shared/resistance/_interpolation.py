"""Linear interpolation between the rows of a regression that is published speed by speed."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import clamp
from shared.arrays import Floats


def between_rows(value_at: Callable[[Any], Floats], grid: NDArray[Any], position: Floats) -> Floats:
    """A regression's value at `position`, from `value_at(row)` on the rows of `grid` either side.

    Values are interpolated, never coefficients. Beyond the grid the nearest row holds.
    """
    return sum(weight * value_at(row) for row, weight in neighbours(grid, position))


def neighbours(grid: NDArray[Any], position: Floats, *, extend: bool = False) -> list[tuple[Any, Floats]]:
    """The rows of `grid` either side of `position`, each with its weight. `extend` extrapolates."""
    row = grid[1:-1].searchsorted(position)
    share = (position - grid[row]) / (grid[row + 1] - grid[row])
    if not extend:
        share = clamp(share, 0.0, 1.0)
    return [(row, 1 - share), (row + 1, share)]


def between_columns(columns: NDArray[Any], grid: NDArray[Any], position: Floats) -> Floats:
    """The same for values worked out beforehand. `columns` has one entry along `grid`, for all hulls."""
    if columns.ndim == 1:
        return np.interp(position, grid, columns)
    hulls = np.arange(columns[0].size).reshape(columns.shape[1:])
    return between_rows(lambda row: columns.take(row * hulls.size + hulls), grid, position)
