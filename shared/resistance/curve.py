"""One method's resistance curve for one ship: where it has answers, what they are, and the doubts."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import anywhere, both, everywhere
from shared.arrays import Floats, Mask, floats
from shared.notices import Notices, Outcome
from shared.resistance._hoerner import gear_drags
from shared.resistance._planing_waves import planing_wave_share, void_in_waves
from shared.resistance.added import (
    Added,
    added_resistance,
    critical_speed,
    remark_on_surroundings,
    remark_on_waves,
    void_supercritical,
)
from shared.resistance.predictor import OUTSIDE_METHOD, Components, Predictor, within
from shared.units import KNOT

# The formulas divide by speed. They are evaluated here instead of at rest, and the result is dropped.
_CREEP = 1e-6
# A regression may dip a little below zero where the waves are next to nothing. A share of the friction.
_TOLERATED_DIP = 0.05
_NOTHING_ADDED = Added()
_MOST_SPEEDS_KEPT, _MOST_TOTALS_KEPT = 100, 64


@dataclass(frozen=True)
class ResistancePoints:
    """The resistance at each speed, by component, in SI units.

    `total` is the sum of the components from `friction` on, and is NaN where a point is void.
    """

    speed: Floats
    status: Outcome
    froude_number: Floats
    total: Floats
    service_total: Floats
    friction: Floats
    wave: Floats
    form: Floats
    appendage: Floats
    bulb: Floats
    transom: Floats
    correlation: Floats
    wind: Floats
    added_wave: Floats
    shallow_water: Floats
    anode: Floats = 0.0

    @property
    def effective_power(self) -> Floats:
        return self.service_total * self.speed


class Curve:
    """A method's resistance over speed, with wind, waves and shallow water, and its gaps explained."""

    def __init__(self, predictor: Predictor) -> None:
        self.predictor, self.ship, self.method = predictor, predictor.ship, predictor.method
        self._totals: dict[tuple[tuple[int, ...], bytes], Floats] = {}

    @cached_property
    def hull_outcome(self) -> Outcome:
        """Which hulls the method has an answer for at all."""
        notices = Notices()
        self.predictor.void_hull_count(notices)
        if not notices.gaps:
            self.predictor.void_hull(notices)
        return notices.outcome()

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        """The method's own limits, and in shallow water the critical speed."""
        low, high = self.predictor.speed_limits
        depth = self.ship.options.water_depth
        return low, high if depth is None else np.minimum(high, critical_speed(depth) * (1 - 1e-6))

    def total(self, speed: Floats) -> Floats:
        """The total resistance in N, without the sea margin; NaN where there is no answer."""
        speed = np.asarray(speed, float)
        if speed.size > _MOST_SPEEDS_KEPT:
            return self._total(speed)
        if (total := self._totals.get((speed.shape, speed.tobytes()))) is None:
            # numpy is quicker on a number than on an array of one.
            total = (
                self._total(speed.flat[0]) * np.ones(speed.shape) if speed.size == 1 else self._total(speed)
            )
            self._keep(speed, total)
        return np.array(total)

    @np.errstate(all="ignore")
    def _total(self, speed: Floats) -> Floats:
        _, _, total, answered = self._evaluate(speed)
        void = np.nan if everywhere(answered) else np.where(both(self._hull_ok, speed == 0), 0.0, np.nan)
        return np.where(answered, total, void)

    def _keep(self, speed: NDArray[Any], total: Floats) -> None:
        """A comparison and a matching ask for the same few speeds again and again."""
        if len(self._totals) < _MOST_TOTALS_KEPT and np.size(total) <= _MOST_SPEEDS_KEPT:
            self._totals[speed.shape, speed.tobytes()] = np.array(total)

    def is_negative(self, speed: Floats) -> Mask:
        """Where the method, within its limits, gives a component that no hull can have."""
        calm = self.predictor.components(speed)
        return _is_negative(calm, calm.total) & within(speed, *self.speed_limits)

    def in_speed_range(self, speed: Floats) -> Mask:
        """Whether each speed is within the method's data, whatever the hull's proportions."""
        values = self.predictor.speed_values(speed)
        inside: Mask = np.True_
        for span in self.predictor.ranges:
            if span.quantity in values:
                inside = inside & np.logical_not(span.excludes(values[span.quantity]))
        return inside

    def points(self, speed: Floats, notices: Notices) -> ResistancePoints:
        """The resistance by component, with each gap, doubt and assumption reported."""
        speed = floats(speed)
        with np.errstate(all="ignore"):
            calm, added, total, answered = self._evaluate(speed)
            parts, earlier_gaps = [*calm, *added, self._anode_drag(speed)], len(notices.gaps)
            if not everywhere(answered):
                moving = speed > 0
                self._explain_gaps(speed, calm, notices, moving & np.logical_not(answered))
                total = np.where(answered, total, np.where(self._hull_ok & ~moving, 0.0, np.nan))
                if not everywhere(moving):
                    parts = [np.where(moving, part, 0.0) for part in parts]
            if anywhere(self._hull_ok):
                self._remark(speed, calm, total, notices, answered)
        if everywhere(answered) and np.shape(total) == speed.shape:
            self._keep(speed, total)
        status = Outcome(tuple(notices.gaps[earlier_gaps:]))
        service_total = total * (1 + self.ship.options.sea_margin)
        return ResistancePoints(
            speed, status, speed / self.predictor.froude_speed, total, service_total, *parts
        )

    def additions(self, speed: Floats) -> dict[str, Floats]:
        """The drag of spray, flaps, air and running gear that the components hold, by name."""
        with np.errstate(all="ignore"):
            moving_speed = np.maximum(speed, _CREEP)
            found = (
                self.predictor.own_additions(moving_speed)
                | self._gear(moving_speed)
                | self._air(moving_speed)
            )
        return {name: np.where(speed == 0, 0.0, force) for name, force in found.items()}

    def _gear(self, speed: Floats) -> dict[str, Floats]:
        gear = self.ship.options.running_gear
        if gear is None or "resistance.running_gear" not in self.predictor.uses:
            return {}
        return gear_drags(gear, speed, self.ship.water)

    def _air(self, speed: Floats) -> dict[str, Floats]:
        """For a method that has none of its own."""
        air = self.ship.options.air
        if air is None or self.predictor.includes_air_drag:
            return {}
        return {"air": air.drag(speed, self.ship.hull.beam)}

    def _calm(self, speed: Floats) -> Components:
        calm, gear, air = self.predictor.components(speed), self._gear(speed), self._air(speed)
        if not (gear or air):
            return calm
        return calm._replace(
            appendage=calm.appendage + sum(gear.values()), correlation=calm.correlation + sum(air.values())
        )

    @cached_property
    def _hull_ok(self) -> Mask:
        with np.errstate(all="ignore"):
            return self.hull_outcome.ok

    def _evaluate(self, speed: Floats) -> tuple[Components, Added, Floats, Mask]:
        """The components and their total, and which points are under way and have an answer."""
        moving_speed = np.maximum(speed, _CREEP)
        calm, more = self._calm(moving_speed), _NOTHING_ADDED
        total, (low, high) = calm.total, self.speed_limits
        answered = both(both(speed > 0, self._hull_ok), within(speed, low, high))
        unsound = _is_negative(calm, total)
        if self.predictor.greatest_wave_factor is not np.inf:
            unsound = unsound | self._is_excessive(calm, moving_speed)
        if anywhere(unsound):
            answered = answered & np.logical_not(unsound)
        if not self.ship.options.in_calm_deep_water:
            more = added_resistance(self.predictor, moving_speed, total)
            total = total + sum(more)
            answered = answered & (total >= 0)
        if self.ship.options.anodes is not None:
            total = total + self._anode_drag(moving_speed)
        return calm, more, total, both(answered, np.isfinite(total))

    def _anode_drag(self, speed: Floats) -> Floats:
        anodes = self.ship.options.anodes
        return 0.0 if anodes is None else anodes.drag(speed, self.ship.water)

    def _is_excessive(self, calm: Components, speed: Floats) -> Mask:
        return np.greater(calm.wave, self.predictor.greatest_wave_factor * speed * speed)

    def _explain_gaps(self, speed: Floats, calm: Components, notices: Notices, void: Mask) -> None:
        """Give each void point one reason: the first that holds for it."""
        causes, title = Notices(), self.method.title
        causes.gaps += self.hull_outcome.gaps
        self.predictor.void_speeds(speed, causes, void)
        void_supercritical(self.ship, speed, causes)
        void_in_waves(self.ship, speed, causes, void)
        calm_total = calm.total
        for status, field, reason, where in (
            (
                "negative_resistance",
                "resistance.method",
                f"{title} gives this hull a negative resistance component. Choose another method",
                _is_negative(calm, calm_total),
            ),
            (
                OUTSIDE_METHOD,
                "resistance.method",
                f"{title} gives this hull more drag than a flat wall of its beam and draught. The hull or "
                "the speed is too far outside its data",
                self._is_excessive(calm, speed),
            ),
            (
                OUTSIDE_METHOD,
                "resistance.method",
                f"{title} has no value for this hull. Choose another method",
                ~np.isfinite(calm_total),
            ),
            ("driven_by_wind", "resistance.wind", "the wind pushes harder than the water resists", True),
        ):
            causes.void(status, field, f"At {{speed:.4g}} knots, {reason}.", void & where, speed=speed / KNOT)
        unexplained: Mask = void | np.logical_not(self._hull_ok)
        for gap in causes.gaps:
            notices.void(gap.code, gap.field, gap.template, gap.where & unexplained, **gap.values)
            unexplained = unexplained & np.logical_not(gap.where)

    def _remark(self, speed: Floats, calm: Components, total: Floats, notices: Notices, where: Mask) -> None:
        predictor, title = self.predictor, self.method.title
        where = np.True_ if everywhere(where) else where
        predictor.check_ranges(speed, notices, where)
        predictor.remark(speed, notices, where)
        remark_on_surroundings(self.ship, speed, notices, where)
        remark_on_waves(predictor, speed, notices, where)
        uses = predictor.uses
        if self.ship.options.air is not None and not predictor.includes_air_drag:
            self.ship.options.air.report_assumed(self.ship.hull.beam, notices)
            uses = (*uses, "resistance.air")
        waves = self.ship.options.waves
        if waves is not None and anywhere(planing_wave_share(predictor, waves, speed)):
            uses = (*uses, "hull.planing")
        for field, rows in self.ship.stated.items():
            if field not in uses:
                notices.warn("unused_input", field, f"This has no effect on the resistance by {title}.", rows)
        notices.warn(
            "negative_component",
            "resistance.method",
            f"At {{speed:.4g}} knots, {title} gives a residuary resistance just below zero.",
            both(calm.wave < -1e-3 * calm.friction, where),
            speed=speed / KNOT,
        )
        if not notices.independent_rows:
            self._warn_of_falling(speed, total, notices)

    def _warn_of_falling(self, speed: Floats, total: Floats, notices: Notices) -> None:
        """Warn where resistance falls with speed: just above each speed, or from one speed to the next."""
        falling = self.total(speed * 1.01) < total
        if np.ndim(speed) == 1 and np.shape(total) == np.shape(speed):
            order = np.argsort(speed, kind="stable")
            ordered = np.asarray(total)[order]
            lower = ordered < np.fmax.accumulate(ordered)
            if anywhere(lower) and np.size(self.total(1.0)) == 1:
                falling = np.array(falling)
                falling[order] |= lower
        advice = "A fast hull does so past its hump." if self.predictor.has_hump else "Distrust it there."
        notices.warn(
            "falling_resistance",
            "resistance.method",
            f"Resistance by {self.method.title} falls as speed rises, near {{speed:.4g}} knots. {advice}",
            falling,
            speed=speed / KNOT,
            minor=self.predictor.has_hump,
        )


def _is_negative(calm: Components, total: Floats) -> Mask:
    return (calm.wave < -_TOLERATED_DIP * calm.friction) | (np.fmin(total, calm.friction) < 0)
