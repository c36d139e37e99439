"""Mercier and Savitsky (1973): transom hulls at the speeds before planing."""

import math
from functools import cached_property

import numpy as np

from shared.arrays import Floats
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._interpolation import between_rows
from shared.resistance._standard_craft import standard_craft_friction
from shared.resistance.predictor import ALLOWANCES, OUTSIDE_METHOD, Components, Predictor
from shared.tables import read_column, read_table
from shared.units import DEGREE

_TABLE = "mercier_savitsky"


class MercierSavitsky(Predictor):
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

    def components(self, speed: Floats) -> Components:
        hull = self.hull
        standard_share = between_rows(
            lambda row: sum(read_column(_TABLE, name)[row] * term for name, term in self._terms.items()),
            read_column(_TABLE, "fn_vol"),
            speed / self.volume_speed,
        )
        standard_cf = standard_craft_friction(speed, hull.lwl, hull.volume)
        standard_friction = self.pressure(speed) * self.wetted_area * standard_cf
        return self.with_friction(standard_share * self.weight - standard_friction, speed)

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
    def _terms(self) -> dict[str, Floats]:
        """The regression's terms. Each column of the table is named by the factors of its term."""
        hull = self.hull
        factors = {
            "1": 1.0,
            "X": 1 / hull.slenderness,
            "Z": hull.volume / hull.beam**3,
            "U": np.sqrt(2 * hull.entrance_angle / DEGREE),
            "W": hull.transom_area / hull.midship_area,
        }
        names = list(read_table(_TABLE)[0])[1:]
        return {name: math.prod(factors[letter] for letter in name) for name in names}
