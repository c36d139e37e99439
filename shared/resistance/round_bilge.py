"""Fast round-bilge hulls: the NPL series and Series 64, as power laws in slenderness."""

from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.ranges import Method, Range
from shared.resistance._flow import Flow
from shared.resistance._interpolation import between_columns
from shared.resistance._wave_method import WaveMethod
from shared.resistance.predictor import ALLOWANCES
from shared.resistance.ship import Ship, once_a_ship
from shared.tables import read_table

_SOURCE = "as fitted by Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, chapter 10."
_SPEEDS = Range("froude_number", 0.4, 1.0, "speed_knots")
_SERIES_64 = {"series64_cb035": 0.35, "series64_cb045": 0.45, "series64_cb055": 0.55}


@cache
def _power_laws(series: str) -> NDArray[Any]:
    """The Froude numbers, and the factor and the exponent at each."""
    rows = [row for row in read_table("round_bilge_power_law") if row["series"] == series]
    return np.array([[float(row[column]) for row in rows] for column in ("fn", "a", "n")])


@once_a_ship
def _at_each_speed(ship: Ship, series: str) -> NDArray[Any]:
    """1000 CR at each Froude number of the series."""
    log_slenderness = np.log(ship.hull.slenderness)
    _, factors, exponents = _power_laws(series).reshape(3, -1, *[1] * log_slenderness.ndim)
    return factors * np.exp(exponents * log_slenderness)


class _RoundBilge(WaveMethod):
    kinds = ("fast_craft",)
    uses = ALLOWANCES
    allowance_basis = "none: without a form factor, the series already reads high"

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return _SPEEDS.low * self.froude_speed, _SPEEDS.high * self.froude_speed

    def _residuary(self, series: str, flow: Flow) -> Floats:
        cr = between_columns(
            _at_each_speed(self.ship, series), _power_laws(series)[0], flow.speed / self.froude_speed
        )
        return flow.pressure * cr * (self.wetted_area / 1000)


class Npl(_RoundBilge):
    method = Method(
        "npl",
        "resistance",
        "the NPL series",
        f"The extended NPL series, {_SOURCE}",
        "single source",
        "Fast round-bilge hulls with a transom, such as patrol boats, above the main hump.",
        (
            Range("slenderness", 6.3, 9.5, "hull.volume_m3"),
            # The series has one fullness, 0.40.
            Range("block_coefficient", 0.395, 0.405, "hull.block_coefficient"),
            Range("beam_draught_ratio", 1.5, 2.5, "hull.draught_m"),
            _SPEEDS,
        ),
    )
    area_basis = "the regression for NPL hulls"

    def wave_resistance(self, flow: Flow) -> Floats:
        return self._residuary("npl_extended", flow)

    def estimate_area(self) -> Floats:
        ratio = self.hull.beam_draught_ratio
        return (2.538 + 0.0494 * ratio + 0.01307 * ratio * ratio) * np.sqrt(self.hull.volume * self.hull.lwl)


class Series64(_RoundBilge):
    method = Method(
        "series_64",
        "resistance",
        "Series 64",
        f"Series 64, {_SOURCE}",
        "checked",
        "Very slender fast round-bilge hulls.",
        (
            Range("slenderness", 8.0, 12.4, "hull.volume_m3"),
            Range("block_coefficient", 0.35, 0.55, "hull.block_coefficient"),
            Range("beam_draught_ratio", 2, 4, "hull.draught_m"),
            _SPEEDS,
        ),
    )

    def wave_resistance(self, flow: Flow) -> Floats:
        residuaries = np.array([self._residuary(series, flow) for series in _SERIES_64])
        blocks = np.array(list(_SERIES_64.values()))
        return between_columns(residuaries, blocks, self.hull.block_coefficient)
