"""Bracketed root finding and maximisation for any number of rows at once.

scipy's elementwise solvers cost about 0.2 ms a step in bookkeeping and take only arrays as arguments;
the searches here nest, and close over whole hulls and propellers.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._first_crossing import first_crossing
from shared.arrays import Floats

_GOLDEN = (math.sqrt(5) - 1) / 2
_MOST_STEPS = 100


def find_root(
    function: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float = 1e-12
) -> NDArray[Any]:
    """A zero of `function` between `low` and `high`, by Chandrupatla's method (1997).

    NaN where the ends have the same sign. `tolerance` is a share of the first bracket. A row stops
    moving once it has converged, so its answer does not depend on the other rows.
    """
    a, b, fa, fb = np.broadcast_arrays(low, high, function(low), function(high))
    resolution = tolerance * np.abs(b - a)
    root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
    active = np.sign(fa) * np.sign(fb) < 0
    step: Floats = 0.5
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(_MOST_STEPS):
            if not active.any():
                break
            x = np.where(active, a + step * (b - a), a)
            fx = np.asarray(function(x))
            same_side = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx
            least_step = resolution / np.abs(b - a)
            converged = active & ((least_step > 0.5) | (fa == 0))
            root = np.where(converged, np.where(np.abs(fa) < np.abs(fb), a, b), root)
            active = active & ~converged & ~np.isnan(fa)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            step = np.minimum(np.maximum(np.where(smooth, quadratic, 0.5), least_step), 1 - least_step)
    return root


def find_maximum(
    function: Callable[[Floats], Floats], low: float, high: float, scan: int = 7, steps: int = 10
) -> NDArray[Any]:
    """Where `function` is greatest between `low` and `high`; NaN where it has no value at all.

    A scan of `scan` points finds the highest hill, `steps` of golden section climb it, and a parabola
    finishes. The best point met is returned, so a maximum on a limit or beside NaN is a valid point.
    """
    grid = np.linspace(low, high, scan)
    heights = np.stack(np.broadcast_arrays(*(np.fmax(function(x), -np.inf) for x in grid)))
    top = heights.argmax(axis=0)
    around = np.stack([np.maximum(top - 1, 0), top, np.minimum(top + 1, scan - 1)])
    left, best, right = grid[around]
    at_left, at_best, at_right = np.take_along_axis(heights, around, axis=0)
    for remaining in range(steps, -1, -1):
        to_left, to_right = best - left, right - best
        x = best + (1 - _GOLDEN) * np.where(to_right > to_left, to_right, -to_left)
        if not remaining:
            with np.errstate(divide="ignore", invalid="ignore"):
                p, q = to_right * (at_best - at_left), to_left * (at_best - at_right)
                vertex = best + 0.5 * (to_right * p - to_left * q) / (p + q)
            x = np.where(np.isfinite(vertex), vertex, x)
        at_x = np.fmax(function(x), -np.inf)
        better = at_x > at_best
        moves_left_end = better == (x > best)
        end, at_end = np.where(better, best, x), np.minimum(at_x, at_best)
        left, at_left = np.where(moves_left_end, end, left), np.where(moves_left_end, at_end, at_left)
        right, at_right = np.where(moves_left_end, right, end), np.where(moves_left_end, at_right, at_end)
        best, at_best = np.where(better, x, best), np.maximum(at_x, at_best)
    return np.where(at_best > -np.inf, best, np.nan)


def find_first_crossing(
    function: Callable[[Floats], Floats], low: Floats, high: Floats, scan: int = 33, passes: int = 3
) -> tuple[NDArray[Any], NDArray[Any]]:
    """How far x can rise from `low` before `function` turns positive, or ends in NaN; at most `high`.

    Returns that x and one just beyond it. The first is NaN where the function is positive as soon as it
    has a value. `function` is given a whole scan along the last axis, which has length 1 in the answer.
    `passes` has no effect: the search goes on until it has converged.
    """

    def along_the_first_axis(x: NDArray[Any]) -> list[Floats]:
        return [np.moveaxis(np.asarray(function(np.moveaxis(x, 0, -1))), -1, 0)]

    grid = np.minimum(low + (high - low) * np.linspace(0, 1, scan), high)
    grid = np.broadcast_arrays(grid, function(grid[..., :1]))[0]
    crossing, beyond = first_crossing(along_the_first_axis, np.moveaxis(grid, -1, 0))
    return crossing[..., None], beyond[..., None]
