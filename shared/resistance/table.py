"""The user's own resistance curve, from a model test or another program."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.hull import KINDS, wetted_area
from shared.notices import Notices
from shared.ranges import Method
from shared.resistance._table_fit import warn_of_misfit
from shared.resistance.predictor import Components, Predictor


class Table(Predictor):
    method = Method(
        "table",
        "resistance",
        "the resistance table",
        "The request's `resistance.table`, interpolated linearly and never extrapolated.",
        "unverified",
        "Whenever the ship's whole calm-water resistance is known, appendages and still air included. It is "
        "taken as given.",
    )
    kinds = KINDS
    uses = (
        "resistance.table",
        # The table speaks for the hull's form, whatever that is.
        "hull.los_m",
        "hull.lcb_percent",
        "hull.stern_coefficient",
        "hull.transom_area_m2",
        "hull.bulb",
    )
    hull_counts = (1, 2)
    includes_air_drag = True

    def components(self, speed: Floats) -> Components:
        """The total, divided into flat-plate friction and the rest."""
        total = np.interp(speed, *self._columns)
        friction = self.pressure(speed) * self.wetted_area * self.friction_coefficient(speed)
        friction = np.minimum(np.maximum(friction, 0), total)
        return Components(friction, total - friction)

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        wetted_area(self.hull, notices)
        warn_of_misfit(self.ship, notices)

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return self._columns[0][0], self._columns[0][-1]

    @cached_property
    def greatest_wave_factor(self) -> Floats:
        return np.inf

    @property
    def limits_reason(self) -> str:
        return "it is never extrapolated"

    @cached_property
    def _columns(self) -> tuple[NDArray[Any], NDArray[Any]]:
        speeds, totals = np.array(self.ship.options.table).T.copy()
        return speeds, totals
