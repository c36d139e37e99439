"""The result of the `cathodic-protection` calculation."""

from marshmallow import Schema, fields

from shared.schemas import units
from shared.schemas.outfit._profile import ProfileSchema
from shared.schemas.outfit.anode import AMPERE_HOURS_PER_KILOGRAM
from shared.schemas.results import Figure, Group, Groups, Label, Points, Verdict, Whole


class ZoneDemandSchema(Schema):
    name = Label("The zone.")
    kind = Label("`hull`, `stern`, `propellers`, `rudders` or `nozzles`.")
    area_m2 = Figure(units.SQUARE_METRES, "Wetted area.")
    current_density_ma_m2 = Figure(units.MILLIAMPERES_PER_SQUARE_METRE, "Mean over the life.")
    final_current_density_ma_m2 = Figure(units.MILLIAMPERES_PER_SQUARE_METRE, "At the end of the life.")
    current_a = Figure(units.AMPERES, "Mean over the life.")
    final_current_a = Figure(units.AMPERES, "At the end of the life.")


class AnodeUsedSchema(Schema):
    material = Label("The alloy.")
    shape = Label("`short_flush`, `long_flush` or `stand_off`.")
    net_mass_kg = Figure(units.KILOGRAMS, "Of one anode.")
    length_m = Figure(units.METRES, "Along the flow.")
    width_m = Figure(units.METRES, "Across the flow.")
    height_m = Figure(units.METRES, "Out from the hull.")
    capacity_ah_kg = Figure(AMPERE_HOURS_PER_KILOGRAM, "Of the alloy.", attribute="alloy.capacity")
    driving_voltage_v = Figure(units.VOLTS, "Against protected steel.")


class AnodePlaceSchema(Schema):
    demihull = Label("Which hull of a catamaran, `port` or `starboard`; null for a monohull.")
    side = Label("`port` or `starboard`, of its own hull.")
    station = Whole("Numbered from aft, from 1.")
    row = Whole("Numbered upwards at its station, from 1.")
    region = Label("`aft` for the last quarter of the length, which serves the stern gear, or `forward`.")
    position_percent = Figure(units.PERCENT, "Of Lpp, from the aft perpendicular.")
    x_m = Figure(units.METRES, "Forward of the aft perpendicular; null without a hull.")
    z_m = Figure(units.METRES, "Above the keel; null without a hull.")
    frame = Whole("The frame that it is on; null without `frame_spacing_m`.")


class SacrificialSchema(Schema):
    anode = Group(AnodeUsedSchema, "One anode.")
    utilisation = Figure(doc="The share of an anode that is used up.")
    net_mass_kg = Figure(units.KILOGRAMS, "The alloy that the life needs, with utilisation and margin.")
    count_by_mass = Whole("To hold that mass.")
    count_by_current = Whole("To give the final current when spent.")
    count_by_spacing = Whole("To keep within the greatest spacing.")
    count = Whole("The largest of the three, made the same on every side.")
    governed_by = Label("`mass`, `current` or `spacing`.")
    installed_mass_kg = Figure(units.KILOGRAMS, "Net mass of the whole count.")
    life_years = Figure(units.YEARS, "How long that mass lasts at the mean current.")
    new_resistance_ohm = Figure(units.OHMS, "Of one new anode.")
    spent_resistance_ohm = Figure(units.OHMS, "Of one spent anode.")
    new_output_a = Figure(units.AMPERES, "Of one new anode.")
    spent_output_a = Figure(units.AMPERES, "Of one spent anode.")
    spacing_m = Figure(units.METRES, "Lpp over the anodes of one side; null without a hull.")
    layout = Points(AnodePlaceSchema, "One entry an anode, port side first; null above 2000 anodes.")


class ImpressedCurrentSizeSchema(Schema):
    current_a = Figure(units.AMPERES, "The rectifier's rating: the final current and its margin.")
    voltage_v = Figure(units.VOLTS, "The rectifier's rating, with a margin of 25 %.")
    power_kw = Figure(units.KILOWATTS, "The rectifier's rated output.")
    mean_power_kw = Figure(units.KILOWATTS, "Its output at the mean current.")
    anode_count = Whole("In port and starboard pairs, each with a dielectric shield.")
    anode_area_m2 = Figure(units.SQUARE_METRES, "The least active area of one anode.")
    reference_cells = Whole("The least number.")
    advised = Verdict("Whether it costs less than anodes, or they cannot drive the current.")
    advice = Label("The reason.")


class AnodeDragSchema(Schema):
    speed_knots = Figure(units.KNOTS, "The speed of the drag and the power.")
    low_kn = Figure(units.KILONEWTONS, "Of all the anodes, at the low drag coefficient.")
    high_kn = Figure(units.KILONEWTONS, "At the high drag coefficient.")
    power_low_kw = Figure(units.KILOWATTS, "The brake power that the low drag takes.")
    power_high_kw = Figure(units.KILOWATTS, "The brake power that the high drag takes.")
    hours = Figure(units.HOURS, "The hours a year that have a speed; null without any.")
    fuel_low_t = Figure(units.TONNES, "A year, each mode at its own speed.")
    fuel_high_t = Figure(units.TONNES, "A year, each mode at its own speed.")


