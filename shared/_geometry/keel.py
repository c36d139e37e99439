"""Where a hull's bottom lies, from a table of offsets that shows only the lowest waterline with a breadth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shared._geometry.surface import Array

# A section has a flat bottom where its lowest breadth is this share of the next.
_BOXY = 0.9
_KNUCKLES_TRIED = 200


@dataclass(frozen=True)
class Keel:
    """The height of each station's lowest point, and the half breadth of its flat there.

    `knuckles` are the places between stations where a rake leaves the bottom or meets the deck.
    """

    stations: Array
    heights: Array
    flats: Array
    knuckles: Array
    knuckle_heights: Array

    def bottom(self, x: Array) -> Array:
        """The height below which there is no hull. A flat runs straight from station to station.

        A section with no flat bounds nothing, since its waterlines end by themselves.
        """
        places = np.append(self.stations, self.knuckles)
        order = np.argsort(places)
        straight = np.interp(x, places[order], np.append(self.heights, self.knuckle_heights)[order])
        after = np.searchsorted(self.stations, x).clip(1, len(self.stations) - 1)
        higher = np.where(self.heights[after] > self.heights[after - 1], after, after - 1)
        lower = np.minimum(self.heights[after], self.heights[after - 1])
        return np.where(self.flats[higher] > 0, straight, lower)


def keel_of(stations: Array, waterlines: Array, table: Array, given: Sequence[float] | None) -> Keel:
    """`given` has the heights where the table states them."""
    wet, first = table.max(axis=1) > 0, (table > 0).argmax(axis=1)
    # The largest section marks the bottom. A dome or a skeg may reach below it.
    base = first[table.sum(axis=1).argmax()]
    lowest = table[np.arange(len(table)), first]
    beside = np.maximum(np.append(table[1:, -1], 0), np.append(0, table[:-1, -1]))
    following = np.column_stack([table, beside])[np.arange(len(table)), first + 1]
    boxy = wet & (lowest >= _BOXY * following) & (following > 0)
    # Each keel lies between the last waterline without a breadth and the first with one.
    low = np.where(wet, waterlines[(first - 1).clip(0)], waterlines[-1])
    high = np.where(wet, waterlines[first], np.inf)
    on_bottom = wet & (first == base)
    heights = np.where(on_bottom & (high >= 0), np.maximum(low, 0), low)
    heights = np.where(boxy & ~on_bottom, (low + high) / 2, heights)
    flats = np.where((heights >= high) | (boxy & ~on_bottom), lowest, 0.0)
    for station in np.flatnonzero(wet & ~on_bottom & ~boxy):
        section = slice(first[station], first[station] + 3)
        heights[station] = np.clip(
            _foot(table[station, section], waterlines[section]), low[station], high[station]
        )
    knuckles = []
    for start, step in zip(np.flatnonzero(on_bottom)[[0, -1]], (-1, 1), strict=True):
        rake = _rake(start, step, boxy & (first > base), wet)
        if not (boxy[start] and len(rake)):
            continue
        flats[rake] = np.where(wet[rake], flats[rake], flats[rake - step])
        distances, floor = np.abs(stations[rake] - stations[start]), heights[start]
        line = _straight_rake(distances, low[rake] - floor, high[rake] - floor)
        if line is not None and given is None:
            knuckle, slope = line
            heights[rake] = floor + slope * (distances - knuckle)
            for height in (floor, *waterlines[-1:][waterlines[-1:] < heights[rake[-1]]]):
                knuckles.append((stations[start] + step * (knuckle + (height - floor) / slope), height))
    if given is not None:
        heights = np.where(wet, np.minimum(given, high), given)
        flats = np.where(wet, np.where(boxy | (heights >= high), lowest, 0.0), flats)
    return Keel(stations, heights, flats, *np.reshape(knuckles, (-1, 2)).T)


def _foot(breadths: Array, heights: Array) -> float:
    """Where a section meets the centreplane. Height is smooth in breadth, for a V and a round bilge alike."""
    rising = 1 + int(np.logical_and.accumulate(np.diff(breadths) > 0).sum())
    if rising < 2:
        return -np.inf
    straight = heights[0] - breadths[0] * (heights[1] - heights[0]) / (breadths[1] - breadths[0])
    if rising < 3:
        return float(straight)
    slopes = np.diff(heights) / np.diff(breadths)
    curved = straight + breadths[0] * breadths[1] * (slopes[1] - slopes[0]) / (breadths[2] - breadths[0])
    # A knuckle above would bend the curve back up. No section is rounder at its foot than a parabola.
    roundest = heights[0] - breadths[0] ** 2 * (heights[1] - heights[0]) / (
        breadths[1] ** 2 - breadths[0] ** 2
    )
    return float(np.clip(curved, straight, roundest))


def _rake(start: int, step: int, raised_flat: Array, wet: Array) -> Array:
    """The flat-bottomed stations beyond `start`, and after them an empty one that the rake has risen past."""
    beyond = np.arange(start + step, len(wet) if step > 0 else -1, step)
    count = int(np.logical_and.accumulate(raised_flat[beyond]).sum())
    return beyond[: count + (0 < count < len(beyond) and not wet[beyond[count]])]


def _straight_rake(distances: Array, low: Array, high: Array) -> tuple[float, float] | None:
    """The start and the slope of a line that passes above `low` and not above `high`, if there is one."""
    known = np.isfinite(high)
    slopes = high[known] / distances[known]
    if np.ptp(slopes) < 1e-3 * slopes[0] and np.all(slopes[0] * distances >= low):
        # The table's own points lie on one line, so it was drawn through them.
        return 0.0, float(slopes[0])
    knuckles = np.linspace(0, distances[0], _KNUCKLES_TRIED, endpoint=False)
    runs = distances - knuckles[:, None]
    least, most = (low / runs).max(axis=1), (high / runs).min(axis=1)
    weights = np.maximum(most - least, 0)
    if not weights.any():
        return None
    middles = (least + most) / 2
    if weights[0]:
        # A barge's table has a station at each knuckle, where it can.
        return 0.0, float(middles[0])
    knuckle = np.average(knuckles, weights=weights * middles)
    return float(knuckle), float(np.average(middles, weights=weights))
