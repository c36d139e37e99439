"""The `resistance` section."""

from typing import Any

from marshmallow import ValidationError

from shared._boundary_layer import DRAG_COEFFICIENTS
from shared.resistance._anodes import StatedAnodes
from shared.resistance._planing_waves import SAVITSKY_BROWN
from shared.resistance._stated_options import (
    SEA_MARGIN,
    WIND_ANGLE,
    ResistanceRow,
    StatedOptions,
    StatedWaves,
    StatedWind,
)
from shared.resistance._wolfson import BILGES
from shared.resistance.added import STAWAVE, wind_profiles
from shared.resistance.methods import PREDICTORS
from shared.resistance.ship import AUTO, HIGHEST_SPEED
from shared.schemas import units
from shared.schemas.fields import Choice, Count, Flag, Part, Quantities, Quantity, Several
from shared.schemas.resistance.fast_craft import AirSchema, ChinesSchema, FlapsSchema, RunningGearSchema
from shared.schemas.section import Section
from shared.units import KNOT

_NOT_TO_BE_HAD = {"Lahtiharju": "mercier_savitsky", "Compton": "mercier_savitsky", "Fung": "holtrop_1984"}


class ResistanceRowSchema(Section):
    holds = ResistanceRow

    speed_knots = Quantity(units.KNOTS, 0, HIGHEST_SPEED / KNOT, "Speed through the water.", required=True)
    total_kn = Quantity(
        units.KILONEWTONS,
        0,
        1e5,
        "The ship's whole calm-water resistance, without a sea margin.",
        hint="Is the value in newtons?",
        required=True,
    )


class WindSchema(Section):
    holds = StatedWind

    speed_m_s = Quantity(units.METRES_PER_SECOND, 0, 70, "True wind speed.", required=True)
    angle_deg = Quantity(
        units.DEGREES,
        -360,
        360,
        "Where the true wind comes from, off the bow.",
        default=WIND_ANGLE,
    )
    frontal_area_m2 = Quantity(units.SQUARE_METRES, 0.1, 1e4, "Area above water, from ahead.", required=True)
    side_area_m2 = Quantity(units.SQUARE_METRES, 0.1, 5e4, "Area above water, from the side.")
    profile = Choice(wind_profiles(), "The ship of Blendermann's that looks most like this one.")


class WavesSchema(Section):
    holds = StatedWaves

    height_m = Quantity(units.METRES, 0, 20, "Significant height of head waves.", required=True)
    bow_length_m = Quantity(
        units.METRES, 0.1, 250, "From the stem to where the waterline reaches 95 % of the beam."
    )
    method = Choice(
        (STAWAVE.name, SAVITSKY_BROWN.name),
        "By default STAWAVE-1, giving way to Savitsky and Brown's on a hull that `blend` or a chine series "
        "planes.",
    )


def anode_drag_field() -> Quantities:
    doc = (
        f"Of an anode on its frontal area: one value, or low and high. By default {list(DRAG_COEFFICIENTS)}."
    )
    return Quantities(units.NUMBER, 0.05, 2, doc, most=2)


class AnodesSchema(Section):
    holds = StatedAnodes

    count = Count(1, 100_000, "Of both sides.", required=True)
    width_m = Quantity(units.METRES, 1e-4, 100, "Of one, across the flow.", required=True)
    height_m = Quantity(units.METRES, 1e-4, 100, "Of one, out from the hull.", required=True)
    gap_m = Quantity(units.METRES, 0, 10, "Between a stand-off anode and the hull.")
    from_bow_m = Quantity(units.METRES, 0.01, 500, "Where they would have the same drag, if all were there.")
    drag_coefficient = anode_drag_field()


class _Method(Choice):
    """It also knows the methods that people ask for and that cannot be offered."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        for name, nearest in _NOT_TO_BE_HAD.items():
            if isinstance(value, str) and name.lower() in value.lower():
                raise ValidationError(
                    f"The coefficients of {name}'s method are not to be had. The nearest method is "
                    f"`{nearest}`. Or give your own curve in `resistance.table`."
                )
        return super()._deserialize(value, attr, data, **kwargs)


class ResistanceOptionsSchema(Section):
    holds = StatedOptions

    method = _Method((AUTO, *PREDICTORS), "`auto`, the default, is `blend`, or `table` if there is one.")
    table = Several(ResistanceRowSchema, "Your own curve. It is never extrapolated.", least=1, most=200)
    compare = Flag("Also give every method that applies, their spread, and the likely interval.")
    sea_margin_percent = Quantity(
        units.PERCENT, 0, 200, "Added to this hull's resistance for fouling and weather.", default=SEA_MARGIN
    )
    allowance_percent = Quantity(
        units.PERCENT,
        -50,
        200,
        "What `blend` adds to its physics; by default that of built vessels of the kind.",
    )
    correlation_allowance = Quantity(
        units.NUMBER,
        -0.001,
        0.005,
        "CA, in place of the method's own.",
        hint="Give the coefficient itself, such as 0.0004, not thousandths.",
    )
    roughness_um = Quantity(
        units.MICROMETRES,
        1,
        1e4,
        "Mean hull roughness. What exceeds the standard 150 um adds to the correlation allowance.",
        hint="The unit is micrometres.",
    )
    loading = Choice(("design", "ballast"), "For Hollenbach's single-screw hulls; `design` by default.")
    wind = Part(WindSchema, "Adds wind resistance, by Blendermann.")
    waves = Part(WavesSchema, "Adds resistance in head waves.")
    anodes = Part(AnodesSchema, "Adds the drag of anodes. An estimate fills it in from `protection`.")
    water_depth_m = Quantity(units.METRES, 0.1, 11000, "Adds shallow-water resistance, by Raven's method.")
    form_factor = Flag(
        "Scale a catamaran with Molland's form factor, for 7 to 13 % less. By default only `blend` does."
    )
    bilge = Choice(BILGES, "For `wolfson` and `blend`, where a round bilge keeps the chine methods out.")
    chines = Part(ChinesSchema, "The chines in plan, for Series 62.")
    hump_percent = Quantity(
        units.PERCENT,
        0,
        100,
        "How much of Blount and Fox's hump to take: 100 in `blount_fox`, and 50 in `blend`.",
    )
    whisker_spray = Flag(
        "Add spray to Savitsky's drag. By default only `blend` does; false suits spray rails."
    )
    air = Part(AirSchema, "Adds still air to a method that has none. `blend` has it on a fast hull anyway.")
    flaps = Part(FlapsSchema, "Trim flaps, in Savitsky's balance.")
    running_gear = Part(
        RunningGearSchema, "Shafts, struts and rudders by Hoerner, in place of the usual ones."
    )
