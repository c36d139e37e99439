"""What only fast craft have in the `resistance` section."""

from shared.resistance._air import Air
from shared.resistance._gear import Rudders, RunningGear, Shafts, Struts
from shared.resistance._planing_additions import Flaps
from shared.resistance.ship import Chines
from shared.schemas import units
from shared.schemas.fields import Count, Part, Quantity
from shared.schemas.section import Section

_METRES = "Is the value in millimetres?"


class ChinesSchema(Section):
    holds = Chines

    length_m = Quantity(units.METRES, 1, 150, "Projected length of the chines.")
    mean_beam_m = Quantity(units.METRES, 0.2, 30, "The area between the chines in plan, over that length.")


class AirSchema(Section):
    holds = Air

    frontal_area_m2 = Quantity(units.SQUARE_METRES, 0, 1e4, "The overall beam times the height above water.")
    drag_coefficient = Quantity(units.NUMBER, 0, 2, "On that area; 0.55 by default.")


class FlapsSchema(Section):
    holds = Flaps

    chord_m = Quantity(units.METRES, 0.01, 3, "Fore and aft.", hint=_METRES, required=True)
    span_ratio = Quantity(units.NUMBER, 0.01, 1, "The span of them all over the chine beam.", required=True)
    angle_deg = Quantity(units.DEGREES, 0, 30, "Down from the line of the bottom.", required=True)


class ShaftsSchema(Section):
    holds = Shafts

    count = Count(1, 8, "How many.", required=True)
    length_m = Quantity(units.METRES, 0.05, 50, "Of one, outside the hull.", hint=_METRES, required=True)
    diameter_m = Quantity(units.METRES, 0.01, 1.5, "Of the bare shaft.", hint=_METRES, required=True)
    angle_deg = Quantity(units.DEGREES, 0, 30, "To the flow along the bottom.", required=True)


class StrutsSchema(Section):
    holds = Struts

    count = Count(1, 32, "How many arms: a V bracket has two.", required=True)
    span_m = Quantity(units.METRES, 0.02, 10, "From the hull to the boss.", hint=_METRES, required=True)
    chord_m = Quantity(units.METRES, 0.02, 5, "Fore and aft.", hint=_METRES, required=True)
    thickness_ratio = Quantity(units.NUMBER, 0.02, 0.5, "Thickness over chord.", required=True)


class RuddersSchema(Section):
    holds = Rudders

    count = Count(1, 8, "How many.", required=True)
    profile_area_m2 = Quantity(units.SQUARE_METRES, 0.005, 100, "Of one face of one.", required=True)


class RunningGearSchema(Section):
    holds = RunningGear

    shafts = Part(ShaftsSchema, "Bare inclined shafts.")
    struts = Part(StrutsSchema, "The arms of their brackets.")
    rudders = Part(RuddersSchema, "Rudders in the propellers' race.")
