"""Series 62 and 65 by Radojcic's regression: hard-chine hulls through the hump."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._bottom import assume_bottom, bottom_of
from shared.resistance._interpolation import between_columns
from shared.resistance._regression import Regression, read_regression
from shared.resistance._standard_craft import standard_craft_friction
from shared.resistance.friction import appendage_resistance
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.resistance.savitsky import Attitude
from shared.resistance.ship import Chines
from shared.units import DEGREE, KNOT

# Where they are not given: the chines' length over the waterline's, and their greatest beam over their mean.
CHINE_LENGTH, GREATEST_CHINE_BEAM = 1.02, 1.21

# The regression's variables run from -1 to 1 across these.
LOADING = Range("planing_area_coefficient", 4.25, 9.5, "hull.volume_m3")
LCG = Range("lcg_over_chine_length", 0.30, 0.448, "hull.planing.lcg_m")
LENGTH = Range("chine_length_beam_ratio", 2.36, 6.73, "hull.planing.chine_beam_m")
DEADRISE = Range("deadrise_deg", 13, 37.4, "hull.planing.deadrise_deg")
_VARIABLES = {"x1": LOADING, "x2": LCG, "x3": LENGTH, "x4": DEADRISE}
_SPEEDS = Range("volume_froude_number", 1, 3.5, "speed_knots")


def _regression(quantity: str) -> Regression:
    return read_regression("series_62", "quantity", quantity)


class Series62(Predictor):
    method = Method(
        "series_62",
        "resistance",
        "Series 62",
        "Radojcic's regression of Series 62 and 65, as in Molland, Turnock and Hudson (2011). At a volume "
        "Froude number of 3 its coefficients give 3 to 6 % less than the book's own examples.",
        "checked",
        "Hard-chine hulls through the hump. It holds their spray, and no air drag.",
        (*_VARIABLES.values(), _SPEEDS),
    )
    kinds = ("fast_craft",)
    uses = (
        *ALLOWANCES,
        "hull.planing",
        "hull.lcb_percent",
        "resistance.chines.length_m",
        "resistance.chines.mean_beam_m",
    )
    has_hump = True
    allowance_basis = "none, as in the book's example"

    def components(self, speed: Floats) -> Components:
        pressure, length = self.pressure(speed), self._at("length", speed) * self.chines[0]
        load = pressure * self._at("area", speed) * np.cbrt(self.hull.volume) ** 2
        cf = self.friction_coefficient(speed, length)
        standard_friction = load * standard_craft_friction(speed, length, self.hull.volume)
        return Components(
            friction=load * cf,
            wave=self._at("resistance", speed) * self.weight - standard_friction,
            appendage=appendage_resistance(self.ship, pressure, cf),
            correlation=load * self.allowance,
        )

    def attitude(self, speed: Floats) -> Attitude:
        """The series has no wetted length of the keel."""
        ratio = self._at("length", speed) * self.chines[0] / bottom_of(self.hull).chine_beam
        return Attitude(speed, self._at("trim", speed) * DEGREE, ratio, np.nan)

    @cached_property
    def chines(self) -> tuple[Floats, Floats]:
        """Their projected length and their mean beam."""
        given, usual_beam = self.ship.options.chines or Chines(), bottom_of(self.hull).chine_beam
        return (
            CHINE_LENGTH * self.hull.lwl if given.length is None else given.length,
            usual_beam / GREATEST_CHINE_BEAM if given.mean_beam is None else given.mean_beam,
        )

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return _SPEEDS.low * self.volume_speed, _SPEEDS.high * self.volume_speed

    def hull_values(self) -> dict[str, Floats]:
        (length, beam), bottom = self.chines, bottom_of(self.hull)
        return {
            LOADING.quantity: length * beam / np.cbrt(self.hull.volume) ** 2,
            LCG.quantity: bottom.lcg / length,
            LENGTH.quantity: length / beam,
            DEADRISE.quantity: bottom.deadrise / DEGREE,
        }

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        return {_SPEEDS.quantity: speed / self.volume_speed}

    def assume_chines(self, notices: Notices) -> None:
        options, (length, beam) = self.ship.options, self.chines
        assume_bottom(self.hull, notices, "chine_beam_m", "deadrise_deg", "lcg_m")
        if options.chines is None or options.chines.length is None:
            notices.assume("resistance.chines.length_m", length, "1.02 times the waterline length")
        if options.chines is None or options.chines.mean_beam is None:
            notices.assume("resistance.chines.mean_beam_m", beam, "the chine beam over 1.21")

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        self.assume_chines(notices)
        if self.ship.options.correlation_allowance is None:
            notices.assume("resistance.correlation_allowance", 0.0, self.allowance_basis)
        template = "Series 62 finds the running wetted area itself."
        notices.warn("unused_input", "hull.wetted_area_m2", template, self.hull.wetted_area is not None)
        notices.warn(
            "doubtful_fall",
            "resistance.method",
            "At {speed:.4g} knots Series 62 gives less resistance than at a volume Froude number of 2.5. "
            "Other methods show no such fall, so do not design to it.",
            where
            & (speed > 2.5 * self.volume_speed)
            & np.less(self.components(speed).total, self.components(2.5 * self.volume_speed).total),
            speed=speed / KNOT,
        )

    def planing_share(self, speed: Floats) -> Floats:
        return 1.0

    def _at(self, quantity: str, speed: Floats) -> Floats:
        grid = _regression(quantity).froude_numbers
        return between_columns(self._columns[quantity], grid, speed / self.volume_speed)

    @cached_property
    def _columns(self) -> dict[str, NDArray[Any]]:
        values = self.hull_values()
        variables = {
            name: (2 * values[span.quantity] - span.low - span.high) / (span.high - span.low)
            for name, span in _VARIABLES.items()
        }
        return {
            name: _regression(name).columns(variables) for name in ("resistance", "trim", "area", "length")
        }
