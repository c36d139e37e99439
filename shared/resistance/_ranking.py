"""Which published methods apply to a ship, for a comparison.

A method's misfit is how far the ship lies outside its data: the distances beyond each range, in widths
of that range, added up. The limits here are a judgement, not a published rule.
"""

import dataclasses
import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import anywhere
from shared.arrays import Floats
from shared.ranges import Range
from shared.resistance._blend import Blend
from shared.resistance._holtrop_ranges import ENVELOPE
from shared.resistance.curve import Curve
from shared.resistance.holtrop import Holtrop1984
from shared.resistance.methods import PREDICTORS
from shared.resistance.ship import Ship
from shared.resistance.table import Table

# Shares of the top speed at which each curve is tried.
_PROBED_SHARES = np.arange(2, 41)[:, np.newaxis] / 40
_SAMPLED_ROWS = 16

# How much further from the hull than the nearest method another may be, and still apply to it.
_SLACK, _SLACK_FOR_OTHER_KIND = 1.0, 0.25
# With one method for catamarans, there is no nearest to measure from.
_SLACK_FOR_CATAMARAN = 3.0
# A curve this many times above or below Holtrop's is wild.
_WILD_FACTOR = 2.0
# That of Series 64, the fullest of the fast hulls.
_FULLEST_FAST_HULL = 0.55


class _Fit:
    """How well one method suits the ship.

    `totals` has a row for each probed speed, and a column for each hull.
    """

    def __init__(self, curve: Curve, speeds: NDArray[Any]) -> None:
        self.curve, self.predictor, self.speeds = curve, curve.predictor, speeds
        self.suits_kind = curve.ship.hull.family in self.predictor.kinds
        self.for_fast_craft = self.predictor.kinds == ("fast_craft",)

    @cached_property
    def totals(self) -> NDArray[Any]:
        return np.asarray(self.curve.total(self.speeds))

    @cached_property
    def hull_excess(self) -> dict[str, float]:
        """How far the hull lies outside each of the method's ranges.

        Where a displacement method states no range for a proportion, Holtrop's stands in.
        """
        values, ranges = self.predictor.hull_values(), self.predictor.ranges
        if self.for_fast_craft:
            return _excess(ranges, values)
        unstated = [span for span in ENVELOPE[1:] if span.quantity not in values]
        proportions = {span.quantity: getattr(self.predictor.hull, span.quantity) for span in unstated}
        return _excess([*ranges, *unstated], values | proportions)

    @property
    def hull_misfit(self) -> float:
        return sum(self.hull_excess.values())


class Ranking:
    """The methods, judged for one ship and top speed. A curve is computed only when it is asked about."""

    def __init__(self, ship: Ship, top_speed: float) -> None:
        sample, speeds = _sample(_in_calm_water(ship)), top_speed * _PROBED_SHARES
        self._fits = {
            name: _Fit(Curve(predictor(sample)), speeds)
            for name, predictor in PREDICTORS.items()
            if predictor not in (Table, Blend)
        }
        self._holtrop = self._fits[Holtrop1984.method.name]

    def curve(self, name: str, ship: Ship) -> Curve:
        """A method's curve for `ship`: the one already computed, unless that was of a sample of its rows."""
        fit = self._fits.get(name)
        return fit.curve if fit and fit.curve.ship is ship else Curve(PREDICTORS[name](ship))

    @np.errstate(all="ignore")
    def objection(self, name: str) -> str:
        """Why a method does not apply to this hull; empty if it does."""
        fit = self._fits[name]
        if fit.predictor.hull.hull_count not in fit.predictor.hull_counts:
            return "It knows only one hull." if fit.predictor.hull_counts == (1,) else "It is for catamarans."
        if fit.predictor.hull.hull_count == 2:
            too_far = fit.hull_misfit > _SLACK_FOR_CATAMARAN
            return (
                f"The hull is too far outside its data in {_quantities(fit.hull_excess)}." if too_far else ""
            )
        if not self._may_suit(fit):
            return "It is a method for fast craft."
        if not anywhere(fit.curve.hull_outcome.ok):
            return fit.curve.hull_outcome.gaps[0].message
        if self._is_too_far(fit):
            return f"The hull is too far outside its data in {_quantities(fit.hull_excess)}."
        return self._fault_in_curve(fit)

    def _is_too_far(self, fit: _Fit) -> bool:
        if fit is self._holtrop or fit.hull_misfit <= _SLACK_FOR_OTHER_KIND:
            return False
        # Without Holtrop's curve beside it, an extrapolation could be wild unnoticed.
        if not anywhere(self._holtrop.curve.hull_outcome.ok):
            return True
        return fit.hull_misfit > self._least_misfit + (_SLACK if fit.suits_kind else _SLACK_FOR_OTHER_KIND)

    def _may_suit(self, fit: _Fit) -> bool:
        """Whether a method may be tried. A fast craft's may, on a fine hull of the default kind."""
        hull = fit.predictor.hull
        if fit.suits_kind or not fit.for_fast_craft:
            return True
        return hull.family == "cargo" and bool(np.mean(hull.block_coefficient) <= _FULLEST_FAST_HULL)

    def _fault_in_curve(self, fit: _Fit) -> str:
        """What is wrong with the method's curve for this hull; empty if nothing."""
        curve, holtrop, totals = fit.curve, self._holtrop, fit.totals
        trusted = curve.in_speed_range(fit.speeds)
        if _in_most_hulls(np.isnan(totals) & trusted) and _in_most_hulls(
            curve.is_negative(fit.speeds) & trusted
        ):
            return "It gives this hull a negative resistance component."
        if not fit.predictor.has_hump and _in_most_hulls(totals < np.fmax.accumulate(totals)):
            return "Its curve for this hull falls as speed rises."
        shared = trusted & holtrop.curve.in_speed_range(fit.speeds)
        if fit is not holtrop and _is_wild(np.where(shared, totals / holtrop.totals, np.nan)):
            return f"It differs from {holtrop.curve.method.title} by more than a factor of {_WILD_FACTOR:g}."
        return ""

    @cached_property
    def _least_misfit(self) -> float:
        return min(fit.hull_misfit for fit in self._fits.values() if not fit.for_fast_craft)


