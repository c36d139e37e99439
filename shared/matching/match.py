"""Matching: what a given propeller, gearbox and engine make the ship do."""

import operator
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.engine import Engine
from shared.matching._alternatives import Alternative, load_points, match_ratios
from shared.matching._drivetrain import Drivetrain
from shared.matching._hump import begins_beyond_the_hump, find_hump
from shared.matching._jets import JetFigures, jet_figures
from shared.matching._propulsor import Limits, Propulsor
from shared.matching._remarks import remark_on, remark_on_consumption, remark_on_jets, remark_on_screws
from shared.matching._ships import by_ship, per_ship, stacked
from shared.matching._verdict import Slowest, judge, rank, slowest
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
    gear_ratio: Any
    max_speed: Floats | None
    tow_speed: Floats | None
    bollard_pull: Floats
    installed_power: float
    checks_passed: Any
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
    """With `notices.summary_only`, the load curves and the pull curve are None.

    With `notices.independent_rows` it matches many ships at once, which share their engine, `speeds` and
    every choice. Any other number may be an array with one value a ship, and `gear_ratios` may be (ratio,
    ship). Each figure, verdict and warning then has one value a ship or one for all, as that ship alone would
    get it. The only alternative is each ship's best ratio. There are no curves, checks have no words, and a
    hump is sought only on the way to a required speed. A ship with a gap or a fault must be matched alone.

    `shared._calculations.matching.ships_at_once` says which ships can be matched together.
    """
    many = notices.independent_rows
    drivetrain = _drivetrain(request, _resistance_model(request, notices))
    calibration = None
    if request.measurement is not None:
        calibration = _calibrate(drivetrain, request.measurement, notices)
        notices.raise_faults()
        drivetrain = replace(drivetrain, ship=calibration.applied_to(drivetrain.ship))
    sailing = Sailing(drivetrain, request.conditions)
    alternatives = _alternatives(sailing, request, notices)
    if many and len(alternatives) > 1:
        ranks = stacked([each.rank for each in alternatives])
        best = np.where(ranks == 1, stacked([each.gear_ratio for each in alternatives]), 0).sum(axis=0)
        alternatives = _alternatives(sailing.varied(best[None, None], request.conditions), request, notices)
    selected = min(alternatives, key=lambda alternative: alternative.rank)
    fitted, rules, jet = replace(drivetrain, gear_ratio=selected.gear_ratio), None, None
    remark_on(selected, fitted, request.speeds, notices)
    if isinstance(request.propeller, Waterjet):
        remark_on_jets(selected, fitted, request.site, notices)
        jet = _jet_figures(request.propeller, selected, fitted.ship, request.requirements)
    else:
        rules = _review_screws(selected, fitted, request, notices)
    remark_on_consumption(selected, fitted, notices)
    if many:
        notices.warnings[:] = map(by_ship, notices.warnings)
    engine = request.engine
    revs, power = np.array(engine.envelope).T
    return Match(
        drivetrain.ship.model.method.name,
        engine,
        EngineLimit(revs, power, revs / engine.revs, power / engine.power),
        alternatives,
        selected,
        rules,
        calibration,
        _summary(selected, sailing),
        jet,
    )


def _summary(selected: Alternative, sailing: Sailing) -> MatchSummary:
    drivetrain = sailing.drivetrain
    free, towing = slowest(selected, towing=False), slowest(selected, towing=True)
    verdicts = [check.passed for check in selected.checks]
    return MatchSummary(
        selected.gear_ratio,
        free.speed if free else None,
        towing.speed if towing else None,
        selected.bollard.top.pull,
        drivetrain.engine.power * drivetrain.ship.propulsion.screws,
        reduce(operator.and_, verdicts) if verdicts else None,
        *(_likely_top_speeds(selected, free, sailing) if free else ()),
    )


def _review_screws(
    selected: Alternative, drivetrain: Drivetrain, request: MatchingRequest, notices: Notices
) -> RulesOfThumb:
    tug = request.ship.hull.family == "tug"
    pulls = tug or request.requirements.bollard_pull is not None
    remark_on_screws(selected, drivetrain, request.site, pulls, notices)
    rules = rules_of_thumb(drivetrain)
    # Any other factor is a measurement's, or that of built tugs, and outranks the rules.
    if tug:
        uncorrected = drivetrain.ship.propulsion.bollard_pull_factor == 1
        warn_above_the_rules(selected.bollard.top.pull, rules, notices, uncorrected)
    return rules


