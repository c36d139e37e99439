"""The engines and gearboxes that fit a propeller's load."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from shared._kinds import family_of
from shared.catalogue import Gearbox
from shared.engine import HIGH_SPEED, MEDIUM_SPEED, Engine
from shared.matching._service import Service
from shared.units import KILOWATT, RPM

# A listed engine more than this many times the rating needed is no fit, and a generic one is offered.
MOST_OVERSIZE = 1.5
_MOST_GEARBOX_OVERSIZE = 3.0
_MOST_GEARBOXES = 8


@dataclass(frozen=True)
class EngineFit:
    """An engine with the rating needed. `gear_ratio` puts the load on its propeller curve through MCR."""

    engine: Engine
    load: float
    gear_ratio: float
    gearboxes: list[Gearbox]


def engines_for(hull_kind: str, listed: Sequence[Engine]) -> tuple[Engine, ...]:
    """The listed engines whose rating suits this kind of ship. Kept for callers of release 1.0.0."""
    return Service(fast=family_of(hull_kind) == "fast_craft").engines_among(listed)


def may_carry(gearbox: Gearbox, engine: Engine) -> bool:
    """False only where a known rating of the gearbox rules the engine out."""
    return not any(_exceeded(gearbox, engine))


def overloads(gearbox: Gearbox, engine: Engine) -> dict[str, str]:
    """In words, each rating of the gearbox that the engine exceeds, by its key."""
    return {
        key: f"it is rated for {limit:.4g} {symbol}, and the engine gives {figure:.4g}"
        for key, limit, figure, symbol in _exceeded(gearbox, engine)
    }


def _exceeded(gearbox: Gearbox, engine: Engine) -> Iterator[tuple[str, float, float, str]]:
    """The key, the limit, the engine's figure and their unit."""
    torque_key = "max_power_kw" if gearbox.power_per_revs is None else "kw_per_rpm"
    for key, limit, figure, unit, symbol in (
        (torque_key, gearbox.input_rating, engine.power_per_revs, KILOWATT / RPM, "kW/rpm"),
        ("max_power_kw", gearbox.max_power, engine.power, KILOWATT, "kW"),
        ("max_rpm", gearbox.max_revs, engine.revs, RPM, "rpm"),
    ):
        if limit is not None and figure > limit * (1 + 1e-9):
            yield key, limit / unit, figure / unit, symbol


def is_of_a_size(gearbox: Gearbox, engine: Engine) -> bool:
    """Whether it may carry the engine, and is not made for one of several times its torque."""
    return (gearbox.input_rating or 0) <= _MOST_GEARBOX_OVERSIZE * engine.power_per_revs and may_carry(
        gearbox, engine
    )


def generic_engine(
    power: float, propeller_revs: float, ratios: Sequence[float], speed: float | None = None
) -> tuple[Engine, float]:
    """An engine of at least `power`, with that of `ratios` which brings it nearest `speed` or a usual one."""
    usual = speed or (
        HIGH_SPEED if propeller_revs * max(ratios) > math.sqrt(HIGH_SPEED * MEDIUM_SPEED) else MEDIUM_SPEED
    )
    ratio = min(ratios, key=lambda ratio: abs(math.log(propeller_revs * ratio / usual)))
    step = 10.0 ** (math.floor(math.log10(power)) - 2)
    power = math.ceil(power / step) * step
    name = f"Generic {power / KILOWATT:g} kW engine"
    note = (
        "No listed engine fits. This is a rating to buy against, at constant torque, and no maker's product."
    )
    revs = math.ceil(propeller_revs * ratio / RPM - 1e-6) * RPM
    return Engine(name, power, revs, note=note, generic=True), ratio


def engines_that_fit(
    power: float,
    revs: float,
    rating: float,
    engines: Sequence[Engine],
    gearboxes: Sequence[Gearbox],
    *,
    listed: bool,
) -> list[EngineFit]:
    """The engines of at least `rating` for a propeller that takes `power` at `revs`, smallest first.

    Of `listed` engines, oversized ones give way to a generic one. `revs` is NaN before a propeller is chosen.
    """
    largest = rating * MOST_OVERSIZE if listed else math.inf
    fitting = sorted(
        (engine for engine in engines if rating <= engine.power <= largest), key=lambda e: e.power
    )
    if listed and not fitting:
        rated_revs = HIGH_SPEED if math.isnan(revs) else revs * (rating / power) ** (1 / 3)
        ratios = [1.0] if math.isnan(revs) else [gearbox.ratio for gearbox in gearboxes]
        fitting = [generic_engine(rating, rated_revs, ratios)[0]]
    fits = []
    for engine in fitting:
        ideal = engine.revs * (power / engine.power) ** (1 / 3) / revs
        engine_revs = revs * np.array([gearbox.ratio for gearbox in gearboxes])
        turns = (engine_revs <= engine.revs) & (power <= engine.limit(engine_revs))
        boxes = [box for box, fit in zip(gearboxes, turns, strict=True) if fit and is_of_a_size(box, engine)]
        boxes.sort(key=lambda box: (not (box.max_power or box.input_rating), abs(box.ratio - ideal)))
        fits.append(EngineFit(engine, power / engine.power, ideal, boxes[:_MOST_GEARBOXES]))
    return fits
