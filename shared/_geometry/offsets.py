"""A table of offsets, and the fair surface through it.

A table says "no hull here" with a zero or a blank, so it seldom shows where the profile runs between its
lines. Taken at face value, that would hang a fin under a rising keel and make a staircase of a barge's rake.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy  # Its parts are slow to import, and load only when first used.
from numpy.typing import ArrayLike

from shared._geometry.keel import Keel, keel_of
from shared._geometry.surface import Array, Surface, Y

MOST_STATIONS, MOST_WATERLINES = 201, 101
# The surface has at least this many panels along the ship and up its side.
_PANELS_ALONG, _PANELS_UP = 60, 20
# Shares of the lowest interval between waterlines, where a section turns fastest.
_BILGE = np.array([0.01, 0.04, 0.12, 0.3])
# The power law that has the area of a quarter ellipse.
_FULLEST_BILGE = 4 / np.pi - 1
_NEARLY_STRAIGHT = 0.75


@dataclass(frozen=True)
class Offsets:
    """Half breadths in metres, by station from aft and then by waterline upwards. NaN is a blank.

    `keel` is the height of the hull's lowest point at each station, where the table gives it.
    """

    stations: tuple[float, ...]
    waterlines: tuple[float, ...]
    half_breadths: tuple[tuple[float, ...], ...]
    keel: tuple[float, ...] | None = None

    @classmethod
    def of(
        cls,
        stations: ArrayLike,
        waterlines: ArrayLike,
        half_breadths: ArrayLike,
        keel: ArrayLike | None = None,
    ) -> "Offsets":
        def listed(values: ArrayLike) -> tuple[float, ...]:
            return tuple(np.asarray(values, dtype=float).tolist())

        rows = tuple(map(listed, np.nan_to_num(np.asarray(half_breadths, dtype=float))))
        return cls(listed(stations), listed(waterlines), rows, None if keel is None else listed(keel))

    @property
    def table(self) -> Array:
        return np.nan_to_num(np.array(self.half_breadths, dtype=float))


def faults_of(offsets: Offsets) -> Iterator[tuple[str, str]]:
    """What keeps a table from being a hull's: each as the key within `offsets`, and a message."""
    if np.any(np.diff(offsets.stations) <= 0):
        yield "stations_m", "List the stations from aft to forward, each once."
    if np.any(np.diff(offsets.waterlines) <= 0):
        yield "waterlines_m", "List the waterlines from the lowest upwards, each once."
    stations, waterlines, rows = len(offsets.stations), len(offsets.waterlines), len(offsets.half_breadths)
    if rows != stations:
        yield "half_breadths_m", f"There are {rows} lists for {stations} stations. Give one for each station."
        return
    for position, row in enumerate(offsets.half_breadths):
        if len(row) != waterlines:
            yield f"half_breadths_m.{position}", f"There are {len(row)} values for {waterlines} waterlines."
            return
    wet = offsets.table > 0
    if not wet[:, np.array(offsets.waterlines) > 0].any() or wet[:, 0].sum() == wet.sum():
        yield "half_breadths_m", "The table has no breadth above its baseline and its lowest waterline."
        return
    yield from _gaps(offsets, wet)
    if offsets.keel is not None:
        yield from _keel_faults(offsets, np.array(offsets.keel), wet)


def _gaps(offsets: Offsets, wet: Array) -> Iterator[tuple[str, str]]:
    def between(mask: Array, axis: int) -> Array:
        after = np.flip(np.logical_or.accumulate(np.flip(mask, axis), axis), axis)
        return np.logical_or.accumulate(mask, axis) & after & ~mask

    for station in np.flatnonzero(between(wet.max(axis=1), 0))[:1]:
        x = offsets.stations[station]
        yield f"half_breadths_m.{station}", f"The station at {x:g} m is empty, which cuts the hull in two."
    for station, waterline in np.argwhere(between(wet, 0) & between(wet, 1))[:1]:
        x, z = offsets.stations[station], offsets.waterlines[waterline]
        yield (
            f"half_breadths_m.{station}.{waterline}",
            f"The station at {x:g} m has no breadth on the waterline at {z:g} m, with hull all round it. "
            "Fill it in, with a small value if it is an aperture.",
        )


def _keel_faults(offsets: Offsets, keel: Array, wet: Array) -> Iterator[tuple[str, str]]:
    if len(keel) != len(wet):
        yield "keel_m", f"There are {len(keel)} heights for {len(wet)} stations. Give one for each station."
        return
    lowest = np.array(offsets.waterlines)[wet.argmax(axis=1)]
    for station in np.flatnonzero(wet.any(axis=1) & (keel > lowest + 1e-3 * np.ptp(offsets.waterlines)))[:1]:
        yield (
            f"keel_m.{station}",
            f"{keel[station]:g} m is above the station's lowest breadth, which is at {lowest[station]:g} m.",
        )


