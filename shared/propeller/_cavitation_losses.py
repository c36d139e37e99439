"""What a Gawn-Burrill propeller loses of KT and KQ in cavitation, by Radojcic's regression."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shared._elementwise import anywhere, is_nothing
from shared._secant import find_smooth_root
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.propeller.curves import horner
from shared.ranges import Method, flag_unverified
from shared.tables import read_table
from shared.units import GRAVITY
from shared.water import Water

_ATMOSPHERE_LESS_VAPOUR = 101_325 - 1_700
_NEWTON_STEPS, _CONVERGED = 8, 1e-7
# No propeller of the series cavitates above this cavitation number.
_HIGHEST_ONSET = 2.0
# Of the rpm that would give a thrust without cavitation.
_FASTER = np.linspace(1, 2, 11)

GAWN_BURRILL_LOSSES = Method(
    "gawn_burrill_cavitation",
    "cavitation",
    "the Gawn-Burrill series' losses in cavitation",
    "Radojcic's regression, in Molland, Turnock and Hudson (2011), table A4.5",
    "single source",
    "The thrust and torque that such a propeller loses, up to about 40 knots. No measured curve was at hand.",
)


def static_pressure(shaft_depth: Floats, water: Water) -> Floats:
    """At the shaft, above the vapour's."""
    return _ATMOSPHERE_LESS_VAPOUR + water.density * GRAVITY * shaft_depth


@dataclass(frozen=True)
class Losses:
    """Those of one propeller. `area_ratio` is the developed one."""

    area_ratio: Floats
    pitch_ratio: Floats

    def at(self, kt: Floats, sigma: Floats) -> tuple[Floats, Floats]:
        """What is taken from KT and from KQ. `kt` is without cavitation, and `sigma` is at 0.7 of the radius.

        The polynomials turn upward again where there is no cavitation, so each counts from the onset.
        """
        thrust, torque = ([horner(row, kt) for row in self._terms[name]] for name in ("dKT", "dKQ"))
        onset = _onset(thrust)
        sigma = np.minimum(sigma, onset)
        return (
            np.where(sigma < onset, horner(thrust, sigma) - np.maximum(horner(thrust, onset), 0), 0.0),
            np.maximum(horner(torque, sigma) - horner(torque, onset), 0),
        )

    def warn_of_range(
        self, advance_ratio: Floats, kt: Floats, inflow_sigma: Floats, cavitates: Mask, notices: Notices
    ) -> None:
        """`inflow_sigma` is the cavitation number on the speed of advance alone."""
        figure = "the onset of the Gawn-Burrill series' losses in cavitation, and the range of their data"
        flag_unverified("propeller.series", figure, notices, cavitates)
        outside = (
            (kt * kt > advance_ratio / 2.5 - 0.1)
            | (inflow_sigma < 0.5 - 1e-9)
            | (self.pitch_ratio < 1.25 - 0.3 * self.area_ratio - 0.2 * inflow_sigma)
        )
        notices.warn(
            "out_of_range",
            "propeller.series",
            "The propeller is faster, more heavily loaded or finer in pitch than the Gawn-Burrill series was "
            "tested in cavitation, so its loss of thrust is an extrapolation.",
            np.logical_and(outside, cavitates),
        )

    @cached_property
    def _terms(self) -> dict[str, list[list[Floats]]]:
        """For each quantity, by the power of sigma, a polynomial in KT."""
        terms: dict[str, list[list[Floats]]] = {
            name: [[0.0] * 6 for _ in range(4)] for name in ("dKT", "dKQ")
        }
        for row in read_table("gawn_burrill_cavitation"):
            shape = self.area_ratio ** int(row["area_ratio"]) * self.pitch_ratio ** int(row["pitch_ratio"])
            by_kt = terms[row["quantity"]][int(row["sigma"])]
            by_kt[int(row["kt"])] = by_kt[int(row["kt"])] + float(row["coefficient"]) * shape
        return {name: [_trimmed(row) for row in rows] for name, rows in terms.items()}


def revs_that_make_up(shortfall: Callable[[Floats], Floats], revs: Floats) -> Floats:
    """The least speed above `revs` with no `shortfall` of thrust; NaN if not even twice that will do."""
    faster = _FASTER.reshape(-1, *[1] * np.ndim(revs))
    enough = np.asarray(shortfall(revs * faster)) <= 0
    first = np.maximum(enough.argmax(axis=0), 1)
    return find_smooth_root(shortfall, revs * _FASTER[first - 1], revs * _FASTER[first], 1e-10)


def _trimmed(polynomial: list[Floats]) -> list[Floats]:
    while len(polynomial) > 1 and is_nothing(polynomial[-1]):
        polynomial.pop()
    return polynomial


def _onset(loss: list[Floats]) -> Floats:
    """The sigma at which this cubic, followed up from 0, reaches zero or stops falling."""
    slope = [loss[1], 2 * loss[2], 3 * loss[3]]
    with np.errstate(all="ignore"):
        turn = -loss[1] / (loss[2] + np.sqrt(loss[2] * loss[2] - 3 * loss[3] * loss[1]))
        turn = np.where(turn > 0, np.minimum(turn, _HIGHEST_ONSET), _HIGHEST_ONSET)
        falls = (loss[0] > 0) & (loss[1] < 0)
        crosses = falls & (horner(loss, turn) <= 0)
        zero: Floats = 0.0
        for _ in range(_NEWTON_STEPS):
            before = zero
            zero = np.minimum(zero - horner(loss, zero) / np.minimum(horner(slope, zero), -1e-12), turn)
            if not anywhere(crosses & (np.abs(zero - before) > _CONVERGED)):
                break
    return np.where(falls, np.where(crosses, zero, turn), 0.0)
