"""Whether a matched drivetrain meets the brief, in words, and which gear ratio does so best."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shared.arrays import Floats
from shared.engine import Engine
from shared.matching._alternatives import Alternative, ConditionMatch, LoadPoints
from shared.matching._hump import hump_check
from shared.matching._ships import per_ship, stacked
from shared.matching.brief import Check, Requirements
from shared.units import KILOWATT, KNOT, RPM, TONNE_FORCE

_ROUNDING = 1e-6
_LIMITS = {
    "power": "the engine's power",
    "rpm": "the engine's rated rpm",
    "cavitation": "cavitation in the jet's pump",
    "resistance_data": "the end of the resistance data",
    "propeller_data": "the end of the propeller's open-water data",
}


@dataclass(frozen=True)
class Slowest:
    """A ship's slowest condition of one kind: its `position` among all, and its figures."""

    position: Any
    speed: Floats
    sea_margin: Floats


def slowest(alternative: Alternative, *, towing: bool) -> Slowest | None:
    """The free-running or the towing condition with the lowest top speed, and of equals the roughest."""
    found = None
    for position, match in enumerate(alternative.conditions):
        if match.condition.towing != towing:
            continue
        figures = position, match.top.speed, match.condition.sea_margin
        if found is not None:
            speed, least = _known(match.top.speed), _known(found.speed)
            slower = (speed < least) | ((speed == least) & (match.condition.sea_margin > found.sea_margin))
            if not slower.all():
                pairs = zip(figures, vars(found).values(), strict=True)
                found = Slowest(*(np.where(slower, new, old)[()] for new, old in pairs))
                continue
        found = Slowest(*figures)
    return found


def judge(
    alternative: Alternative,
    brief: Requirements,
    at_speed: LoadPoints | None,
    engine: Engine,
    engine_margin: Floats,
    *,
    many: bool,
) -> Alternative:
    """`alternative` with its checks. `at_speed` is its load at the required speed, in service.

    The checks of `many` ships have a verdict for each, and no words.
    """
    checks = []

    def check(name: str, passed: Any, detail: Callable[[], str]) -> None:
        checks.append(Check(name, passed, "") if many else Check(name, bool(passed), detail()))

    def check_speed(name: str, sailed: Slowest, required: float) -> None:
        passed = sailed.speed >= required * (1 - _ROUNDING)
        check(name, passed, lambda: _speed_detail(alternative.conditions[sailed.position], required))

    if brief.speed is not None and at_speed is not None and (free := slowest(alternative, towing=False)):
        check_speed("speed", free, brief.speed)
        within = at_speed.brake_power_per_shaft <= (1 - engine_margin) * engine.power * (1 + _ROUNDING)
        check("engine_margin", within, lambda: _margin_detail(at_speed, engine, engine_margin, bool(within)))
        if hump := alternative.hump:
            check("hump", np.logical_not(hump.reserve < 0), lambda: hump_check(hump).detail)
    if (pull := brief.bollard_pull) is not None:
        enough = alternative.bollard.top.pull >= pull * (1 - _ROUNDING)
        check("bollard_pull", enough, lambda: _bollard_detail(alternative, pull))
    if brief.tow_speed is not None and (towing := slowest(alternative, towing=True)):
        check_speed("tow_speed", towing, brief.tow_speed)
    return replace(alternative, checks=checks)


