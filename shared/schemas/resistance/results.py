"""The results of `resistance` and `towing`."""

from typing import Any

from marshmallow import Schema

from shared.schemas import units
from shared.schemas.results import Figure, Group, Groups, Label, Points, Status, Verdict


def _force(doc: str, **options: Any) -> Figure:
    return Figure(units.KILONEWTONS, doc, **options)


class _AtSpeed(Schema):
    speed_knots = Figure(units.KNOTS, "Speed through the water.", input=True)


class HullFiguresSchema(Schema):
    lwl_m = Figure(units.METRES, "Waterline length.", attribute="hull.lwl")
    beam_m = Figure(units.METRES, "Beam.", attribute="hull.beam")
    draught_m = Figure(units.METRES, "Mean draught.", attribute="hull.draught")
    volume_m3 = Figure(units.CUBIC_METRES, "Displacement volume.", attribute="hull.volume")
    displacement_t = Figure(units.TONNES, "Displacement in this water.")
    block_coefficient = Figure(doc="On the waterline length.", attribute="hull.block_coefficient")
    midship_coefficient = Figure(doc="Of the largest section.", attribute="hull.midship_coefficient")
    prismatic_coefficient = Figure(doc="Cb / Cm.", attribute="hull.prismatic_coefficient")
    waterplane_coefficient = Figure(doc="On the waterline length.", attribute="hull.waterplane_coefficient")
    wetted_area_m2 = Figure(units.SQUARE_METRES, "As given, or by the method's own estimate.")
    half_entrance_angle_deg = Figure(
        units.DEGREES, "As given, or by Holtrop and Mennen's estimate.", attribute="hull.entrance_angle"
    )
    form_factor = Figure(doc="1 + k1; 1 for a method that has none.")
    run_length_m = Figure(units.METRES, "By Holtrop and Mennen's estimate.", attribute="hull.run_length")


class ResistancePointSchema(_AtSpeed):
    status = Status()
    froude_number = Figure(doc="On the waterline length.")
    friction_kn = _force("Flat-plate friction, on the ITTC-57 line, with any whisker spray.")
    form_kn = _force("What the form factor adds to the friction.")
    appendage_kn = _force("Appendages, trim flaps and thruster tunnels.")
    wave_kn = _force("Wave making; the whole residuary resistance, for a method without a form factor.")
    bulb_kn = _force("A bulb near the surface.")
    transom_kn = _force("An immersed transom.")
    correlation_kn = _force(
        "The correlation allowance, with roughness, any still-air drag and any fitted allowance."
    )
    wind_kn = _force("Added by wind, beyond the still-air drag that the method holds.")
    added_wave_kn = _force("Added by head waves.")
    shallow_water_kn = _force("Added by shallow water.")
    anode_kn = _force("Sacrificial anodes, at their low drag coefficient.")
    total_kn = _force("The sum of the components.")
    service_total_kn = _force("The total with the sea margin.")
    effective_power_kw = Figure(units.KILOWATTS, "Of the service total.")


class ComparedPointSchema(_AtSpeed):
    total_kn = _force("Without the sea margin; null where the method has no data for this speed.")
    in_range = Verdict("Whether the hull and this speed are both within the method's data.")


class ComparedMethodSchema(Schema):
    method = Label("The method's name.")
    title = Label("The method as it is cited.")
    chosen = Verdict("Whether it is the method of `points`.")
    in_range = Verdict("Whether the hull is known to be within the method's data.")
    points = Points(ComparedPointSchema, "Its total at each speed.")


class BandPointSchema(_AtSpeed):
    low_kn = _force("The lowest total, without the sea margin.")
    high_kn = _force("The highest total, without the sea margin.")


class IntervalPointSchema(_AtSpeed):
    low_kn = _force("Its lower end, without the sea margin.")
    high_kn = _force("Its upper end, without the sea margin.")


class WeightsSchema(_AtSpeed):
    holtrop_1984 = Figure()
    hollenbach = Figure()
    mercier_savitsky = Figure()
    npl = Figure()
    series_64 = Figure()
    savitsky = Figure()
    blount_fox = Figure()
    series_62 = Figure()
    wolfson = Figure()
    ntua = Figure()
    southampton_catamaran = Figure()


class AdditionsSchema(_AtSpeed):
    spray_kn = _force("Whisker spray, within `friction_kn`.")
    air_kn = _force("Still air, within `correlation_kn`.")
    flap_kn = _force("The drag of trim flaps, within `appendage_kn`.")
    flap_lift_kn = _force("Their lift.")
    shaft_kn = _force("Stated shafts, within `appendage_kn`.")
    strut_kn = _force("Stated struts with their junctions, within `appendage_kn`.")
    rudder_kn = _force("Stated rudders, within `appendage_kn`.")


