"""A surface's hydrostatics, upright and on an even keel, and the curves that are measured on it.

Volumes are integrated across the ship, so they need no deck, transom or centreplane.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shared._geometry.surface import Array, Surface, X, Y, Z, spanned
from shared.units import DEGREE

_STATIONS = 101
# Beyond any of these a bow is a barge's: it pushes the water down, and the waterline's angle says nothing.
_BLUNT_BREADTH, _BLUNT_ANGLE, _BLUNT_WATERPLANE = 0.5, 60 * DEGREE, 0.93
# A bulb reaches this share of the waterline length ahead of the stem, and has this share of the largest
# section.
_LEAST_BULB_LENGTH, _LEAST_BULB_AREA = 0.005, 0.01


class NotAfloat(ValueError):
    """The water passes under the surface or over it."""


@dataclass(frozen=True)
class Hydrostatics:
    """The figures at one draught, in SI units. Places are the surface's own x and z.

    `wetted_area` includes an immersed transom, whether or not the surface has a face there.
    `entrance_angle` is the waterline's half angle from 2 to 10 % of its length abaft the stem. It is None for
    a barge's bow, whose true angle of up to 90 degrees would multiply Holtrop's wave resistance.
    """

    draught: float
    volume: float
    wetted_area: float
    waterplane_area: float
    waterline_aft: float
    lwl: float
    immersed_length: float
    beam: float
    largest_section: float
    buoyancy_x: float
    kb: float
    flotation_x: float
    transverse_inertia: float
    longitudinal_inertia: float
    transom_area: float
    entrance_angle: float | None
    bulb_area: float
    bulb_height: float

    @property
    def block_coefficient(self) -> float:
        return self.volume / (self.lwl * self.beam * self.draught)

    @property
    def midship_coefficient(self) -> float:
        return self.largest_section / (self.beam * self.draught)

    @property
    def prismatic_coefficient(self) -> float:
        return self.volume / (self.largest_section * self.lwl)

    @property
    def waterplane_coefficient(self) -> float:
        return self.waterplane_area / (self.lwl * self.beam)

    @property
    def lcb(self) -> float:
        """The centre of buoyancy as a fraction of the waterline length, forward of its middle."""
        return (self.buoyancy_x - self.waterline_aft) / self.lwl - 0.5

    @property
    def lcf(self) -> float:
        """The centre of flotation, measured as `lcb` is."""
        return (self.flotation_x - self.waterline_aft) / self.lwl - 0.5

    @property
    def bmt(self) -> float:
        return self.transverse_inertia / self.volume

    @property
    def bml(self) -> float:
        return self.longitudinal_inertia / self.volume


def hydrostatics(surface: Surface, draught: float) -> Hydrostatics:
    """Raises `NotAfloat` where the hull has no waterline at `draught`."""
    level = water_level(surface, draught)
    _, start, end = surface.cut(Z, level)
    if draught <= 0 or not len(start):
        raise NotAfloat
    wet = surface.below(level)
    volume = wet.flux(Y, wet.centres[Y])
    area, flotation, transverse, longitudinal = _waterplane(start, end)
    if volume <= 0 or area <= 0:
        raise NotAfloat

    def centre(axis: int) -> float:
        products = np.einsum("cn,cn->n", wet.corners[axis], wet.corners[Y])
        return wet.flux(Y, products + 9 * wet.centres[axis] * wet.centres[Y]) / 12 / volume

    (aft, port, _), (fore, starboard, _) = np.minimum(start, end).min(0), np.maximum(start, end).max(0)
    lwl, beam = float(fore - aft), float(starboard - port)
    stations = np.append(aft + lwl * np.array([0.005, 0.01]), np.linspace(aft, fore, _STATIONS))
    sections, heights = _sections(wet, stations)
    largest = float(sections.max())
    bulbous = wet.bounds[1, X] - fore > _LEAST_BULB_LENGTH * lwl and sections[-1] > _LEAST_BULB_AREA * largest
    near, far = _outermost(start, end, X, fore - lwl * np.array([0.02, 0.1]))
    angle = float(np.arctan((far - near) / (0.08 * lwl)))
    blunt = near > _BLUNT_BREADTH * beam / 2 or angle > _BLUNT_ANGLE or area > _BLUNT_WATERPLANE * lwl * beam
    return Hydrostatics(
        draught=float(draught),
        volume=volume,
        wetted_area=float(wet.areas.sum()) + _open_ends(wet, stations[sections.argmax()], largest),
        waterplane_area=area,
        waterline_aft=float(aft),
        lwl=lwl,
        immersed_length=float(np.ptp(wet.bounds[:, X])),
        beam=beam,
        largest_section=largest,
        buoyancy_x=centre(X),
        kb=centre(Z),
        flotation_x=flotation,
        transverse_inertia=transverse,
        longitudinal_inertia=longitudinal,
        transom_area=float(np.clip(2 * sections[0] - sections[1], 0, largest)),
        entrance_angle=None if blunt or angle < DEGREE else angle,
        bulb_area=float(sections[-1]) if bulbous else 0.0,
        bulb_height=float(heights[-1]) if bulbous else 0.0,
    )


def water_level(surface: Surface, draught: float) -> float:
    """`draught`, or just under the deck where only rounding tells the two apart."""
    top = float(surface.bounds[1, Z])
    return top - 2 * surface.tolerance if abs(draught - top) <= 2 * surface.tolerance else draught


def displaced_volume(surface: Surface, draught: float) -> float:
    """The volume alone, which is quicker."""
    wet = surface.below(draught)
    return wet.flux(Y, wet.centres[Y])


def sectional_areas(surface: Surface, draught: float, stations: ArrayLike) -> Array:
    """The immersed area of the section at each x of `stations`."""
    return _sections(surface.below(draught), _inside(surface, X, stations))[0]


def profile(surface: Surface, stations: ArrayLike) -> tuple[Array, Array]:
    """The lowest and the highest z of the hull at each x of `stations`: NaN beyond its ends."""
    stations = _inside(surface, X, stations)
    plane, start, end = surface.cut(X, stations)
    keel, sheer = np.full((2, len(stations)), np.nan)
    np.fmin.at(keel, plane, np.minimum(start[:, Z], end[:, Z]))
    np.fmax.at(sheer, plane, np.maximum(start[:, Z], end[:, Z]))
    return keel, sheer


def lowest_sheer(surface: Surface) -> float:
    """The height of the hull's top where that is least, away from its ends."""
    aft, fore = surface.bounds[:, X]
    return float(np.nanmin(profile(surface, aft + (fore - aft) * np.linspace(0.05, 0.9, 18))[1]))


