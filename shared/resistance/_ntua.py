"""The NTUA series: slender double-chine hulls with a wide transom."""

from functools import cached_property

import numpy as np

from shared.arrays import Floats
from shared.ranges import Method, Range
from shared.resistance._regression import product_of_powers
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.tables import read_table
from shared.units import PERCENT

_SPEEDS = Range("froude_number", 0.3, 1.1, "speed_knots")
_HIGHEST_POWER = 7


class Ntua(Predictor):
    method = Method(
        "ntua",
        "resistance",
        "the NTUA series",
        "The double-chine series of the National Technical University of Athens, as in Molland, Turnock and "
        "Hudson (2011).",
        "checked",
        "Slender double-chine hulls, such as fast ferries and large patrol boats.",
        (
            Range("slenderness", 6.2, 8.5, "hull.volume_m3"),
            Range("beam_draught_ratio", 3.2, 6.2, "hull.draught_m"),
            Range("block_coefficient", 0.34, 0.54, "hull.block_coefficient"),
            Range("lcb_percent", -14.6, -12.4, "hull.lcb_percent"),
            _SPEEDS,
        ),
    )
    kinds = ("fast_craft",)
    uses = (*ALLOWANCES, "hull.lcb_percent")
    has_hump = True
    area_basis = "the regression for NTUA hulls"

    def components(self, speed: Floats) -> Components:
        froude = speed / self.froude_speed
        cr: Floats = 0.0
        for coefficient in reversed(self._coefficients):
            cr = cr * froude + coefficient
        return self.with_friction(self.pressure(speed) * self.wetted_area * cr / 1000, speed)

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return _SPEEDS.low * self.froude_speed, _SPEEDS.high * self.froude_speed

    def hull_values(self) -> dict[str, Floats]:
        return super().hull_values() | {"lcb_percent": self.hull.lcb / PERCENT}

    def estimate_area(self) -> Floats:
        m, r = self.hull.slenderness, self.hull.beam_draught_ratio
        shape = (
            2.400678 + 0.689826 * m + (0.002326 * r - 0.018380) * m * m + 0.012349 * r**3 - 0.000120 * r**5
        )
        return shape * np.cbrt(self.hull.volume) ** 2

    @cached_property
    def _coefficients(self) -> list[Floats]:
        """Of 1000 CR as a polynomial in the Froude number, from the constant up."""
        hull = self.hull
        variables = {
            "slenderness": hull.slenderness,
            "beam_draught": hull.beam_draught_ratio,
            "length_beam": hull.length_beam_ratio,
        }
        sums: list[Floats] = [0.0] * (_HIGHEST_POWER + 1)
        for row in read_table("ntua_double_chine"):
            term = product_of_powers(variables, {name: int(row[name]) for name in variables})
            sums[int(row["fn"])] = sums[int(row["fn"])] + float(row["coefficient"]) * term
        return sums
