"""The request of the `cost` calculation, and an estimate's `prices`."""

from shared.economics._stated_cost import (
    ANNUAL_COST,
    QUANTITY,
    Prices,
    StatedItem,
    StatedOption,
    StatedShipPrice,
)
from shared.schemas import units
from shared.schemas.calculation import Request
from shared.schemas.economics.money import (
    MOST_MONEY,
    PER_KILOWATT,
    PER_TONNE,
    currency_field,
    finance_field,
    price_field,
)
from shared.schemas.engine import power_field
from shared.schemas.fields import Flag, Part, Quantities, Quantity, Several, Text, Unused
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.section import Section
from shared.schemas.units import Unit


class PricesSchema(Section):
    """A price list in the request's `currency`. A design uses those entries that it has items for."""

    holds = Prices

    engine_per_kw = price_field("Main engines, by rated power.")
    propeller_each = price_field("One propeller of a shaft drive.")
    azimuth_drive_each = price_field("One azimuth drive, with its propeller, gears and steering.")
    waterjet_each = price_field("One waterjet, with its shaft, steering and reversing gear.")
    waterjet_per_kw = price_field("Waterjets by the engines' rating, in place of a price each.")
    thruster_each = price_field("One bow thruster.")
    thruster_per_kw = price_field("The bow thruster by its power, used in place of `thruster_each`.")
    anode_per_kg = price_field("Sacrificial anodes, by net mass.")
    anode_fitting_each = price_field("Fitting or renewing one anode.")
    gearbox_each = price_field("One gearbox of a shaft drive.")
    shaft_line_each = price_field("One shaft with its bearings, tube and seals.")
    nozzle_each = price_field("One nozzle of a shaft drive.")
    steering_each = price_field("One rudder with its steering gear.")
    propeller_per_kg = price_field("Propellers by their mass, used in place of `propeller_each`.")
    azimuth_drive_per_kw = price_field("Azimuth drives by the engines' rating, in place of a price each.")
    gearbox_per_kw = price_field("Gearboxes by the engines' rating, in place of a price each.")
    shaft_line_per_kg = price_field("Shaft lines by the shafts' mass, which needs `shafting.length_m`.")
    shaft_line_per_kw = price_field("Shaft lines by the engines' rating, in place of a price each.")
    nozzle_per_kw = price_field("Nozzles by the engines' rating, in place of a price each.")
    steering_per_kw = price_field(
        "Rudders and steering gear by the engines' rating, in place of a price each."
    )
    maintenance_per_year = price_field("A year's upkeep of the machinery.")
    impressed_current_system = price_field("An impressed-current system, fitted.")
    impressed_current_per_year = price_field("A year's upkeep of that system.")


class ItemSchema(Section):
    holds = StatedItem

    name = Text("What is bought.", required=True)
    quantity = Quantity(
        units.NUMBER, 0, 1e12, "How many; null if not known.", default=QUANTITY, allow_none=True
    )
    unit = Text("What the quantity counts, such as `kW`.", longest=40)
    unit_price = price_field("The price of one. Left out or null, it is reported missing.", allow_none=True)


class OptionSchema(Section):
    holds = StatedOption

    name = Text("Your own label for the option.")
    items = Several(ItemSchema, "What is bought at the start.", required=True, most=500)
    annual_cost = Quantity(
        units.NUMBER,
        -MOST_MONEY,
        MOST_MONEY,
        "The running cost of a year, less any earnings; null if it is not known.",
        default=ANNUAL_COST,
        allow_none=True,
    )
    annual_items = Several(ItemSchema, "Instead of `annual_cost`: what is bought every year.")
    life_years = Quantity(
        units.YEARS, 0.1, 100, "After which it is bought anew; `finance.years` if left out."
    )
    salvage = price_field("What it is worth at the end of its life.")
    left_out = Several(Text("Something that the option needs."), "What the items do not cover.")


def _rate_field(doc: str, unit: Unit = units.NUMBER) -> Quantities:
    return Quantities(unit, 0, MOST_MONEY, f"{doc}: one rate, or the low and the high.", most=2)


class ShipPriceSchema(Section):
    holds = StatedShipPrice

    lightship_t = Quantity(units.TONNES, 0.5, 2e5, "Lightship mass.", hint="Is the value in kilograms?")
    gross_tonnage = Quantity(units.NUMBER, 1, 5e5, "Gross tonnage.")
    power_kw = power_field("Installed power of all main engines; in an estimate, the design's.")
    construction_per_t = _rate_field("Construction, by lightship mass", PER_TONNE)
    ship_equipment_per_gt = _rate_field("Ship's equipment, by gross tonnage")
    deck_equipment_per_gt = _rate_field("Deck equipment, by gross tonnage")
    propulsion_per_kw = _rate_field("Main propulsion, by installed power", PER_KILOWATT)
    reference_rates = Flag("Take any rate left out from an undated Indonesian study. In IDR only.")


class CostRequestSchema(Request):
    options = Several(OptionSchema, "The options to compare.", least=1, most=50)
    finance = finance_field()
    ship_price = Part(ShipPriceSchema, "The measures and rates that give the whole ship's price.")
    currency = currency_field()
    hull = Unused(HullSchema)
