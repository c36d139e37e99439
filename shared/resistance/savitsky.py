"""Savitsky (1964): a prismatic planing hull in equilibrium. Spray and flaps are added on request."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._elementwise import added, share_of
from shared._secant import find_smooth_root
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges, flag_unverified
from shared.resistance._bottom import Bottom, assume_bottom, bottom_of
from shared.resistance._planing_additions import check_flaps, whisker_spray
from shared.resistance.friction import appendage_resistance
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.resistance.ship import HIGHEST_SPEED
from shared.units import DEGREE, GRAVITY, KNOT

_LEAST_SPEED_COEFFICIENT = 0.6
_LONGEST_WETTED_LENGTH = 4.0
# In beams. The centre of pressure is never beyond three quarters of the wetted length.
_FURTHEST_LCG = 3.2
_TRIM_RANGE = Range("trim_deg", 2, 15, "hull.planing.lcg_m")
# Keeps the search for the equilibrium among attitudes at which the fits have a value.
_STEEPEST_TRIM = 40.0


@dataclass(frozen=True)
class Attitude:
    """How the hull runs. `wetted_length_ratio` is the mean wetted length over the chine beam."""

    speed: Floats
    trim: Floats
    wetted_length_ratio: Floats
    keel_length: Floats


def with_additions(parts: Components, additions: dict[str, Floats]) -> Components:
    """Spray is friction, a flap is an appendage, and air goes with the correlation allowance."""
    if not additions:
        return parts
    return parts._replace(
        friction=added(parts.friction, additions.get("spray", 0.0)),
        appendage=added(parts.appendage, additions.get("flap", 0.0)),
        correlation=added(parts.correlation, additions.get("air", 0.0)),
    )


class Savitsky(Predictor):
    method = Method(
        "savitsky",
        "resistance",
        "Savitsky (1964)",
        "Savitsky (1964), Hydrodynamic design of planing hulls, as in Molland, Turnock and Hudson (2011).",
        "checked",
        "Hard-chine hulls that are fully planing. Where the hull does not plane, it gives no answer.",
        (
            Range("deadrise_deg", 0, 30, "hull.planing.deadrise_deg"),
            Range("speed_coefficient", 1, 13, "speed_knots"),
            _TRIM_RANGE,
            Range("wetted_length_ratio", 0, _LONGEST_WETTED_LENGTH, "hull.planing.lcg_m"),
        ),
    )
    kinds = ("fast_craft",)
    uses: ClassVar[tuple[str, ...]] = (
        *ALLOWANCES,
        "hull.planing",
        "hull.lcb_percent",
        "hull.los_m",
        "resistance.whisker_spray",
        "resistance.flaps",
    )
    has_hump = True
    allowance_basis = "the customary roughness allowance"

    def components(self, speed: Floats) -> Components:
        parts, additions = self.bare_and_additions(speed)
        return with_additions(parts, additions)

    def own_additions(self, speed: Floats) -> dict[str, Floats]:
        return self.bare_and_additions(speed)[1]

    def bare_and_additions(self, speed: Floats) -> tuple[Components, dict[str, Floats]]:
        """The components without the drag of spray and flaps, and those two where they are asked for."""
        attitude, (b, deadrise, _, _, angle, _) = self.attitude(speed), self._bottom
        trim = np.where(self._planes(attitude), attitude.trim, np.nan)
        load, cf = self._bottom_load(speed, attitude.wetted_length_ratio, trim)
        # Resistance is the horizontal part of the thrust that balances the forces along the keel.
        horizontal = np.cos(trim + angle) / np.cos(angle)
        options, lift, additions = self.ship.options, self._flap_lift(speed), {}
        if options.whisker_spray:
            additions["spray"] = whisker_spray(speed, b, deadrise, trim, self.water)
        if options.flaps is not None:
            additions |= {"flap": options.flaps.drag(lift, trim), "flap_lift": lift}
        parts = Components(
            friction=load * cf * horizontal,
            wave=(self.weight - lift) * np.sin(trim) * horizontal,
            appendage=appendage_resistance(self.ship, self.pressure(speed), cf),
            correlation=load * self.allowance * horizontal,
        )
        return parts, additions

    def attitude(self, speed: Floats) -> Attitude:
        """The running trim and wetted length at which the moments balance.

        Trim follows from the wetted length in closed form, so one search finds both.
        """
        b, deadrise, lcg, vcg, angle, offset = self._bottom
        flaps, flap_lift = self.ship.options.flaps, self._flap_lift(speed)
        weight = self.weight - flap_lift
        flap_moment = 0.0 if flaps is None else flap_lift * (lcg - flaps.centre_of_lift(b))
        cv_squared, lift = speed * speed / (GRAVITY * b), self._flat_lift(speed, weight)
        drag_lever = vcg - b * np.tan(deadrise) / 4

        def trim_at(ratio: Floats) -> Floats:
            slope = np.sqrt(ratio) * (0.012 + 0.0055 * ratio * ratio / cv_squared)
            return np.minimum((lift / slope) ** (1 / 1.1), _STEEPEST_TRIM) * DEGREE

        def moment(ratio: Floats) -> Floats:
            trim = trim_at(ratio)
            load, cf = self._bottom_load(speed, ratio, trim)
            drag = load * (cf + self.allowance)
            thrust = (weight * np.sin(trim) + drag) / np.cos(angle)
            normal = added(weight * np.cos(trim), share_of(-np.sin(angle), thrust))
            centre = ratio * b * (0.75 - 1 / (5.21 * cv_squared / (ratio * ratio) + 2.39))
            return added(normal * (lcg - centre), drag * drag_lever, share_of(-offset, thrust), flap_moment)

        # The centre of pressure lies between a third and three quarters of the wetted length.
        ratio = find_smooth_root(moment, 0.7 * lcg / b, 4 * lcg / b, tolerance=1e-9)
        trim = trim_at(ratio)
        return Attitude(speed, trim, ratio, b * (ratio + np.tan(deadrise) / (2 * np.pi * np.tan(trim))))

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return _LEAST_SPEED_COEFFICIENT * np.sqrt(GRAVITY * self._bottom.chine_beam), HIGHEST_SPEED

    @property
    def limits_reason(self) -> str:
        return "below that the hull does not plane"

    def hull_values(self) -> dict[str, Floats]:
        return {"deadrise_deg": self._bottom.deadrise / DEGREE}

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        return {"speed_coefficient": speed / np.sqrt(GRAVITY * self._bottom.chine_beam)}

    def void_hull(self, notices: Notices) -> None:
        beams = self._bottom.lcg / self._bottom.chine_beam
        notices.void(
            "not_planing",
            "resistance.method",
            "The hull does not plane at any speed: with its centre of gravity {beams:.3g} beams from the "
            "transom, it would wet more than the 4 beams of bottom at which Savitsky's method ends.",
            beams > _FURTHEST_LCG,
            beams=beams,
        )

    def void_speeds(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().void_speeds(speed, notices, where)
        attitude = self.attitude(speed)
        unbalanced = np.logical_not(self._is_balanced(attitude))
        template = "At {speed:.4g} knots the hull has no planing equilibrium. Check its centre of gravity."
        notices.void("not_planing", "hull.planing", template, where & unbalanced, speed=speed / KNOT)
        given = self.hull.planing is not None and self.hull.planing.lcg is not None
        notices.void(
            "not_planing",
            "hull.planing.lcg_m",
            "At {speed:.4g} knots the hull runs too flat for Savitsky's method: its trim of {trim:.2g} "
            "degrees would wet {keel:.3g} m of a keel {length:.3g} m long. The cause is the centre of "
            f"gravity, {'given as' if given else 'assumed to be'} {{lcg:.3g}} m from the transom. Give it "
            "further aft, or use `blend`.",
            where & ~unbalanced & self._runs_too_flat(attitude),
            speed=speed / KNOT,
            trim=attitude.trim / DEGREE,
            keel=attitude.keel_length,
            length=self._keel,
            lcg=self._bottom.lcg,
        )
        notices.void(
            "not_planing",
            "resistance.method",
            "The hull does not plane at {speed:.4g} knots: Savitsky's equilibrium wets {ratio:.3g} beams of "
            "bottom, where 4 is the most, and {keel:.3g} m of a keel {length:.3g} m long.",
            where & np.logical_not(self._planes(attitude)),
            speed=speed / KNOT,
            ratio=attitude.wetted_length_ratio,
            keel=attitude.keel_length,
            length=self._keel,
        )

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        assume_bottom(self.hull, notices)
        if self.ship.options.correlation_allowance is None:
            notices.assume("resistance.correlation_allowance", self.usual_allowance(), self.allowance_basis)
            flag_unverified(
                "resistance.correlation_allowance", "Savitsky's allowance of 0.0004", notices, where
            )
        if self.hull.wetted_area is not None:
            template = "Savitsky's method finds the running wetted area itself."
            notices.warn("unused_input", "hull.wetted_area_m2", template)
        trim = {_TRIM_RANGE.quantity: self.attitude(speed).trim / DEGREE}
        check_ranges(self.method.title, [_TRIM_RANGE], trim, notices, where)
        self.check_flaps(speed, notices, where)

    def check_flaps(self, speed: Floats, notices: Notices, where: Mask) -> None:
        if self.ship.options.flaps is not None:
            ratio = self.attitude(speed).wetted_length_ratio
            check_flaps(self.ship.options.flaps, speed, self._bottom.chine_beam, ratio, notices, where)

    def usual_allowance(self) -> Floats:
        return 0.0004

    def _planes(self, attitude: Attitude) -> Mask:
        wetted = (attitude.wetted_length_ratio <= _LONGEST_WETTED_LENGTH) & (
            attitude.keel_length <= self._keel
        )
        return np.logical_and(wetted, self._is_balanced(attitude))

    def _is_balanced(self, attitude: Attitude) -> Mask:
        return np.less(attitude.trim, _STEEPEST_TRIM * DEGREE)

    def _runs_too_flat(self, attitude: Attitude) -> Mask:
        """Fast enough to plane, and on a short enough bottom, but with its whole keel in the water."""
        fast = attitude.speed > 2.5 * self.volume_speed
        short = attitude.wetted_length_ratio <= _LONGEST_WETTED_LENGTH
        return np.logical_and(fast & short, attitude.keel_length > self._keel)

    def _flap_lift(self, speed: Floats) -> Floats:
        flaps = self.ship.options.flaps
        return 0.0 if flaps is None else flaps.lift(self.pressure(speed), self._bottom.chine_beam)

    def _flat_lift(self, speed: Floats, weight: Floats) -> Floats:
        """The lift coefficient of a flat bottom that would carry as much as this one with its deadrise."""
        needed = weight / (self.pressure(speed) * self._bottom.chine_beam**2)
        loss = 0.0065 * self._bottom.deadrise / DEGREE
        # The equation is convex and this start is above its root, so Newton's steps descend to it.
        lift = 2.5 * needed + loss**2.5
        for _ in range(6):
            lost = loss * lift**0.6
            lift = lift - (lift - lost - needed) / (1 - 0.6 * lost / lift)
        return lift

    def _bottom_load(self, speed: Floats, ratio: Floats, trim: Floats) -> tuple[Floats, Floats]:
        """Dynamic pressure times wetted area, and the friction coefficient, at the bottom's mean speed."""
        b, deadrise = self._bottom.chine_beam, self._bottom.deadrise
        lift = 0.012 * np.sqrt(ratio) * (trim / DEGREE) ** 1.1
        slowing = (lift - 0.0065 * deadrise / DEGREE * lift**0.6) / (ratio * np.cos(trim))
        bottom_speed = speed * np.sqrt(np.maximum(1 - slowing, 0))
        area = ratio * b * b / np.cos(deadrise)
        return self.pressure(bottom_speed) * area, self.friction_coefficient(bottom_speed, ratio * b)

    @property
    def _keel(self) -> Floats:
        return self.hull.lwl if self.hull.los is None else self.hull.los

    @cached_property
    def _bottom(self) -> Bottom:
        return bottom_of(self.hull)
