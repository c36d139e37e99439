"""Mercier and Savitsky (1973): transom hulls at the speeds before planing."""

from collections import Counter
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._flow import Flow
from shared.resistance._interpolation import between_columns
from shared.resistance._regression import Regression
from shared.resistance._standard_craft import standard_craft_friction
from shared.resistance._wave_method import WaveMethod
from shared.resistance.predictor import ALLOWANCES, OUTSIDE_METHOD
from shared.tables import read_column, read_table
from shared.units import DEGREE

_TABLE = "mercier_savitsky"


@cache
def _regression() -> Regression:
    """Each column of the table is named by the factors of its term."""
    names = list(read_table(_TABLE)[0])[1:]
    powers = tuple(Counter(name.strip("1")) for name in names)
    return Regression(
        read_column(_TABLE, "fn_vol"), powers, np.array([read_column(_TABLE, name) for name in names])
    )


class MercierSavitsky(WaveMethod):
    method = Method(
        "mercier_savitsky",
        "resistance",
        "Mercier-Savitsky (1973)",
        "Mercier and Savitsky (1973), Resistance of transom-stern craft in the pre-planing regime. Its "
        "limits on hull form were read second hand, and no published example checks the coefficients.",
        "single source",
        "Transom hulls between displacement speeds and planing.",
        (
            Range("slenderness", 3.07, 12.4, "hull.volume_m3"),
            Range("half_entrance_angle_deg", 3.7, 28.6, "hull.half_entrance_angle_deg"),
            Range("length_beam_ratio", 2.52, 18.26, "hull.beam_m"),
            Range("beam_draught_ratio", 1.7, 9.8, "hull.draught_m"),
            Range("volume_froude_number", 1, 2, "speed_knots"),
        ),
    )
    kinds = ("fast_craft",)
    uses = (*ALLOWANCES, "hull.half_entrance_angle_deg", "hull.transom_area_m2")
    area_basis = "Mercier and Savitsky's regression"
    allowance_basis = "the customary roughness allowance"

    def wave_resistance(self, flow: Flow) -> Floats:
        hull, speed = self.hull, flow.speed
        standard = between_columns(
            self._standard_shares, _regression().froude_numbers, speed / self.volume_speed
        )
        return standard * self.weight - flow.pressure * self.wetted_area * standard_craft_friction(
            speed, hull.lwl, hull.volume
        )

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return self.volume_speed, 2 * self.volume_speed

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        return {"volume_froude_number": speed / self.volume_speed}

    def void_hull(self, notices: Notices) -> None:
        self.void_without_entrance_angle(notices)
        template = "Mercier-Savitsky is for hulls with an immersed transom. Give its area."
        notices.void(OUTSIDE_METHOD, "hull.transom_area_m2", template, self.hull.transom_area == 0)

    def hull_values(self) -> dict[str, Floats]:
        return super().hull_values() | {"half_entrance_angle_deg": self.hull.entrance_angle / DEGREE}

    def estimate_area(self) -> Floats:
        hull, ratio = self.hull, self.hull.beam_draught_ratio
        shape = 2.262 * np.sqrt(hull.slenderness) * (1 + 0.046 * ratio + 0.00287 * ratio * ratio)
        return shape * np.cbrt(hull.volume) ** 2

    def usual_allowance(self) -> Floats:
        return 0.0004

    @cached_property
    def _standard_shares(self) -> NDArray[Any]:
        """At each tabulated speed, the resistance of the standard craft over its weight."""
        hull = self.hull
        factors = {
            "X": 1 / hull.slenderness,
            "Z": hull.volume / hull.beam**3,
            "U": np.sqrt(2 * hull.entrance_angle / DEGREE),
            "W": hull.transom_area / hull.midship_area,
        }
        return _regression().columns(factors)