def rank(
    alternatives: Sequence[Alternative],
    brief: Requirements,
    fuel: Sequence[Floats],
    *,
    tug: bool,
    first: float | None = None,
) -> list[Alternative]:
    """In the same order, ranked by the brief, then by `fuel`, then by the least reserve over the brief.

    Without a brief, each is measured against the best that any of them does. The ratio `first` always leads.
    """
    reached = np.array([stacked(_achievements(alternative, brief, tug)) for alternative in alternatives])
    wanted: list[Floats] = [
        figure for figure in (brief.speed, brief.tow_speed, brief.bollard_pull) if figure is not None
    ]
    reserves = reached / np.maximum(stacked(wanted) if wanted else reached.max(axis=0), 1e-30)
    rates = stacked(list(fuel))
    least_fuel = np.where(rates > 0, rates, np.inf).min(axis=0)
    keys = (
        stacked([first is not None and ~np.isclose(each.gear_ratio, first) for each in alternatives]),
        stacked([_failures(each, brief) for each in alternatives]),
        np.maximum(1 - reserves, 0).sum(axis=1).round(4),
        np.where(np.isnan(rates), np.inf, rates / least_fuel).round(3),
        -reserves.min(axis=1).round(4),
        -reserves.sum(axis=1),
    )
    places = np.lexsort(np.broadcast_arrays(*keys[::-1]), axis=0).argsort(axis=0) + 1
    return [replace(each, rank=per_ship(place)) for each, place in zip(alternatives, places, strict=True)]


def _failures(alternative: Alternative, brief: Requirements) -> Any:
    """The checks that fail; without a brief, the speeds asked for that overload the engine."""
    if brief:
        return sum(np.logical_not(check.passed) for check in alternative.checks)
    return sum(np.sum(match.points.within_limits == 0, axis=0) for match in alternative.conditions)


def _achievements(alternative: Alternative, brief: Requirements, tug: bool) -> list[Floats]:
    pull = _known(alternative.bollard.top.pull)
    if not brief:
        return [_known(match.top.speed) for match in alternative.conditions] + [pull] * tug
    asked = (
        slowest(alternative, towing=towing)
        for towing, speed in ((False, brief.speed), (True, brief.tow_speed))
        if speed is not None
    )
    return [_known(each.speed) if each else 0.0 for each in asked] + [pull] * (brief.bollard_pull is not None)


def _speed_detail(match: ConditionMatch, required: float) -> str:
    speed, limit = float(match.top.speed), _LIMITS[match.limited_by]
    doing = "Towing" if match.condition.tow else "Running free"
    asked = f"{required / KNOT:.4g} knots required"
    if np.isnan(speed):
        return f"{doing}, no speed can be shown ({asked}): the search met {limit} at once."
    tow = match.condition.tow
    on_the_tow = f" on the tug and {float(tow.sea_margin):.0%} on the tow" if tow else ""
    return (
        f"{doing} with a sea margin of {match.condition.sea_margin:.0%}{on_the_tow}, the ship reaches "
        f"{speed / KNOT:.2f} knots ({asked}), limited by {limit}."
    )


def _margin_detail(at_speed: LoadPoints, engine: Engine, margin: Floats, passed: bool) -> str:
    power, speed = float(at_speed.brake_power_per_shaft), f"{float(at_speed.speed) / KNOT:.4g} knots"
    if np.isnan(power):
        return f"There are no resistance or propeller data at {speed}."
    detail = (
        f"{speed} takes {power / KILOWATT:.0f} kW a shaft, {power / engine.power:.1%} of the engine's "
        f"{engine.power / KILOWATT:g} kW; {1 - margin:.0%} is allowed."
    )
    if not passed:
        detail = (
            f"The ship is underpowered: {detail} This propeller needs a rating of "
            f"{power / (1 - margin) / KILOWATT:.0f} kW."
        )
    return detail


def _bollard_detail(alternative: Alternative, required: float) -> str:
    top, asked = alternative.bollard.top, f"{required / TONNE_FORCE:.4g} t required"
    if alternative.bollard.limited_by is None:
        return f"The propeller has no open-water data at rest ({asked})."
    return (
        f"The bollard pull is {top.pull / TONNE_FORCE:.1f} t ({asked}) at {top.engine_revs / RPM:.0f} rpm, "
        f"limited by {_LIMITS[alternative.bollard.limited_by]}."
    )


def _known(value: Floats) -> Any:
    """Zero where a speed or a pull has no value."""
    return np.fmax(value, 0.0)
