"""The calculations `powering` and `matching`."""

from dataclasses import replace

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.service import service_of
from shared._calculations.waterjet import jet_for_speeds, jet_on_engine, settled_jet
from shared._stated import UNKNOWN, assume, or_unknown, require, stated_or, warn_unused
from shared.engine import Engine
from shared.matching._jets import JetLimits, carrying
from shared.matching._propulsor import Limits
from shared.matching._stated_conditions import complete_conditions, usable_measurement
from shared.matching._stated_drive import (
    complete_propulsion,
    gearbox_of,
    warn_of_overloads,
    warn_of_stale_efficiency,
)
from shared.matching.conditions import Condition
from shared.matching.match import MatchingRequest
from shared.matching.powering import PoweringRequest
from shared.notices import Refusal
from shared.propeller._stated_propeller import complete_blading
from shared.propeller._stated_selection import complete_site
from shared.propeller._stern import largest_diameter
from shared.propeller._waterjet import Waterjet
from shared.propeller.blading import Blading
from shared.propeller.clearance import shaft_depth_for
from shared.propeller.operating_point import Propeller
from shared.propeller.series import B_SERIES, GAWN_BURRILL

# Each ship is tried at dozens of points in one array. It takes longer and more memory with several ratios and
# conditions, and with a search at each point for its pitch or for its loss in cavitation.
_SHIPS_AT_ONCE, _RATIOS_OF_A_MODEL, _WORK_OF_A_SEARCH = 1024, 8, 8
# These choose a product or a method, or set the range of speeds that has data.
_ONE_AT_A_TIME = (
    "engine",
    "gearbox.",
    "selection.",
    "tow.resistance.",
    "propulsion.design_speed_knots",
    "requirements.tow_speed_knots",
)
_BEARS_ON_RESISTANCE = ("hull.", "water.", "resistance.", "propeller.diameter_m", "requirements.speed_knots")


def powering_request(case: Case) -> PoweringRequest:
    brief, notices, ship, stated = case.brief, case.notices, case.ship, case.brief.propeller
    efficiency = brief.propulsion.open_water_efficiency
    if stated.pitch_ratio is not None or stated.table is not None or stated.is_waterjet:
        warn_of_stale_efficiency(brief.propulsion, notices.under("propulsion"))
        efficiency = None
    propulsion = complete_propulsion(
        brief.propulsion,
        stated,
        brief.gearbox,
        notices,
        as_built=brief.pulls_as_built,
        at_bollard=brief.calibration is not None,
    )
    propeller: Propeller | Waterjet
    if stated.is_waterjet:
        propeller = jet_for_speeds(case, propulsion)
    else:
        propeller = _propeller_for_powering(case, propulsion.screws, efficiency is not None)
    service = service_of(brief, ship.hull)
    return PoweringRequest(
        ship=ship,
        propulsion=carrying(propulsion, propeller),
        propeller=propeller,
        site=_limits_of(propeller, case),
        speed=case.speeds,
        free_pitch=stated.table is None and (stated.pitch_ratio is None or bool(stated.controllable_pitch)),
        open_water_efficiency=efficiency,
        design_speed=brief.propulsion.design_speed,
        engines=case.engines or service.engines_among(case.catalogue.engines),
        own_engines=bool(case.engines),
        measurement=usable_measurement(brief.calibration, brief.propulsion, notices),
        gearboxes=service.gearboxes_among(case.catalogue.gearboxes),
    )


def matching_request(case: Case) -> MatchingRequest:
    brief, notices, ship, stated = case.brief, case.notices, case.ship, case.brief.propeller
    has_speed = brief.requirements.speed is not None
    propulsion = complete_propulsion(
        brief.propulsion, stated, brief.gearbox, notices, as_built=brief.pulls_as_built, margin=has_speed
    )
    propeller: Propeller | Waterjet
    if stated.is_waterjet:
        propeller, ratios = jet_on_engine(case, propulsion, _the_one_engine(case))
    else:
        propeller, ratios = stated_screw(case), case.gear_ratios
        _require_a_whole_drivetrain(case)
    [engine] = case.engines
    for ratio in ratios:
        warn_of_overloads(
            gearbox_of(brief.gearbox, ratio, case.catalogue.gearboxes), engine, notices.under("gearbox")
        )
    warn_of_stale_efficiency(brief.propulsion, notices.under("propulsion"))
    conditions = complete_conditions(brief.conditions, brief.tow, ship, notices)
    _require_a_condition_for_each_speed(conditions, case)
    reason = "This sizes the engines that an estimate chooses, and here they are given."
    warn_unused(notices.under("requirements"), reason, sizing=brief.requirements.sizing)
    return MatchingRequest(
        ship=ship,
        propulsion=carrying(propulsion, propeller),
        propeller=propeller,
        site=_limits_of(propeller, case),
        engine=engine,
        gear_ratios=ratios,
        conditions=conditions,
        speeds=np.empty(0) if brief.speed is None else case.speeds,
        requirements=brief.requirements,
        controllable_pitch=bool(stated.controllable_pitch),
        design_speed=brief.propulsion.design_speed,
        measurement=usable_measurement(brief.calibration, brief.propulsion, notices, engine_known=True),
    )


