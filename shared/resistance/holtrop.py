"""Holtrop and Mennen (1982), and Holtrop's re-analysis (1984), which changes the form factor and the waves.

Products of powers are written as the exponential of a sum, over logarithms that the hull keeps.
"""

from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._elementwise import added, anywhere, clamp, either, everywhere, share_of
from shared.arrays import Floats, Mask
from shared.hull import KINDS, Bulb, Hull
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._flow import Flow, Residuary
from shared.resistance._holtrop_ranges import ENVELOPE, warn_of_unusual_hull
from shared.resistance.friction import (
    appendage_areas,
    appendage_resistance,
    friction_coefficient,
    roughness_allowance,
)
from shared.resistance.predictor import ALLOWANCES, OUTSIDE_METHOD, Components, Predictor
from shared.resistance.ship import HIGHEST_SPEED, Ship, once_a_ship
from shared.units import DEGREE, GRAVITY, PERCENT

_END_OF_SLOW_FORMULA, _START_OF_FAST_FORMULA = 0.40, 0.55


@once_a_ship
def form_factor(ship: Ship, edition: int) -> Floats:
    """1 + k1 of the bare hull, by the edition of 1982 or 1984."""
    hull = ship.hull
    ln, cp = hull.logarithms, hull.prismatic_coefficient
    if edition == 1984:
        exponent = (
            1.06806 * (ln.beam - ln.length)
            + 0.46106 * (ln.draught - ln.length)
            + 0.121563 * (ln.length - ln.run_length)
            + 0.36486 * (3 * ln.length - ln.volume)
            - 0.604247 * np.log(1 - cp)
        )
        return 0.93 + 0.487118 * (1 + 0.011 * hull.stern_coefficient) * np.exp(exponent)
    ratio = hull.draught / hull.lwl
    c12 = np.where(ratio > 0.05, ratio**0.2228446, 48.20 * np.maximum(ratio - 0.02, 0) ** 2.078 + 0.479948)
    exponent = (
        0.92497 * (ln.beam - ln.run_length)
        - 0.521448 * np.log(0.95 - cp)
        + 0.6906 * np.log(1 - cp + 0.0225 / PERCENT * hull.lcb)
    )
    return (1 + 0.003 * hull.stern_coefficient) * (0.93 + c12 * np.exp(exponent))


@once_a_ship
def area_with_appendages(ship: Ship) -> Floats:
    """The wetted area with the appendages, S + SAPP, in m2.

    The papers print S alone in RA and c8, but their examples need the sum.
    """
    return ship.hull.bare_area + appendage_areas(ship)[0]


def viscous_coefficient(ship: Ship, speed: Floats, edition: int = 1984) -> Floats:
    """CV = (1 + k) CF + CA of the wake formulas, with 1 + k weighted by area over hull and appendages."""
    one_plus_k, allowance = _viscous_terms(ship, edition)
    return (
        one_plus_k * friction_coefficient(speed * (ship.hull.lwl / ship.water.kinematic_viscosity))
        + allowance
    )


@once_a_ship
def _viscous_terms(ship: Ship, edition: int) -> tuple[Floats, Floats]:
    weighted_area = form_factor(ship, edition) * ship.hull.bare_area + appendage_areas(ship)[1]
    given = ship.options.correlation_allowance
    allowance = _correlation_allowance(ship, edition) if given is None else given
    return weighted_area / area_with_appendages(ship), added(allowance, roughness_allowance(ship))


@once_a_ship
def _correlation_allowance(ship: Ship, edition: int) -> Floats:
    hull = ship.hull
    allowance = 0.006 * np.exp(-0.16 * np.log(hull.lwl + 100)) - 0.00205
    shortfall = 0.04 - hull.draught_fore / hull.lwl
    if everywhere(shortfall <= 0):
        return allowance
    cb4 = np.square(np.square(hull.block_coefficient))
    return allowance + 0.003 * np.sqrt(hull.lwl / 7.5) * cb4 * _bulb_factor(ship, edition) * np.maximum(
        shortfall, 0
    )


