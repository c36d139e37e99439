"""The matching stages: the plant proved afresh, as if a user had posted it, and then its power chain."""

import math
from functools import partial

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.matching import matching_request, powering_request, stated_screw
from shared._estimate.anodes import effect_of_anodes
from shared._estimate.design import asks_for_a_design
from shared._estimate.estimate import Estimate, Skipped
from shared._estimate.fleet import compare_with_the_fleet
from shared._estimate.fullness import bracket_fullness
from shared._estimate.machinery import review_machinery
from shared._estimate.profile import power_the_modes, speeds_of_modes
from shared._estimate.resistance import draw_curve, predict_tow
from shared._estimate.settled import Plant, known
from shared._fleet import fitted as fitted_factors
from shared._replace import replace
from shared.matching._hump import hump_check
from shared.matching._stated_drive import complete_propulsion
from shared.matching.match import Match, MatchingRequest, match
from shared.matching.powering import Powering, predict_power
from shared.notices import Notices, Refusal
from shared.propeller._waterjet import Waterjet
from shared.propeller.operating_point import Propeller

_NO_PLANT = "There is no design. Give `requirements`, or a whole `propeller`, `gearbox` and `engine`."


def gives_a_plant(brief: Brief) -> bool:
    """Whether the brief describes a whole drivetrain by itself. For jets, an engine is enough."""
    propeller, gearbox = brief.propeller, brief.gearbox
    geared = gearbox.ratio is not None or gearbox.model is not None
    whole_screw = propeller.has_a_pitch and propeller.diameter is not None and geared
    return (whole_screw or propeller.is_waterjet) and (brief.engine is not None or len(brief.engines) == 1)


def match_plant(estimate: Estimate) -> Match:
    """Its checks lead the estimate's."""
    settled, summary = estimate.settled, estimate.summary
    if not gives_a_plant(estimate.as_settled):
        raise Skipped(_NO_PLANT)
    case = estimate.case(speed=speeds_of_modes(estimate.brief))
    result = case.answer(
        lambda case: _beside_the_other_ratios(case, estimate), partial(_match_unless_done, estimate)
    )
    propeller = result.waterjet.jet if result.waterjet else stated_screw(case)
    if settled.plant is None:
        settled.plant, settled.calibration = _given_plant(case, propeller, result), result.calibration
    estimate.remarks.keep(case.notices)
    settled.checks = (*result.selected.checks, *settled.checks)
    if (hump := result.selected.hump) and estimate.brief.requirements.speed is None:
        settled.checks = (hump_check(hump), *settled.checks)
    reached = result.summary
    summary.max_speed, summary.tow_speed = known(reached.max_speed), known(reached.tow_speed)
    summary.bollard_pull, summary.installed_power = known(reached.bollard_pull), reached.installed_power
    summary.engine, summary.gear_ratio = result.engine.name, reached.gear_ratio
    summary.propeller = propeller.name
    summary.nozzle_diameter = known(settled.plant.propeller.nozzle_diameter)
    summary.diameter, summary.pitch_ratio = known(propeller.diameter), known(propeller.pitch_ratio)
    summary.low_max_speed, summary.high_max_speed = (
        known(reached.low_max_speed),
        known(reached.high_max_speed),
    )
    if summary.bollard_pull and not result.waterjet:
        scatter = fitted_factors.fitted()["pull"]["likely_factor"]
        summary.low_bollard_pull = summary.bollard_pull / scatter
        summary.high_bollard_pull = summary.bollard_pull * scatter
    review_machinery(settled.plant, result.engine, estimate)
    compare_with_the_fleet(estimate)
    if not estimate.summary_only:
        estimate.other_results["anode_effect"] = effect_of_anodes(estimate)
    power_the_modes(estimate, result)
    if estimate.brief.tow is not None:
        estimate.other_results["towing"] = predict_tow(estimate)
    return result


def _match_unless_done(estimate: Estimate, request: MatchingRequest, notices: Notices) -> Match:
    """A sweep's row may have been matched already, with others of its chunk."""
    matched, estimate.footing.matched = estimate.footing.matched, None
    if matched is None:
        return match(request, notices)
    notices.warnings += matched.notices.warnings
    for path, assumption in matched.notices.assumptions.items():
        notices.assumptions.setdefault(path, assumption)
    return matched.result


def _beside_the_other_ratios(case: Case, estimate: Estimate) -> MatchingRequest:
    """A designed propeller is also shown at each other ratio that the user offered."""
    request, offered = matching_request(case), estimate.brief.gearbox.ratio
    if estimate.settled.plant is None or offered is None:
        return request
    return replace(request, gear_ratios=np.atleast_1d(offered), fitted_ratio=request.gear_ratios[0])


def power_plant(estimate: Estimate) -> Powering:
    try:
        return _power_chain(estimate)
    except Skipped:
        if estimate.summary_only and asks_for_a_design(estimate.brief):
            # The row was to take its resistance from the power chain: see `redraw_curve`.
            draw_curve(estimate)
        raise
    finally:
        # Without a plant there is still an effective power for a guessed hull to bear on.
        bracket_fullness(estimate)


def _power_chain(estimate: Estimate) -> Powering:
    settled, summary = estimate.settled, estimate.summary
    if settled.plant is None:
        raise Skipped(_NO_PLANT)
    speed = estimate.as_settled.requirements.speed or summary.max_speed
    if speed is None:
        raise Skipped("The design has no speed at which to give its power.")
    curve = () if settled.curve_speed is None else settled.curve_speed
    speeds = np.array(
        [*(each for each in curve if 0 < each < speed and not math.isclose(each, speed)), speed]
    )
    options = estimate.as_settled.resistance.compared_by_default()
    try:
        result = estimate.calculate(powering_request, predict_power, speed=speeds, resistance=options)
    except Refusal as refusal:
        raise Skipped(" ".join(fault.message for fault in refusal.faults)) from None
    points, band = result.points, result.interval
    answered = np.broadcast_to(points.status.ok, speeds.shape)[-1]
    summary.service_speed = speed
    summary.resistance, summary.effective_power, summary.brake_power = (
        known(np.ravel(figures)[-1]) if answered else None
        for figures in (points.service_total, points.effective_power, points.brake_power)
    )
    if band is not None:
        summary.low_brake_power = known(np.ravel(band.low_brake_power)[-1])
        summary.high_brake_power = known(np.ravel(band.high_brake_power)[-1])
    return replace(result, calibration=settled.calibration)


def _given_plant(case: Case, propeller: Propeller | Waterjet, result: Match) -> Plant:
    """The user's own drivetrain, at the best of its gear ratios."""
    brief = case.brief
    # Matching takes the engine margin only with a required speed, and a plant always has one.
    propulsion = complete_propulsion(
        brief.propulsion, brief.propeller, brief.gearbox, case.notices, as_built=brief.pulls_as_built
    )
    gearbox = replace(brief.gearbox, ratio=result.selected.gear_ratio)
    plant = Plant.of(brief, propeller, propulsion, gearbox, result.engine)
    return plant.calibrated(result.calibration) if result.calibration else plant
