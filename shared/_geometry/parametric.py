"""Sketches of a hull from its particulars: a raked barge, a round bilge and a hard chine.

A sketch has the hull's volume and centre of buoyancy, and as nearly as it can its other coefficients. Its
shape rules are a judgement, and it has no skeg, bulb, flare or sheer, so nothing is measured on it for a
calculation of power.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
import scipy  # Its parts are slow to import, and load only when first used.

from shared._geometry.surface import Array
from shared.hull import Hull

RAKED_BARGE, ROUND_BILGE, HARD_CHINE = "raked_barge", "round_bilge", "hard_chine"

# Each body's stations, as shares of its length from the largest section. They close up towards the end.
_BODY = np.sin(np.linspace(0, np.pi / 2, 41))
_GIRTH = np.linspace(0, np.pi / 2, 17)
_LONGEST_CHINE_BOAT = 30.0
# A rake runs on above the water for at most this share of the length.
_OVERHANG = 0.04
# No section shrinks below this share of the beam or the draught, so that the surface has no knife edge.
_THINNEST = 1e-3
# A bilge lower than this share of the draught is drawn as a sharp corner.
_LEAST_BILGE = 0.04


def form_of(hull: Hull) -> str:
    cp = hull.prismatic_coefficient
    if cp > (0.7 if hull.family == "barge" else 0.93):
        return RAKED_BARGE
    small_and_fast = hull.family == "fast_craft" and hull.hull_count == 1 and hull.lwl < _LONGEST_CHINE_BOAT
    # A V bottom fills half of its rectangle at least.
    chine = (hull.planing is not None or small_and_fast) and hull.midship_coefficient >= 0.5
    return HARD_CHINE if chine else ROUND_BILGE


def sketched_sections(hull: Hull, form: str, depth: float) -> Array:
    """The points of one hull for `Surface.from_sections`, on an even keel. Its waterline starts at x = 0."""
    body = hull.demihull
    draught = float(body.draught)
    if form == RAKED_BARGE:
        x, keel = _rakes(body, depth / draught)
        breadth, (across, down) = np.ones_like(x), _box_section(body)
    else:
        x, breadth, local_draught, fullness = _ship_curves(body)
        keel = 1 - local_draught
        across, down = (_chine_sections if form == HARD_CHINE else _round_sections)(fullness)
    y = body.beam / 2 * np.maximum(breadth[:, None] * across, _THINNEST * (across > 0))
    height = np.maximum(1 - keel, _THINNEST)[:, None]
    z = draught * (np.maximum(keel, 1)[:, None] - height * down)
    # Each section goes on straight up to the deck, and across it.
    y = np.column_stack([y, y[:, -1], 0 * x])
    z = np.column_stack([z, np.full((len(x), 2), depth)])
    return np.stack(np.broadcast_arrays(body.lwl * x[:, None], y, z), axis=-1)


def _solved(excess: Callable[[float], float], low: float, high: float) -> float:
    """Where `excess` is zero, or else the end of the range at which it is least."""
    if excess(low) * excess(high) < 0:
        return float(scipy.optimize.brentq(excess, low, high, xtol=1e-9))
    return min(low, high, key=lambda end: abs(excess(end)))


def _integral(values: Array, x: Array) -> float:
    return float((values[1:] + values[:-1]) @ np.diff(x)) / 2


def _centre(areas: Array, x: Array) -> float:
    """The centroid of an area curve that is straight between its points."""
    moments = areas[:-1] * (2 * x[:-1] + x[1:]) + areas[1:] * (x[:-1] + 2 * x[1:])
    return float(moments @ np.diff(x)) / 6 / _integral(areas, x)


def _transom_share(hull: Hull) -> float:
    """Its area over the largest section's, as far as the hull's fullness leaves room for a bow."""
    return float(min(hull.transom_area / hull.midship_area, hull.prismatic_coefficient))


def _rakes(hull: Hull, deck: float) -> tuple[Array, Array]:
    """The knuckles of a barge's keel, in lengths and draughts. Its rakes give the volume and the LCB."""
    transom = min(_transom_share(hull), 0.99)
    lost = max(1 - float(hull.prismatic_coefficient), 1e-5)
    keel = np.array([1 - transom, 0, 0, 1])

    def knuckles(share_aft: float) -> Array:
        return np.array([0, 2 * lost * share_aft / (1 - transom), 1 - 2 * lost * (1 - share_aft), 1])

    # The rakes meet where the after one takes this share of what is lost.
    meeting = (1 / (2 * lost) - 1) * (1 - transom) / transom if transom else 1
    x = knuckles(
        _solved(
            lambda share: _centre(1 - keel, knuckles(share)) - 0.5 - float(hull.lcb),
            0.05 * min(meeting, 1),
            0.95 * min(meeting, 1),
        )
    )
    fore, aft = (min(0.98 * rake * (deck - 1), _OVERHANG) for rake in (1 - x[2], x[1]))
    x, keel = np.append(x, 1 + fore), np.append(keel, 1 + fore / (1 - x[2]))
    return (x, keel) if transom else (np.append(-aft, x), np.append(1 + aft / x[1], keel))