def _in_most_hulls(faults: Any) -> bool:
    """Whether most hulls have the fault at one speed or more."""
    hulls = faults.any(axis=0)
    return bool(np.count_nonzero(hulls) > hulls.size / 2)


def _is_wild(ratios: NDArray[Any]) -> bool:
    """Whether a curve is far from Holtrop's, from the `ratios` between them.

    It is judged at the highest speed that has a ratio, since near rest Holtrop's transom term can dwarf the
    rest.
    """
    known = np.flatnonzero(~np.isnan(ratios).all(axis=1))
    return bool(known.size) and _in_most_hulls(np.abs(np.log(ratios[known[-1:]])) > np.log(_WILD_FACTOR))


def _excess(ranges: Iterable[Range], values: dict[str, Floats]) -> dict[str, float]:
    excess = {
        span.quantity: _distance_beyond(span, values[span.quantity])
        for span in ranges
        if span.quantity in values
    }
    return {quantity: distance for quantity, distance in excess.items() if distance > 1e-6}


def _distance_beyond(span: Range, value: Floats) -> float:
    """The mean distance of `value` beyond a range, in widths of that range."""
    # A narrow range, or a series of one fullness, would make any departure look endless.
    width = max(span.high - span.low, 0.25 * abs(span.high))
    if isinstance(value, np.ndarray):
        return float(np.fmax(np.maximum(span.low - value, value - span.high), 0).mean()) / width
    return max(0.0, span.low - float(value), float(value) - span.high) / width


def _quantities(excess: dict[str, float]) -> str:
    return ", ".join(re.sub("_(m|m3|deg|percent)$", "", quantity).replace("_", " ") for quantity in excess)


def _in_calm_water(ship: Ship) -> Ship:
    """The ship without wind, waves and depth, which add the same to every method."""
    if ship.options.in_calm_deep_water:
        return ship
    options = dataclasses.replace(ship.options, wind=None, waves=None, water_depth=None)
    return dataclasses.replace(ship, options=options)


def _sample(value: Any) -> Any:
    """A copy of a ship with a few of its rows: enough to judge a method for them all."""
    if value is None or isinstance(value, float | str):
        return value
    if isinstance(value, np.ndarray) and value.size > _SAMPLED_ROWS:
        # The golden ratio keeps the sample out of step with the grid's axes.
        shares = np.arange(_SAMPLED_ROWS) * (np.sqrt(5) - 1) / 2 % 1
        return value.flat[(shares * value.size).astype(int)]
    if isinstance(value, tuple):
        items = tuple(map(_sample, value))
        return value if all(new is old for new, old in zip(items, value, strict=True)) else items
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        old = {field.name: getattr(value, field.name) for field in dataclasses.fields(value) if field.init}
        changes = {name: new for name, part in old.items() if (new := _sample(part)) is not part}
        return dataclasses.replace(value, **changes) if changes else value
    return value
