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

_LOAD_CURVE = np.linspace(0.3, 1, 12).reshape(-1, 1, 1, 1)
_WHOLE_LOAD_CURVE = np.linspace(0, 1, 12).reshape(-1, 1, 1, 1)
_PULL_CURVE = np.linspace(0, 1, 13).reshape(-1, 1, 1, 1)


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

    def of_each_ship(self, *index: Any) -> "LoadPoints":
        """As `pick`, with an index for each axis but the ships'."""
        return self.pick((*index, 0 if np.shape(self.speed)[-1] == 1 else slice(None)))


@dataclass(frozen=True)
class ConditionMatch:
    """`top` is the point at the top speed, and `load_curve` leads up to it. `points` are those asked for.

    Here and below, a curve is None in a summary, and among many ships `limited_by` has one value for each.
    """

    condition: Condition
    top: LoadPoints
    limited_by: Any
    load_curve: LoadPoints | None
    points: LoadPoints


@dataclass(frozen=True)
class BollardMatch:
    top: LoadPoints
    limited_by: Any
    load_curve: LoadPoints | None


@dataclass(frozen=True)
class Alternative:
    gear_ratio: Any
    bollard: BollardMatch
    pull_curve: LoadPoints | None
    conditions: list[ConditionMatch]
    checks: Sequence[Check] = ()
    rank: Any = 1
    hump: Hump | None = None


def match_ratios(sailing: Sailing, speeds: NDArray[Any], *, curves: bool) -> list[Alternative]:
    """The drivetrain's gear ratios have the shape (ratio, 1, ship). `curves` are for one ship."""
    drivetrain = sailing.drivetrain
    top_speed, limited_by, top_load = sailing.top_speeds()
    tops, lowest = load_points(drivetrain, top_speed, top_load), sailing.speed_limits[0]
    speed, margin = speeds.reshape(-1, 1, 1, 1), 0.0
    pull_speed = np.zeros((1, 1, 1, 1))
    if curves:
        way = lowest + (top_speed - lowest) * np.where(lowest < 1, _LOAD_CURVE, _WHOLE_LOAD_CURVE)
        speed = np.concatenate([speed + np.zeros(top_speed.shape), way])
        # The pull is what is left in the roughest free-running condition, up to that condition's top speed.
        service = max(range(len(sailing.conditions)), key=lambda at: _service_first(sailing.conditions[at]))
        pull_speed = np.fmax(top_speed, lowest)[:, service : service + 1] * _PULL_CURVE
        margin = float(sailing.conditions[service].sea_margin)
    loads = _loads_at(sailing, speed) if speed.size else tops.pick(np.newaxis)
    pull = pull_at(drivetrain, pull_speed, margin)
    pulls, pull_limits = (
        load_points(drivetrain, pull.speed, pull.engine, pull.pull),
        _pull_limits(pull.engine),
    )
    at_rest = _bollard_curve(drivetrain, pull) if curves else None

    asked, curve = np.s_[: speeds.size], np.s_[speeds.size :]
    return [
        Alternative(
            _plain(ratio[0]),
            BollardMatch(
                pulls.of_each_ship(0, r, 0),
                _plain(pull_limits[0, r, 0]),
                at_rest.of_each_ship(np.s_[:], r, 0) if at_rest else None,
            ),
            pulls.of_each_ship(~np.isnan(pull.pull[:, r, 0, 0]), r, 0) if curves else None,
            [
                ConditionMatch(
                    condition,
                    tops.of_each_ship(r, c),
                    _plain(limited_by[r, c]),
                    loads.of_each_ship(curve, r, c) if curves else None,
                    loads.of_each_ship(asked, r, c),
                )
                for c, condition in enumerate(sailing.conditions)
            ],
        )
        for r, ratio in enumerate(np.asarray(drivetrain.gear_ratio))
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


def _loads_at(sailing: Sailing, speed: NDArray[Any]) -> LoadPoints:
    demand, towing = sailing.demand(speed), [[condition.towing] for condition in sailing.conditions]
    tow = np.nan if demand.pull is None else np.where(towing, demand.pull, np.nan)
    return load_points(sailing.drivetrain, speed, sailing.drivetrain.load_at_least_power(demand), tow)


def _plain(values: NDArray[Any]) -> Any:
    """One ship's as a Python value."""
    return values.item() if values.size == 1 else values


def _service_first(condition: Condition) -> tuple[bool, Floats]:
    return condition.tow is None, condition.sea_margin


def _bollard_curve(drivetrain: Drivetrain, pull: Pull) -> LoadPoints:
    # Pull goes with the square of the rpm, so these are even steps of rpm.
    part = pull.pull[:1] * _LOAD_CURVE**2
    demand = drivetrain.ship.demand(drivetrain.propeller, 0.0, 0.0, part, calm_resistance=0.0)
    return load_points(drivetrain, 0.0, drivetrain.load_at_least_power(demand), part)


def _pull_limits(engine: EngineLoad) -> NDArray[Any]:
    """None where the propeller has no data."""
    limit = np.where(engine.limit_share > AT_THE_LIMIT, "power", "rpm")
    limit = np.where(np.isnan(engine.limit_share), np.array(None), limit)
    return np.where(engine.breakdown > AT_THE_LIMIT, "cavitation", limit)