def _box_section(hull: Hull) -> tuple[Array, Array]:
    """Flat, with the bilge that gives the midship coefficient: a circle's quarter, or else an ellipse's."""
    across, down = np.sin(_GIRTH[::4]), np.cos(_GIRTH[::4])
    corner = (1 - float(hull.midship_coefficient)) / (1 - _integral(down, across))
    height = min(float(np.sqrt(corner * hull.beam_draught_ratio / 2)), 1.0)
    if height < _LEAST_BILGE:
        return np.array([0.0, 1, 1]), np.array([1.0, 1, 0])
    width = corner / height
    if width > 1:
        return _round_sections(np.atleast_1d(hull.midship_coefficient))
    return np.r_[0, 1 - width * (1 - across), 1], np.r_[1, 1 - height * (1 - down), 0]


def _ship_curves(hull: Hull) -> tuple[Array, Array, Array, Array]:
    """Stations, and at each the waterline's breadth, the draught and the section's own fullness."""
    cp, cm, transom = float(hull.prismatic_coefficient), float(hull.midship_coefficient), _transom_share(hull)
    largest = 0.4 if transom > 0.3 else 0.5
    x = np.append(largest * (1 - _BODY[::-1]), largest + (1 - largest) * _BODY[1:])
    aft = x < largest

    def areas(shift: float) -> Array:
        run = transom + (1 - transom) * _taper((cp - shift / largest - transom) / (1 - transom))
        return np.append(run[::-1], _taper(cp + shift / (1 - largest))[1:])

    # As much of the volume may move between the two bodies as leaves each a taper.
    least = max((cp - transom - 0.97 * (1 - transom)) * largest, (0.2 - cp) * (1 - largest))
    most = min((cp - transom - 0.2 * (1 - transom)) * largest, (0.97 - cp) * (1 - largest))
    area = areas(_solved(lambda shift: _centre(areas(shift), x) - 0.5 - float(hull.lcb), least, most))

    def waterline(power: float) -> Array:
        breadth, end = area**power, transom**power
        if end < transom**0.35:
            breadth = np.where(aft, 1 - (1 - breadth) * (1 - transom**0.35) / (1 - end), breadth)
        return np.maximum(breadth, area * cm)

    cwp = float(hull.waterplane_coefficient)
    breadth = waterline(_solved(lambda power: _integral(waterline(power), x) - cwp, 0.1, 3))
    mean_depth = np.divide(area * cm, breadth, out=np.zeros_like(x), where=breadth > 0)
    finest = np.minimum(cm, np.where(aft, 0.6, 0.5))
    return x, breadth, np.minimum(mean_depth / finest, 1), np.maximum(mean_depth, finest)


def _taper(fullness: float) -> Array:
    """One body's area curve at `_BODY`, from 1 down to 0 with `fullness` as its mean."""
    if fullness < 2 / 3:
        return (1 - _BODY**2) ** _solved(
            lambda power: scipy.special.beta(0.5, power + 1) / 2 - fullness, 1, 100
        )
    parallel = max(0, 4 * fullness - 3)
    return 1 - (np.maximum(0, _BODY - parallel) / (1 - parallel)) ** ((1 - parallel) / (1 - fullness) - 1)


def _superellipses(exponents: Array) -> tuple[Array, Array]:
    sine = np.sin(_GIRTH)
    return sine ** exponents[:, None], sine[::-1] ** exponents[:, None]


@cache
def _fullness_by_exponent() -> tuple[Array, Array]:
    exponents = np.geomspace(6, 1e-4, 600)
    return np.array([_integral(z, y) for y, z in zip(*_superellipses(exponents), strict=True)]), exponents


def _round_sections(fullness: Array) -> tuple[Array, Array]:
    """Each point's share of the section's half breadth, and of its draught below the waterline."""
    return _superellipses(np.interp(fullness, *_fullness_by_exponent()))


def _chine_sections(fullness: Array) -> tuple[Array, Array]:
    return np.array([0.0, 1, 1]), np.column_stack([np.ones_like(fullness), 2 * fullness - 1, 0 * fullness])