@lru_cache(maxsize=4)
def surface_from(offsets: Offsets) -> Surface:
    """The closed surface of a table that has no `faults_of`. Its deck is the highest waterline."""
    stations, waterlines, table = np.array(offsets.stations), np.array(offsets.waterlines), offsets.table
    keel = keel_of(stations, waterlines, table, offsets.keel)
    heights = _heights(waterlines, table, keel)
    sections = np.array(
        [
            _section(heights, waterlines, *station)
            for station in zip(table, keel.heights, keel.flats, strict=True)
        ]
    )
    x = _merged(_subdivided(stations, _PANELS_ALONG), keel.knuckles)
    # Where a rake has risen through the deck, the hull has ended.
    hollow = keel.bottom(x) < heights[-1] - 1e-6 * np.ptp(heights)
    x = x[np.convolve(hollow, np.ones(3), "same") > 0]
    y = scipy.interpolate.PchipInterpolator(stations, _run_out(stations, sections))(x)
    z = np.clip(heights, keel.bottom(x)[:, None], heights[-1])
    y = np.array([np.interp(up, heights, across) for up, across in zip(z, y, strict=True)])
    return _closed(x, y, z)


def straight_volume(offsets: Offsets, draught: float) -> float:
    """The volume with straight lines up each station, against which the fair surface's shows the doubt."""
    heights = np.array([*(z for z in offsets.waterlines if z < draught), draught])
    heights = np.maximum(heights, np.array(offsets.keel or [-np.inf] * len(offsets.stations))[:, None])
    breadths = np.array(
        [np.interp(up, offsets.waterlines, row) for up, row in zip(heights, offsets.table, strict=True)]
    )
    areas = np.sum((breadths[:, 1:] + breadths[:, :-1]) * np.diff(heights), axis=1)
    return float((areas[1:] + areas[:-1]) @ np.diff(offsets.stations)) / 2


def _subdivided(lines: Array, panels: int) -> Array:
    parts = np.ceil(np.diff(lines) / np.ptp(lines) * panels - 1e-6).astype(int).clip(1)
    steps = zip(lines[:-1], lines[1:], parts, strict=True)
    return np.concatenate([*(np.linspace(*step, endpoint=False) for step in steps), lines[-1:]])


def _merged(lines: Array, more: Array) -> Array:
    """`lines` and `more` in order, without those of `more` that would make a sliver."""
    apart = np.abs(more[:, None] - lines).min(axis=1) > 1e-4 * np.ptp(lines)
    return np.union1d(lines, more[apart])


def _heights(waterlines: Array, table: Array, keel: Keel) -> Array:
    lowest = keel.heights.min()
    lines = np.append(lowest, waterlines[waterlines > lowest + 1e-6 * np.ptp(waterlines)])
    # Empty waterlines above the deck are no part of the hull.
    lines = lines[lines <= waterlines[table.any(axis=0)][-1]]
    bottom = keel.heights[table.sum(axis=1).argmax()]
    bilge = bottom + np.append(0, _BILGE) * (lines[lines > bottom][0] - bottom)
    return _merged(_subdivided(lines, _PANELS_UP), bilge)


def _section(heights: Array, waterlines: Array, row: Array, keel: float, flat: float) -> Array:
    """One station's half breadth at `heights`. Below its keel it keeps that of its flat of bottom."""
    above = waterlines > keel + 1e-6 * np.ptp(waterlines)
    z, y = np.append(keel, waterlines[above]), np.append(flat, row[above])
    if len(z) < 2 or not row.any():
        return np.full(len(heights), flat)
    breadths = scipy.interpolate.PchipInterpolator(z, y)(np.maximum(heights, keel))
    if len(z) > 2 and y[2] >= y[1] > flat:
        # A cubic cannot leave the keel flat, as a round bilge does. A power of the height can.
        power = np.log((y[2] - flat) / (y[1] - flat)) / np.log((z[2] - keel) / (z[1] - keel))
        share = np.clip((heights - keel) / (z[1] - keel), 0, 1)
        if power < _NEARLY_STRAIGHT:
            bilge = flat + (y[1] - flat) * share ** max(power, _FULLEST_BILGE)
            breadths = np.where(share < 1, np.maximum(bilge, breadths), breadths)
    return np.where(breadths > 1e-9 * row.max(), breadths, 0)


def _run_out(stations: Array, sections: Array) -> Array:
    """With each waterline carried straight on for two stations past its end, where it is negative."""
    carried = []
    for step in (1, -1):
        x, y = stations[::step], sections[::step].copy()
        reached = np.zeros(y.shape, bool)
        for n in range(2, len(x)):
            reached[n] = (y[n] == 0) & ((y[n - 1] > 0) | (y[n - 2] > 0))
            straight = y[n - 1] + (y[n - 1] - y[n - 2]) * (x[n] - x[n - 1]) / (x[n - 1] - x[n - 2])
            y[n] = np.where(reached[n], np.minimum(straight, 0), y[n])
        carried.append(np.where(reached, y, np.nan)[::step])
    beyond = np.fmax(*carried)
    return np.where(np.isnan(beyond), sections, beyond)


def _closed(x: Array, y: Array, z: Array) -> Surface:
    """The hull whose side is at `y` by station and height, trimmed where that crosses the centreplane."""
    # The two sides are set apart by `gap`, so that the trim is a plain cut through one of them.
    gap = np.abs(y).max() * 2
    y = np.pad(np.where(np.abs(y) < 1e-4 * gap, 0, y) + gap, ((0, 0), (1, 1)))
    z = np.pad(z, ((0, 0), (1, 1)), "edge")
    apart = Surface.from_sections(np.stack(np.broadcast_arrays(x[:, None], y, z), axis=-1))
    side = Surface(apart.below(-gap, Y).triangles + np.array([0, gap, 0]))
    return Surface.from_half(side.triangles[side.areas > side.tolerance**2])