def _bulb_height(hull: Hull, bulb: Bulb, edition: int) -> Floats:
    return np.minimum(bulb.centre_height, 0.6 * hull.draught_fore) if edition == 1984 else bulb.centre_height


@once_a_ship
def _bulb_factor(ship: Ship, edition: int) -> Floats:
    """c2: the share of the wave resistance that a bulb leaves."""
    hull, bulb = ship.hull, ship.hull.bulb
    if bulb is None:
        return 1.0
    root = np.sqrt(bulb.area)
    immersion = 0.31 * root + hull.draught_fore - _bulb_height(hull, bulb, edition)
    return np.exp(-1.89 * np.sqrt(0.56 * bulb.area * root / (hull.beam * hull.draught * immersion)))


class _Holtrop(Predictor):
    """What the two editions have in common."""

    edition: ClassVar[int]
    kinds = KINDS
    uses = (
        *ALLOWANCES,
        "hull.lcb_percent",
        "hull.stern_coefficient",
        "hull.half_entrance_angle_deg",
        "hull.transom_area_m2",
        "hull.bulb",
    )
    includes_air_drag = True
    allowance_basis = "Holtrop and Mennen's formula, which covers standard roughness and still air"

    def components(self, speed: Floats) -> Components:
        flow = Flow(self, speed)
        pressure, cf = flow.pressure, flow.friction_coefficient
        return Components(
            friction=pressure * cf * self.wetted_area,
            appendage=appendage_resistance(self.ship, pressure, cf),
            correlation=pressure * self._correlation_area,
            **self.residuary(flow)._asdict(),
        )

    def residuary(self, flow: Flow) -> Residuary:
        return Residuary(
            wave=self._wave_resistance(flow.speed / self.froude_speed),
            form=flow.pressure * flow.friction_coefficient * (self.wetted_area * (self.form_factor - 1)),
            bulb=self._bulb_resistance(flow.speed),
            transom=self._transom_resistance(flow.speed, flow.pressure),
        )

    @cached_property
    def form_factor(self) -> Floats:
        return form_factor(self.ship, self.edition)

    def usual_allowance(self) -> Floats:
        return _correlation_allowance(self.ship, self.edition)

    def void_hull(self, notices: Notices) -> None:
        hull, cp = self.hull, self.hull.prismatic_coefficient
        fullest = 0.95 if self.edition == 1982 else 1.0
        notices.void(
            OUTSIDE_METHOD,
            "hull.block_coefficient",
            f"The prismatic coefficient is {{cp:.3f}}, and {self.method.title} has a meaning only between "
            f"0.25 and {fullest:g}. For a barge under tow, use the towing calculation.",
            (cp <= 0.25) | (cp >= fullest - 1e-9),
            cp=cp,
        )
        notices.void(
            OUTSIDE_METHOD,
            "hull.lcb_percent",
            "With a prismatic coefficient of {cp:.3f}, a centre of buoyancy at {lcb:.3g} % leaves the hull "
            f"no run, so {self.method.title} has no form factor.",
            np.logical_not((hull.run_length > 0) & np.isfinite(self.form_factor)),
            cp=cp,
            lcb=hull.lcb / PERCENT,
        )
        self.void_without_entrance_angle(notices)
        notices.void(
            OUTSIDE_METHOD,
            "hull.draught_m",
            f"The hull is too shallow for its length: the wave resistance of {self.method.title} would grow "
            "without limit towards rest.",
            self._m1 >= 0,
        )

    def void_speeds(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().void_speeds(speed, notices, where)
        template = f"The bulb breaks the surface, and {self.method.title} has no value for it at low speed."
        notices.void(OUTSIDE_METHOD, "hull.bulb", template, where & np.isnan(self._bulb_resistance(speed)))

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().remark(speed, notices, where)
        warn_of_unusual_hull(self.hull, speed / self.froude_speed, notices, where)
        if self.hull.bulb is not None and self.edition == 1984:
            notices.warn(
                "limited_input",
                "hull.bulb.centre_height_m",
                "Holtrop (1984) limits the height of the bulb's centre to 0.6 of the draught forward, so "
                "{height:.3g} m was used.",
                (self.hull.bulb.centre_height > 0.6 * self.hull.draught_fore) & where,
                height=0.6 * self.hull.draught_fore,
            )

    def _wave_resistance(self, fn: Floats) -> Floats:
        return self._waves(fn, *self._slow_terms)

    def _waves(self, fn: Floats, scale: Floats, decay: Floats) -> Floats:
        """Wave resistance in N, as the papers print it:

        RW = c1 c2 c5 rho g V exp(m1 Fn^-0.9 + m4 cos(lambda Fn^-2)), with m2 for m4 in 1982. `scale` is the
        product before the exponential, and `decay` is m1; at high speed, c17 and m3 replace c1 and m1.
        """
        log_fn, inverse_square = np.log(fn), 1 / (fn * fn)
        if self.edition == 1984:
            humps = 0.4 * np.exp(-0.034 * np.exp(-3.29 * log_fn))
        else:
            humps = np.square(self.hull.prismatic_coefficient) * np.exp(-0.1 * inverse_square)
        interference = self._c15 * humps * np.cos(self._wave_length * inverse_square)
        return scale * np.exp(decay * np.exp(-0.9 * log_fn) + interference)

    def _bulb_resistance(self, speed: Floats) -> Floats:
        """Pressure drag of a bulb near the surface, RB, in N."""
        if self._bulb_terms is None:
            return 0.0
        scale, head = self._bulb_terms
        fni = speed / np.sqrt(head + 0.15 * speed * speed)
        return scale * fni * fni * fni / (1 + fni * fni)

    def _transom_resistance(self, speed: Floats, pressure: Floats) -> Floats:
        """Pressure drag of an immersed transom, in N.

        It vanishes at a transom Froude number of 5, where the transom runs dry.
        """
        if self._drying_speed is None:
            return 0.0
        return 0.2 * self.hull.transom_area * pressure * np.maximum(1 - speed / self._drying_speed, 0)

    @cached_property
    def _correlation_area(self) -> Floats:
        return area_with_appendages(self.ship) * self.allowance

    @cached_property
    def _drying_speed(self) -> Floats | None:
        hull = self.hull
        if not anywhere(hull.transom_area):
            return None
        return 5 * np.sqrt(2 * GRAVITY * hull.transom_area / (hull.beam * (1 + hull.waterplane_coefficient)))

    @cached_property
    def _bulb_terms(self) -> tuple[Floats, Floats] | None:
        hull, bulb = self.hull, self.hull.bulb
        if bulb is None:
            return None
        root, height = np.sqrt(bulb.area), _bulb_height(hull, bulb, self.edition)
        inverse_emergence = (hull.draught_fore - 1.5 * height) / (0.56 * root)
        scale = 0.11 * np.exp(-3 * inverse_emergence**2) * bulb.area * root * self.water.density * GRAVITY
        return scale, GRAVITY * (hull.draught_fore - height - 0.25 * root)

    @cached_property
    def _wave_weight(self) -> Floats:
        """The product c2 c5 rho g V: the ship's weight, less what bulb and transom take off the waves."""
        c5 = 1.0 if self._drying_speed is None else 1 - 0.8 * self.hull.transom_area / self.hull.midship_area
        return share_of(_bulb_factor(self.ship, self.edition) * c5, self.weight)

    @cached_property
    def _slow_terms(self) -> tuple[Floats, Floats]:
        """The `scale` and `decay` of `_waves` up to a Froude number of 0.40."""
        hull, ln, ratio = self.hull, self.hull.logarithms, self.hull.length_beam_ratio
        log_c7 = ln.beam - ln.length
        if anywhere(slender := ratio > 1 / 0.11):
            log_c7 = np.where(slender, np.log(0.229577) + 0.33333 * log_c7, log_c7)
        if anywhere(wide := ratio < 4):
            log_c7 = np.where(wide, np.log(0.5 - 0.0625 * np.minimum(ratio, 4)), log_c7)
        entrance = np.log(90 - hull.entrance_angle / DEGREE)
        c1 = 2223105 * np.exp(3.78613 * log_c7 + 1.07961 * (ln.draught - ln.beam) - 1.37565 * entrance)
        return c1 * self._wave_weight, self._m1

    @cached_property
    def _m1(self) -> Floats:
        hull, cp = self.hull, self.hull.prismatic_coefficient
        c16 = either(cp < 0.8, cp * (8.07981 + cp * (6.984388 * cp - 13.8673)), 1.73014 - 0.7067 * cp)
        shallowness = 0.0140407 * hull.lwl / hull.draught
        return shallowness - 1.75254 / hull.slenderness - 4.79323 / hull.length_beam_ratio - c16

    @cached_property
    def _c15(self) -> Floats:
        return clamp((self.hull.slenderness - 8) / 2.36, 0.0, 1.69385) - 1.69385

    @cached_property
    def _wave_length(self) -> Floats:
        """The papers' lambda."""
        return 1.446 * self.hull.prismatic_coefficient - 0.03 * np.minimum(self.hull.length_beam_ratio, 12)


class Holtrop1982(_Holtrop):
    edition = 1982
    method = Method(
        "holtrop_1982",
        "resistance",
        "Holtrop and Mennen (1982)",
        "Holtrop and Mennen (1982), An approximate power prediction method, International Shipbuilding "
        "Progress 29, 166-170. The ranges are second-hand: the paper prints none.",
        "checked",
        "To reproduce older calculations. The edition of 1984 replaces it.",
        (*ENVELOPE, Range("froude_number", 0, 0.5, "speed_knots")),
    )


class Holtrop1984(_Holtrop):
    edition = 1984
    method = Method(
        "holtrop_1984",
        "resistance",
        "Holtrop (1984)",
        "Holtrop (1984), A statistical re-analysis of resistance and propulsion data, International "
        "Shipbuilding Progress 31, 272-276. The ranges are second-hand: the paper prints none.",
        "checked",
        "Displacement and semi-displacement hulls of any kind. It strays least outside its data.",
        (*ENVELOPE, Range("froude_number", 0, 0.81, "speed_knots")),
    )

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        stubby = self.hull.length_beam_ratio <= 2
        if not anywhere(stubby):
            return 0.0, HIGHEST_SPEED
        return 0.0, np.where(stubby, _END_OF_SLOW_FORMULA * self.froude_speed, HIGHEST_SPEED)

    @property
    def limits_reason(self) -> str:
        return "its high-speed formula needs a hull more than twice as long as it is wide"

    def _wave_resistance(self, fn: Floats) -> Floats:
        fast = fn > _END_OF_SLOW_FORMULA * (1 + 1e-9)
        if not anywhere(fast):
            return self._waves(fn, *self._slow_terms)
        slower = self._waves(np.minimum(fn, _END_OF_SLOW_FORMULA), *self._slow_terms)
        faster = self._waves(np.maximum(fn, _START_OF_FAST_FORMULA), *self._fast_terms)
        share = np.minimum((fn - _END_OF_SLOW_FORMULA) / (_START_OF_FAST_FORMULA - _END_OF_SLOW_FORMULA), 1)
        return either(fast, slower * (1 - share) + faster * share, slower)

    @cached_property
    def _fast_terms(self) -> tuple[Floats, Floats]:
        """The `scale` and `decay` of `_waves` from a Froude number of 0.55."""
        hull, ln = self.hull, self.hull.logarithms
        c17 = 6919.3 * np.exp(
            -1.3346 * np.log(hull.midship_coefficient)
            + 2.00977 * (ln.volume - 3 * ln.length)
            + 1.40692 * np.log(hull.length_beam_ratio - 2)
        )
        m3 = -7.2035 * np.exp(0.326869 * (ln.beam - ln.length) + 0.605375 * (ln.draught - ln.beam))
        return c17 * self._wave_weight, m3
