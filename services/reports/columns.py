"""The columns of a sweep's rows: their headings, and which of them matter most."""

from dataclasses import replace
from typing import Any

from services.reports.content import Heading
from services.reports.words import capitalised, heading_of, heading_of_input
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance

_MAIN_COLUMNS = {
    "resistance": "total_kn effective_power_kw resistance_method froude_number",
    "towing": "total_kn tow_kn effective_power_kw",
    "hydrostatics": "displacement_t volume_m3 wetted_area_m2 block_coefficient tpc_t_cm",
    "open-water": "efficiency kt kq",
    "propeller-selection": "efficiency propeller diameter_m pitch_ratio thrust_per_shaft_kn",
    "powering": "brake_power_kw required_mcr_kw propeller_rpm fuel_kg_h",
    "matching": "max_speed_knots bollard_pull_t gear_ratio checks_passed",
    "thruster": "required_thrust_kn power_kw diameter_m feasible",
    "cathodic-protection": "anode_mass_kg anode_count current_a",
    "fuel": "fuel_t cost co2_t",
    "cost": "present_cost capital_cost annual_cost",
    "estimate": "installed_power_kw checks_passed max_speed_knots bollard_pull_t annual_fuel_t present_cost",
}


def main_columns(calculation: str) -> list[str]:
    """The results that a page has room for, the foremost first."""
    return _MAIN_COLUMNS[calculation].split()


def heading_of_column(calculation: str, column: str, currency: str = "") -> Heading:
    parts: Any = instance(CALCULATIONS[calculation].result).fields
    row = parts["points"].inner if "points" in parts else parts["summary"]
    key = column.removeprefix("summary.")
    heading = heading_of(key, row.schema.fields.get(key), currency)
    # Away from its components, "Total" would not say of what.
    return replace(heading, label="Total resistance") if key == "total_kn" else heading


def heading_of_axis(calculation: str, path: str, currency: str) -> Heading:
    heading = heading_of_input(instance(CALCULATIONS[calculation].request), path, currency)
    # The hull's particulars need no introduction.
    return replace(heading, label=capitalised(heading.label.removeprefix("Hull: ")), kind="input")
