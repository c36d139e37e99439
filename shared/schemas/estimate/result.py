"""The result of `estimate`."""

from typing import Any

from marshmallow import Schema, post_dump

from shared._estimate.settled import Fullness, LikelyHull
from shared.schemas import economics, matching, outfit, resistance, units
from shared.schemas.economics._voyage import VoyageResultSchema
from shared.schemas.engine import EngineSchema
from shared.schemas.estimate._fleet import FleetSchema
from shared.schemas.estimate._machinery import MILLIMETRES, AzimuthDriveSchema, ShaftingResultSchema
from shared.schemas.fields import Part, without_nulls
from shared.schemas.matching.results import CalibrationResultSchema, CheckSchema
from shared.schemas.outfit.thruster_result import TurningSchema
from shared.schemas.propeller.results import SelectionResultSchema
from shared.schemas.propeller.sections import PropellerSchema
from shared.schemas.propulsion import GearboxSchema, PropulsionSchema
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.resistance.options import ResistanceOptionsSchema
from shared.schemas.resistance.towing import TowSchema
from shared.schemas.results import Figure, Group, Groups, Json, Label, Points, Verdict, WarningSchema, Whole
from shared.schemas.water import WaterSchema

_RESULTS = {
    calculation.name: calculation.result
    for subject in (resistance, matching, outfit, economics)
    for calculation in subject.CALCULATIONS
}


class EstimateSummarySchema(Schema):
    """A figure is null where its stage was skipped, or a price is missing."""

    checks_passed = Verdict("Whether every check passed; null where there is none.")
    max_speed_knots = Figure(units.KNOTS, "With the sea margin, at the engines' full limit.")
    tow_speed_knots = Figure(units.KNOTS, "Likewise, with the tow astern.")
    bollard_pull_t = Figure(units.TONNES_FORCE, "At the engines' full limit.")
    resistance_method = Label()
    service_speed_knots = Figure(units.KNOTS, "The required speed; without one, the top speed.")
    resistance_kn = Figure(units.KILONEWTONS, "At the service speed, with the sea margin.")
    effective_power_kw = Figure(units.KILOWATTS, "Likewise.")
    brake_power_kw = Figure(units.KILOWATTS, "Likewise.")
    low_brake_power_kw = Figure(
        units.KILOWATTS, "The lower end of its likely interval, or of the range of a guessed fullness."
    )
    high_brake_power_kw = Figure(units.KILOWATTS, "The upper end, likewise.")
    installed_power_kw = Figure(units.KILOWATTS, "The rating of all the main engines.")
    engine = Label()
    gear_ratio = Figure()
    propeller = Label()
    diameter_m = Figure(units.METRES)
    pitch_ratio = Figure()
    thruster_power_kw = Figure(units.KILOWATTS)
    turning_rate_deg_s = Figure(
        units.DEGREES_PER_SECOND, "At rest, on the bow thruster or the azimuth drives."
    )
    anode_count = Whole()
    anode_mass_kg = Figure(units.KILOGRAMS)
    annual_fuel_t = Figure(units.TONNES)
    annual_co2_t = Figure(units.TONNES)
    annual_fuel_cost = Figure()
    capital_cost = Figure(doc="Of the machinery and outfit that `prices` covers.")
    annual_cost = Figure()
    present_cost = Figure()
    equivalent_annual_cost = Figure()
    ship_price_low = Figure()
    ship_price_high = Figure()
    low_max_speed_knots = Figure(units.KNOTS, "The lower end of the top speed's likely interval.")
    high_max_speed_knots = Figure(units.KNOTS, "Its upper end.")
    fleet_power_kw = Figure(units.KILOWATTS, "The power that owners fit to such a vessel.")
    low_fleet_power_kw = Figure(units.KILOWATTS, "The lower end of its range.")
    high_fleet_power_kw = Figure(units.KILOWATTS, "The upper end.")
    propeller_shaft_diameter_mm = Figure(MILLIMETRES)
    propeller_mass_kg = Figure(units.KILOGRAMS, "Of one.")
    shaft_mass_kg = Figure(units.KILOGRAMS, "Of one line.")
    peak_generator_load_kw = Figure(units.KILOWATTS, "Of the listed sets and the bow thruster, all at once.")
    trip_hours = Figure(units.HOURS, "One trip of the voyage, with its time in port.")
    trip_fuel_t = Figure(units.TONNES)
    trip_cost = Figure(doc="Of one trip's fuel.")
    fuel_cost_per_t = Figure(doc="For each tonne of cargo.")
    total_cost_per_t = Figure(doc="Of the fuel and the ship's time, for each tonne of cargo.")
    nozzle_diameter_m = Figure(units.METRES, "Of a waterjet, whose impeller has `diameter_m`.")
    low_bollard_pull_t = Figure(units.TONNES_FORCE, "The lower end of the bollard pull's likely interval.")
    high_bollard_pull_t = Figure(units.TONNES_FORCE, "Its upper end. Both are null for jets.")


