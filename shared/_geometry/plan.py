"""A hull's lines, as a lines plan draws them: true cuts of its surface, so that a fault in it shows."""

from dataclasses import dataclass

import numpy as np

from shared._geometry.hydrostatics import lowest_sheer, profile, sectional_areas, water_level
from shared._geometry.surface import Array, Surface, X, Y, Z

_STATIONS, _AREA_STATIONS = 21, 61
_WATERLINES, _BUTTOCKS = (0.25, 0.5, 0.75, 1.0), (1e-3, 0.25, 0.5, 0.75)
# How far a drawn line may stray from the surface, as a share of the length.
_FINENESS = 2e-4


@dataclass(frozen=True)
class Line:
    """A curve in the plane `at` some x, y or z. `points` has the other two coordinates, in that order."""

    at: float
    points: Array


@dataclass(frozen=True)
class LinesPlan:
    """Of one side. A plane may hold several curves. `areas` has x and the immersed area of its section."""

    draught: float
    sections: list[Line]
    waterlines: list[Line]
    buttocks: list[Line]
    sheer: Array
    areas: Array


def lines_plan(surface: Surface, draught: float) -> LinesPlan:
    (aft, _, _), (fore, half_beam, top) = surface.bounds
    stray, inset = _FINENESS * (fore - aft), 1e-3 * (fore - aft)
    stations = np.linspace(aft, fore, _AREA_STATIONS)
    sheer = np.column_stack([stations, profile(surface, stations)[1]])
    sheer = sheer[~np.isnan(sheer[:, 1])]
    heights = [share * draught for share in _WATERLINES]
    if (deck := 0.99 * lowest_sheer(surface)) > 1.05 * draught:
        heights.append(deck)

    def cuts(axis: int, levels: Array) -> list[Line]:
        inside = [water_level(surface, min(level, top)) for level in levels] if axis == Z else levels
        plane, start, end = surface.cut(axis, inside)
        # A piece that crosses the centreplane is drawn up to it.
        seen = np.maximum(start[:, Y], end[:, Y]) > 0
        start, end = (np.delete(_on_one_side(*ends), axis, axis=1) for ends in ((start, end), (end, start)))
        return [
            Line(float(level), _simplified(curve, stray))
            for index, level in enumerate(levels)
            for curve in _chained(start[seen & (plane == index)], end[seen & (plane == index)], stray / 100)
        ]

    return LinesPlan(
        draught,
        cuts(X, np.linspace(aft + inset, fore - inset, _STATIONS)),
        cuts(Z, np.array(heights)),
        cuts(Y, half_beam * np.array(_BUTTOCKS)),
        _simplified(sheer, stray),
        np.column_stack([stations, sectional_areas(surface, draught, stations)]),
    )


def _on_one_side(point: Array, other: Array) -> Array:
    beyond = (point[:, Y] < 0) & (other[:, Y] > 0)
    share = np.divide(point[:, Y], point[:, Y] - other[:, Y], out=np.zeros(len(point)), where=beyond)
    return point + share[:, None] * (other - point)


def _chained(start: Array, end: Array, grain: float) -> list[Array]:
    """Pieces joined end to start into curves."""
    starts, ends = (list(map(tuple, np.rint(each / grain).tolist())) for each in (start, end))
    leaving = {place: piece for piece, place in enumerate(starts) if place != ends[piece]}
    arrivals = {ends[piece] for piece in leaving.values()}
    curves = []
    for place in sorted(leaving, key=arrivals.__contains__):
        pieces = []
        while place in leaving:
            pieces.append(leaving.pop(place))
            place = ends[pieces[-1]]
        if pieces:
            curves.append(np.vstack([start[pieces[0]], end[pieces]]))
    return curves


def _simplified(curve: Array, stray: float) -> Array:
    """With only the points that it needs to keep within `stray` (Douglas and Peucker's method)."""
    places = curve[:, 0] + 1j * curve[:, 1]
    kept, spans = {0, len(curve) - 1}, [(0, len(curve) - 1)]
    while spans:
        first, last = spans.pop()
        offsets, chord = places[first:last] - places[first], places[last] - places[first]
        along = np.clip((offsets / chord).real, 0, 1) if chord else 0
        if last - first > 1 and (gaps := np.abs(offsets - along * chord)).max() > stray:
            kept.add(furthest := first + int(gaps.argmax()))
            spans += [(first, furthest), (furthest, last)]
    return curve[sorted(kept)]
