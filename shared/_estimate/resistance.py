"""The resistance stages: the ship's own curve, and the tow's."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._calculations.case import Case
from shared._calculations.resistance import (
    ResistanceRequest,
    TowingRequest,
    predict_resistance,
    predict_towage,
    towing_by_own_curve,
)
from shared._estimate.anodes import anodes_under_way
from shared._estimate.estimate import Estimate, Skipped
from shared._estimate.fleet import consult_the_fleet
from shared._estimate.settled import known
from shared._replace import replace
from shared._stated import assume, warn_unused
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Fault, Notice, Notices, Refusal
from shared.resistance._blend import Blend
from shared.resistance.curve import ResistancePoints
from shared.resistance.model import ResistanceModel, choose_model, usual_speed
from shared.resistance.prediction import Prediction
from shared.resistance.towing import Towage
from shared.units import DEGREE, KNOT, TONNE_FORCE

_ROUND_STEPS = (0.1, 0.2, 0.5, 1, 2, 2.5, 5, 10)
_MOST_SPEEDS = 14
# The curve runs this far past the fastest speed of the brief.
_REACH = 1.1
_USUAL_TOW_SPEED = 4 * KNOT
_MOSTLY = 0.5
_ENTRANCE_CHECK = "entrance_angle"


def predict_curve(estimate: Estimate) -> Prediction | None:
    """What owners fit is looked up here too: it needs only the hull, and the design may be sized to it."""
    twin, estimate.footing.drawn, curve = estimate.footing.drawn, None, None
    if twin is None:
        curve = settle_curve(estimate)
    else:
        _take_curve(twin, estimate)
    estimate.other_results["fleet"] = consult_the_fleet(estimate)
    return curve


def _take_curve(twin: Estimate, estimate: Estimate) -> None:
    """All that `settle_curve` has given another design with the same hull."""
    for name in ("design_speed", "anodes", "curve_speed", "allowance"):
        setattr(estimate.settled, name, getattr(twin.settled, name))
    for name in ("resistance_method", "service_speed", "resistance"):
        setattr(estimate.summary, name, getattr(twin.summary, name))
    estimate.settled.checks += tuple(each for each in twin.settled.checks if each.name == _ENTRANCE_CHECK)
    notices = Notices()
    notices.warnings, notices.assumptions = twin.remarks.warnings, twin.remarks.assumptions
    estimate.remarks.keep(notices)


def settle_curve(estimate: Estimate) -> Prediction | None:
    """None where a plant is to be designed: the curve that is shown is then `redraw_curve`'s."""
    case = estimate.case()
    case.complete(lambda case: case.ship)
    estimate.settled.design_speed = case.brief.propulsion.design_speed or _design_speed(case, case.notices)
    estimate.remarks.keep(case.notices)
    estimate.settled.anodes = anodes_under_way(estimate)
    provisional = case.brief.to_be_designed and not estimate.summary_only
    curve = draw_curve(estimate, compared=not provisional)
    return None if provisional else curve


def draw_curve(estimate: Estimate, compared: bool = True) -> Prediction:
    stated = estimate.as_settled.resistance
    case = estimate.case(
        resistance=stated.compared_by_default() if compared else replace(stated, compare=False)
    )
    ship, design_speed = case.complete(lambda case: case.ship), estimate.settled.design_speed
    assert design_speed is not None
    speed = estimate.brief.requirements.speed or design_speed
    model = choose_model(ship, max(speed, design_speed), case.notices)
    speeds = estimate.brief.curve_speed
    if speeds is None:
        speeds = _round_speeds(*model.speed_range(), _REACH * max(speed, design_speed), speed, design_speed)
    result = predict_resistance(ResistanceRequest(ship, speeds), case.notices)
    estimate.summary.resistance = known(_resistance_at(speed, result.points, model, case.notices, estimate))
    case.notices.raise_faults()
    estimate.settled.curve_speed = speeds[np.isfinite(result.points.total)]
    if not estimate.settled.curve_speed.size:
        result.points.status.raise_gaps()
    estimate.remarks.keep(case.notices)
    estimate.summary.resistance_method, estimate.summary.service_speed = model.method.name, speed
    if isinstance(model.predictor, Blend):
        estimate.settled.allowance = known(model.predictor.fitted_allowance)
    return result


def redraw_curve(estimate: Estimate) -> None:
    """Once the plant turns out to have other appendages or anodes than were allowed for.

    A sweep's row shows no curve, and takes its resistance and those assumptions from the matching stages.
    """
    assumptions = estimate.remarks.assumptions
    if estimate.brief.hull and estimate.brief.hull.appendages is None:
        for field in [field for field in assumptions if field.startswith("hull.appendages.")]:
            del assumptions[field]
    if not estimate.summary_only or _has_a_blunt_entrance(estimate.remarks.warnings):
        estimate.other_results["resistance"] = draw_curve(estimate)


