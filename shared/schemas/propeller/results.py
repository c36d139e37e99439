"""The results of `open-water` and `propeller-selection`."""

from marshmallow import Schema, fields

from shared.schemas import units
from shared.schemas.results import Figure, Group, Groups, Label, Points, Status, Verdict, Whole

_CUBIC_METRES_PER_SECOND = units.Unit("m3_s", "m3/s", 1.0)


class OpenWaterPointSchema(Schema):
    advance_ratio = Figure(input=True)
    status = Status()
    kt = Figure(doc="Of the propeller and its nozzle together.")
    kt_nozzle = Figure(doc="The nozzle's part of `kt`; 0 for an open propeller.")
    kq = Figure()
    efficiency = Figure()


class OpenWaterResultSchema(Schema):
    name = Label("The propeller.")
    points = Points(OpenWaterPointSchema)


class CavitationSchema(Schema):
    number = Figure(doc="The cavitation number at 0.7 of the radius.")
    loading = Figure(doc="The blades' thrust over their projected area and the dynamic pressure.")
    limit = Figure(doc="The greatest loading on the chosen Burrill line.")
    keller_area_ratio = Figure(doc="The least area ratio by Keller's formula. It only warns.")


class CandidateSchema(Schema):
    name = Label()
    series = Label()
    blades = Whole()
    area_ratio = Figure()
    rpm = Figure(units.RPM)
    diameter_m = Figure(units.METRES)
    pitch_ratio = Figure()
    advance_speed_knots = Figure(units.KNOTS)
    advance_ratio = Figure()
    kt = Figure()
    kq = Figure()
    efficiency = Figure(doc="In open water; 0 at rest.")
    thrust_per_shaft_kn = Figure(units.KILONEWTONS)
    power_per_shaft_kw = Figure(units.KILOWATTS, "In open water.")
    bollard_pull_t = Figure(units.TONNES_FORCE, "The whole ship's, for a duty at rest.")
    bp = Figure(doc="Taylor's power coefficient, in rpm, British horsepower and knots.")
    delta = Figure(doc="Taylor's advance coefficient, in rpm, feet and knots.")
    tip_speed_m_s = Figure(units.METRES_PER_SECOND)
    required_clearance_m = Figure(units.METRES, "By the BKI rule, where `selection.clearance` is given.")
    available_clearance_m = Figure(units.METRES, "What the stern leaves at this diameter.")
    shaft_depth_m = Figure(units.METRES, "Below the waterline.")
    cavitation = Group(CavitationSchema)
    feasible = Verdict()
    reasons = fields.List(fields.String(), metadata={"description": "Why it is not feasible."})


class DutyPointSchema(Schema):
    name = Label()
    rpm = Figure(units.RPM)
    pitch_ratio = Figure()
    advance_ratio = Figure()
    kt = Figure()
    kt_over_j_squared = Figure(
        doc="The hull's curve is KT = this x J^2. Null at rest, where it is the KT axis."
    )
    efficiency = Figure()
    cavitation_number = Figure()
    cavitation_loading = Figure()
    cavitation_limit = Figure()


class BurrillPointSchema(Schema):
    number = Figure()
    limit = Figure()


class TaylorPointSchema(Schema):
    pitch_ratio = Figure()
    bp = Figure(doc="Taylor's power coefficient.")
    delta = Figure(doc="Taylor's advance coefficient.")
    efficiency = Figure()


class TaylorCandidateSchema(TaylorPointSchema):
    name = Label()
    feasible = Verdict()


class DiagramsSchema(Schema):
    name = Label("The selected propeller, or the nearest where none is feasible.")
    open_water = Points(OpenWaterPointSchema, "Its curves, at the pitch of the first duty.")
    duties = Groups(DutyPointSchema, "Where it works.")
    burrill_line = Points(BurrillPointSchema, "The cavitation limit.")
    bp_delta = Points(TaylorPointSchema, "Its blades' Bp-delta diagram, one pitch ratio after another.")
    under_way = Groups(
        TaylorCandidateSchema, "Where `candidates` are at rest: each at the brief's first speed."
    )


class JetPointSchema(Schema):
    speed_knots = Figure(units.KNOTS)
    jet_speed_m_s = Figure(units.METRES_PER_SECOND)
    thrust_kn = Figure(units.KILONEWTONS, "Without cavitation. At rest it is no bollard pull.")
    efficiency = Figure(doc="Effective over delivered power.")
    molland_efficiency = Figure(doc="The same by Molland's fit to makers' data: the best case.")
    suction_specific_speed = Figure(doc="The pump cavitates from about 4.")
    limited_power_per_shaft_kw = Figure(units.KILOWATTS, "The most that keeps it to 4.")
    limited_thrust_kn = Figure(units.KILONEWTONS, "At that power.")
    needed_thrust_kn = Figure(units.KILONEWTONS, "For the hull, with its sea margin.")


class WaterjetSchema(Schema):
    diameter_m = Figure(units.METRES, "The impeller's.", attribute="jet.diameter")
    nozzle_diameter_m = Figure(units.METRES, attribute="jet.nozzle_diameter")
    impeller_power_kw = Figure(units.KILOWATTS, "Its rating.", attribute="jet.rated_power")
    impeller_rpm = Figure(units.RPM, "At that power.", attribute="jet.rated_revs")
    entrained_water_t = Figure(units.TONNES, "In one jet.", attribute="jet.entrained_water")
    speed_knots = Figure(units.KNOTS, "The speed at which the next figures hold, at the rating.")
    flow_m3_s = Figure(_CUBIC_METRES_PER_SECOND, "Through one jet.", attribute="rated.flow")
    head_m = Figure(units.METRES, "The pump's.", attribute="rated.head")
    specific_speed = Figure(doc="Jets have 2 to 3.", attribute="rated.specific_speed")
    efficiency = Figure(doc="Effective over delivered power.")
    molland_efficiency = Figure(doc="The same by Molland's fit to makers' data: the best case.")
    molland_diameter_m = Figure(units.METRES, "By his fit, which is a third too small near 500 kW.")
    points = Points(JetPointSchema, "The whole ship's thrust against speed, at the rating.")


class SelectionSummarySchema(Schema):
    propeller = Label("The selected propeller.", attribute="selected.name", dump_default=None)
    rpm = Figure(units.RPM, attribute="selected.revs", dump_default=None)
    diameter_m = Figure(units.METRES, attribute="selected.diameter", dump_default=None)
    pitch_ratio = Figure(attribute="selected.pitch_ratio", dump_default=None)
    efficiency = Figure(attribute="selected.efficiency", dump_default=None)
    thrust_per_shaft_kn = Figure(units.KILONEWTONS, attribute="selected.thrust_per_shaft", dump_default=None)
    power_per_shaft_kw = Figure(units.KILOWATTS, attribute="selected.power_per_shaft", dump_default=None)
    bollard_pull_t = Figure(units.TONNES_FORCE, attribute="selected.bollard_pull", dump_default=None)
    feasible_candidates = Whole()


class SelectionResultSchema(Schema):
    summary = Group(SelectionSummarySchema)
    duty = Label("In an estimate, the duty at which the candidates are shown: the one of greatest power.")
    cavitation_limit = Label("The Burrill line.")
    candidates = Groups(CandidateSchema, "Each name at each rpm.")
    selected = Group(CandidateSchema, "The feasible candidate with the most thrust for its power.")
    diagrams = Group(DiagramsSchema)
    waterjet = Group(WaterjetSchema, "One jet.", dump_default=None)
