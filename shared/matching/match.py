"""Matching: what a given propeller, gearbox and engine make the ship do."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.economics.consumption import specific_consumption
from shared.engine import Engine
from shared.matching._alternatives import Alternative, ConditionMatch, load_points, match_ratios
from shared.matching._drivetrain import Drivetrain
from shared.matching._hump import find_hump
from shared.matching._jets import JetFigures, jet_figures
from shared.matching._propulsor import Limits, Propulsor
from shared.matching._remarks import remark_on, remark_on_jets, remark_on_screws
from shared.matching._verdict import judge, rank, slowest
from shared.matching.bollard import RulesOfThumb, pull_at, rules_of_thumb, warn_above_the_rules
from shared.matching.brief import Requirements
from shared.matching.calibration import Calibration, Measurement, by_bollard_pull, calibrate
from shared.matching.conditions import Condition, Sailing
from shared.matching.power_chain import PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._waterjet import Waterjet
from shared.resistance.model import ResistanceModel, Ship, choose_model


@dataclass(frozen=True)
class MatchingRequest:
    """Where a method's curve has gaps, the part of it around `design_speed` is used.

    A `fitted_ratio` is one of `gear_ratios` that is already settled, and so ranks first.
    """

    ship: Ship
    propulsion: Propulsion
    propeller: Propulsor[Any]
    site: Limits
    engine: Engine
    gear_ratios: NDArray[Any]
    conditions: tuple[Condition, ...]
    speeds: NDArray[Any]
    requirements: Requirements
    controllable_pitch: bool = False
    design_speed: float | None = None
    measurement: Measurement | None = None
    fitted_ratio: float | None = None


@dataclass(frozen=True)
class EngineLimit:
    engine_revs: Floats
    brake_power_per_shaft: Floats
    revs_share: Floats
    power_share: Floats


@dataclass(frozen=True)
class MatchSummary:
    gear_ratio: float
    max_speed: Floats | None
    tow_speed: Floats | None
    bollard_pull: Floats
    installed_power: float
    checks_passed: bool | None
    low_max_speed: Floats | None = None
    high_max_speed: Floats | None = None


@dataclass(frozen=True)
class Match:
    method: str
    engine: Engine
    engine_limit: EngineLimit
    alternatives: list[Alternative]
    selected: Alternative
    bollard_rules: RulesOfThumb | None
    calibration: Calibration | None
    summary: MatchSummary
    waterjet: JetFigures | None = None


def match(request: MatchingRequest, notices: Notices) -> Match:
    drivetrain = _drivetrain(request, _resistance_model(request, notices))
    calibration = None
    if request.measurement is not None:
        calibration = _calibrate(drivetrain, request.measurement, notices)
        notices.raise_faults()
        drivetrain = replace(drivetrain, ship=calibration.applied_to(drivetrain.ship))
    sailing = Sailing(drivetrain, request.conditions)
    alternatives = _judged(match_ratios(sailing, request.speeds), sailing, request)
    selected = min(alternatives, key=lambda alternative: alternative.rank)
    fitted, rules, jet = replace(drivetrain, gear_ratio=selected.gear_ratio), None, None
    remark_on(selected, fitted, notices)
    if isinstance(request.propeller, Waterjet):
        remark_on_jets(selected, fitted, request.site, notices)
        jet = _jet_figures(request.propeller, selected, fitted.ship, request.requirements)
    else:
        rules = _review_screws(selected, fitted, request, notices)
    engine = request.engine
    powers = [
        point.brake_power_per_shaft for point in (selected.conditions[0].top, selected.conditions[0].points)
    ]
    # The points' fuel is already worked out. This reports, once, what it rests on.
    specific_consumption(engine, np.minimum(np.hstack(powers), engine.power), notices.under("engine"))
    revs, power = np.array(engine.envelope).T
    free, towing = slowest(selected, towing=False), slowest(selected, towing=True)
    summary = MatchSummary(
        selected.gear_ratio,
        free.top.speed if free else None,
        towing.top.speed if towing else None,
        selected.bollard.top.pull,
        engine.power * request.propulsion.screws,
        all(check.passed for check in selected.checks) if selected.checks else None,
    )
    if free:
        slower, faster = _likely_top_speeds(free, fitted)
        summary = replace(summary, low_max_speed=slower, high_max_speed=faster)
    return Match(
        drivetrain.ship.model.method.name,
        engine,
        EngineLimit(revs, power, revs / engine.revs, power / engine.power),
        alternatives,
        selected,
        rules,
        calibration,
        summary,
        jet,
    )


def _review_screws(
    selected: Alternative, drivetrain: Drivetrain, request: MatchingRequest, notices: Notices
) -> RulesOfThumb:
    tug = request.ship.hull.family == "tug"
    pulls = tug or request.requirements.bollard_pull is not None
    remark_on_screws(selected, drivetrain, request.site, pulls, notices)
    rules = rules_of_thumb(drivetrain)
    # Any other factor is a measurement's, or that of built tugs, and outranks the rules.
    if tug and drivetrain.ship.propulsion.bollard_pull_factor == 1:
        warn_above_the_rules(selected.bollard.top.pull, rules, notices)
    return rules


def _jet_figures(
    jet: Waterjet, selected: Alternative, ship: PropelledShip, brief: Requirements
) -> JetFigures:
    """At the required speed, or else at the highest that is reached."""
    reached = np.nanmax([ship.model.speed_range()[0], *(each.top.speed for each in selected.conditions)])
    return jet_figures(jet, ship.propulsion, ship.water, brief.speed or float(reached), ship)


def _likely_top_speeds(sailed: ConditionMatch, drivetrain: Drivetrain) -> tuple[Floats, Floats]:
    """With the resistance scaled to each end of its interval at the top speed."""
    model, speed, margin = drivetrain.ship.model, sailed.top.speed, sailed.condition.sea_margin
    low, high = model.interval(speed)
    scaled = [Condition("", float((1 + margin) * end / model.total(speed) - 1)) for end in (high, low)]
    slower, faster = np.ravel(Sailing(drivetrain, scaled).top_speeds()[0])
    return slower, faster


def _drivetrain(request: MatchingRequest, model: ResistanceModel) -> Drivetrain:
    ship, ratios = PropelledShip(model, request.propulsion), request.gear_ratios[:, None, None]
    return Drivetrain(ship, request.propeller, request.engine, ratios, request.controllable_pitch)


def _resistance_model(request: MatchingRequest, notices: Notices) -> ResistanceModel:
    ship = request.ship
    speed = request.design_speed or request.requirements.speed or float(request.speeds.max(initial=0))
    model = choose_model(ship, speed, notices)
    model.hull_outcome.raise_gaps()
    return model


def _calibrate(drivetrain: Drivetrain, measured: Measurement, notices: Notices) -> Calibration:
    """The sister ship has this drivetrain, with the first of its gear ratios."""
    sister = replace(drivetrain, gear_ratio=np.ravel(drivetrain.gear_ratio)[0])
    if measured.brake_power is None and measured.bollard_pull is not None:
        predicted = np.ravel(pull_at(sister, np.zeros(1), 0.0).pull)[0]
        notices.refuse("calibration", "The propeller has no open-water data at rest.", np.isnan(predicted))
        return by_bollard_pull(measured.bollard_pull, predicted, notices)
    return calibrate(sister.ship, sister.propeller, measured, notices, free_pitch=sister.controllable_pitch)


def _with_hump(
    alternative: Alternative, drivetrain: Drivetrain, service: Condition, brief: Requirements
) -> Alternative:
    geared = replace(drivetrain, gear_ratio=alternative.gear_ratio)
    return replace(alternative, hump=find_hump(geared, service.sea_margin, brief.speed))


def _judged(alternatives: list[Alternative], sailing: Sailing, request: MatchingRequest) -> list[Alternative]:
    """With checks and ranks. Fuel is compared at the required speed, or else at one that all can reach."""
    brief, drivetrain = request.requirements, sailing.drivetrain
    service = slowest(alternatives[0], towing=False) or alternatives[0].conditions[0]
    index = next(i for i, match in enumerate(alternatives[0].conditions) if match is service)
    speed = brief.speed or min(np.nan_to_num(each.conditions[index].top.speed) for each in alternatives)
    demand = Sailing(drivetrain, [service.condition]).demand(speed)
    loads = load_points(drivetrain, speed, drivetrain.load_at_least_power(demand))
    at_speed = [loads.pick((ratio, 0, 0)) for ratio in range(len(alternatives))]
    margin = float(request.propulsion.engine_margin)
    if not service.condition.towing:
        alternatives = [_with_hump(each, drivetrain, service.condition, brief) for each in alternatives]
    judged = [
        judge(each, brief, load, request.engine, margin)
        for each, load in zip(alternatives, at_speed, strict=True)
    ]
    return rank(
        judged,
        brief,
        [float(load.fuel) for load in at_speed],
        tug=request.ship.hull.family == "tug",
        first=request.fitted_ratio,
    )
