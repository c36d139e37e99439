"""Where the first of several limits is passed, for any number of rows, in few calls and at few points.

The points tried lie along a first axis, before those of the rows. No row's answer depends on another.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats

_Array = NDArray[Any]
_Function = Callable[[_Array], _Array]

# Shares of x. A cubic is far closer to the function than the two parabolas that must agree.
_AGREEMENT, _NARROWEST = 3e-7, 1e-6
_MOST_PASSES = 16
# Shares of the way from an estimate to each end of its bracket.
_AROUND = np.array([[-1 / 8], [-1 / 40], [0], [1 / 40], [1 / 8]])
_EVENLY = np.linspace(0, 1, 7)[1:-1, None]
_OVER_A_PEAK = np.linspace(0, 1, 17)[:, None]
# A peak that the scan finds this far below zero may still reach it between two points.
_NEAR_ZERO = 0.1
# Up to this many points, a call costs more than the arithmetic in it.
_POINTS_A_CALL, _LEAST_STRIDE = 4096, 3
_NEIGHBOURS = np.arange(-2, 2)[:, None]


class _Bracket(NamedTuple):
    """For each row: the point before the bracket, its two ends, and the point after it.

    `values` are over (limit, point, row).
    """

    x: _Array
    values: _Array

    @property
    def crosses(self) -> _Array:
        """Where it ends beyond a limit, and not at the end of the data."""
        return np.asarray(self.values[:, 2].max(axis=0) > 0)

    def unless(self, rows: _Array, other: "_Bracket") -> "_Bracket":
        return _Bracket(np.where(rows, other.x, self.x), np.where(rows, other.values, self.values))


@np.errstate(all="ignore")
def first_crossing(
    excesses: Callable[[_Array], Sequence[Floats]], scan: _Array, at_first: int | None = None
) -> tuple[_Array, _Array]:
    """How far x can rise along `scan` before one of the `excesses` turns positive, or ends in NaN.

    Returns that x and one just beyond it. The first is NaN where an excess is positive as soon as it has a
    value. Excesses are shares of their limits, and are kept apart since the greatest of them has corners.
    `scan` is positive and has as many axes as they. Past `at_first` points it is followed only as needed.
    """

    def function(x: _Array) -> _Array:
        return np.array(np.broadcast_arrays(*excesses(x)))

    def at(x: _Array) -> _Array:
        return function(x.reshape(-1, *shape)).reshape(-1, *x.shape)

    values = _scanned(function, scan, at_first or len(scan))
    count, *shape = values.shape[1:]
    x = np.broadcast_to(scan[:count], values.shape[1:]).reshape(count, -1)
    bracket, estimate = _narrowed(at, _with_peaks_searched(at, x, values.reshape(-1, *x.shape)))
    crossing = np.where(bracket.crosses, estimate, bracket.x[1])
    within = bracket.values[:, 1].max(axis=0) <= 0
    return np.where(within, crossing, np.nan).reshape(shape), bracket.x[2].reshape(shape)


def _scanned(function: _Function, scan: _Array, count: int) -> _Array:
    values = function(scan[:count])
    stride = max(_POINTS_A_CALL // values[0, 0].size, _LEAST_STRIDE)
    while count < len(scan) and not _beyond(values[:, :-1]).any(axis=0).all():
        values = np.concatenate([values, function(scan[count : count + stride])], axis=1)
        count += stride
    return values


def _beyond(values: _Array) -> _Array:
    worst = values.max(axis=0)
    missing, beyond = np.isnan(worst), worst > 0
    beyond[1:] |= missing[1:] & ~missing[:-1]
    return beyond


def _bracket_in(x: _Array, values: _Array) -> _Bracket:
    """Both of its ends are the last point where there is no crossing."""
    beyond, (count, rows) = _beyond(values), x.shape
    after = np.where(beyond.any(axis=0), beyond.argmax(axis=0), count)
    places = np.minimum(np.maximum(after + _NEIGHBOURS, 0), count - 1) * rows + np.arange(rows)
    return _Bracket(x.take(places), values.reshape(len(values), -1).take(places, axis=1))


def _with_peaks_searched(at: _Function, x: _Array, values: _Array) -> _Bracket:
    """The scan's bracket, or an earlier one where the scan stepped over the tip of a peak."""
    bracket, worst, rows = _bracket_in(x, values), values.max(axis=0), np.arange(x.shape[1])
    peaks = (worst[1:-1] > -_NEAR_ZERO) & (worst[1:-1] > worst[:-2]) & (worst[1:-1] >= worst[2:])
    while (peaks := peaks & (x[1:-1] < bracket.x[1])).any():
        first = peaks.argmax(axis=0)
        closer = x[first, rows] + (x[first + 2, rows] - x[first, rows]) * _OVER_A_PEAK
        found = _bracket_in(closer, at(closer))
        bracket = bracket.unless(peaks[first, rows] & found.crosses, found)
        peaks[first, rows] = False
    return bracket


def _narrowed(at: _Function, bracket: _Bracket) -> tuple[_Bracket, _Array]:
    """With its estimate. A pass tries points around that, or evenly at a step or at the end of the data."""
    estimate, width = _estimates(bracket)[0], bracket.x[2] - bracket.x[1]
    settled, smooth = ~(width > 0), np.isfinite(estimate)
    for _ in range(_MOST_PASSES):
        if settled.all():
            break
        low, high = bracket.x[1], bracket.x[2]
        around = estimate + _AROUND * np.where(_AROUND < 0, estimate - low, high - estimate)
        x = np.where(smooth, around, low + width * _EVENLY)
        values = np.concatenate([bracket.values[:, 1:2], at(x), bracket.values[:, 2:3]], axis=1)
        bracket = _bracket_in(np.concatenate([low[None], x, high[None]]), values).unless(settled, bracket)
        (estimate, doubt), before, width = _estimates(bracket), width, bracket.x[2] - bracket.x[1]
        smooth = np.isfinite(estimate) & (width < before / 5)
        settled = settled | (width < _NARROWEST * high) | (smooth & (doubt < _AGREEMENT * high))
    return bracket, estimate


def _estimates(bracket: _Bracket) -> tuple[_Array, _Array]:
    """The first zero of a cubic through the four points, and how far a parabola's through three may be."""
    (left, low, high, right), (at_left, at_low, at_high, at_right) = bracket.x, bracket.values.swapaxes(0, 1)
    slope = (at_high - at_low) / (high - low)
    line = low - at_low / slope
    to_left = (slope - (at_low - at_left) / (low - left)) / (high - left)
    to_right = ((at_right - at_high) / (right - high) - slope) / (right - low)
    bend, spread = to_left + (to_right - to_left) * (line - left) / (right - left), to_right - to_left
    # With a neighbour on one side alone, there is one parabola, and the line to compare it with.
    one_sided, only = np.isnan(bend), np.fmax(to_left, to_right)
    bend, spread = np.where(one_sided, only, bend), np.where(one_sided, only, spread)
    shift = (line - low) * (high - line) / (slope + bend * (2 * line - low - high))
    zero = line + bend * shift
    zeros = np.where(at_high > 0, np.where((zero >= low) & (zero <= high), zero, line), np.inf)
    # A corner between the ends can bend both parabolas alike, so the line must be near too.
    doubt = np.maximum(np.abs(spread), np.abs(bend) / 2) * np.abs(shift)
    return zeros.min(axis=0), np.where(at_high > 0, doubt, 0).max(axis=0)