def _jet_figures(
    jet: Waterjet, selected: Alternative, ship: PropelledShip, brief: Requirements
) -> JetFigures:
    """At the required speed, or else at the highest that is reached."""
    reached = np.nanmax([ship.model.speed_range()[0], *(each.top.speed for each in selected.conditions)])
    return jet_figures(jet, ship.propulsion, ship.water, brief.speed or float(reached), ship)


def _likely_top_speeds(selected: Alternative, sailed: Slowest, sailing: Sailing) -> tuple[Floats, Floats]:
    """With the resistance scaled to each end of its interval at the top speed."""
    tops = stacked([match.top.speed for match in selected.conditions])
    total = np.choose(sailed.position, np.asarray(sailing.calm_resistance(tops[None]))[0])
    low, high = sailing.drivetrain.ship.model.interval(sailed.speed)
    scaled = [Condition("", (1 + sailed.sea_margin) * end / total - 1) for end in (high, low)]
    slower, faster = per_ship(sailing.varied(selected.gear_ratio, scaled).speeds_reached()[0][0])
    return slower, faster


def _drivetrain(request: MatchingRequest, model: ResistanceModel) -> Drivetrain:
    ship, ratios = PropelledShip(model, request.propulsion), request.gear_ratios
    return Drivetrain(
        ship,
        request.propeller,
        request.engine,
        ratios.reshape(len(ratios), 1, -1),
        request.controllable_pitch,
    )


def _resistance_model(request: MatchingRequest, notices: Notices) -> ResistanceModel:
    speeds = request.design_speed, request.requirements.speed, request.speeds
    model = choose_model(request.ship, next(each for each in speeds if each is not None), notices)
    notices.gaps += model.hull_outcome.gaps
    model.hull_outcome.raise_gaps()
    if notices.independent_rows and np.size(model.total(1.0)) > 1:
        # The range is that of all the hulls together, so a gap in one would cut short the others.
        low, high = model.speed_range()
        cut = (low > model.speed_limits[0]) | (high < model.speed_limits[1])
        notices.void("no_resistance_data", "resistance", "", cut)
    return model


def _calibrate(drivetrain: Drivetrain, measured: Measurement, notices: Notices) -> Calibration:
    """The sister ship has this drivetrain, with the first of its gear ratios."""
    sister = replace(drivetrain, gear_ratio=np.ravel(drivetrain.gear_ratio)[0])
    if measured.brake_power is None and measured.bollard_pull is not None:
        predicted = np.ravel(pull_at(sister, np.zeros(1), 0.0).pull)[0]
        notices.refuse("calibration", "The propeller has no open-water data at rest.", np.isnan(predicted))
        return by_bollard_pull(measured.bollard_pull, predicted, notices)
    return calibrate(sister.ship, sister.propeller, measured, notices, free_pitch=sister.controllable_pitch)


def _alternatives(sailing: Sailing, request: MatchingRequest, notices: Notices) -> list[Alternative]:
    """With checks and ranks. Fuel is compared at the required speed, or else at one that all can reach."""
    brief, drivetrain, many = request.requirements, sailing.drivetrain, notices.independent_rows
    curves = not (many or notices.summary_only)
    alternatives = match_ratios(sailing, request.speeds, curves=curves)
    free = slowest(alternatives[0], towing=False)
    if free and (
        not many or brief.speed is not None or np.any(begins_beyond_the_hump(drivetrain.ship.model))
    ):
        alternatives = [
            replace(
                each,
                hump=find_hump(replace(drivetrain, gear_ratio=each.gear_ratio), free.sea_margin, brief.speed),
            )
            for each in alternatives
        ]
    speed: Floats | None = brief.speed
    if speed is None and len(alternatives) > 1:
        tops = (stacked([match.top.speed for match in each.conditions]) for each in alternatives)
        speed = np.nan_to_num([np.choose(free.position if free else 0, top) for top in tops]).min(axis=0)
    at_speed: list[Any] = [None] * len(alternatives)
    if speed is not None:
        service = Condition("", free.sea_margin) if free else request.conditions[0]
        load = drivetrain.load_at_least_power(Sailing(drivetrain, [service]).demand(speed))
        loads = load_points(drivetrain, speed, load)
        at_speed = [loads.of_each_ship(ratio, 0) for ratio in range(len(alternatives))]
    judged = [
        judge(each, brief, point, request.engine, request.propulsion.engine_margin, many=many)
        for each, point in zip(alternatives, at_speed, strict=True)
    ]
    if len(judged) == 1:
        return judged
    tug = request.ship.hull.family == "tug"
    return rank(judged, brief, [point.fuel for point in at_speed], tug=tug, first=request.fitted_ratio)
