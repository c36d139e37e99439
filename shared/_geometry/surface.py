"""A hull's surface as triangles, and its cuts by planes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]
X, Y, Z = 0, 1, 2
# As a share of the hull's size. Files keep their points in single precision.
ROUNDING = 3e-7


class Cut(NamedTuple):
    """The straight pieces, in no order, in which parallel planes meet a surface.

    `plane` is the index of each piece's plane. Seen from the positive end of the planes' axis, the pieces run
    anticlockwise round the hull.
    """

    plane: Array
    start: Array
    end: Array


@dataclass(frozen=True, eq=False)
class Surface:
    """Both sides of a hull in metres: x from aft, y from the centreplane and z above the baseline.

    `triangles` is indexed by triangle, corner and axis, with the corners anticlockwise from outside.
    It need not be closed: the deck and the transom may be missing.
    """

    triangles: Array

    @classmethod
    def from_corners(cls, corners: Array) -> Surface:
        """From an array that is indexed as `corners` is, which then needs no copy."""
        return cls(corners.transpose(2, 1, 0))

    @classmethod
    def from_half(cls, triangles: Array) -> Surface:
        """One side and its mirror image, less any faces in the centreplane, which enclose nothing."""
        side = cls(triangles)
        half = triangles[np.maximum(-side.lowest[Y], side.highest[Y]) > side.tolerance]
        return cls(np.concatenate([half, half[:, ::-1] * (1, -1, 1)]))

    @classmethod
    def from_sections(cls, points: Array) -> Surface:
        """The hull through `points`, which are indexed by station, place on the girth and axis.

        Stations run from aft, and each section from the keel upwards on the side of positive y. A section
        that starts and ends on the centreplane has a bottom and a deck. Blunt ends are closed flat.
        """
        stern, stem = points[:1] * (1, 0, 1), points[-1:] * (1, 0, 1)
        grid = np.concatenate([stern, points, stem])
        ring = [grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]]
        # Four triangles about its middle give a twisted panel its true volume, which one diagonal does not.
        middle = np.mean(ring, axis=0)
        fans = [np.stack([ring[n - 1], ring[n], middle], axis=2).reshape(-1, 3, 3) for n in range(4)]
        side = cls(np.concatenate(fans))
        return cls.from_half(side.triangles[side.areas > side.tolerance**2])

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def corners(self) -> Array:
        """`triangles` indexed by axis, corner and triangle, which is far quicker to compute on."""
        return np.ascontiguousarray(self.triangles.transpose(2, 1, 0), dtype=np.float64)

    @cached_property
    def lowest(self) -> Array:
        """The least coordinate of each triangle, by axis."""
        return self.corners.min(axis=1)

    @cached_property
    def highest(self) -> Array:
        return self.corners.max(axis=1)

    @cached_property
    def bounds(self) -> Array:
        """The least x, y and z of the whole surface, and then the greatest."""
        return np.array([self.lowest.min(axis=1), self.highest.max(axis=1)])

    @cached_property
    def tolerance(self) -> float:
        """The distance within which two points are the same."""
        return ROUNDING * float(np.abs(self.bounds).max())

    @cached_property
    def normals(self) -> Array:
        """Each triangle's outward normal, as long as its area, by axis."""
        u, v = self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]
        return np.array([u[i] * v[j] - u[j] * v[i] for i, j in ((Y, Z), (Z, X), (X, Y))]) / 2

    @cached_property
    def areas(self) -> Array:
        return np.sqrt(np.einsum("an,an->n", self.normals, self.normals))

    @cached_property
    def centres(self) -> Array:
        """Each triangle's centroid, by axis."""
        return self.corners.mean(axis=1)

    def flux(self, axis: int, values: Array) -> float:
        """The sum of `values`, one a triangle, each times its area as seen along `axis`."""
        # Not `@`, whose threads would fight with the other workers for the cores.
        return float(np.einsum("n,n", self.normals[axis], values))

    def cut(self, axis: int, levels: ArrayLike) -> Cut:
        """Where the planes at `levels` on `axis` meet the surface. A face in a plane counts as beyond it."""
        levels = np.atleast_1d(np.asarray(levels, dtype=float))
        crossed, plane = spanned(self.lowest[axis], self.highest[axis], levels)
        _, leaving, returning, tip_short = _split(self.triangles[crossed], axis, levels[plane])
        forwards = tip_short[:, None]
        return Cut(plane, np.where(forwards, returning, leaving), np.where(forwards, leaving, returning))

    def below(self, level: float, axis: int = Z) -> Surface:
        """The part that is short of `level` on `axis`."""
        whole = self.highest[axis] < level
        crossed = self.triangles[(self.lowest[axis] < level) & ~whole]
        turned, leaving, returning, tip_short = _split(crossed, axis, level)
        tip, second, third = turned[:, 0], turned[:, 1], turned[:, 2]
        pieces = [
            np.stack([tip, leaving, returning], axis=1)[tip_short],
            np.stack([leaving, second, third], axis=1)[~tip_short],
            np.stack([leaving, third, returning], axis=1)[~tip_short],
        ]
        kept, cut = np.flatnonzero(whole), np.concatenate(pieces).transpose(2, 1, 0)
        corners = np.empty((3, 3, len(kept) + cut.shape[2]))
        for row, source in zip(corners.reshape(9, -1), self.corners.reshape(9, -1), strict=True):
            source.take(kept, out=row[: len(kept)], mode="clip")
        corners[:, :, len(kept) :] = cut
        return Surface.from_corners(corners)


def spanned(low: Array, high: Array, levels: Array) -> tuple[Array, Array]:
    """Every pair of a span and a level that is above its `low` and not above its `high`, as two indices."""
    if len(levels) == 1:
        span = np.flatnonzero((low < levels[0]) & (high >= levels[0]))
        return span, np.zeros_like(span)
    order = np.argsort(levels)
    first = np.searchsorted(levels[order], low, side="right")
    counts = np.searchsorted(levels[order], high, side="right") - first
    span = np.repeat(np.arange(len(counts)), counts)
    return span, order[np.arange(len(span)) + (first + counts - np.cumsum(counts))[span]]


def _split(triangles: Array, axis: int, level: Array | float) -> tuple[Array, Array, Array, Array]:
    """Triangles that cross `level`, each turned to start at its tip: the corner that is alone on its side.

    Then where the edges that leave the tip and return to it cross, and whether the tip is short of the level.
    """
    short = triangles[:, :, axis] < np.reshape(level, (-1, 1))
    tip_short = short.sum(axis=1) == 1
    order = (np.argmax(short == tip_short[:, None], axis=1)[:, None] + np.arange(3)) % 3
    turned = triangles[np.arange(len(triangles))[:, None], order]
    tip = turned[:, 0]

    def crossing(other: Array) -> Array:
        share = (level - tip[:, axis]) / (other[:, axis] - tip[:, axis])
        point = tip + share[:, None] * (other - tip)
        point[:, axis] = level
        return point

    return turned, crossing(turned[:, 1]), crossing(turned[:, 2]), tip_short