def side_crossings(surface: Surface, stations: ArrayLike, heights: ArrayLike) -> tuple[Array, Array]:
    """Where lines across the ship meet the surface: the cell in a table by station and height, and y."""
    heights = _inside(surface, Z, heights)
    plane, start, end = surface.cut(X, _inside(surface, X, stations))
    piece, height, y = _crossings(start, end, Z, heights)
    return plane[piece] * len(heights) + height, y


def half_breadths(surface: Surface, stations: ArrayLike, heights: ArrayLike) -> Array:
    """The greatest half breadth by station and height: 0 where there is no hull. It needs no normals."""
    cell, y = side_crossings(surface, stations, heights)
    table = np.zeros((np.size(stations), np.size(heights)))
    np.maximum.at(table.reshape(-1), cell, np.abs(y))
    return table


def _inside(surface: Surface, axis: int, levels: ArrayLike) -> Array:
    """`levels`, with those at the hull's very ends moved just within it, so that they cut it."""
    (low, high), step = surface.bounds[:, axis], 2 * surface.tolerance
    levels = np.atleast_1d(np.asarray(levels, dtype=float))
    return np.where(
        (levels > low - step) & (levels < high + step), levels.clip(low + step, high - step), levels
    )


def _crossings(start: Array, end: Array, axis: int, levels: Array) -> tuple[Array, Array, Array]:
    """Which pieces of a cut cross which of `levels`, and at what y."""
    a, b = start[:, axis], end[:, axis]
    piece, level = spanned(np.minimum(a, b), np.maximum(a, b), levels)
    share = (levels[level] - a[piece]) / (b[piece] - a[piece])
    return piece, level, start[piece, Y] + share * (end[piece, Y] - start[piece, Y])


def _outermost(start: Array, end: Array, axis: int, levels: Array) -> Array:
    _, level, y = _crossings(start, end, axis, levels)
    breadths = np.zeros(len(levels))
    np.maximum.at(breadths, level, np.abs(y))
    return breadths


def _sections(wet: Surface, stations: Array) -> tuple[Array, Array]:
    """The area of each section, and the height of its centre."""
    plane, start, end = wet.cut(X, stations)
    y0, y1, z0, z1 = start[:, Y], end[:, Y], start[:, Z], end[:, Z]
    areas = np.bincount(plane, (y0 + y1) / 2 * (z1 - z0), len(stations))
    moments = np.bincount(plane, (y0 * (2 * z0 + z1) + y1 * (z0 + 2 * z1)) / 6 * (z1 - z0), len(stations))
    return areas, moments / np.where(areas > 0, areas, np.inf)


def _waterplane(start: Array, end: Array) -> tuple[float, float, float, float]:
    """Its area, its centre's x, and its second moments about the centreline and about that centre."""
    x0, x1, y0, y1 = start[:, X], end[:, X], start[:, Y], end[:, Y]
    # Simpson's rule is exact here: along a straight piece no integrand is above the third degree.
    x, y = np.array([x0, (x0 + x1) / 2, x1]), np.array([y0, (y0 + y1) / 2, y1])
    strips = y * (x0 - x1) * np.array([[1], [4], [1]]) / 6
    area = float(strips.sum())
    centre = float((strips * x).sum()) / area if area else 0.0
    return area, centre, float((strips * y**2).sum()) / 3, float((strips * (x - centre) ** 2).sum())


def _open_ends(wet: Surface, station: float, section: float) -> float:
    """The area missing at the ends, each of which must cover the `section` at `station`."""
    whole = wet.highest[X] < station
    crossing = Surface(wet.triangles[(wet.lowest[X] < station) & ~whole])
    aft = wet.flux(X, whole) + float(crossing.below(station, X).normals[X].sum())
    fore = float(wet.normals[X].sum()) - aft
    return max(section + aft, 0.0) + max(section - fore, 0.0)
