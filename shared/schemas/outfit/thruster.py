"""The `thruster` section, and the request of the `thruster` calculation."""

from typing import Any

from shared.outfit import _stated_thruster as stated
from shared.outfit import tunnel_thrust
from shared.schemas import units
from shared.schemas.calculation import Request
from shared.schemas.engine import power_field, rpm_field
from shared.schemas.fields import Choice, Count, Part, Quantities, Quantity, Several, Text, Unused
from shared.schemas.propeller.sections import PropellerSchema
from shared.schemas.resistance.hull import HullSchema
from shared.schemas.section import Section
from shared.schemas.water import WaterSchema

_IN_KNOTS = 'For knots, write "2 knots".'


def _diameter_field(doc: str, **options: Any) -> Quantity:
    return Quantity(units.METRES, 0.1, 6, doc, hint="Is the value in millimetres?", **options)


def _thrust_field(doc: str) -> Quantity:
    return Quantity(units.KILONEWTONS, 0.01, 3000, doc, hint='For kilograms-force, write "2280 kgf".')


class ThrusterUnitSchema(Section):
    holds = stated.StatedThrusterUnit

    name = Text("Your own label for the unit.")
    power_kw = power_field("Brake power of its motor.", required=True)
    diameter_m = _diameter_field("Diameter of its tunnel.", required=True)
    thrust_kn = _thrust_field("The maker's nominal thrust, used in place of DNV's formula.")
    rpm = rpm_field("Speed of its propeller, for the check on tip speed.")


class ThrusterSchema(Section):
    holds = stated.StatedThruster

    method = Choice(("moment_balance", "dnv"), "How the side loads are found.", default=stated.METHOD)
    air_area_m2 = Quantity(
        units.SQUARE_METRES, 0, 30_000, "Side area above the water; by default that of the hull's offsets."
    )
    underwater_area_m2 = Quantity(
        units.SQUARE_METRES, 0.1, 15_000, "Side area under the water, of both hulls of a catamaran."
    )
    wind_m_s = Quantity(units.METRES_PER_SECOND, 0, 50, "Wind speed.", default=stated.WIND, hint=_IN_KNOTS)
    current_m_s = Quantity(
        units.METRES_PER_SECOND,
        0,
        5,
        "Speed of the current.",
        default=stated.CURRENT,
        hint=_IN_KNOTS,
    )
    sway_m_s = Quantity(
        units.METRES_PER_SECOND,
        0,
        3,
        "The ship's own sideways speed into the current.",
        default=stated.SWAY,
    )
    angle_deg = Quantity(
        units.DEGREES, 0, 360, "For `dnv`: the weather's angle from the bow.", default=stated.ANGLE
    )
    thruster_arm_m = Quantity(units.METRES, 0.5, 500, "From the pivot to the thruster.")
    load_arm_m = Quantity(units.METRES, 0.1, 500, "From the pivot to the centre of the side areas.")
    installation_factors = Quantities(
        units.NUMBER, 0.3, 2, "For `moment_balance`: chart factors that divide the thrust to order.", most=12
    )
    tunnel_diameter_m = _diameter_field("The tunnel in `loads`; that of the chosen unit if left out.")
    axis_depth_m = Quantity(units.METRES, 0.05, 40, "Depth of the tunnel's axis below the waterline.")
    tunnel_length_m = Quantity(units.METRES, 0.1, 60, "The hull's breadth at the tunnel, for its check.")
    inlet = Choice(
        tunnel_thrust.INLET_FACTORS,
        "The tunnel's openings: `rounded` to a radius over 5 % of the diameter, `conical`, or `other`.",
        default=stated.INLET,
    )
    lip_radius_m = Quantity(
        units.METRES, 0, 2, "Instead of `inlet`: the radius that the openings are rounded to."
    )
    cone_angle_deg = Quantity(units.DEGREES, 0, 90, "Instead of `inlet`: the flare of conical openings.")
    cone_breadth_m = Quantity(units.METRES, 0, 3, "The breadth of that cone.")
    count = Count(
        1, 4, "The number of equal bow tunnels; a catamaran has 2 by default.", default=stated.TUNNEL_COUNT
    )
    specific_thrust_kn_m2 = Quantity(
        units.KILONEWTONS_PER_SQUARE_METRE,
        0.01,
        2,
        "For the first estimate: thrust for each m2 of length times draught.",
        default=stated.SPECIFIC_THRUST,
        hint='Is the value in N/m2 or kgf/m2? 135 N/m2 is 0.135, and "13 kgf/m2" is read as it stands.',
    )
    installed_thrust_kn = _thrust_field("The thrust to turn with; that of the chosen unit if left out.")
    turning_factor_deg = Quantity(
        units.DEGREES,
        100,
        300,
        "Brix's k: 160 for fine ends and a thruster far from the bow, 220 for a full bow and one near it.",
        default=stated.TURNING_FACTOR,
    )
    candidates = Several(ThrusterUnitSchema, "Units to choose from; the catalogue's if left out.")


class ThrusterRequestSchema(Request):
    hull = Part(HullSchema, "The ship.", required=True)
    water = Part(WaterSchema, "The water.")
    thruster = Part(ThrusterSchema, "The weather to hold the bow against, and the units to choose from.")
    speed_knots = Quantities(units.KNOTS, 0, 80, "Speeds for the turning circles; up to 2 knots if left out.")
    propeller = Unused(PropellerSchema)
