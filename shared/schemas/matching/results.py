"""The results of `powering` and `matching`."""

from functools import lru_cache
from typing import Any

from marshmallow import Schema, fields

from shared.catalogue import Gearbox
from shared.engine import Engine
from shared.matching.brief import Check
from shared.matching.calibration import Calibration
from shared.schemas import units
from shared.schemas.catalogue import GearboxRowSchema
from shared.schemas.engine import EngineSchema
from shared.schemas.propeller.results import WaterjetSchema
from shared.schemas.results import Figure, Group, Groups, Json, Label, Points, Status, Verdict, Whole


class CalibrationResultSchema(Schema):
    holds = Calibration

    quantity = Label("What the factor scales: `resistance` or `bollard_pull`.")
    factor = Figure()
    uncalibrated_brake_power_kw = Figure(units.KILOWATTS, "The prediction at the trial's speed.")
    uncalibrated_bollard_pull_t = Figure(units.TONNES_FORCE, "The prediction at the test's power.")


class PoweringPointSchema(Schema):
    speed_knots = Figure(units.KNOTS, input=True)
    status = Status()
    total_kn = Figure(units.KILONEWTONS, "Resistance without the sea margin.")
    service_total_kn = Figure(units.KILONEWTONS, "With the sea margin, as is all that follows.")
    wake_fraction = Figure()
    thrust_deduction = Figure()
    relative_rotative_efficiency = Figure()
    thrust_kn = Figure(units.KILONEWTONS)
    pitch_ratio = Figure()
    advance_ratio = Figure()
    propeller_rpm = Figure(units.RPM)
    open_water_efficiency = Figure()
    effective_power_kw = Figure(units.KILOWATTS)
    thrust_power_kw = Figure(units.KILOWATTS)
    delivered_power_kw = Figure(units.KILOWATTS)
    shaft_power_kw = Figure(units.KILOWATTS)
    brake_power_kw = Figure(units.KILOWATTS)
    required_mcr_kw = Figure(units.KILOWATTS, "Brake power / (1 - engine margin).")
    fuel_kg_h = Figure(units.KILOGRAMS_PER_HOUR, "Diesel, for the main engines.")
    cavitation_ratio = Figure(
        doc="Thrust loading over the Burrill limit, or a jet's suction over its own; above 1 it cavitates."
    )
    cavitation_rpm_factor = Figure(
        doc="Holtrop's factor on rpm; not applied.", attribute="cavitation_revs_factor"
    )
    cavitation_power_factor = Figure(doc="Holtrop's factor on power; not applied.")


class PowerBandSchema(Schema):
    speed_knots = Figure(units.KNOTS)
    low_brake_power_kw = Figure(units.KILOWATTS)
    high_brake_power_kw = Figure(units.KILOWATTS)


class _Listed(fields.Nested):
    """Equipment recurs from request to request, and writing it out costs as much as the calculation."""

    def _serialize(self, equipment: Any, attr: str | None, obj: Any, **kwargs: Any) -> Json:  # type: ignore[override]
        return dict(_dumped(self.schema, equipment))


@lru_cache(maxsize=1024)
def _dumped(schema: Schema, equipment: Engine | Gearbox) -> Json:
    return schema.dump(equipment)


class EngineFitSchema(Schema):
    engine = _Listed(EngineSchema)
    load_percent = Figure(units.PERCENT, "Of its rating.")
    gear_ratio = Figure(doc="The ratio that leads the propeller's curve through the engine's rated point.")
    gearboxes = fields.List(
        _Listed(GearboxRowSchema),
        metadata={"description": "Those whose ratio suits. One without `max_power_kw` may be too small."},
    )


class PoweringResultSchema(Schema):
    method = Label("The resistance method.")
    points = Points(PoweringPointSchema, "Forces and powers are for the whole ship.")
    band = Points(
        PowerBandSchema, "With `resistance.compare`: the power on the methods' lowest and highest resistance."
    )
    interval = Points(PowerBandSchema, "Likewise: the power at the ends of the resistance's likely interval.")
    calibration = Group(CalibrationResultSchema)
    sizing_speed_knots = Figure(units.KNOTS, "The speed of greatest power, for which `engines` fit.")
    required_mcr_per_shaft_kw = Figure(units.KILOWATTS, "At that speed.")
    engines = Groups(EngineFitSchema, "The engines that fit, smallest first.")
    waterjet = Group(WaterjetSchema, "One jet.")


class CheckSchema(Schema):
    holds = Check

    name = Label()
    passed = Verdict()
    detail = Label()


class EngineStateSchema(Schema):
    engine_rpm = Figure(units.RPM)
    brake_power_per_shaft_kw = Figure(units.KILOWATTS)
    rpm_percent = Figure(units.PERCENT, "Of the rated speed.", attribute="revs_share")
    power_percent = Figure(units.PERCENT, "Of the rated power.", attribute="power_share")


