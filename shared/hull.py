"""A hull's particulars, and the geometry that follows from them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shared._fading import fade, mix
from shared._geometry.offsets import Offsets
from shared._kinds import FAMILIES, family_of
from shared.arrays import Floats
from shared.notices import Notices
from shared.units import DEGREE, PERCENT

KINDS = tuple(FAMILIES)
HOLTROP_REGRESSION = "Holtrop and Mennen's (1982) regression"
_DEMIHULL_REGRESSION = (
    "Molland's regression for two round-bilge demihulls, giving way to Holtrop and Mennen's outside its range"
)


@dataclass(frozen=True)
class Bulb:
    area: Floats
    centre_height: Floats


@dataclass(frozen=True)
class Appendage:
    """`area` is wetted, so both faces of a rudder count, and it is that of all `count` pieces together.

    `form_factor` is Holtrop's 1 + k2.
    """

    area: Floats
    form_factor: Floats
    kind: str | None = None
    count: int = 1


@dataclass(frozen=True)
class Tunnel:
    diameter: Floats
    drag_coefficient: Floats


@dataclass(frozen=True)
class Planing:
    """`lcg` is from the transom, `vcg` above the keel, `thrust_offset` below the centre of gravity."""

    chine_beam: Floats | None = None
    deadrise: Floats | None = None
    lcg: Floats | None = None
    vcg: Floats | None = None
    shaft_angle: Floats | None = None
    thrust_offset: Floats | None = None


class Logarithms(NamedTuple):
    """Regressions are products of powers of these few values, so each logarithm is taken once."""

    length: Floats
    beam: Floats
    draught: Floats
    volume: Floats
    run_length: Floats


@dataclass(frozen=True)
class Hull:
    """Particulars in SI units, one value or one a row. Coefficients refer to the waterline length.

    `lcb` is a fraction of that length, forward of its middle. What is None was not given, and each
    method then uses its own estimate.

    A catamaran's `beam` is over both hulls, and its volume and areas are those of the whole ship. Its
    coefficients and ratios are those of one demihull.
    """

    lwl: Floats
    lpp: Floats
    beam: Floats
    draught_fore: Floats
    draught_aft: Floats
    volume: Floats
    midship_coefficient: Floats
    waterplane_coefficient: Floats
    lcb: Floats = 0.0
    stern_coefficient: Floats = 0.0
    transom_area: Floats = 0.0
    kind: str = "cargo"
    wetted_area: Floats | None = None
    half_entrance_angle: Floats | None = None
    bulb: Bulb | None = None
    appendages: tuple[Appendage, ...] = ()
    tunnels: tuple[Tunnel, ...] = ()
    los: Floats | None = None
    planing: Planing | None = None
    bow_drag_coefficient: Floats | None = None
    hull_count: int = 1
    demihull_beam: Floats | None = None
    depth: Floats | None = None
    offsets: Offsets | None = None

    @property
    def body_beam(self) -> Floats:
        """The beam of one body in the water: a demihull's, or a monohull's own."""
        return self.beam if self.demihull_beam is None else self.demihull_beam

    @property
    def spacing(self) -> Floats:
        """The distance between the demihulls' centrelines; 0 for a monohull."""
        return self.beam - self.body_beam

    @property
    def demihull(self) -> "Hull":
        """One hull of a catamaran, alone and without appendages or tunnels. A monohull is its own."""
        return self if self.hull_count == 1 else self._half

    @cached_property
    def _half(self) -> "Hull":
        return replace(
            self,
            hull_count=1,
            demihull_beam=None,
            beam=self.body_beam,
            volume=self.volume / 2,
            transom_area=self.transom_area / 2,
            wetted_area=None if self.wetted_area is None else self.wetted_area / 2,
            bulb=self.bulb and replace(self.bulb, area=self.bulb.area / 2),
            appendages=(),
            tunnels=(),
        )

    @property
    def family(self) -> str:
        """Which of `tug`, `barge`, `cargo` and `fast_craft` the formulas treat its kind as."""
        return family_of(self.kind)

    @cached_property
    def draught(self) -> Floats:
        if self.draught_fore is self.draught_aft:
            return self.draught_fore
        return (self.draught_fore + self.draught_aft) / 2

    @cached_property
    def block_coefficient(self) -> Floats:
        body = self.demihull
        return body.volume / (body.lwl * body.beam * body.draught)

    @cached_property
    def prismatic_coefficient(self) -> Floats:
        return self.block_coefficient / self.midship_coefficient

    @cached_property
    def midship_area(self) -> Floats:
        return self.hull_count * self.body_beam * self.draught * self.midship_coefficient

    @cached_property
    def length_beam_ratio(self) -> Floats:
        return self.lwl / self.body_beam

    @cached_property
    def beam_draught_ratio(self) -> Floats:
        return self.body_beam / self.draught

    @cached_property
    def slenderness(self) -> Floats:
        """Waterline length over the cube root of the volume."""
        return np.exp(self.logarithms.length - self.logarithms.volume / 3)

    def lcb_on(self, length: Floats) -> Floats:
        """`lcb` restated on another length that starts at the same point of the bow."""
        return (self.lcb * self.lwl - (self.lwl - length) / 2) / length

    @cached_property
    def logarithms(self) -> Logarithms:
        body = self.demihull
        return Logarithms(*map(np.log, (body.lwl, body.beam, body.draught, body.volume, body.run_length)))

    @cached_property
    def run_length(self) -> Floats:
        """The length of the run (Holtrop and Mennen 1982)."""
        cp = self.prismatic_coefficient
        return self.lwl * (1 - cp + 0.06 / PERCENT * self.lcb * cp / (4 * cp - 1))

    @cached_property
    def entrance_angle(self) -> Floats:
        """The half angle of entrance: the given one, else Holtrop and Mennen's (1982) estimate.

        NaN where the bow is too full for the estimate.
        """
        if self.half_entrance_angle is not None:
            return self.half_entrance_angle
        ln, cwp = self.logarithms, self.waterplane_coefficient
        if self.offsets is not None:
            # A barge's measured waterplane is a rectangle, from which the regression would get 90 degrees.
            cwp = np.minimum(cwp, typical_waterplane_coefficient(self.block_coefficient))
        exponent = (
            0.80856 * (ln.length - ln.beam)
            + 0.30484 * np.log(1 - cwp)
            + 0.6367 * np.log(1 - self.prismatic_coefficient - 0.0225 / PERCENT * self.lcb)
            + 0.34574 * (ln.run_length - ln.beam)
            + 0.16302 * (np.log(100) + ln.volume - 3 * ln.length)
        )
        return DEGREE + 89 * DEGREE * np.exp(-np.exp(exponent))

    @cached_property
    def bare_area(self) -> Floats:
        """The wetted area without appendages: the given one, else Holtrop and Mennen's (1982) estimate."""
        if self.wetted_area is not None:
            return self.wetted_area
        if self.hull_count == 2:
            return 2 * _demihull_area(self.demihull)
        cb, cm = self.block_coefficient, self.midship_coefficient
        shape = (
            0.453
            + 0.4425 * cb
            - 0.2862 * cm
            - 0.003467 * self.beam_draught_ratio
            + 0.3696 * self.waterplane_coefficient
        )
        area = self.lwl * (2 * self.draught + self.beam) * np.sqrt(cm) * shape
        return area if self.bulb is None else area + 2.38 * self.bulb.area / cb


