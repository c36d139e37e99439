"""One row of a yard's own `fleet` file. It takes every column of the built vessels that Tunda ships."""

from collections.abc import Mapping
from copy import copy
from dataclasses import fields
from typing import Any

from shared._fleet.vessels import Vessel
from shared.hull import KINDS
from shared.schemas import units
from shared.schemas.engine import power_field, rpm_field
from shared.schemas.fields import Choice, Count, Quantity, Text
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.section import Section

_HULL = HullSchema._declared_fields


class FleetRowSchema(Section):
    name = Text("The vessel. It replaces one of Tunda's of the same name.", required=True)
    kind = Choice(KINDS, "Its kind.", required=True)
    hull_count = Count(1, 2, "A catamaran is read, and not used.")
    loa_m = copy(_HULL["loa_m"])
    lwl_m = copy(_HULL["lwl_m"])
    lpp_m = copy(_HULL["lpp_m"])
    beam_m = Quantity(units.METRES, 0.2, 130, "Its beam.", hint='For feet, write "70 ft".', required=True)
    depth_m = copy(_HULL["depth_m"])
    draught_m = copy(_HULL["draught_m"])
    displacement_t = copy(_HULL["displacement_t"])
    deadweight_t = copy(_HULL["deadweight_t"])
    gross_tonnage = copy(_HULL["gross_tonnage"])
    installed_power_kw = power_field("Of all the main engines together.", required=True)
    speed_knots = Quantity(units.KNOTS, 1, 80, "Its speed.")
    bollard_pull_t = Quantity(units.TONNES_FORCE, 0.05, 1000, "Its bollard pull.")
    propulsor = Choice(("open", "nozzle", "azimuth", "controllable_pitch", "waterjet"), "What drives it.")
    source = Text("Where the figures come from.", longest=1000)

    # For the yard's own record.
    speed_basis = Choice(("service", "trial"), "What that speed is.")
    propulsor_count = Count(1, 8, "How many drive it.")
    engine_model = Text("Its main engines.")
    engine_rpm = rpm_field("Their rated speed.")
    gear_ratio = Quantity(units.NUMBER, 1, 30, "Engine speed over propeller speed.")
    diameter_m = Quantity(units.METRES, 0.1, 12, "Propeller diameter.")
    bow_thruster_kw = power_field("Its bow thruster.")
    note = Text("Anything else.", longest=1000)


def own_vessel(row: Mapping[str, Any]) -> Vessel:
    """`row` was loaded by `FleetRowSchema`."""
    known = {field.name: row[field.name] for field in fields(Vessel) if field.name in row}
    return Vessel(**{"source": "the yard's own fleet file", **known}, power=row["installed_power"], own=True)
