"""Open-water curves: KT and KQ against the advance ratio J, from polynomials or from a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from shared._elementwise import anywhere, everywhere
from shared.arrays import Floats
from shared.solvers import find_root

_FEWEST_STEPS, _MOST_STEPS = 3, 6
# The step after this one would be about its square.
_CONVERGED = 1e-6


class Curves(Protocol):
    """Each coefficient is NaN outside the data."""

    @property
    def span(self) -> tuple[Floats, Floats]:
        """The advance ratios between which the curves mean something. KT has one zero there at most."""

    def thrust(self, advance_ratio: Floats) -> Floats:
        """KT of the propeller and its nozzle together."""

    def nozzle_thrust(self, advance_ratio: Floats) -> Floats: ...

    def torque(self, advance_ratio: Floats) -> Floats: ...

    def advance_ratio(self, lightness: Floats) -> Floats:
        """The J at which `lightness` x KT equals J^2, with `lightness` = rho D^2 Va^2 / T."""


def horner(coefficients: Sequence[Floats], x: Floats) -> Floats:
    """A polynomial with the constant first. Each coefficient may be an array."""
    value: Any = coefficients[-1]
    is_own = False
    for coefficient in coefficients[-2::-1]:
        # Once the value is an array of its own that spans `x`, it is changed in place.
        if is_own:
            value *= x
        else:
            value, is_own = value * x, True
        if not isinstance(coefficient, np.ndarray):
            if coefficient:
                value += coefficient
        elif coefficient.shape == getattr(value, "shape", None):
            value += coefficient
        else:
            value = value + coefficient
    return value


@dataclass(frozen=True)
class PolynomialCurves:
    """A series at one pitch, collapsed to polynomials in J. They are not masked outside `span`."""

    kt: Sequence[Floats]
    kt_nozzle: Sequence[Floats]
    kq: Sequence[Floats]
    span: tuple[Floats, Floats]
    zero_thrust_guess: Floats

    def thrust(self, advance_ratio: Floats) -> Floats:
        return horner(self.kt, advance_ratio)

    def nozzle_thrust(self, advance_ratio: Floats) -> Floats:
        return horner(self.kt_nozzle, advance_ratio)

    def torque(self, advance_ratio: Floats) -> Floats:
        return horner(self.kq, advance_ratio)

    def advance_ratio(self, lightness: Floats) -> Floats:
        # Newton's method from the crossing of a straight KT line does nearly every row in three or four
        # steps.
        excess = [lightness * coefficient for coefficient in self.kt]
        excess[2] = excess[2] - 1
        # The tiny term keeps the slope from being zero at the bollard, where J is 0 from the start.
        slope = [excess[1] - 1e-300, *(power * term for power, term in enumerate(excess[2:], start=2))]
        half = 0.5 * excess[0] / self.zero_thrust_guess
        j = np.sqrt(half * half + excess[0]) - half
        for taken in range(1, _MOST_STEPS + 1):
            step = horner(excess, j) / horner(slope, j)
            j = j - step
            if taken >= _FEWEST_STEPS and not anywhere(np.abs(step) >= _CONVERGED):
                break
        found = (np.abs(step) < _CONVERGED) & (j >= 0) & (j <= self.span[1])
        if everywhere(found):
            return j
        missed = ~found & np.isfinite(excess[0])
        if not anywhere(missed):
            return j
        *terms, high = (np.broadcast_to(part, j.shape)[missed] for part in (*excess, self.span[1]))
        j = np.array(j)
        j[missed] = find_root(lambda x: horner(terms, x), 0.0, high)
        return j


@dataclass(frozen=True)
class TableCurves:
    """A user's points, joined by a shape-preserving cubic that adds no hump of its own."""

    advance_ratios: tuple[float, ...]
    kt: tuple[float, ...]
    kq: tuple[float, ...]
    kt_nozzle: tuple[float, ...] = ()

    @property
    def span(self) -> tuple[Floats, Floats]:
        return self.advance_ratios[0], self.advance_ratios[-1]

    def thrust(self, advance_ratio: Floats) -> Floats:
        return self._splines[0](advance_ratio)

    def torque(self, advance_ratio: Floats) -> Floats:
        return self._splines[1](advance_ratio)

    def nozzle_thrust(self, advance_ratio: Floats) -> Floats:
        return self._splines[2](advance_ratio) if self.kt_nozzle else 0.0

    def advance_ratio(self, lightness: Floats) -> Floats:
        return find_root(lambda j: lightness * self.thrust(j) - j * j, *self.span)

    @cached_property
    def _splines(self) -> list[Any]:
        # Importing scipy takes a worker longer than most of its jobs.
        from scipy.interpolate import PchipInterpolator

        columns = filter(None, (self.kt, self.kq, self.kt_nozzle))
        return [PchipInterpolator(self.advance_ratios, column, extrapolate=False) for column in columns]
