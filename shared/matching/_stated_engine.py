"""The `engine` section, and the entries of `engines`: a model of the catalogue, or figures of their own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from shared._replace import replace
from shared._stated import refusal, require, warn_unused
from shared._wording import nearest, quoted
from shared.engine import SAME_RATING, Curve, Engine
from shared.notices import Notices, Refusal
from shared.units import KILOWATT, RPM


@dataclass(frozen=True)
class LimitPoint:
    revs: float
    power: float


@dataclass(frozen=True)
class SfocPoint:
    power: float
    sfoc: float


@dataclass(frozen=True)
class MapPoint:
    revs: float
    power: float
    sfoc: float


@dataclass(frozen=True)
class StatedEngine:
    model: str | None = None
    rating: str | None = None
    name: str | None = None
    maker: str | None = None
    power: float | None = None
    revs: float | None = None
    full_power_from_revs: float | None = None
    limit_curve: tuple[LimitPoint, ...] | None = None
    sfoc: float | None = None
    part_load: str | None = None
    sfoc_curve: tuple[SfocPoint, ...] | None = None
    cylinders: int | None = None
    mass: float | None = None
    note: str | None = None
    generic: bool | None = None
    sfoc_map: tuple[MapPoint, ...] | None = None

    @classmethod
    def of(cls, engine: Engine) -> "StatedEngine":
        """The section that describes `engine` in full."""
        curves: dict[str, Any] = {
            "limit_curve": tuple(LimitPoint(*point) for point in engine.limit_curve) or None,
            "sfoc_curve": tuple(SfocPoint(*point) for point in engine.sfoc_curve) or None,
            "sfoc_map": tuple(MapPoint(*point) for point in engine.sfoc_map) or None,
        }
        return cls(**vars(engine) | curves)


def complete_engine(stated: StatedEngine, listed: Sequence[Engine], notices: Notices) -> Engine:
    """The engine, with the figures of the one of `listed` that it names for whatever it leaves out."""
    figures: dict[str, Any] = {name: value for name, value in vars(stated).items() if value is not None}
    if stated.limit_curve:
        points = ((point.revs, point.power) for point in stated.limit_curve)
        figures["limit_curve"] = _sorted_curve(points, "limit_curve", notices)
    if stated.sfoc_curve:
        points = ((point.power, point.sfoc) for point in stated.sfoc_curve)
        figures["sfoc_curve"] = _sorted_curve(points, "sfoc_curve", notices)
    if stated.sfoc_map:
        figures["sfoc_map"] = _checked_map(stated, stated.sfoc_map, notices)
    if known := _look_up(stated, listed, notices):
        figures["model"] = known.model
        engine = replace(_without_outdated_curves(known, stated), **figures)
    elif stated.power is None or stated.revs is None:
        reason = "unless `model` names an engine of the catalogue"
        require(notices, reason, power_kw=stated.power, rpm=stated.revs)
        raise Refusal([])
    else:
        label = " ".join(filter(None, (stated.maker, stated.model)))
        figures.setdefault("name", label or f"{stated.power / KILOWATT:.6g} kW engine")
        engine = Engine(**figures)
    _check_limit(engine, notices)
    return engine


def _check_limit(engine: Engine, notices: Notices) -> None:
    rated_revs, rated = engine.revs * (1 + 1e-9), f"the rated speed of {engine.revs / RPM:g} rpm"
    if (engine.full_power_from_revs or 0) > rated_revs:
        notices.refuse("full_power_from_rpm", f"This is above {rated}.")
    if any(revs > rated_revs for revs, _ in engine.limit_curve):
        notices.refuse("limit_curve", f"The curve runs past {rated}.")
    if any(power > engine.power * (1 + SAME_RATING) for _, power in engine.limit_curve):
        notices.refuse(
            "limit_curve",
            f"The curve rises above the rated {engine.power / KILOWATT:g} kW. "
            "Is it for two engines, or in hp?",
        )


def _without_outdated_curves(known: Engine, stated: StatedEngine) -> Engine:
    """A figure in the request replaces the catalogue's curve that would otherwise overrule it."""
    if stated.full_power_from_revs is not None:
        known = replace(known, limit_curve=())
    if stated.sfoc is not None or stated.part_load is not None:
        known = replace(known, sfoc_curve=())
    if stated.sfoc is not None or stated.part_load is not None or stated.sfoc_curve:
        known = replace(known, sfoc_map=())
    return known


def _checked_map(
    stated: StatedEngine, points: tuple[MapPoint, ...], notices: Notices
) -> tuple[tuple[float, float, float], ...]:
    twice = len({(point.revs, point.power) for point in points}) < len(points)
    notices.refuse("sfoc_map", "Two points of the map lie at the same place. Keep one of them.", twice)
    warn_unused(notices, "The `sfoc_map` is used.", sfoc_curve=stated.sfoc_curve, part_load=stated.part_load)
    return tuple(sorted((float(point.revs), float(point.power), float(point.sfoc)) for point in points))


def _sorted_curve(points: Iterable[tuple[float, float]], key: str, notices: Notices) -> Curve:
    curve = sorted((float(x), float(y)) for x, y in points)
    if any(first[0] == second[0] for first, second in pairwise(curve)):
        notices.refuse(key, "Two points of the curve lie at the same place. Keep one of them.")
    return tuple(curve)


def _look_up(stated: StatedEngine, listed: Sequence[Engine], notices: Notices) -> Engine | None:
    """The catalogue's engine, or None where the request names none, or describes an unlisted one in full."""
    if stated.model is None:
        return None
    wanted = _folded(stated.model)
    family = [e for e in listed if wanted in (_folded(e.model), _folded(f"{e.maker} {e.model}"))]
    matches = [engine for engine in family if _has_the_rating(engine, stated)]
    if len(matches) == 1:
        return matches[0]
    if stated.power is not None and stated.revs is not None:
        return None
    if family:
        ratings = "; ".join(
            f"{engine.power / KILOWATT:g} kW at {engine.revs / RPM:g} rpm"
            + (f" (rating {engine.rating})" if engine.rating else "")
            for engine in family
        )
        advice = f"Choose one of its ratings by `power_kw` or `rating`: {ratings}."
    else:
        closest = nearest(stated.model, (engine.model or "" for engine in listed))
        suggestion = f"Did you mean {closest!r}? " if closest else ""
        advice = f"It is not in the catalogue. {suggestion}For another engine give `power_kw` and `rpm`."
    raise refusal(notices, "model", f"{quoted(stated.model)} does not name one engine. {advice}")


def _has_the_rating(engine: Engine, stated: StatedEngine) -> bool:
    return (stated.rating is None or _folded(engine.rating) == _folded(stated.rating)) and all(
        wanted is None or abs(figure / wanted - 1) <= SAME_RATING
        for figure, wanted in ((engine.power, stated.power), (engine.revs, stated.revs))
    )


@lru_cache(maxsize=4096)
def _folded(text: str | None) -> str:
    return "".join((text or "").lower().split())