class SystemCostSchema(Schema):
    capital_cost = Figure(doc="The first set of anodes, or the fitted system.")
    upkeep = Figure(doc="A year's share of the renewals, or a year's upkeep.")
    fuel_cost_low = Figure(doc="A year: for the low drag, or for the rectifier.")
    fuel_cost_high = Figure(doc="A year: for the high drag, or for the rectifier.")
    annual_cost_low = Figure(doc="Upkeep and fuel.")
    annual_cost_high = Figure(doc="Upkeep and fuel.")
    present_cost_low = Figure(doc="Over the period of `finance`.")
    present_cost_high = Figure(doc="Over the period of `finance`.")


class ProtectionComparisonSchema(Schema):
    cheaper = Label("`sacrificial`, `impressed_current`, `undecided` within the drag's range, or null.")
    verdict = Label("The finding in words.")
    sacrificial = Group(SystemCostSchema, "The anodes.")
    impressed_current = Group(SystemCostSchema, "The impressed-current system.")
    saving_low = Figure(doc="Of impressed current, in present cost, at the low drag; negative if dearer.")
    saving_high = Figure(doc="The same at the high drag.")
    break_even_price_low = Figure(doc="The fitted price up to which impressed current pays, at the low drag.")
    break_even_price_high = Figure(doc="The same at the high drag.")
    payback_shortest_years = Figure(units.YEARS, "Discounted, at the high drag; null if never.")
    payback_longest_years = Figure(units.YEARS, "Discounted, at the low drag; null if never.")
    missing_prices = fields.List(Label(), metadata={"description": "The fields that a verdict still needs."})
    left_out = fields.List(
        Label(), metadata={"description": "Costs that were not given, and are not counted."}
    )


class ProtectionSummarySchema(Schema):
    current_a = Figure(units.AMPERES, "Mean demand.", attribute="scheme.current")
    net_mass_kg = Figure(units.KILOGRAMS, "The alloy that the life needs.", attribute="sacrificial.net_mass")
    anode_count = Whole("Sacrificial anodes.", attribute="sacrificial.count")
    anode_mass_kg = Figure(units.KILOGRAMS, "Their net mass.", attribute="sacrificial.installed_mass")
    spacing_m = Figure(units.METRES, "Their mean spacing along a side.", attribute="sacrificial.spacing")
    impressed_current_a = Figure(
        units.AMPERES, "The rectifier's rating.", attribute="impressed_current.current"
    )
    drag_low_kn = Figure(units.KILONEWTONS, "The anodes' drag.", attribute="drag.low", dump_default=None)
    drag_high_kn = Figure(units.KILONEWTONS, "The anodes' drag.", attribute="drag.high", dump_default=None)
    fuel_low_t = Figure(
        units.TONNES, "A year's fuel for that drag.", attribute="drag.fuel_low", dump_default=None
    )
    fuel_high_t = Figure(
        units.TONNES, "A year's fuel for that drag.", attribute="drag.fuel_high", dump_default=None
    )
    cheaper = Label("The cheaper system.", attribute="comparison.cheaper", dump_default=None)
    verdict = Label("The comparison in words.", attribute="comparison.verdict", dump_default=None)


class ProtectionResultSchema(Schema):
    summary = Group(ProtectionSummarySchema, "The key figures.")
    life_years = Figure(units.YEARS, "The docking interval.", attribute="scheme.life")
    resistivity_ohm_m = Figure(units.OHM_METRES, "Of the water.", attribute="scheme.resistivity")
    lpp_m = Figure(
        units.METRES,
        "The length that the layout is on; null without a hull.",
        attribute="scheme.plating.length",
    )
    draught_m = Figure(
        units.METRES, "The mean draught; null without a hull.", attribute="scheme.plating.draught"
    )
    profile = Group(ProfileSchema, "The hull from the side; null without a hull.")
    zones = Groups(ZoneDemandSchema, "The demand of each surface.", attribute="scheme.zones")
    current_a = Figure(units.AMPERES, "Mean demand of all the zones.", attribute="scheme.current")
    final_current_a = Figure(
        units.AMPERES, "Their demand at the end of the life.", attribute="scheme.final_current"
    )
    sacrificial = Group(SacrificialSchema, "Protection by sacrificial anodes.")
    impressed_current = Group(ImpressedCurrentSizeSchema, "Protection by impressed current instead.")
    drag = Group(AnodeDragSchema, "Of the sacrificial anodes; null without a hull and a speed.")
    comparison = Group(ProtectionComparisonSchema, "The two on cost; null without `prices` and hours.")
    currency = Label("As given.")