class DesignSchema(Schema):
    """A whole `matching` request."""

    propeller = Part(PropellerSchema, "One propeller.")
    propulsion = Part(PropulsionSchema, "The losses, margins and calibration that it was designed with.")
    gearbox = Part(GearboxSchema, "One gearbox.")
    engine = Part(EngineSchema, "One engine.")
    hull = Part(HullSchema, "The request's, with the bow thruster's tunnel.")
    water = Part(WaterSchema, "The request's.")
    resistance = Part(
        ResistanceOptionsSchema,
        "The request's, with the method, the allowance and the anodes that were used.",
    )
    tow = Part(TowSchema, "The request's.")

    @post_dump
    def _leave_out_nulls(self, data: Json, **kwargs: Any) -> Json:
        return without_nulls(data)


class LikelyHullSchema(Schema):
    holds = LikelyHull

    draught_m = Figure(units.METRES)
    block_coefficient = Figure()
    displacement_t = Figure(units.TONNES)
    effective_power_kw = Figure(units.KILOWATTS, "With the sea margin.")
    brake_power_kw = Figure(units.KILOWATTS, "With the design's propellers; null without a design.")


class FullnessSchema(Schema):
    holds = Fullness

    speed_knots = Figure(units.KNOTS, "The service speed, at which the powers are given.")
    fine = Group(LikelyHullSchema, "The lightest hull that is likely.")
    full = Group(LikelyHullSchema, "The heaviest.")
    narrowed_most_by = Label("The one field that would narrow the range of power most.")


class AnodeCurvePointSchema(Schema):
    speed_knots = Figure(units.KNOTS)
    resistance_kn = Figure(units.KILONEWTONS, "With the sea margin, and the anodes at their low drag.")
    resistance_without_kn = Figure(units.KILONEWTONS, "With the sea margin and no anodes.")
    brake_power_kw = Figure(units.KILOWATTS, "With the anodes.")
    brake_power_without_kw = Figure(units.KILOWATTS, "With no anodes.")


class AnodeEffectSchema(Schema):
    max_speed_knots = Figure(units.KNOTS, "With the anodes.")
    max_speed_without_knots = Figure(units.KNOTS, "With no anodes.")
    points = Points(AnodeCurvePointSchema)


class StageSchema(Schema):
    name = Label("Its result is under this key.")
    service = Label()
    status = Label("`done` or `skipped`.")
    reason = Label("Why it was skipped, and what would run it.")


class DesignOutcomeSchema(Schema):
    name = Label()
    summary = Group(EstimateSummarySchema)
    checks = Groups(CheckSchema)
    design = Group(DesignSchema, "The chosen design; the nearest one where a check fails.")


class AlternativeOutcomeSchema(DesignOutcomeSchema):
    warnings = Groups(WarningSchema)


class EstimateResultSchema(DesignOutcomeSchema):
    stages = Groups(StageSchema, "In the order in which they ran.")
    thruster = Group(_RESULTS["thruster"])
    resistance = Group(_RESULTS["resistance"])
    towing = Group(_RESULTS["towing"])
    propeller_selection = Group(SelectionResultSchema, "Each candidate's best with the chosen engine.")
    matching = Group(_RESULTS["matching"])
    powering = Group(_RESULTS["powering"])
    shafting = Group(ShaftingResultSchema, "One shaft line and its propeller.")
    azimuth_drive = Group(AzimuthDriveSchema, "One unit.")
    anode_effect = Group(AnodeEffectSchema, "The design with its anodes, and without them.")
    voyage = Group(VoyageResultSchema, "One trip.")
    turning = Group(TurningSchema, "On azimuth drives.")
    cathodic_protection = Group(_RESULTS["cathodic-protection"])
    fuel = Group(_RESULTS["fuel"])
    cost = Group(_RESULTS["cost"])
    calibration = Group(CalibrationResultSchema)
    fleet = Group(FleetSchema, "What owners fit to such a vessel, and the nearest built ones.")
    fullness = Group(FullnessSchema, "Where the hull's fullness was guessed: the ends of its likely range.")
    alternatives = Groups(AlternativeOutcomeSchema, "The request's `alternatives`, each through every stage.")
    comparison = Group(
        _RESULTS["cost"], "The costs of this design and its alternatives, with their paybacks."
    )