def _demihull_area(body: Hull) -> Floats:
    """Molland's regression, for B/T 1.5 to 6 and Cb 0.35 to 0.55. Beyond those it fades into Holtrop's."""
    ratio, cb = body.beam_draught_ratio, body.block_coefficient
    coefficient = (
        (6.554 - 1.226 * ratio + 0.216 * ratio**2)
        + (-15.409 + 4.468 * ratio - 0.694 * ratio**2) * cb
        + (15.404 - 4.527 * ratio + 0.655 * ratio**2) * cb**2
    )
    within = fade(cb, 0.65, 0.55) * fade(cb, 0.25, 0.35) * fade(ratio, 8, 6) * fade(ratio, 1, 1.5)
    return mix(body.bare_area, coefficient * np.sqrt(body.volume * body.lwl), within)


def wetted_area(hull: Hull, notices: Notices) -> Floats:
    """`hull.bare_area` in m2, reported as an assumption where it is an estimate."""
    if hull.wetted_area is None:
        basis = HOLTROP_REGRESSION if hull.hull_count == 1 else _DEMIHULL_REGRESSION
        notices.assume("hull.wetted_area_m2", hull.bare_area, basis)
    return hull.bare_area


def typical_midship_coefficient(block_coefficient: Floats) -> Floats:
    """The HSVA rule for displacement hulls, after Schneekluth and Bertram (1998); unverified."""
    emptiness = np.maximum(1 - block_coefficient, 0)
    return 1 / (1 + emptiness * emptiness * emptiness * np.sqrt(emptiness))


def typical_waterplane_coefficient(block_coefficient: Floats) -> Floats:
    """The rule 0.248 + 0.778 Cb, held at halfway from Cb to 1 for the box-like hulls that it overfills."""
    return np.minimum(0.248 + 0.778 * block_coefficient, (1 + block_coefficient) / 2)


def rudder_area(length: Floats, draught: Floats, kind: str) -> Floats:
    """The profile area of a ship's rudders by the BKI rule: plain rudders in the propeller's jet."""
    return (1.7 if family_of(kind) == "tug" else 1.0) * 1.75 / 100 * length * draught
