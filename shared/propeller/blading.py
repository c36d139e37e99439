"""A propeller's blades: a member of a series, and its curves at any pitch and scale."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from shared._elementwise import clamp
from shared.arrays import Floats
from shared.propeller._surface import Surface
from shared.propeller.curves import Curves, PolynomialCurves, TableCurves, horner
from shared.propeller.series import B_SERIES, GAWN_BURRILL, Series
from shared.solvers import find_maximum

SCALE_CORRECTIONS = ("none", "reynolds", "ittc78")

_MODEL_REYNOLDS_NUMBER = 2e6
_NEW_BLADE_ROUGHNESS = 30e-6
# The B-series' chord at three quarters of the radius, over the diameter and one blade's area ratio.
_CHORD_FACTOR = 2.073
# Every series has passed zero thrust this far above its pitch ratio, and none has turned positive again.
_PAST_ZERO_THRUST = 0.25

# Funeno's factors from an open propeller to a pod with its leg, each a straight line in J.
_LEG_BLOCKAGE_KT, _LEG_DRAG_KT, _LEG_BLOCKAGE_KQ = (1.0323, 0.2491), (0.9375, -0.1125), (1.0019, 0.1715)


@dataclass(frozen=True)
class Blading:
    """Everything about a propeller but its diameter and pitch. `area_ratio` is the expanded one.

    With a `table`, blades and area ratio are NaN unless the user gave them. `on_leg` gives the curves of a
    whole open azimuth unit.
    """

    series: Series
    blades: Floats
    area_ratio: Floats
    scale_correction: str = "none"
    table: TableCurves | None = None
    on_leg: bool = False

    @property
    def ducted(self) -> bool:
        return self.series.ducted or (self.table is not None and bool(self.table.kt_nozzle))

    def chord(self, diameter: Floats) -> Floats:
        """The B-series' chord at three quarters of the radius, in m."""
        return _CHORD_FACTOR * self.area_ratio * diameter / self.blades

    def reshaped(self, index: Any) -> "Blading":
        """The members that a numpy `index` picks or rearranges."""
        return replace(
            self, blades=np.asarray(self.blades)[index], area_ratio=np.asarray(self.area_ratio)[index]
        )

    def best_pitch(self, merit_at: Callable[[Floats], Floats], on_a_limit: bool = False) -> Floats:
        """A best pitch `on_a_limit` lies at a corner, which takes more steps to find than a smooth top."""
        return find_maximum(merit_at, *self.series.pitch_ratios, scan=6, steps=24 if on_a_limit else 5)

    def curves(self, diameter: Floats, pitch_ratio: Floats, reynolds_number: Floats | None = None) -> Curves:
        """The open-water curves. The Reynolds correction acts only when it is given its number."""
        if self.table is not None:
            return _with_a_leg(self.table) if self.on_leg else self.table
        kt, kq, kt_nozzle = self._surface.at(pitch_ratio)
        if self.scale_correction == "ittc78":
            solidity_drag = self._section_drag_change(diameter) * _CHORD_FACTOR * self.area_ratio
            kt[0] = kt[0] + 0.3 * solidity_drag * pitch_ratio
            kq[0] = kq[0] - 0.25 * solidity_drag
        elif self.scale_correction == "reynolds" and reynolds_number is not None:
            log_reynolds = np.log10(np.maximum(reynolds_number, 1.0)) - 0.301
            change = Surface("b_series_reynolds", "B", self._shape | {"log_reynolds": log_reynolds})
            for terms, changes in zip((kt, kq), change.at(pitch_ratio), strict=False):
                for power, term in enumerate(changes):
                    terms[power] = terms[power] + np.where(reynolds_number > _MODEL_REYNOLDS_NUMBER, term, 0)
        if self.on_leg:
            kt, kq = _times(_times(kt, _LEG_BLOCKAGE_KT), _LEG_DRAG_KT), _times(kq, _LEG_BLOCKAGE_KQ)
        # Sources put the lower end of Gawn-Burrill's data at half the area ratio, or at 0.3.
        lowest = np.minimum(self.area_ratio / 2, 0.3) if self.series is GAWN_BURRILL else 0.0
        highest = clamp(pitch_ratio + _PAST_ZERO_THRUST, -np.inf, self.series.highest_advance_ratio)
        zero_thrust = pitch_ratio * (0.85 if self.series.ducted else 1.1)
        return PolynomialCurves(kt, kt_nozzle, kq, (lowest, highest), zero_thrust)

    def _section_drag_change(self, diameter: Floats) -> Floats:
        """Model less ship drag coefficient of the blade section (ITTC 1978, as Holtrop and Mennen use it)."""
        thickness_ratio = (0.0185 - 0.00125 * self.blades) * self.blades / (_CHORD_FACTOR * self.area_ratio)
        rough = 1.89 + 1.62 * np.log10(self.chord(diameter) / _NEW_BLADE_ROUGHNESS)
        return (2 + 4 * thickness_ratio) * (0.003605 - 1 / (rough * rough * np.sqrt(rough)))

    @property
    def developed_area_ratio(self) -> Floats:
        """What Gawn-Burrill's polynomials take: EAR = 0.34 DAR (2.75 + DAR / Z)."""
        half = 1.375 * self.blades
        return np.sqrt(half * half + self.area_ratio * self.blades / 0.34) - half

    @cached_property
    def _shape(self) -> dict[str, Floats]:
        area_ratio = self.developed_area_ratio if self.series is GAWN_BURRILL else self.area_ratio
        return {"area_ratio": area_ratio, "blades": self.blades}

    @cached_property
    def _surface(self) -> Surface:
        table = (
            "ka_series" if self.series.ducted else "b_series" if self.series is B_SERIES else "gawn_burrill"
        )
        return Surface(table, self.series.name, self._shape)


@lru_cache(maxsize=16)
def _with_a_leg(table: TableCurves) -> TableCurves:
    """It is kept, and with it its splines."""
    j = np.array(table.advance_ratios)
    kt = np.array(table.kt) * horner(_LEG_BLOCKAGE_KT, j) * horner(_LEG_DRAG_KT, j)
    kq = np.array(table.kq) * horner(_LEG_BLOCKAGE_KQ, j)
    return replace(table, kt=tuple(kt), kq=tuple(kq))


def _times(terms: list[Floats], line: tuple[float, float]) -> list[Floats]:
    """A polynomial in J, multiplied by a straight line."""
    return [
        line[0] * term + line[1] * lower for term, lower in zip([*terms, 0.0], [0.0, *terms], strict=True)
    ]
