"""A ship's resistance by the method that the request names, and the other methods beside it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import anywhere
from shared._stated import assume
from shared.arrays import Floats
from shared.notices import Notices
from shared.resistance._blend import Blend
from shared.resistance._catamaran_blend import blend_for
from shared.resistance._interval import factor_of_tanks, likely_factor
from shared.resistance._ranking import Ranking
from shared.resistance.curve import Curve, ResistancePoints
from shared.resistance.methods import PREDICTORS
from shared.resistance.ship import AUTO, BLEND, Options, Ship
from shared.resistance.table import Table
from shared.units import GRAVITY

__all__ = ["Options", "ResistanceModel", "ResistancePoints", "Rival", "Ship", "choose_model"]

_USUAL_FROUDE_NUMBER = 0.25
_SCAN = 200
# The blend rests on these, so they are no check on it or on one another.
_RELATED = ("holtrop", "southampton", BLEND)


@dataclass(frozen=True)
class Rival:
    """Another method beside the chosen one. With an `objection`, it does not apply to the hull."""

    curve: Curve
    objection: str

    def total(self, speed: Floats) -> Floats:
        """Its total resistance; NaN beyond the speeds of its data, where it is no second opinion."""
        with np.errstate(all="ignore"):
            counts = self.curve.in_speed_range(speed) | (speed == 0)
            return np.where(counts, self.curve.total(speed) if anywhere(counts) else np.nan, np.nan)


class ResistanceModel(Curve):
    """The chosen method's curve, and the other methods around it."""

    def __init__(self, ship: Ship, name: str, top_speed: float, ranking: Ranking | None = None) -> None:
        super().__init__(blend_for(ship) if name == BLEND else PREDICTORS[name](ship))
        self._top_speed, self._ranking = top_speed, ranking
        self._rivals: dict[str, Rival] = {}

    def speed_range(self) -> tuple[float, float]:
        """For one hull, the unbroken span of speeds with an answer that lies nearest to the top speed."""
        return self._speed_range

    def spread(self, speed: Floats) -> tuple[Floats, Floats]:
        """The lowest and highest total of the methods that apply, this one included; NaN where it is void."""
        low = high = own = self.total(speed)
        for rival in self.rivals:
            if not rival.objection:
                total = rival.total(speed)
                low, high = np.fmin(low, total), np.fmax(high, total)
        return np.where(np.isnan(own), np.nan, low), np.where(np.isnan(own), np.nan, high)

    def interval(self, speed: Floats) -> tuple[Floats, Floats]:
        """Where the true total is likely to lie: around the blend's, and widened to hold this method's.

        A table may be a model test, so its interval is around its own figure, widened to hold the blend's.
        Its upper end has the high figure for any anodes.
        """
        own = self.total(speed)
        blend = self.predictor if isinstance(self.predictor, Blend) else blend_for(self.ship)
        centre, factor = own if blend is self.predictor else Curve(blend).total(speed), likely_factor(blend)
        if isinstance(self.predictor, Table):
            centre, own, factor = own, centre, factor_of_tanks()
        low, high = np.minimum(centre / factor, own), np.maximum(centre * factor, own)
        anodes = self.ship.options.anodes
        return low, high if anodes is None else high + anodes.further_drag(speed, self.ship.water)

    @cached_property
    def rivals(self) -> list[Rival]:
        """Every other published method, and any table, with the reason where it does not apply."""
        return [self._rival(name) for name in self._rival_names]

    def has_second_opinion(self, speed: Floats) -> bool:
        """Whether another method applies at any of these speeds, and one of the two is independent."""
        names = self._rival_names
        if self.method.name.startswith(_RELATED):
            names = [name for name in names if not name.startswith(_RELATED)]
        rivals = map(self._rival, names)
        return any(not rival.objection and anywhere(rival.total(speed) > 0) for rival in rivals)

    @property
    def _rival_names(self) -> list[str]:
        left_out = (self.method.name, BLEND, *(() if self.ship.options.table else (Table.method.name,)))
        return [name for name in PREDICTORS if name not in left_out]

    def _rival(self, name: str) -> Rival:
        if name not in self._rivals:
            ranking = self._ranking = self._ranking or Ranking(self.ship, self._top_speed)
            objection = "" if name == Table.method.name else ranking.objection(name)
            self._rivals[name] = Rival(ranking.curve(name, self.ship), objection)
        return self._rivals[name]

    @cached_property
    def _speed_range(self) -> tuple[float, float]:
        with np.errstate(all="ignore"):
            low, high = float(np.min(self.speed_limits[0])), float(np.max(self.speed_limits[1]))
        if self.predictor.is_unbroken and self.ship.options.in_calm_deep_water:
            return low, high
        speeds = np.linspace(low, max(low, high), _SCAN)
        answers = self._has_answer(speeds)
        if answers.all() or not answers.any():
            return low, max(low, high)
        start = int(np.argmin(np.where(answers, np.abs(speeds - self._top_speed), np.inf)))
        return self._last_answered(speeds[start::-1], answers[start::-1]), self._last_answered(
            speeds[start:], answers[start:]
        )

    def _last_answered(self, speeds: NDArray[Any], answers: NDArray[Any]) -> float:
        """The last speed with an answer, going along `speeds`."""
        if answers.all():
            return float(speeds[-1])
        first_gap = int(np.argmin(answers))
        finer = np.linspace(speeds[first_gap - 1], speeds[first_gap], _SCAN)
        return float(finer[max(int(np.argmin(self._has_answer(finer))) - 1, 0)])

    def _has_answer(self, speeds: NDArray[Any]) -> NDArray[Any]:
        """Whether the method has an answer at each speed."""
        return np.asarray(np.isfinite(self.total(speeds[:, np.newaxis])).all(axis=1))


def usual_speed(ship: Ship) -> float:
    """A speed to choose a method for, where the request has none."""
    return float(_USUAL_FROUDE_NUMBER * np.sqrt(GRAVITY * np.max(ship.hull.lwl)))


def choose_model(
    ship: Ship, speeds: Floats, notices: Notices, *, whole_curve: bool = False
) -> ResistanceModel:
    """The method that the ship's options name. What `auto` stands for is reported as an assumption.

    `speeds` only set how far a comparison looks. `whole_curve` has no effect, since `blend` always has one.
    """
    name, top_speed = ship.options.method, float(np.max(speeds, initial=0.0)) or usual_speed(ship)
    if name == AUTO and ship.options.table:
        name = assume(
            notices, "resistance.method", Table.method.name, "The request gives a resistance table."
        )
    elif name == AUTO:
        name = assume(notices, "resistance.method", BLEND, "The default: one curve for any hull and speed.")
    return ResistanceModel(ship, name, top_speed)
