"""The NTUA series: slender double-chine hulls with a wide transom."""

from functools import cache, cached_property

import numpy as np

from shared.arrays import Floats
from shared.ranges import Method, Range
from shared.resistance._flow import Flow
from shared.resistance._regression import product_of_powers
from shared.resistance._wave_method import WaveMethod
from shared.resistance.predictor import ALLOWANCES
from shared.tables import read_table
from shared.units import PERCENT

_SPEEDS = Range("froude_number", 0.3, 1.1, "speed_knots")
_HIGHEST_POWER = 7


@cache
def _terms() -> list[tuple[float, int, dict[str, int]]]:
    """Each term's coefficient, its power of the Froude number, and its powers of the hull's proportions."""
    names = ("slenderness", "beam_draught", "length_beam")
    return [
        (float(row["coefficient"]), int(row["fn"]), {name: int(row[name]) for name in names})
        for row in read_table("ntua_double_chine")
    ]


class Ntua(WaveMethod):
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

    def wave_resistance(self, flow: Flow) -> Floats:
        froude = flow.speed / self.froude_speed
        cr: Floats = 0.0
        for coefficient in reversed(self._coefficients):
            cr = cr * froude + coefficient
        return flow.pressure * cr * (self.wetted_area / 1000)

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
        for coefficient, power, powers in _terms():
            sums[power] = sums[power] + coefficient * product_of_powers(variables, powers)
        return sums
