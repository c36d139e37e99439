"""The request of `open-water`."""

from shared.schemas import units
from shared.schemas.calculation import Request
from shared.schemas.fields import Part, Quantities, Quantity, Unused
from shared.schemas.propeller.sections import PropellerSchema
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.water import WaterSchema


class OpenWaterRequestSchema(Request):
    propeller = Part(PropellerSchema, "The propeller.", required=True)
    water = Part(WaterSchema, "The water, for the Reynolds correction and cavitation.")
    advance_ratio = Quantities(units.NUMBER, 0, 3, "Advance ratios; by default, from rest to zero thrust.")
    propeller_rpm = Quantity(
        units.RPM,
        10,
        6000,
        "The propeller's speed, for the Reynolds correction or Gawn-Burrill's cavitation.",
    )
    hull = Unused(HullSchema)
