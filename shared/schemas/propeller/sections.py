"""The `propeller` and `selection` sections."""

from typing import Any

from marshmallow import ValidationError

from shared.propeller._missing_nozzles import missing_nozzle
from shared.propeller._stated_propeller import (
    AREA_RATIO,
    BLADES,
    DRIVE,
    PITCH_RATIOS,
    USUAL_SERIES,
    WATERJET,
    OpenWaterRow,
    StatedPropeller,
)
from shared.propeller._stated_selection import BEHIND_HULL_FACTOR, SKEW, StatedClearance, StatedSelection
from shared.propeller._stated_waterjet import INLET_LOSS, NOZZLE_HEIGHT, PUMP_EFFICIENCY
from shared.propeller.blading import SCALE_CORRECTIONS
from shared.propeller.cavitation import BURRILL_LINES, NO_LIMIT
from shared.propeller.series import SERIES
from shared.schemas import units
from shared.schemas.engine import power_field
from shared.schemas.fields import Choice, Count, Flag, Part, Quantities, Quantity, Several, Text
from shared.schemas.section import Section

_FRACTION = "Give a fraction, not a percentage."
_IN_MILLIMETRES = "Is the value in millimetres or inches?"


class _Series(Choice):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        _refuse_a_missing_nozzle(value)
        return super()._deserialize(value, attr, data, **kwargs)


class _Nozzle(Flag):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> bool:
        _refuse_a_missing_nozzle(value)
        return super()._deserialize(value, attr, data, **kwargs)


def _refuse_a_missing_nozzle(value: object) -> None:
    if message := missing_nozzle(value):
        raise ValidationError(message)


class OpenWaterRowSchema(Section):
    holds = OpenWaterRow

    advance_ratio = Quantity(units.NUMBER, 0, 3, "The advance ratio J.", required=True)
    kt = Quantity(units.NUMBER, -0.5, 1.5, "Thrust coefficient, the nozzle's part included.", required=True)
    kq = Quantity(units.NUMBER, -0.1, 0.3, "Torque coefficient.", hint="Give KQ, not 10 KQ.", required=True)
    kt_nozzle = Quantity(units.NUMBER, -0.5, 1, "The nozzle's part of `kt`; in every row or in none.")


