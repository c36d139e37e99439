"""The result of the `thruster` calculation."""

from marshmallow import Schema, fields

from shared.schemas import units
from shared.schemas.outfit._profile import ProfileSchema
from shared.schemas.results import Figure, Group, Groups, Label, Points, Verdict, Whole


class SideLoadsSchema(Schema):
    wind_kn = Figure(units.KILONEWTONS, "On the side above water.")
    friction_kn = Figure(units.KILONEWTONS, "On the wetted hull; zero by `dnv`.")
    cross_flow_kn = Figure(units.KILONEWTONS, "Of the current and the sway together.")
    tunnel_kn = Figure(units.KILONEWTONS, "On the tunnel; zero by `dnv`.")
    total_kn = Figure(units.KILONEWTONS, "The sum, before the arms and any factor.")


class FirstEstimateSchema(Schema):
    thrust_kn = Figure(units.KILONEWTONS, "Specific thrust times Lpp times draught.")
    power_kw = Figure(units.KILOWATTS, "At 0.15 kN for each kW.")


class WorstHeadingSchema(Schema):
    angle_deg = Figure(units.DEGREES, "The weather's angle from the bow that needs the most thrust.")
    thrust_kn = Figure(units.KILONEWTONS, "That thrust.")


class HeldWeatherSchema(Schema):
    wind_m_s = Figure(units.METRES_PER_SECOND, "With the stated current; null if that alone is too much.")
    current_m_s = Figure(units.METRES_PER_SECOND, "With the stated wind and sway; null if they are too much.")
    wind_alone_m_s = Figure(units.METRES_PER_SECOND, "In still water.")
    current_alone_m_s = Figure(units.METRES_PER_SECOND, "In still air, with no sway.")


class TunnelCheckSchema(Schema):
    name = Label("`immersion`, `good_immersion`, `keel_clearance`, `tunnel_length` or `tip_speed`.")
    value = Figure(doc="In diameters; the tip speed in m/s.")
    passed = Verdict("Whether the rule is met.")
    binding = Verdict("Whether failing it rules the unit out.")
    rule = Label("The rule in words.")


class ThrusterCandidateSchema(Schema):
    name = Label("The unit.")
    generic = Verdict("True for a size to buy against, which is no maker's product.")
    count = Whole("The number of tunnels.")
    power_kw = Figure(units.KILOWATTS, "Brake power of one unit.")
    diameter_m = Figure(units.METRES, "Diameter of its tunnel.")
    axis_depth_m = Figure(units.METRES, "Below the waterline.")
    nominal_thrust_kn = Figure(units.KILONEWTONS, "Of one unit, before losses.")
    inlet_factor = Figure(doc="DNV's, for the openings; null with a maker's thrust.")
    ventilation_factor = Figure(doc="The share of the thrust that is not lost by drawing air.")
    thrust_kn = Figure(units.KILONEWTONS, "What all the tunnels really put on the hull.")
    required_thrust_kn = Figure(units.KILONEWTONS, "What `thrust_kn` must reach, with this unit's tunnel.")
    jet_speed_m_s = Figure(units.METRES_PER_SECOND, "By momentum theory.")
    holds = Group(HeldWeatherSchema, "The most that it holds the bow against.")
    checks = Groups(TunnelCheckSchema, "Of its tunnel in this hull.")
    feasible = Verdict("Whether it fits and is strong enough.")
    reasons = fields.List(Label(), metadata={"description": "Why it is not feasible."})


class TurningCircleSchema(Schema):
    speed_knots = Figure(units.KNOTS, "Speed ahead.", input=True)
    diameter_m = Figure(units.METRES, "If the rate at rest held at this speed.")
    diameter_lengths = Figure(doc="The same over Lpp.")
    advance_m = Figure(units.METRES, "Headway to 90 degrees of turn on that circle.")
    within_method = Verdict("False above 2 knots, where the circle is no prediction.")


class ImoLimitsSchema(Schema):
    advance_limit_m = Figure(units.METRES, "4.5 Lpp; it bounds the advance, not the diameter.")
    tactical_diameter_limit_m = Figure(units.METRES, "5 Lpp.")
    speed_at_tactical_limit_knots = Figure(units.KNOTS, "Where the circle grows to 5 Lpp. It is no verdict.")
    applies_to_ship = Verdict("Whether the ship is in the standard's scope by its length and kind.")
    note = Label("Where the limits do and do not apply.")


class TurningSchema(Schema):
    basis = Label("What gives the side thrust.")
    thrust_kn = Figure(units.KILONEWTONS, "That thrust.")
    lpp_m = Figure(units.METRES, "The ship's length.")
    rate_deg_s = Figure(units.DEGREES_PER_SECOND, "At rest.")
    full_turn_s = Figure(units.SECONDS, "For 360 degrees at that rate.")
    circles = Points(TurningCircleSchema, "One a speed.")
    imo = Group(ImoLimitsSchema, "The limits of MSC.137(76), for comparison.")


class TunnelPlaceSchema(Schema):
    x_m = Figure(units.METRES, "Forward of the aft perpendicular, with the load taken to act amidships.")
    z_m = Figure(units.METRES, "The axis above the keel.")


class ThrusterSummarySchema(Schema):
    required_thrust_kn = Figure(units.KILONEWTONS, "The thrust to order.")
    side_force_kn = Figure(units.KILONEWTONS, "The force that holds the bow.")
    name = Label("The selected unit, or else the strongest that fits.", attribute="nearest.name")
    feasible = Verdict("Whether that unit is enough.", attribute="nearest.feasible")
    count = Whole("The number of tunnels.", attribute="nearest.count")
    power_kw = Figure(units.KILOWATTS, "Brake power of one unit.", attribute="nearest.power")
    diameter_m = Figure(units.METRES, "Diameter of its tunnel.", attribute="nearest.diameter")
    thrust_kn = Figure(units.KILONEWTONS, "Of all the tunnels.", attribute="nearest.thrust")
    turning_rate_deg_s = Figure(
        units.DEGREES_PER_SECOND, "At rest.", attribute="turning.rate", dump_default=None
    )
    full_turn_s = Figure(units.SECONDS, "For 360 degrees.", attribute="turning.full_turn", dump_default=None)


class ThrusterResultSchema(Schema):
    summary = Group(ThrusterSummarySchema, "The key figures.")
    method = Label("How the loads were found.")
    loads = Group(SideLoadsSchema, "The side loads on the whole ship.")  # type: ignore[assignment]
    side_force_kn = Figure(units.KILONEWTONS, "At the thruster, to hold the bow; with DNV's 1.25 by `dnv`.")
    required_thrust_kn = Figure(units.KILONEWTONS, "The side force over the installation factors.")
    worst_heading = Group(WorstHeadingSchema, "By `dnv` only.")
    first_estimate = Group(FirstEstimateSchema, "From the lateral area alone.")
    candidates = Groups(ThrusterCandidateSchema, "The listed units, then a generic one if none is enough.")
    selected = Group(ThrusterCandidateSchema, "The feasible unit of least power.")
    turning = Group(TurningSchema, "On the thruster alone; null for a catamaran.")
    profile = Group(ProfileSchema, "The hull from the side.")
    place = Group(TunnelPlaceSchema, "Where the summary's unit is drawn on that profile.")
