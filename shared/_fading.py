"""Smooth changes from one rule to another, so that no result jumps between neighbouring ships."""

from shared._elementwise import clamp, everywhere, is_nothing, share_of
from shared.arrays import Floats


def fade(value: Floats, start: Floats, end: Floats) -> Floats:
    """0 up to `start` and 1 from `end`, without a kink at either. `end` may be the lower."""
    return _smoothed((value - start) / (end - start))


def faded(weight: Floats, value: Floats, start: Floats, end: Floats) -> Floats:
    """`weight` times the `fade`. Rows that all lie beyond the same end get one value, and no more work."""
    if is_nothing(weight):
        return 0.0
    share = (value - start) / (end - start)
    if everywhere(share <= 0):
        return 0.0
    return weight if everywhere(share >= 1) else share_of(weight, _smoothed(share))


def mix(first: Floats, second: Floats, share_of_second: Floats) -> Floats:
    return first + (second - first) * share_of_second


def _smoothed(share: Floats) -> Floats:
    share = clamp(share, 0.0, 1.0)
    return share * share * (3 - 2 * share)