class PropellerSchema(Section):
    """One propeller, and how many of them the ship has."""

    holds = StatedPropeller

    abbreviations = {"d": "diameter_m", "screws": "count"}  # noqa: RUF012

    count = Count(1, 8, "The number of screws or jets. It is never assumed.")
    drive = Choice(
        ("shaft", "azimuth", WATERJET),
        "A screw on a shaft or an azimuth drive, or a waterjet.",
        default=DRIVE,
    )
    series = _Series(SERIES, "The propeller series, or `table` for your own curves.", default=USUAL_SERIES)
    nozzle = _Nozzle("Whether it turns in a nozzle. Left out of an estimate, both are tried for a pull.")
    blades = Count(2, 7, "The number of blades.", default=BLADES)
    area_ratio = Quantity(
        units.NUMBER,
        0.2,
        1.5,
        "Expanded blade area over disc area.",
        default=AREA_RATIO,
        hint="A B4-55 has 0.55.",
    )
    pitch_ratio = Quantity(
        units.NUMBER, *PITCH_RATIOS, "Pitch over diameter.", hint="For the pitch itself, give `pitch_m`."
    )
    pitch_m = Quantity(
        units.METRES, 0.03, 33, "The pitch as a length, in place of `pitch_ratio`.", hint=_IN_MILLIMETRES
    )
    diameter_m = Quantity(
        units.METRES, 0.1, 15, "Diameter of the blades, or of a jet's impeller.", hint=_IN_MILLIMETRES
    )
    nozzle_diameter_m = Quantity(
        units.METRES, 0.03, 10, "A waterjet's outlet; by default sized for the power.", hint=_IN_MILLIMETRES
    )
    shaft_depth_m = Quantity(units.METRES, 0.05, 30, "Depth of the shaft's centre below the waterline.")
    scale_correction = Choice(
        SCALE_CORRECTIONS, "From model to ship; B-series only. By default `ittc78` for B, else `none`."
    )
    table = Several(OpenWaterRowSchema, "Your own open-water curves; never extrapolated.", least=2)
    controllable_pitch = Flag("Whether the pitch is set anew for each load.")
    leg_losses = Flag(
        "Whether an open azimuth unit's curves take its leg's losses; by default, unless the leg is among "
        "the default appendages or the curves are a `table`."
    )
    velocity_ratio = Quantity(
        units.NUMBER, 0.3, 0.85, "Sizes a jet from power and speed: its inflow's speed over its outflow's."
    )
    impeller_power_kw = power_field("What a jet absorbs at `impeller_rpm`; by default the engine's rating.")
    impeller_rpm = Quantity(units.RPM, 10, 20000, "A jet's speed at that power.", hint="Is it in rev/s?")
    pump_efficiency = Quantity(
        units.NUMBER, 0.5, 0.95, "Of a jet's pump.", default=PUMP_EFFICIENCY, hint=_FRACTION
    )
    inlet_loss = Quantity(
        units.NUMBER,
        0,
        0.6,
        "The share of the inflow's energy that a jet's duct loses.",
        default=INLET_LOSS,
        hint=_FRACTION,
    )
    nozzle_height_m = Quantity(
        units.METRES, 0, 5, "A jet's outlet above the water, under way.", default=NOZZLE_HEIGHT
    )
    entrained_water_t = Quantity(
        units.TONNES, 0, 1000, "The water in one jet; 0 if the displacement holds it."
    )


class ClearanceSchema(Section):
    holds = StatedClearance

    hull_above_shaft_m = Quantity(
        units.METRES, 0.1, 20, "From the shaft's centre up to the hull. The gap is this less the radius."
    )
    available_m = Quantity(units.METRES, 0.01, 10, "Instead, for a given diameter: the gap itself.")
    skew_deg = Quantity(units.DEGREES, 0, 90, "Blade skew.", default=SKEW)
    wheelhouse_height_m = Quantity(units.METRES, 0, 60, "Wheelhouse above the weather deck.", required=True)
    deckhouse_distance_m = Quantity(units.METRES, 0.5, 400, "Stern to deckhouse front.", required=True)
    displacement_t = Quantity(units.TONNES, 1, 7e5, "The ship's displacement; by default the hull's.")
    speed_knots = Quantity(units.KNOTS, 1, 80, "The ship's speed; by default that of the duty or brief.")


class SelectionSchema(Section):
    """What a search for a propeller may choose from, and the limits that it keeps."""

    holds = StatedSelection

    candidates = Several(
        Text("A member such as `B4-55`, `Ka4-70/19A` or `Gawn-Burrill 3-80`, or a whole series."),
        "The propellers to compare; by default the whole of `propeller.series`.",
        least=1,
        most=60,
    )
    rpm = Quantities(units.RPM, 10, 6000, "Propeller speeds to compare.", most=20, hint="Is it in rev/s?")
    max_diameter_m = Quantity(
        units.METRES, 0.1, 15, "The largest diameter; by default 0.7 of the draught.", hint=_IN_MILLIMETRES
    )
    behind_hull_factor = Quantity(
        units.NUMBER,
        0.85,
        1,
        "Scales the best open-water diameter: commonly 0.96 for one screw and 0.98 for two.",
        default=BEHIND_HULL_FACTOR,
    )
    cavitation_limit = Choice(
        (*BURRILL_LINES, NO_LIMIT),
        "The Burrill line; by default `tug` for tugs, `10%` for fast craft, else `merchant`.",
    )
    clearance = Part(ClearanceSchema, "The stern's room, checked against the BKI rule.")
