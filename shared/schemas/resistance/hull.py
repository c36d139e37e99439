"""The `hull` section."""

from collections.abc import Collection, Mapping
from typing import Any

from marshmallow import ValidationError, validates_schema

from shared._particulars.form import LCB, STERN_COEFFICIENT, TRANSOM_AREA
from shared._particulars.hull import check_readable_part
from shared._particulars.sheet import Sheet
from shared.hull import KINDS
from shared.notices import Notices
from shared.schemas import units
from shared.schemas.fields import Choice, Count, Part, Quantity, Several
from shared.schemas.resistance._offsets import OffsetsSchema
from shared.schemas.resistance.fittings import (
    AppendageSchema,
    BulbSchema,
    PlaningSchema,
    TunnelSchema,
)
from shared.schemas.section import Section
from shared.water import Water

_FEET = 'For feet, write "70 ft".'
_FRACTION = "Give a fraction, not a percentage."


class HullSchema(Section):
    holds = Sheet

    abbreviations = {"disp": "displacement_t"}  # noqa: RUF012

    kind = Choice(KINDS, "With a kind, a length and the beam, the rest of the hull is estimated.")
    lwl_m = Quantity(units.METRES, 1, 500, "Length on the waterline. One length is enough.", hint=_FEET)
    lpp_m = Quantity(units.METRES, 1, 500, "Length between perpendiculars.", hint=_FEET)
    los_m = Quantity(
        units.METRES, 1, 500, "Overall immersed length, with a bulb and without the rudder.", hint=_FEET
    )
    loa_m = Quantity(
        units.METRES, 1, 500, "Length overall. It gives the waterline length by the kind.", hint=_FEET
    )
    beam_m = Quantity(
        units.METRES,
        0.2,
        130,
        "Moulded beam on the waterline; a catamaran's is over both hulls. Required without `offsets`.",
        hint=_FEET,
    )
    hull_count = Count(
        1, 2, "2 for a catamaran. Its weights and areas are the whole ship's, its coefficients a demihull's."
    )
    demihull_beam_m = Quantity(
        units.METRES, 0.1, 40, "Beam on the waterline of one hull of a catamaran.", hint=_FEET
    )
    draught_m = Quantity(units.METRES, 0.05, 40, "Mean moulded draught; not the depth.", hint=_FEET)
    draught_fore_m = Quantity(units.METRES, 0.05, 40, "Draught at the forward perpendicular.", hint=_FEET)
    draught_aft_m = Quantity(units.METRES, 0.05, 40, "Draught at the aft perpendicular.", hint=_FEET)
    depth_m = Quantity(
        units.METRES, 0.1, 60, "Moulded depth to the main deck. It stands in for a draught.", hint=_FEET
    )
    deadweight_t = Quantity(units.TONNES, 0.01, 1e9, "Deadweight. It stands in for a displacement.")
    gross_tonnage = Quantity(
        units.NUMBER, 1, 5e5, "Gross tonnage. It gives a barge's depth, and checks any hull's volume."
    )
    volume_m3 = Quantity(units.CUBIC_METRES, 0.01, 1e9, "Moulded displacement volume.")
    displacement_t = Quantity(units.TONNES, 0.01, 1e9, "Displacement; not the deadweight.")
    block_coefficient = Quantity(units.NUMBER, 0.15, 1, "Cb, on the waterline length.", hint=_FRACTION)
    midship_coefficient = Quantity(units.NUMBER, 0.2, 1, "Cm, of the largest section.", hint=_FRACTION)
    prismatic_coefficient = Quantity(units.NUMBER, 0.25, 1, "Cp = Cb / Cm.", hint=_FRACTION)
    waterplane_coefficient = Quantity(units.NUMBER, 0.3, 1, "Cwp, on the waterline length.", hint=_FRACTION)
    lcb_percent = Quantity(
        units.PERCENT,
        -20,
        10,
        "Centre of buoyancy, in percent of the waterline length, forward of its middle.",
        default=LCB,
        hint="Give the LCB in percent of the waterline length, forward of its middle: 0.75 % aft is -0.75. "
        "For x metres from the stern that is 100 (x / Lwl - 0.5); from a percentage from aft, take 50.",
    )
    stern_coefficient = Quantity(
        units.NUMBER,
        -25,
        10,
        "Holtrop's Cstern: -25 pram with gondola, -10 V sections, 0 normal, 10 U sections.",
        default=STERN_COEFFICIENT,
    )
    wetted_area_m2 = Quantity(units.SQUARE_METRES, 0.1, 1e5, "Wetted area of the bare hull at rest.")
    half_entrance_angle_deg = Quantity(units.DEGREES, 1, 89, "Half the angle of the waterline at the bow.")
    transom_area_m2 = Quantity(
        units.SQUARE_METRES, 0, 3000, "Transom area immersed at rest.", default=TRANSOM_AREA
    )
    bow_drag_coefficient = Quantity(
        units.NUMBER,
        0.02,
        1.5,
        "Pressure drag of a raked or ramp bow, on beam times draught: 0.13 for a river barge, 0.5 for a "
        "blunt one.",
    )
    bulb = Part(BulbSchema, "A bulbous bow.")
    appendages = Several(
        AppendageSchema,
        "Without this key, those of the propellers' arrangement are assumed. `[]` is a bare hull.",
        most=30,
    )
    tunnels = Several(TunnelSchema, "Openings of tunnel thrusters.", most=10)
    planing = Part(PlaningSchema, "For Savitsky's method. What is left out is estimated.")
    offsets = Part(
        OffsetsSchema,
        "The hull's lines, or one demihull's. With a draught or a displacement, they replace the other "
        "particulars.",
    )

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _require_a_beam(self, data: Any, original: Any, **kwargs: Any) -> None:
        if isinstance(original, Mapping) and "beam_m" not in original and "offsets" not in original:
            raise ValidationError({"beam_m": ["This field is required."]})

    def check_early(
        self, valid: Mapping[str, Any], written: Collection[str], request: Mapping[str, Any], notices: Notices
    ) -> None:
        if "offsets" in written:
            return
        plain = {name: value for name, value in valid.items() if not isinstance(value, dict | list)}
        wanted = {*written, "beam_m"}
        unreadable = {name for name, key in self.keys.items() if key in wanted and name not in plain}
        water = Water(request.get("water", {}).get("density", Water.density))
        check_readable_part(Sheet(**plain), unreadable, water, notices)
