"""`blend` for a catamaran: the Southampton series, giving way to two monohulls as the demihulls leave it.

Those monohulls' waves are multiplied by the interference of the series' nearest models.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from shared._elementwise import anywhere, clamp
from shared._fading import fade
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Range
from shared.resistance._air import Air
from shared.resistance._blend import Blend
from shared.resistance._flow import Flow
from shared.resistance._members import weighted_sum
from shared.resistance._southampton import SPACING, SPEEDS, SouthamptonCatamaran
from shared.resistance.predictor import Components
from shared.resistance.ship import Ship
from shared.units import KNOT, PERCENT

_SERIES = SouthamptonCatamaran.method
_OF_THE_WHOLE_SHIP = ("resistance.air", "resistance.allowance_percent")


def blend_for(ship: Ship) -> Blend:
    return Blend(ship) if ship.hull.hull_count == 1 else CatamaranBlend(ship)


class CatamaranBlend(Blend):
    uses = (*Blend.uses, "resistance.form_factor")
    _has_air_drag = True

    def bare_and_additions(self, flow: Flow) -> tuple[Components, dict[str, Floats]]:
        speed, share, members, additions = flow.speed, self._series_share, [], {}
        if anywhere(share > 0):
            members.append((share, self._by_the_series(speed)))
        if anywhere(share < 1):
            one, own = self._demihull.bare_and_additions(flow)
            members.append((2 * (1 - share), one._replace(wave=one.wave * self._series.interference(speed))))
            additions = {name: 2 * (1 - share) * force for name, force in own.items()}
        parts = Components(*weighted_sum(members)) if members else Components(np.nan, np.nan)
        return parts, additions | {"air": self.air.drag(speed, self.hull.beam)}

    def weights(self, speed: Floats) -> dict[str, Floats]:
        shares = self._demihull.weights(speed).items()
        return {name: each * (1 - self._series_share) for name, each in shares} | {
            _SERIES.name: self._series_share
        }

    def planing_share(self, speed: Floats) -> Floats:
        return 0.0

    @property
    def form_factor(self) -> Floats:
        return (
            self._series_share * self._series.form_factor
            + (1 - self._series_share) * self._demihull.form_factor
        )

    @cached_property
    def strangeness(self) -> Floats:
        closer = fade(self.hull.spacing / self.hull.lwl, SPACING.low, SPACING.low / 2)
        return np.maximum(1 - self._series_share, closer)

    def hull_values(self) -> dict[str, Floats]:
        return self._series.hull_values()

    @property
    def ranges(self) -> tuple[Range, ...]:
        return tuple(span for span in _SERIES.ranges if span is not SPEEDS)

    def check_ranges(self, speed: Floats, notices: Notices, where: Mask) -> None:
        values, froude_number, by_series = (
            self.hull_values(),
            speed / self.froude_speed,
            self._series_share > 0,
        )
        for span in self.ranges:
            value = values[span.quantity]
            beyond = np.maximum(span.low / value, value / span.high)
            notices.warn(
                "out_of_range",
                span.field,
                f"The {span.quantity.replace('_', ' ')} is {{value:.3g}}, outside the range of "
                f"{_SERIES.title} ({span.low:g} to {span.high:g}). The figures of its nearest models are "
                "carried over.",
                span.excludes(value) & where & (by_series | (span is SPACING)),
                value=value,
                excess=beyond,
                minor=beyond < 1.25,
            )
        notices.warn(
            "out_of_range",
            SPEEDS.field,
            "At {speed:.4g} knots the Froude number is below 0.2, where the Southampton catamaran series "
            "begins. Its residuary coefficient at 0.2 is held.",
            SPEEDS.excludes(froude_number) & (froude_number < SPEEDS.low) & where & by_series,
            speed=speed / KNOT,
            minor=True,
        )
        notices.warn(
            "out_of_range",
            SPEEDS.field,
            "At {speed:.4g} knots the Froude number is above 1, where the Southampton catamaran series ends. "
            "Its residuary resistance is carried on in proportion to speed, with no lift from planing.",
            SPEEDS.excludes(froude_number) & (froude_number > SPEEDS.high) & where & by_series,
            speed=speed / KNOT,
            minor=froude_number < 1.2,
        )

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        share = self._series_share
        self.remark_on_allowances(notices)
        self.air.report_assumed(self.hull.beam, notices)
        if anywhere(share > 0):
            self._series.remark(speed, notices, where & (share > 0))
            if self.ship.options.form_factor is None:
                basis = (
                    "Molland's, as in his example; without it, built catamarans come out with too much power"
                )
                notices.assume("resistance.form_factor", True, basis)
        if anywhere(share < 1):
            self._demihull.remark(speed, notices, where & (share < 1))
        notices.warn(
            "unlike_the_series",
            "hull.hull_count",
            "These demihulls are fuller, stouter or finer than the Southampton series'. So {share:.0f} % of "
            "the resistance is that of two monohulls, with the interference of the series' nearest models "
            "on their waves. No test has checked that.",
            where & (share < 1),
            share=(1 - share) / PERCENT,
            minor=share > 0.75,
        )
        for field, rows in self.ship.stated.items():
            if field in self.uses and field not in (*self._series.uses, *_OF_THE_WHOLE_SHIP):
                template = "This has no effect on a catamaran within the Southampton series."
                notices.warn("unused_input", field, template, rows & (share == 1))
        template = "This has no effect on a catamaran so far from the Southampton series."
        notices.warn(
            "unused_input",
            "resistance.form_factor",
            template,
            bool(self.ship.options.form_factor) & (share == 0),
        )

    def _by_the_series(self, speed: Floats) -> Components:
        """Over its last rows the series' residuary resistance grows about as the speed, and so it goes on."""
        froude_number = speed / self.froude_speed
        parts = self._series.scaled(speed, clamp(froude_number, SPEEDS.low, SPEEDS.high))
        wave = np.maximum(parts.wave, 0) / np.maximum(froude_number / SPEEDS.high, 1)
        return parts._replace(wave=wave, appendage=0.0)

    @cached_property
    def _series_share(self) -> Floats:
        hull = self.hull
        like = fade(hull.slenderness, 4.5, 6.27) * fade(hull.slenderness, 13.0, 9.51)
        return np.asarray(
            like * fade(hull.block_coefficient, 0.72, 0.50) * fade(hull.beam_draught_ratio, 8.0, 3.5)
        )[()]

    @cached_property
    def _series(self) -> SouthamptonCatamaran:
        options = replace(self.ship.options, form_factor=self.ship.options.form_factor is not False)
        return SouthamptonCatamaran(replace(self.ship, options=options))

    @cached_property
    def _demihull(self) -> Blend:
        """The air is the whole ship's."""
        options = replace(self.ship.options, air=Air(0.0, 0.0))
        stated = {field: rows for field, rows in self.ship.stated.items() if field not in _OF_THE_WHOLE_SHIP}
        return Blend(Ship(self.hull.demihull, self.water, options, stated=stated))
