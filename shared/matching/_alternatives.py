"""One drivetrain at several gear ratios: its load curves, top speeds and pull, each ratio on its own."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.economics.consumption import specific_consumption
from shared.matching._drivetrain import AT_THE_LIMIT, Drivetrain, EngineLoad
from shared.matching._hump import Hump
from shared.matching.bollard import Pull, pull_at
from shared.matching.brief import Check
from shared.matching.conditions import Condition, Sailing
from shared.notices import Notices, Outcome

_LOAD_CURVE = np.linspace(0.3, 1, 12)
_PULL_CURVE = np.linspace(0, 1, 13)


@dataclass(frozen=True)
class LoadPoints:
    """One engine's load. Shares are of its rating; `fuel` (kg/s) and `pull` are the whole ship's."""

    speed: Floats
    status: Outcome
    engine_revs: Floats
    propeller_revs: Floats
    brake_power_per_shaft: Floats
    revs_share: Floats
    power_share: Floats
    within_limits: Floats
    pitch_ratio: Floats
    advance_ratio: Floats
    open_water_efficiency: Floats
    fuel: Floats
    thrust_per_shaft: Floats
    pull: Floats = np.nan

    def pick(self, index: Any) -> "LoadPoints":
        """The points that a numpy `index` picks, each with a status of its own."""
        values = {
            name: values[index] for name, values in vars(self).items() if isinstance(values, np.ndarray)
        }
        notices = Notices()
        notices.void("no_resistance_data", "speed_knots", "", np.isnan(values["thrust_per_shaft"]))
        notices.void("no_propeller_data", "speed_knots", "", np.isnan(values["brake_power_per_shaft"]))
        return LoadPoints(status=notices.outcome(), **values)


@dataclass(frozen=True)
class ConditionMatch:
    """`top` is the point at the top speed, and `load_curve` leads up to it. `points` are those asked for."""

    condition: Condition
    top: LoadPoints
    limited_by: str
    load_curve: LoadPoints
    points: LoadPoints


@dataclass(frozen=True)
class BollardMatch:
    top: LoadPoints
    limited_by: str | None
    load_curve: LoadPoints


@dataclass(frozen=True)
class Alternative:
    gear_ratio: float
    bollard: BollardMatch
    pull_curve: LoadPoints
    conditions: list[ConditionMatch]
    checks: Sequence[Check] = ()
    rank: int = 1
    hump: Hump | None = None


def match_ratios(sailing: Sailing, speeds: NDArray[Any]) -> list[Alternative]:
    """The drivetrain's gear ratios have the shape (n, 1, 1)."""
    drivetrain, ratios = sailing.drivetrain, np.ravel(sailing.drivetrain.gear_ratio)
    top_speed, limited_by, top_load = sailing.top_speeds()
    lowest = sailing.speed_limits[0]
    shares = np.where(lowest < 1, _LOAD_CURVE, np.linspace(0, 1, _LOAD_CURVE.size))
    curve_speed = lowest + (top_speed - lowest) * shares
    speed = np.concatenate(
        [curve_speed, np.broadcast_to(speeds, (*top_speed.shape[:2], speeds.size))], axis=-1
    )
    demand = sailing.demand(speed)
    tow = (
        np.nan
        if demand.pull is None
        else np.where([[c.towing] for c in sailing.conditions], demand.pull, np.nan)
    )
    loads = load_points(drivetrain, speed, drivetrain.load_at_least_power(demand), tow)
    tops = load_points(drivetrain, top_speed, top_load)

    # The pull is what is left in the roughest free-running condition, up to that condition's top speed.
    service = max(range(len(sailing.conditions)), key=lambda index: _service_first(sailing.conditions[index]))
    fastest = np.fmax(top_speed, lowest)[:, service : service + 1]
    pull = pull_at(drivetrain, fastest * _PULL_CURVE[:, None], sailing.conditions[service].sea_margin)
    pulls = load_points(drivetrain, pull.speed, pull.engine, pull.pull)
    at_rest = _bollard_curve(drivetrain, pull)

    curve, asked = np.s_[: _LOAD_CURVE.size], np.s_[_LOAD_CURVE.size :]
    return [
        Alternative(
            float(ratio),
            BollardMatch(pulls.pick((r, 0, 0)), _bollard_limit(pull.engine, r), at_rest.pick((r, 0))),
            pulls.pick((r, ~np.isnan(pull.pull[r, :, 0]), 0)),
            [
                ConditionMatch(
                    condition,
                    tops.pick((r, c, 0)),
                    str(limited_by[r, c, 0]),
                    loads.pick((r, c, curve)),
                    loads.pick((r, c, asked)),
                )
                for c, condition in enumerate(sailing.conditions)
            ],
        )
        for r, ratio in enumerate(ratios)
    ]


def load_points(
    drivetrain: Drivetrain, speed: Floats, engine: EngineLoad, pull: Floats = np.nan
) -> LoadPoints:
    point, power = engine.load.point, engine.load.brake_power
    consumption = specific_consumption(
        drivetrain.engine, np.minimum(power, drivetrain.engine.power), Notices(), revs=engine.engine_revs
    )
    speed, *figures = np.broadcast_arrays(
        speed,
        engine.engine_revs,
        point.revs,
        power,
        engine.revs_share,
        engine.power_share,
        engine.within_limits,
        point.pitch_ratio,
        point.advance_ratio,
        point.efficiency,
        power * consumption * drivetrain.ship.propulsion.screws,
        point.thrust,
        pull,
    )
    return LoadPoints(speed, Outcome(), *figures)


def _service_first(condition: Condition) -> tuple[bool, float]:
    return condition.tow is None, condition.sea_margin


def _bollard_curve(drivetrain: Drivetrain, pull: Pull) -> LoadPoints:
    # Pull goes with the square of the rpm, so these are even steps of rpm.
    part = pull.pull[:, :1] * _LOAD_CURVE**2
    demand = drivetrain.ship.demand(drivetrain.propeller, 0.0, 0.0, part, calm_resistance=0.0)
    return load_points(drivetrain, 0.0, drivetrain.load_at_least_power(demand), part)


def _bollard_limit(engine: EngineLoad, ratio: int) -> str | None:
    share, breakdown = (
        each[ratio, 0, 0] for each in np.broadcast_arrays(engine.limit_share, engine.breakdown)
    )
    if breakdown > AT_THE_LIMIT:
        return "cavitation"
    return None if np.isnan(share) else "power" if share > AT_THE_LIMIT else "rpm"
