"""One propeller at work in open water. Thrust and power are always those of one screw."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from shared._elementwise import anywhere, clamp, either, everywhere
from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller._cavitation_losses import Losses, revs_that_make_up, static_pressure
from shared.propeller.blading import Blading
from shared.propeller.curves import Curves
from shared.propeller.series import B_SERIES, GAWN_BURRILL, member_name
from shared.ranges import check_ranges
from shared.water import Water

# The Reynolds number hardly depends on its own correction, so it settles at once.
_REYNOLDS_PASSES = 3


@dataclass(frozen=True)
class Propeller:
    """A screw, open or in its nozzle. Its methods are those that matching asks of any propulsor.

    With a `shaft_depth`, they take off the losses in cavitation where the series has measured any.
    """

    blading: Blading
    diameter: Floats
    pitch_ratio: Floats
    shaft_depth: Floats | None = None

    @cached_property
    def losses(self) -> Losses | None:
        if self.blading.series is not GAWN_BURRILL:
            return None
        return Losses(self.blading.developed_area_ratio, self.pitch_ratio)

    @property
    def loses_thrust(self) -> bool:
        return self.shaft_depth is not None and self.losses is not None

    def losses_at(self, revs: Floats, advance_speed: Floats, water: Water) -> tuple[Floats, Floats]:
        """Of KT and of KQ."""
        if self.shaft_depth is None or self.losses is None:
            return 0.0, 0.0
        circling_speed = revs * self.diameter
        dynamic_pressure = 0.5 * water.density * (advance_speed**2 + (0.7 * np.pi * circling_speed) ** 2)
        kt = self.curves.thrust(clamp(advance_speed / circling_speed, *self.curves.span))
        return self.losses.at(kt, static_pressure(self.shaft_depth, water) / dynamic_pressure)

    @cached_property
    def curves(self) -> Curves:
        """The curves without the Reynolds correction, which needs a speed of rotation."""
        return self.blading.curves(self.diameter, self.pitch_ratio)

    def curves_at(self, revs: Floats, advance_speed: Floats, water: Water) -> Curves:
        if self.blading.scale_correction != "reynolds":
            return self.curves
        section_speed = np.hypot(advance_speed, 0.75 * np.pi * revs * self.diameter)
        reynolds_number = self.blading.chord(self.diameter) * section_speed / water.kinematic_viscosity
        return self.blading.curves(self.diameter, self.pitch_ratio, reynolds_number)

    @property
    def name(self) -> str:
        """Of one propeller."""
        return member_name(self.blading.series, float(self.blading.blades), float(self.blading.area_ratio))

    @property
    def area_ratio(self) -> Floats:
        return self.blading.area_ratio

    @property
    def ducted(self) -> bool:
        return self.blading.ducted

    def giving(self, thrust: Floats, advance_speed: Floats, water: Water) -> "OperatingPoint":
        point = giving_thrust(self, thrust, advance_speed, water)
        if not self.loses_thrust:
            return point
        cavitates = np.asarray(self.losses_at(point.revs, advance_speed, water)[0] > 0)
        if not cavitates.any():
            return point

        def shortfall(revs: Floats) -> Floats:
            return 1 - self.turning(revs, advance_speed, water, clipped=True).thrust / thrust

        revs = revs_that_make_up(shortfall, np.where(cavitates, point.revs, np.nan))
        faster = self.turning(np.where(cavitates, revs, point.revs), advance_speed, water)
        revs = np.where(np.isnan(faster.power), np.nan, faster.revs)
        advance_ratio = np.where(cavitates, faster.advance_ratio, point.advance_ratio)
        revs, power = np.where(cavitates, revs, point.revs), np.where(cavitates, faster.power, point.power)
        return replace(faster, advance_ratio=advance_ratio, revs=revs, thrust=thrust, power=power)

    def turning(
        self, revs: Floats, advance_speed: Floats, water: Water, *, clipped: bool = False
    ) -> "OperatingPoint":
        point = turning_at(self, revs, advance_speed, water, clipped=clipped)
        if not self.loses_thrust:
            return point
        lost_kt, lost_kq = self.losses_at(revs, advance_speed, water)
        force = water.density * (revs * self.diameter * self.diameter) ** 2
        thrust = point.thrust - lost_kt * force
        power = point.power - 2 * np.pi * lost_kq * force * revs * self.diameter
        if not clipped:
            sound = (thrust > 0) & (power > thrust * advance_speed)
            thrust, power = np.where(sound, thrust, np.nan), np.where(sound, power, np.nan)
        return replace(point, thrust=thrust, power=power, lost_kt=lost_kt, lost_kq=lost_kq)

    def absorbing(self, power: Floats, thrust: Floats, advance_speed: Floats) -> "OperatingPoint":
        return OperatingPoint(self, self.curves, advance_speed, np.nan, np.nan, thrust, power)

    def pitched(self, pitch_ratio: Floats) -> Self:
        return type(self)(self.blading, self.diameter, pitch_ratio, self.shaft_depth)

    def best_pitched(self, merit: Callable[[Self], Floats], *, on_a_limit: bool = False) -> Self:
        return self.pitched(self.blading.best_pitch(lambda pitch: merit(self.pitched(pitch)), on_a_limit))


@dataclass(frozen=True)
class OperatingPoint:
    """`revs` in rev/s, `thrust` in N and open-water `power` in W; NaN where the propeller has no data.

    `lost_kt` and `lost_kq` are what cavitation has taken from the `curves`.
    """

    propeller: Propeller
    curves: Curves
    advance_speed: Floats
    advance_ratio: Floats
    revs: Floats
    thrust: Floats
    power: Floats
    lost_kt: Floats = 0.0
    lost_kq: Floats = 0.0

    @property
    def kt(self) -> Floats:
        return self.curves.thrust(self.advance_ratio) - self.lost_kt

    @property
    def kq(self) -> Floats:
        return self.curves.torque(self.advance_ratio) - self.lost_kq

    @property
    def pitch_ratio(self) -> Floats:
        return self.propeller.pitch_ratio

    @property
    def efficiency(self) -> Floats:
        return either(self.power == 0, np.float64(0), np.divide(self.thrust * self.advance_speed, self.power))

    @property
    def blade_thrust(self) -> Floats:
        """The thrust less the nozzle's share."""
        if not self.propeller.blading.ducted:
            return self.thrust
        share = self.curves.nozzle_thrust(self.advance_ratio) / self.curves.thrust(self.advance_ratio)
        return self.thrust * (1 - share)

    @property
    def tip_speed(self) -> Floats:
        return np.pi * self.revs * self.propeller.diameter


