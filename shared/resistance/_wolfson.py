"""The Wolfson Unit's regression (Robinson 1999): fast hulls from length, beam and displacement alone."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range, flag_unverified
from shared.resistance._interpolation import between_columns
from shared.resistance._regression import Regression, read_regression
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.units import KNOT

HARD_CHINE, ROUND_BILGE = "hard_chine", "round_bilge"
# The method's own factor on its effective power, for each form of bilge.
BILGES = {HARD_CHINE: 0.97, ROUND_BILGE: 0.96}

_SPEEDS = Range("volume_froude_number", 0.5, 2.75, "speed_knots")
_LONGEST, _FASTEST_WHEN_LONGER = 5.5, 1.5


class Wolfson(Predictor):
    method = Method(
        "wolfson",
        "resistance",
        "the Wolfson Unit's regression",
        "Robinson (1999), as in Molland, Turnock and Hudson (2011). Its limits on the hull are printed only "
        "as a figure; these are where its curves are smooth, and are unverified.",
        "checked",
        "Chine hulls at their best trim, through the hump. For a round bilge it is a second opinion only.",
        (
            Range("lwl", 10, 70, "hull.lwl_m"),
            Range("slenderness", 4.5, 7.5, "hull.volume_m3"),
            Range("length_beam_ratio", 3, _LONGEST, "hull.beam_m"),
            _SPEEDS,
        ),
    )
    kinds = ("fast_craft",)
    uses = (*ALLOWANCES, "resistance.bilge")
    has_hump = True
    allowance_basis = "none: the regression gives a whole hull's resistance"

    def components(self, speed: Floats) -> Components:
        """The total, divided into flat-plate friction and the rest."""
        total = between_columns(self._totals, self._regression.froude_numbers, speed / self.volume_speed)
        parts = self.with_friction(0.0, speed)
        friction = np.minimum(parts.friction, total)
        return parts._replace(friction=friction, wave=total - friction)

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        fastest = np.where(self.hull.length_beam_ratio > _LONGEST + 1e-9, _FASTEST_WHEN_LONGER, _SPEEDS.high)
        return _SPEEDS.low * self.volume_speed, fastest * self.volume_speed

    @property
    def limits_reason(self) -> str:
        return "it ends at a volume Froude number of 2.75, or of 1.5 on a hull over 5.5 beams long"

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        return {_SPEEDS.quantity: speed / self.volume_speed}

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().remark(speed, notices, where)
        flag_unverified("resistance.method", "the limits of the Wolfson Unit's hulls", notices, where)
        if self.ship.options.bilge is None:
            notices.assume("resistance.bilge", HARD_CHINE, "the better behaved of the two regressions")
        notices.warn(
            "second_opinion_only",
            "resistance.bilge",
            "The Wolfson Unit's regression for round bilges can give a wavy curve. Take it as a second "
            "opinion.",
            where & (self._bilge == ROUND_BILGE),
        )

    def planing_share(self, speed: Floats) -> Floats:
        return float(self._bilge == HARD_CHINE)

    @property
    def _bilge(self) -> str:
        return self.ship.options.bilge or HARD_CHINE

    @property
    def _regression(self) -> Regression:
        return read_regression("wolfson", "form", self._bilge)

    @cached_property
    def _totals(self) -> NDArray[Any]:
        """In N at each column, from PE = 453.8 tonnes knots^2 / (sqrt(L) C^2) kW. NaN unless C > 0."""
        hull = self.hull
        # The fit needs its own area, however far that is from the hull's.
        area = 0.355636 * hull.volume + 5.75893 * hull.lwl - 3.17064 * hull.beam
        c = self._regression.columns(
            {
                "slenderness": hull.slenderness,
                "length_beam": hull.length_beam_ratio,
                "area": np.sqrt(area) / hull.lwl,
            }
        )
        scale = (
            BILGES[self._bilge]
            * 453.8
            * self.displacement
            * self.volume_speed
            / (KNOT**2 * np.sqrt(hull.lwl))
        )
        columns = zip(self._regression.froude_numbers, np.where(c > 0, c, np.nan), strict=True)
        return np.array([scale * froude / (each * each) for froude, each in columns])