class LoadPointSchema(EngineStateSchema):
    speed_knots = Figure(units.KNOTS, input=True)
    status = Status()
    within_limits = Verdict()
    tow_kn = Figure(units.KILONEWTONS, "The tow's resistance; null running free.", attribute="pull")
    propeller_rpm = Figure(units.RPM)
    pitch_ratio = Figure()
    advance_ratio = Figure()
    open_water_efficiency = Figure()
    fuel_kg_h = Figure(units.KILOGRAMS_PER_HOUR, "Diesel, for all the main engines.")


class PullPointSchema(EngineStateSchema):
    speed_knots = Figure(units.KNOTS)
    pull_t = Figure(units.TONNES_FORCE)
    pull_kn = Figure(units.KILONEWTONS, dump_only=True)
    pitch_ratio = Figure()


class TopPointSchema(Schema):
    """The figures of the point at which a limit is met."""

    limited_by = Label("`rpm`, `power`, a pulling jet's `cavitation`, `resistance_data` or `propeller_data`.")
    engine_rpm = Figure(units.RPM, attribute="top.engine_revs")
    propeller_rpm = Figure(units.RPM, attribute="top.propeller_revs")
    brake_power_per_shaft_kw = Figure(units.KILOWATTS, attribute="top.brake_power_per_shaft")
    rpm_percent = Figure(units.PERCENT, "Of the rated speed.", attribute="top.revs_share")
    power_percent = Figure(units.PERCENT, "Of the rated power.", attribute="top.power_share")
    pitch_ratio = Figure(attribute="top.pitch_ratio")


class BollardSchema(TopPointSchema):
    pull_t = Figure(units.TONNES_FORCE, attribute="top.pull")
    load_curve = Points(PullPointSchema, "From part load up to the limit.")


class ConditionResultSchema(TopPointSchema):
    name = Label(attribute="condition.name")
    sea_margin_percent = Figure(units.PERCENT, attribute="condition.sea_margin")
    towing = Verdict(attribute="condition.towing")
    max_speed_knots = Figure(units.KNOTS, "At least this, where the data end first.", attribute="top.speed")
    load_curve = Points(LoadPointSchema, "From part load up to the top speed.")
    points = Points(LoadPointSchema, "At the request's speeds.")


class HumpSchema(Schema):
    speed_knots = Figure(units.KNOTS)
    thrust_kn = Figure(units.KILONEWTONS, "At the engines' limit.")
    needed_thrust_kn = Figure(units.KILONEWTONS, "With the sea margin.")
    reserve_percent = Figure(units.PERCENT, "Of the thrust needed. Below 0 the ship stays under its hump.")
    engine_rpm = Figure(units.RPM)


class AlternativeSchema(Schema):
    gear_ratio = Figure()
    rank = Whole("1 is the best: by the brief, then by fuel, then by the reserve over the brief.")
    checks = Groups(CheckSchema, "Against `requirements`.")
    bollard = Group(BollardSchema)
    pull_curve = Points(
        PullPointSchema, "Tow-rope pull at the engines' limit, in the roughest free-running condition."
    )
    conditions = Groups(ConditionResultSchema)
    hump = Group(HumpSchema, "The hardest point on the way up to speed; null for a ship that meets none.")


class BollardRulesSchema(Schema):
    per_horsepower_pull_t = Figure(
        units.TONNES_FORCE, "1.0 t for 100 hp; 1.1 t with nozzles, 1.2 t with azimuth drives."
    )
    dnv_pull_t = Figure(units.TONNES_FORCE, "DNV's effective thrust, from power and diameter.")


class MatchSummarySchema(Schema):
    gear_ratio = Figure()
    max_speed_knots = Figure(units.KNOTS, "In the slowest free-running condition.")
    tow_speed_knots = Figure(units.KNOTS, "In the slowest towing condition.")
    bollard_pull_t = Figure(units.TONNES_FORCE)
    installed_power_kw = Figure(units.KILOWATTS)
    checks_passed = Verdict()
    low_max_speed_knots = Figure(
        units.KNOTS, "The top speed at the upper end of the resistance's likely interval."
    )
    high_max_speed_knots = Figure(units.KNOTS, "Likewise, at its lower end.")


class MatchingResultSchema(Schema):
    summary = Group(MatchSummarySchema, "Of the selected gear ratio.")
    method = Label("The resistance method.")
    engine = Group(EngineSchema)
    engine_limit = Points(EngineStateSchema, "The corners of the engine's limit.")
    alternatives = Groups(AlternativeSchema, "One for each gear ratio.")
    selected = Group(AlternativeSchema)
    bollard_rules = Group(BollardRulesSchema, "Rules of thumb, beside the series' figure; null for jets.")
    waterjet = Group(WaterjetSchema, "One jet.")
    calibration = Group(CalibrationResultSchema)