class LeftOutMethodSchema(Schema):
    method = Label("The method's name.")
    reason = Label("Why it does not apply.")


class ComparisonSchema(Schema):
    methods = Groups(ComparedMethodSchema, "Every method that applies, the chosen one first.")
    band = Points(BandPointSchema, "Their spread: a measure of disagreement, not a confidence interval.")
    interval = Points(IntervalPointSchema, "Where four measurements in five are expected, by past errors.")
    left_out = Groups(LeftOutMethodSchema, "The other methods.")


class SpeedLossSchema(_AtSpeed):
    speed_loss_percent = Figure(units.PERCENT, "Speed lost at equal power.")


class AttitudeSchema(_AtSpeed):
    trim_deg = Figure(units.DEGREES, "Running trim.")
    wetted_length_ratio = Figure(doc="Mean wetted length over the chine beam.")
    keel_length_m = Figure(units.METRES, "Wetted length of the keel.")


class HollenbachEnvelopeSchema(_AtSpeed):
    least_kn = _force("Calm-water total of the best lines; null in ballast and beyond its speeds.")
    greatest_kn = _force("Calm-water total of poor lines.")


class ResistanceResultSchema(Schema):
    method = Label("The method of `points`.")
    hull = Group(HullFiguresSchema, "The hull as the method saw it.")
    points = Points(ResistancePointSchema, "One for each speed.")
    comparison = Group(ComparisonSchema, "With `resistance.compare`.")
    lackenby = Points(SpeedLossSchema, "With a water depth: Lackenby's second opinion on shallow water.")
    planing = Points(AttitudeSchema, "With `savitsky`, `blount_fox` or `series_62`: how the hull runs.")
    additions = Points(
        AdditionsSchema, "What the components hold of spray, air, flaps and stated running gear."
    )
    weights = Points(WeightsSchema, "With `blend`: each method's share of it. They add up to 1.")
    envelope = Points(HollenbachEnvelopeSchema, "With Hollenbach's method: its least and greatest curves.")


class TowingPointSchema(_AtSpeed):
    status = Status()
    tow_kn = _force(
        "The tow, by the towage formula with its factor of 1.15 or by its own method, and its margin."
    )
    tug_kn = _force(
        "The tug, by the formula; in an estimate, or if the tow has a method, by its own curve and margin."
    )
    total_kn = _force("Tug and tow.")
    high_windage_kn = _force(
        "The guideline's alternative to the total, in a 20.6 m/s wind. The larger governs."
    )
    effective_power_kw = Figure(units.KILOWATTS, "Of the total.")


class HoldingSchema(Schema):
    wind_kn = _force("Wind on the tow.")
    wave_kn = _force("Wave drift.")
    current_kn = _force("Current.")
    total_kn = _force("The towline pull that holds the tow.")
    tug_efficiency = Figure(doc="The share of its bollard pull that the tug is taken to keep.")
    bollard_pull_t = Figure(units.TONNES_FORCE, "The total over the tug efficiency.")
    small_tug_bollard_pull_t = Figure(
        units.TONNES_FORCE, "The least pull that holds the tow at Noble Denton's efficiency for its own size."
    )
    towline_breaking_load_t = Figure(units.TONNES_FORCE, "The least for a tug of `bollard_pull_t`.")


class TugCheckSchema(Schema):
    bollard_pull_t = Figure(units.TONNES_FORCE, "As given; in an estimate, the design's.")
    efficiency = Figure(doc="The request's `tug_efficiency`, or else Noble Denton's.")
    noble_denton_efficiency = Figure(doc="By bollard pull and wave height.")
    dnv_efficiency = Figure(doc="By DNV-ST-N001, with the waterline length for the length overall.")
    effective_pull_t = Figure(units.TONNES_FORCE, "The pull that is left in this weather.")
    holds = Verdict("Whether that holds the tow.")
    towline_breaking_load_t = Figure(units.TONNES_FORCE, "The least for this tug.")


class TowingResultSchema(Schema):
    points = Points(TowingPointSchema, "Calm-water resistance at each speed.")
    holding = Group(HoldingSchema, "The tow held at zero ground speed, with the weather from ahead.")
    tug = Group(TugCheckSchema, "With `bollard_pull_t`: that tug in this weather.")