def _resistance_at(
    speed: float, curve: ResistancePoints, model: ResistanceModel, of_the_curve: Notices, estimate: Estimate
) -> Floats:
    """With the sea margin. It is read off the curve, unless it is not there or must be looked into."""
    on_it = np.asarray(curve.service_total)[np.abs(curve.speed - speed) < 1e-9]
    if on_it.size and math.isfinite(on_it[0]) and not _has_a_blunt_entrance(of_the_curve.warnings):
        return on_it[0]
    point = model.points(speed, at_speed := Notices())
    if at_speed.gaps:
        required = estimate.brief.requirements.speed
        field = "requirements.speed_knots" if required else "propulsion.design_speed_knots"
        raise Refusal(
            Fault(field if gap.field == "speed_knots" else gap.field, gap.message) for gap in at_speed.gaps
        )
    if _has_a_blunt_entrance(at_speed.warnings):
        _check_guessed_entrance(estimate, model.ship.hull, point)
    return point.service_total


def _has_a_blunt_entrance(warnings: list[Notice]) -> bool:
    return any(warning.code == "blunt_entrance" for warning in warnings)


def predict_tow(estimate: Estimate) -> Towage:
    """For the design's bollard pull, once there is one; until then for the required one."""
    brief, case = estimate.brief, estimate.case()
    if case.tow is None:
        notices, reason = Notices(), "This bears only on a `tow`, and there is none."
        warn_unused(notices, reason, weather=brief.weather, tug_efficiency=brief.tug_efficiency)
        estimate.remarks.keep(notices)
        raise Skipped("There is no `tow`.")
    estimate.remarks.keep(case.notices)
    speed, (low, high) = brief.requirements.tow_speed or _USUAL_TOW_SPEED, case.tow.speed_limits
    if brief.requirements.tow_speed is None:
        speed = min(max(speed, low), high)
    speeds = _round_speeds(max(low, 1 * KNOT), high, speed + 2 * KNOT, speed)
    pull = estimate.summary.bollard_pull or brief.requirements.bollard_pull
    towage = estimate.calculate(
        lambda case: _towing(case, speeds), predict_towage, speed=speeds, bollard_pull=pull
    )
    if brief.weather is not None and (tug := towage.tug) is not None:
        whose = "The design's" if estimate.summary.bollard_pull else "The required"
        detail = (
            f"{whose} bollard pull of {tug.bollard_pull / TONNE_FORCE:.1f} t leaves "
            f"{tug.effective_pull / TONNE_FORCE:.1f} t in this weather, and holding the tow takes "
            f"{towage.holding.total / TONNE_FORCE:.1f} t."
        )
        estimate.check("holding_pull", tug.holds, detail)
    return towage


def _towing(case: Case, speeds: NDArray[Any]) -> TowingRequest:
    """A tug whose table or named method misses a towing speed is left to the towage formula."""
    request = towing_by_own_curve(case, speeds)
    covered = request.tug_curve is not None and np.isfinite(request.tug_curve.total(speeds)).all()
    return request if covered else replace(request, tug_curve=None)


def _check_guessed_entrance(estimate: Estimate, hull: Hull, point: ResistancePoints) -> None:
    """On a very full hull the estimated angle nears 90 degrees, and its waves can treble the power."""
    if hull.half_entrance_angle is None and point.wave > _MOSTLY * point.total:
        detail = (
            f"Waves are {point.wave / point.total:.0%} of the resistance, on an entrance angle of "
            f"{hull.entrance_angle / DEGREE:.0f} degrees that is only estimated. The power may be far "
            "too high: give `hull.half_entrance_angle_deg` from the lines plan, or a resistance table."
        )
        estimate.check(_ENTRANCE_CHECK, False, detail)


def _design_speed(case: Case, notices: Notices) -> float:
    required, operation, table = case.brief.requirements, case.brief.operation, case.ship.options.table
    named = [required.tow_speed, *(mode.speed for mode in (operation.profile if operation else ()))]
    named += [leg.speed for leg in operation.voyage.legs] if operation and operation.voyage else []
    if required.speed:
        speed, basis = required.speed, "the required speed"
    elif fastest := max(each or 0 for each in named):
        speed, basis = fastest, "the highest speed of the brief"
    elif table:
        speed, basis = table[-1][0], "the highest speed of the resistance table"
    else:
        speed = round(usual_speed(case.ship) / KNOT, 1) * KNOT
        basis = "a Froude number of 0.25, as the brief has no speed"
    return assume(notices, "propulsion.design_speed_knots", speed, basis, KNOT)


def _round_speeds(low: float, high: float, reach: float, *named: float) -> NDArray[Any]:
    """Round numbers of knots from `low` to the first at or past `reach`, none above `high`; and `named`."""
    low, high, reach = low / KNOT, high / KNOT, reach / KNOT
    span = min(high, reach) - low
    step = next((step for step in _ROUND_STEPS if span / step <= _MOST_SPEEDS + 1e-9), _ROUND_STEPS[-1])
    multiples = range(max(math.ceil(low / step - 1e-9), 1), math.ceil(reach / step - 1e-9) + 1)
    knots = {round(multiple * step, 1) for multiple in multiples if multiple * step <= high + 1e-9}
    return np.array(sorted(knots | {round(speed / KNOT, 11) for speed in named})) * KNOT