def giving_thrust(
    propeller: Propeller, thrust: Floats, advance_speed: Floats, water: Water
) -> OperatingPoint:
    """The point at which the propeller gives `thrust`. With no thrust and no speed it is at rest."""
    disc = water.density * propeller.diameter * propeller.diameter
    lightness = disc * advance_speed * advance_speed / np.maximum(thrust, 1e-30)
    curves = propeller.curves
    passes = _REYNOLDS_PASSES if propeller.blading.scale_correction == "reynolds" else 0
    for remaining in range(passes, -1, -1):
        advance_ratio = curves.advance_ratio(lightness)
        kt = curves.thrust(advance_ratio)
        circling_speed = np.sqrt(thrust / (disc * kt))
        revs = circling_speed / propeller.diameter
        if remaining:
            curves = propeller.curves_at(revs, advance_speed, water)
    power = 2 * np.pi * thrust * circling_speed * curves.torque(advance_ratio) / kt
    # Far outside its range a polynomial may promise more than a perfect propeller gives.
    sound = (power > thrust * advance_speed) & (advance_ratio >= curves.span[0])
    if not everywhere(sound):
        missing = np.where(thrust == 0, 0.0, np.nan)
        revs, power = np.where(sound, revs, missing), np.where(sound, power, missing)
    return OperatingPoint(propeller, curves, advance_speed, advance_ratio, revs, thrust, power)


def turning_at(
    propeller: Propeller, revs: Floats, advance_speed: Floats, water: Water, *, clipped: bool = False
) -> OperatingPoint:
    """The point at `revs`. With `clipped`, J is held inside the data, which keeps a root's bracket finite."""
    curves = propeller.curves_at(revs, advance_speed, water)
    circling_speed = revs * propeller.diameter
    advance_ratio = advance_speed / circling_speed
    held = clamp(advance_ratio, *curves.span)
    force = water.density * (circling_speed * propeller.diameter) ** 2
    thrust = curves.thrust(held) * force
    power = 2 * np.pi * curves.torque(held) * force * circling_speed
    if not clipped:
        sound = (held == advance_ratio) & (thrust > 0) & (power > thrust * advance_speed)
        if not everywhere(sound):
            thrust, power = np.where(sound, thrust, np.nan), np.where(sound, power, np.nan)
    return OperatingPoint(propeller, curves, advance_speed, advance_ratio, revs, thrust, power)


def check_series_ranges(propeller: Propeller, advance_ratio: Floats, notices: Notices) -> None:
    blading = propeller.blading
    method = blading.series.method
    values = {
        "pitch_ratio": propeller.pitch_ratio,
        "blades": blading.blades,
        "area_ratio": blading.area_ratio,
    }
    check_ranges(method.title, method.ranges, values, notices)
    if blading.series is B_SERIES:
        for blades, (low, high) in B_SERIES.areas.items():
            if not anywhere(blading.blades == blades):
                continue
            notices.warn(
                "out_of_range",
                "propeller.area_ratio",
                f"The area ratio is {{value:.3g}}, and the B-series' {blades}-bladed members span {low:g} "
                f"to {high:g}, so the answer is an extrapolation.",
                np.logical_and(
                    blading.blades == blades,
                    np.abs(blading.area_ratio - (low + high) / 2) > (high - low) / 2 + 1e-9,
                ),
                value=blading.area_ratio,
            )
    if blading.series is GAWN_BURRILL:
        notices.warn(
            "out_of_range",
            "propeller.series",
            "The advance ratio is {value:.3g}, below the range of the Gawn-Burrill series (from {low:.3g}).",
            np.logical_and(advance_ratio > 0, advance_ratio < blading.area_ratio / 2),
            value=advance_ratio,
            low=blading.area_ratio / 2,
        )