def ships_at_once(brief: Brief, path: str) -> int:
    """How many ships like this one, which differ in the number at `path`, are matched at once on arrays."""
    if not _may_differ_in(brief, path):
        return 1
    stated, ratios = brief.propeller, brief.gearbox.ratio
    searches = bool(stated.controllable_pitch) + (stated.series == GAWN_BURRILL.name)
    points = len(brief.conditions or ()) + (0 if brief.speed is None else np.size(brief.speed) // 8)
    work = (_RATIOS_OF_A_MODEL if ratios is None else np.size(ratios)) * max(points / 3, 1)
    return max(int(_SHIPS_AT_ONCE / (work * _WORK_OF_A_SEARCH**searches)), 1)


def _may_differ_in(brief: Brief, path: str) -> bool:
    options = brief.resistance
    if brief.propeller.is_waterjet or brief.calibration or options.air or options.waves:
        return False
    if path.startswith(_ONE_AT_A_TIME):
        return path == "gearbox.efficiency"
    # Any other curve may have gaps, which are found for one hull at a time.
    unbroken = options.uses_blend and options.wind is None and options.water_depth is None
    if path.startswith(_BEARS_ON_RESISTANCE) and not unbroken:
        return path == "resistance.sea_margin_percent"
    tows = filter(None, (brief.tow, *(condition.tow for condition in brief.conditions or ())))
    return not path.startswith(("tow.", "water.")) or all(tow.by_formula for tow in tows)


def settled_propulsor(case: Case) -> Propeller | Waterjet:
    """That of a brief with its plant written in."""
    return settled_jet(case) if case.brief.propeller.is_waterjet else stated_screw(case)


def stated_screw(case: Case) -> Propeller:
    stated = case.brief.propeller
    blading = complete_blading(stated, case.notices.under("propeller"))
    return _under_the_hull(
        Propeller(blading, or_unknown(stated.diameter), or_unknown(stated.pitch_ratio)), case
    )


def _under_the_hull(propeller: Propeller, case: Case) -> Propeller:
    usual = shaft_depth_for(propeller.diameter, case.hull.draught_aft)
    stated = case.brief.propeller.shaft_depth
    return replace(propeller, shaft_depth=usual if stated is None else stated)


def _limits_of(propeller: Propeller | Waterjet, case: Case) -> Limits:
    if isinstance(propeller, Waterjet):
        return JetLimits()
    site = complete_site(case.brief.propeller, case.brief.selection, case.ship.hull, case.water, case.notices)
    return site.for_blades(propeller.ducted)


def _propeller_for_powering(case: Case, screws: int, efficiency_given: bool) -> Propeller:
    """Beside a given efficiency, the propeller serves only to estimate the wake and its kin."""
    stated, notices = case.brief.propeller, case.notices.under("propeller")
    if efficiency_given and case.brief.propulsion.states_the_interaction:
        return Propeller(Blading(B_SERIES, UNKNOWN, UNKNOWN), UNKNOWN, UNKNOWN)
    diameter = stated_or(stated.diameter, notices, "diameter_m", *largest_diameter(case.hull))
    blading, pitch_ratio = complete_blading(stated, notices), or_unknown(stated.pitch_ratio)
    if efficiency_given and screws > 1:
        basis = "only for the relative rotative efficiency of twin screws"
        pitch_ratio = assume(notices, "pitch_ratio", 1.0, basis)
    return _under_the_hull(Propeller(blading, diameter, pitch_ratio), case)


def _require_a_whole_drivetrain(case: Case) -> None:
    stated, notices, ratios = case.brief.propeller, case.notices, case.gear_ratios
    reason = "to match a drivetrain; an `estimate` would choose it"
    pitch = True if stated.has_a_pitch else None
    whole = require(notices.under("propeller"), reason, diameter_m=stated.diameter, pitch_ratio=pitch)
    whole &= require(notices.under("gearbox"), reason, ratio=ratios)
    _the_one_engine(case)
    if not whole:
        raise Refusal([])


def _the_one_engine(case: Case) -> Engine:
    if len(case.engines) != 1:
        field = "engines" if case.engines else "engine"
        raise Refusal.of(field, "Give one `engine`; an `estimate` chooses among several.")
    return case.engines[0]


def _require_a_condition_for_each_speed(conditions: tuple[Condition, ...], case: Case) -> None:
    required = case.brief.requirements
    for key, speed, towing in (
        ("speed_knots", required.speed, False),
        ("tow_speed_knots", required.tow_speed, True),
    ):
        if speed is not None and all(condition.towing != towing for condition in conditions):
            template = f"This needs a condition {'with' if towing else 'without'} a `tow`."
            case.notices.refuse(f"requirements.{key}", template)
