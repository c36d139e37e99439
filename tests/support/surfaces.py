"""Hulls whose volume and wetted area are known exactly."""

from typing import NamedTuple

import numpy as np

from shared._geometry.surface import Surface


class Known(NamedTuple):
    surface: Surface
    draught: float
    volume: float
    wetted_area: float


def wigley(length=40.0, stations=61, waterlines=21):
    """y = (B/2)(1 - (2x/L)^2)(1 - (z/T)^2), with upright sides above the water."""
    beam, draught = length / 10, length / 16
    x, z = np.meshgrid(
        np.linspace(0, length, stations),
        np.append(np.linspace(0, draught, waterlines), 1.6 * draught),
        indexing="ij",
    )
    y = beam / 2 * (1 - (2 * x / length - 1) ** 2) * (1 - np.minimum(z / draught - 1, 0) ** 2)
    return Known(_decked(np.stack([x, y, z], axis=-1)), draught, length**3 / 360, 0.148791 * length**2)


def box():
    return Known(_barge([0, 30], [0, 0], 8, 3), 2.0, 30 * 8 * 2, 30 * 8 + 2 * (30 + 8) * 2)


def raked_barge():
    """60 by 18 m at 3 m, with rakes of 6 by 2.4 m aft and 9 by 3.6 m forward."""
    side = 60 * 3 - 6 * 2.4 / 2 - 9 * 3 * (1 - 3 / 7.2)
    bottom = 45 + np.hypot(6, 2.4) + np.hypot(7.5, 3) + 0.6
    return Known(_barge([0, 6, 51, 60], [2.4, 0, 0, 3.6], 18, 4.5), 3.0, 18 * side, 2 * side + 18 * bottom)


def _barge(stations, keel, beam, depth):
    sections = [
        [(x, 0, z), (x, beam / 2, z), (x, beam / 2, depth)] for x, z in zip(stations, keel, strict=True)
    ]
    return _decked(np.array(sections, dtype=float))


def _decked(points):
    return Surface.from_sections(np.concatenate([points, points[:, -1:] * (1, 0, 1)], axis=1))
