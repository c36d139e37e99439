"""Whether a matched drivetrain meets the brief, in words, and which gear ratio does so best."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shared.engine import Engine
from shared.matching._alternatives import Alternative, ConditionMatch, LoadPoints
from shared.matching._hump import hump_check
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


def slowest(alternative: Alternative, *, towing: bool) -> ConditionMatch | None:
    """The free-running or the towing condition with the lowest top speed."""
    matches = [match for match in alternative.conditions if match.condition.towing == towing]
    return min(matches, key=lambda m: (_known(m.top.speed), -m.condition.sea_margin), default=None)


def judge(
    alternative: Alternative,
    brief: Requirements,
    at_speed: LoadPoints | None,
    engine: Engine,
    engine_margin: float,
) -> Alternative:
    """`alternative` with its checks. `at_speed` is its load at the required speed, in service."""
    checks = []
    free, towing = slowest(alternative, towing=False), slowest(alternative, towing=True)
    if brief.speed is not None and free is not None and at_speed is not None:
        checks += [_speed_check("speed", free, brief.speed), _margin_check(at_speed, engine, engine_margin)]
        checks += [hump_check(alternative.hump)] if alternative.hump else []
    if brief.bollard_pull is not None:
        checks.append(_bollard_check(alternative, brief.bollard_pull))
    if brief.tow_speed is not None and towing is not None:
        checks.append(_speed_check("tow_speed", towing, brief.tow_speed))
    return replace(alternative, checks=checks)


def rank(
    alternatives: Sequence[Alternative],
    brief: Requirements,
    fuel: Sequence[float],
    *,
    tug: bool,
    first: float | None = None,
) -> list[Alternative]:
    """In the same order, ranked by the brief, then by `fuel`, then by the least reserve over the brief.

    Without a brief, each is measured against the best that any of them does. The ratio `first` always leads.
    """
    reached = np.array([_achievements(alternative, brief, tug) for alternative in alternatives])
    wanted = [figure for figure in (brief.speed, brief.tow_speed, brief.bollard_pull) if figure is not None]
    reserves = reached / np.maximum(wanted or reached.max(axis=0), 1e-30)
    least_fuel = min((rate for rate in fuel if rate > 0), default=1.0)

    def key(index: int) -> tuple[float, ...]:
        alternative = alternatives[index]
        overloads = sum(np.sum(match.points.within_limits == 0) for match in alternative.conditions)
        shortfall = np.maximum(1 - reserves[index], 0).sum()
        return (
            first is not None and not np.isclose(alternative.gear_ratio, first),
            sum(not check.passed for check in alternative.checks) if brief else overloads,
            round(shortfall, 4),
            round(np.nan_to_num(fuel[index] / least_fuel, nan=np.inf), 3),
            -round(reserves[index].min(), 4),
            -reserves[index].sum(),
        )

    order = sorted(range(len(alternatives)), key=key)
    return [
        replace(alternative, rank=order.index(index) + 1) for index, alternative in enumerate(alternatives)
    ]


def _achievements(alternative: Alternative, brief: Requirements, tug: bool) -> list[float]:
    pull = _known(alternative.bollard.top.pull)
    if not brief:
        return [_known(match.top.speed) for match in alternative.conditions] + [pull] * tug
    asked = (
        slowest(alternative, towing=towing)
        for towing, speed in ((False, brief.speed), (True, brief.tow_speed))
        if speed is not None
    )
    return [_known(match.top.speed) if match else 0.0 for match in asked] + [pull] * (
        brief.bollard_pull is not None
    )


def _speed_check(name: str, match: ConditionMatch, required: float) -> Check:
    speed, limit = float(match.top.speed), _LIMITS[match.limited_by]
    doing = "Towing" if match.condition.tow else "Running free"
    asked = f"{required / KNOT:.4g} knots required"
    if np.isnan(speed):
        return Check(
            name, False, f"{doing}, no speed can be shown ({asked}): the search met {limit} at once."
        )
    tow = match.condition.tow
    on_the_tow = f" on the tug and {float(tow.sea_margin):.0%} on the tow" if tow else ""
    detail = (
        f"{doing} with a sea margin of {match.condition.sea_margin:.0%}{on_the_tow}, the ship reaches "
        f"{speed / KNOT:.2f} knots "
        f"({asked}), limited by {limit}."
    )
    return Check(name, speed >= required * (1 - _ROUNDING), detail)


def _margin_check(at_speed: LoadPoints, engine: Engine, margin: float) -> Check:
    power, speed = float(at_speed.brake_power_per_shaft), f"{float(at_speed.speed) / KNOT:.4g} knots"
    if np.isnan(power):
        return Check("engine_margin", False, f"There are no resistance or propeller data at {speed}.")
    passed = power <= (1 - margin) * engine.power * (1 + _ROUNDING)
    detail = (
        f"{speed} takes {power / KILOWATT:.0f} kW a shaft, {power / engine.power:.1%} of the engine's "
        f"{engine.power / KILOWATT:g} kW; {1 - margin:.0%} is allowed."
    )
    if not passed:
        detail = (
            f"The ship is underpowered: {detail} This propeller needs a rating of "
            f"{power / (1 - margin) / KILOWATT:.0f} kW."
        )
    return Check("engine_margin", passed, detail)


def _bollard_check(alternative: Alternative, required: float) -> Check:
    top, asked = alternative.bollard.top, f"{required / TONNE_FORCE:.4g} t required"
    if alternative.bollard.limited_by is None:
        return Check("bollard_pull", False, f"The propeller has no open-water data at rest ({asked}).")
    detail = (
        f"The bollard pull is {top.pull / TONNE_FORCE:.1f} t ({asked}) at {top.engine_revs / RPM:.0f} rpm, "
        f"limited by {_LIMITS[alternative.bollard.limited_by]}."
    )
    return Check("bollard_pull", bool(top.pull >= required * (1 - _ROUNDING)), detail)


def _known(value: object) -> float:
    return float(np.nan_to_num(np.asarray(value, dtype=float)))
