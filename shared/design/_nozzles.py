"""The Ka series as one array of members, so that a search works them out together and not one by one."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.propeller.blading import Blading
from shared.propeller.curves import Curves, PolynomialCurves
from shared.propeller.series import SERIES

# Every pitch ratio that a search tries is a whole number of these.
FINE_PITCH_STEP = 0.005
_KA_SERIES = [series for series in SERIES.values() if series.ducted]
_TERMS_IN_J = 7


@dataclass(frozen=True)
class Nozzles(Blading):
    """Members of any Ka series, whose curves are looked up. Pitch ratios must be on the fine grid.

    `series` is the first member's, and stands for what they share: a nozzle and a range of pitch.
    """

    rows: NDArray[Any] = field(kw_only=True)

    @classmethod
    def of(cls, bladings: list[Blading]) -> "Nozzles":
        return cls(
            bladings[0].series,
            np.concatenate([each.blades for each in bladings]),
            np.concatenate([each.area_ratio for each in bladings]),
            rows=np.array(
                [_KA_SERIES.index(each.series) for each in bladings for _ in np.ravel(each.blades)]
            ),
        )

    def reshaped(self, index: Any) -> Blading:
        blades, area_ratio = np.asarray(self.blades)[index], np.asarray(self.area_ratio)[index]
        return replace(self, blades=blades, area_ratio=area_ratio, rows=self.rows[index])

    def curves(self, diameter: Floats, pitch_ratio: Floats, reynolds_number: Floats | None = None) -> Curves:
        steps = np.rint((pitch_ratio - self.series.pitch_ratios[0]) / FINE_PITCH_STEP).astype(int)
        chart = _chart()
        *terms, highest, guess = chart.reshape(len(chart), -1).take(
            self.rows * chart.shape[2] + steps, axis=1
        )
        kt, kt_nozzle, kq = (
            terms[first : first + _TERMS_IN_J] for first in range(0, len(terms), _TERMS_IN_J)
        )
        return PolynomialCurves(kt, kt_nozzle, kq, (0.0, highest), guess)


@cache
def _chart() -> NDArray[Any]:
    """The figures of `PolynomialCurves`, each by series and by step of pitch."""
    low, high = _KA_SERIES[0].pitch_ratios
    pitches = np.round(np.arange(low, high + 1e-9, FINE_PITCH_STEP), 3)
    by_series = []
    for series in _KA_SERIES:
        curves = Blading(series, *series.members()[0]).curves(np.nan, pitches)
        assert isinstance(curves, PolynomialCurves)
        terms = [
            term
            for polynomial in (curves.kt, curves.kt_nozzle, curves.kq)
            for term in (*polynomial, *[0.0] * (_TERMS_IN_J - len(polynomial)))
        ]
        by_series.append(np.broadcast_arrays(*terms, curves.span[1], curves.zero_thrust_guess))
    return np.stack(by_series, axis=1)
