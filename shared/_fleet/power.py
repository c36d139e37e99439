"""The power that owners fit, by ridge regression on built vessels.

Owners power a slow ship for weather, manoeuvring and shaft generators, and not for its quoted speed. So this
is a second answer, beside the least power that meets a brief.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared._fleet.vessels import Vessel
from shared._kinds import FAMILIES, family_of
from shared.units import GRAVITY

_OWN_WEIGHT = 3.0
# Each penalty is the weight of as many vessels that show no such effect.
_SLOPE_PENALTY, _KIND_PENALTY, _YARD_PENALTY = 0.03, 1.0, 6.0
# Past the main hump, power grows far more slowly with speed.
_HUMP_FROUDE_NUMBER = 0.55
_PULLING_KINDS = ("tug", "pusher", "supply")


@dataclass(frozen=True)
class Outline:
    """What the regression knows of a vessel, in SI units."""

    kind: str
    lwl: float
    beam: float
    volume: float
    speed: float | None = None
    bollard_pull: float | None = None


class Built(NamedTuple):
    vessel: Vessel
    outline: Outline


class LikelyPower(NamedTuple):
    """Four built vessels in five lie between `low` and `high`. `by` says what it was found from."""

    low: float
    usual: float
    high: float
    by: str
    vessels: int


class Owners:
    """The regressions on one fleet."""

    def __init__(self, fleet: Sequence[Built]) -> None:
        self.fleet = fleet

    def power_for(self, outline: Outline) -> LikelyPower:
        """A tug is powered for its pull. Any other ship is powered for whichever takes more."""
        if outline.bollard_pull and (outline.kind in _PULLING_KINDS or not outline.speed):
            return self._by_pull.predict(outline)
        if not outline.speed:
            return self._by_size.predict(outline)
        found = [self._by_speed, *([self._by_pull] if outline.bollard_pull else [])]
        return max((each.predict(outline) for each in found), key=lambda power: power.usual)

    def nearest_to(self, outline: Outline, count: int) -> list[Built]:
        return sorted(self.fleet, key=lambda built: _distance(built, outline))[:count]

    @cached_property
    def lengths(self) -> dict[str, list[float]]:
        """Of the vessels of each kind."""
        outlines = [each.outline for each in self.fleet]
        return {kind: [each.lwl for each in outlines if each.kind == kind] for kind in FAMILIES}

    @cached_property
    def _by_pull(self) -> "_Regression":
        return _Regression(
            "pull and length", _pull_terms, [each for each in self.fleet if each.outline.bollard_pull]
        )

    @cached_property
    def _by_speed(self) -> "_Regression":
        return _Regression(
            "size and speed", _speed_terms, [each for each in self.fleet if each.outline.speed]
        )

    @cached_property
    def _by_size(self) -> "_Regression":
        return _Regression("size alone", _size_terms, self.fleet)


def like_kinds(kind: str) -> tuple[str, ...]:
    """The kinds whose vessels speak for this one. Tunda's fleet has no barge, and names its fast craft."""
    return {"fast_craft": ("patrol", "crew_boat"), "barge": ("barge", "cargo", "landing_craft")}.get(
        kind, (kind,)
    )


def _size_terms(outline: Outline) -> list[float]:
    return np.log([outline.volume, outline.lwl, outline.beam]).tolist()


def _speed_terms(outline: Outline) -> list[float]:
    speed = outline.speed or np.nan
    past_the_hump = max(speed / np.sqrt(GRAVITY * outline.lwl) / _HUMP_FROUDE_NUMBER, 1.0)
    return [*_size_terms(outline), np.log(speed), np.log(past_the_hump)]


def _pull_terms(outline: Outline) -> list[float]:
    return np.log([outline.bollard_pull or np.nan, outline.lwl]).tolist()


class _Regression:
    """ln power on `terms`, with an offset for each kind, for tugs, for fast craft and for the yard's own."""

    def __init__(self, by: str, terms: Callable[[Outline], list[float]], fleet: Sequence[Built]) -> None:
        self._by, self._terms, self._vessels = by, terms, len(fleet)
        self._centre = np.mean([terms(each.outline) for each in fleet], axis=0)
        rows = np.array([self._row(each.outline, each.vessel.own) for each in fleet])
        powers = np.log([each.vessel.power for each in fleet])
        weights = np.array([_OWN_WEIGHT if each.vessel.own else 1.0 for each in fleet])
        self._knows_the_yard = any(each.vessel.own for each in fleet)
        offsets = rows.shape[1] - self._centre.size - 2
        penalties = [0.0, *[_SLOPE_PENALTY] * self._centre.size, *[_KIND_PENALTY] * offsets, _YARD_PENALTY]
        self._inverse = np.linalg.inv((rows.T * weights) @ rows + np.diag(penalties))
        self._coefficients = self._inverse @ (rows.T * weights) @ powers
        leverages = np.einsum("ij,jk,ik->i", rows, self._inverse, rows)
        left_out = (powers - rows @ self._coefficients) / (1 - weights * leverages)
        self._usual_leverage = float(leverages.mean())
        self._errors = np.percentile(left_out, (10, 90), method="weibull")

    def predict(self, outline: Outline) -> LikelyPower:
        """The range widens for a vessel that is unlike those of the fleet."""
        row = self._row(outline, self._knows_the_yard)
        widening = np.sqrt(max(1.0, (1 + row @ self._inverse @ row) / (1 + self._usual_leverage)))
        usual = row @ self._coefficients
        low, high = usual + widening * np.array([min(self._errors[0], 0), max(self._errors[1], 0)])
        return LikelyPower(np.exp(low), np.exp(usual), np.exp(high), self._by, self._vessels)

    def _row(self, outline: Outline, own: bool) -> NDArray[Any]:
        alike = like_kinds(outline.kind)
        kinds = [(kind in alike) / len(alike) for kind in FAMILIES]
        families = [family_of(outline.kind) == family for family in ("tug", "fast_craft")]
        return np.array([1.0, *(self._terms(outline) - self._centre), *kinds, *families, own])


def _distance(built: Built, wanted: Outline) -> float:
    """The root of the summed squares of the logarithms by which they differ, with a toll for another kind."""
    other = built.outline
    gaps = [
        math.log(other.lwl / wanted.lwl),
        math.log(other.beam / wanted.beam),
        math.log(other.volume / wanted.volume) / 3,
    ]
    for theirs, ours, power in (
        (other.speed, wanted.speed, 1.5),
        (other.bollard_pull, wanted.bollard_pull, 0.5),
    ):
        if ours:
            gaps.append(power * math.log(theirs / ours) if theirs else 0.25)
    gaps.append(
        0.0
        if other.kind in (wanted.kind, *like_kinds(wanted.kind))
        else 0.5
        if family_of(other.kind) == family_of(wanted.kind)
        else 0.9
    )
    return math.hypot(*gaps) / (2 if built.vessel.own else 1)
