"""The `resistance` calculation's answer: one method's curve, and the others beside it."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._elementwise import anywhere
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.resistance._blend import Blend
from shared.resistance._series_62 import Series62
from shared.resistance.added import lackenby_speed_loss
from shared.resistance.curve import Curve
from shared.resistance.hollenbach import Envelope, Hollenbach
from shared.resistance.model import ResistanceModel, ResistancePoints
from shared.resistance.predictor import Predictor
from shared.resistance.savitsky import Attitude, Savitsky
from shared.resistance.table import Table

_ADDITIONS = ("spray", "air", "flap", "flap_lift", "shaft", "strut", "rudder")


@dataclass(frozen=True)
class Totals:
    """One method's total resistance at each speed."""

    speed: Floats
    total: Floats
    in_range: Mask


@dataclass(frozen=True)
class Compared:
    """One method that applies to the ship."""

    method: str
    title: str
    chosen: bool
    in_range: bool
    points: Totals


@dataclass(frozen=True)
class LeftOut:
    """A method that does not apply, and why."""

    method: str
    reason: str


@dataclass(frozen=True)
class Band:
    """A lowest and a highest total at each speed."""

    speed: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Comparison:
    methods: list[Compared]
    band: Band
    left_out: list[LeftOut]
    interval: Band | None = None


@dataclass(frozen=True)
class SpeedLoss:
    """The share of each speed that shallow water costs."""

    speed: Floats
    speed_loss: Floats


@dataclass(frozen=True)
class Prediction:
    """The answer of `resistance`. Its `hull` is the predictor, which has the particulars as it used them."""

    method: str
    hull: Predictor
    points: ResistancePoints
    comparison: Comparison | None = None
    lackenby: SpeedLoss | None = None
    planing: Attitude | None = None
    envelope: Envelope | None = None
    weights: dict[str, Floats] | None = None
    additions: dict[str, Floats] | None = None


def predict(model: ResistanceModel, speed: NDArray[Any], notices: Notices) -> Prediction:
    """The chosen method's curve, with whatever else the request and that method give."""
    points, ship = model.points(speed, notices), model.ship
    if ship.options.compare and not notices.independent_rows:
        notices.warn(
            "no_second_opinion",
            "resistance.compare",
            "No independent method applies to this ship, so the band is too narrow. Go by the interval.",
            not model.has_second_opinion(points.speed),
        )
    if notices.independent_rows or notices.summary_only:
        return Prediction(model.method.name, model.predictor, points)
    depth, predictor = ship.options.water_depth, model.predictor
    answered = np.where(points.status.ok, speed, np.nan)
    additions = {
        name: np.where(points.status.ok, force, np.nan) for name, force in model.additions(speed).items()
    }
    with np.errstate(all="ignore"):
        attitude = predictor.attitude(answered) if isinstance(predictor, Savitsky | Series62) else None
    return Prediction(
        model.method.name,
        model.predictor,
        points,
        _compare(model, points) if ship.options.compare else None,
        None if depth is None else SpeedLoss(speed, lackenby_speed_loss(ship.hull, depth, answered)),
        attitude and replace(attitude, speed=speed),
        replace(predictor.envelope(answered), speed=speed) if isinstance(predictor, Hollenbach) else None,
        {"speed": speed, **predictor.weights(speed)} if isinstance(predictor, Blend) else None,
        dict.fromkeys(_ADDITIONS, 0.0) | additions | {"speed": speed} if additions else None,
    )


def _compare(model: ResistanceModel, points: ResistancePoints) -> Comparison:
    speed = points.speed
    methods, left_out = [_compared(model, speed, points.total, chosen=True)], []
    for rival in model.rivals:
        total = np.nan if rival.objection else rival.total(speed)
        if anywhere(total > 0):
            methods.append(_compared(rival.curve, speed, total, chosen=False))
        else:
            reason = rival.objection or "None of these speeds is within its data."
            left_out.append(LeftOut(rival.curve.method.name, reason))
    return Comparison(
        methods, Band(speed, *model.spread(speed)), left_out, Band(speed, *model.interval(speed))
    )


def _compared(curve: Curve, speed: Floats, total: Floats, *, chosen: bool) -> Compared:
    values = curve.predictor.hull_values()
    # A method that states no limits on the hull cannot vouch for it.
    hull_in_range = (bool(values) or isinstance(curve.predictor, Table)) and not any(
        span.excludes(values[span.quantity]) for span in curve.predictor.ranges if span.quantity in values
    )
    in_range = hull_in_range & curve.in_speed_range(speed) & ~np.isnan(total)
    return Compared(
        curve.method.name, curve.method.title, chosen, hull_in_range, Totals(speed, total, in_range)
    )
